// The lessons' pairs. The orbiting part's reference point is its origin, and lies inside it,
// so that the NFP stands clear of the fixed part.
import type { NfpShape } from "#full-engine";
import { counted } from "../../core/format.ts";
import { pointsOf } from "../../core/points.ts";
import { boxAround, cornersOf, minus, ORIGIN, plus, type Rings, ringsOf } from "../canvas/points.ts";
import type { Box, Point } from "../canvas/viewport.ts";

export interface Shapes {
  fixed: Rings;
  orbiting: Rings;
  /** The fixed polygon is a container. */
  isInside?: boolean;
}

const SQUARE = ringsOf([-2, -2, 2, -2, 2, 2, -2, 2]);

export const BAY: Shapes = {
  fixed: ringsOf([0, 0, 13, 0, 14, 6, 11, 7, 9, 2, 4, 3, 3, 7, -1, 5]),
  orbiting: ringsOf([-1, -1, 3, 0, 1, 1, 0, 3]),
};

export const CONVEX: Shapes = {
  fixed: ringsOf([0, 0, 6, 1, 7, 4, 3, 7, -1, 4]),
  orbiting: ringsOf([-2, 0, 2, -1, 0, 3]),
};

export const MOUTH: Shapes = {
  fixed: ringsOf([0, 0, 14, 0, 14, 12, 8, 12, 8, 10, 12, 9, 11, 2, 3, 2, 2, 9, 6, 10, 6, 12, 0, 12]),
  orbiting: SQUARE,
};

export const HOLE: Shapes = {
  fixed: ringsOf([0, 0, 15, 0, 15, 11, 0, 11], [2, 2, 12, 2, 13, 7, 8, 9, 2, 8]),
  orbiting: ringsOf([-1, -1, 3, -1, 0, 2]),
};

export const SLOT: Shapes = { fixed: ringsOf([0, 0, 14, 0, 14, 9, 9, 9, 9, 2, 5, 2, 5, 9, 0, 9]), orbiting: SQUARE };

export const DOVETAIL: Shapes = {
  fixed: ringsOf([0, 0, 14, 0, 14, 7, 8, 7, 10, 3, 4, 3, 6, 7, 0, 7]),
  orbiting: ringsOf([-3, -2, 3, -2, 1, 2, 4, 2, 4, 4, -4, 4, -4, 2, -1, 2]),
};

export const COMBS: Shapes = {
  fixed: ringsOf([0, 0, 10, 0, 10, 5, 8, 5, 8, 2, 6, 2, 6, 5, 4, 5, 4, 2, 2, 2, 2, 5, 0, 5]),
  orbiting: ringsOf([-3, -4, -1, -4, -1, -1, 1, -1, 1, -4, 3, -4, 3, 1, -3, 1]),
};

export const ROOM: Shapes = {
  fixed: ringsOf([0, 0, 18, 0, 18, 10, 11, 10, 9, 5, 7, 11, 0, 9]),
  orbiting: BAY.orbiting,
  isInside: true,
};

/** Holds the orbiting part wherever it touches the fixed one. */
export function orbitExtent({ fixed, orbiting, isInside }: Shapes): Box {
  const [x0, y0, x1, y1] = boxAround([...orbiting.flat(), ORIGIN]);
  const size = { x: x1 - x0, y: y1 - y0 };
  const corners = cornersOf(boxAround(fixed.flat()));
  return boxAround(isInside ? corners : corners.flatMap((corner) => [plus(corner, size), minus(corner, size)]));
}

export function cornersOfNfp({ loops, segments, points }: NfpShape): Point[] {
  return [...loops, ...segments, points].flatMap(pointsOf);
}

export function summaryOf({ loops, segments, points }: NfpShape): string {
  const fits = [counted(segments.length, "exact-fit segment"), counted(points.length / 2, "exact-fit point")];
  return [counted(loops.length, "loop"), ...fits.filter((fit) => !fit.startsWith("0"))].join(" and ");
}
