// Telling how two parts lie from where the dot is.
import type { PairState } from "#full-engine";
import { pointsOf } from "../../../core/points.ts";
import { type Mark, nfpMarks } from "../../canvas/marks.ts";
import { between, length, minus, plus, snapped } from "../../canvas/points.ts";
import type { Box, Point } from "../../canvas/viewport.ts";
import { magnetised, STATE_TONES } from "../exhibits/dragging.ts";
import { letter } from "../exhibits/orbit-words.ts";
import { nfpNames } from "../labels.ts";
import { lettered, spokenPoints } from "./lettered.ts";
import { PairTask } from "./pair-task.ts";
import { drawn, type Random } from "./random.ts";
import { bayAndTriangle } from "./shapes.ts";
import type { ChoiceTask, Verdict } from "./task.ts";

const WHERE: Record<PairState, string> = {
  apart: "outside the [NFP](nfp), so the parts are [apart](orbiting)",
  touching: "on the [NFP](nfp), so the parts [touch](good)",
  overlapping: "inside the [NFP](nfp), so the parts [overlap](danger)",
};

export class WhichDot extends PairTask implements ChoiceTask {
  readonly question: string;
  readonly choices = ["a", "b", "c", "d"];
  private readonly wanted: PairState;
  private readonly points: Point[];
  private chosen: Point | undefined;

  constructor(random: Random) {
    super(bayAndTriangle(random));
    this.wanted = random.pick(["apart", "touching", "overlapping"] as const) as PairState;
    const verb = { apart: "be apart", touching: "just touch", overlapping: "overlap" }[this.wanted];
    this.question = `Imagine the [moving part](orbiting)’s dot on each of a, b, c and d. At which one would the parts ${verb}?`;
    const others = (["apart", "touching", "overlapping"] as const).filter((state) => state !== this.wanted);
    const points: Point[] = [];
    for (const state of random.shuffled([this.wanted, ...others, random.pick(others) as PairState])) {
      points.push(drawn(() => this.pointWhere(state, random, points)));
    }
    this.points = points;
  }

  /** With room for the part to wait above. */
  override extent(): Box {
    const [x0, y0, x1, y1] = super.extent();
    return [x0, y0, x1, y1 + 3];
  }

  marks(): Mark[] {
    const [x0, , , y1] = this.extent();
    const tone = this.chosen && STATE_TONES[this.stateAt(this.chosen)];
    const moving = this.movingMarks(this.chosen ?? { x: x0 + 3, y: y1 - 3.5 }, tone);
    return [...nfpMarks(this.nfp), ...nfpNames(this.nfp), ...this.fixedMarks(), ...moving, ...lettered(this.points)];
  }

  override details(): string[] {
    return [...super.details(), spokenPoints(this.points)];
  }

  choose(choice: number): Verdict {
    this.chosen = this.points[choice] as Point;
    const state = this.stateAt(this.chosen);
    return { isRight: state === this.wanted, why: `Dot [${letter(choice)}](text) is ${WHERE[state]}.` };
  }

  private stateAt({ x, y }: Point): PairState {
    return this.pair.probe(x, y).state;
  }

  /** Near the NFP, so that it matters, but clearly on one side of it. */
  private pointWhere(state: PairState, random: Random, taken: Point[]): Point | undefined {
    const ring = pointsOf(this.nfp.loops[0] ?? []);
    const corner = random.whole(0, ring.length - 1);
    const onOutline = between(ring[corner] as Point, ring[(corner + 1) % ring.length] as Point, 0.5);
    const at =
      state === "touching"
        ? onOutline
        : snapped(plus(onOutline, { x: random.whole(-1, 1), y: random.whole(-1, 1) }), 0.5);
    const isClear = state === "touching" || length(minus(magnetised(this.pair, at, Infinity), at)) > 0.6;
    // A corner where the part wedges may not be spoken exactly.
    const isExact = length(minus(at, snapped(at, 0.25))) < 1e-9;
    return isClear && isExact && this.stateAt(at) === state && taken.every((other) => length(minus(other, at)) > 3)
      ? at
      : undefined;
  }
}
