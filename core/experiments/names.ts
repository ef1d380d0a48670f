// What contestants are called on the page and in printed tables.

const TITLES = new Map(
  Object.entries({
    separate: "Overlap search",
    "bottom-left": "Bottom-left",
    hill: "Hill climbing",
    anneal: "Annealing",
    tabu: "Tabu search",
    genetic: "Genetic algorithm",
    ant: "Ant system",
    "memetic-genetic": "Memetic genetic",
    "memetic-ant": "Memetic ants",
    random: "Random orders",
    compact: "Compaction",
    "pairing-anneal": "Pairing by annealing",
    "pairing-tabu": "Pairing by tabu search",
    "pairing-genetic": "Pairing by genetic algorithm",
    guillotine: "Guillotine search",
  }),
);

/** A script goes by its own name. */
export function titleOf(algorithm: string): string {
  return TITLES.get(algorithm) ?? algorithm;
}
