// Tabu search: its list, and all that the list forbids.
import type { TabuNeighbour, TabuStep } from "#full-engine";
import type { Mark } from "../../canvas/marks.ts";
import type { Colour } from "../../ui/theme.ts";
import { SEVEN_PARTS } from "../bins.ts";
import { Slider } from "../controls.ts";
import type { Stage } from "../exhibit.ts";
import { type Area, box, line, text, title } from "../figures/figure.ts";
import { OrderTable, shownCost, tile, tiles } from "../figures/orders.ts";
import { SearchFigure } from "../figures/search-figure.ts";
import { Recording } from "../recording.ts";
import type { Bin } from "../small-job.ts";
import { cheapestOf } from "./climbing.ts";
import { walkPanels } from "./walk.ts";

export const TABU_RULES = { steps: 24, neighbours: 5, list: 4, prefix: 3 };

/** The entries side by side, with those in `struck` marked. */
export function listMarks(bin: Bin, area: Area, list: number[][], struck: (number | undefined)[]): Mark[] {
  const [left, top, width, height] = area;
  const pitch = width / TABU_RULES.list;
  const size = Math.min(height - 22, (pitch - 16) / Math.max(TABU_RULES.prefix, list[0]?.length ?? 0));
  const entries = list.flatMap((entry, place) => {
    const [x, isStruck] = [left + place * pitch + 2, struck.includes(place)];
    return [
      box([x - 2, top + 18, entry.length * size + 4, size + 4], isStruck ? "danger" : "muted", {
        fill: 0.05,
        width: isStruck ? 2 : 1,
      }),
      ...tiles(bin, entry, x, top + 20, size),
    ];
  });
  return [title(area, "Tabu list, newest first"), ...entries];
}

/** The current order and its neighbours. Until `isJudged`, nothing shows which are forbidden. */
export function neighbourMarks(bin: Bin, area: Area, step: TabuStep, isJudged = true): Mark[] {
  const { current, neighbours, chosen } = step;
  const table = new OrderTable(bin, area, neighbours.length + 1.2);
  const rows = neighbours.flatMap(({ order, cost, entry, isForbidden }, place) => {
    const row = { label: `Try ${place + 1}`, order, cost };
    if (!isJudged) return table.row(place + 1.2, row);
    const [tone, note]: [Colour?, string?] =
      place === chosen ? ["good", "taken"] : isForbidden ? ["danger", "tabu"] : [];
    const start = table.span(place + 1.2, 0, TABU_RULES.prefix);
    return [
      ...table.row(place + 1.2, { ...row, against: entry === undefined ? current.order : [], tone, note }),
      ...(entry === undefined ? [] : [box(start, "danger", { fill: 0, width: 2 })]),
    ];
  });
  return [table.costHeading(), ...table.row(0, { label: "Current", ...current, tone: "accent" }), ...rows];
}

export function tabuReason(bin: Bin, { current, neighbours, chosen, list, bestCost }: TabuStep): string {
  const [cheapest, taken] = [cheapestOf(neighbours), neighbours[chosen ?? -1]];
  const name = (neighbour: TabuNeighbour): string =>
    `${neighbours.indexOf(neighbour) + 1}, at ${shownCost(neighbour.cost)},`;
  const start = ({ entry }: TabuNeighbour): string => bin.spelt(list[entry ?? -1] ?? []);
  if (!taken)
    return "Every neighbour starts with an entry of the [list](danger). The search stays, and forgets its oldest entry.";
  if (taken.entry !== undefined) {
    return `Try ${name(taken)} starts with [${start(taken)}](danger), which is on the list. But it beats the best cost so far, ${shownCost(bestCost)}, so it is [taken](good) all the same.`;
  }
  const although = taken.cost > current.cost ? `, although it is worse than ${shownCost(current.cost)}` : "";
  if (cheapest.cost === taken.cost)
    return `Try ${name(taken)} is the cheapest and is not tabu. It is [taken](good)${although}.`;
  return `Try ${name(cheapest)} is the cheapest, but its start [${start(cheapest)}](danger) is on the list. So try ${name(taken)} is [taken](good)${although}.`;
}

export class TabuSearch extends SearchFigure<TabuStep> {
  protected readonly recording = new Recording((seed) => this.bin.orders.tabu({ ...TABU_RULES, seed }), 3, 5);
  readonly controls = this.recording.controls();

  constructor(stage: Stage) {
    super(stage, SEVEN_PARTS);
  }

  caption(): string {
    return tabuReason(this.bin, this.recording.step);
  }

  details(): string[] {
    const { current, list, bestCost } = this.recording.step;
    return [
      `Current: ${this.bin.spelt(current.order)}. Best cost so far: ${shownCost(bestCost)}.`,
      `[List](danger): ${list.map((entry) => this.bin.spelt(entry)).join(", ")}.`,
    ];
  }

