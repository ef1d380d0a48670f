// A layout spread out for drawing: a roll as it is, or the sheets that it uses in a grid.
import type { CurrentJob } from "../job-store.ts";
import { type PartShape, placementsOf, type SheetShape } from "./paths.ts";
import type { Box, Point } from "./viewport.ts";

/** Between sheets, as a share of their width. */
const GAP = 0.14;

export interface SheetName {
  kind: number;
  copy: number;
}

/** One piece of stock where it is drawn. */
export interface Plate extends SheetName {
  /** A roll has none. */
  shape: SheetShape | undefined;
  box: Box;
  /** Takes the layout's coordinates to the drawn ones. */
  offset: Point;
}

export interface PieceShape {
  part: PartShape;
  plate: Plate;
  path: Path2D;
  /** Takes the part's paths to their place. */
  matrix: DOMMatrix;
}

export interface Spread {
  plates: Plate[];
  pieces: PieceShape[];
}

export interface Grid {
  columns: number;
  cell: Point;
  length: number;
  width: number;
}

export interface Shown {
  layout: Float64Array;
  length: number;
  /** By default those that the pieces lie on. */
  sheets?: SheetName[];
}

/** The grid in which this many sheets come out largest, in a room of this length over width. */
export function gridOf(job: CurrentJob, count: number, aspect: number): Grid {
  const gap = GAP * job.width;
  const cell = { x: Math.max(...job.sheets.map(({ length }) => length)) + gap, y: job.width + gap };
  const grids = Array.from({ length: Math.max(1, count) }, (_, index) => {
    const columns = index + 1;
    return {
      columns,
      cell,
      length: columns * cell.x - gap,
      width: Math.ceil(Math.max(1, count) / columns) * cell.y - gap,
    };
  });
  const need = ({ length, width }: Grid): number => Math.max(length / aspect, width);
  return grids.reduce((best, grid) => (need(grid) < need(best) ? grid : best));
}

/** Each piece with its sheet's place in the engine's row. */
function located(job: CurrentJob, layout: Float64Array): { part: PartShape; matrix: DOMMatrix; place: number }[] {
  return placementsOf(layout).map(({ part: index, matrix }) => {
    const part = job.parts[index] as PartShape;
    const [x0, y0, x1, y1] = part.outline.bounds;
    const { x } = matrix.translateSelf(x0, y0).transformPoint({ x: (x1 - x0) / 2, y: (y1 - y0) / 2 });
    return { part, matrix, place: job.sheets.length > 0 ? Math.max(0, Math.floor(x / job.pitch)) : 0 };
  });
}

export function sheetsOf(job: CurrentJob, { layout, sheets }: Shown): SheetName[] {
  const kinds = job.sheets.length;
  if (sheets || kinds === 0) return sheets ?? [{ kind: 0, copy: 0 }];
  const places = [...new Set(located(job, layout).map(({ place }) => place))].sort((a, b) => a - b);
  return (places.length > 0 ? places : [0]).map((place) => ({ kind: place % kinds, copy: Math.floor(place / kinds) }));
}

/** A roll needs no grid. */
export function spreadOf(job: CurrentJob, shown: Shown, grid?: Grid): Spread {
  const byPlace = new Map<number, Plate>();
  for (const [index, { kind, copy }] of sheetsOf(job, shown).entries()) {
    const [shape, place] = [job.sheets[kind], copy * job.sheets.length + kind];
    if (!shape || !grid) {
      byPlace.set(0, { kind, copy, shape, box: [0, 0, shown.length, job.width], offset: { x: 0, y: 0 } });
      continue;
    }
    const x = (index % grid.columns) * grid.cell.x;
    const y = grid.width - job.width - Math.floor(index / grid.columns) * grid.cell.y;
    byPlace.set(place, {
      kind,
      copy,
      shape,
      box: [x, y, x + shape.length, y + shape.width],
      offset: { x: x - place * job.pitch, y },
    });
  }
  const plates = [...byPlace.values()];
  const pieces = located(job, shown.layout).map(({ part, matrix, place }) => {
    const [plate, path] = [byPlace.get(place) ?? (plates[0] as Plate), new Path2D()];
    matrix.e += plate.offset.x;
    matrix.f += plate.offset.y;
    path.addPath(part.path, matrix);
    return { part, plate, path, matrix };
  });
  return { plates, pieces };
}
