//! For long rolls: nests one section of the order, and repeats it along the roll.
//!
//! One search over thousands of pieces spreads itself too thin. What the sections leave over is nested as one more,
//! and the last of the time goes to the whole roll, to close the seams.

use std::rc::Rc;

use super::compound::{Create, Trial, Work};
use super::{Insight, Ledger, Snapshot, Solver};
use crate::geometry::Vec2;
use crate::job::{Job, Layout, PartId, Placement, Verified};

/// Of a section.
const LEAST_PIECES: u32 = 60;
/// In the pieces' mean size. A shorter section would waste too much at its ends.
const LEAST_LENGTH: f64 = 10.0;
/// Orders of fewer pieces, or fewer sections, are searched whole: the seams could cost more than the sections gain.
const LEAST_ORDER: u32 = 500;
const LEAST_REPEATS: u32 = 3;
/// The share of the budget that the sections get.
const SECTIONS_SHARE: f64 = 0.93;
/// With no limit on the budget, the whole roll has a turn after this much effort.
const CYCLE: f64 = 5e7;
/// Verifying a long roll takes time, so this much effort for each piece is spent between two that are handed in.
const EFFORT_BETWEEN_OFFERS: u64 = 300;

struct Section {
    trial: Trial,
    repeats: u32,
    /// Of the effort: the root of the area that it decides.
    share: f64,
}

pub struct Sections {
    job: Rc<Job>,
    /// That which is repeated, and then any rest.
    sections: Vec<Section>,
    whole: Box<dyn Solver>,
    /// The ledger's improvements that `whole` knows of.
    improvements_seen: u32,
    pieces: u64,
    /// The effort at which a better section is next handed in.
    next_offer: u64,
    has_news: bool,
}

/// How often to repeat a section, if that suits the job: the count that leaves the least over, among those that
/// make a section from the least useful size to twice that.
pub fn repeats_for(job: &Job) -> Option<u32> {
    let pieces = job.pieces().count() as u32;
    if pieces < LEAST_ORDER || !job.is_roll() || !job.pins().is_empty() {
        return None;
    }
    let least_area = LEAST_LENGTH * (job.area() / f64::from(pieces)).sqrt() * job.width();
    let most = (pieces / LEAST_PIECES).min((job.area() / least_area) as u32);
    let parts: Vec<(u32, f64)> =
        job.parts().iter().map(|part| (part.quantity, part.outline.area())).collect();
    let left_over =
        |repeats: u32| parts.iter().map(|(quantity, area)| f64::from(quantity % repeats) * area).sum::<f64>();
    let counts = (LEAST_REPEATS.max(most / 2)..=most).rev();
    let (repeats, rest) = counts.map(|count| (count, left_over(count))).min_by(|a, b| a.1.total_cmp(&b.1))?;
    (rest < job.area() / 3.0).then_some(repeats)
}

impl Sections {
    pub fn new(job: Rc<Job>, create: &Create, seed: u64) -> Option<Self> {
        let repeats = repeats_for(&job)?;
        let section = |quantity: &dyn Fn(u32) -> u32, repeats: u32| {
            let mut spec = job.spec();
            spec.parts
                .iter_mut()
                .zip(job.parts())
                .for_each(|(own, part)| own.quantity = quantity(part.quantity));
            let trial = Trial::of(spec, create, seed, 0)?;
            Some(Section { share: (f64::from(repeats) * trial.job.area()).sqrt(), trial, repeats })
        };
        // What is left over joins one section, since alone it could be too short or too uneven a mix to nest well.
        let has_rest = job.parts().iter().any(|part| part.quantity % repeats > 0);
        let mut sections = vec![section(&|all| all / repeats, repeats - u32::from(has_rest))?];
        if has_rest {
            sections.push(section(&|all| all / repeats + all % repeats, 1)?);
        }
        let (whole, pieces) = (create(job.clone(), seed), job.pieces().count() as u64);
        Some(Self { job, sections, whole, improvements_seen: 0, pieces, next_offer: 0, has_news: false })
    }

    fn joined(&self) -> Option<Layout> {
        let (mut layout, mut start) = (Layout::new(), 0.0);
        for Section { trial, repeats, .. } in &self.sections {
            let best = trial.best()?;
            for _ in 0..*repeats {
                let moved = |piece: &Placement| Placement {
                    translation: piece.translation + Vec2::new(start, 0.0),
                    ..*piece
                };
                layout.extend(best.layout().iter().map(moved));
                start += best.length() - 2.0 * self.job.margin() + self.job.spacing();
            }
        }
        Some(layout)
    }

    fn work(&self) -> Work {
        let whole = Work { evaluations: self.whole.evaluations(), effort: self.whole.effort() };
        self.sections.iter().fold(whole, |work, section| work.with(Some(&section.trial)))
    }

    fn next_section(&mut self) -> Option<&mut Section> {
        let charged = |Section { trial, share, .. }: &Section| {
            if trial.best().is_some() { trial.search.effort() as f64 / share } else { -1.0 }
        };
        let working = self.sections.iter_mut().filter(|section| !section.trial.search.is_finished());
        working.min_by(|a, b| charged(a).total_cmp(&charged(b)))
    }
}

impl Solver for Sections {
    fn step(&mut self, ledger: &mut Ledger) {
        let (effort, progress) = (self.effort(), ledger.progress());
        let has_turn = progress.unwrap_or((effort as f64 / CYCLE).fract()) < SECTIONS_SHARE;
        let is_needed = has_turn || ledger.best().is_none() || self.whole.is_finished();
        let stepped = self
            .next_section()
            .filter(|_| is_needed)
            .map(|section| section.trial.step(progress.map(|share| (share / SECTIONS_SHARE).min(1.0))));
        self.has_news |= stepped == Some(true);
        if self.has_news && (effort >= self.next_offer || stepped.is_none()) {
            self.has_news = false;
            if let Some(layout) = self.joined() {
                self.next_offer = effort + EFFORT_BETWEEN_OFFERS * self.pieces;
                let _ = ledger.offer(layout);
            }
        } else if stepped.is_none() {
            if let Some(best) = ledger.best().filter(|_| ledger.improvements() != self.improvements_seen) {
                self.whole.adopt(best);
            }
            self.whole.step(ledger);
            self.improvements_seen = ledger.improvements();
        }
    }

    fn is_finished(&self) -> bool {
        self.whole.is_finished()
    }

    fn evaluations(&self) -> u64 {
        self.work().evaluations
    }

    fn effort(&self) -> u64 {
        self.work().effort
    }

    fn snapshot(&self) -> Snapshot {
        Snapshot { activity: "nesting one section, to repeat it", ..self.sections[0].trial.search.snapshot() }
    }

    fn insight(&self) -> Insight {
        let mut insight = self.sections[0].trial.search.insight();
        insight.gauges.push(("Repeats of this section", f64::from(self.sections[0].repeats)));
        insight
    }

    /// Another worker's layout lists its first section first, unless the whole roll has been searched since.
    fn adopt(&mut self, layout: &Verified) {
        let trial = &mut self.sections[0].trial;
        let first = &layout.layout()[..trial.job.pieces().count()];
        let counts = trial.job.count_pieces(first);
        if (0..).map(PartId).zip(counts).all(|(part, count)| count == trial.job.part(part).quantity) {
            trial.adopt(first.to_vec());
        }
    }
}
