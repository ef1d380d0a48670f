import { type NfpShape, Pair, type PieceSum } from "#full-engine";
import { counted } from "../../../core/format.ts";
import { dots, ghost, lines, type Mark, nfpMarks, shape } from "../../canvas/marks.ts";
import { between, length, minus, shifted } from "../../canvas/points.ts";
import type { Box, Point } from "../../canvas/viewport.ts";
import { allSteps, Timeline } from "../../ui/timeline.ts";
import type { Exhibit } from "../exhibit.ts";
import { nameAbove, nameBelow, nameInside, nfpNames } from "../labels.ts";
import { orbitExtent, type Shapes, summaryOf } from "../shapes.ts";

/** The Minkowski construction. Each orbiting piece runs round its fixed piece. */
export class Summing implements Exhibit {
  readonly controls: Node[];
  private readonly sums: PieceSum[];
  private readonly nfp: NfpShape;
  private readonly timeline: Timeline;

  constructor(private readonly shapes: Shapes) {
    const pair = new Pair(shapes.fixed, shapes.orbiting, false);
    this.sums = allSteps(pair.sumPieces());
    this.nfp = pair.nfp();
    pair.free();
    this.timeline = new Timeline(this.sums.length + 1, 3);
    this.controls = this.timeline.controls;
  }

  extent(): Box {
    return orbitExtent(this.shapes);
  }

  advance(seconds: number): boolean {
    return this.timeline.advance(seconds);
  }

  marks(): Mark[] {
    const { index, progress } = this.timeline;
    const done = this.sums.slice(0, index + 1);
    const scene = [
      ...done.map(({ sum }) => shape([sum], "nfp", { fill: 0.07, width: 1, opacity: 0.7 })),
      shape(this.shapes.fixed, "fixed", { fill: 0.12 }),
      shape(
        done.map(({ fixed }) => fixed),
        "fixed",
        { fill: 0, width: 1 },
      ),
      lines(
        done.flatMap(({ exposed }) => exposed),
        "nfp",
        { width: 4 },
      ),
    ];
    const step = this.sums[index];
    if (!step)
      return [
        ...scene,
        ...nfpMarks(this.nfp, "nfp", { fill: 0 }),
        ...nfpNames(this.nfp),
        nameInside(this.shapes.fixed, "fixed part", "fixed"),
      ];
    const corner = (order: number): Point => step.sum[order % step.sum.length] as Point;
    const round = progress * step.sum.length;
    const at = between(corner(Math.floor(round)), corner(Math.floor(round) + 1), round % 1);
    return [
      ...scene,
      shape([step.sum], "nfp", { fill: 0.15, isDashed: true }),
      shape([step.fixed], "fixed", { fill: 0.5 }),
      ghost(shifted(this.shapes.orbiting, at), "orbiting"),
      shape(shifted([step.orbiting], at), "orbiting", { fill: 0.5 }),
      dots([at], "nfp", 6),
      nameInside([step.fixed], "fixed piece", "fixed"),
      nameBelow(shifted([step.orbiting], at).flat(), "moving piece", "orbiting"),
      nameAbove(step.sum, "their sum", "nfp"),
    ];
  }

  caption(): string {
    const step = this.sums[this.timeline.index];
    if (!step)
      return `Together the ${this.sums.length} sums cover the same [NFP](nfp) that the orbit traced: ${summaryOf(this.nfp)}.`;
    const shown = step.exposed.filter(([from, to]) => from && to && length(minus(to, from)) > 0).length;
    const fate =
      shown === 0
        ? "Other sums hide all its edges."
        : `The outline gains ${counted(shown, "edge")} that no other sum hides.`;
    return `A [fixed piece](fixed) and a [moving piece](orbiting) give one [convex sum](nfp). ${fate}`;
  }
}
