// Compaction by annealing, with the weights of its energy on sliders.
import { Compaction, type CompactionMove } from "#full-engine";
import { pointsOf } from "../../../core/points.ts";
import { dots, lines, type Mark, shape } from "../../canvas/marks.ts";
import { spokenNumber } from "../../canvas/points.ts";
import type { Colour } from "../../ui/theme.ts";
import { Slider } from "../controls.ts";
import type { Exhibit, Stage } from "../exhibit.ts";
import { diceBar, shownChance, shownRoll } from "../figures/dice.ts";
import { type Area, Figure, text } from "../figures/figure.ts";
import { StripView } from "../figures/strip.ts";
import { arc } from "../figures/wheel.ts";
import { Recording } from "../recording.ts";
import { SmallJob, type SmallPart, stripJob } from "../small-job.ts";

export const TERMS: { name: string; tone: Colour; weights: number[]; usual: number }[] = [
  { name: "Rectangle", tone: "fixed", weights: [0, 2, 5, 10, 20, 50], usual: 10 },
  { name: "Distances", tone: "orbiting", weights: [0, 0.5, 1, 2, 5, 10], usual: 2 },
  { name: "Closeness", tone: "nfp", weights: [0, 0.2, 0.5, 1, 2, 5], usual: 0.5 },
];
const CHAINS = { count: 50, moves: 400 };
/** Most moves overlap, so two steps in three look this far for one that does not. */
const LOOK_AHEAD = 20;

export function boardJob(parts: SmallPart[]): SmallJob {
  return new SmallJob(stripJob(40, parts, { allowed_orientations: [0, 90, 180, 270], allow_mirror: true }));
}

export function startCompaction({ job }: SmallJob, weights: number[], seed: number): Compaction {
  const schedule = { chain: CHAINS.moves, factor: 0.9, grid: 4, w1: weights[0], w2: weights[1], w3: weights[2] };
  return new Compaction(
    job,
    Object.entries(schedule).map(([name, value]) => [name, String(value)]),
    seed,
  );
}

export function changesOf({ terms, termsAfter = terms }: CompactionMove): number[] {
  return terms.map((term, index) => (termsAfter[index] ?? 0) - term);
}

export function signed(change: number): string {
  return Math.abs(change) < 0.05 ? "0" : `${change > 0 ? "+" : "−"}${Math.abs(change).toFixed(1)}`;
}

/** The board, with what each term that has a weight measures, and where the piece tries to go. */
export function boardMarks(
  small: SmallJob,
  area: Area,
  move: CompactionMove,
  weights: number[],
  tone?: Colour,
): Mark[] {
  const view = new StripView(area, move.length, small.width);
  const [centre, corner] = [view.at(move.centre), view.at({ x: move.enclosing[0], y: move.enclosing[3] })];
  const circles = move.circles.map(([at, radius]) => arc(view.at(at), radius * view.scale));
  const rightmost = circles.flat().reduce((most, point) => (point.x > most.x ? point : most));
  const outlines = small
    .piecesOf(move.layout)
    .map(({ rings }, piece) =>
      shape(view.rings(rings), tone && piece === move.piece ? tone : "muted", { fill: 0.35, width: 2 }),
    );
  const wanted = small.piecesOf(move.wanted).flatMap(({ rings }) => view.rings(rings));
  const [top = centre] = wanted.flat().toSorted((a, b) => a.y - b.y);
  const layers = [
    [
      shape(view.rectangle(move.enclosing), "fixed", { fill: 0 }),
      text(corner.x, corner.y - 9, "enclosing rectangle", "fixed", { align: "start", size: 13 }),
    ],
    [
      lines(
        move.circles.map(([at]) => [centre, view.at(at)]),
        "orbiting",
        { width: 1, opacity: 0.7 },
      ),
      dots([centre], "orbiting", 4),
      text(centre.x, centre.y + 13, "centre", "orbiting", { size: 13 }),
    ],
    [
      ...circles.map((ring) => shape([ring], "nfp", { fill: 0, width: 1, opacity: 0.4 })),
      text(rightmost.x, rightmost.y, "circles", "nfp", { size: 13, align: "end" }),
    ],
  ];
  return [
    shape(view.rectangle([0, 0, move.length, small.width]), "line", { fill: 0 }),
    ...outlines,
    ...layers.filter((_, term) => weights[term]).flat(),
    ...(tone
      ? [shape(wanted, tone, { fill: 0.12, width: 2.5, isDashed: true }), text(top.x, top.y + 11, "try", tone)]
      : []),
  ];
}

