import { CONVEX } from "./convex.ts";
import { NON_CONVEX } from "./non-convex.ts";
import { BEST_COST, COST, type Reproduction, row } from "./reproduction.ts";

/** The factor, the chain's length, and the published least and mean area. */
const SCHEDULES = [
  [0.9, 1000, 2834, 3148],
  [0.95, 1000, 2609, 2899],
  [0.99, 1000, 2530, 2700],
  [0.9, 10_000, 2586, 2706],
  [0.95, 10_000, 2522, 2680],
  [0.99, 10_000, 2481, 2560],
] as const;

const COOLING: Reproduction = {
  id: "cooling",
  title: "Marques et al., table 1: slower cooling packs tighter",
  note: "Their pieces and weights were not published, so only the trend compares: their mean area falls 19% from the quickest schedule to the slowest. Our 16 L-shapes cover 1024.",
  measures: [
    { ...COST, name: "Mean area", isTrendOnly: true },
    { ...BEST_COST, name: "Least area", isTrendOnly: true },
  ],
  rows: [
    row("Greedy", "l-shapes", "compact:start=0:chain=1000", undefined),
    ...SCHEDULES.map(([factor, chain, least, mean]) =>
      row(
        `Factor ${factor}, chains of ${chain}`,
        "l-shapes",
        `compact:factor=${factor}:chain=${chain}`,
        undefined,
        mean,
        least,
      ),
    ),
  ],
};

export const REPRODUCTIONS: Reproduction[] = [...CONVEX, ...NON_CONVEX, COOLING];
