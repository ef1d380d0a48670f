// A layout that the reader changes. The engine keeps a moved piece free, so it slides along the NFPs.
import type { Solution } from "#full-engine";
import { NUMBERS_PER_PIECE } from "../../core/job/open.ts";
import { clamped, length, mapRings, minus, ORIGIN, plus, snapped } from "../canvas/points.ts";
import type { Point } from "../canvas/viewport.ts";
import type { Handle } from "./exhibit.ts";
import type { StripView } from "./figures/strip.ts";
import { letterOf, type PlacedPiece, type SmallJob } from "./small-job.ts";

/** The parts have their origins in their middles, so that they turn on the spot. */
export class HandLayout {
  /** The piece last touched. */
  held: number | undefined;
  private readonly history: Float64Array[];
  private present = 0;
  private moving: Float64Array | undefined;
  /** How far the keys have pushed the held piece against its neighbours. In the end it comes out beyond them. */
  private push = ORIGIN;

  /** Pieces keep their middles within `reach` of the strip's start, and to multiples of `grid` if one is given. */
  constructor(
    private readonly small: SmallJob,
    start: Float64Array,
    private readonly reach: number,
    private readonly grid?: number,
  ) {
    this.history = [start];
  }

  get layout(): Float64Array {
    return this.moving ?? (this.history[this.present] as Float64Array);
  }

  get pieces(): PlacedPiece[] {
    return this.small.piecesOf(this.layout);
  }

  get verified(): Solution {
    return this.small.job.verify(this.layout);
  }

  set(layout: Float64Array): void {
    this.history.splice(++this.present, Infinity, layout);
    this.moving = undefined;
  }

  /** Back or forward through the reader's moves. */
  travel(by: number): void {
    this.present = Math.min(Math.max(this.present + by, 0), this.history.length - 1);
  }

  turn(piece: number): void {
    this.set(this.moved(piece, this.positionOf(piece), 180));
  }

  handles(view: StripView, onPress?: (piece: number) => void): Handle[] {
    const hold = (piece: number): void => {
      if (piece !== this.held) this.push = ORIGIN;
      this.held = piece;
    };
    return this.pieces.map(({ part, rings }, piece) => ({
      name: `Piece ${letterOf(part)}`,
      at: view.inWorld(this.positionOf(piece)),
      tone: "muted",
      size: "small",
      step: (this.grid ?? 0.5) * view.scale,
      body: mapRings(rings, view.inWorld),
      move: (to, magnet) => {
        hold(piece);
        const from = this.positionOf(piece);
        const wanted = plus(view.onStrip(to), magnet > 0 ? ORIGIN : this.push);
        this.moving = this.moved(piece, wanted, 0);
        const isBlocked = magnet === 0 && length(minus(this.positionOf(piece), from)) < 1e-6;
        this.push = isBlocked ? minus(this.within(wanted), from) : ORIGIN;
      },
      release: () => this.set(this.layout),
      focus: () => hold(piece),
      press: () => onPress?.(piece),
    }));
  }

  positionOf(piece: number): Point {
    const [x = 0, y = 0] = this.layout.subarray((piece + 1) * NUMBERS_PER_PIECE - 2);
    return { x, y };
  }

  private within(at: Point): Point {
    return clamped(at, [0, 0, this.reach, this.small.width]);
  }

  private moved(piece: number, to: Point, turn: number): Float64Array {
    const first = piece * NUMBERS_PER_PIECE;
    const [part = 0, degrees = 0, mirrored = 0] = this.layout.subarray(first);
    const { x, y } = this.grid ? snapped(this.within(to), this.grid) : this.within(to);
    const others = this.layout.filter((_, index) => index < first || index >= first + NUMBERS_PER_PIECE);
    const free = this.small.job.nearestFree(
      others,
      Float64Array.of(part, (degrees + turn) % 360, mirrored, x, y),
      0,
      0,
    );
    const layout = this.layout.slice();
    if (free) layout.set(free, first);
    return layout;
  }
}
