// Chapter 8 of Kendall's thesis. The figures in the lists are the published ones.
import { mean } from "simple-statistics";
import { memeticAnt, memeticGenetic } from "./convex.ts";
import {
  COST,
  COST_DEVIATION,
  HEIGHT,
  type Measure,
  type Reproduction,
  type Row,
  row,
  SECONDS,
} from "./reproduction.ts";

const EXACT = ":placement=non-convex";
const APPROXIMATE = `${EXACT}:nfp=approximate`;
const PARTIAL = ":partial=on";

const tabu = (iterations: number, list: number, neighbours: number): [string, string] => [
  `Tabu ${iterations} × ${neighbours}, list ${list}`,
  `tabu:iterations=${iterations}:list=${list}:neighbours=${neighbours}`,
];
const hill = (iterations: number, neighbours: number): [string, string] => [
  `Hill climbing ${iterations} × ${neighbours}`,
  `hill:move=random:iterations=${iterations}:neighbours=${neighbours}`,
];
const anneal = (start: number, decrement: number, chain: number): [string, string] => [
  `Annealing from ${start} by ${decrement}, chains of ${chain}`,
  `anneal:move=random:start=${start}:decrement=${decrement}:chain=${chain}`,
];
const ANTS: [string, string] = ["Ants × 12", "ant:iterations=12"];
const GENETIC: [string, string] = ["Genetic 18 × 30", "genetic:population=18:iterations=30"];

function shortRuns(id: string, job: string, rows: [[string, string], number, number, number][]): Reproduction {
  return {
    id,
    title: `Table ${id}: non-convex placement on ${job}`,
    note: "About 300 evaluations each, with the published settings.",
    measures: [COST, HEIGHT, COST_DEVIATION],
    rows: rows.map(([[label, algorithm], ...published]) => row(label, job, algorithm + EXACT, undefined, ...published)),
  };
}

/** The settings of §8.4.1 and §8.4.2. Partial evaluation is on where a search allows it. */
const SEARCHES: Record<string, string> = {
  HC: `hill:move=random${APPROXIMATE}${PARTIAL}`,
  GA: `genetic:population=20${APPROXIMATE}`,
  TS: `tabu${APPROXIMATE}${PARTIAL}`,
  "MA (GA)": `memetic-genetic:population=10:climbs=7:neighbours=5${APPROXIMATE}${PARTIAL}`,
  AA: `ant${APPROXIMATE}`,
  "MA (AA)": `memetic-ant:climbs=7:neighbours=5${APPROXIMATE}${PARTIAL}`,
};

/** A figure for each search, in the order of `SEARCHES` and then annealing. */
function hopperRows(figures: Record<string, (number | undefined)[]>, evaluations: number, annealing?: string): Row[] {
  const searches = [...Object.entries(SEARCHES), ["SA", annealing + APPROXIMATE] as const];
  return Object.entries(figures).flatMap(([job, costs]) =>
    searches.flatMap(([name, algorithm], index) =>
      costs[index] === undefined ? [] : [row(`${job}, ${name}`, job, algorithm, evaluations, costs[index])],
    ),
  );
}

const BEST_OVER_OPTIMUM: Measure = {
  name: "Best, % over the optimum",
  isTrendOnly: true,
  of(runs, cases) {
    const best = (job: string): number => {
      const lengths = runs
        .filter((_, index) => cases[index]?.job === job)
        .flat()
        .map(({ length }) => length);
      return 100 * (Math.min(...lengths) / (/hopper[123]/.test(job) ? 20 : 15) - 1);
    };
    return Math.round(10 * mean([...new Set(cases.map(({ job }) => job))].map(best))) / 10;
  },
};

function bestFound(id: string, figures: Record<string, number>): Reproduction {
  const cases = (job: string): Row["cases"] =>
    Object.values(SEARCHES)
      .slice(0, 4)
      .map((algorithm) => ({ job, algorithm, evaluations: 7000 }));
  return {
    id,
    title: `Table ${id}: the best heights found`,
    note: "Ours is the best of all runs of the four searches of §8.4.1. (R) allows quarter turns.",
    measures: [BEST_OVER_OPTIMUM],
    rows: Object.entries(figures).map(([job, figure]) => ({ label: job, cases: cases(job), published: [figure] })),
  };
}

