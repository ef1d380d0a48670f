// The Nest view's picture: the search as it happens, and beside it the best valid layout.
import type { Snapshot, Solution } from "#engine";
import { percent } from "../../core/format.ts";
import { materialsOf, materialTitle } from "../../core/job/materials.ts";
import { type Pattern, patternsOf } from "../../core/job/usage.ts";
import { paintCuts } from "../canvas/cuts.ts";
import { paintDrawnText, paintName } from "../canvas/lettering.ts";
import {
  paintDot,
  paintPiece,
  paintSpread,
  paintStock,
  paintSurroundings,
  piecesWithin,
  stroke,
} from "../canvas/painting.ts";
import {
  type Grid,
  gridOf,
  lengthOf,
  type PieceShape,
  type Shown,
  type Spread,
  sheetsOf,
  spreadOf,
} from "../canvas/spread.ts";
import type { Box, Point, Viewport } from "../canvas/viewport.ts";
import type { CurrentJob } from "../job-store.ts";
import { colour } from "../ui/theme.ts";
import { pinnedIn } from "./held-piece.ts";

export type StripName = "search" | "best";

export interface Selection {
  strip: StripName;
  piece: number;
}

interface Lighting {
  part: number | undefined;
  /** Not for a pointer on the canvas, whose every move would make the picture flash. */
  dimsOthers: boolean;
}

interface Strip extends Shown {
  title: string;
  detail: string;
  overlaps?: [number, number][];
  highlighted?: number;
  /** Of a result, whose like sheets are shown once. */
  patterns?: Pattern[];
}

const NAMES = ["search", "best"] as const;
const GAP_PIXELS = 44;
const LABEL_PIXELS = { width: 110, countWidth: 26, height: 14 };
/** The opacity of the other pieces while one part is lit. */
const UNLIT = 0.3;

