//! Each operator and search against a small case worked by hand.

use rand::SeedableRng;

use super::genetic::fitness;
use super::operators::*;
use super::*;

/// Orders of 0..n. The tests say what each costs.
struct Plain(usize);

impl Problem for Plain {
    type Gene = usize;

    fn size(&self) -> usize {
        self.0
    }

    fn item(gene: usize) -> usize {
        gene
    }

    fn gene(&self, item: usize, _: &mut Random) -> usize {
        item
    }

    /// Always the same move: the first item goes last.
    fn step_to_neighbour(&self, genes: &mut [usize], _: &mut Random) -> usize {
        genes.rotate_left(1);
        genes[genes.len() - 1]
    }

    fn mutate(&self, genes: &mut [usize], _: &mut Random) {
        genes.reverse();
    }

    fn cross(&self, [a, b]: [&[usize]; 2], _: &mut Random) -> [Vec<usize>; 2] {
        [b.to_vec(), a.to_vec()]
    }
}

fn seeded() -> Random {
    Random::seed_from_u64(1)
}

/// Tells the search these costs, and returns what it proposed.
fn feed(search: &mut dyn Search<Plain>, size: usize, costs: &[f64]) -> Vec<Proposal<usize>> {
    let random = &mut seeded();
    let mut round = |&cost: &f64| {
        let proposal = search.propose(&mut Plain(size), random, None);
        search.tell(proposal.genes.clone(), cost, random);
        proposal
    };
    costs.iter().map(&mut round).collect()
}

fn gauge(search: &dyn Search<Plain>, name: &str) -> f64 {
    search.insight().gauges.into_iter().find(|gauge| gauge.0 == name).unwrap().1
}

#[test]
fn a_random_swap_moves_exactly_two_and_a_heavy_one_keeps_a_permutation() {
    let random = &mut seeded();
    for _ in 0..50 {
        let mut genes = [0, 1, 2, 3, 4];
        swap_any(&mut genes, random);
        assert_eq!(genes.iter().enumerate().filter(|(place, gene)| place != *gene).count(), 2);
    }
    let mut genes: Vec<usize> = (0..20).collect();
    swap_many(&mut genes, random);
    assert!(genes.iter().enumerate().filter(|(place, gene)| place != *gene).count() > 10);
    genes.sort_unstable();
    assert_eq!(genes, (0..20).collect::<Vec<_>>());
}

#[test]
fn next_door() {
    let mut genes = *b"abcd";
    swap_next_door(&mut genes, 1);
    assert_eq!(&genes, b"acbd");
    swap_next_door(&mut genes, 3);
    assert_eq!(&genes, b"acdb");
}

#[test]
fn collecting() {
    let mut genes = *b"abcAdBa";
    assert!(collect(&mut genes, 3, |gene| gene.to_ascii_lowercase()));
    assert_eq!(&genes, b"bcaAadB");
    assert!(!collect(&mut genes, 2, |gene| gene.to_ascii_lowercase()));
}

#[test]
fn partially_mapped_crossover() {
    // Positions 2 to 4 map 2↔5, 3↔6 and 4↔0.
    assert_eq!(pmx(&[0, 1, 2, 3, 4, 5, 6], &[4, 3, 5, 6, 0, 2, 1], 2..5, |gene| gene), [4, 1, 5, 6, 0, 2, 3]);
    // A chain: 1 gives way to 2, and 2 to 3, so the 3 outside becomes 1.
    assert_eq!(pmx(&[0, 1, 2, 3], &[1, 2, 3, 0], 1..3, |gene| gene), [0, 2, 3, 1]);
}

#[test]
fn order_based_crossover() {
    assert_eq!(
        fill_in_order(&[None, Some(1), None, Some(3), None], &[4, 3, 2, 1, 0], |gene| gene),
        [4, 1, 2, 3, 0]
    );
}

#[test]
fn the_wheel_and_both_kinds_of_fitness() {
    assert_eq!([0.0, 0.24, 0.26, 0.99].map(|spin| roulette(&[1.0, 0.0, 3.0], spin)), [0, 0, 2, 2]);
    assert_eq!(roulette(&[0.0, 0.0], 0.7), 1);
    assert_eq!(fitness(&[2.0, 4.0, 100.0], false), [0.5, 0.25, 0.01]);
    assert_eq!(fitness(&[2.0, 4.0, 100.0], true), [3.0, 2.0, 1.0]);
}

