//! Tabu search (§5.4.2).

use std::collections::VecDeque;

use super::{Insight, Problem, Proposal, Random, Scored, Search};

const MOST_DRAWS: u32 = 100;

/// What the list remembers of a move.
#[derive(Clone, Copy, Debug)]
pub enum TabuOn {
    /// The first so many items of the order that it led to.
    Prefix(usize),
    /// The item that it moved.
    Item,
}

#[derive(Clone, Copy, Debug)]
pub struct TabuRules {
    pub neighbours: usize,
    pub list_size: usize,
    pub on: TabuOn,
    /// Whether a tabu move is allowed when it gives the best solution yet.
    pub aspires: bool,
}

#[derive(Clone)]
pub struct Tabu<Gene> {
    rules: TabuRules,
    pub current: Scored<Gene>,
    pub best_cost: f64,
    /// The newest first.
    pub list: VecDeque<Vec<usize>>,
    /// The best allowed neighbour so far, and what the list would remember of it.
    challenger: (Scored<Gene>, Vec<usize>),
    proposed: Vec<usize>,
    tried: usize,
    iterations: u64,
}

impl<Gene: Copy> Tabu<Gene> {
    pub fn new(rules: TabuRules) -> Self {
        Self {
            rules,
            current: Scored::none(),
            best_cost: f64::INFINITY,
            list: VecDeque::new(),
            challenger: (Scored::none(), Vec::new()),
            proposed: Vec::new(),
            tried: 0,
            iterations: 0,
        }
    }

    /// What the list would remember of a move.
    pub fn memory_of(&self, items: impl Iterator<Item = usize>, moved: usize) -> Vec<usize> {
        match self.rules.on {
            TabuOn::Prefix(count) => items.take(count).collect(),
            TabuOn::Item => vec![moved],
        }
    }

    /// What the proposal must cost less than to become the challenger.
    fn bar(&self) -> f64 {
        match (self.list.contains(&self.proposed), self.rules.aspires) {
            (false, _) => self.challenger.0.cost,
            (true, true) => self.best_cost,
            (true, false) => f64::NEG_INFINITY,
        }
    }
}

impl<P: Problem> Search<P> for Tabu<P::Gene> {
    fn propose(&mut self, problem: &mut P, random: &mut Random, _: Option<f64>) -> Proposal<P::Gene> {
        let mut draws = 0;
        loop {
            let (genes, moved) = self.current.neighbour(problem, random);
            self.proposed = self.memory_of(genes.iter().map(|&gene| P::item(gene)), moved);
            draws += 1;
            // A move that cannot be taken at any cost is not worth an evaluation.
            if self.bar() > f64::NEG_INFINITY || draws == MOST_DRAWS {
                return Proposal { genes, to_beat: self.bar() };
            }
        }
    }

    fn tell(&mut self, genes: Vec<P::Gene>, cost: f64, _: &mut Random) {
        if cost < self.bar() {
            self.best_cost = self.best_cost.min(cost);
            self.challenger = (Scored { genes, cost }, std::mem::take(&mut self.proposed));
        }
        self.tried += 1;
        if self.tried < self.rules.neighbours && !self.current.genes.is_empty() {
            return;
        }
        self.iterations += u64::from(!self.current.genes.is_empty());
        self.tried = 0;
        let (challenger, memory) = std::mem::replace(&mut self.challenger, (Scored::none(), Vec::new()));
        if challenger.genes.is_empty() {
            // Every neighbour was tabu. Forgetting the oldest keeps a small problem from locking up.
            self.list.pop_back();
        } else {
            self.current = challenger;
            self.list.push_front(memory);
            self.list.truncate(self.rules.list_size);
        }
    }

    fn iterations(&self) -> u64 {
        self.iterations
    }

    fn insight(&self) -> Insight {
        Insight {
            tabu_list: self.list.iter().cloned().collect(),
            ..Insight::of([("Current cost", self.current.cost)])
        }
    }
}
