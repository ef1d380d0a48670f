import { type NfpShape, Pair, type SortedEdge } from "#full-engine";
import { arrow, dots, label, type Mark, nfpMarks, shape } from "../../canvas/marks.ts";
import { between, boxAround, minus, plus, shifted, spoken } from "../../canvas/points.ts";
import type { Box, Point } from "../../canvas/viewport.ts";
import { allSteps, Timeline } from "../../ui/timeline.ts";
import type { Exhibit } from "../exhibit.ts";
import { nameBelow, nfpNames } from "../labels.ts";
import { cornersOfNfp, type Shapes } from "../shapes.ts";

/** Where each part waits, beside the NFP that is being laid. */
const HOMES = { fixed: { x: -14, y: 2 }, orbiting: { x: -11, y: -4 } };

/** In words, counted as the engine sorts: from just past straight down. */
export function angleOf({ x, y }: Point): string {
  const degrees = Math.round((Math.atan2(y, x) * 180) / Math.PI);
  return `${degrees < -89 ? degrees + 360 : degrees}°`.replace("-", "−");
}

export class EdgeSorting implements Exhibit {
  readonly controls: Node[];
  private readonly edges: SortedEdge[];
  private readonly nfp: NfpShape;
  private readonly timeline: Timeline;

  constructor(private readonly shapes: Shapes) {
    const pair = new Pair(shapes.fixed, shapes.orbiting, false);
    this.edges = allSteps(pair.sortEdges());
    this.nfp = pair.nfp();
    pair.free();
    this.timeline = new Timeline(this.edges.length + 1, 1.4);
    this.controls = this.timeline.controls;
  }

  extent(): Box {
    return boxAround([...cornersOfNfp(this.nfp), ...shifted(this.shapes.fixed, HOMES.fixed).flat(), HOMES.orbiting], 3);
  }

  advance(seconds: number): boolean {
    return this.timeline.advance(seconds);
  }

  marks(pixel: number): Mark[] {
    const { index, progress } = this.timeline;
    const { fixed, orbiting } = this.shapes;
    const homes = (["fixed", "orbiting"] as const).flatMap((owner) => {
      const rings = shifted(this.shapes[owner], HOMES[owner]);
      const under = rings.flat().map((point) => plus(point, { x: 0, y: -0.3 }));
      return [
        shape(rings, owner, { width: 0 }),
        nameBelow(under, owner === "fixed" ? "fixed part" : "moving part", owner),
      ];
    });
    const arrows = this.edges.flatMap(({ owner, source, laid }, order) => {
      const flown = order === index ? progress : Number(order < index);
      const [from, to] = [0, 1].map((end) =>
        between(plus(source[end] as Point, HOMES[owner]), laid[end] as Point, flown),
      ) as [Point, Point];
      const number = label(between(from, to, 0.5), `${order + 1}`, owner, { x: 0, y: 0 });
      return [arrow(from, to, owner, pixel, { width: order === index ? 6 : 3 }), number];
    });
    const start = this.edges[0]?.laid[0];
    if (!start || index < this.edges.length) return [...homes, dots(start ? [start] : [], "nfp"), ...arrows];
    const touching = [shape(fixed, "fixed", { width: 1 }), shape(shifted(orbiting, start), "orbiting", { width: 1 })];
    return [
      ...homes,
      ...nfpMarks(this.nfp, "nfp", { width: 0, fill: 0.16 }),
      ...touching,
      ...arrows,
      dots([start], "text"),
      ...nfpNames(this.nfp),
    ];
  }

  caption(): string {
    const edge = this.edges[this.timeline.index];
    if (!edge)
      return `The chain closes: this is the [NFP](nfp). It has all ${this.edges.length} edges of the two parts, and no others.`;
    const run = minus(edge.laid[1] as Point, edge.laid[0] as Point);
    const whose =
      edge.owner === "fixed" ? "an edge of the [fixed part](fixed)" : "a reversed edge of the [moving part](orbiting)";
    return `Number ${this.timeline.index + 1} by angle, at ${angleOf(run)}, is ${whose}: ${spoken(run)}.`;
  }
}
