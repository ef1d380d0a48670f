// A strip that lies on its side, as in the Nest view.
import { interiorPoint } from "#full-engine";
import { type Mark, shape } from "../../canvas/marks.ts";
import { cornersOf, length, mapRings, minus, type Rings } from "../../canvas/points.ts";
import type { Box, Point } from "../../canvas/viewport.ts";
import { letterOf, type PlacedPiece, toneOf } from "../small-job.ts";
import { type Area, flipped, text } from "./figure.ts";

const HANDLE_ROOM = 13;

/** Fits a length of a strip into the top of an area, in the middle. */
export class StripView {
  readonly scale: number;
  readonly left: number;
  /** Where the strip's lower edge is drawn. */
  readonly floor: number;

  constructor([left, top, room, height]: Area, length: number, width: number) {
    this.scale = Math.min(room / length, height / width);
    this.left = left + (room - this.scale * length) / 2;
    this.floor = top + this.scale * width;
  }

  readonly at = ({ x, y }: Point): Point => ({ x: this.left + x * this.scale, y: this.floor - y * this.scale });

  /** In the viewport's world, for a handle. */
  readonly inWorld = (point: Point): Point => flipped(this.at(point));

  onStrip(world: Point): Point {
    const { x, y } = flipped(world);
    return { x: (x - this.left) / this.scale, y: (this.floor - y) / this.scale };
  }

  rings(rings: Rings): Rings {
    return mapRings(rings, this.at);
  }

  rectangle(bounds: Box): Rings {
    return this.rings([cornersOf(bounds)]);
  }

  pieces(pieces: PlacedPiece[]): Mark[] {
    return pieces.map(({ part, rings }) => shape(this.rings(rings), toneOf(part), { fill: 0.6, width: 1 }));
  }

  /** A name that would lie under its piece's handle goes above it. */
  names(pieces: PlacedPiece[], handles: Point[] = []): Mark[] {
    return pieces.map(({ part, rings }, piece) => {
      const [middle, handle] = [this.at(interiorPoint(rings)), handles[piece] && this.at(handles[piece])];
      const { x, y } =
        handle && length(minus(handle, middle)) < HANDLE_ROOM ? { x: middle.x, y: handle.y - HANDLE_ROOM } : middle;
      return text(x, y, letterOf(part), "text", { isBare: true });
    });
  }
}
