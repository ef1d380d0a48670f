// Telling what becomes of a compaction's move.
import type { CompactionMove } from "#full-engine";
import { pointsOf } from "../../../core/points.ts";
import type { Mark } from "../../canvas/marks.ts";
import { length, minus, spoken, spokenNumber } from "../../canvas/points.ts";
import type { Stage } from "../exhibit.ts";
import { Figure } from "../figures/figure.ts";
import { boardJob, boardMarks, changesOf, signed, startCompaction, TERMS } from "../searches/compacting.ts";
import type { SmallJob } from "../small-job.ts";
import { drawn, type Random } from "./random.ts";
import type { ChoiceTask, Verdict } from "./task.ts";

/** A smaller change of energy is too hard to see. */
const CLEAR_CHANGE = 1.5;
const CAUSES = [
  ["shrinks the enclosing rectangle", "enlarges the enclosing rectangle"],
  ["brings the piece nearer the centre", "takes the piece further from the centre"],
  ["deepens the overlap of the circles", "lessens the overlap of the circles"],
];

/** Its place among the choices. */
function fateOf({ termsAfter, dice }: CompactionMove): number {
  return !termsAfter ? 2 : Number(dice !== undefined);
}

export class MovesFate extends Figure implements ChoiceTask {
  readonly question: string;
  readonly choices = ["Always taken", "Left to the dice", "Always refused"];
  private readonly small: SmallJob;
  private readonly term: number;
  private readonly weights: number[];
  private readonly move: CompactionMove;

  constructor(random: Random, stage: Stage) {
    super(stage);
    const [wide, high, arm] = [random.whole(4, 6) * 2, random.whole(5, 7) * 2, random.whole(2, 3) * 2];
    this.small = boardJob([{ outline: pointsOf([0, 0, wide, 0, wide, arm, arm, arm, arm, high, 0, high]), copies: 5 }]);
    this.term = random.whole(0, 2);
    this.weights = TERMS.map((_, term) => (term === this.term ? 2 : 0));
    const { name = "", tone } = TERMS[this.term] ?? {};
    this.question = `Only the [${name.toLowerCase()} term](${tone}) has any weight, and the temperature is above zero. What becomes of the [dashed move](accent)?`;
    const fate = random.pick([0, 0, 1, 1, 2]);
    this.move = drawn(() => {
      const compaction = startCompaction(this.small, this.weights, random.seed());
      const moves = Array.from({ length: 10 }, () => compaction.step(0));
      compaction.free();
      return moves.find(
        (move) =>
          fateOf(move) === fate &&
          this.isFar(move) &&
          (fate === 2 || Math.abs(changesOf(move)[this.term] ?? 0) > CLEAR_CHANGE),
      );
    });
  }

  details(): string[] {
    const [pieces, [wanted]] = [this.small.piecesOf(this.move.layout), this.small.piecesOf(this.move.wanted)];
    const [x0, y0, x1, y1] = this.move.enclosing.map(spokenNumber);
    const corners = (rings = wanted?.rings): string => rings?.flat().map(spoken).join(" ") ?? "";
    return [
      `From: ${corners(pieces[this.move.piece]?.rings)}`,
      `To: ${corners()}`,
      `The centre is at ${spoken(this.move.centre)}. The enclosing rectangle runs from (${x0}, ${y0}) to (${x1}, ${y1}).`,
    ];
  }

  choose(choice: number): Verdict {
    const fate = fateOf(this.move);
    const cause = `The move ${CAUSES[this.term]?.[fate]}, and changes the energy by ${signed(changesOf(this.move)[this.term] ?? 0)}.`;
    const whys = [
      `${cause} A move that lowers it is always taken.`,
      `${cause} A move that raises it is left to the dice.`,
      "The piece would [overlap](danger) another. Such a move is refused before any energy is worked out.",
    ];
    return { isRight: choice === fate, why: whys[fate] ?? "" };
  }

  close(): void {
    this.small.free();
  }

  protected draw(): Mark[] {
    return boardMarks(this.small, this.area([0, 24, 860, 440], [0, 40, 340, 340]), this.move, this.weights, "accent");
  }

  /** A plain shift, far enough to be seen. */
  private isFar({ layout, wanted, piece }: CompactionMove): boolean {
    const [from = [], to = []] = [this.small.piecesOf(layout)[piece], this.small.piecesOf(wanted)[0]].map((each) =>
      each?.rings.flat(),
    );
    const shifts = from.map((corner, index) => minus(to[index] ?? corner, corner));
    return shifts.every((shift) => length(shift) >= 5 && length(minus(shift, shifts[0] ?? shift)) < 1e-6);
  }
}
