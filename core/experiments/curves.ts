// Quality against time: the mean density of the best layout so far.
import { mean } from "simple-statistics";
import type { Outcome } from "../workers/batch.ts";

const POINTS = 100;

export type Axis = "seconds" | "evaluations";

/**
 * One contestant's mean over its runs on each job, and then over the jobs. It starts once every run has a layout, and
 * a run that has ended keeps its last density. The points are evenly spaced on a logarithmic scale.
 */
export function meanCurve(jobs: Outcome[][], axis: Axis): [number, number][] {
  const runs = jobs.flat();
  if (jobs.length === 0 || jobs.some((some) => some.length === 0)) return [];
  const start = runs.reduce((latest, { history }) => Math.max(latest, history[0]?.[axis] ?? 0), 0);
  const end = runs.reduce((latest, run) => Math.max(latest, run[axis]), start);
  const densityAt = (x: number, { history }: Outcome): number =>
    history.findLast((milestone) => milestone[axis] <= x)?.netDensity ?? 0;
  const inner = Array.from(
    { length: start > 0 ? POINTS - 1 : 0 },
    (_, step) => start * (end / start) ** (step / (POINTS - 1)),
  );
  const places = [...new Set([start, ...inner.map((x) => (axis === "evaluations" ? Math.round(x) : x)), end])];
  return places.map((x) => [x, mean(jobs.map((some) => mean(some.map((run) => densityAt(x, run)))))]);
}
