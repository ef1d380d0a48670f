//! Stable sorting outside the hot loops. The standard sorts are compiled anew for each comparison,
//! at 10 KB of wasm a time; these all share one.

use std::cmp::Ordering;

pub trait Arrange<T> {
    fn arrange_by(&mut self, compare: impl Fn(&T, &T) -> Ordering);

    fn arrange_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        self.arrange_by(|a, b| key(a).cmp(&key(b)));
    }

    fn arrange(&mut self)
    where
        T: Ord,
    {
        self.arrange_by(T::cmp);
    }
}

impl<T> Arrange<T> for [T] {
    fn arrange_by(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        let mut sources = sorted_places(self.len(), &|a, b| compare(&self[a], &self[b]));
        // Each cycle of the permutation is walked once, and marked as done on the way.
        for start in 0..sources.len() {
            let mut place = start;
            loop {
                let source = std::mem::replace(&mut sources[place], place);
                if source == start {
                    break;
                }
                self.swap(place, source);
                place = source;
            }
        }
    }
}

#[inline(never)]
fn sorted_places(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut places: Vec<usize> = (0..count).collect();
    places.sort_by(|&a, &b| compare(a, b));
    places
}

#[test]
fn agrees_with_the_standard_stable_sort() {
    for count in 0..60_u32 {
        let mut ours: Vec<_> = (0..count).map(|index| (index * 37 % 11, index)).collect();
        let mut expected = ours.clone();
        ours.arrange_by_key(|pair| pair.0);
        expected.sort_by_key(|pair| pair.0);
        assert_eq!(ours, expected);
    }
}
