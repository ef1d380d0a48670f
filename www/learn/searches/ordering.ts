// An order that the reader drags: how it becomes a layout, and what its two costs can tell apart.
import { interiorPoint, type Moment, type Packing, type Swap } from "#full-engine";
import { counted } from "../../../core/format.ts";
import { pointsOf } from "../../../core/points.ts";
import { dots, type Mark, shape } from "../../canvas/marks.ts";
import { boxAround, length, mapRings, minus, shifted, spokenNumber } from "../../canvas/points.ts";
import type { Point } from "../../canvas/viewport.ts";
import { button } from "../../ui/dom.ts";
import { Timeline } from "../../ui/timeline.ts";
import { SEVEN_PARTS } from "../bins.ts";
import type { Exhibit, Handle, Stage } from "../exhibit.ts";
import { comparedTone, neighbourBars } from "../figures/charts.ts";
import { type Area, below, column, text } from "../figures/figure.ts";
import { OrderEditor } from "../figures/order-editor.ts";
import { shownCost } from "../figures/orders.ts";
import { BinView } from "../figures/packing.ts";
import { BinFigure } from "../figures/search-figure.ts";
import { StripView } from "../figures/strip.ts";
import { type Bin, type BinParts, type PlacedPiece, toneOf, upright } from "../small-job.ts";

function bothCosts({ height, cost }: Packing): string {
  return `[Height ${spokenNumber(height)}](fixed), [cost ${shownCost(cost)}](nfp).`;
}

/** The draggable order along the top of a figure. */
export abstract class OrderFigure extends BinFigure {
  protected readonly editor: OrderEditor;

  constructor(stage: Stage, parts: BinParts) {
    super(stage, parts);
    const count = this.bin.pieces.length;
    const span = (): Area => this.area([430 - 32 * count, 22, 64 * count, 64], [170 - 24 * count, 20, 48 * count, 48]);
    this.editor = new OrderEditor(this.bin, [...this.bin.pieces.keys()], span);
  }

  protected get packing(): Packing {
    return this.bin.orders.pack(this.editor.order);
  }

  handles(): Handle[] {
    return this.editor.handles();
  }

  tap(at: Point): void {
    this.editor.tap(at);
  }

  details(): string[] {
    const { rows, cost } = this.packing;
    const squares = rows.map(({ waste }) => `${waste.toFixed(1)}²`).join(" + ");
    return [
      `Order: ${this.bin.spelt(this.editor.order)}`,
      `[Cost](nfp) = (${squares}) ÷ ${rows.length} ≈ ${shownCost(cost)}`,
    ];
  }

  protected orderMarks(fadedFrom?: number): Mark[] {
    const heading = text(this.pick(430, 170), 8, "The order, first to last: drag a piece", "muted", { size: 13 });
    return [heading, ...this.editor.marks(fadedFrom)];
  }

  protected measuredBin(area: Area): Mark[] {
    const { packing } = this;
    const view = new BinView(this.bin, area, packing.height + 2);
    return [view.walls(), ...view.pieces(this.editor.order, packing), ...view.measures(packing)];
  }
}

/** The placement rule, a piece at a time. */
export class RowPlacing extends OrderFigure implements Exhibit {
  private readonly timeline = new Timeline(this.bin.pieces.length + 1, 2);
  readonly controls = this.timeline.controls;

  constructor(stage: Stage) {
    super(stage, SEVEN_PARTS);
    this.timeline.jump(this.bin.pieces.length);
  }

  private get moment(): Moment | undefined {
    return this.bin.orders.replay(this.editor.order)[this.timeline.index];
  }

  advance(seconds: number): boolean {
    return this.timeline.advance(seconds);
  }

  caption(): string {
    const { moment } = this;
    if (!moment) return `${bothCosts(this.packing)} Drag a piece, or press Play to see them placed.`;
    const name = this.bin.nameOf(this.editor.order[this.timeline.index]);
    if (moment.options.length === 0) return `${name} is first, and starts the first row.`;
    const least = Math.min(...moment.options.map(([, area]) => area));
    const tried = `${name} tries [${counted(moment.options.length, "corner")}](good) of its [NFP](nfp) round the [row’s hull](fixed). The smallest new hull has area ${spokenNumber(least)}`;
    return `${tried}${moment.startsRow ? `, but is [too wide](danger) for the bin. So ${name} starts a new row.` : `, and fits the bin. So ${name} goes there.`}`;
  }

  protected draw(): Mark[] {
    const [{ moment, packing }, { index }] = [this, this.timeline];
    if (!moment)
      return [...this.orderMarks(), ...this.measuredBin(this.area([130, 100, 600, 370], [60, 78, 220, 316]))];
    const view = new BinView(this.bin, this.area([20, 100, 220, 370], [0, 110, 90, 250]), packing.height);
    const scene = [...this.orderMarks(index + 1), view.walls(), ...view.pieces(this.editor.order, packing, index + 1)];
    if (moment.options.length === 0) return scene;
    return [...scene, ...choiceMarks(this.bin, this.area([300, 105, 520, 365], [104, 84, 232, 312]), moment)];
  }
}

