// What hill climbing, annealing and tabu search all show beside their decisions: two layouts, and the cost so far.
import type { Mark } from "../../canvas/marks.ts";

import { Chart } from "../figures/charts.ts";
import type { Area } from "../figures/figure.ts";
import { type NamedOrder, namedPackings } from "../figures/packing.ts";
import type { Bin } from "../small-job.ts";

export interface Walk {
  current: number[];
  /** The order that it is compared with. */
  other: NamedOrder;
  /** The current cost at every step, of which those up to `index` are shown. */
  costs: number[];
  index: number;
}

/** Fills the right of a wide figure, or the last 140 units of an upright one. */
export function walkPanels(bin: Bin, isWide: boolean, { current, other, costs, index }: Walk): Mark[] {
  const bins: Area = isWide ? [490, 0, 370, 300] : [0, 262, 176, 138];
  const chart = new Chart(isWide ? [490, 320, 370, 160] : [184, 262, 156, 138], {
    title: "Current cost",
    along: "steps",
    last: costs.length - 1,
    most: Math.max(...costs),
  });
  return [
    ...namedPackings(bin, bins, [{ order: current, name: isWide ? "Current" : "Now" }, other]),
    ...chart.frame(),
    ...chart.curve(costs.slice(0, index + 1), "accent"),
  ];
}
