use super::{Insight, Problem, Proposal, Random, Search};

/// The control: a fresh random order every time.
pub struct RandomSearch {
    best: f64,
    latest: f64,
    tries: u64,
}

impl RandomSearch {
    pub fn new() -> Self {
        Self { best: f64::INFINITY, latest: f64::INFINITY, tries: 0 }
    }
}

impl<P: Problem> Search<P> for RandomSearch {
    fn propose(&mut self, problem: &mut P, random: &mut Random, _: Option<f64>) -> Proposal<P::Gene> {
        Proposal { genes: problem.random_solution(random), to_beat: self.best }
    }

    fn tell(&mut self, _: Vec<P::Gene>, cost: f64, _: &mut Random) {
        (self.best, self.latest, self.tries) = (self.best.min(cost), cost, self.tries + 1);
    }

    fn iterations(&self) -> u64 {
        self.tries
    }

    fn insight(&self) -> Insight {
        Insight::of([("Current cost", self.latest)])
    }
}
