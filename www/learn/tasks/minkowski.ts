// Sketching two triangles' NFP.
import { counted } from "../../../core/format.ts";
import { dots, ghost, gridMarks, type Mark, nfpMarks } from "../../canvas/marks.ts";
import { boxAround, clamped, cornersOf, length, minus, ringsOf, snapped, spoken } from "../../canvas/points.ts";
import type { Box, Point } from "../../canvas/viewport.ts";
import { button } from "../../ui/dom.ts";
import { type Handle, referenceHandle } from "../exhibit.ts";
import { STATE_TONES } from "../exhibits/dragging.ts";
import { nameAt, nfpNames } from "../labels.ts";
import { cornersOfNfp } from "../shapes.ts";
import { PairTask } from "./pair-task.ts";
import type { Random } from "./random.ts";
import { triangle } from "./shapes.ts";
import type { MakingTask, Verdict } from "./task.ts";

export class SketchNfp extends PairTask implements MakingTask {
  readonly question =
    "Sketch the [NFP](nfp): tap each of its corners on the grid. Or move the [part](orbiting), and press its dot to mark where it is.";
  readonly controls = [button("Clear", () => this.corners.splice(0))];
  private corners: Point[] = [];
  private at: Point = { x: -3, y: -3 };
  private isSolved = false;

  constructor(random: Random) {
    const [width, height] = [random.whole(3, 6), random.whole(3, 4)];
    super({ fixed: ringsOf([0, 0, width, 0, random.whole(0, width), height]), orbiting: triangle(random) });
  }

  override extent(): Box {
    return boxAround(cornersOf([-5, -5, 9, 7]));
  }

  marks(): Mark[] {
    const { state } = this.pair.probe(this.at.x, this.at.y);
    return [
      gridMarks(this.extent(), 1),
      ...(this.isSolved ? [...nfpMarks(this.nfp), ...nfpNames(this.nfp)] : [ghost([this.corners], "nfp")]),
      ...this.fixedMarks(),
      ...this.movingMarks(this.at, STATE_TONES[state]),
      dots(this.corners, "nfp", 7),
      ...this.corners.slice(0, this.isSolved ? 0 : 1).map((at) => nameAt(at, "your sketch", "nfp", { x: 0, y: 18 })),
    ];
  }

  override details(): string[] {
    return [
      ...super.details(),
      `The dot is at ${spoken(this.at)}. Marked: ${this.corners.map(spoken).join(" ") || "nothing"}.`,
    ];
  }

  handles(): Handle[] {
    const move = (to: Point): void => {
      this.at = snapped(clamped(to, this.extent()), 1);
    };
    return [{ ...referenceHandle(this.shapes.orbiting, this.at, 1, move), press: () => this.tap(this.at) }];
  }

  /** Marks a point of the grid, or clears its mark. */
  tap(near: Point): void {
    const at = snapped(clamped(near, this.extent()), 1);
    const others = this.corners.filter((corner) => length(minus(corner, at)) > 0);
    [this.corners, this.isSolved] = [others.length < this.corners.length ? others : [...others, at], false];
  }

  check(): Verdict {
    const stray = this.corners.find(({ x, y }) => this.pair.probe(x, y).state !== "touching");
    const missing = cornersOfNfp(this.nfp).filter((corner) =>
      this.corners.every((at) => length(minus(at, corner)) > 1e-6),
    );
    this.isSolved = !stray && missing.length === 0;
    if (stray) {
      this.at = stray;
      const isApart = this.pair.probe(stray.x, stray.y).state === "apart";
      return {
        isRight: false,
        why: `With the dot on your mark at ${spoken(stray)}, the parts ${isApart ? "are apart" : "[overlap](danger)"}, as shown. On the NFP they only touch.`,
      };
    }
    if (this.isSolved)
      return {
        isRight: true,
        why: "Each corner of the [NFP](nfp) is a corner of the fixed part less a corner of the moving one.",
      };
    return {
      isRight: false,
      why: `The sketch still lacks ${counted(missing.length, "corner")}. At each, a corner of the moving part rests on a corner of the fixed one.`,
    };
  }

  solve(): void {
    this.corners = cornersOfNfp(this.nfp).map((corner) => snapped(corner, 1));
  }
}
