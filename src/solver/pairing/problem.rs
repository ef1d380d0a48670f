//! Pairing rectangles so that the pairs' bounding boxes are small (Kendall's thesis, chapter 3).

use rand::RngExt;

use crate::geometry::{Rect, Size, Vec2};
use crate::search::operators::{below, fill_in_order, swap_any};
use crate::search::{Problem, Random};

/// The most join points along a side. With larger or fractional sizes, points are this share apart.
const MOST_POINTS: f64 = 100.0;

/// A rectangle, with a join point on each side and where its partner goes (§3.3).
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Gene {
    pub rectangle: u16,
    pub top: u8,
    pub bottom: u8,
    pub left: u8,
    pub right: u8,
    pub takes_partner_on_top: bool,
}

#[derive(Clone, Copy, Debug)]
pub enum Crossover {
    Order,
    /// Each child keeps its own parent's best pair (§3.4.1).
    Rectangle,
    /// Both children keep both parents' best pairs, unless those share a rectangle.
    Enhanced,
}

pub struct Pairing {
    sizes: Vec<Size>,
    /// The distance between join points.
    unit: f64,
    crossover: Crossover,
}

impl Pairing {
    pub fn new(sizes: Vec<Size>, crossover: Crossover) -> Self {
        let sides = || sizes.iter().flat_map(|size| [size.width, size.height]);
        let longest = sides().fold(0.0, f64::max);
        let unit = if longest <= MOST_POINTS && sides().all(|side| side.fract() == 0.0) {
            1.0
        } else {
            longest / MOST_POINTS
        };
        Self { sizes, unit, crossover }
    }

    pub fn size_of(&self, gene: Gene) -> Size {
        self.sizes[usize::from(gene.rectangle)]
    }

    /// Where the second one's low corner lies from the first one's.
    pub fn offset(&self, first: Gene, second: Gene) -> Vec2 {
        let between = |own: u8, other: u8| (f64::from(own) - f64::from(other)) * self.unit;
        if first.takes_partner_on_top {
            Vec2::new(between(first.top, second.bottom), self.size_of(first).height)
        } else {
            Vec2::new(self.size_of(first).width, between(first.right, second.left))
        }
    }

    /// Of a pair, or of the one left over.
    pub fn bounds(&self, pair: &[Gene]) -> Rect {
        let own = self.size_of(pair[0]).to_rect();
        pair.get(1)
            .map_or(own, |&second| own.union(self.size_of(second).to_rect() + self.offset(pair[0], second)))
    }

    pub fn cost(&self, genes: &[Gene]) -> f64 {
        genes.chunks(2).map(|pair| self.bounds(pair).area()).sum()
    }

    /// The place of the pair that wastes least.
    fn best_pair(&self, genes: &[Gene]) -> Option<usize> {
        let waste = |pair: &[Gene]| {
            self.bounds(pair).area() - self.size_of(pair[0]).area() - self.size_of(pair[1]).area()
        };
        let places = (0..genes.len() / 2).map(|pair| (2 * pair, waste(&genes[2 * pair..][..2])));
        places.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(place, _)| place)
    }

    fn child(&self, own: &[Gene], other: &[Gene], random: &mut Random) -> Vec<Gene> {
        let mut kept = vec![None; own.len()];
        match (self.crossover, self.best_pair(own), self.best_pair(other)) {
            (Crossover::Rectangle | Crossover::Enhanced, Some(place), Some(other_place)) => {
                let (pair, gift) = (&own[place..][..2], &other[other_place..][..2]);
                kept[place..][..2].copy_from_slice(&[Some(pair[0]), Some(pair[1])]);
                let repeats =
                    gift.iter().any(|given| pair.iter().any(|gene| gene.rectangle == given.rectangle));
                if matches!(self.crossover, Crossover::Enhanced) && !repeats {
                    let free =
                        if other_place == place { (place + 2) % (own.len() / 2 * 2) } else { other_place };
                    kept[free..][..2].copy_from_slice(&[Some(gift[0]), Some(gift[1])]);
                }
            }
            _ => kept = own.iter().map(|&gene| random.random::<bool>().then_some(gene)).collect(),
        }
        fill_in_order(&kept, other, Self::item)
    }
}

