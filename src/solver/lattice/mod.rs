//! For parts with many copies on one sheet: lays each part as a dense lattice, the largest part first.
//!
//! A lattice has ragged edges, so each part first fills what gaps it can among those before it.

mod packing;
mod tuning;

use std::ops::Range;
use std::rc::Rc;

use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

use self::packing::{Lattice, LatticeClimb};
use self::tuning::LATTICE;
use super::{Ledger, Snapshot, Solver};
use crate::arrange::Arrange;
use crate::geometry::{Rect, Vec2};
use crate::job::{Job, PartId, PinnedSheets, SheetId};
use crate::place::{BUILDING_ALLOWANCE, Board, FillRule, Filling, PieceId, ShapePlacement, kinds_by_value};
use crate::search::Random;

/// What is being done with the part in hand.
enum State {
    /// Between the pieces on this sheet and the later ones.
    FillingGaps {
        sheet: usize,
    },
    Climbing {
        climb: LatticeClimb,
        climbs_left: usize,
    },
    /// Choosing how to go on along the last sheet. The best so far has the most pieces for its length.
    Trying {
        best: (f64, Vec<ShapePlacement>),
        trials_left: usize,
    },
    /// By bottom-left-fill, on this sheet or a later one.
    PlacingTheRest {
        sheet: usize,
    },
}

pub struct LatticeFill {
    board: Board,
    random: Random,
    state: State,
    /// The pieces still to place, by part. The part in hand is the last.
    waiting: Vec<Range<usize>>,
    sheets: Vec<Filling>,
    pinned_sheets: PinnedSheets,
    /// By part, the densest first. They are kept from pass to pass.
    lattices: Vec<Vec<Lattice>>,
    /// How the part in hand filled the latest bare sheet, and which sheet that was.
    pattern: Option<(SheetId, Vec<ShapePlacement>)>,
    effort: u64,
    /// Nothing could be placed.
    is_finished: bool,
}

impl LatticeFill {
    /// Whether most of the job's area is in parts with enough copies, and small enough, to form lattices.
    pub fn suits(job: &Job) -> bool {
        let sheet = (0..job.sheets().len()).map(|kind| job.price(kind)[1]).fold(0.0, f64::max);
        let area_in_lattices = job.parts().iter().map(|part| (part.quantity, part.outline.area())).filter(
            |&(quantity, area)| {
                quantity as usize >= 3 * LATTICE.least_copies
                    && area * 2.0 * LATTICE.least_copies as f64 <= sheet
            },
        );
        let area: f64 = area_in_lattices.map(|(quantity, area)| f64::from(quantity) * area).sum();
        area >= job.area() / 2.0
    }

    pub fn new(job: Rc<Job>, seed: u64) -> Self {
        let mut fill = Self {
            lattices: vec![Vec::new(); job.parts().len()],
            pinned_sheets: job.pinned_sheets(),
            board: Board::new(job),
            random: Random::seed_from_u64(seed),
            state: State::FillingGaps { sheet: 0 },
            waiting: Vec::new(),
            sheets: Vec::new(),
            pattern: None,
            effort: 0,
            is_finished: false,
        };
        fill.start_pass(0.0);
        fill
    }

    fn start_pass(&mut self, disorder: f64) {
        let (mut first, mut parts) = (0, Vec::new());
        let job = self.board.job().clone();
        for (part, loose) in
            job.parts().iter().zip(job.loose_quantities()).filter(|(part, _)| part.quantity > 0)
        {
            let size = self.board.size(PieceId(first));
            first += part.quantity as usize;
            // A part's pinned pieces are its first.
            parts.push((
                size * (1.0 + disorder * self.random.random_range(-1.0..1.0)),
                first - loose as usize..first,
            ));
        }
        parts.arrange_by(|a, b| a.0.total_cmp(&b.0));
        self.waiting = parts.into_iter().map(|(_, pieces)| pieces).collect();
        for piece in self.board.pieces() {
            let placement = self.board.placement(piece);
            self.board.put(piece, if self.board.is_fixed(piece) { placement } else { placement.set_aside() });
        }
        self.effort += first as u64;
        self.sheets.clear();
    }