/** A close view of the row's hull, the NFP round it, and the hull's area with the piece at each corner. */
function choiceMarks(
  bin: Bin,
  area: Area,
  { nfpEdges, options, hullBefore, placement, position, startsRow }: Moment,
): Mark[] {
  const [{ part, rings }] = bin.piecesOf(placement) as [PlacedPiece];
  const ranked = options.toSorted(
    (a, b) => a[1] - b[1] || length(minus(a[0], position)) - length(minus(b[0], position)),
  );
  const [best = position] = ranked[0] ?? [];
  const tried = shifted(rings, minus(best, position));
  const [x0, y0, x1, y1] = boxAround([...pointsOf(nfpEdges), ...tried.flat()].map(upright), 1.5);
  const view = new StripView(below(area, 20), x1 - x0, y1 - y0);
  const at = (point: Point): Point => view.at(minus(upright(point), { x: x0, y: y0 }));
  const [tone, nfp, middle] = [
    startsRow ? "danger" : "good",
    pointsOf(nfpEdges).map(at),
    at(interiorPoint([hullBefore])),
  ] as const;
  const [left = 0, , right = 0, floor = 0] = boxAround(nfp);
  const areas = options.map(([corner, hull]) => {
    const { x, y } = at(corner);
    return text(x, y - 13, hull.toFixed(0), corner === best ? tone : "text", { size: corner === best ? 17 : 12 });
  });
  return [
    text(area[0] + area[2] / 2, area[1] + 8, "The new hull’s area at each corner", "muted", { size: 12 }),
    shape([nfp], "nfp", { fill: 0.05 }),
    shape([hullBefore.map(at)], "fixed"),
    shape(mapRings(tried, at), toneOf(part), { fill: 0.5, width: 1.5, isDashed: startsRow }),
    dots(
      options.map(([corner]) => at(corner)),
      "good",
      3.5,
    ),
    dots([at(best)], tone, 6),
    text(middle.x, middle.y, "row’s hull", "fixed", { size: 13 }),
    text((left + right) / 2, floor + 12, "NFP", "nfp"),
    ...areas,
    text(at(best).x, at(best).y + 16, startsRow ? "too wide" : "smallest", tone, { size: 13 }),
  ];
}

/** All the swaps of the order, by each cost. */
export class TwoCosts extends OrderFigure implements Exhibit {
  private readonly earlier: number[][] = [];
  private readonly back = button("Back", () => {
    this.editor.order = this.earlier.pop() ?? this.editor.order;
  });
  private readonly takers = (["height", "cost"] as const).map((measure) =>
    button(`Best swap by ${measure}`, () => {
      const [best] = this.better(measure);
      if (!best) return;
      this.earlier.push(this.editor.order);
      this.editor.order = best.order;
    }),
  );
  readonly controls = [...this.takers, this.back];

  constructor(stage: Stage) {
    super(stage, SEVEN_PARTS);
  }

  caption(): string {
    const [{ packing }, swaps] = [this, this.bin.orders.swaps(this.editor.order)];
    const tally = (measure: "height" | "cost"): string => {
      const same = swaps.filter((swap) => comparedTone(swap[measure], packing[measure]) === "muted").length;
      return `[${this.better(measure).length} better](good) and [${same} the same](muted)`;
    };
    return `${bothCosts(packing)} Of the ${swaps.length} swaps, height finds ${tally("height")}. Cost finds ${tally("cost")}.`;
  }

  protected draw(): Mark[] {
    const [{ packing }, swaps] = [this, this.bin.orders.swaps(this.editor.order)];
    const charts = this.area([400, 105, 460, 375], [0, 272, 340, 128]);
    const areas = this.pick<Area[]>(
      [
        [400, 105, 460, 180],
        [400, 300, 460, 180],
      ],
      [0, 1].map((index) => column(charts, index, 2, 4)),
    );
    const bars = (["height", "cost"] as const).flatMap((measure, index) => {
      const values = swaps.map((swap) => swap[measure]);
      const name = `${index ? "Cost" : "Height"} after one swap`;
      return neighbourBars(areas[index] as Area, name, values, packing[measure], Math.max(...values, packing[measure]));
    });
    return [...this.orderMarks(), ...this.measuredBin(this.area([20, 105, 260, 365], [40, 76, 220, 186])), ...bars];
  }

  /** The best first. */
  private better(measure: "height" | "cost"): Swap[] {
    const now = this.packing[measure];
    const swaps = this.bin.orders.swaps(this.editor.order);
    return swaps.filter((swap) => comparedTone(swap[measure], now) === "good").sort((a, b) => a[measure] - b[measure]);
  }
}
