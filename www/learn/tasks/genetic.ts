// Making a child by partially mapped crossover.
import type { Mark } from "../../canvas/marks.ts";
import type { Point } from "../../canvas/viewport.ts";
import type { Handle, Stage } from "../exhibit.ts";
import { OrderEditor } from "../figures/order-editor.ts";
import { OrderTable } from "../figures/orders.ts";
import { BinFigure } from "../figures/search-figure.ts";
import { type Crossing, parentMarks, plainCrossing } from "../searches/crossover.ts";
import type { Random } from "./random.ts";
import { binParts } from "./shapes.ts";
import type { MakingTask, Verdict } from "./task.ts";

export class MakeChild extends BinFigure implements MakingTask {
  readonly question =
    "Make the child. It starts as [parent 1](fixed). Give it [parent 2](orbiting)’s pieces in the [span](nfp), by tapping two of its pieces to swap them.";
  private readonly crossing: Crossing;
  private readonly editor: OrderEditor;

  constructor(random: Random, stage: Stage) {
    super(stage, binParts(random, 7));
    this.crossing = plainCrossing(this.bin, random.seed());
    this.editor = new OrderEditor(this.bin, this.crossing.base.order, () => this.table.span(2.7));
  }

  private get table(): OrderTable {
    return new OrderTable(this.bin, this.area([200, 110, 460, 260], [0, 100, 340, 200]), 3.7, false);
  }

  details(): string[] {
    const { base, donor, span } = this.crossing;
    return [
      `[Parent 1](fixed): ${this.bin.spelt(base.order)}`,
      `[Parent 2](orbiting): ${this.bin.spelt(donor.order)}`,
      `[Span](nfp): places ${span[0] + 1} to ${span[1]}`,
      `Child: ${this.bin.spelt(this.editor.order)}`,
    ];
  }

  handles(): Handle[] {
    return this.editor.handles();
  }

  tap(at: Point): void {
    this.editor.tap(at);
  }

  check(): Verdict {
    const { base, span, stages } = this.crossing;
    const child = stages.at(-1) ?? [];
    const wrong = [...child.keys()].filter((place) => child[place] !== this.editor.order[place]);
    const place = wrong.find((each) => each >= span[0] && each < span[1]) ?? wrong[0];
    if (place === undefined) return { isRight: true, why: `The engine’s child is also ${this.bin.spelt(child)}.` };
    const wanted = `Place ${place + 1} should hold ${this.bin.nameOf(child[place])}`;
    if (place >= span[0] && place < span[1])
      return {
        isRight: false,
        why: `${wanted}: inside the [span](nfp), the child is the same as [parent 2](orbiting).`,
      };
    if (child[place] === base.order[place])
      return { isRight: false, why: `${wanted}, as in [parent 1](fixed): no swap needs that piece, so it stays.` };
    return {
      isRight: false,
      why: `${wanted}. Its ${this.bin.nameOf(base.order[place])} was swapped into the span, and the piece that gave way comes here.`,
    };
  }

  solve(): void {
    this.editor.order = this.crossing.stages.at(-1) ?? [];
  }

  protected draw(): Mark[] {
    return [
      ...parentMarks(this.table, this.crossing, 2.7),
      ...this.table.row(2.7, { label: "Child", order: [] }),
      ...this.editor.marks(),
    ];
  }
}
