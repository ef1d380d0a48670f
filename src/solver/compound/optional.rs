//! Optional parts, on the stock that the others take anyway.
//!
//! The search for the required pieces alone decides the stock. On that stock a first trial fills the gaps, with
//! the required pieces pinned. Later trials nest everything again, with some more pieces of one optional part.

use std::rc::Rc;

use super::Create;
use super::trial::{EFFORT_GROWTH, FIRST_EFFORT, Trial, Work};
use crate::arrange::Arrange;
use crate::geometry::{Polygon, Rect};
use crate::job::{
    Job, Layout, PartId, Placement, Sheet, SheetId, SheetPlacement, Spec, Stock, Verified, verify,
};
use crate::solver::{Insight, Ledger, Snapshot, Solver};

/// The share of the budget, and until then of the effort, that the required pieces get.
const REQUIRED_SHARE: f64 = 0.75;

/// A trial on only the stock that a layout uses.
struct Addition {
    trial: Trial,
    /// By kind, then by the trial's copy: the job's sheet.
    sheets: Vec<Vec<SheetId>>,
    /// None while gaps are filled.
    added: Option<(PartId, u32)>,
}

pub struct WithOptional {
    job: Rc<Job>,
    create: Create,
    seed: u64,
    required: Option<Trial>,
    /// The required pieces have a layout whose gaps have not been filled.
    has_news: bool,
    addition: Option<Addition>,
    /// The parts that this round has yet to try, the next one last, each with the most pieces to add at once.
    waiting: Vec<(PartId, u32)>,
    effort_per_piece: u64,
    /// By the additions that are over.
    spent: Work,
    has_nothing_to_add: bool,
}

impl WithOptional {
    pub fn new(job: Rc<Job>, create: Create, seed: u64) -> Self {
        // An optional piece that is pinned must stay.
        let mut counts = job.count_pieces(job.pins());
        job.required_parts().for_each(|part| counts[part.0] = job.part(part).quantity);
        Self {
            required: Trial::of(with_counts(job.spec(), &counts), &create, seed, 0),
            job,
            create,
            seed,
            has_news: false,
            addition: None,
            waiting: Vec::new(),
            effort_per_piece: FIRST_EFFORT,
            spent: Work::default(),
            has_nothing_to_add: false,
        }
    }

    fn start(&mut self, base: &Verified, added: Option<(PartId, u32)>) -> Option<Addition> {
        let job = &self.job;
        let mut counts = job.count_pieces(base.layout());
        match added {
            Some((part, more)) => counts[part.0] += more,
            None => counts = job.parts().iter().map(|part| part.quantity).collect(),
        }
        let mut sheets = vec![Vec::new(); job.sheets().len().max(1)];
        base.sheets().iter().for_each(|sheet| sheets[sheet.id.kind].push(sheet.id));
        let stock = if job.is_roll() {
            vec![Sheet::new(0, Polygon::rectangle(Rect::new(0.0, 0.0, base.length(), job.width())).ok()?, 1)]
        } else {
            let used = job.sheets().iter().zip(&sheets);
            used.map(|(sheet, used)| Sheet { count: used.len() as u32, ..sheet.clone() }).collect()
        };
        let renumbered = |&piece: &Placement| {
            let SheetPlacement { sheet, placement } = job.on_sheet(piece);
            let copy = sheets[sheet.kind].iter().position(|&used| used == sheet)?;
            Some(SheetPlacement { sheet: SheetId { copy, ..sheet }, placement })
        };
        // A saw's pieces are not pinned, since cuts that go round them all leave little of the gaps.
        let pinned = if added.is_none() && job.guillotine().is_none() { base.layout() } else { job.pins() };
        let pins = pinned.iter().filter_map(renumbered).collect();
        let spec = Spec { stock: Some(Stock::Sheets(stock)), pins, ..with_counts(job.spec(), &counts) };
        self.seed = self.seed.wrapping_add(1);
        let effort = if added.is_some() { self.effort_per_piece } else { FIRST_EFFORT };
        let mut trial = Trial::of(spec, &self.create, self.seed, effort)?;
        if added.is_some() {
            let pieces = base.layout().iter().filter_map(renumbered);
            trial.adopt(pieces.filter_map(|piece| trial.job.placement_or_pin(piece)).collect());
        }
        Some(Addition { trial, sheets, added })
    }

    /// The largest part first, since the small ones can use what it leaves.
    fn next_addition(&mut self, best: &Verified) -> Option<Addition> {
        let (job, counts) = (self.job.clone(), self.job.count_pieces(best.layout()));
        let free: f64 = best.sheets().iter().map(|sheet| sheet.area - sheet.covered).sum();
        let area = |part: PartId| job.part(part).outline.area();
        let most =
            |part: PartId| (job.part(part).quantity - counts[part.0]).min((free / area(part) + 1e-6) as u32);
        self.waiting.retain(|&(part, step)| step.min(most(part)) > 0);
        if self.waiting.is_empty() {
            let parts = (0..counts.len()).map(PartId).filter(|&part| job.is_optional(part) && most(part) > 0);
            self.waiting = parts.map(|part| (part, most(part))).collect();
            self.waiting.arrange_by(|a, b| area(a.0).total_cmp(&area(b.0)));
            self.effort_per_piece = self.effort_per_piece.saturating_mul(EFFORT_GROWTH);
        }
        let &(part, step) = self.waiting.last()?;
        self.start(best, Some((part, step.min(most(part)))))
    }

