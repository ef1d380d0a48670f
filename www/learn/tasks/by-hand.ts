// Beating bottom-left by hand.
import type { JobData, Solution } from "#full-engine";
import { pointsOf } from "../../../core/points.ts";
import { spoken } from "../../canvas/points.ts";
import type { Stage } from "../exhibit.ts";
import { BOTTOM_LEFT, HandFigure, SAME_LENGTH, type Score } from "../searches/by-hand.ts";
import { letterOf, SmallJob, stripJob } from "../small-job.ts";
import { solved } from "../solving.ts";
import { drawn, type Random } from "./random.ts";
import type { MakingTask, Verdict } from "./task.ts";

/** An L, a wedge, a notched bar and a block, each about its middle. */
function fourParts(random: Random): JobData {
  const half = (least: number, most: number): number => random.whole(least, most) / 2;
  const shapes = [
    (x = half(4, 6), y = half(4, 6)) => [-x, -y, x, -y, x, 2 - y, 2 - x, 2 - y, 2 - x, y, -x, y],
    (x = half(4, 6), y = half(3, 5)) => [-x, -y, x, -y, -x, y],
    (x = half(4, 6), y = half(3, 5)) => [-x, -y, x, -y, x, y, 0, y - 2, -x, y],
    (x = half(2, 4), y = half(2, 4)) => [-x, -y, x, -y, x, y, -x, y],
  ];
  const parts = random.shuffled(shapes).map((shape) => {
    const [across, up] = [random.pick([1, -1]) ?? 1, random.pick([1, -1]) ?? 1];
    return { outline: pointsOf(shape()).map(({ x, y }) => ({ x: across * x, y: up * y })) };
  });
  return stripJob(8, parts);
}

export class BeatBottomLeft extends HandFigure implements MakingTask {
  readonly question = "Drag the pieces into a layout shorter than [bottom-left](orbiting)’s. They do not turn.";
  readonly controls = [this.handControls(false)];
  private readonly rival: Solution;
  private readonly answer: Solution;

  constructor(random: Random, stage: Stage) {
    const [data, rival, answer] = drawn((): [JobData, Solution, Solution] | undefined => {
      const data = fourParts(random);
      const small = new SmallJob(data);
      const rival = solved(small.job, BOTTOM_LEFT);
      const answer = solved(small.job, {
        algorithm: "random",
        settings: [["placement", "bottom-left-fill"]],
        seed: 1,
        evaluations: 40,
      });
      small.free();
      return answer.length <= rival.length - 1 ? [data, rival, answer] : undefined;
    });
    super(stage, data);
    [this.rival, this.answer] = [rival, answer];
  }

  details(): string[] {
    const places = this.hand.pieces.map(
      ({ part }, piece) => `${letterOf(part)}: ${spoken(this.hand.positionOf(piece))}`,
    );
    return [
      `Your length is ${this.hand.verified.length.toFixed(2)}, and bottom-left’s is ${this.rival.length.toFixed(2)}.`,
      places.sort().join(", "),
    ];
  }

  check(): Verdict {
    const { length: yours, density } = this.hand.verified;
    const lengths = `The verifier passes the layout at ${yours.toFixed(2)}, against bottom-left’s ${this.rival.length.toFixed(2)}`;
    if (yours < this.rival.length - SAME_LENGTH)
      return { isRight: true, why: `${lengths}. Bottom-left places the largest piece first, and never thinks again.` };
    return {
      isRight: false,
      why: `${lengths}. You waste ${(100 * (1 - density)).toFixed(0)}%. A length of ${this.answer.length.toFixed(2)} is possible: look for a piece that fits another’s dent.`,
    };
  }

  solve(): void {
    this.hand.set(this.answer.layout);
    this.hand.held = undefined;
  }

  protected scores(): Score[] {
    return [
      { name: "You", tone: "accent", length: this.hand.verified.length },
      { name: "Bottom-left", tone: "orbiting", length: this.rival.length },
    ];
  }
}
