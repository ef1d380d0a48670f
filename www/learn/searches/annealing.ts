// Simulated annealing: with the temperature in the reader's hand, and on a schedule.
import { type AnnealCooling, type AnnealStep, acceptanceChance } from "#full-engine";
import { dots, type Mark } from "../../canvas/marks.ts";
import { spokenNumber } from "../../canvas/points.ts";
import type { Colour } from "../../ui/theme.ts";
import { SEVEN_PARTS } from "../bins.ts";
import { Slider } from "../controls.ts";
import type { Stage } from "../exhibit.ts";
import { Chart } from "../figures/charts.ts";
import { diceBar, shownChance, shownRoll } from "../figures/dice.ts";
import { type Area, line, text } from "../figures/figure.ts";
import { OrderTable, shownCost } from "../figures/orders.ts";
import { SearchFigure } from "../figures/search-figure.ts";
import { Recording } from "../recording.ts";
import { walkPanels } from "./walk.ts";

export const TEMPERATURES = [1, 10, 20, 30, 50, 70, 100, 150, 200, 300, 500, 700, 1000, 1500, 2000, 5000];
const MOVES = 80;
/** The chance is drawn for rises up to this, at least. */
const RISES = { most: 1000, samples: 60 };

export class Annealing extends SearchFigure<AnnealStep> {
  private readonly temperature = new Slider("Temperature", TEMPERATURES, 300, () => {
    this.temperatures.fill(this.temperature.value, this.recording.index);
    this.recording.rerun();
  });
  /** By move. The slider sets the present one and all that follow. */
  private readonly temperatures: number[] = Array(MOVES).fill(this.temperature.value);
  protected readonly recording = new Recording(
    (seed) => this.bin.orders.anneal({ seed, cooling: { "by-hand": this.temperatures } }),
    1.6,
    6,
  );
  readonly controls = [...this.recording.controls(), this.temperature.element];

  constructor(stage: Stage) {
    super(stage, SEVEN_PARTS);
  }

  caption(): string {
    const { current, proposed, temperature, dice, isAccepted } = this.recording.step;
    const [swap, rise] = [
      `Swapping ${this.bin.difference(current.order, proposed.order)}`,
      proposed.cost - current.cost,
    ];
    if (!dice)
      return `${swap} ${rise < 0 ? `lowers the cost by ${shownCost(-rise)}` : "leaves the cost as it is"}. Such a move is always [taken](good).`;
    const outcome = isAccepted ? "below that, so it is [taken](good)" : "above that, so it is [refused](danger)";
    return `${swap} raises the cost by ${shownCost(rise)}. At temperature ${temperature} its chance is ${shownChance(dice[0])}. The dice show ${shownRoll(dice[1])}: ${outcome}.`;
  }

  details(): string[] {
    const worse = this.recording.past.filter(({ dice }) => dice);
    return [
      `So far, ${worse.filter(({ isAccepted }) => isAccepted).length} of ${worse.length} worse moves were taken.`,
    ];
  }

  protected draw(): Mark[] {
    const { step, steps, index } = this.recording;
    const { current, proposed, dice, isAccepted, temperature } = step;
    this.temperature.value = temperature;
    const table = new OrderTable(this.bin, this.area([0, 20, 460, 110], [0, 12, 340, 64]), 2);
    const [tone, note]: [Colour, string] = isAccepted ? ["good", "taken"] : ["danger", "refused"];
    const bar = this.area([36, 400, 418, 56], [36, 196, 298, 56]);
    const other = { order: proposed.order, name: this.pick("Neighbour", "Try"), tone };
    return [
      table.costHeading(),
      ...table.row(0, { label: "Current", ...current, tone: "accent" }),
      ...table.row(1, { label: "Try", ...proposed, against: current.order, tone, note }),
      ...this.chanceCurve(this.area([0, 150, 460, 230], [0, 80, 340, 116])),
      ...(dice ? diceBar(bar, ...dice) : [text(bar[0] + bar[2] / 2, bar[1] + 28, "No worse, so no dice", "muted")]),
      ...walkPanels(this.bin, this.pick(true, false), {
        current: current.order,
        other,
        costs: steps.map((past) => past.current.cost),
        index,
      }),
    ];
  }

