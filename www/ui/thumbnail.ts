import { el } from "./dom.ts";

const SIDE_PIXELS = 34;

/** A small picture of a part or a sheet. */
export class Thumbnail {
  readonly canvas = el("canvas", { className: "thumbnail", ariaHidden: "true" });

  /** The path spans this length and width from the origin. */
  show(path: Path2D, [length, width]: [number, number], fill: string): void {
    const side = Math.round(SIDE_PIXELS * devicePixelRatio);
    Object.assign(this.canvas, { width: side, height: side });
    const context = this.canvas.getContext("2d") as CanvasRenderingContext2D;
    const scale = (0.9 * side) / Math.max(length, width);
    context.setTransform(scale, 0, 0, -scale, (side - scale * length) / 2, (side + scale * width) / 2);
    context.fillStyle = fill;
    context.fill(path);
    context.lineWidth = devicePixelRatio / scale;
    context.stroke(path);
  }
}
