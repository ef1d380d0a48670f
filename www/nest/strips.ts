// The Nest view's picture: the search as it happens, and beside it the best valid layout.
import type { Snapshot, Solution } from "#engine";
import { percent } from "../../core/format.ts";
import { paintCuts } from "../canvas/cuts.ts";
import { paintDot, paintPiece, paintSpread, paintStock, paintSurroundings, stroke } from "../canvas/painting.ts";
import { type Grid, gridOf, type PieceShape, type Shown, type Spread, sheetsOf, spreadOf } from "../canvas/spread.ts";
import type { Box, Point, Viewport } from "../canvas/viewport.ts";
import type { CurrentJob } from "../job-store.ts";
import { colour } from "../ui/theme.ts";
import { pinnedIn } from "./held-piece.ts";

export type StripName = "search" | "best";

export interface Selection {
  strip: StripName;
  piece: number;
}

interface Strip extends Shown {
  title: string;
  detail: string;
  overlaps?: [number, number][];
  highlighted?: number;
  /** Under each sheet. */
  labels?: string[];
  /** A saw's, by sheet. */
  cuts?: Float64Array[];
}

const NAMES = ["search", "best"] as const;
const GAP_PIXELS = 44;
const LABEL_PIXELS = { width: 90, height: 16 };

export class Strips {
  private strips: Partial<Record<StripName, Strip>> = {};
  private spreads = new WeakMap<Float64Array, Spread>();
  /** The length that a roll is framed for. It changes seldom, so that the picture holds still. */
  private framed = 0;
  private sheetCount = 1;
  private grid: Grid | undefined;

  constructor(
    private readonly viewport: Viewport,
    private job: CurrentJob,
  ) {}

  clear(job: CurrentJob): void {
    [this.job, this.strips, this.framed, this.grid, this.spreads] = [job, {}, 0, undefined, new WeakMap()];
  }

  /** With no snapshot, the best layout has the canvas to itself. */
  show(snapshot: Snapshot | undefined, best: Solution | undefined, marksMove: boolean): void {
    const labels = best?.sheets.map(({ density }, index) => `Sheet ${index + 1}: ${percent(density)}`);
    const highlighted = marksMove ? snapshot?.lastMoved : undefined;
    this.strips = {
      search: snapshot && { ...snapshot, title: "Search", detail: snapshot.activity, highlighted },
      best: best && {
        ...best,
        title: "Best valid layout",
        detail: percent(best.density),
        labels,
        cuts: best.sheets.map(({ cuts }) => cuts),
      },
    };
    const needed = Math.max(best?.length ?? 0, snapshot?.length ?? 0, this.job.lowerBound);
    if (needed > this.framed || needed < 0.96 * this.framed) this.framed = needed;
    this.sheetCount = Math.max(...[snapshot, best].map((shown) => (shown ? sheetsOf(this.job, shown).length : 1)));
  }

  /** Stands in for the best layout while a piece of it is held. */
  showHeld(layout: Float64Array): void {
    const { best } = this.strips;
    this.strips.best = best && {
      ...best,
      layout,
      title: "Moving a piece",
      detail: "",
      labels: undefined,
      cuts: undefined,
    };
  }

  extent(): Box {
    const [{ x, y }, { length, width }] = [this.origin("best"), this.frame()];
    return [0, y - (this.grid ? 0.05 * this.job.width : 0), x + length, width];
  }

  spread(name: StripName): Spread | undefined {
    const strip = this.strips[name];
    if (!strip) return undefined;
    this.frame();
    const spread = this.spreads.get(strip.layout) ?? spreadOf(this.job, strip, this.grid);
    this.spreads.set(strip.layout, spread);
    return spread;
  }

  /** One above the other or side by side, whichever makes them larger. */
  origin(name: StripName): Point {
    if (name === "search" || !this.strips.search) return { x: 0, y: 0 };
    const [room, { length, width }] = [this.viewport.innerSize, this.frame()];
    const gap = GAP_PIXELS + (this.grid ? LABEL_PIXELS.height : 0);
    const stacked = Math.min(room.width / length, Math.max(1, room.height - gap) / 2 / width);
    const abreast = Math.min(Math.max(1, room.width - gap) / 2 / length, room.height / width);
    return stacked >= abreast ? { x: 0, y: -width - gap / stacked } : { x: length + gap / abreast, y: 0 };
  }

