//! Several searches on one job, which take turns and hand their layouts to one ledger.

use super::{Insight, Ledger, Snapshot, Solver};
use crate::job::Verified;

/// The effort of one turn: about 10 ms.
const TURN: u64 = 30_000;
/// The search that made the best layout gets this many times its share.
const LEADER_BONUS: f64 = 3.0;

struct Member {
    search: Box<dyn Solver>,
    share: f64,
    /// Its effort, each part divided by the share that it had then. The least has the next turn.
    charged: f64,
}

#[derive(Default)]
pub struct Portfolio {
    members: Vec<Member>,
    /// The member whose turn it is, and the effort at which that ends.
    turn: (usize, u64),
    leader: Option<usize>,
    is_optimal: bool,
}

impl Portfolio {
    /// The first to be added works alone until there is a layout.
    pub fn add(&mut self, search: impl Solver + 'static, share: f64) {
        self.members.push(Member { search: Box::new(search), share, charged: 0.0 });
    }

    fn working(&self) -> impl Iterator<Item = (usize, &Member)> {
        self.members.iter().enumerate().filter(|(_, member)| !member.search.is_finished())
    }

    /// The one with the largest share is shown throughout, so that the picture does not flicker.
    fn shown(&self) -> &dyn Solver {
        let started = self.working().filter(|(_, member)| member.search.effort() > 0);
        let index = started.max_by(|a, b| a.1.share.total_cmp(&b.1.share)).map(|(index, _)| index);
        &*self.members[index.filter(|_| !self.is_optimal).or(self.leader).unwrap_or(0)].search
    }
}

impl Solver for Portfolio {
    fn step(&mut self, ledger: &mut Ledger) {
        let current = &self.members[self.turn.0].search;
        let is_first = self.turn.0 == 0 && ledger.best().is_none() && current.effort() < 100 * TURN;
        if current.is_finished() || (current.effort() >= self.turn.1 && !is_first) {
            let Some((next, member)) = self.working().min_by(|a, b| a.1.charged.total_cmp(&b.1.charged))
            else {
                return;
            };
            self.turn = (next, member.search.effort() + TURN);
        }
        let (index, improvements) = (self.turn.0, ledger.improvements());
        let member = &mut self.members[index];
        let before = member.search.effort();
        member.search.step(ledger);
        let bonus = if self.leader == Some(index) { LEADER_BONUS } else { 1.0 };
        member.charged += (member.search.effort() - before) as f64 / (member.share * bonus);
        if ledger.improvements() != improvements {
            self.leader = Some(index);
            self.is_optimal = ledger.best().is_some_and(Verified::is_optimal);
        }
    }

    fn is_finished(&self) -> bool {
        self.is_optimal || self.working().next().is_none()
    }

    fn evaluations(&self) -> u64 {
        self.members.iter().map(|member| member.search.evaluations()).sum()
    }

    fn effort(&self) -> u64 {
        self.members.iter().map(|member| member.search.effort()).sum()
    }

    fn snapshot(&self) -> Snapshot {
        let snapshot = self.shown().snapshot();
        Snapshot { activity: if self.is_finished() { "finished" } else { snapshot.activity }, ..snapshot }
    }

    fn insight(&self) -> Insight {
        self.shown().insight()
    }

    fn adopt(&mut self, layout: &Verified) {
        self.is_optimal = layout.is_optimal();
        self.members.iter_mut().for_each(|member| member.search.adopt(layout));
    }
}
