// Hill climbing: its moves, its steps, and where it ends.
import type { ClimbStep, CostedOrder, OrderMove } from "#full-engine";
import { counted } from "../../../core/format.ts";
import type { Mark } from "../../canvas/marks.ts";
import { PAIRED_PARTS, SEVEN_PARTS } from "../bins.ts";
import { chooser } from "../controls.ts";
import type { Stage } from "../exhibit.ts";
import { Chart, comparedTone, neighbourBars } from "../figures/charts.ts";

import { OrderTable, type Row, shownCost } from "../figures/orders.ts";
import { namedPackings } from "../figures/packing.ts";
import { SearchFigure } from "../figures/search-figure.ts";
import { Recording } from "../recording.ts";
import { walkPanels } from "./walk.ts";

const MOVES: [OrderMove, string][] = [
  ["random", "Any two"],
  ["next-door", "Next door"],
  ["collect", "Collect"],
];
const NEIGHBOURS = 5;

export function cheapestOf<Order extends { cost: number }>(orders: Order[]): Order {
  return orders.reduce((best, other) => (other.cost < best.cost ? other : best));
}

/** Each of the three moves, drawn afresh from one order. */
export class Moves extends SearchFigure<CostedOrder[]> {
  private readonly start = [0, 2, 5, 3, 1, 4];
  private readonly cost = this.bin.orders.pack(this.start).cost;
  protected readonly recording = new Recording(
    (seed) =>
      Array.from({ length: 10 }, (_, draw) =>
        MOVES.map(([move], kind) =>
          this.bin.orders.neighbour(this.start, move, 100 * seed + MOVES.length * draw + kind),
        ),
      ),
    3,
    2,
  );
  readonly controls = this.recording.timeline.controls;

  constructor(stage: Stage) {
    super(stage, PAIRED_PARTS);
  }

  caption(): string {
    const [any, nextDoor, collect] = this.recording.step.map(({ order }) => this.bin.difference(this.start, order));
    return `[Any two](text) swapped ${any}. [Next door](text) swapped ${nextDoor}. [Collect](text) moved ${collect}.`;
  }

  protected draw(): Mark[] {
    const table = new OrderTable(this.bin, this.area([180, 14, 500, 200], [0, 14, 340, 170]), 4);
    const bins = this.area([60, 235, 740, 245], [0, 200, 340, 190]);
    const neighbours = this.recording.step.map(({ order, cost }, index) => {
      const [label = "", tone] = [MOVES[index]?.[1], comparedTone(cost, this.cost)];
      const note = tone === "muted" ? "same" : tone === "good" ? "better" : "worse";
      return { label, order, cost, against: this.start, tone, note };
    });
    const rows: Row[] = [{ label: "Current", order: this.start, cost: this.cost }, ...neighbours];
    return [
      table.costHeading(),
      ...rows.flatMap((row, index) => table.row(index, row)),
      ...namedPackings(
        this.bin,
        bins,
        rows.map((row) => ({ ...row, name: this.pick(row.label, row.label.split(" ")[0] ?? "") })),
      ),
    ];
  }
}

export class Climbing extends SearchFigure<ClimbStep> {
  private change: OrderMove = "random";
  protected readonly recording = new Recording(
    (seed) => this.bin.orders.climb({ seed, steps: 16, neighbours: NEIGHBOURS, change: this.change }),
    2.5,
    13,
  );
  readonly controls = [
    ...this.recording.controls(),
    chooser("Move", MOVES.slice(0, 2), (change) => {
      this.change = change;
      this.recording.rerun();
    }),
  ];

  constructor(stage: Stage) {
    super(stage, SEVEN_PARTS);
  }

  caption(): string {
    const { current, neighbours, chosen } = this.recording.step;
    const best = cheapestOf(neighbours);
    const found = `The cheapest neighbour swaps ${this.bin.difference(current.order, best.order)}, and costs ${shownCost(best.cost)} against ${shownCost(current.cost)}.`;
    if (chosen === undefined) return `${found} That is [worse](danger), so the search stays where it is.`;
    return `${found} That is ${best.cost < current.cost ? "better" : "no worse"}, so it is [taken](good).`;
  }

  details(): string[] {
    const { current, neighbours } = this.recording.step;
    const swaps = this.bin.orders.swaps(current.order);
    const better = swaps.filter(({ cost }) => cost < current.cost).length;
    return [
      `Current: ${this.bin.spelt(current.order)}. The neighbours drawn cost ${neighbours.map(({ cost }) => shownCost(cost)).join(", ")}.`,
      better > 0
        ? `Unknown to the search, [${better} of all ${swaps.length} swaps](good) would lower the cost.`
        : `[Stuck.](danger) None of the ${swaps.length} swaps would lower the cost.`,
    ];
  }