/** Each method with its figures for the two categories, without fill and then with. */
const HOPPER_AND_TURTON: [string, string, number, number[]][] = [
  ["one random order", "random", 1, [25, 39, 14, 20]],
  ["decreasing height", "bottom-left:order=length", 1e9, [17, 68, 11, 42]],
  ["decreasing width", "bottom-left:order=width", 1e9, [18, 31, 11, 12]],
  ["genetic", "genetic:population=30:cost=height", 2000, [6, 10, 4, 7]],
  ["naive evolution", "genetic:population=30:crossover=0:mutation=1:cost=height", 2000, [6, 8, 5, 7]],
  ["annealing", "anneal:move=random:cost=height", 2000, [4, 7, 4, 6]],
  ["hill climbing", "hill:move=random:cost=height", 2000, [9, 18, 7, 10]],
  ["random search", "random:cost=height", 2000, [6, 14, 5, 8]],
];

function bottomLeftRows(fills: boolean, category: number): Row[] {
  return HOPPER_AND_TURTON.map(([name, method, evaluations, figures]) => {
    const rule = method.startsWith("bottom-left")
      ? `fill=${fills ? "on" : "off"}`
      : `placement=bottom-left${fills ? "-fill" : ""}`;
    return {
      label: `Category ${category}, ${fills ? "BLF" : "BL"}, ${name}`,
      cases: [2, 1, 0].map((back) => ({
        job: `hopper${3 * category - back}`,
        algorithm: `${method}:${rule}`,
        evaluations,
      })),
      published: [figures[(fills ? 1 : -1) + category]],
    };
  });
}

const NO_ANTS = undefined;
const TIMED_NOTE =
  "The thesis ran for 300 s. We give every search the evaluations of its annealing schedule, which was made to last that long.";

