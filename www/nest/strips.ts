// The Nest view's canvas: the search as it happens, and beside it the best valid layout.
import type { Snapshot, Solution } from "#engine";
import { paintHemming, paintOverlap, paintPiece, paintStock, stroke } from "../canvas/painting.ts";
import { type PieceShape, piecesOf } from "../canvas/paths.ts";
import { type Box, type Point, type Scene, Viewport } from "../canvas/viewport.ts";
import type { CurrentJob } from "../job-store.ts";
import { el, setText } from "../ui/dom.ts";
import { counted, percent } from "../ui/format.ts";
import { colour } from "../ui/theme.ts";

interface Strip {
  title: string;
  detail: string;
  layout: Float64Array;
  pieces: PieceShape[];
  length: number;
  overlaps: [number, number][];
  highlighted?: number;
}

const GAP_PIXELS = 40;
const HINT = "Select a piece to see the no-fit polygons that hem it in. Drag to pan; scroll or pinch to zoom.";
const LABEL = "The search and the best layout. Arrows pan, plus and minus zoom, N and P select a piece, Escape clears.";

export class Strips implements Scene {
  readonly viewport = new Viewport(this, LABEL);
  readonly caption = el("p", { className: "hint caption" }, HINT);
  private search: Strip | undefined;
  private best: Strip | undefined;
  private selection: { strip: "search" | "best"; piece: number } | undefined;
  /** The length that the view is framed for. It changes seldom, so that the picture holds still. */
  private framed = 0;

  constructor(private job: CurrentJob) {
    this.viewport.canvas.addEventListener("keydown", ({ key }) => {
      const count = this.best?.pieces.length ?? 0;
      const turn = { n: 1, p: count - 1 }[key.toLowerCase()];
      if (key === "Escape") this.selection = undefined;
      if (turn && count)
        this.selection = { strip: "best", piece: this.selection ? (this.selection.piece + turn) % count : 0 };
      this.viewport.invalidate();
    });
  }

  clear(job: CurrentJob): void {
    if (job !== this.job) this.viewport.fit();
    this.job = job;
    this.search = this.best = this.selection = undefined;
    this.framed = 0;
    this.viewport.invalidate();
  }

  /** With no snapshot, the best layout has the canvas to itself. */
  show(snapshot: Snapshot | undefined, best: Solution | undefined, marksMove: boolean): void {
    const piecesFor = (layout: Float64Array, old: Strip | undefined): PieceShape[] =>
      old?.layout === layout ? old.pieces : piecesOf(layout, this.job.parts);
    this.search = snapshot && {
      ...snapshot,
      title: "Search",
      detail: snapshot.activity,
      pieces: piecesFor(snapshot.layout, this.search),
      highlighted: marksMove ? snapshot.lastMoved : undefined,
    };
    this.best = best && {
      ...best,
      title: "Best valid layout",
      detail: percent(best.density),
      pieces: piecesFor(best.layout, this.best),
      overlaps: [],
    };
    const needed = Math.max(best?.length ?? 0, snapshot?.length ?? 0, this.job.lowerBound);
    if (needed > this.framed || needed < 0.96 * this.framed) this.framed = needed;
    this.viewport.invalidate();
  }

  extent(): Box {
    const { x, y } = this.origin("best");
    return [0, y, x + (this.framed || this.job.lowerBound), this.job.width];
  }

  /** One above the other or side by side, whichever makes them larger. */
  private origin(strip: "search" | "best"): Point {
    if (strip === "search" || !this.search) return { x: 0, y: 0 };
    const { width, height } = this.viewport.room;
    const stacked = Math.min(width / this.framed, Math.max(1, height - GAP_PIXELS) / 2 / this.job.width);
    const abreast = Math.min(Math.max(1, width - GAP_PIXELS) / 2 / this.framed, height / this.job.width);
    return stacked >= abreast
      ? { x: 0, y: -this.job.width - GAP_PIXELS / stacked }
      : { x: this.framed + GAP_PIXELS / abreast, y: 0 };
  }

  tap(at: Point): void {
    const { context } = this.viewport;
    context.resetTransform();
    this.selection = undefined;
    for (const strip of ["search", "best"] as const) {
      const { x, y } = this.origin(strip);
      const piece =
        this[strip]?.pieces.findLastIndex(({ path }) => context.isPointInPath(path, at.x - x, at.y - y)) ?? -1;
      if (piece >= 0) this.selection = { strip, piece };
    }
    this.viewport.invalidate();
  }

  draw(context: CanvasRenderingContext2D): void {
    const pixel = 1 / this.viewport.scale;
    const within = (name: "search" | "best", paint: (strip: Strip) => void): void => {
      const strip = this[name];
      if (!strip) return;
      const { x, y } = this.origin(name);
      context.save();
      context.translate(x, y);
      paint(strip);
      context.restore();
    };
    within("search", (strip) => this.drawStrip(context, strip, pixel));
    within("best", (strip) => this.drawStrip(context, strip, pixel));
    let caption = HINT;
    const { selection } = this;
    if (selection) {
      within(selection.strip, (strip) => {
        caption = this.drawSelection(context, strip, selection.piece, pixel) ?? HINT;
      });
    }
    setText(this.caption, caption);
  }

  private drawStrip(context: CanvasRenderingContext2D, strip: Strip, pixel: number): void {
    const { pieces } = strip;
    paintStock(context, strip.length, this.job.width, pixel);
    for (const piece of pieces) paintPiece(context, piece, pixel);
    for (const [one, other] of strip.overlaps) {
      if (pieces[one] && pieces[other]) paintOverlap(context, pieces[one].path, pieces[other].path, pixel);
    }
    const moved = pieces[strip.highlighted ?? -1];
    if (moved) stroke(context, moved.path, colour("accent"), 3 * pixel);
    this.viewport.atPoint({ x: 0, y: this.job.width }, () => {
      context.font = "600 13px system-ui, sans-serif";
      context.fillStyle = colour("text");
      context.fillText(strip.title, 0, -9);
      const indent = context.measureText(strip.title).width + 8;
      context.font = "13px system-ui, sans-serif";
      context.fillStyle = colour("muted");
      context.fillText(strip.detail, indent, -9);
    });
  }

  /** Returns the words that explain it. */
  private drawSelection(
    context: CanvasRenderingContext2D,
    strip: Strip,
    index: number,
    pixel: number,
  ): string | undefined {
    const piece = strip.pieces[index];
    const hemming = this.job.engine.hemming(strip.layout, index, strip.length);
    if (!piece || !hemming) return undefined;
    context.globalAlpha = 0.72;
    paintStock(context, strip.length, this.job.width, pixel);
    context.globalAlpha = 0.6;
    for (const [neighbour] of hemming.neighbours) paintPiece(context, strip.pieces[neighbour] as PieceShape, pixel);
    context.globalAlpha = 1;
    paintPiece(context, piece, pixel);
    stroke(context, piece.path, colour("accent"), 3 * pixel);
    paintHemming(context, hemming, strip.pieces, pixel);
    const around = counted(hemming.neighbours.length, "no-fit polygon");
    return `“${piece.part.name}” is hemmed in by ${around}. Its dot must stay outside them, and inside the dashed box.`;
  }
}