  protected draw(): Mark[] {
    const { step, steps, index, timeline } = this.recording;
    const { current, neighbours, chosen } = step;
    const table = new OrderTable(this.bin, this.area([0, 40, 460, 400], [0, 14, 340, 236]), NEIGHBOURS + 1.4);
    const rows = neighbours.flatMap(({ order, cost }, place) => {
      const isTaken = place === chosen;
      const note = isTaken ? "taken" : cost > current.cost ? "worse" : "";
      const row = (place + 1.4) * (isTaken ? 1 - timeline.progress : 1);
      return table.row(row, {
        label: `Try ${place + 1}`,
        order,
        cost,
        against: current.order,
        note,
        tone: isTaken ? "good" : undefined,
      });
    });
    const other = {
      order: cheapestOf(neighbours).order,
      name: this.pick("Best try", "Best"),
      tone: chosen === undefined ? "danger" : "good",
    } as const;
    return [
      table.costHeading(),
      ...(chosen === undefined || timeline.progress < 0.8
        ? table.row(0, { label: "Current", ...current, tone: "accent" })
        : []),
      ...rows,
      ...walkPanels(this.bin, this.pick(true, false), {
        current: current.order,
        other,
        costs: steps.map((past) => past.current.cost),
        index,
      }),
    ];
  }
}

const CLIMBS = 8;
const LONG_CLIMB = 30;

/** Several long climbs, against the best of all orders. */
export class Stuck extends SearchFigure<CostedOrder[]> {
  private readonly optima = this.bin.orders.optima();
  protected readonly recording = new Recording(
    (seed) =>
      Array.from({ length: CLIMBS }, (_, climb) =>
        this.bin.orders
          .climb({ seed: CLIMBS * seed + climb, steps: LONG_CLIMB, neighbours: NEIGHBOURS, change: "random" })
          .map(({ current }) => current),
      ),
    2.5,
  );
  readonly controls = this.recording.controls("New climbs");

  constructor(stage: Stage) {
    super(stage, SEVEN_PARTS);
  }

  private get end(): CostedOrder {
    return this.recording.step.at(-1) as CostedOrder;
  }

  caption(): string {
    const { end, optima } = this;
    const swaps = this.bin.orders.swaps(end.order);
    const better = swaps.filter(({ cost }) => cost < end.cost).length;
    const ending = `Climb ${this.recording.index + 1} ends at ${shownCost(end.cost)}`;
    if (end.cost <= optima.cheapest.cost)
      return `${ending}: the [best of all ${optima.orders} orders](good). It had a lucky start.`;
    if (better > 0) return `${ending}. It has not yet drawn the ${counted(better, "swap")} that would help.`;
    return `${ending}, and [none of its ${swaps.length} swaps is better](danger). Yet the [best of all ${optima.orders} orders](good) costs ${shownCost(optima.cheapest.cost)}.`;
  }

  protected draw(): Mark[] {
    const [{ steps, past, index }, { end, optima }] = [this.recording, this];
    const most = Math.max(...steps.flat().map(({ cost }) => cost));
    const chart = new Chart(this.area([0, 0, 480, 280], [0, 0, 340, 150]), {
      title: "Cost during each climb",
      along: "steps",
      last: LONG_CLIMB - 1,
      most,
    });
    const swaps = this.bin.orders.swaps(end.order).map(({ cost }) => cost);
    const bins = this.area([510, 60, 350, 380], [60, 262, 220, 138]);
    return [
      ...chart.frame(),
      ...past.flatMap((climb, order) =>
        chart.curve(
          climb.map(({ cost }) => cost),
          order === index ? "accent" : "muted",
          undefined,
          order === index ? 3 : 1,
        ),
      ),
      ...chart.level(optima.cheapest.cost, "best of all", "good"),
      ...neighbourBars(
        this.area([0, 295, 480, 185], [0, 148, 340, 112]),
        "Cost after one more swap",
        swaps,
        end.cost,
        Math.max(...swaps),
      ),
      ...namedPackings(this.bin, bins, [
        { order: end.order, name: `Climb ${index + 1}`, tone: "accent" },
        { order: optima.cheapest.order, name: "Best of all", tone: "good" },
      ]),
    ];
  }
}
