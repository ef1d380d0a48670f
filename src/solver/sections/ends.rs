//! Nests what the sections leave: the two ends of the roll, the surroundings of pins, and the rest of the order.
//!
//! That is a short roll on which each run of sections is one pinned lap, since the other laps would change nothing.

use std::rc::Rc;

use crate::arrange::Arrange;
use crate::job::{Job, Layout, Placement};
use crate::solver::compound::{Create, Trial};
use crate::solver::separate::Section;

/// The room that a run leaves to the other pieces on each side, in laps.
const LEAD: f64 = 0.45;

/// Sections side by side, from `start` along the whole roll.
pub struct Run {
    start: f64,
    pub laps: u32,
}

/// As many laps as fit between the pins of a roll, up to `most` in all.
pub fn runs(job: &Job, period: f64, length: f64, mut most: u32) -> Vec<Run> {
    let span = |pin: &Placement| {
        let bounds = job.part(pin.part).outline.bounds_in(pin.orientation) + pin.translation;
        [bounds.x0, bounds.x1]
    };
    let mut taken: Vec<[f64; 2]> = job.pins().iter().map(span).chain([[length + job.margin(); 2]]).collect();
    taken.arrange_by(|a, b| a[0].total_cmp(&b[0]));
    let (mut runs, mut free_from) = (Vec::new(), job.margin());
    for [from, to] in taken {
        let laps = (((from - free_from) / period - 2.0 * LEAD) as u32).min(most);
        if laps > 0 {
            runs.push(Run { start: free_from + LEAD * period, laps });
        }
        (most, free_from) = (most - laps, free_from.max(to));
    }
    runs
}

pub struct Ends {
    pub trial: Trial,
    section: Section,
    runs: Vec<Run>,
}

impl Ends {
    pub fn new(
        job: &Job,
        section: Section,
        repeats: u32,
        (create, seed, effort_per_piece): (&Create, u64, u64),
    ) -> Option<Self> {
        let covered: f64 = section.layout.iter().map(|piece| job.part(piece.part).outline.area()).sum();
        let runs = runs(job, section.period, section.period * job.area() / covered, repeats);
        let skipped_before = |x: f64| -> f64 {
            runs.iter().filter(|run| run.start < x).map(|run| f64::from(run.laps - 1) * section.period).sum()
        };
        let mut pins: Layout =
            job.pins().iter().map(|pin| pin.moved(-skipped_before(middle(job, pin)))).collect();
        let mut spec = job.spec();
        for run in &runs {
            pins.extend(section.lap_at(run.start - skipped_before(run.start)));
            section.layout.iter().for_each(|piece| spec.parts[piece.part.0].quantity -= run.laps - 1);
        }
        spec.pins = pins.iter().map(|&pin| job.on_sheet(pin)).collect();
        Some(Self { trial: Trial::of(spec, create, seed, effort_per_piece)?, section, runs })
    }

    /// Searches the whole roll from a layout, to close its seams.
    pub fn whole(job: Rc<Job>, from: Layout, (create, seed, effort_per_piece): (&Create, u64, u64)) -> Self {
        let mut trial = Trial::new(job, create, seed, effort_per_piece);
        trial.adopt(from);
        Self { trial, section: Section::default(), runs: Vec::new() }
    }

    /// The whole roll: the sections lap by lap, and then the other pieces.
    pub fn joined(&self, job: &Job) -> Option<Layout> {
        let period = self.section.period;
        let starts =
            self.runs.iter().flat_map(|run| (0..run.laps).map(|lap| run.start + f64::from(lap) * period));
        let mut layout: Layout = starts.flat_map(|start| self.section.lap_at(start)).collect();
        layout.extend(job.pins());
        for piece in self.trial.best()?.layout().iter().filter(|piece| !self.trial.job.pins().contains(piece))
        {
            let mut skipped = 0.0;
            for run in &self.runs {
                if middle(job, piece) + skipped > run.start + period / 2.0 {
                    skipped += f64::from(run.laps - 1) * period;
                }
            }
            layout.push(piece.moved(skipped));
        }
        Some(layout)
    }
}

fn middle(job: &Job, piece: &Placement) -> f64 {
    job.part(piece.part).outline.bounds_in(piece.orientation).center().x + piece.translation.x
}