    fn in_job(&self, addition: &Addition, layout: &[Placement]) -> Option<Layout> {
        let moved = |&piece: &Placement| {
            let SheetPlacement { sheet, placement } = addition.trial.job.on_sheet(piece);
            let sheet = *addition.sheets[sheet.kind].get(sheet.copy)?;
            self.job.placement_or_pin(SheetPlacement { sheet, placement })
        };
        layout.iter().map(moved).collect()
    }

    fn step_addition(&mut self, mut addition: Addition, ledger: &mut Ledger) {
        if !addition.trial.is_over() && addition.trial.step_within_allowance() {
            let layout = addition.trial.best().and_then(|best| self.in_job(&addition, best.layout()));
            // A trial that is short of room may leave out a required piece.
            let result = layout.and_then(|layout| verify(&self.job, layout).ok());
            result.filter(Verified::is_complete).inspect(|result| _ = ledger.consider(result));
        }
        if !addition.trial.is_over() && !addition.trial.is_complete() {
            return self.addition = Some(addition);
        }
        self.spent = self.spent.with(Some(&addition.trial));
        match (addition.added, self.waiting.last_mut()) {
            (Some((_, tried)), Some((_, step))) if !addition.trial.is_complete() => *step = tried / 2,
            (None, _) => self.hand_in_required(ledger),
            _ => {}
        }
    }

    fn hand_in_required(&self, ledger: &mut Ledger) {
        if let Some(best) = self.required.as_ref().and_then(Trial::best) {
            let _ = ledger.offer(best.layout().to_vec());
        }
    }

    fn work(&self) -> Work {
        self.spent.with(self.required.as_ref()).with(self.addition.as_ref().map(|addition| &addition.trial))
    }
}

fn with_counts(mut spec: Spec, counts: &[u32]) -> Spec {
    spec.parts.iter_mut().zip(counts).for_each(|(part, &count)| part.quantity = count);
    spec.optional.clear();
    spec
}

impl Solver for WithOptional {
    fn step(&mut self, ledger: &mut Ledger) {
        let (all, progress) = (self.work().effort, ledger.progress().map(|share| share / REQUIRED_SHARE));
        let Some(required) = &mut self.required else { return };
        let is_filling_gaps = self.addition.as_ref().is_some_and(|addition| addition.added.is_none());
        let is_due = required.work().effort as f64 <= REQUIRED_SHARE * all as f64
            && progress.is_none_or(|share| share < 1.0)
            && ledger.best().is_some();
        let has_no_rival = !required.is_complete() || (self.has_nothing_to_add && !self.has_news);
        if !required.search.is_finished() && !is_filling_gaps && (is_due || has_no_rival) {
            self.has_news |= required.step(progress.map(|share| share.min(1.0)));
            if self.has_news && !required.is_complete() {
                self.has_news = false;
                self.hand_in_required(ledger);
            }
        } else if self.has_news && !is_filling_gaps {
            (self.has_news, self.has_nothing_to_add) = (false, false);
            let layout = required.best().map_or(Layout::new(), |best| best.layout().to_vec());
            let Ok(base) = verify(&self.job, layout) else { return };
            // More gaps are worth nothing on a roll that is longer than the best one.
            if ledger.best().is_none_or(|best| base.rank()[..5] <= best.rank()[..5]) {
                self.spent = self.spent.with(self.addition.as_ref().map(|addition| &addition.trial));
                self.addition = self.start(&base, None);
                if self.addition.is_none() {
                    ledger.consider(&base);
                }
            }
        } else if let Some(addition) = self.addition.take() {
            self.step_addition(addition, ledger);
        } else {
            self.addition =
                ledger.best().filter(|best| best.is_complete()).and_then(|best| self.next_addition(best));
            self.has_nothing_to_add = self.addition.is_none();
        }
    }

    fn is_finished(&self) -> bool {
        let is_idle = self.has_nothing_to_add && !self.has_news;
        self.required.as_ref().is_none_or(|required| required.search.is_finished() && is_idle)
    }

    fn evaluations(&self) -> u64 {
        self.work().evaluations
    }

    fn effort(&self) -> u64 {
        self.work().effort
    }

    fn snapshot(&self) -> Snapshot {
        let is_required_over = self.required.as_ref().is_none_or(|required| {
            required.search.is_finished() || required.ledger.progress().is_some_and(|share| share > 0.99)
        });
        let adding = self.addition.as_ref().filter(|_| is_required_over).and_then(|addition| {
            let own = addition.trial.search.snapshot();
            Some(Snapshot {
                activity: "adding optional parts",
                layout: self.in_job(addition, &own.layout)?,
                ..own
            })
        });
        adding
            .or_else(|| self.required.as_ref().map(|required| required.search.snapshot()))
            .unwrap_or_else(|| Snapshot::of("finished", Layout::new(), 0.0))
    }

    fn insight(&self) -> Insight {
        self.required.as_ref().map(|required| required.search.insight()).unwrap_or_default()
    }

    fn adopt(&mut self, layout: &Verified) {
        let is_required =
            |piece: &&Placement| !self.job.is_optional(piece.part) || self.job.pins().contains(piece);
        let pieces = layout.layout().iter().filter(is_required).copied().collect();
        if let Some(required) = &mut self.required {
            required.adopt(pieces);
        }
        self.has_nothing_to_add = false;
    }
}
