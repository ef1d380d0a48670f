//! Disjoint sets, for finding what is connected.

use std::collections::BTreeMap;

pub struct Sets(Vec<usize>);

impl Sets {
    pub fn new(count: usize) -> Self {
        Self((0..count).collect())
    }

    /// The lowest member of a member's set.
    pub fn first(&mut self, mut member: usize) -> usize {
        while self.0[member] != member {
            self.0[member] = self.0[self.0[member]];
            member = self.0[member];
        }
        member
    }

    pub fn unite(&mut self, one: usize, other: usize) {
        let (one, other) = (self.first(one), self.first(other));
        self.0[one.max(other)] = one.min(other);
    }

    /// Sorts one item for each member into their sets.
    pub fn gather<T>(&mut self, items: impl IntoIterator<Item = T>) -> Vec<Vec<T>> {
        let mut sets: BTreeMap<usize, Vec<T>> = BTreeMap::new();
        for (member, item) in items.into_iter().enumerate() {
            sets.entry(self.first(member)).or_default().push(item);
        }
        sets.into_values().collect()
    }
}
