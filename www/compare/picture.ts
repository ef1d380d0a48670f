import { paintOverlap, paintPiece, paintStock } from "../canvas/painting.ts";
import { piecesOf } from "../canvas/paths.ts";
import type { Box, Point } from "../canvas/viewport.ts";
import type { CurrentJob } from "../job-store.ts";
import { el } from "../ui/dom.ts";

/** A small canvas that always shows all of its subject. */
export class Picture {
  readonly canvas: HTMLCanvasElement;
  readonly context: CanvasRenderingContext2D;
  /** The size of a CSS pixel in world units. */
  pixel = 1;
  private origin: Point = { x: 0, y: 0 };

  constructor(label: string) {
    this.canvas = el("canvas", { className: "picture", role: "img", ariaLabel: label });
    this.context = this.canvas.getContext("2d") as CanvasRenderingContext2D;
  }

  readonly toScreen = ({ x, y }: Point): Point => ({
    x: this.origin.x + x / this.pixel,
    y: this.origin.y - y / this.pixel,
  });

  /** Clears it, and leaves the context in world units. */
  begin([x0, y0, x1, y1]: Box): void {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    Object.assign(this.canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
    this.pixel = Math.max((x1 - x0) / Math.max(1, width - 2), (y1 - y0) / Math.max(1, height - 2));
    this.origin = { x: (width - (x0 + x1) / this.pixel) / 2, y: (height + (y0 + y1) / this.pixel) / 2 };
    this.context.scale(devicePixelRatio, devicePixelRatio);
    this.context.transform(1 / this.pixel, 0, 0, -1 / this.pixel, this.origin.x, this.origin.y);
  }

  paintLayout(
    job: CurrentJob,
    { layout, length, overlaps = [] }: { layout: Float64Array; length: number; overlaps?: [number, number][] },
  ): void {
    const { context, pixel } = this;
    const pieces = piecesOf(layout, job.parts);
    paintStock(context, length, job.width, pixel);
    for (const piece of pieces) paintPiece(context, piece, 0.7 * pixel);
    for (const [one, other] of overlaps) {
      if (pieces[one] && pieces[other]) paintOverlap(context, pieces[one].path, pieces[other].path, pixel / 2);
    }
  }
}
