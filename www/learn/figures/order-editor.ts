// An order that the reader rearranges. Dragging or the arrow keys move a piece; choosing two swaps them.
import type { Mark } from "../../canvas/marks.ts";
import type { Point } from "../../canvas/viewport.ts";
import type { Handle } from "../exhibit.ts";
import type { Bin } from "../small-job.ts";
import { type Area, box, cornersOfArea, flipped } from "./figure.ts";
import { tile } from "./orders.ts";

export class OrderEditor {
  private chosen: number | undefined;
  private dragged: { piece: number; x: number } | undefined;

  /** `span` is where the tiles go. They are as wide as it is high. */
  constructor(
    private readonly bin: Bin,
    public order: number[],
    private readonly span: () => Area,
  ) {}

  /** Pieces from the place `fadedFrom` on are faded. */
  marks(fadedFrom = Infinity): Mark[] {
    const [left, top, , size] = this.span();
    return this.order.flatMap((piece, place) => {
      const x = piece === this.dragged?.piece ? this.dragged.x - size / 2 : left + place * size;
      const isHeld = piece === this.chosen || piece === this.dragged?.piece;
      return [
        box([x + 1, top, size - 2, size], isHeld ? "accent" : "line", { fill: 0.15, width: isHeld ? 3 : 1.5 }),
        ...tile(this.bin, piece, x + 0.1 * size, top + 0.1 * size, 0.8 * size, place >= fadedFrom),
      ];
    });
  }

  handles(): Handle[] {
    const [left, top, , size] = this.span();
    return this.order.map((piece, place) => ({
      name: `Piece ${this.bin.nameOf(piece)}`,
      at: flipped({ x: left + (place + 0.5) * size, y: top + size / 2 }),
      tone: "accent",
      size: "hidden",
      step: size,
      body: [cornersOfArea([left + place * size, top, size, size]).map(flipped)],
      move: ({ x }) => {
        const to = Math.min(Math.max(Math.floor((x - left) / size), 0), this.order.length - 1);
        this.order = this.order.filter((other) => other !== piece).toSpliced(to, 0, piece);
        [this.dragged, this.chosen] = [{ piece, x }, undefined];
      },
      release: () => {
        this.dragged = undefined;
      },
      press: () => this.choose(piece),
    }));
  }

  tap(at: Point): void {
    const [[left, top, , size], { x, y }] = [this.span(), flipped(at)];
    const piece = this.order[Math.floor((x - left) / size)];
    if (piece !== undefined && y >= top && y <= top + size) this.choose(piece);
    else this.chosen = undefined;
  }

  private choose(piece: number): void {
    const { chosen, order } = this;
    if (chosen !== undefined) this.order = order.with(order.indexOf(chosen), piece).with(order.indexOf(piece), chosen);
    this.chosen = chosen === undefined ? piece : undefined;
  }
}
