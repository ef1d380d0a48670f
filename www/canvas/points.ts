// Moving points about for drawing. Every question of geometry goes to the engine.
import { pointsOf } from "../../core/points.ts";
import type { Box, Point } from "./viewport.ts";

/** An outer ring, then any holes. */
export type Rings = Point[][];

export const ORIGIN: Point = { x: 0, y: 0 };

export const plus = (a: Point, b: Point): Point => ({ x: a.x + b.x, y: a.y + b.y });
export const minus = (a: Point, b: Point): Point => ({ x: a.x - b.x, y: a.y - b.y });
export const times = (a: Point, factor: number): Point => ({ x: a.x * factor, y: a.y * factor });
export const between = (a: Point, b: Point, share: number): Point => plus(a, times(minus(b, a), share));
export const length = ({ x, y }: Point): number => Math.hypot(x, y);

export function mapRings(rings: Rings, map: (point: Point) => Point): Rings {
  return rings.map((ring) => ring.map(map));
}

export function shifted(rings: Rings, by: Point): Rings {
  return mapRings(rings, (point) => plus(point, by));
}

export function ringsOf(...flat: number[][]): Rings {
  return flat.map(pointsOf);
}

export function boxAround(points: Point[], margin = 0): Box {
  const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
  return [Math.min(...xs) - margin, Math.min(...ys) - margin, Math.max(...xs) + margin, Math.max(...ys) + margin];
}

export function cornersOf([x0, y0, x1, y1]: Box): Point[] {
  return pointsOf([x0, y0, x1, y0, x1, y1, x0, y1]);
}

export function clamped({ x, y }: Point, [x0, y0, x1, y1]: Box): Point {
  return { x: Math.min(Math.max(x, x0), x1), y: Math.min(Math.max(y, y0), y1) };
}

/** To the nearest multiple of `step`, without the noise of binary fractions. */
export function snapped({ x, y }: Point, step: number): Point {
  const snap = (value: number): number => Number((Math.round(value / step) * step).toPrecision(13));
  return { x: snap(x), y: snap(y) };
}

export function spokenNumber(value: number): string {
  return String(Number(Math.abs(value) >= 1 ? value.toFixed(2) : value.toPrecision(2)) + 0).replace("-", "−");
}

export function spoken({ x, y }: Point): string {
  const tidy = (value: number): string => spokenNumber(Math.abs(value) < 1e-7 ? 0 : value);
  return `(${tidy(x)}, ${tidy(y)})`;
}
