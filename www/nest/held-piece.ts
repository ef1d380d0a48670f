// Moving, turning and pinning one piece of a layout. The engine says where it may go.
import type { Solution } from "#engine";
import { type JobData, pinsOf, solutionOf } from "../../core/job/data.ts";
import { NUMBERS_PER_PIECE } from "../../core/job/open.ts";
import type { SheetName } from "../canvas/spread.ts";
import type { Point } from "../canvas/viewport.ts";
import type { CurrentJob, JobStore } from "../job-store.ts";

const FREE_TURN_DEGREES = 15;

/** Each piece as a layout of its own. */
export function split(layout: Float64Array): Float64Array[] {
  return Array.from({ length: layout.length / NUMBERS_PER_PIECE }, (_, piece) =>
    layout.subarray(piece * NUMBERS_PER_PIECE, (piece + 1) * NUMBERS_PER_PIECE),
  );
}

function join(pieces: Float64Array[]): Float64Array {
  return Float64Array.from(pieces.flatMap((piece) => [...piece]));
}

/** The places in a layout of the job's pinned pieces. */
export function pinnedIn(job: CurrentJob, layout: Float64Array): number[] {
  const pins = new Set(split(job.pins).map(String));
  return pins.size === 0 ? [] : split(layout).flatMap((piece, index) => (pins.has(String(piece)) ? [index] : []));
}

/** One piece of a layout, picked up. */
export class HeldPiece {
  private readonly pieces: Float64Array[];
  private readonly home: Float64Array;
  private readonly otherPins: Float64Array[];
  private readonly obstacles: Float64Array;
  at: Float64Array;

  /** `isLifted` lets it pass over pieces that are not pinned. */
  constructor(
    private readonly store: JobStore,
    solution: Solution,
    private readonly piece: number,
    isLifted: boolean,
  ) {
    this.pieces = split(solution.layout);
    this.at = this.home = this.pieces[piece] as Float64Array;
    this.otherPins = split(store.current.pins).filter((pin) => String(pin) !== String(this.home));
    this.obstacles = join(isLifted ? this.otherPins : this.pieces.toSpliced(piece, 1));
  }

  get layout(): Float64Array {
    return join(this.pieces.with(this.piece, this.at));
  }

  /** To the free place nearest to this shift from where it was picked up. Says whether there is one. */
  move(by: Point, onto: SheetName): boolean {
    const [part = 0, degrees = 0, mirrored = 0, x = 0, y = 0] = this.home;
    return this.seek(Float64Array.of(part, degrees, mirrored, x + by.x, y + by.y), onto);
  }

  /** To the next orientation that has a free place, about its centre. */
  turn(on: SheetName): boolean {
    const [part = 0, degrees = 0, mirrored = 0, x = 0, y = 0] = this.home;
    const { data, parts } = this.store.current;
    const free = Array.from({ length: 360 / FREE_TURN_DEGREES }, (_, step) => step * FREE_TURN_DEGREES);
    const ahead = (angle: number): number => (((angle - degrees) % 360) + 360) % 360;
    const angles = (data.items[part]?.allowed_orientations ?? free).filter(ahead).sort((a, b) => ahead(a) - ahead(b));
    const [x0 = 0, y0 = 0, x1 = 0, y1 = 0] = parts[part]?.outline.bounds ?? [];
    const centre = (angle: number): Point =>
      new DOMMatrix()
        .rotateSelf(angle)
        .scaleSelf(mirrored ? -1 : 1, 1)
        .transformPoint({ x: (x0 + x1) / 2, y: (y0 + y1) / 2 });
    return angles.some((angle) => {
      const [from, to] = [centre(degrees), centre(angle)];
      return this.seek(Float64Array.of(part, angle, mirrored, x + from.x - to.x, y + from.y - to.y), on);
    });
  }

  /** If it now covers other pieces, the layout is given up and they are nested again. */
  putDown(isPinned: boolean): void {
    const { engine } = this.store.current;
    const pins = pinsOf(engine, join(isPinned ? [...this.otherPins, this.at] : this.otherPins));
    const solution = (): JobData["solution"] => {
      try {
        return solutionOf(engine, engine.verify(this.layout).layout);
      } catch {
        return undefined;
      }
    };
    this.store.edit((data) => ({ ...data, pins, solution: solution() }));
  }

  private seek(wanted: Float64Array, { kind, copy }: SheetName): boolean {
    const found = this.store.current.engine.nearestFree(this.obstacles, wanted, kind, copy);
    this.at = found ?? this.at;
    return found !== undefined;
  }
}
