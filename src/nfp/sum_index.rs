//! Finds, among the thousands of convex sums of two detailed parts, those whose bounds a box may meet.

use super::lattice::{Node, NodeBox};

/// Along each axis.
const SLABS: usize = 64;

/// For each side of the boxes and each slab, the set of boxes that reach that far, a bit to a box.
pub struct SumIndex {
    low: Node,
    /// The width of a slab, as a power of two.
    shifts: [u32; 2],
    words: usize,
    /// By side: low x, low y, high x, high y. Then by slab, and then by word.
    sets: Vec<u64>,
}

/// Where in the index the four sets for one box start.
pub struct Probe([usize; 4]);

impl SumIndex {
    pub fn new(boxes: &[NodeBox]) -> Self {
        let corners = || boxes.iter().flat_map(|bounds| [bounds.low, bounds.high]);
        let NodeBox { low, high } = NodeBox::around(corners().next().unwrap_or(Node::ZERO), corners());
        let shifts = [high.x - low.x, high.y - low.y].map(|span| (span / SLABS as i64 + 1).ilog2() + 1);
        let words = boxes.len().div_ceil(64);
        let mut index = Self { low, shifts, words, sets: vec![0; 4 * SLABS * words] };
        for (number, bounds) in boxes.iter().enumerate() {
            for start in index.starts(bounds.low, bounds.high) {
                index.sets[start + number / 64] |= 1 << (number % 64);
            }
        }
        let (lows, highs) = index.sets.split_at_mut(2 * SLABS * words);
        for side in lows.chunks_mut((SLABS * words).max(1)) {
            (words..side.len()).for_each(|place| side[place] |= side[place - words]);
        }
        for side in highs.chunks_mut((SLABS * words).max(1)) {
            (words..side.len()).rev().for_each(|place| side[place - words] |= side[place]);
        }
        index
    }

    /// A box meets those that start before its end, and end after its start.
    pub fn probe(&self, bounds: &NodeBox) -> Probe {
        Probe(self.starts(bounds.high, bounds.low))
    }

    pub fn words(&self) -> usize {
        self.words
    }

    /// Bit `n` is set if box `64 × word + n` may meet the probe's.
    #[inline]
    pub fn hits(&self, Probe([a, b, c, d]): &Probe, word: usize) -> u64 {
        self.sets[a + word] & self.sets[b + word] & self.sets[c + word] & self.sets[d + word]
    }

    #[inline]
    fn starts(&self, for_lows: Node, for_highs: Node) -> [usize; 4] {
        let start = |side: usize, offset: i64| {
            let slab = (offset >> self.shifts[side % 2]).clamp(0, SLABS as i64 - 1) as usize;
            (side * SLABS + slab) * self.words
        };
        let (first, second) = (for_lows - self.low, for_highs - self.low);
        [start(0, first.x), start(1, first.y), start(2, second.x), start(3, second.y)]
    }
}

#[test]
fn no_box_that_meets_the_probe_is_missed_and_most_others_are() {
    let square = |seed: i64, side: i64| {
        let low = Node { x: seed * 7919 % 1000 - 300, y: seed * 104_729 % 997 };
        NodeBox { low, high: low + Node { x: side, y: side } }
    };
    let boxes: Vec<NodeBox> = (0..200).map(|seed| square(seed, seed % 90)).collect();
    let (index, mut found) = (SumIndex::new(&boxes), 0);
    for probed in (200..300).map(|seed| square(seed, 30)) {
        let probe = index.probe(&probed);
        for (number, bounds) in boxes.iter().enumerate() {
            let is_hit = index.hits(&probe, number / 64) >> (number % 64) & 1 == 1;
            assert!(is_hit || !bounds.is_entered_by(&probed));
            found += usize::from(is_hit);
        }
    }
    assert!(found < 100 * boxes.len() / 20, "{found}");
}