    /// Says whether there was another sheet that takes the part. Those with pins come first, since they are used anyway.
    fn open_sheet(&mut self, part: PartId) -> bool {
        let (job, board) = (self.board.job().clone(), &self.board);
        let is_new = |&id: &SheetId| self.sheets.iter().rev().all(|sheet| sheet.id != id);
        let next = |kind: usize| {
            let opened = self
                .sheets
                .iter()
                .filter(|sheet| sheet.id.kind == kind && !self.pinned_sheets.contains(sheet.id));
            self.pinned_sheets.nth_unpinned(kind, opened.count())
        };
        let takes = |&sheet: &SheetId| {
            job.has(sheet)
                && board.shapes().of(part).any(|shape| board.inner_fit(shape, board.usable(sheet)).is_some())
        };
        let pinned = self.pinned_sheets.iter().filter(is_new);
        let Some(id) = pinned.chain(kinds_by_value(&job).into_iter().map(next)).find(takes) else {
            return false;
        };
        let mut sheet = Filling::new(&mut self.board, id);
        if self.pinned_sheets.contains(id) {
            sheet.add_pins(&self.board);
        }
        self.sheets.push(sheet);
        true
    }

    fn start_climb(&mut self, part: PartId, climbs_left: usize) -> State {
        let shape = self.board.shapes().sampled(part).choose(&mut self.random).copied();
        match shape.filter(|_| climbs_left > 0) {
            Some(shape) => State::Climbing {
                climb: LatticeClimb::new(shape, &self.board, &mut self.random),
                climbs_left: climbs_left - 1,
            },
            None if self.sheets.is_empty() && !self.open_sheet(part) => State::PlacingTheRest { sheet: 0 },
            None => State::Trying { best: Default::default(), trials_left: LATTICE.trials },
        }
    }

    /// The free positions of a random lattice and shift on the last sheet, up to `wanted`, and their merit.
    fn trial(&mut self, part: PartId, wanted: usize) -> Option<(f64, Vec<ShapePlacement>)> {
        let (sheet, board) = (self.sheets.last()?, &mut self.board);
        let lattice = self.lattices[part.0].choose(&mut self.random)?;
        let anchor = board.bounds(*lattice.cell.choose(&mut self.random)?);
        let (usable, size) = (board.usable(sheet.id), anchor.size().max_side());
        // A sheet may be far wider than these pieces could fill.
        let usable = Rect { y1: usable.y1.min(usable.y0 + 2.0 * wanted as f64 * size), ..usable };
        let length = 1.5 * wanted as f64 * lattice.area_per_piece() / usable.height() + 2.0 * size;
        let area = Rect {
            x0: usable.x0.max(sheet.end - 2.0 * sheet.latest_length),
            x1: usable.x1.min(sheet.end + length),
            ..usable
        };
        // One piece rests on the sheet's edge, and on a bare sheet it is often in the corner.
        let back = if sheet.is_empty && self.random.random() {
            0.0
        } else {
            self.random.random_range(-2.0..2.0) * size
        };
        let mut pieces =
            lattice.within(area, Vec2::new(sheet.end - back - anchor.x0, usable.y0 - anchor.y0), board);
        self.effort += pieces.len() as u64 / 2;
        let is_clear_beyond = if board.job().obstacles().is_empty() {
            sheet.end + board.job().spacing()
        } else {
            f64::INFINITY
        };
        let fixed = sheet.bodies.iter().take_while(|&&body| board.is_fixed(body));
        let fixed_bounds = fixed.map(|&body| board.reach(body)).reduce(|all, one| all.union(one));
        pieces.retain(|&piece| {
            let bounds = board.bounds(piece);
            (bounds.x0 > is_clear_beyond && fixed_bounds.is_none_or(|fixed| !fixed.overlaps(bounds)))
                || board.is_free(piece)
        });
        pieces.arrange_by(|&a, &b| board.bounds(a).x1.total_cmp(&board.bounds(b).x1));
        let end = pieces.get(wanted - 1).map_or(usable.x1, |&last| board.bounds(last).x1);
        pieces.truncate(wanted);
        Some((pieces.len() as f64 / (end - area.x0), pieces))
    }

    /// Puts pieces of the part in hand on the last sheet, and goes on to the next sheet if any are left.
    fn lay(&mut self, part: PartId, placements: Vec<ShapePlacement>) -> State {
        let (Some(sheet), Some(pieces)) = (self.sheets.last_mut(), self.waiting.last_mut()) else {
            return State::PlacingTheRest { sheet: 0 };
        };
        let (was_bare, is_of_no_use) = (sheet.is_empty, sheet.is_empty && placements.is_empty());
        for (&placement, piece) in placements.iter().zip(&mut *pieces) {
            sheet.take(&mut self.board, PieceId(piece), placement);
        }
        self.effort += placements.len() as u64;
        if was_bare {
            self.pattern = Some((sheet.id, placements));
        }
        let (left, last) = (pieces.len(), self.sheets.len() - 1);
        if left < LATTICE.least_copies || is_of_no_use || !self.open_sheet(part) {
            return State::PlacingTheRest { sheet: last };
        }
        let (row, next) = (self.board.job().sheet_row(), self.sheets[last + 1].id);
        match &self.pattern {
            Some((earlier, pattern))
                if earlier.kind == next.kind && self.sheets[last + 1].is_empty && pattern.len() <= left =>
            {
                let shift = row.shift(next) - row.shift(*earlier);
                let again =
                    pattern.iter().map(|&piece| ShapePlacement { at: piece.at + shift, ..piece }).collect();
                State::Trying { best: (f64::INFINITY, again), trials_left: 0 }
            }
            _ => State::Trying { best: Default::default(), trials_left: LATTICE.trials },
        }
    }

