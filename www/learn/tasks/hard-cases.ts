// Finding an exact fit.
import { pointsOf } from "../../../core/points.ts";
import { dots, type Mark, shape } from "../../canvas/marks.ts";
import { between, clamped, cornersOf, length, minus, shifted, snapped, spoken } from "../../canvas/points.ts";
import type { Box, Point } from "../../canvas/viewport.ts";
import { type Handle, referenceHandle } from "../exhibit.ts";
import { nameAt } from "../labels.ts";
import type { Shapes } from "../shapes.ts";
import { PairTask } from "./pair-task.ts";
import type { Random } from "./random.ts";
import { spokenPair } from "./shapes.ts";
import type { MakingTask, Verdict } from "./task.ts";

const HOLE_PITCH = 8;

/** A plate with three holes. One is the part's own outline; in each of the others one corner is pushed in. */
function plateFor(random: Random): Shapes {
  const far = (): number => random.whole(4, 6) / 2;
  const part = pointsOf([-far(), -2, far(), -2, 3, far() - 1, 0, far(), -3, far() - 1]);
  const holes = random.shuffled([-1, ...random.shuffled([0, 1, 2, 3, 4]).slice(0, 2)]).flatMap((pushed, place) => {
    const hole = part.map((at, corner) => (corner === pushed ? snapped(between(at, { x: 0, y: 0 }, 0.25), 0.25) : at));
    return shifted([hole], { x: 4.5 + HOLE_PITCH * place, y: 4 + random.whole(0, 1) });
  });
  return { fixed: [cornersOf([0, 0, 3 * HOLE_PITCH + 1, 9]), ...holes], orbiting: [part] };
}

export class ExactFit extends PairTask implements MakingTask {
  readonly question = "The [part](orbiting) fits just one of the holes, with no room to spare. Drag it there.";
  private at: Point = { x: 12.5, y: 12.5 };
  private showsNfp = false;

  constructor(random: Random) {
    super(plateFor(random));
  }

  override extent(): Box {
    return [-1, -1, 3 * HOLE_PITCH + 2, 16.5];
  }

  marks(): Mark[] {
    const fits = this.showsNfp ? [dots(pointsOf(this.nfp.points), "nfp", 13, { fill: 0, width: 3 })] : [];
    return [
      shape(this.shapes.fixed, "fixed"),
      nameAt({ x: 0, y: 0 }, "fixed part", "fixed", { x: 0, y: 13 }, "start"),
      ...this.movingMarks(this.at),
      ...fits,
    ];
  }

  override details(): string[] {
    const holes = this.shapes.fixed.slice(1).map((hole, index) => `Hole ${index + 1}: ${hole.map(spoken).join(" ")}`);
    return [...spokenPair(this.shapes).slice(1), ...holes, `The dot is at ${spoken(this.at)}.`];
  }

  handles(): Handle[] {
    const move = (to: Point): void => {
      [this.at, this.showsNfp] = [snapped(clamped(to, this.extent()), 0.5), false];
    };
    return [referenceHandle(this.shapes.orbiting, this.at, 0.5, move)];
  }

  check(): Verdict {
    const isRight = pointsOf(this.nfp.points).some((fit) => length(minus(fit, this.at)) < 1e-6);
    this.showsNfp = isRight;
    if (isRight)
      return {
        isRight,
        why: `The [NFP](nfp) has a lone point at ${spoken(this.at)}. The part is free there, and overlaps at every position near it.`,
      };
    if (this.pair.probe(this.at.x, this.at.y).state !== "overlapping")
      return {
        isRight,
        why: "The part is free here, but it is outside the plate and can still move. An exact fit is held on every side.",
      };
    return {
      isRight,
      why: "Here the part [overlaps](danger) the plate. Look for a corner that sticks out of the hole: two of the holes are too small at one corner each.",
    };
  }

  solve(): void {
    this.at = snapped(pointsOf(this.nfp.points)[0] ?? this.at, 0.5);
  }
}