  pieceAt(at: Point): Selection | undefined {
    const { context } = this.viewport;
    context.resetTransform();
    const hits = NAMES.map((strip) => {
      const { x, y } = this.origin(strip);
      const isHit = ({ path }: PieceShape): boolean => context.isPointInPath(path, at.x - x, at.y - y);
      return { strip, piece: this.spread(strip)?.pieces.findLastIndex(isHit) ?? -1 };
    });
    return hits.find(({ piece }) => piece >= 0);
  }

  /** Returns how many NFPs bound the selected piece. */
  draw(context: CanvasRenderingContext2D, selection: Selection | undefined): number | undefined {
    let neighbours: number | undefined;
    for (const name of NAMES) {
      const [strip, spread, { x, y }] = [this.strips[name], this.spread(name), this.origin(name)];
      if (!strip || !spread) continue;
      context.save();
      context.translate(x, y);
      this.drawStrip(context, strip, spread);
      if (selection?.strip === name) neighbours = this.drawSelection(context, strip, spread, selection.piece);
      context.restore();
    }
    return neighbours;
  }

  /** The room that each of the two takes. */
  private frame(): { length: number; width: number } {
    if (this.job.sheets.length === 0) return { length: this.framed || this.job.lowerBound, width: this.job.width };
    const { width, height } = this.viewport.innerSize;
    const grid = gridOf(this.job, this.sheetCount, (width / height) * (this.strips.search ? 2 : 1));
    if (grid.columns !== this.grid?.columns || grid.width !== this.grid.width)
      [this.grid, this.spreads] = [grid, new WeakMap()];
    return grid;
  }

  private drawStrip(context: CanvasRenderingContext2D, strip: Strip, spread: Spread): void {
    const { scale } = this.viewport;
    paintSpread(context, spread, strip.overlaps ?? [], 1 / scale);
    for (const [index, plate] of spread.plates.entries()) {
      const cuts = strip.cuts?.[index];
      if (cuts?.length) paintCuts(this.viewport, plate, cuts);
    }
    const moved = spread.pieces[strip.highlighted ?? -1];
    if (moved) stroke(context, moved.path, colour("accent"), 3 / scale);
    for (const index of pinnedIn(this.job, strip.layout)) {
      const { path, matrix, part } = spread.pieces[index] as PieceShape;
      const [x0, y0, x1, y1] = part.outline.bounds;
      const { x, y } = matrix.transformPoint({ x: (x1 - x0) / 2, y: (y1 - y0) / 2 });
      stroke(context, path, colour("text"), 2.5 / scale);
      paintDot(context, x, y, 5 / scale, colour("text"));
    }
    const write = (at: Point, down: number, bold: string, plain: string): void =>
      this.viewport.atPoint(at, () => {
        Object.assign(context, { font: "600 13px system-ui, sans-serif", fillStyle: colour("text") });
        context.fillText(bold, 0, down);
        const indent = context.measureText(bold).width + (bold ? 8 : 0);
        Object.assign(context, { font: "13px system-ui, sans-serif", fillStyle: colour("muted") });
        context.fillText(plain, indent, down);
      });
    write({ x: 0, y: this.frame().width }, -9, strip.title, strip.detail);
    const { grid } = this;
    if (
      !grid ||
      grid.cell.x * scale < LABEL_PIXELS.width ||
      (grid.cell.y - this.job.width) * scale < LABEL_PIXELS.height
    )
      return;
    for (const [index, { box }] of spread.plates.entries())
      write({ x: box[0], y: box[1] }, 14, "", strip.labels?.[index] ?? "");
  }

  private drawSelection(
    context: CanvasRenderingContext2D,
    strip: Strip,
    { pieces }: Spread,
    index: number,
  ): number | undefined {
    const [piece, pixel] = [pieces[index], 1 / this.viewport.scale];
    const surroundings = this.job.engine.surroundings(strip.layout, index, strip.length);
    if (!piece || !surroundings) return undefined;
    context.globalAlpha = 0.6;
    paintStock(context, piece.plate, pixel);
    for (const [neighbour] of surroundings.neighbours) paintPiece(context, pieces[neighbour] as PieceShape, pixel);
    context.globalAlpha = 1;
    paintPiece(context, piece, pixel);
    stroke(context, piece.path, colour("accent"), 3 * pixel);
    context.translate(piece.plate.offset.x, piece.plate.offset.y);
    paintSurroundings(context, surroundings, pieces, pixel);
    return surroundings.neighbours.length;
  }
}
