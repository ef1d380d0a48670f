// The genetic algorithm over many generations, alone and with hill climbing.
import type { Generation } from "#full-engine";
import { counted } from "../../../core/format.ts";
import type { Mark } from "../../canvas/marks.ts";
import { SEVEN_PARTS } from "../bins.ts";
import { Slider } from "../controls.ts";
import type { Stage } from "../exhibit.ts";
import { Chart } from "../figures/charts.ts";
import { title } from "../figures/figure.ts";
import { OrderTable, shownCost } from "../figures/orders.ts";
import { SearchFigure } from "../figures/search-figure.ts";
import { Recording } from "../recording.ts";
import { BREEDING } from "./crossover.ts";

const GENERATIONS = 20;

function bestOf({ members }: Generation): number {
  return members[0]?.cost ?? 0;
}

function meanOf({ members }: Generation): number {
  return members.reduce((sum, { cost }) => sum + cost, 0) / members.length;
}

export class Generations extends SearchFigure<Generation> {
  private readonly mutation = new Slider("Mutation chance", [0, 0.1, 0.3, 0.6, 1], BREEDING.mutation, () =>
    this.recording.rerun(),
  );
  protected readonly recording: Recording<Generation> = new Recording(
    (seed) => this.bin.orders.breed({ ...BREEDING, seed, generations: GENERATIONS, mutation: this.mutation.value }),
    1,
    3,
  );
  readonly controls = [...this.recording.controls(), this.mutation.element];

  constructor(stage: Stage) {
    super(stage, SEVEN_PARTS);
  }

  caption(): string {
    const { step, index } = this.recording;
    const kinds = new Set(step.members.map(({ order }) => String(order))).size;
    const state = `Generation ${index}: the [best](good) costs ${shownCost(bestOf(step))}, and the [mean](fixed) is ${shownCost(meanOf(step))}. The members are [${(100 * step.likeness).toFixed(0)}% alike](nfp)`;
    return kinds === 1
      ? `${state}: all are the same, so only a mutation can bring anything new.`
      : `${state}, and there are ${counted(kinds, "different order")}.`;
  }

  protected draw(): Mark[] {
    const { step, steps, past } = this.recording;
    const table = new OrderTable(this.bin, this.area([0, 24, 420, 440], [0, 18, 340, 236]), step.members.length, false);
    const axes = { along: "generations", last: GENERATIONS };
    const costs = new Chart(this.area([470, 0, 390, 250], [0, 262, 170, 138]), {
      ...axes,
      title: "Cost",
      most: Math.max(...steps.map(meanOf)),
    });
    const likeness = new Chart(this.area([470, 270, 390, 200], [172, 262, 168, 138]), {
      ...axes,
      title: "How alike",
      most: 100,
      unit: "%",
    });
    return [
      title([0, 0, 0, 0], "The population"),
      table.costHeading(),
      ...step.members.flatMap((member, rank) => table.row(rank, { label: `Rank ${rank + 1}`, ...member })),
      ...costs.frame(),
      ...costs.curve(past.map(meanOf), "fixed"),
      ...costs.curve(past.map(bestOf), "good"),
      ...costs.legend(["mean", "fixed"], ["best", "good"]),
      ...likeness.frame(),
      ...likeness.curve(
        past.map((generation) => 100 * generation.likeness),
        "nfp",
      ),
    ];
  }
}

const MEMETIC = { generations: 5, climbs: 2 };

/** A step is a generation and the next. The plain search is shown after as many evaluations. */
export class MemeticSearch extends SearchFigure<[Generation, Generation]> {
  private plain: Generation[] = [];
  protected readonly recording = new Recording(
    (seed) => {
      const memetic = this.bin.orders.breed({ ...BREEDING, ...MEMETIC, seed });
      // A generation takes at least one evaluation.
      const budget = memetic.at(-1)?.evaluations ?? 0;
      this.plain = this.bin.orders.breed({ ...BREEDING, seed, generations: budget });
      return memetic.slice(1).map((next, index): [Generation, Generation] => [memetic[index] as Generation, next]);
    },
    3,
    5,
  );
  readonly controls = this.recording.controls();

  constructor(stage: Stage) {
    super(stage, SEVEN_PARTS);
  }

  private get plainSoFar(): Generation[] {
    return this.plain.filter(({ evaluations }) => evaluations <= this.recording.step[1].evaluations);
  }

  caption(): string {
    const [{ births }, next] = this.recording.step;
    const improved = births.filter(({ child, joined }) => joined && joined.cost < child.cost).length;
    return `Climbing improved ${improved} of the ${births.length} children. After ${next.evaluations} evaluations the best costs [${shownCost(bestOf(next))} with climbing](good), and [${shownCost(bestOf(this.plainSoFar.at(-1) as Generation))} without](orbiting).`;
  }

  protected draw(): Mark[] {
    const { step, steps, past } = this.recording;
    const { births } = step[0];
    const table = new OrderTable(this.bin, this.area([0, 30, 460, 430], [0, 22, 340, 226]), births.length);
    const rows = births.flatMap(({ child, joined }, place) => {
      const isBetter = joined !== undefined && joined.cost < child.cost;
      const note = !joined ? "a copy" : isBetter ? `→ ${shownCost(joined.cost)}` : "no gain";
      return table.row(place, {
        label: `Child ${place + 1}`,
        order: (joined ?? child).order,
        against: child.order,
        cost: child.cost,
        note,
        tone: isBetter ? "good" : undefined,
      });
    });
    const climbed = [steps[0]?.[0] as Generation, ...past.map(([, next]) => next)];
    const chart = new Chart(this.area([490, 60, 370, 340], [0, 258, 340, 142]), {
      title: "Best cost",
      along: "evaluations",
      last: steps.at(-1)?.[1].evaluations ?? 1,
      most: 1.3 * Math.max(...[...climbed, ...this.plain].map(bestOf)),
    });
    const curve = (generations: Generation[], tone: "good" | "orbiting"): Mark[] =>
      chart.curve(
        generations.map(bestOf),
        tone,
        generations.map(({ evaluations }) => evaluations),
      );
    return [
      title([0, 0, 0, 0], "Children, and what climbing did"),
      ...rows,
      ...chart.frame(),
      ...curve(this.plainSoFar, "orbiting"),
      ...curve(climbed, "good"),
      ...chart.legend(["with climbing", "good"], ["without", "orbiting"]),
    ];
  }
}
