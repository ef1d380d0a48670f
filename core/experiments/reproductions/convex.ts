// Chapters 3 to 6 of Kendall's thesis. Every number after the evaluations in a row is the published one.
import { BEST_COST, COST, HEIGHT, type Reproduction, type Row, row, SECONDS } from "./reproduction.ts";

const [ONE, TWO] = ["kendall1", "kendall2"];
/** The length of the linear schedules of tables 5.3 and 5.4, which the other searches were matched to. */
const SHORT = 2000;
/** Of table 6.2. Chapter 5 gives no population. */
const GENETIC = "genetic:population=30";
const SHORT_NOTE = "The thesis gives no count of evaluations here; we use the 2000 of its annealing schedules.";

const linear = (start: number, decrement: number, chain: number): string =>
  `anneal:start=${start}:decrement=${decrement}:chain=${chain}`;
const geometric = (start: number): string => `anneal:cooling=geometric:start=${start}`;

export function memeticGenetic(
  population: number,
  generations: number,
  climbs: number,
  neighbours: number,
): [string, string] {
  return [
    `Genetic ${population} × ${generations}, climbing ${climbs} × ${neighbours}`,
    `memetic-genetic:population=${population}:iterations=${generations}:climbs=${climbs}:neighbours=${neighbours}`,
  ];
}

export function memeticAnt(rounds: number, climbs: number, neighbours: number): [string, string] {
  return [
    `Ants × ${rounds}, climbing ${climbs} × ${neighbours}`,
    `memetic-ant:iterations=${rounds}:climbs=${climbs}:neighbours=${neighbours}`,
  ];
}

/** Each with its published cost on kendall1 and on kendall2. */
const MEMETIC: [[string, string], number, number][] = [
  [memeticAnt(70, 3, 3), 283.07, 1116.65],
  [memeticGenetic(50, 40, 1, 5), 293.65, 994.46],
  [memeticAnt(25, 5, 5), 309.81, 1158.31],
  [memeticGenetic(20, 10, 10, 5), 358.35, 981.95],
  [memeticAnt(13, 17, 3), 389.24, 1157.31],
  [memeticGenetic(50, 40, 5, 1), 397.27, 1178.24],
  [memeticGenetic(20, 20, 5, 5), 407.18, 890.51],
  [memeticAnt(13, 10, 5), 407.32, 1014.83],
  [memeticGenetic(30, 20, 15, 1), 449.73, 1221.18],
  [memeticGenetic(20, 10, 50, 1), 482.31, 1369.72],
  [memeticGenetic(20, 20, 25, 1), 487.09, 1196.74],
];

function antSweep(job: string, variants: string[]): Row[] {
  const betas = [0, 1, 2, 5, 10, 15, 20, 25, 30];
  return variants.flatMap((variant) =>
    betas.map((beta) => row(`${variant}, beta=${beta}`, job, `ant:${variant}:beta=${beta}`, SHORT)),
  );
}

const CACHE_DATA = [
  ["kendall1 with types", ONE, "on"],
  ["kendall1 without types", ONE, "off"],
  ["kendall2", TWO, "on"],
] as const;