export const NON_CONVEX: Reproduction[] = [
  shortRuns("8.2", "kendall1", [
    [memeticGenetic(6, 8, 2, 4), 129.77, 156, 22.39],
    [anneal(40, 4, 30), 129.87, 156.5, 36.44],
    [tabu(30, 20, 10), 132.09, 157, 57.5],
    [hill(30, 10), 134.78, 157, 71.71],
    [memeticGenetic(10, 10, 3, 1), 147.24, 158, 41.04],
    [anneal(200, 20, 30), 156.83, 158, 51.03],
    [tabu(30, 10, 10), 168.8, 158.8, 52.31],
    [hill(300, 1), 171.49, 160.2, 44.84],
    [ANTS, 174.54, 159.6, 72.15],
    [anneal(60, 4, 20), 179.02, 159.4, 73.61],
    [memeticAnt(6, 4, 1), 185.54, 162.4, 59.75],
    [GENETIC, 191.8, 160.6, 81.16],
  ]),
  shortRuns("8.3", "kendall2", [
    [memeticGenetic(6, 8, 2, 4), 857.8, 26663, 146.27],
    [tabu(30, 20, 10), 871.67, 26867.63, 197.9],
    [memeticGenetic(10, 10, 3, 1), 872.03, 26987.12, 129.9],
    [memeticAnt(6, 4, 1), 925.12, 27185.91, 136.49],
    [ANTS, 933.15, 27268.53, 128.75],
    [anneal(2000, 200, 30), 944.15, 27367.3, 99.07],
    [tabu(30, 10, 10), 964.77, 27533.27, 152.52],
    [hill(30, 10), 994.82, 26874.97, 152.34],
    [anneal(1000, 100, 30), 1000.79, 27675.3, 170.94],
    [anneal(1000, 200, 60), 1003.5, 27740.35, 113.76],
    [GENETIC, 1026.82, 27935.78, 190.51],
    [hill(300, 1), 1030.82, 27896.1, 221.15],
  ]),
  {
    id: "8.4",
    title: "Table 8.4: the approximate NFP, and partial evaluation",
    note: "Tabu search on hopper1. The published times are from the author's own computer.",
    measures: [COST, SECONDS],
    rows: [
      row("Exact, complete", "hopper1", tabu(30, 10, 10)[1] + EXACT, undefined, 128.52, 2495),
      row("Exact, partial", "hopper1", tabu(30, 10, 10)[1] + EXACT + PARTIAL, undefined, 131.1, 1872),
      row("Approximate, complete", "hopper1", tabu(30, 10, 10)[1] + APPROXIMATE, undefined, 178.9, 614),
      row("Approximate, partial", "hopper1", tabu(30, 10, 10)[1] + APPROXIMATE + PARTIAL, undefined, 180.75, 475),
    ],
  },
  {
    id: "8.5",
    title: "Table 8.5: spending the time saved",
    note: "Tabu search on hopper1. The published times are from the author's own computer.",
    measures: [COST, SECONDS],
    rows: [
      row("Exact, 30 × 10", "hopper1", tabu(30, 10, 10)[1] + EXACT, undefined, 128.52, 2495),
      row(
        "Approximate and partial, 30 × 10",
        "hopper1",
        tabu(30, 10, 10)[1] + APPROXIMATE + PARTIAL,
        undefined,
        180.75,
        475,
      ),
      row(
        "Approximate and partial, 60 × 10",
        "hopper1",
        tabu(60, 10, 10)[1] + APPROXIMATE + PARTIAL,
        undefined,
        110.83,
        970,
      ),
      row(
        "Approximate and partial, 75 × 20",
        "hopper1",
        tabu(75, 30, 20)[1] + APPROXIMATE + PARTIAL,
        undefined,
        105.32,
        2287,
      ),
    ],
  },
  {
    id: "8.8",
    title: "Table 8.8: Hopper and Turton's category 1",
    note: "7000 evaluations. (R) allows quarter turns.",
    measures: [COST],
    rows: hopperRows(
      {
        hopper1: [82.64, 111.83, 64.1, 47.53],
        "hopper1 (R)": [141.83, 188.87, 127.98, 123.27],
        hopper2: [143.98, 156.71, 125.06, 112.07],
        "hopper2 (R)": [136.42, 134.09, 128.03, 115.2],
        hopper3: [153.57, 152.45, 99.18, 97.93],
        "hopper3 (R)": [160.39, 193.87, 122.65, 116.58],
      },
      7000,
    ),
  },
  {
    id: "8.9",
    title: "Table 8.9: Hopper and Turton's category 2",
    note: "7000 evaluations. (R) allows quarter turns. The thesis labels hopper4's two memetic rows as EH005.",
    measures: [COST],
    rows: hopperRows(
      {
        hopper4: [277.78, 261.53, 221.44, 220.76],
        "hopper4 (R)": [277.78, 268.76, 244.91, 174],
        hopper5: [180.22, 221.28, 129.58, 149.9],
        "hopper5 (R)": [240.27, 185.6, 166.28, 196.58],
        hopper6: [274.44, 130.89, 83.36, 63.45],
        "hopper6 (R)": [222.03, 240.92, 194.16, 180.01],
      },
      7000,
    ),
  },
  {
    id: "8.10a",
    title: "Table 8.10: category 1 at equal time",
    note: TIMED_NOTE,
    measures: [COST],
    rows: hopperRows(
      {
        hopper1: [108.72, 121.73, 77.81, 68.26, 140.92, 106.32, 111.63],
        "hopper1 (R)": [171.95, 165.11, 158.54, 143.11, NO_ANTS, 146.69, 167.21],
        hopper2: [192.56, 179.64, 171.75, 166.46, 263.55, 271.4, 388.13],
        "hopper2 (R)": [202.85, 216.64, 184.08, 188.47, NO_ANTS, 215.32, 255.36],
        hopper3: [179.45, 131.89, 108.14, 106.44, 161.89, 172.11, 154.65],
        "hopper3 (R)": [177.11, 218.06, 166.28, 160.01, NO_ANTS, 159.26, 218.55],
      },
      12_500,
      anneal(500, 20, 500)[1],
    ),
  },
  {
    id: "8.10b",
    title: "Table 8.10, the second so numbered: category 2 at equal time",
    note: TIMED_NOTE,
    measures: [COST],
    rows: hopperRows(
      {
        hopper4: [311.44, 276.42, 215.38, 236.44, 389.6, 323.48, 305.07],
        "hopper4 (R)": [413.4, 449.89, 194.16, 222.03, NO_ANTS, 373.19, 571.42],
        hopper5: [377.04, 264.11, 161.04, 143.88, 314.74, 283.74, 278.29],
        "hopper5 (R)": [377.04, 376.44, 244.37, 219.03, NO_ANTS, 379.7, 554.22],
        hopper6: [261.9, 255.92, 108.31, 123.05, 352.63, 206.73, 281.92],
        "hopper6 (R)": [381.28, 460.12, 196.72, 243.07, NO_ANTS, 342.36, 535.06],
      },
      6000,
      anneal(600, 25, 250)[1],
    ),
  },
  {
    id: "8.11",
    title: "Table 8.11: Hopper and Turton's bottom-left results",
    note: "The mean over a category's three problems. The thesis quotes these without their settings; we use ours, 2000 evaluations and no turns.",
    measures: [BEST_OVER_OPTIMUM],
    rows: [1, 2].flatMap((category) => [false, true].flatMap((fills) => bottomLeftRows(fills, category))),
  },
  bestFound("8.12", { hopper1: 0, hopper2: 10, hopper3: 0, "hopper1 (R)": 5, "hopper2 (R)": 5, "hopper3 (R)": 10 }),
  bestFound("8.13", { hopper4: 13, hopper5: 7, hopper6: 7, "hopper4 (R)": 13, "hopper5 (R)": 13, "hopper6 (R)": 13 }),
];
