// An order's layout, in an upright bin.
import { interiorPoint, type Packing } from "#full-engine";
import { type Mark, shape } from "../../canvas/marks.ts";
import { mapRings, spokenNumber } from "../../canvas/points.ts";
import type { Point } from "../../canvas/viewport.ts";
import type { Colour } from "../../ui/theme.ts";
import { type Bin, type PlacedPiece, toneOf } from "../small-job.ts";
import { type Area, column, line, text } from "./figure.ts";
import { shownCost } from "./orders.ts";

/** Pieces are named once a unit of the job is this many of the figure's. */
const NAMED_SCALE = 4.5;

export class BinView {
  readonly scale: number;
  private readonly left: number;
  private readonly floor: number;

  /** It shows at least `height` of the bin, in the middle of the area. */
  constructor(
    private readonly bin: Bin,
    private readonly area: Area,
    height: number,
  ) {
    const [left, top, width, room] = area;
    this.scale = Math.min(width / bin.width, room / Math.max(height, bin.ceiling));
    this.left = left + (width - this.scale * bin.width) / 2;
    this.floor = top + room;
  }

  /** Where a point of the engine's strip is drawn. */
  readonly at = ({ x, y }: Point): Point => ({ x: this.left + y * this.scale, y: this.floor - x * this.scale });

  walls(): Mark {
    const [right, top] = [this.left + this.bin.width * this.scale, this.area[1]];
    return line([this.left, top, this.left, this.floor, right, this.floor, right, top], "muted");
  }

  level(height: number, tone: Colour, isDashed = true): Mark {
    const [from, to] = [this.at({ x: height, y: 0 }), this.at({ x: height, y: this.bin.width })];
    return line([from.x, from.y, to.x, to.y], tone, { isDashed, width: isDashed ? 1 : 2 });
  }

  /** The first `count` pieces of an order. */
  pieces(order: number[], { layout }: Packing, count = order.length): Mark[] {
    const draw = ({ part, rings }: PlacedPiece, place: number): Mark[] => {
      const { x, y } = this.at(interiorPoint(rings));
      const name = this.scale < NAMED_SCALE ? "" : this.bin.nameOf(order[place]);
      const size = Math.min(18, Math.max(11, 1.4 * this.scale));
      return [
        shape(mapRings(rings, this.at), toneOf(part), { fill: 0.6, width: 1 }),
        text(x, y, name, "text", { size, isBare: true }),
      ];
    };
    return this.bin.piecesOf(layout).slice(0, count).flatMap(draw);
  }

  /** Each row's waste on the right, and the height above. */
  measures({ rows, height }: Packing): Mark[] {
    const top = this.at({ x: height, y: this.bin.width / 2 });
    return [
      ...rows.flatMap(({ from, to, waste }) => {
        const { x, y } = this.at({ x: (from + to) / 2, y: this.bin.width });
        return [
          this.level(to, "muted"),
          text(x + 6, y, `${waste.toFixed(0)}% waste`, "nfp", { align: "start", size: 13 }),
        ];
      }),
      this.level(height, "fixed", false),
      text(top.x, top.y - 11, `height ${spokenNumber(height)}`, "fixed"),
    ];
  }
}

export interface NamedOrder {
  order: number[];
  name: string;
  tone?: Colour;
}

/** Layouts side by side and to one scale, each over its name and cost. */
export function namedPackings(bin: Bin, area: Area, orders: NamedOrder[]): Mark[] {
  const packings = orders.map((named) => ({ ...named, packing: bin.orders.pack(named.order) }));
  const tallest = Math.max(...packings.map(({ packing }) => packing.height));
  return packings.flatMap(({ order, name, tone = "muted", packing }, index) => {
    const [left, top, width, height] = column(area, index, orders.length, 8);
    const view = new BinView(bin, [left, top, width, height - 20], tallest);
    return [
      view.walls(),
      ...packing.rows.map(({ to }) => view.level(to, "muted")),
      ...view.pieces(order, packing),
      text(left + width / 2, top + height - 7, `${name}: ${shownCost(packing.cost)}`, tone, {
        size: width > 110 ? 13 : 11,
      }),
    ];
  });
}
