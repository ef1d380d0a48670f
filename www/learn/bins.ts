// The jobs of the lessons on searches. The parts are convex, since convex rows sees only their hulls.
import { pointsOf } from "../../core/points.ts";
import type { BinParts, SmallPart } from "./small-job.ts";

function part(flat: number[], copies = 1): SmallPart {
  return { outline: pointsOf(flat), copies };
}

/** Chosen because its orders have flat steps of height, and several local optima of cost. */
export const SEVEN_PARTS: BinParts = {
  width: 11,
  parts: [
    part([0, 0, 6, 0, 6, 5, 0, 5]),
    part([0, 0, 7, 0, 5, 5, 0, 5]),
    part([2, 0, 6, 0, 6, 5, 0, 5]),
    part([0, 0, 5, 0, 5, 5, 0, 5]),
    part([0, 0, 4, 0, 0, 5]),
    part([0, 7, 4, 0, 6, 0, 6, 7]),
    part([0, 0, 3, 0, 3, 6, 0, 6]),
  ],
};

/** With copies, for the Collect move and for the cache. */
export const PAIRED_PARTS: BinParts = {
  width: 11,
  parts: [part([0, 0, 5, 0, 5, 6, 0, 6], 2), part([0, 0, 3, 0, 5, 5, 2, 5], 3), part([0, 0, 4, 0, 0, 6])],
};
