// Names for what the lessons' diagrams show, so that nothing in the text has to be guessed.
import { interiorPoint, type NfpShape } from "#full-engine";
import { pointsOf } from "../../core/points.ts";
import { label, type Mark } from "../canvas/marks.ts";
import { between, boxAround, ORIGIN, type Rings } from "../canvas/points.ts";
import type { Point } from "../canvas/viewport.ts";
import type { Colour } from "../ui/theme.ts";

const SIZE = 14;

export function nameAt(at: Point, name: string, tone: Colour, offset: Point = ORIGIN, align?: "start" | "end"): Mark {
  return { ...label(at, name, tone, offset), size: SIZE, align } as Mark;
}

export function nameInside(rings: Rings, name: string, tone: Colour): Mark {
  return nameAt(interiorPoint(rings), name, tone);
}

export function nameAbove(points: Point[], name: string, tone: Colour): Mark {
  const [x0, , x1, y1] = boxAround(points);
  return nameAt({ x: (x0 + x1) / 2, y: y1 }, name, tone, { x: 0, y: -12 });
}

export function nameBelow(points: Point[], name: string, tone: Colour): Mark {
  const [x0, y0, x1] = boxAround(points);
  return nameAt({ x: (x0 + x1) / 2, y: y0 }, name, tone, { x: 0, y: 13 });
}

/** To the right of a dot. */
export function nameBeside(at: Point, name: string, tone: Colour): Mark {
  return nameAt(at, name, tone, { x: 14, y: 0 }, "start");
}

export function referenceName(at: Point): Mark {
  return nameAt(at, "reference point", "text", { x: -14, y: 0 }, "end");
}

/** Names the outer loop, and whatever else it has. */
export function nfpNames({ loops, segments, points }: NfpShape, name = "NFP", tone: Colour = "nfp"): Mark[] {
  const [outer, ...inner] = loops.map(pointsOf);
  const middles = segments
    .slice(0, 1)
    .map(pointsOf)
    .map(([from = ORIGIN, to = ORIGIN]) => between(from, to, 0.5));
  return [
    ...(outer ? [nameBelow(outer, name, tone)] : []),
    ...inner.slice(0, 1).map((ring) => nameBelow(ring, "inner loop", tone)),
    ...middles.map((at) => nameBeside(at, "segment", tone)),
    ...pointsOf(points)
      .slice(0, 1)
      .map((at) => nameBeside(at, "point", tone)),
  ];
}

/** The two parts of a pair, each where it lies. */
export function partNames(fixed: Rings, moving: Rings): Mark[] {
  return [nameInside(fixed, "fixed part", "fixed"), nameAbove(moving.flat(), "moving part", "orbiting")];
}
