//! The search on a cylinder. It keeps its own best section, which no ledger could rank: that is judged by its period.

use std::rc::Rc;

use super::multi_start::MultiStart;
use super::{Diversification, StripSearch};
use crate::job::{Job, Layout, Placement, verify};
use crate::place::Board;
use crate::solver::separate::Tuning;
use crate::solver::separate::incumbent::Incumbent;

/// Pieces that may be repeated along a roll, a period apart. Their middles lie between 0 and the period.
#[derive(Clone, Default)]
pub struct Section {
    pub layout: Layout,
    pub period: f64,
}

impl Section {
    /// Moved this far along the roll.
    pub fn lap_at(&self, start: f64) -> impl Iterator<Item = Placement> {
        self.layout.iter().map(move |piece| piece.moved(start))
    }
}

pub struct Cylinder {
    /// For two laps.
    doubled: Job,
    pub least_period: f64,
    pub best: Option<Section>,
}

impl Cylinder {
    pub fn new(job: &Job, least_period: f64) -> Option<Self> {
        let mut spec = job.spec();
        spec.parts.iter_mut().for_each(|part| part.quantity *= 2);
        Some(Self { doubled: Job::from_spec(spec).ok()?, least_period, best: None })
    }

    /// Keeps a section if it is the shortest yet, and the verifier passes two laps of it. Says whether it was.
    pub fn offer(&mut self, section: Section) -> bool {
        let is_shorter = self.best.as_ref().is_none_or(|best| section.period < best.period);
        let lap = |lap: f64| section.lap_at(lap * section.period + self.doubled.margin());
        let is_best = is_shorter
            && section.period > 0.0
            && verify(&self.doubled, lap(1.0).chain(lap(2.0)).collect()).is_ok();
        if is_best {
            self.best = Some(section);
        }
        is_best
    }
}

pub fn section_of(layout: &Incumbent, board: &Board) -> Section {
    Section {
        layout: layout.placements.iter().map(|&piece| board.part_placement(piece)).collect(),
        period: layout.end(),
    }
}

impl StripSearch {
    /// Searches for the shortest period at which the job can be repeated along its roll. Its results are `section`s.
    pub fn on_cylinder(job: Rc<Job>, least_period: f64, tuning: Tuning, seed: u64) -> Option<Self> {
        let cylinder = Some(Cylinder::new(&job, least_period)?);
        let diversification = Diversification::MultiStart(MultiStart::default());
        Some(Self { cylinder, diversification, ..Self::new(job, tuning, seed) })
    }

    pub fn section(&self) -> Option<&Section> {
        self.cylinder.as_ref()?.best.as_ref()
    }

    pub fn piece_count(&self) -> usize {
        self.attempt.board().pieces().len()
    }

    /// Hears of a section that another worker has found.
    pub fn adopt_section(&mut self, Section { layout, period }: Section) {
        let board = &mut self.attempt.separator.board;
        let wanted = board.job().parts().iter().map(|part| part.quantity);
        let is_of_job = wanted.eq(board.job().count_pieces(&layout));
        if let Some(cylinder) = self.cylinder.as_mut().filter(|cylinder| is_of_job && cylinder.best.is_some())
        {
            let placements = board.placements_of(&layout);
            let next = self
                .shrinking
                .incumbent
                .with(placements.into_iter().map(|piece| board.in_lap_of(period, piece)).collect(), period);
            if cylinder.offer(section_of(&next, board)) {
                self.hear_of(next);
            }
        }
    }
}
