// Jobs small enough to follow, and their layouts as outlines.
import { type Item, Job, type JobData, Orders } from "#full-engine";
import { shapeOf, textOf } from "../../core/job/data.ts";
import { pointsOf } from "../../core/points.ts";
import { placementsOf } from "../canvas/paths.ts";
import { mapRings, type Rings } from "../canvas/points.ts";
import type { Point } from "../canvas/viewport.ts";
import type { Colour } from "../ui/theme.ts";

const TONES = 8;

export interface SmallPart {
  outline: Point[];
  copies?: number;
}

export function letterOf(index: number): string {
  return String.fromCharCode(65 + index);
}

export function toneOf(part: number): Colour {
  return `piece${part % TONES}`;
}

/** The parts are named A, B, C and so on, and do not turn unless `rules` says so. */
export function stripJob(width: number, parts: SmallPart[], rules: Partial<Item> = {}): JobData {
  const items = parts.map(({ outline, copies = 1 }, id) => ({
    id,
    name: letterOf(id),
    demand: copies,
    allowed_orientations: [0],
    shape: shapeOf([outline.map(({ x, y }) => [x, y])]),
    ...rules,
  }));
  return { name: "lesson", strip_height: width, items };
}

export interface PlacedPiece {
  part: number;
  rings: Rings;
}

export class SmallJob {
  readonly job: Job;
  readonly width: number;
  private readonly outlines: Rings[];

  constructor(data: JobData) {
    this.job = Job.deserialize(textOf(data));
    const { width, parts } = this.job.picture();
    this.width = width;
    this.outlines = parts.map(({ outline }) => outline.rings.map(pointsOf));
  }

  piecesOf(layout: Float64Array): PlacedPiece[] {
    return placementsOf(layout).map(({ part, matrix }) => ({
      part,
      rings: mapRings(this.outlines[part] ?? [], (point) => matrix.transformPoint(point)),
    }));
  }

  free(): void {
    this.job.free();
  }
}

/** The engine's strips lie along x. The papers' bins stand upright, and so do the lessons'. */
export function upright({ x, y }: Point): Point {
  return { x: y, y: x };
}

export interface BinParts {
  width: number;
  /** As they look in the upright bin. */
  parts: SmallPart[];
}

export interface Piece {
  name: string;
  part: number;
  outline: Point[];
}

/** A job for the searches over orders. */
export class Bin extends SmallJob {
  readonly orders = new Orders(this.job);
  readonly pieces: Piece[];
  /** A height that few orders exceed, so that their layouts can be drawn to one scale. */
  readonly ceiling = 1.9 * this.job.picture().lowerBound;

  constructor({ width, parts }: BinParts) {
    super(
      stripJob(
        width,
        parts.map((part) => ({ ...part, outline: part.outline.map(upright) })),
      ),
    );
    this.pieces = parts.flatMap(({ outline, copies = 1 }, part) =>
      Array.from({ length: copies }, (_, copy) => ({
        name: `${letterOf(part)}${copies > 1 ? copy + 1 : ""}`,
        part,
        outline,
      })),
    );
  }

  nameOf(piece: number | undefined): string {
    return this.pieces[piece ?? -1]?.name ?? "";
  }

  spelt(order: number[]): string {
    return order.map((piece) => this.nameOf(piece)).join(" ");
  }

  /** The pieces in whose places two orders differ, as "A and B". */
  difference(order: number[], other: number[]): string {
    const names = order.filter((piece, place) => piece !== other[place]).map((piece) => this.nameOf(piece));
    return new Intl.ListFormat("en-GB").format(names);
  }

  override free(): void {
    this.orders.free();
    super.free();
  }
}