  private chanceCurve(area: Area): Mark[] {
    const { current, proposed, temperature, dice } = this.recording.step;
    const rise = proposed.cost - current.cost;
    const last = Math.max(RISES.most, Math.ceil(rise / 500) * 500);
    const chart = new Chart(area, {
      title: `Chance of a worse move at temperature ${temperature}`,
      along: `rise in cost, 0 to ${last}`,
      last,
      most: 100,
      unit: "%",
    });
    const rises = Array.from({ length: RISES.samples + 1 }, (_, sample) => last * (sample / RISES.samples) ** 2);
    const curve = chart
      .curve(
        rises.map((each) => 100 * acceptanceChance(each, temperature)),
        "good",
        rises,
      )
      .slice(0, 1);
    if (!dice) return [...chart.frame(), ...curve];
    const [at, foot] = [chart.at(rise, 100 * dice[0]), chart.at(rise, 0)];
    return [
      ...chart.frame(),
      ...curve,
      line([foot.x, foot.y, at.x, at.y], "text", { width: 1 }),
      dots([at], "text", 4),
      text(at.x + (rise < last / 2 ? 8 : -8), at.y - 9, `this move: +${shownCost(rise)}`, "text", {
        align: rise < last / 2 ? "start" : "end",
        size: 13,
      }),
    ];
  }
}

const PLAN = { start: 600, chain: 15, chains: 30 };
const SCHEDULES: { name: string; tone: Colour; cooling: AnnealCooling }[] = [
  { name: "Linear", tone: "fixed", cooling: { linear: { ...PLAN, decrement: PLAN.start / PLAN.chains } } },
  { name: "Geometric", tone: "orbiting", cooling: { geometric: { ...PLAN, factor: 0.9 } } },
  { name: "Too fast", tone: "nfp", cooling: { geometric: { ...PLAN, factor: 0.2 } } },
];

/** Three schedules from one start. A step holds each one's moves at one temperature. */
export class Schedules extends SearchFigure<AnnealStep[][]> {
  protected readonly recording = new Recording(
    (seed) => {
      const runs = SCHEDULES.map(({ cooling }) => this.bin.orders.anneal({ seed, cooling }));
      return Array.from({ length: PLAN.chains }, (_, chain) =>
        runs.map((run) => run.filter((move) => move.chain === chain)),
      );
    },
    0.5,
    4,
  );
  readonly controls = this.recording.controls();

  constructor(stage: Stage) {
    super(stage, SEVEN_PARTS);
  }

  caption(): string {
    const { step, index } = this.recording;
    const shares = SCHEDULES.map(({ name, tone }, schedule) => {
      const worse = (step[schedule] ?? []).filter(({ dice }) => dice);
      return `[${name.toLowerCase()}](${tone}) ${worse.filter(({ isAccepted }) => isAccepted).length} of ${worse.length}`;
    });
    return `Worse moves taken in chain ${index + 1}: ${shares.join(", ")}.`;
  }

  details(): string[] {
    return SCHEDULES.map(({ name, tone }, schedule) => {
      const moves = this.movesOf(schedule);
      const best = Math.min(...moves.flatMap(({ current, proposed }) => [current.cost, proposed.cost]));
      const temperature = moves.at(-1)?.temperature ?? 0;
      return `[${name}](${tone}): temperature ${temperature < 0.01 ? "nearly 0" : spokenNumber(temperature)}, best cost so far ${shownCost(best)}.`;
    });
  }

  protected draw(): Mark[] {
    const last = PLAN.chain * PLAN.chains;
    const most = Math.max(...this.recording.steps.flat(2).map(({ current }) => current.cost));
    const temperatures = new Chart(this.area([0, 0, 860, 150], [0, 0, 340, 112]), {
      title: "Temperature",
      along: "moves",
      last,
      most: PLAN.start,
    });
    const curves = SCHEDULES.flatMap(({ name, tone }, schedule) => {
      const moves = this.movesOf(schedule);
      const area = this.area([0, 140 + 112 * schedule, 860, 122], [0, 104 + 96 * schedule, 340, 106]);
      const costs = new Chart(area, { title: `${name}: current cost`, along: "", last, most });
      return [
        ...temperatures.curve(
          moves.map(({ temperature }) => temperature),
          tone,
        ),
        ...costs.frame(),
        ...costs.curve(
          moves.map(({ current }) => current.cost),
          tone,
          undefined,
          1.5,
        ),
      ];
    });
    return [
      ...temperatures.frame(),
      ...curves,
      ...temperatures.legend(...SCHEDULES.map(({ name, tone }): [string, Colour] => [name, tone])),
    ];
  }

  private movesOf(schedule: number): AnnealStep[] {
    return this.recording.past.flatMap((chains) => chains[schedule] ?? []);
  }
}
