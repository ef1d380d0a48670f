// Finding a saw's first cut.
import { type TrialCut, trialCuts } from "#full-engine";
import { lines, type Mark } from "../../canvas/marks.ts";
import { cornersOf, mapRings } from "../../canvas/points.ts";
import type { Box } from "../../canvas/viewport.ts";
import type { Stage } from "../exhibit.ts";
import { letter } from "../exhibits/orbit-words.ts";
import { Figure, text } from "../figures/figure.ts";
import { StripView } from "../figures/strip.ts";
import { listed, spokenLine, trialMarks } from "../searches/sawing.ts";
import { letterOf } from "../small-job.ts";
import type { Random } from "./random.ts";
import type { ChoiceTask, Verdict } from "./task.ts";

/** Four pieces round a fifth. Mostly, one arm is then parted where it blocks a cut, and a second arm elsewhere. */
function panelsOf(random: Random): Box[] {
  const [x1, y1] = [random.whole(3, 5), random.whole(2, 3)];
  const [x2, y2] = [x1 + random.whole(3, 5), y1 + random.whole(2, 3)];
  const [width, height] = [x2 + random.whole(3, 5), y2 + random.whole(2, 3)];
  const arms: Box[] = [
    [0, 0, x2, y1],
    [x2, 0, width, y2],
    [x1, y2, width, height],
    [0, y1, x1, height],
  ];
  const [blocked, opened] = [[x1, y1, x2, y2], random.whole(0, 4)];
  const pieces = arms.flatMap((arm, index): Box[] => {
    const axis = index % 2;
    const at = (blocked[index] ?? 0) + (index === opened ? 0 : index < 2 ? -1 : 1);
    return index === opened || random.whole(0, 1) ? [arm.with(axis + 2, at) as Box, arm.with(axis, at) as Box] : [arm];
  });
  return random.shuffled([...pieces, [x1, y1, x2, y2]]);
}

export class FirstCut extends Figure implements ChoiceTask {
  readonly question = "A saw must cut from edge to edge, and spoil no piece. Along which line can it begin?";
  readonly choices: string[];
  private readonly boxes: Box[];
  private readonly trials: TrialCut[];
  private chosen: TrialCut | undefined;

  constructor(random: Random, stage: Stage) {
    super(stage);
    this.boxes = panelsOf(random);
    this.trials = trialCuts(this.boxes);
    this.choices = [...this.trials.map((_, trial) => letter(trial)), "None"];
  }

  details(): string[] {
    const pieces = this.boxes.map(([x0, y0, x1, y1], piece) => `${letterOf(piece)}: (${x0}, ${y0}) to (${x1}, ${y1})`);
    return [pieces.join(", "), this.trials.map((trial, index) => `${letter(index)}: ${spokenLine(trial)}`).join(", ")];
  }

  choose(choice: number): Verdict {
    const clean = this.trials.find(({ spoils }) => spoils.length === 0);
    const trial = this.trials[choice];
    this.chosen = trial ?? clean;
    if (trial && trial.spoils.length > 0)
      return {
        isRight: false,
        why: `Line [${letter(choice)}](text) [runs through ${listed(trial.spoils)}](danger). The blade cannot stop short of the far edge.`,
      };
    if (!this.chosen) return { isRight: true, why: "Every line runs through a piece, so no saw can cut this layout." };
    return {
      isRight: trial !== undefined,
      why: `Line [${letter(this.trials.indexOf(this.chosen))}](text) [passes between the pieces](good) all the way across.`,
    };
  }

  protected draw(): Mark[] {
    const [far, high] = [2, 3].map((side) => Math.max(...this.boxes.map((box) => box[side] ?? 0))) as [number, number];
    const view = new StripView(this.area([40, 44, 780, 420], [6, 90, 300, 280]), far, high);
    const pieces = this.boxes.map((box, part) => ({ part, rings: [cornersOf(box)] }));
    const ticks = this.trials.flatMap(({ from, to }, index) => {
      const [end, [dx, dy]] = [view.at(to), from.x === to.x ? ([0, -1] as const) : ([1, 0] as const)];
      return [
        lines(
          mapRings(
            [
              [
                { x: 3, y: 3 },
                { x: 13, y: 13 },
              ],
            ],
            ({ x, y }) => ({ x: end.x + dx * x, y: end.y + dy * y }),
          ),
          "text",
          { width: 2 },
        ),
        text(end.x + 23 * dx, end.y + 23 * dy, letter(index)),
      ];
    });
    return [
      ...view.pieces(pieces),
      ...(this.chosen ? trialMarks(view, pieces, this.chosen) : []),
      ...view.names(pieces),
      ...ticks,
    ];
  }
}
