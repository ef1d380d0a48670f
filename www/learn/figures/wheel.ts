// A roulette wheel. Spins go clockwise from the top, as shares of a turn.
import { arrow, dots, type Mark, shape } from "../../canvas/marks.ts";
import type { Point } from "../../canvas/viewport.ts";
import type { Colour } from "../../ui/theme.ts";
import { text } from "./figure.ts";

/** Narrower slices have no room for a name. */
const NAMED_SHARE = 0.04;

export interface Slice {
  share: number;
  name: string;
  tone: Colour;
}

export function onCircle(centre: Point, radius: number, turns: number): Point {
  const angle = 2 * Math.PI * turns;
  return { x: centre.x + radius * Math.sin(angle), y: centre.y - radius * Math.cos(angle) };
}

export function arc(centre: Point, radius: number, from = 0, share = 1): Point[] {
  const steps = Math.ceil(48 * share) || 1;
  return Array.from({ length: steps + 1 }, (_, step) => onCircle(centre, radius, from + (share * step) / steps));
}

export function wheel(centre: Point, radius: number, slices: Slice[], spins: number[]): Mark[] {
  let end = 0;
  const marks = slices.flatMap(({ share, name, tone }) => {
    end += share;
    const { x, y } = onCircle(centre, 0.78 * radius, end - share / 2);
    const ring = [...(share < 1 ? [centre] : []), ...arc(centre, radius, end - share, share)];
    return [
      shape([ring], tone, { fill: 0.4, width: 1 }),
      text(x, y, share < NAMED_SHARE ? "" : name, "text", { size: 13, isBare: true }),
    ];
  });
  const pointers = spins.map((spin) =>
    arrow(centre, onCircle(centre, 0.62 * radius, spin), "text", 0.8, { width: 2.5 }),
  );
  return [...marks, ...pointers, dots([centre], "text", 3)];
}
