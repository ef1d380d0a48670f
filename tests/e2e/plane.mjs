// Plain geometry, apart from the engine's, for checking what the lessons say. A point is [x, y].
import { numbers } from "./lessons.mjs";

const NEAR = 1e-6;

/** The points of a text such as "(1, 2) (3, −4)". */
export function pointsIn(text) {
  return (text.match(/\([^)]*\)/g) ?? []).map(numbers);
}

export const moved = (ring, [dx, dy]) => ring.map(([x, y]) => [x + dx, y + dy]);
const edgesOf = (ring) => ring.map((point, index) => [point, ring[(index + 1) % ring.length]]);
const turn = ([ax, ay], [bx, by], [px, py]) => (bx - ax) * (py - ay) - (by - ay) * (px - ax);

export function area(ring) {
  return Math.abs(edgesOf(ring).reduce((sum, [a, b]) => sum + turn([0, 0], a, b), 0)) / 2;
}

export function hull(points) {
  const sorted = points.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]);
  const half = (run) => {
    const chain = [];
    for (const point of run) {
      while (chain.length > 1 && turn(chain.at(-2), chain.at(-1), point) <= 0) chain.pop();
      chain.push(point);
    }
    return chain.slice(0, -1);
  };
  return [...half(sorted), ...half(sorted.toReversed())];
}

/** What lies of any polygon within a convex, anticlockwise one. */
function clipped(ring, convex) {
  const keep = (points, [a, b]) =>
    edgesOf(points).flatMap(([p, q]) => {
      const [one, other] = [turn(a, b, p), turn(a, b, q)];
      const crossing = p.map((value, axis) => value + ((q[axis] - value) * one) / (one - other));
      return [...(one >= 0 ? [p] : []), ...(one * other < 0 ? [crossing] : [])];
    });
  return edgesOf(convex).reduce(keep, ring);
}

export function overlaps(ring, convex) {
  return area(clipped(ring, convex)) > NEAR;
}

/** Touching is being free, and overlapping after some tiny move. */
export function stateOf(ring, convex) {
  if (overlaps(ring, convex)) return "overlap";
  const nudges = [
    [0.05, 0],
    [-0.05, 0],
    [0, 0.05],
    [0, -0.05],
  ];
  return nudges.some((by) => overlaps(ring, moved(convex, by))) ? "just touch" : "be apart";
}
