//! A search for each material. They take turns, and their best layouts together are the job's.

use std::rc::Rc;

use super::Create;
use super::trial::Trial;
use crate::job::{Job, Layout, Verified};
use crate::solver::{Insight, Ledger, Snapshot, Solver};

/// The effort of one turn: about 10 ms.
const TURN: u64 = 30_000;
/// The share of its turns that a material keeps once its sheets are proved the cheapest.
const PROVED_SHARE: f64 = 0.2;

struct Member {
    trial: Trial,
    /// The root of its count of pieces, so that a small material is not starved.
    share: f64,
    /// Its effort over its share. The least has the next turn.
    charged: f64,
}

impl Member {
    fn is_awaited(&self) -> bool {
        self.trial.best().is_none() && !self.trial.search.is_finished() && self.trial.ledger.rejections() == 0
    }
}

pub struct ByMaterial {
    job: Rc<Job>,
    members: Vec<Member>,
    /// The member whose turn it is, and the effort at which that ends.
    turn: (usize, u64),
    /// A member has a layout that has not been handed in.
    has_news: bool,
}

impl ByMaterial {
    pub fn new(job: Rc<Job>, create: &Create, seed: u64) -> Self {
        let member = |own: &Job| Member {
            trial: Trial::new(Rc::new(own.clone()), create, seed, 0),
            share: (own.pieces().count() as f64).sqrt(),
            charged: 0.0,
        };
        let members = job.by_material().iter().map(|material| member(&material.job)).collect();
        Self { job, members, turn: (0, 0), has_news: false }
    }

    fn joined(&self, layout_of: impl Fn(&Trial) -> Layout) -> Layout {
        let shares = self.job.by_material().iter().zip(&self.members).map(|(material, member)| {
            layout_of(&member.trial).into_iter().filter_map(|own| material.in_whole(&self.job, own))
        });
        shares.flatten().collect()
    }

    fn hand_in(&mut self, ledger: &mut Ledger) {
        self.has_news = false;
        let layout = self.joined(|trial| trial.best().map_or(Layout::new(), |best| best.layout().to_vec()));
        match self.members.iter().map(|member| member.trial.ledger.cost()).sum::<Option<f64>>() {
            Some(cost) => _ = ledger.offer_costed(cost, || layout),
            None => _ = ledger.offer(layout),
        }
    }
}

impl Solver for ByMaterial {
    fn step(&mut self, ledger: &mut Ledger) {
        let working = || self.members.iter().enumerate().filter(|(_, one)| !one.trial.search.is_finished());
        let current = &self.members[self.turn.0].trial.search;
        if current.is_finished() || current.effort() >= self.turn.1 {
            let awaited = working().find(|(_, member)| member.is_awaited());
            let next = awaited.or_else(|| working().min_by(|a, b| a.1.charged.total_cmp(&b.1.charged)));
            self.turn = next.map_or(self.turn, |(index, next)| (index, next.trial.search.effort() + TURN));
        }
        let member = &mut self.members[self.turn.0];
        if !member.trial.search.is_finished() {
            let before = member.trial.search.effort();
            self.has_news |= member.trial.step(ledger.progress());
            let is_proved = member.trial.best().is_some_and(Verified::has_least_cost);
            let share = member.share * if is_proved { PROVED_SHARE } else { 1.0 };
            member.charged += (member.trial.search.effort() - before) as f64 / share;
        }
        if self.has_news && !self.members.iter().any(Member::is_awaited) {
            self.hand_in(ledger);
        }
    }

    fn is_finished(&self) -> bool {
        !self.has_news && self.members.iter().all(|member| member.trial.search.is_finished())
    }

    fn evaluations(&self) -> u64 {
        self.members.iter().map(|member| member.trial.search.evaluations()).sum()
    }

    fn effort(&self) -> u64 {
        self.members.iter().map(|member| member.trial.search.effort()).sum()
    }

    fn snapshot(&self) -> Snapshot {
        let mut whole = Snapshot::of("nesting each material", Layout::new(), 0.0);
        for (material, member) in self.job.by_material().iter().zip(&self.members) {
            let (own, first) = (member.trial.search.snapshot(), whole.layout.len());
            let moved: Option<Layout> =
                own.layout.iter().map(|&piece| material.in_whole(&self.job, piece)).collect();
            if let Some(moved) = moved {
                whole.layout.extend(moved);
                whole.overlaps.extend(own.overlaps.iter().map(|(one, other)| (first + one, first + other)));
                whole.length = whole.length.max(own.length);
            }
        }
        whole
    }

    fn insight(&self) -> Insight {
        let largest = self.members.iter().max_by(|a, b| a.share.total_cmp(&b.share));
        largest.map(|member| member.trial.search.insight()).unwrap_or_default()
    }

    /// Each material keeps the better of its own layout and the one offered.
    fn adopt(&mut self, layout: &Verified) {
        for (material, member) in self.job.by_material().iter().zip(&mut self.members) {
            if let Ok((own, _)) = material.share_of(&self.job, layout.layout()) {
                member.trial.adopt(own);
            }
        }
        self.has_news = true;
    }
}