#[test]
fn hill_climbing_takes_the_best_neighbour_unless_it_is_worse() {
    let mut hill = Hill::new(2);
    let bars: Vec<f64> =
        feed(&mut hill, 3, &[10.0, 8.0, 9.0, 12.0, 11.0]).iter().map(|p| p.to_beat).collect();
    assert_eq!(bars, [f64::INFINITY, 10.0, 8.0, 8.0, 8.0]);
    assert_eq!((gauge(&hill, "Current cost"), Search::<Plain>::iterations(&hill)), (8.0, 2));
}

#[test]
fn metropolis_accepts_a_rise_of_t_ln_2_half_the_time() {
    let random = &mut seeded();
    let accepted = (0..10_000).filter(|_| accepts(3.0 * 2.0_f64.ln(), 3.0, random)).count();
    assert!((4850..5150).contains(&accepted));
    assert!(accepts(0.0, 0.0, random) && !accepts(1e-9, 0.0, random));
}

#[test]
fn both_coolings_and_the_calibration() {
    let after = |start, cooling, costs: &[f64]| {
        let mut anneal = Anneal::new(Schedule { start, cooling, chain: 2 });
        feed(&mut anneal, 3, costs);
        (gauge(&anneal, "Temperature"), Search::<Plain>::is_finished(&anneal))
    };
    assert_eq!(after(Some(40.0), Cooling::Linear(Some(10.0)), &[1.0; 5]), (20.0, false));
    assert_eq!(after(Some(40.0), Cooling::Linear(Some(10.0)), &[1.0; 8]), (0.0, true));
    assert_eq!(after(Some(40.0), Cooling::Geometric(0.5), &[1.0; 6]), (5.0, false));
    let (calibrated, _) = after(None, Cooling::Linear(None), &[1.0, 8.0].repeat(250));
    assert!(((-7.0 / calibrated).exp() - 0.6).abs() < 1e-12);
}

#[test]
fn tabu_takes_worse_moves_but_not_tabu_ones_unless_it_aspires() {
    // With two items the move flips between two orders, so the second flip returns to a tabu one.
    let current = |on, aspires, last| {
        let mut tabu = Tabu::new(TabuRules { neighbours: 1, list_size: 5, on, aspires });
        feed(&mut tabu, 2, &[10.0, 12.0, last]);
        gauge(&tabu, "Current cost")
    };
    for on in [TabuOn::Prefix(1), TabuOn::Prefix(usize::MAX), TabuOn::Item] {
        assert_eq!(
            [current(on, true, 11.0), current(on, true, 9.0), current(on, false, 9.0)],
            [12.0, 9.0, 12.0]
        );
    }
}

#[test]
fn the_elite_survive_a_worse_generation() {
    let breeding = Breeding { population: 4, crossover: 1.0, mutation: 0.0, is_ranked: true, elitism: 0.25 };
    let mut genetic = Genetic::new(breeding);
    feed(&mut genetic, 3, &[5.0, 2.0, 7.0, 6.0, 9.0, 9.0, 8.0]);
    assert_eq!(Search::<Plain>::insight(&genetic).population, [2.0, 8.0, 9.0, 9.0]);
}

const COLONY: Colony = Colony { alpha: 2.0, beta: 3.0, rho: 0.5, q: 100.0 };

#[test]
fn trails_fade_and_gain_q_over_cost() {
    let mut ants = Ants::new(COLONY, 2);
    feed(&mut ants, 2, &[50.0, 200.0]);
    assert_eq!(Search::<Plain>::insight(&ants).trails, [0.05, 2.05, 0.55, 0.05]);
    assert!((ants.appeal(0, 1, 0.5) - 2.05 * 2.05 / 8.0).abs() < 1e-12);
}

#[test]
fn a_memetic_ant_lays_trail_for_the_improved_order_only_if_asked() {
    let trails = |learns| {
        let mut memetic = Memetic::new(Box::new(Ants::new(COLONY, 2)), 1, 1, learns);
        // The first ant's 0→1 climbs to 1→0 at half the cost; the second's 1→0 stays.
        feed(&mut memetic, 2, &[50.0, 25.0, 200.0, 300.0]);
        memetic.insight().trails
    };
    assert_eq!(trails(false), [0.05, 2.05, 0.55, 0.05]);
    assert_eq!(trails(true), [0.05, 0.05, 4.55, 0.05]);
}