  protected draw(): Mark[] {
    const { step, steps, index } = this.recording;
    const taken = step.neighbours[step.chosen ?? -1] ?? step.current;
    const other = { order: taken.order, name: "Next", tone: "good" } as const;
    return [
      ...listMarks(
        this.bin,
        this.area([0, 0, 460, 64], [0, 0, 340, 48]),
        step.list,
        step.neighbours.map(({ entry }) => entry),
      ),
      ...neighbourMarks(this.bin, this.area([0, 100, 460, 370], [0, 64, 340, 190]), step),
      ...walkPanels(this.bin, this.pick(true, false), {
        current: step.current.order,
        other,
        costs: steps.map(({ current }) => current.cost),
        index,
      }),
    ];
  }
}

/** Every swap of the current order, in a table by the two pieces swapped. */
export class Forbidding extends SearchFigure<TabuStep> {
  private readonly prefix = new Slider("Pieces in an entry", [1, 2, 3, 4, 5], TABU_RULES.prefix, () =>
    this.recording.rerun(),
  );
  protected readonly recording: Recording<TabuStep> = new Recording(
    (seed) => this.bin.orders.tabu({ ...TABU_RULES, seed, prefix: this.prefix.value }),
    2.5,
    2,
  );
  readonly controls = [...this.recording.controls(), this.prefix.element];

  constructor(stage: Stage) {
    super(stage, SEVEN_PARTS);
    // From here on the list is full.
    this.recording.timeline.jump(TABU_RULES.list - 1);
  }

  caption(): string {
    const { swaps, current } = this.recording.step;
    const all = swaps.map(([, swap]) => swap);
    const [forbidden, allowed] = [true, false].map((wanted) =>
      all.filter(({ isForbidden }) => isForbidden === wanted),
    ) as [TabuNeighbour[], TabuNeighbour[]];
    const better = forbidden.filter(({ cost }) => cost < current.cost).length;
    const mean = (some: TabuNeighbour[]): string =>
      shownCost(some.reduce((sum, { cost }) => sum + cost, 0) / some.length);
    const tally = `The list [forbids ${forbidden.length} of the ${all.length} swaps](danger), and ${better} of those would lower the cost from ${shownCost(current.cost)}.`;
    if (forbidden.length === 0 || allowed.length === 0) return tally;
    return `${tally} On average they cost ${mean(forbidden)}, and the allowed ones ${mean(allowed)}.`;
  }

  protected draw(): Mark[] {
    const { swaps, current, list } = this.recording.step;
    const [left, top, width, height] = this.area([190, 95, 480, 385], [0, 78, 340, 320]);
    const count = current.order.length;
    const [across, down] = [width / count, height / count];
    const size = 0.8 * Math.min(across, down);
    const headed = (piece: number, x: number, y: number): Mark[] =>
      tile(this.bin, piece, left + (x + 0.5) * across - size / 2, top + (y + 0.5) * down - size / 2, size);
    const cells = swaps.flatMap(([[one, other], { cost, isForbidden }]) => {
      const [x, y] = [left + other * across, top + (one + 1) * down];
      const isBetter = cost < current.cost;
      return [
        box([x + 1, y + 1, across - 2, down - 2], isForbidden ? "danger" : "muted", {
          fill: isForbidden ? 0.2 : 0.07,
          width: 0,
        }),
        ...(isForbidden
          ? [line([x + 2, y + down - 2, x + across - 2, y + 2], "danger", { width: 1, opacity: 0.5 })]
          : []),
        ...(isBetter ? [box([x + 2, y + 2, across - 4, down - 4], "good", { fill: 0, width: 2.5 })] : []),
        text(x + across / 2, y + down / 2, shownCost(cost), isBetter ? "good" : "text", { isBare: true }),
      ];
    });
    const key = (row: number, words: string, tone: Colour): Mark =>
      text(left + across + 4, top + (count - 1.4) * down + 20 * row, words, tone, { align: "start", size: 13 });
    return [
      ...listMarks(
        this.bin,
        this.area([130, 0, 600, 60], [0, 0, 340, 48]),
        list,
        swaps.map(([, { entry }]) => entry),
      ),
      title([left, top - 20, width, 0], "Cost after swapping two pieces"),
      ...current.order.slice(1).flatMap((piece, place) => headed(piece, place + 1, 0)),
      ...current.order.slice(0, -1).flatMap((piece, place) => headed(piece, 0, place + 1)),
      ...cells,
      key(0, "struck out: forbidden", "danger"),
      key(1, `framed: better than ${shownCost(current.cost)}`, "good"),
    ];
  }
}
