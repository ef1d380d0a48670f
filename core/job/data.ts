// A job file as plain data: what the page edits and stores. docs/formats.md describes it.
import type { Seated } from "#engine";

export type Ring = [number, number][];

export type Shape = { type: "simple_polygon"; data: Ring } | { type: "polygon"; data: { outer: Ring; inner: Ring[] } };

export interface Item {
  id: number;
  name: string;
  demand: number;
  /** Without it, the part turns freely. */
  allowed_orientations?: number[];
  allow_mirror?: boolean;
  min_quality?: number;
  shape: Shape;
  art?: { file: string; file_unit: number; scale: number; marks?: { path?: string }[] };
}

export interface Bin {
  id: number;
  stock: number;
  cost?: number;
  cost_is_area?: boolean;
  shape: Shape;
  zones: { quality: number; shape: Shape }[];
}

interface Placed {
  item_id: number;
  transformation: { rotation: number; mirrored?: boolean; translation: [number, number] };
}

interface OnSheet {
  container_id: number;
  copy: number;
}

export type Pin = Placed & OnSheet;
type SheetLayout = OnSheet & { placed_items: Placed[] };

export interface JobData {
  name: string;
  /** What sizes are shown in. With one, all coordinates are millimetres. */
  unit?: string;
  spacing?: number;
  margin?: number;
  strip_height?: number;
  bins?: Bin[];
  items: Item[];
  pins?: Pin[];
  solution?: { layout?: SheetLayout; layouts?: SheetLayout[] };
}

const FORMAT_VERSION = 2;
/** No job has more pieces, so this many sheets never run out. */
export const UNLIMITED = 10_000;
export const QUARTER_TURNS = [0, 90, 180, 270];

export const MILLIMETRES = { mm: 1, cm: 10, m: 1000, in: 25.4, ft: 304.8, pt: 25.4 / 72, px: 25.4 / 96 };
export type Unit = keyof typeof MILLIMETRES;

export function isUnit(text: string | undefined): text is Unit {
  return text !== undefined && Object.hasOwn(MILLIMETRES, text);
}

export function textOf(data: JobData): string {
  return JSON.stringify({ ...data, nestlab_format: FORMAT_VERSION });
}

export function hasStock(data: JobData): boolean {
  return data.strip_height !== undefined || data.bins !== undefined;
}

export function ringsOf(shape: Shape): [Ring, ...Ring[]] {
  return shape.type === "simple_polygon" ? [shape.data] : [shape.data.outer, ...shape.data.inner];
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

export function sheetOf(shape: Shape, stock: number): Bin {
  return { id: 0, stock, shape, zones: [] };
}

export function pinsOf(data: JobData, seats: Seated[]): Pin[] {
  return seats.map(({ part, kind, copy, ...transformation }) => ({
    container_id: data.bins?.[kind]?.id ?? 0,
    copy,
    item_id: data.items[part]?.id ?? 0,
    transformation,
  }));
}

export function solutionOf(data: JobData, seats: Seated[]): JobData["solution"] {
  const sheets = new Map<string, SheetLayout>();
  for (const { container_id, copy, ...placed } of pinsOf(data, seats)) {
    const key = `${container_id} ${copy}`;
    const sheet = sheets.get(key) ?? { container_id, copy, placed_items: [] };
    sheet.placed_items.push(placed);
    sheets.set(key, sheet);
  }
  const layouts = [...sheets.values()];
  return data.bins ? { layouts } : { layout: layouts[0] };
}

export function plainSheet(length: number, width: number, count?: number): Bin {
  return sheetOf(rectangle(length, width), Math.min(count ?? UNLIMITED, UNLIMITED));
}
