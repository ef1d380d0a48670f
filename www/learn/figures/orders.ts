// Orders drawn as rows of pieces.
import { type Mark, shape } from "../../canvas/marks.ts";
import { boxAround } from "../../canvas/points.ts";
import type { Colour } from "../../ui/theme.ts";
import { type Bin, toneOf } from "../small-job.ts";
import { type Area, box, text } from "./figure.ts";

const LARGEST_TILE = 46;

/** Costs are in the hundreds or thousands, so decimals would only be noise. */
export function shownCost(cost: number): string {
  return cost.toFixed(0);
}

/** A piece in a square, under its name. */
export function tile(
  bin: Bin,
  piece: number,
  x: number,
  y: number,
  size: number,
  isFaded = false,
  name = bin.nameOf(piece),
): Mark[] {
  const { part = 0, outline = [] } = bin.pieces[piece] ?? {};
  const [x0, y0, x1, y1] = boxAround(outline);
  const scale = (0.9 * size) / Math.max(x1 - x0, y1 - y0);
  const [centreX, centreY] = [x + size / 2, y + size / 2];
  const ring = outline.map((at) => ({
    x: centreX + scale * (at.x - (x0 + x1) / 2),
    y: centreY - scale * (at.y - (y0 + y1) / 2),
  }));
  return [
    shape([ring], toneOf(part), { fill: 0.6, width: 1, opacity: isFaded ? 0.3 : 1 }),
    text(centreX, centreY + 1, name, isFaded ? "muted" : "text", { size: Math.max(11, 0.36 * size), isBare: true }),
  ];
}

export function tiles(bin: Bin, order: number[], x: number, y: number, size: number, against?: number[]): Mark[] {
  return order.flatMap((piece, place) => tile(bin, piece, x + place * size, y, size, against?.[place] === piece));
}

export interface Row {
  label: string;
  order: number[];
  cost?: number;
  /** Pieces that are in the same place in this order are faded. */
  against?: number[];
  note?: string;
  /** Of its figures, and of a band behind it. */
  tone?: Colour;
}

/** Orders one below another, each with a label, a cost and a note. */
export class OrderTable {
  readonly size: number;
  readonly pitch: number;
  private readonly columns: { label: number; cost: number; note: number };

  constructor(
    private readonly bin: Bin,
    private readonly area: Area,
    rows: number,
    hasNotes = true,
  ) {
    const [, , width, height] = area;
    this.columns = width > 360 ? { label: 78, cost: 46, note: 70 } : { label: 66, cost: 38, note: 56 };
    if (!hasNotes) this.columns.note = 4;
    const { label, cost, note } = this.columns;
    this.size = Math.min(LARGEST_TILE, height / rows - 2, (width - label - cost - note) / bin.pieces.length);
    this.pitch = Math.min(height / rows, 1.5 * this.size);
  }

  /** The tiles of a row from one place up to another. */
  span(row: number, from = 0, to = this.bin.pieces.length): Area {
    const [left, top] = this.area;
    const y = top + row * this.pitch + (this.pitch - this.size) / 2;
    return [left + this.columns.label + from * this.size, y, (to - from) * this.size, this.size];
  }

  /** Goes just above the table. */
  costHeading(): Mark {
    const [x, , width] = this.span(0);
    return text(x + width + this.columns.cost, this.area[1] - 6, "cost", "muted", { align: "end", size: 12 });
  }

  row(index: number, { label, order, cost, against, note = "", tone }: Row): Mark[] {
    const [[left, , fullWidth], [x, y, width, size]] = [this.area, this.span(index)];
    const [middle, costEnd] = [y + size / 2, x + width + this.columns.cost];
    const lettering = { isBare: true, size: fullWidth > 360 ? 14 : 12 };
    return [
      ...(tone && tone !== "muted" ? [box([left, y - 1, fullWidth, size + 2], tone, { fill: 0.11 })] : []),
      text(left + 3, middle, label, tone ?? "muted", { ...lettering, align: "start" }),
      ...tiles(this.bin, order, x, y, size, against),
      text(costEnd, middle, cost === undefined ? "" : shownCost(cost), tone, { ...lettering, align: "end" }),
      text(costEnd + 7, middle, note, tone ?? "muted", { ...lettering, align: "start" }),
    ];
  }
}
