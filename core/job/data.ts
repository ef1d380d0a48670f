// A job file as plain data: what the page edits and stores. Its types are generated from src/formats/jagua.rs.
import type { Bin, Job, JobData, Pin, Ring, Shape, StoredSolution } from "#engine";
import { constants, unlimited } from "./constants.ts";

export type { Bin, Item, JobData, Ring, Shape, Unit } from "#engine";

export const QUARTER_TURNS = [0, 90, 180, 270];

export function textOf(data: JobData): string {
  return JSON.stringify({ ...data, nestlab_format: constants().formatVersion });
}

export function hasStock(data: JobData): boolean {
  return data.strip_height !== undefined || data.bins !== undefined;
}

/** Not only rolls. */
export function hasSheets({ bins = [] }: JobData): boolean {
  return bins.some(({ roll }) => !roll);
}

export function ringsOf(shape: Shape): [Ring, ...Ring[]] {
  return shape.type === "simple_polygon" ? [shape.data] : [shape.data.outer, ...(shape.data.inner ?? [])];
}

export function shapeOf([outer = [], ...inner]: Ring[]): Shape {
  return { type: "polygon", data: { outer, inner } };
}

export function rectangle(length: number, width: number): Shape {
  return shapeOf([
    [
      [0, 0],
      [length, 0],
      [length, width],
      [0, width],
    ],
  ]);
}

/** x0, y0, x1, y1 */
export function boundsOf(shape: Shape): [number, number, number, number] {
  const bound = (axis: 0 | 1, pick: typeof Math.min): number =>
    ringsOf(shape)[0]
      .map((point) => point[axis])
      .reduce((a, b) => pick(a, b));
  return [bound(0, Math.min), bound(1, Math.min), bound(0, Math.max), bound(1, Math.max)];
}

export function sizeOf(shape: Shape): [number, number] {
  const [x0, y0, x1, y1] = boundsOf(shape);
  return [x1 - x0, y1 - y0];
}

export function isRectangle(shape: Shape): boolean {
  const [[outer, ...holes], [x0, y0, x1, y1]] = [ringsOf(shape), boundsOf(shape)];
  const isCorner = ([x, y]: [number, number]): boolean => (x === x0 || x === x1) && (y === y0 || y === y1);
  return holes.length === 0 && outer.length === 4 && outer.every(isCorner);
}

/** A rectangle with one side changed. Its lower left corner stays, since defects and pins are measured from the origin. */
export function resized(shape: Shape, axis: number, side: number): Shape {
  const [x0, y0] = boundsOf(shape);
  const [length = 0, width = 0] = sizeOf(shape).with(axis, side);
  return shapeOf([ringsOf(rectangle(length, width))[0].map(([x, y]) => [x0 + x, y0 + y])]);
}

export function priceOf({ cost, cost_is_area }: Bin): number | undefined {
  return cost_is_area ? undefined : cost;
}

export function sheetOf(shape: Shape, stock: number): Bin {
  return { id: 0, stock, shape, zones: [] };
}

export function pinsOf(job: Job, pieces: Float64Array): Pin[] {
  return JSON.parse(job.pinsJson(pieces)) as Pin[];
}

export function solutionOf(job: Job, layout: Float64Array): StoredSolution {
  return JSON.parse(job.solutionJson(layout)) as StoredSolution;
}

export function plainSheet(length: number, width: number, count?: number): Bin {
  return sheetOf(rectangle(length, width), Math.min(count ?? unlimited(), unlimited()));
}
