//! Follows many trails of ever shorter layouts, since each soon settles where its large pieces lie.
//!
//! A new trail starts from nothing, or from the end of a good one with a stretch of it scattered.

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::best::Best;
use super::mover::anywhere_in;
use super::schedule::Stage;
use super::separator::Separator;
use super::tuning::{EXPLORING, EXPLORING_CUTS, TRAILS};
use crate::geometry::Rect;
use crate::job::Job;
use crate::place::Spot;
use crate::search::Random;
use crate::search::operators::early;

/// The last layouts of the best trails, shortest first.
#[derive(Default)]
struct Ends(Vec<Best>);

impl Ends {
    /// Going by its length.
    fn holds(&self, layout: &Best) -> bool {
        self.0.iter().any(|end| (end.end() - layout.end()).abs() < TRAILS.same * end.span)
    }

    fn add(&mut self, layout: &Best) {
        if !self.holds(layout) {
            self.0.insert(self.0.partition_point(|end| end.end() < layout.end()), layout.clone());
            self.0.truncate(TRAILS.kept);
        }
    }

    fn choose(&self, random: &mut Random) -> Option<&Best> {
        self.0.get(early(self.0.len(), TRAILS.bias, random))
    }
}

#[derive(Default)]
pub struct Scout {
    /// The run's best.
    record: Best,
    /// Of free trails, then of twinned ones.
    ends: [Ends; 2],
    is_starting: bool,
    has_left_first_trail: bool,
    /// Since the present trail's last clear gain.
    failures: u32,
}

impl Scout {
    /// None unless the job is on a roll, with no pins.
    pub fn new(job: &Job) -> Option<Self> {
        (job.is_roll() && job.pins().is_empty()).then(Self::default)
    }

    pub fn record(&self) -> &Best {
        &self.record
    }

    /// Whether the present trail has yet to find a layout without overlap.
    pub fn is_starting(&self) -> bool {
        self.is_starting
    }

    /// Few pieces make for few layouts, so a small cut would only find the same one again.
    pub fn least_cut(&self) -> f64 {
        (TRAILS.cut / self.record.spots.len() as f64).clamp(EXPLORING_CUTS.last, TRAILS.boldest_least_cut)
    }

    pub fn note_gain(&mut self, before: &Best, after: &Best) {
        if std::mem::take(&mut self.is_starting) || before.end() - after.end() > TRAILS.gain * after.span {
            self.failures = 0;
        }
        if self.record.spots.is_empty() || after.end() < self.record.end() {
            self.record = after.clone();
        }
    }

    /// Counts a failure, and says whether the trail that has reached this layout should end.
    pub fn gives_up(&mut self, reached: &Best, is_twinned: bool, stage: Stage) -> bool {
        if !matches!(stage, Stage::Twinning | Stage::Scouting) {
            return false;
        }
        self.failures += 1;
        let movers = reached.spots.len() as f64 / if is_twinned { 2.0 } else { 1.0 };
        let patience = TRAILS.least_patience.max(TRAILS.patience * movers);
        let behind = (reached.end() - self.record.end()) / self.record.span;
        f64::from(self.failures) > patience * (1.0 - behind / TRAILS.hopeless)
            || self.is_starting
            || self.ends[usize::from(is_twinned)].holds(reached)
            // The first trail is only there to give a good layout soon.
            || (stage == Stage::Twinning && !self.has_left_first_trail)
    }

    pub fn end_trail(&mut self, reached: &Best, separator: &mut Separator) {
        let was_twinned = std::mem::take(&mut separator.twins.are_bound);
        if !std::mem::take(&mut self.is_starting) && !reached.spots.is_empty() {
            self.ends[usize::from(was_twinned)].add(reached);
        }
        self.has_left_first_trail = true;
    }

    pub fn return_to_record(&mut self, reached: &Best, separator: &mut Separator) -> Best {
        if separator.twins.are_bound || reached.end() > self.record.end() {
            self.end_trail(reached, separator);
            self.failures = 0;
        }
        self.record.clone()
    }

    /// Begins its first attempt, and gives the length that the attempt must be pressed to if it fails.
    pub fn start_trail(&mut self, reached: &Best, stage: Stage, separator: &mut Separator) -> Best {
        self.end_trail(reached, separator);
        let is_twinned = stage == Stage::Twinning;
        let random = &mut separator.random;
        let ends = &self.ends[usize::from(is_twinned)];
        let (from, slack, stretch) = match ends.choose(random).filter(|_| !random.random_bool(TRAILS.fresh)) {
            Some(end) => {
                let area = end.bays.last();
                let middle = area.x0 + random.random::<f64>() * area.width();
                let reach = TRAILS.stretch * area.width() / if is_twinned { 4.0 } else { 2.0 };
                (end, TRAILS.branch_slack, Rect { x0: middle - reach, x1: middle + reach, ..area })
            }
            None => (&self.record, TRAILS.fresh_slack, self.record.bays.last()),
        };
        separator.twins.are_bound = is_twinned;
        let spots = scattered(from, stretch, slack, separator);
        separator.forget_weights();
        separator.begin(&spots, from.longer_by(slack).bays, EXPLORING);
        self.is_starting = true;
        self.record.longer_by(TRAILS.hopeless)
    }
}

/// Spreads a layout out by a share of its length, and strews the pieces of one stretch about in it.
fn scattered(layout: &Best, stretch: Rect, slack: f64, separator: &mut Separator) -> Vec<Spot> {
    let Separator { board, random, twins, .. } = separator;
    let area = layout.bays.last();
    let is_in_stretch = |x: f64| (stretch.x0..=stretch.x1).contains(&x);
    let scatter = |&(mut spot): &Spot| {
        let (shapes, x) = (board.shapes(), board.bounds(spot).center().x);
        if is_in_stretch(x) || (twins.are_bound && is_in_stretch(area.x0 + area.x1 - x)) {
            spot.shape =
                shapes.sampled(shapes[spot.shape].part).choose(random).map_or(spot.shape, |&new| new);
            spot.at = anywhere_in(stretch, random) - shapes[spot.shape].bounds.center().to_vec2();
        } else {
            spot.at.x += slack * (x - area.x0);
        }
        spot
    };
    layout.spots.iter().map(scatter).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn failures_while_squeezing_do_not_count_against_a_trail() {
        let (mut scout, reached) = (Scout::default(), Best { span: 1.0, ..Best::default() });
        scout.note_gain(&reached, &reached);
        assert!((0..1000).all(|_| !scout.gives_up(&reached, false, Stage::Squeezing)));
        let borne = (0..1000).take_while(|_| !scout.gives_up(&reached, false, Stage::Scouting)).count();
        assert_eq!(borne as f64, TRAILS.least_patience);
    }
}
