// Setting a temperature that takes one worse move and refuses another.
import { type AnnealStep, acceptanceChance } from "#full-engine";
import type { Mark } from "../../canvas/marks.ts";
import { Slider } from "../controls.ts";
import type { Stage } from "../exhibit.ts";
import { diceBar, shownChance, shownRoll } from "../figures/dice.ts";
import { below, title } from "../figures/figure.ts";
import { OrderTable, shownCost } from "../figures/orders.ts";
import { BinFigure } from "../figures/search-figure.ts";
import { TEMPERATURES } from "../searches/annealing.ts";
import { binWith } from "./bins.ts";
import type { Random } from "./random.ts";
import type { MakingTask, Verdict } from "./task.ts";

type WorseMove = AnnealStep & { dice: [number, number] };

const riseOf = ({ current, proposed }: AnnealStep): number => proposed.cost - current.cost;
const isTaken = (move: WorseMove, temperature: number): boolean =>
  move.dice[1] < acceptanceChance(riseOf(move), temperature);
const parting = ([one, other]: WorseMove[]): number[] =>
  TEMPERATURES.filter((temperature) => one && other && isTaken(one, temperature) && !isTaken(other, temperature));

export class SetTemperature extends BinFigure implements MakingTask {
  readonly question =
    "Both moves are worse, and their dice are thrown. Set a temperature at which move 1 is [taken](good) and move 2 is [refused](danger).";
  private readonly temperature = new Slider("Temperature", TEMPERATURES, 1);
  readonly controls = [this.temperature.element];
  private readonly moves: WorseMove[];
  private checkedAt: number | undefined;

  constructor(random: Random, stage: Stage) {
    const [parts, moves] = binWith(random, 6, ({ orders }) => {
      const steps = orders.anneal({ seed: random.seed(), cooling: { "by-hand": Array(12).fill(300) } });
      const worse = steps.filter(
        (step): step is WorseMove => riseOf(step) > 30 && Math.abs((step.dice?.[1] ?? 0) - 0.5) < 0.4,
      );
      const moves = random.shuffled(worse).slice(0, 2);
      return [2, 3, 4].includes(parting(moves).length) ? moves : undefined;
    });
    super(stage, parts);
    this.moves = moves;
  }

  details(): string[] {
    return this.moves.map(
      (move, index) =>
        `Move ${index + 1} raises the cost by ${shownCost(riseOf(move))}, and its dice show ${shownRoll(move.dice[1])}.`,
    );
  }

  check(): Verdict {
    const temperature = this.temperature.value;
    this.checkedAt = temperature;
    const [one, other] = this.moves as [WorseMove, WorseMove];
    const odds = (move: WorseMove): string =>
      `has a chance of ${shownChance(acceptanceChance(riseOf(move), temperature))} against dice of ${shownRoll(move.dice[1])}`;
    if (!isTaken(one, temperature))
      return { isRight: false, why: `Too cold. At ${temperature}, move 1 ${odds(one)}, so it is refused.` };
    if (isTaken(other, temperature))
      return { isRight: false, why: `Too hot. At ${temperature}, move 2 ${odds(other)}, so it is taken.` };
    return { isRight: true, why: `At ${temperature}, move 1 ${odds(one)}, and move 2 ${odds(other)}.` };
  }

  solve(): void {
    this.temperature.value = parting(this.moves)[0] ?? 1;
  }

  protected draw(): Mark[] {
    const { value } = this.temperature;
    return this.moves.flatMap((move, index) => {
      const area = this.area([200, 245 * index, 460, 110], [0, 200 * index + 4, 340, 90]);
      const table = new OrderTable(this.bin, below(area, 22), 2);
      const chance = value === this.checkedAt ? acceptanceChance(riseOf(move), value) : undefined;
      return [
        title(area, `Move ${index + 1}`, "text"),
        ...table.row(0, { label: "Current", ...move.current }),
        ...table.row(1, {
          label: "Try",
          ...move.proposed,
          against: move.current.order,
          note: `+${shownCost(riseOf(move))}`,
          tone: "orbiting",
        }),
        ...diceBar(below(area, area[3] + 12), chance, move.dice[1]),
      ];
    });
  }
}
