//! Placements by the prefix of the order that led to them (Kendall's thesis, §4.3.2).

use std::collections::{HashMap, VecDeque};
use std::rc::Rc;

use super::stage::Stage;

/// A prefix, hashed. At 128 bits two never meet, and it extends in constant time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Prefix(u128);

impl Prefix {
    pub fn then(self, identity: u64) -> Self {
        let mixed =
            (self.0 + 1 + u128::from(identity)).wrapping_mul(0x9e37_79b9_7f4a_7c15_f39c_c060_5ced_c835);
        Self((mixed ^ mixed.rotate_left(61)) >> 1)
    }
}

/// When full, the oldest entry goes.
pub struct Cache {
    capacity: usize,
    tied: HashMap<Prefix, Vec<Rc<Stage>>>,
    ages: VecDeque<Prefix>,
}

impl Cache {
    pub fn new(capacity: usize) -> Self {
        Self { capacity, tied: HashMap::new(), ages: VecDeque::new() }
    }

    pub fn entries(&self) -> usize {
        self.tied.len()
    }

    pub fn get(&self, prefix: Prefix) -> Option<&[Rc<Stage>]> {
        self.tied.get(&prefix).map(Vec::as_slice)
    }

    pub fn put(&mut self, prefix: Prefix, tied: Vec<Rc<Stage>>) {
        if self.capacity > 0 && self.tied.insert(prefix, tied).is_none() {
            self.ages.push_back(prefix);
        }
        if self.ages.len() > self.capacity {
            self.ages.pop_front().map(|oldest| self.tied.remove(&oldest));
        }
    }
}