impl Problem for Pairing {
    type Gene = Gene;

    fn size(&self) -> usize {
        self.sizes.len()
    }

    fn item(gene: Gene) -> usize {
        gene.rectangle.into()
    }

    fn gene(&self, item: usize, random: &mut Random) -> Gene {
        let Size { width, height } = self.sizes[item];
        let [top, bottom, left, right] =
            [width, width, height, height].map(|side| below((side / self.unit) as usize, random) as u8);
        Gene { rectangle: item as u16, top, bottom, left, right, takes_partner_on_top: random.random() }
    }

    /// A swap or a mutation, with equal chances.
    fn step_to_neighbour(&self, genes: &mut [Gene], random: &mut Random) -> usize {
        let place = if random.random() { swap_any(genes, random) } else { self.change_one(genes, random) };
        Self::item(genes[place])
    }

    fn mutate(&self, genes: &mut [Gene], random: &mut Random) {
        self.change_one(genes, random);
    }

    fn cross(&self, [one, other]: [&[Gene]; 2], random: &mut Random) -> [Vec<Gene>; 2] {
        [self.child(one, other, random), self.child(other, one, random)]
    }
}

impl Pairing {
    /// Sets one variable of one rectangle at random, and returns its place.
    fn change_one(&self, genes: &mut [Gene], random: &mut Random) -> usize {
        let place = below(genes.len(), random);
        let (fresh, gene) = (self.gene(Self::item(genes[place]), random), &mut genes[place]);
        match below(5, random) {
            0 => gene.top = fresh.top,
            1 => gene.bottom = fresh.bottom,
            2 => gene.left = fresh.left,
            3 => gene.right = fresh.right,
            _ => gene.takes_partner_on_top = fresh.takes_partner_on_top,
        }
        place
    }
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;

    use super::*;

    fn beside(rectangle: u16) -> Gene {
        Gene { rectangle, top: 0, bottom: 0, left: 0, right: 0, takes_partner_on_top: false }
    }

    fn squares(sides: &[f64], crossover: Crossover) -> Pairing {
        Pairing::new(sides.iter().map(|&side| Size::new(side, side)).collect(), crossover)
    }

    #[test]
    fn the_thesis_example_has_a_box_of_24() {
        let pair = [Gene { right: 2, top: 1, ..beside(0) }, Gene { left: 1, bottom: 1, ..beside(1) }];
        let problem = squares(&[3.0, 3.0], Crossover::Order);
        assert_eq!(problem.cost(&pair), 24.0);
        assert_eq!(problem.cost(&[Gene { takes_partner_on_top: true, ..pair[0] }, pair[1]]), 18.0);
    }

    #[test]
    fn the_special_crossovers_keep_the_best_pairs() {
        let cross = |crossover, one: [u16; 6], other: [u16; 6]| {
            let problem = squares(&[2.0, 2.0, 5.0, 5.0, 7.0, 9.0], crossover);
            let children =
                problem.cross([&one.map(beside), &other.map(beside)], &mut Random::seed_from_u64(0));
            children.map(|child| child.iter().map(|gene| gene.rectangle).collect::<Vec<_>>())
        };
        // The best pairs are the two 2s, first in one parent, and the two 5s, last in the other.
        let (one, other) = ([0, 1, 2, 4, 3, 5], [5, 0, 4, 1, 3, 2]);
        assert_eq!(cross(Crossover::Rectangle, one, other), [[0, 1, 5, 4, 3, 2], [0, 1, 4, 5, 3, 2]]);
        let (one, other) = ([2, 4, 0, 1, 3, 5], [3, 2, 5, 0, 4, 1]);
        assert_eq!(cross(Crossover::Rectangle, one, other), [[3, 2, 0, 1, 5, 4], [3, 2, 4, 0, 1, 5]]);
        assert_eq!(cross(Crossover::Enhanced, one, other), [[3, 2, 0, 1, 5, 4], [3, 2, 0, 1, 4, 5]]);
        let sharing = [1, 0, 5, 2, 4, 3];
        assert_eq!(cross(Crossover::Enhanced, one, sharing), cross(Crossover::Rectangle, one, sharing));
    }
}
