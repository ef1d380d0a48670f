// What a diagram is made of. The same marks go to the canvas and to a saved SVG.
import type { NfpShape } from "#engine";
import { pointsOf } from "../../core/points.ts";
import type { Colour } from "../ui/theme.ts";
import { length, minus, plus, type Rings, times } from "./points.ts";
import type { Box, Point } from "./viewport.ts";

/** Widths, radii and offsets are in CSS pixels. */
export interface Style {
  tone: Colour;
  /** Opacity of the fill; none by default. */
  fill?: number;
  width?: number;
  opacity?: number;
  isDashed?: boolean;
}

export interface Lettering {
  /** In CSS pixels. */
  size?: number;
  align?: "start" | "end";
  /** Without the halo that sets it off from the lines behind it. */
  isBare?: boolean;
}

export type Mark =
  | ({ kind: "path"; lines: Rings; isClosed: boolean } & Style)
  | ({ kind: "dots"; points: Point[]; radius: number } & Style)
  | ({ kind: "text"; at: Point; text: string; tone: Colour; offset: Point } & Lettering)
  | { kind: "image"; image: HTMLCanvasElement; box: Box };

type Options = Omit<Style, "tone">;

export function shape(rings: Rings, tone: Colour, options: Options = {}): Mark {
  return { kind: "path", lines: rings, isClosed: true, tone, fill: 0.22, width: 2, ...options };
}

export function ghost(rings: Rings, tone: Colour): Mark {
  return shape(rings, tone, { fill: 0, width: 1.5, isDashed: true, opacity: 0.75 });
}

export function lines(polylines: Rings, tone: Colour, options: Options = {}): Mark {
  return { kind: "path", lines: polylines, isClosed: false, tone, width: 3, ...options };
}

export function dots(points: Point[], tone: Colour, radius = 5, options: Options = {}): Mark {
  return { kind: "dots", points, radius, tone, fill: 1, width: 0, ...options };
}

export function label(at: Point, text: string, tone: Colour, offset: Point = { x: 0, y: -18 }): Mark {
  return { kind: "text", at, text, tone, offset };
}

/** `pixel` is the size of a CSS pixel in world units. */
export function arrow(from: Point, to: Point, tone: Colour, pixel: number, options: Options = {}): Mark {
  const run = minus(to, from);
  const back = times(run, -Math.min(11 * pixel, length(run) / 2) / (length(run) || 1));
  const barb = (side: number): Point => plus(plus(to, back), { x: -back.y * side, y: back.x * side });
  return lines(
    [
      [from, to],
      [barb(0.5), to, barb(-0.5)],
    ],
    tone,
    options,
  );
}

export function nfpMarks(nfp: NfpShape, tone: Colour = "nfp", options: Options = {}): Mark[] {
  return [
    shape(nfp.loops.map(pointsOf), tone, { fill: 0.1, width: 3, ...options }),
    lines(nfp.segments.map(pointsOf), tone, { width: 4, opacity: options.opacity }),
    dots(pointsOf(nfp.points), tone, 6, { opacity: options.opacity }),
  ];
}

export function gridMarks([x0, y0, x1, y1]: Box, step: number): Mark {
  const ticks = (low: number, high: number): number[] =>
    Array.from(
      { length: Math.floor(high / step) - Math.ceil(low / step) + 1 },
      (_, i) => (Math.ceil(low / step) + i) * step,
    );
  const rules = [
    ...ticks(x0, x1).map((x) => pointsOf([x, y0, x, y1])),
    ...ticks(y0, y1).map((y) => pointsOf([x0, y, x1, y])),
  ];
  return lines(rules, "line", { width: 1, opacity: 0.6 });
}