    /// Offers the next piece to a sheet, and gives the sheet for the offer after.
    fn offer(&mut self, piece: PieceId, sheet: usize, most_end: f64) -> usize {
        self.board.allow_building(BUILDING_ALLOWANCE);
        self.effort += 1 + self.sheets[sheet].bodies.len() as u64 / 8;
        if self.sheets[sheet].offer(
            &mut self.board,
            piece,
            FillRule { fills: true, keeps_square: false },
            most_end,
        ) {
            self.waiting.last_mut().and_then(Iterator::next);
            return sheet;
        }
        sheet + usize::from(!self.board.is_overdue())
    }
}

impl Solver for LatticeFill {
    fn step(&mut self, ledger: &mut Ledger) {
        let Some(pieces) = self.waiting.last().cloned() else {
            let layout = self.board.layout();
            self.effort += 10 * layout.len() as u64;
            self.is_finished = layout.is_empty() || ledger.offer(layout).is_err() && ledger.best().is_none();
            return self.start_pass(LATTICE.disorder);
        };
        let state = std::mem::replace(&mut self.state, State::FillingGaps { sheet: 0 });
        if pieces.is_empty() {
            self.pattern = None;
            self.waiting.pop();
            return;
        }
        let (piece, part) = (PieceId(pieces.start), self.board.part(PieceId(pieces.start)));
        self.state = match state {
            State::FillingGaps { sheet } if sheet < self.sheets.len() => {
                let last = self.sheets.last().filter(|_| sheet + 1 == self.sheets.len());
                let most_end = last.map_or(f64::INFINITY, |last| last.end - last.latest_length);
                State::FillingGaps { sheet: self.offer(piece, sheet, most_end) }
            }
            State::FillingGaps { .. } if pieces.len() < LATTICE.least_copies => {
                State::PlacingTheRest { sheet: self.sheets.len().saturating_sub(1) }
            }
            State::FillingGaps { .. } => self.start_climb(part, LATTICE.climbs),
            State::Climbing { mut climb, climbs_left } if climb.steps < LATTICE.climb_steps => {
                self.effort += climb.step(&mut self.board, &mut self.random);
                State::Climbing { climb, climbs_left }
            }
            State::Climbing { climb, climbs_left } => {
                let lattices = &mut self.lattices[part.0];
                lattices.extend(climb.best);
                lattices.arrange_by(|a, b| a.area_per_piece().total_cmp(&b.area_per_piece()));
                lattices.truncate(LATTICE.kept);
                self.start_climb(part, climbs_left)
            }
            State::Trying { best, trials_left: 0 } => self.lay(part, best.1),
            State::Trying { best, trials_left } => {
                let found = self.trial(part, pieces.len()).filter(|found| found.0 > best.0);
                State::Trying { best: found.unwrap_or(best), trials_left: trials_left - 1 }
            }
            State::PlacingTheRest { sheet } if sheet < self.sheets.len() => {
                State::PlacingTheRest { sheet: self.offer(piece, sheet, f64::INFINITY) }
            }
            State::PlacingTheRest { sheet } => {
                let is_hopeless =
                    self.sheets.last().is_some_and(|last| last.is_empty) || !self.open_sheet(part);
                self.waiting
                    .last_mut()
                    .into_iter()
                    .filter(|_| is_hopeless)
                    .for_each(|pieces| pieces.start = pieces.end);
                State::PlacingTheRest { sheet }
            }
        };
    }

    fn is_finished(&self) -> bool {
        self.is_finished
    }

    fn evaluations(&self) -> u64 {
        self.board.evaluations() + self.effort
    }

    fn effort(&self) -> u64 {
        self.board.effort() + self.effort
    }

    fn snapshot(&self) -> Snapshot {
        let length =
            self.sheets.iter().map(|sheet| sheet.end).fold(0.0, f64::max) + self.board.job().margin();
        Snapshot {
            activity: "laying each part as a lattice",
            layout: self.board.layout(),
            length,
            overlaps: Vec::new(),
            last_moved: None,
        }
    }
}
