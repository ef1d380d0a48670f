// Rearranging an order: to the least height, and to a local optimum.
import type { Optima } from "#full-engine";
import type { Mark } from "../../canvas/marks.ts";
import { spokenNumber } from "../../canvas/points.ts";
import type { Stage } from "../exhibit.ts";
import { text } from "../figures/figure.ts";
import { shownCost } from "../figures/orders.ts";
import { cheapestOf } from "../searches/climbing.ts";
import { OrderFigure } from "../searches/ordering.ts";
import { binWith } from "./bins.ts";
import type { Random } from "./random.ts";
import type { MakingTask, Verdict } from "./task.ts";

/** Five pieces, in an order that is clearly worse than their best by both costs. */
abstract class ReorderTask extends OrderFigure {
  protected readonly optima: Optima;

  constructor(random: Random, stage: Stage) {
    const [parts, optima] = binWith(random, 5, ({ orders }) => {
      const [optima, { height, cost }] = [orders.optima(), orders.pack([0, 1, 2, 3, 4])];
      const canImprove = orders.swaps([0, 1, 2, 3, 4]).some((swap) => swap.cost < cost - 1);
      return canImprove && height >= optima.height + 2 ? optima : undefined;
    });
    super(stage, parts);
    this.optima = optima;
  }

  protected draw(): Mark[] {
    return [...this.orderMarks(), ...this.measuredBin(this.area([130, 100, 600, 370], [60, 78, 220, 316]))];
  }
}

export class LowestOrder extends ReorderTask implements MakingTask {
  readonly question =
    `Drag the pieces into an order whose layout is only [${spokenNumber(this.optima.height)} high](fixed). No order does better.`;

  check(): Verdict {
    const { height, rows } = this.packing;
    const isRight = height <= this.optima.height + 1e-6;
    if (isRight)
      return { isRight, why: `None of the ${this.optima.orders} orders gives less than ${spokenNumber(height)}.` };
    const worst = rows.reduce((most, row) => (row.waste > most.waste ? row : most));
    return {
      isRight,
      why: `This order gives ${spokenNumber(height)}. Row ${rows.indexOf(worst) + 1} from the floor wastes most, [${worst.waste.toFixed(0)}%](nfp). Put pieces next to each other whose widths together nearly fill the bin.`,
    };
  }

  solve(): void {
    this.editor.order = this.optima.lowest;
  }
}

export class GetStuck extends ReorderTask implements MakingTask {
  readonly question =
    "Be the hill climber. Tap two pieces to swap them, and keep what lowers the [cost](nfp). Stop when you are stuck: when no one swap would help.";

  check(): Verdict {
    const [{ order }, { cost }] = [this.editor, this.packing];
    const swaps = this.bin.orders.swaps(order);
    const best = cheapestOf(swaps);
    // A gain that the rounded costs hide does not count.
    if (best.cost < cost && shownCost(best.cost) !== shownCost(cost)) {
      return {
        isRight: false,
        why: `You are not stuck yet. Swapping ${this.bin.difference(order, best.order)} lowers the cost from ${shownCost(cost)} to ${shownCost(best.cost)}.`,
      };
    }
    const least = this.optima.cheapest.cost;
    const rest =
      least < cost - 0.5
        ? `Yet another order costs ${shownCost(least)}: yours is only a local optimum.`
        : "It is also the best order of all.";
    return { isRight: true, why: `None of the ${swaps.length} swaps beats ${shownCost(cost)}. ${rest}` };
  }

  solve(): void {
    this.editor.order = this.optima.cheapest.order;
  }

  protected override draw(): Mark[] {
    return [
      ...super.draw(),
      text(this.pick(130, 4), this.pick(130, 92), `cost ${shownCost(this.packing.cost)}`, "nfp", {
        align: "start",
        size: 18,
      }),
    ];
  }
}
