// Finding the shortest way out of an overlap.
import { arrow, ghost, type Mark, nfpMarks } from "../../canvas/marks.ts";
import { boxAround, clamped, length, minus, shifted, spoken, spokenNumber } from "../../canvas/points.ts";
import type { Point } from "../../canvas/viewport.ts";
import { type Handle, referenceHandle } from "../exhibit.ts";
import { magnetised, STATE_TONES } from "../exhibits/dragging.ts";
import { nfpNames } from "../labels.ts";
import { PairTask } from "./pair-task.ts";
import { drawn, type Random } from "./random.ts";
import { bayAndTriangle } from "./shapes.ts";
import type { MakingTask, Verdict } from "./task.ts";

/** An answer may be this much longer than the shortest. */
const SLACK = 1.1;

export class WayOut extends PairTask implements MakingTask {
  readonly question =
    "The parts overlap. Drag the [moving part](orbiting) clear by the shortest move that you can find.";
  private readonly start: Point;
  private readonly exit: Point;
  private at: Point;
  private showsNfp = false;

  constructor(random: Random) {
    super(bayAndTriangle(random));
    const [x0, y0, x1, y1] = boxAround(this.shapes.fixed.flat());
    this.start = drawn(() => {
      const at = { x: random.whole(x0, x1), y: random.whole(y0 + 1, y1) };
      const depth = length(minus(magnetised(this.pair, at, Infinity), at));
      return this.pair.probe(at.x, at.y).state === "overlapping" && depth > 1.2 ? at : undefined;
    });
    this.exit = magnetised(this.pair, this.start, Infinity);
    this.at = this.start;
  }

  marks(pixel: number): Mark[] {
    const { state } = this.pair.probe(this.at.x, this.at.y);
    return [
      ...(this.showsNfp ? [...nfpMarks(this.nfp), ...nfpNames(this.nfp)] : []),
      ...this.fixedMarks(),
      ghost(shifted(this.shapes.orbiting, this.start), "muted"),
      ...this.movingMarks(this.at, STATE_TONES[state]),
      arrow(this.start, this.at, "text", pixel),
    ];
  }

  override details(): string[] {
    return [...super.details(), `The dot began at ${spoken(this.start)}, and is at ${spoken(this.at)}.`];
  }

  handles(): Handle[] {
    const move = (to: Point, reach: number): void => {
      this.at = magnetised(this.pair, clamped(to, this.extent()), reach);
    };
    return [referenceHandle(this.shapes.orbiting, this.at, 0.1, move)];
  }

  check(): Verdict {
    const [moved, depth] = [this.at, this.exit].map((to) => length(minus(to, this.start))) as [number, number];
    this.showsNfp = true;
    if (this.pair.probe(this.at.x, this.at.y).state === "overlapping")
      return { isRight: false, why: "The dot is still inside the [NFP](nfp), so the parts still [overlap](danger)." };
    const isRight = moved <= SLACK * depth;
    const lengths = `The move is ${spokenNumber(moved)} long, and the depth is ${spokenNumber(depth)}`;
    return {
      isRight,
      why: isRight
        ? `${lengths}: the distance to the nearest point of the [NFP](nfp).`
        : `${lengths}. Go straight to the nearest point of the [NFP](nfp).`,
    };
  }

  solve(): void {
    this.at = this.exit;
  }
}
