// A layout spread out for drawing: a roll as it is, or the sheets that it uses in a grid.
import { NUMBERS_PER_PIECE } from "../../core/job/open.ts";
import type { CurrentJob } from "../job-store.ts";
import type { PartShape, SheetShape } from "./paths.ts";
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
  /** Places in the layout. */
  pieces: number[];
}

/** Its path is made on first use, since most pieces of a large order are never drawn large enough to need one. */
export class PieceShape {
  private drawn: Path2D | undefined;

  /** `numbers` are the piece's own of a layout. */
  constructor(
    readonly part: PartShape,
    readonly plate: Plate,
    private readonly numbers: Float64Array,
  ) {}

  get partIndex(): number {
    return this.numbers[0] ?? 0;
  }

  /** Takes the part's paths to their place. */
  get matrix(): Record<"a" | "b" | "c" | "d" | "e" | "f", number> {
    const [, degrees = 0, mirrored, x = 0, y = 0] = this.numbers;
    const [sin, cos, hand] = [
      Math.sin((degrees * Math.PI) / 180),
      Math.cos((degrees * Math.PI) / 180),
      mirrored ? -1 : 1,
    ];
    const [[x0, y0], { offset }] = [this.part.outline.bounds, this.plate];
    const [a, b, c, d] = [hand * cos, hand * sin, -sin, cos];
    return { a, b, c, d, e: a * x0 + c * y0 + x + offset.x, f: b * x0 + d * y0 + y + offset.y };
  }

  get path(): Path2D {
    if (!this.drawn) {
      this.drawn = new Path2D();
      this.drawn.addPath(this.part.path, this.matrix);
    }
    return this.drawn;
  }

  /** Of the part's bounds. */
  get centre(): Point {
    const [x0, y0, x1, y1] = this.part.outline.bounds;
    return this.place((x0 + x1) / 2, (y0 + y1) / 2);
  }

  /** Where a point of the part is drawn. */
  place(x: number, y: number): Point {
    const [{ a, b, c, d, e, f }, [x0, y0]] = [this.matrix, this.part.outline.bounds];
    return { x: a * (x - x0) + c * (y - y0) + e, y: b * (x - x0) + d * (y - y0) + f };
  }
}

export interface Spread {
  plates: Plate[];
  /** By place in the layout. A piece on a sheet that is not shown has none. */
  pieces: (PieceShape | undefined)[];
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
  /** By default those that the pieces lie on. `reach` is how much of a material's roll is used. */
  sheets?: (SheetName & { reach?: number })[];
}

/** The grid in which this many sheets come out largest, in a room of this length over width. */
export function gridOf(job: CurrentJob, count: number, aspect: number, longest?: number): Grid {
  const gap = GAP * job.width;
  const cell = { x: (longest ?? Math.max(...job.sheets.map(({ length }) => length))) + gap, y: job.width + gap };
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

/** By piece: its sheet's place in the engine's row. */
function placesInRow(job: CurrentJob, layout: Float64Array): Uint32Array {
  const places = new Uint32Array(layout.length / NUMBERS_PER_PIECE);
  if (job.sheets.length === 0) return places;
  return places.map((_, piece) => {
    const first = piece * NUMBERS_PER_PIECE;
    const [x0, y0, x1, y1] = (job.parts[layout[first] ?? 0] as PartShape).outline.bounds;
    const [angle, hand] = [((layout[first + 1] ?? 0) * Math.PI) / 180, layout[first + 2] ? -1 : 1];
    const x = (hand * Math.cos(angle) * (x0 + x1) - Math.sin(angle) * (y0 + y1)) / 2 + (layout[first + 3] ?? 0);
    return Math.max(0, Math.floor(x / job.pitch));
  });
}

export function sheetsOf(job: CurrentJob, { layout, sheets }: Shown): NonNullable<Shown["sheets"]> {
  const kinds = job.sheets.length;
  if (sheets || kinds === 0) return sheets ?? [{ kind: 0, copy: 0 }];
  const places = [...new Set(placesInRow(job, layout))].sort((a, b) => (a % kinds) - (b % kinds) || a - b);
  return (places.length > 0 ? places : [0]).map((place) => ({ kind: place % kinds, copy: Math.floor(place / kinds) }));
}

/** As it is drawn. */
export function lengthOf(job: CurrentJob, { kind, reach }: NonNullable<Shown["sheets"]>[number]): number {
  const shape = job.sheets[kind];
  return (shape?.isRoll ? reach : undefined) ?? shape?.length ?? 0;
}

/** A roll needs no grid. */
export function spreadOf(job: CurrentJob, shown: Shown, grid?: Grid): Spread {
  const byPlace = new Map<number, Plate>();
  for (const [index, sheet] of sheetsOf(job, shown).entries()) {
    const { kind, copy } = sheet;
    const [shape, place] = [job.sheets[kind], copy * job.sheets.length + kind];
    if (!shape || !grid) {
      byPlace.set(0, { kind, copy, shape, box: [0, 0, shown.length, job.width], offset: { x: 0, y: 0 }, pieces: [] });
      continue;
    }
    const x = (index % grid.columns) * grid.cell.x;
    const y = grid.width - job.width - Math.floor(index / grid.columns) * grid.cell.y;
    byPlace.set(place, {
      kind,
      copy,
      shape: shape.isRoll ? undefined : shape,
      box: [x, y, x + lengthOf(job, sheet), y + shape.width],
      offset: { x: x - place * job.pitch, y },
      pieces: [],
    });
  }
  const pieces = Array.from(placesInRow(job, shown.layout), (place, piece) => {
    const plate = byPlace.get(place);
    if (!plate) return undefined;
    const numbers = shown.layout.subarray(piece * NUMBERS_PER_PIECE, (piece + 1) * NUMBERS_PER_PIECE);
    plate.pieces.push(piece);
    return new PieceShape(job.parts[numbers[0] ?? 0] as PartShape, plate, numbers);
  });
  return { plates: [...byPlace.values()], pieces };
}
