//! Moves, crossovers and selection. Each takes its random choices as arguments where it has few.

use std::ops::Range;

use rand::RngExt;

use super::Random;
use crate::arrange::Arrange;

/// Drawn as 32 bits, so that it is the same on every machine.
pub fn below(count: usize, random: &mut Random) -> usize {
    random.random_range(0..count.max(1) as u32) as usize
}

/// A place in a ranked list: the greater the bias, the likelier an early one.
pub fn early(count: usize, bias: i32, random: &mut Random) -> usize {
    (random.random::<f64>().powi(bias) * count as f64) as usize
}

/// Two different places, if there are two.
pub fn two_places(count: usize, random: &mut Random) -> (usize, usize) {
    let first = below(count, random);
    (first, (first + 1 + below(count - 1, random)) % count)
}

/// Random (§5.4.1), which is also light mutation. Returns one of the places.
pub fn swap_any<G>(genes: &mut [G], random: &mut Random) -> usize {
    let (one, other) = two_places(genes.len(), random);
    genes.swap(one, other);
    one
}

/// Heavy mutation (§5.4.3): as many swaps as there are genes.
pub fn swap_many<G>(genes: &mut [G], random: &mut Random) {
    for _ in 0..genes.len() {
        swap_any(genes, random);
    }
}

/// NextDoor (§5.4.1). The last gene's neighbour is the one before it.
pub fn swap_next_door<G>(genes: &mut [G], place: usize) {
    genes.swap(place, if place + 1 < genes.len() { place + 1 } else { place.saturating_sub(1) });
}

/// Collect (§5.4.1): brings the genes of one kind together at `place`. Says whether any moved.
pub fn collect<G: Copy, K: PartialEq>(genes: &mut [G], place: usize, kind: impl Fn(G) -> K) -> bool {
    let wanted = kind(genes[place]);
    let (before, after) = genes.split_at_mut(place);
    let mut has_moved = false;
    for (side, kin_first) in [(before, false), (after, true)] {
        let rank = |&gene: &G| (kind(gene) == wanted) != kin_first;
        has_moved |= !side.is_sorted_by_key(rank);
        side.arrange_by_key(rank);
    }
    has_moved
}

pub fn random_span(count: usize, random: &mut Random) -> Range<usize> {
    let (one, other) = two_places(count + 1, random);
    one.min(other)..one.max(other)
}

/// Partially mapped crossover: `base` with the donor's span, each gene swapped in from where it was.
pub fn pmx<G: Copy>(base: &[G], donor: &[G], span: Range<usize>, item: impl Fn(G) -> usize) -> Vec<G> {
    let mut child = base.to_vec();
    let mut place_of = vec![0; base.len()];
    base.iter().enumerate().for_each(|(place, &gene)| place_of[item(gene)] = place);
    for place in span {
        let from = place_of[item(donor[place])];
        place_of[item(child[place])] = from;
        child[from] = child[place];
        child[place] = donor[place];
    }
    child
}

/// Order-based crossover: the kept genes stay in their places, and the rest follow the donor's order.
pub fn fill_in_order<G: Copy>(kept: &[Option<G>], donor: &[G], item: impl Fn(G) -> usize) -> Vec<G> {
    let mut is_kept = vec![false; donor.len()];
    kept.iter().flatten().for_each(|&gene| is_kept[item(gene)] = true);
    let mut rest = donor.iter().copied().filter(|&gene| !is_kept[item(gene)]);
    kept.iter().filter_map(|gene| gene.or_else(|| rest.next())).collect()
}

/// The place on a wheel of these weights at a `spin` from 0 to 1. If nothing has weight, all are equal.
pub fn roulette(weights: &[f64], spin: f64) -> usize {
    let mut left = spin * weights.iter().sum::<f64>();
    let lands = |weight: &f64| {
        left -= weight;
        left < 0.0
    };
    weights.iter().position(lands).unwrap_or((spin * weights.len() as f64) as usize)
}