export class Compacting extends Figure implements Exhibit {
  private readonly small = boardJob([{ outline: pointsOf([0, 0, 8, 0, 8, 4, 4, 4, 4, 12, 0, 12]), copies: 8 }]);
  private readonly sliders = TERMS.map(
    ({ name, weights, usual }) => new Slider(name, weights, usual, () => this.recording.rerun()),
  );
  private readonly recording: Recording<CompactionMove> = new Recording((seed) => this.cool(seed), 0.8);
  readonly controls = [...this.recording.controls(), ...this.sliders.map(({ element }) => element)];

  constructor(stage: Stage) {
    super(stage);
  }

  private get weights(): number[] {
    return this.sliders.map(({ value }) => value);
  }

  advance(seconds: number): boolean {
    return this.recording.timeline.advance(seconds);
  }

  caption(): string {
    const { step } = this.recording;
    if (!step.termsAfter)
      return "This move would [overlap](danger) another piece, so it is refused whatever its energy.";
    const rise = changesOf(step).reduce((sum, change) => sum + change);
    if (!step.dice)
      return `This move changes the energy by ${signed(rise)}. It does not rise, so the move is [taken](good).`;
    const outcome = step.isAccepted ? "[taken](good)" : "[refused](danger)";
    return `This move raises the energy by ${spokenNumber(rise)}. At temperature ${spokenNumber(step.temperature)} its chance is ${shownChance(step.dice[0])}, and the dice show ${shownRoll(step.dice[1])}: ${outcome}.`;
  }

  details(): string[] {
    const {
      terms,
      enclosing: [x0, y0, x1, y1],
    } = this.recording.step;
    const energy = TERMS.map(
      ({ name, tone }, term) => `[${name.toLowerCase()} ${spokenNumber(terms[term] ?? 0)}](${tone})`,
    );
    return [
      `The enclosing rectangle is ${spokenNumber(x1 - x0)} by ${spokenNumber(y1 - y0)}.`,
      `Energy: ${energy.join(", ")}.`,
    ];
  }

  close(): void {
    this.small.free();
  }

  protected draw(): Mark[] {
    const { step } = this.recording;
    const [left, top, width] = this.area([640, 60, 220, 0], [20, 262, 300, 0]);
    const pitch = this.pick(36, 19);
    const row = (index: number, cells: string[], tone: Colour): Mark[] =>
      cells.map((cell, place) =>
        text(left + ([0, 0.62, 1][place] ?? 0) * width, top + index * pitch, cell, tone, {
          align: place ? "end" : "start",
          size: 13,
        }),
      );
    const changes = changesOf(step).map((change) => (step.termsAfter ? signed(change) : ""));
    return [
      ...boardMarks(
        this.small,
        this.area([0, 24, 610, 440], [0, 14, 340, 236]),
        step,
        this.weights,
        step.isAccepted ? "good" : "danger",
      ),
      ...row(0, ["Energy", "now", "change"], "muted"),
      ...TERMS.flatMap(({ name, tone }, term) =>
        row(term + 1, [name, (step.terms[term] ?? 0).toFixed(0).replace("-", "−"), changes[term] ?? ""], tone),
      ),
      text(left, top + 4 * pitch, `Temperature ${spokenNumber(step.temperature)}`, "text", {
        align: "start",
        size: 13,
      }),
      ...(step.dice ? diceBar([left, top + this.pick(5 * pitch, 82), width, 56], ...step.dice) : []),
    ];
  }

  /** One move from each temperature. */
  private cool(seed: number): CompactionMove[] {
    const compaction = startCompaction(this.small, this.weights, seed);
    const moves = Array.from({ length: CHAINS.count }, (_, chain) => {
      let move = compaction.step(chain === 0 ? 0 : CHAINS.moves);
      for (let look = 0; look < LOOK_AHEAD && chain % 3 < 2 && !move.termsAfter; look++) move = compaction.step(0);
      return move;
    });
    compaction.free();
    return moves;
  }
}