export const CONVEX: Reproduction[] = [
  {
    id: "3.1",
    title: "Table 3.1: pairing rectangles",
    note: "The data were not published. Our 50 rectangles also have an optimum of 20000; our 100 are random, so only their ranking compares.",
    measures: [BEST_COST, COST],
    rows: [
      row("50, genetic", "fifty", "pairing-genetic:iterations=100", undefined, 22053, 22149),
      row("50, tabu", "fifty", "pairing-tabu:iterations=5000", undefined, 20024, 20099),
      row("50, annealing", "fifty", "pairing-anneal:decrement=0.001", undefined, 20047, 20089),
      row("100, genetic", "hundred", "pairing-genetic:iterations=100", undefined, 79586, 80356),
      row("100, tabu", "hundred", "pairing-tabu:iterations=5000", undefined, 75269, 75949),
      row("100, annealing", "hundred", "pairing-anneal:decrement=0.001", undefined, 73845, 74003),
    ],
  },
  {
    id: "cache",
    title: "Figures 4.5 and 4.6: the size of the cache",
    note: "Published as graphs only: time falls as the cache grows, and sooner with types. Its fourteen pieces were not published. We run tabu search.",
    measures: [SECONDS, COST],
    rows: CACHE_DATA.flatMap(([label, job, types]) =>
      [0, 100, 1000, 3000, 10_000, 50_000].map((size) =>
        row(`${label}, ${size} entries`, job, `tabu:types=${types}:cache=${size}`, 8000),
      ),
    ),
  },
  {
    id: "re-evaluation",
    title: "Figure 4.7: re-evaluation",
    note: "Published as a graph only: time rises with the chance, and cost shows no trend but is high at zero. We run tabu search on kendall2.",
    measures: [SECONDS, COST],
    rows: Array.from({ length: 11 }, (_, tenths) =>
      row(`Chance ${tenths / 10}`, TWO, `tabu:re-evaluation=${tenths / 10}`, 8000),
    ),
  },
  {
    id: "5.1",
    title: "Table 5.1: Random against NextDoor",
    note: "On kendall1. The thesis names no schedule; we use that of table 5.3.",
    measures: [COST, HEIGHT],
    rows: [
      row("Random", ONE, `${linear(40, 1, 50)}:move=random`, undefined, 655.21, 188.1),
      row("NextDoor", ONE, `${linear(40, 1, 50)}:move=next-door`, undefined, 772.76, 193),
    ],
  },
  {
    id: "5.2",
    title: "Table 5.2: annealing against hill climbing",
    note: "On kendall2.",
    measures: [COST, HEIGHT],
    rows: [
      row("Annealing", TWO, `${linear(990, 15, 250)}:move=random`, undefined, 1385.06, 30312.4),
      row("Hill climbing", TWO, "hill:move=random", 16_750, 1489.74, 31605.6),
    ],
  },
  {
    id: "5.3",
    title: "Table 5.3: moves, costs and cooling on kendall1",
    note: "Where the cost is the height, only the height was published.",
    measures: [COST, HEIGHT],
    rows: [
      row("Random, linear", ONE, `${linear(40, 1, 50)}:move=random`, undefined, 643.95, 188.4),
      row(
        "Random, linear, by height",
        ONE,
        `${linear(40, 1, 50)}:move=random:cost=height`,
        undefined,
        undefined,
        191.6,
      ),
      row("Random, geometric", ONE, `${geometric(40)}:move=random`, undefined, 705.7, 189.2),
      row("Random, hill climbing", ONE, "hill:move=random", SHORT, 752.64, 196.4),
      row("Collect, linear", ONE, `${linear(40, 1, 50)}:move=collect`, undefined, 397.01, 170.8),
      row(
        "Collect, linear, by height",
        ONE,
        `${linear(40, 1, 50)}:move=collect:cost=height`,
        undefined,
        undefined,
        169.07,
      ),
      row("Collect, geometric", ONE, `${geometric(40)}:move=collect`, undefined, 390.05, 168.13),
      row("Collect, hill climbing", ONE, "hill:move=collect", SHORT, 457.93, 173.07),
    ],
  },
  {
    id: "5.4",
    title: "Table 5.4: costs and cooling on kendall2",
    note: "Where the cost is the height, only the height was published.",
    measures: [COST, HEIGHT],
    rows: [
      row("Linear", TWO, `${linear(1000, 25, 50)}:move=random`, undefined, 1661.77, 33052.2),
      row("Linear, by height", TWO, `${linear(1000, 25, 50)}:move=random:cost=height`, undefined, undefined, 31799.2),
      row("Geometric", TWO, `${geometric(1000)}:move=random`, undefined, 1520.58, 30999.6),
      row("Hill climbing", TWO, "hill:move=random", SHORT, 1683.53, 33532.8),
    ],
  },
  {
    id: "5.5",
    title: "Table 5.5: the length of the tabu list",
    note: SHORT_NOTE,
    measures: [COST, HEIGHT],
    rows: (
      [
        [ONE, 0, 368.03, 171.4],
        [ONE, 25, 342.69, 169],
        [ONE, 50, 323.77, 165.8],
        [ONE, 75, 386.68, 172.2],
        [ONE, 100, 386.91, 171],
        [TWO, 0, 1089.89, 28228.5],
        [TWO, 25, 1101.31, 28362.6],
        [TWO, 50, 1006.75, 27566.4],
        [TWO, 75, 1066.3, 28142.4],
        [TWO, 100, 1200.09, 28856.4],
      ] as const
    ).map(([job, list, cost, height]) => row(`${job}, list ${list}`, job, `tabu:list=${list}`, SHORT, cost, height)),
  },
  {
    id: "5.6",
    title: "Table 5.6: the genetic algorithm",
    note: SHORT_NOTE,
    measures: [COST, HEIGHT],
    rows: (
      [
        [ONE, "fitness=raw:strength=heavy", 684.41, 192.6],
        [ONE, "fitness=raw:strength=light", 700.1, 190.4],
        [ONE, "fitness=linear:strength=heavy", 610.43, 185.2],
        [ONE, "fitness=linear:strength=light", 516.41, 179],
        [TWO, "crossover=0:mutation=1:strength=heavy", 1655.78, 32972.4],
        [TWO, "fitness=raw:strength=heavy", 1727.51, 32695.5],
        [TWO, "fitness=raw:strength=light", 1607.38, 32799.3],
        [TWO, "fitness=linear:strength=heavy", 1528.06, 31353],
        [TWO, "fitness=linear:strength=light", 1377.99, 30478.5],
      ] as const
    ).map(([job, settings, cost, height]) =>
      row(`${job}, ${settings.replaceAll(":", ", ")}`, job, `${GENETIC}:${settings}`, SHORT, cost, height),
    ),
  },
  {
    id: "5.7",
    title: "Table 5.7: summary of chapter 5",
    note: `${SHORT_NOTE} Its genetic figure for kendall2 is that of heavy mutation in table 5.6.`,
    measures: [COST],
    rows: [
      row("kendall1, tabu", ONE, "tabu", SHORT, 323.77),
      row("kendall1, annealing", ONE, linear(40, 1, 50), undefined, 397.01),
      row("kendall1, hill climbing", ONE, "hill", SHORT, 457.93),
      row("kendall1, genetic", ONE, GENETIC, SHORT, 516.41),
      row("kendall2, tabu", TWO, "tabu", SHORT, 1006.75),
      row("kendall2, annealing", TWO, `${linear(1000, 25, 50)}:move=random`, undefined, 1661.77),
      row("kendall2, hill climbing", TWO, "hill:move=random", SHORT, 1683.53),
      row("kendall2, genetic", TWO, `${GENETIC}:strength=heavy`, SHORT, 1528.06),
    ],
  },
  {
    id: "ants-1",
    title: "Figures 6.1 and 6.2: ant parameters on kendall1",
    note: "Published as graphs only: worst at beta 0, best near beta 20 and rho 0.5, and never below 600 with alpha 5. We run 2000 evaluations.",
    measures: [COST],
    rows: antSweep(ONE, ["rho=0.1", "rho=0.5", "rho=0.9", "alpha=5"]),
  },
  {
    id: "ants-2",
    title: "Figures 6.3 and 6.4: ant parameters on kendall2",
    note: "Published as graphs only: rho makes little difference, beta is best near 20, and alpha 5 is worse. We run 2000 evaluations.",
    measures: [COST],
    rows: antSweep(TWO, ["rho=0.1", "rho=0.5", "alpha=5"]),
  },
  {
    id: "6.1",
    title: "Tables 6.1 and 6.2: five searches at equal time",
    note: "The costs are table 6.1, and the settings table 6.2. It names no move, so we use the random swap.",
    measures: [COST],
    rows: [
      row("kendall1, tabu", ONE, "tabu:iterations=400:list=100", undefined, 326.97),
      row("kendall1, ants", ONE, "ant:iterations=615", undefined, 371.67),
      row("kendall1, annealing", ONE, `${linear(200, 0.5, 66)}:move=random`, undefined, 513.33),
      row("kendall1, hill climbing", ONE, "hill:iterations=8000:move=random", undefined, 506.47),
      row("kendall1, genetic", ONE, `${GENETIC}:iterations=640`, undefined, 615.57),
      row("kendall2, tabu", TWO, "tabu:iterations=400:list=100", undefined, 1056.96),
      row("kendall2, ants", TWO, "ant:iterations=615", undefined, 1188.6),
      row("kendall2, annealing", TWO, `${linear(1000, 10, 80)}:move=random`, undefined, 1269.63),
      row("kendall2, hill climbing", TWO, "hill:iterations=400:neighbours=20:move=random", undefined, 1364.77),
      row("kendall2, genetic", TWO, `${GENETIC}:iterations=640`, undefined, 1412.82),
    ],
  },
  ...[ONE, TWO].map((job, index) => ({
    id: `6.${3 + index}`,
    title: `Table 6.${3 + index}: memetic algorithms on ${job}`,
    note: "A label gives the population × generations, or the rounds of ants, then the climbing's moves × neighbours.",
    measures: [COST],
    rows: MEMETIC.map(([[label, algorithm], ...costs]) => row(label, job, algorithm, undefined, costs[index])),
  })),
];