export class Strips {
  private strips: Partial<Record<StripName, Strip>> = {};
  private spreads = new WeakMap<Float64Array, Spread>();
  /** The length that a roll is framed for. It changes seldom, so that the picture holds still. */
  private framed = 0;
  private sheets = { count: 1, longest: 0 };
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
    const patterns = best && patternsOf(best);
    const highlighted = marksMove ? snapshot?.lastMoved : undefined;
    this.strips = {
      search: snapshot && { ...snapshot, title: "Search", detail: snapshot.activity, highlighted },
      best: best && { ...best, title: "Best valid layout", detail: percent(best.density), sheets: patterns, patterns },
    };
    const needed = Math.max(best?.length ?? 0, snapshot?.length ?? 0, this.job.lowerBound);
    if (needed > this.framed || needed < 0.96 * this.framed) this.framed = needed;
    const lists = NAMES.map((name) => (this.strips[name] ? sheetsOf(this.job, this.strips[name]) : []));
    const longest = lists.flat().reduce((most, sheet) => Math.max(most, lengthOf(this.job, sheet)), 0);
    this.sheets = { count: Math.max(1, ...lists.map(({ length }) => length)), longest };
  }

  /** Stands in for the best layout while a piece of it is held. */
  showHeld(layout: Float64Array): void {
    const { best } = this.strips;
    this.strips.best = best && { ...best, layout, title: "Moving a piece", detail: "", patterns: undefined };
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
      const [spread, [u, v]] = [this.spread(strip), [at.x - x, at.y - y] as const];
      const hit =
        spread && piecesWithin(spread, [u, v, u, v]).findLast(({ path }) => context.isPointInPath(path, u, v));
      return { strip, piece: hit ? spread.pieces.indexOf(hit) : -1 };
    });
    return hits.find(({ piece }) => piece >= 0);
  }

  /** Returns how many NFPs bound the selected piece. */
  draw(context: CanvasRenderingContext2D, selection: Selection | undefined, lit: Lighting): number | undefined {
    let neighbours: number | undefined;
    for (const name of NAMES) {
      const [strip, spread, { x, y }] = [this.strips[name], this.spread(name), this.origin(name)];
      if (!strip || !spread) continue;
      context.save();
      context.translate(x, y);
      const [x0, y0, x1, y1] = this.viewport.visible;
      this.drawStrip(
        context,
        strip,
        spread,
        [x0 - x, y0 - y, x1 - x, y1 - y],
        selection ? { part: undefined, dimsOthers: false } : lit,
      );
      if (selection?.strip === name) neighbours = this.drawSelection(context, strip, spread, selection.piece);
      context.restore();
    }
    return neighbours;
  }

  /** The room that each of the two takes. */
  private frame(): { length: number; width: number } {
    if (this.job.sheets.length === 0) return { length: this.framed || this.job.lowerBound, width: this.job.width };
    const { width, height } = this.viewport.innerSize;
    const grid = gridOf(
      this.job,
      this.sheets.count,
      (width / height) * (this.strips.search ? 2 : 1),
      this.sheets.longest || undefined,
    );
    if (grid.length !== this.grid?.length || grid.width !== this.grid.width)
      [this.grid, this.spreads] = [grid, new WeakMap()];
    return grid;
  }

  private drawStrip(
    context: CanvasRenderingContext2D,
    strip: Strip,
    spread: Spread,
    visible: Box,
    lit: Lighting,
  ): void {
    const [{ viewport }, pixel, shown] = [this, 1 / this.viewport.scale, piecesWithin(spread, visible)];
    const isLit = ({ partIndex }: PieceShape): boolean => partIndex === lit.part;
    paintSpread(context, spread, strip.overlaps ?? [], pixel, shown);
    if (strip.patterns) for (const piece of shown) this.drawText(piece);
    if (lit.part !== undefined) {
      context.globalAlpha = 1 - UNLIT;
      for (const plate of lit.dimsOthers ? spread.plates : []) paintStock(context, plate, pixel);
      context.globalAlpha = 1;
      for (const piece of shown.filter(isLit)) {
        paintPiece(context, piece, pixel);
        stroke(context, piece.path, colour("accent"), 2 * pixel);
        if (strip.patterns) this.drawText(piece);
      }
    }
    for (const [index, plate] of spread.plates.entries()) {
      const cuts = strip.patterns?.[index]?.cuts;
      if (cuts?.length) paintCuts(viewport, plate, cuts);
    }
    const moved = spread.pieces[strip.highlighted ?? -1];
    if (moved) stroke(context, moved.path, colour("accent"), 3 * pixel);
    for (const piece of pinnedIn(this.job, strip.layout).flatMap((index) => spread.pieces[index] ?? [])) {
      stroke(context, piece.path, colour("text"), 2.5 * pixel);
      paintDot(context, piece.centre.x, piece.centre.y, 5 * pixel, colour("text"));
    }
    this.write({ x: 0, y: this.frame().width }, -9, strip.title, strip.detail);
    if (strip.patterns) this.drawLabels(strip.patterns, spread);
  }

  /** A benchmark's parts have only numbers for names. */
  private drawText(piece: PieceShape): void {
    paintDrawnText(this.viewport, piece);
    if (!/^item \d+$/.test(piece.part.name)) paintName(this.viewport, piece);
  }

  /** Under each sheet, as far as there is room. */
  private drawLabels(patterns: Pattern[], { plates }: Spread): void {
    const [{ grid, job }, { scale }] = [this, this.viewport];
    if (!grid || grid.cell.x * scale < LABEL_PIXELS.countWidth) return;
    const [isRoomy, isMixed] = [grid.cell.x * scale >= LABEL_PIXELS.width, materialsOf(job.data).length > 1];
    const down = Math.min(LABEL_PIXELS.height, (grid.cell.y - job.width) * scale - 2);
    for (const [index, { box }] of plates.entries()) {
      const { count, density, kind } = patterns[index] as Pattern;
      const material = isMixed ? `, ${materialTitle(job.data.bins?.[kind]?.material ?? "")}` : "";
      const about = `${job.sheets[kind]?.isRoll ? "Roll" : `No. ${index + 1}`}: ${percent(density)}${material}`;
      this.write(
        { x: box[0], y: box[1] },
        down,
        count > 1 ? `× ${count}` : "",
        isRoomy && down >= 10 ? about : "",
        grid.cell.x * scale,
      );
    }
  }

  private write(at: Point, down: number, bold: string, plain: string, room?: number): void {
    if (!bold && !plain) return;
    const { context } = this.viewport;
    this.viewport.atPoint(at, () => {
      Object.assign(context, {
        font: "600 13px system-ui, sans-serif",
        fillStyle: colour("text"),
        strokeStyle: colour("panel"),
        lineWidth: 3,
      });
      if (down > 0 && down < 10) context.strokeText(bold, 0, down);
      context.fillText(bold, 0, down);
      const indent = context.measureText(bold).width + (bold ? 8 : 0);
      Object.assign(context, { font: "13px system-ui, sans-serif", fillStyle: colour("muted") });
      context.fillText(plain, indent, down, room && room - indent - 8);
    });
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
    for (const [neighbour] of surroundings.neighbours)
      if (pieces[neighbour]) paintPiece(context, pieces[neighbour], pixel);
    context.globalAlpha = 1;
    paintPiece(context, piece, pixel);
    stroke(context, piece.path, colour("accent"), 3 * pixel);
    context.translate(piece.plate.offset.x, piece.plate.offset.y);
    paintSurroundings(context, surroundings, pieces, pixel);
    return surroundings.neighbours.length;
  }
}
