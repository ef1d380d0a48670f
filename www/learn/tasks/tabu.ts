// Picking tabu search's move.
import type { TabuNeighbour, TabuStep } from "#full-engine";
import type { Mark } from "../../canvas/marks.ts";
import type { Stage } from "../exhibit.ts";
import { shownCost } from "../figures/orders.ts";
import { BinFigure } from "../figures/search-figure.ts";
import { cheapestOf } from "../searches/climbing.ts";
import { listMarks, neighbourMarks, TABU_RULES, tabuReason } from "../searches/tabu.ts";
import { binWith } from "./bins.ts";
import type { Random } from "./random.ts";
import type { ChoiceTask, Verdict } from "./task.ts";

/** The list matters to it, and no two neighbours look alike. */
function isTelling({ neighbours, chosen }: TabuStep): boolean {
  const isDistinct = new Set(neighbours.map(({ cost }) => shownCost(cost))).size === neighbours.length;
  return isDistinct && chosen !== undefined && cheapestOf(neighbours).entry !== undefined;
}

export class TabuMove extends BinFigure implements ChoiceTask {
  readonly question: string;
  readonly choices: string[];
  private readonly step: TabuStep;
  private isAnswered = false;

  constructor(random: Random, stage: Stage) {
    const [parts, step] = binWith(random, 7, ({ orders }) =>
      random.pick(
        orders
          .tabu({ ...TABU_RULES, seed: random.seed() })
          .slice(3)
          .filter(isTelling),
      ),
    );
    super(stage, parts);
    this.step = step;
    this.question = `The best cost so far is ${shownCost(step.bestCost)}. Which of these neighbours does tabu search move to?`;
    this.choices = step.neighbours.map((_, place) => `Try ${place + 1}`);
  }

  details(): string[] {
    const { list, neighbours } = this.step;
    return [
      `[List](danger): ${list.map((entry) => this.bin.spelt(entry)).join(", ")}.`,
      ...neighbours.map(
        ({ order, cost }, place) => `Try ${place + 1}: ${this.bin.spelt(order)}, cost ${shownCost(cost)}`,
      ),
    ];
  }

  choose(choice: number): Verdict {
    this.isAnswered = true;
    const { neighbours, chosen } = this.step;
    const [{ isForbidden }, isRight] = [neighbours[choice] as TabuNeighbour, choice === chosen];
    const fault = isForbidden
      ? `Try ${choice + 1} is tabu, and does not beat the best so far. `
      : `Try ${choice + 1} is allowed, but another is cheaper. `;
    return { isRight, why: `${isRight ? "" : fault}${tabuReason(this.bin, this.step)}` };
  }

  protected draw(): Mark[] {
    const struck = this.isAnswered ? this.step.neighbours.map(({ entry }) => entry) : [];
    return [
      ...listMarks(this.bin, this.area([190, 0, 480, 64], [0, 10, 340, 48]), this.step.list, struck),
      ...neighbourMarks(this.bin, this.area([190, 100, 480, 370], [0, 100, 340, 280]), this.step, this.isAnswered),
    ];
  }
}
