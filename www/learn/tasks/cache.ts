// Counting the pieces that the cache leaves to place.
import type { CacheStep } from "#full-engine";
import { counted } from "../../../core/format.ts";
import type { Mark } from "../../canvas/marks.ts";
import type { Stage } from "../exhibit.ts";
import { text, title } from "../figures/figure.ts";
import { tiles } from "../figures/orders.ts";
import { BinFigure } from "../figures/search-figure.ts";
import { treeMarks } from "../searches/cache.ts";
import { letterOf } from "../small-job.ts";
import { drawn, type Random } from "./random.ts";
import { binParts } from "./shapes.ts";
import type { ChoiceTask, Verdict } from "./task.ts";

const CACHED_ORDERS = 7;

export class CountPlacements extends BinFigure implements ChoiceTask {
  readonly question =
    "The cache holds this tree, and copies of a part count as the same. How many pieces of the new order must be placed?";
  readonly choices = ["0", "1", "2", "3", "4", "5", "6"];
  private readonly steps: CacheStep[];
  private isAnswered = false;

  constructor(random: Random, stage: Stage) {
    const { width, parts } = binParts(random, 4);
    super(stage, { width, parts: parts.map((part, index) => ({ ...part, copies: index < 2 ? 2 : 1 })) });
    this.steps = drawn(() => {
      const steps = this.bin.orders.cache({
        seed: random.seed(),
        steps: CACHED_ORDERS + 1,
        size: 1000,
        usesTypes: true,
      });
      return (steps.at(-1)?.placed ?? 0) % 6 === 0 ? undefined : steps;
    });
  }

  private get latest(): CacheStep {
    return this.steps.at(-1) as CacheStep;
  }

  details(): string[] {
    const earlier = new Set(this.steps.slice(0, -1).map(({ order }) => this.partsOf(order)));
    return [`Cached: ${[...earlier].join(", ")}.`, `New order: ${this.bin.spelt(this.latest.order)}`];
  }

  choose(choice: number): Verdict {
    this.isAnswered = true;
    const { order, placed } = this.latest;
    const [known, first] = [order.slice(0, -placed), order.slice(-placed, order.length - placed + 1)];
    return {
      isRight: choice === placed,
      why: `The tree can be followed through [${this.partsOf(known)}](good), where it has no branch to ${this.partsOf(first)}. That leaves [${counted(placed, "piece")}](orbiting) to place.`,
    };
  }

  protected draw(): Mark[] {
    const [x, size] = this.pick([298, 44], [90, 36]);
    const tree = this.area([110, 100, 640, 380], [0, 88, 340, 312]);
    return [
      text(x - 8, 14 + size / 2, "New order", "muted", { align: "end" }),
      ...tiles(this.bin, this.latest.order, x, 14, size),
      title([tree[0], tree[1] - 20, 0, 0], "The cache"),
      ...treeMarks(this.bin, tree, this.steps.slice(0, this.isAnswered ? undefined : -1), {
        marksLatest: this.isAnswered,
        rows: CACHED_ORDERS + 1,
      }),
    ];
  }

  private partsOf(order: number[]): string {
    return order.map((piece) => letterOf(this.bin.pieces[piece]?.part ?? 0)).join(" ");
  }
}
