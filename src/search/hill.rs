use super::{Insight, Problem, Proposal, Random, Scored, Search};

/// Hill climbing (§2.3.2): the best of a few neighbours replaces the current solution unless it is worse.
pub struct Hill<Gene> {
    neighbours: usize,
    pub current: Scored<Gene>,
    challenger: Scored<Gene>,
    tried: usize,
    iterations: u64,
}

impl<Gene: Copy> Hill<Gene> {
    pub fn new(neighbours: usize) -> Self {
        Self::from(Scored::none(), neighbours)
    }

    pub(super) fn from(current: Scored<Gene>, neighbours: usize) -> Self {
        Self { neighbours, current, challenger: Scored::none(), tried: 0, iterations: 0 }
    }
}

impl<P: Problem> Search<P> for Hill<P::Gene> {
    fn propose(&mut self, problem: &mut P, random: &mut Random, _: Option<f64>) -> Proposal<P::Gene> {
        let (genes, _) = self.current.neighbour(problem, random);
        Proposal { genes, to_beat: self.current.cost.min(self.challenger.cost) }
    }

    fn tell(&mut self, genes: Vec<P::Gene>, cost: f64, _: &mut Random) {
        if self.current.genes.is_empty() {
            self.current = Scored { genes, cost };
            return;
        }
        if cost < self.challenger.cost {
            self.challenger = Scored { genes, cost };
        }
        self.tried += 1;
        if self.tried == self.neighbours {
            let challenger = std::mem::replace(&mut self.challenger, Scored::none());
            if challenger.cost <= self.current.cost {
                self.current = challenger;
            }
            (self.tried, self.iterations) = (0, self.iterations + 1);
        }
    }

    fn iterations(&self) -> u64 {
        self.iterations
    }

    fn insight(&self) -> Insight {
        Insight::of([("Current cost", self.current.cost)])
    }
}
