import { paintSpread } from "../canvas/painting.ts";
import { gridOf, type Shown, type Spread, sheetsOf, spreadOf } from "../canvas/spread.ts";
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

  /** Clears it and shows a layout, with room for a roll of at least this length. */
  showLayout(job: CurrentJob, shown: (Shown & { overlaps?: [number, number][] }) | undefined, length: number): void {
    const aspect = this.canvas.clientWidth / Math.max(1, this.canvas.clientHeight);
    const grid = shown && job.sheets.length > 0 ? gridOf(job, sheetsOf(job, shown).length, aspect) : undefined;
    this.begin([0, 0, grid?.length ?? Math.max(length, shown?.length ?? 0, job.lowerBound), grid?.width ?? job.width]);
    if (shown) this.paint(spreadOf(job, shown, grid), shown.overlaps);
  }

  paint(spread: Spread, overlaps: [number, number][] = []): void {
    paintSpread(this.context, spread, overlaps, 0.7 * this.pixel);
  }
}
