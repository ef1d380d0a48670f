use super::{Hill, Insight, Problem, Proposal, Random, Scored, Search};

/// Where it started, and where it is.
type Climb<Gene> = (Scored<Gene>, Hill<Gene>);

/// A population search with hill climbing from each new member (§6.3).
pub struct Memetic<P: Problem, Outer: ?Sized = dyn Search<P>> {
    pub outer: Box<Outer>,
    climbs: u64,
    neighbours: usize,
    /// Whether the outer search is told of the improved solution, or of the one that it proposed.
    learns: bool,
    climbing: Option<Climb<P::Gene>>,
}

impl<P: Problem, Outer: ?Sized> Memetic<P, Outer> {
    pub fn new(outer: Box<Outer>, climbs: u64, neighbours: usize, learns: bool) -> Self {
        Self { outer, climbs, neighbours, learns, climbing: None }
    }
}

impl<P: Problem, Outer: Search<P> + ?Sized> Search<P> for Memetic<P, Outer> {
    fn propose(&mut self, problem: &mut P, random: &mut Random, progress: Option<f64>) -> Proposal<P::Gene> {
        match &mut self.climbing {
            Some((_, hill)) => hill.propose(problem, random, progress),
            None => self.outer.propose(problem, random, progress),
        }
    }

    fn tell(&mut self, genes: Vec<P::Gene>, cost: f64, random: &mut Random) {
        let Some((_, hill)) = &mut self.climbing else {
            let start = Scored { genes, cost };
            self.climbing = Some((start.clone(), Hill::from(start, self.neighbours)));
            return;
        };
        Search::<P>::tell(hill, genes, cost, random);
        if let Some((start, hill)) =
            self.climbing.take_if(|(_, hill)| Search::<P>::iterations(hill) >= self.climbs)
        {
            let Scored { genes, cost } = if self.learns { hill.current } else { start };
            self.outer.tell(genes, cost, random);
        }
    }

    fn iterations(&self) -> u64 {
        self.outer.iterations()
    }

    fn insight(&self) -> Insight {
        self.outer.insight()
    }
}
