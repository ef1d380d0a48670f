// Cuts from edge to edge: the verifier's plan for one layout, and a layout that has none.
import { type JobData, type TrialCut, trialCuts } from "#full-engine";
import { counted } from "../../../core/format.ts";
import { type Cut, cutsOf } from "../../../core/job/cuts.ts";
import { dots, lines, type Mark, shape } from "../../canvas/marks.ts";
import { between, boxAround, cornersOf, spokenNumber } from "../../canvas/points.ts";
import type { Box, Point } from "../../canvas/viewport.ts";
import { button } from "../../ui/dom.ts";
import type { Colour } from "../../ui/theme.ts";
import { Timeline } from "../../ui/timeline.ts";
import type { Exhibit, Handle, Stage } from "../exhibit.ts";
import { Figure, text } from "../figures/figure.ts";
import { StripView } from "../figures/strip.ts";
import { HandLayout } from "../hand-layout.ts";
import { letterOf, type PlacedPiece, SmallJob, stripJob } from "../small-job.ts";

const WIDTH = 9;
const STAGE_TONES: Colour[] = ["fixed", "orbiting", "nfp", "good"];
const PANELS: Box[] = [
  [0, 0, 5, 4],
  [0, 4, 3, 9],
  [3, 4, 5, 8],
  [5, 0, 11, 3],
  [5, 3, 11, 9],
  [11, 0, 15, 5],
  [11, 5, 15, 9],
];
const PINWHEEL: Box[] = [
  [0, 0, 7, 3],
  [7, 0, 10, 5],
  [4, 5, 10, 9],
  [0, 3, 4, 9],
  [4, 3, 7, 5],
];

/** Each part has its origin in its middle. */
function rectanglesJob(boxes: Box[]): JobData {
  const outlines = boxes.map(([x0, y0, x1, y1]) =>
    cornersOf([(x0 - x1) / 2, (y0 - y1) / 2, (x1 - x0) / 2, (y1 - y0) / 2]),
  );
  return stripJob(
    WIDTH,
    outlines.map((outline) => ({ outline })),
  );
}

function layoutOf(boxes: Box[]): Float64Array {
  return Float64Array.from(boxes.flatMap(([x0, y0, x1, y1], part) => [part, 0, 0, (x0 + x1) / 2, (y0 + y1) / 2]));
}

export function listed(pieces: number[]): string {
  return new Intl.ListFormat("en-GB").format(pieces.map(letterOf));
}

export function spokenLine({ from, to }: { from: Point; to: Point }): string {
  return from.x === to.x ? `x = ${spokenNumber(from.x)}` : `y = ${spokenNumber(from.y)}`;
}

/** A blade's path, and the pieces that it spoils. */
export function trialMarks(view: StripView, pieces: PlacedPiece[], { from, to, spoils }: TrialCut): Mark[] {
  const spoilt = pieces.filter((_, piece) => spoils.includes(piece));
  return [
    ...spoilt.map(({ rings }) => shape(view.rings(rings), "danger", { fill: 0.35, width: 3 })),
    lines(view.rings([[from, to]]), spoils.length > 0 ? "danger" : "good", { width: 5 }),
  ];
}

export class Sawing extends Figure implements Exhibit {
  private readonly small = new SmallJob({ ...rectanglesJob(PANELS), guillotine: {} });
  private readonly solution = this.small.job.verify(layoutOf(PANELS));
  private readonly cuts = cutsOf(this.solution.sheets[0]?.cuts ?? new Float64Array());
  private readonly timeline = new Timeline(this.cuts.length + 1, 2);
  readonly controls = this.timeline.controls;

  constructor(stage: Stage) {
    super(stage);
  }

  advance(seconds: number): boolean {
    return this.timeline.advance(seconds);
  }

  caption(): string {
    const { index } = this.timeline;
    const cut = this.cuts[index];
    if (!cut)
      return `Every piece is free, after ${counted(this.cuts.length, "cut")} in ${counted(Math.max(...this.cuts.map(({ stage }) => stage)), "stage")}.`;
    const across =
      cut.stage === 1
        ? "across the whole sheet"
        : `across a panel that stage ${cut.stage - 1} left. It ends where that panel does`;
    return `Cut ${index + 1}, at ${spokenLine(cut)}, is of [stage ${cut.stage}](${toneOfStage(cut)}). It runs ${across}.`;
  }

  close(): void {
    this.small.free();
  }

  protected draw(): Mark[] {
    const { index, progress } = this.timeline;
    const view = new StripView(this.area([20, 30, 820, 420], [6, 90, 328, 280]), this.solution.length, WIDTH);
    const pieces = this.small.piecesOf(this.solution.layout);
    const cuts = this.cuts.slice(0, index + 1).flatMap((cut, order) => {
      const [from, to, tone] = [view.at(cut.from), view.at(cut.to), toneOfStage(cut)];
      const [blade, middle] = [between(from, to, progress), between(from, to, 0.5)];
      if (order < index)
        return [
          lines([[from, to]], tone, { width: 5 }),
          dots([middle], tone, 11),
          text(middle.x, middle.y + 1, `${order + 1}`, "panel", { isBare: true }),
        ];
      return [
        lines([[from, to]], tone, { isDashed: true }),
        lines([[from, blade]], tone, { width: 5 }),
        dots([blade], tone, 7),
        text(blade.x + 12, blade.y - 13, "blade", tone, { align: "start" }),
      ];
    });
    const stages = [...new Set(this.cuts.map(({ stage }) => stage))].map((stage) =>
      text(view.left + 80 * (stage - 1), view.floor + 20, `stage ${stage}`, toneOfStage({ stage }), { align: "start" }),
    );
    return [
      shape(view.rectangle([0, 0, this.solution.length, WIDTH]), "muted", { fill: 0 }),
      ...view.pieces(pieces),
      ...view.names(pieces),
      ...cuts,
      ...stages,
    ];
  }
}

function toneOfStage({ stage }: Pick<Cut, "stage">): Colour {
  return STAGE_TONES[stage - 1] ?? "text";
}

const REACH = 15;

export class Pinwheel extends Figure implements Exhibit {
  private readonly small = new SmallJob(rectanglesJob(PINWHEEL));
  private readonly forSaw = new SmallJob({ ...rectanglesJob(PINWHEEL), guillotine: {} });
  private readonly hand = new HandLayout(this.small, layoutOf(PINWHEEL), REACH, 0.5);
  private readonly timeline = new Timeline(this.trials.length + 1, 1.6);
  readonly controls = [...this.timeline.controls, button("Put them back", () => this.hand.set(layoutOf(PINWHEEL)))];

  constructor(stage: Stage) {
    super(stage);
  }

  /** The engine leaves a piece a hair from its neighbour, so the sides are rounded. */
  private get trials(): TrialCut[] {
    return trialCuts(
      this.hand.pieces.map(({ rings }) => boxAround(rings.flat()).map((side) => Number(side.toFixed(4))) as Box),
    );
  }

  private get view(): StripView {
    return new StripView(this.area([10, 30, 840, 420], [2, 100, 336, 280]), REACH + 3.5, WIDTH);
  }

  advance(seconds: number): boolean {
    return this.timeline.advance(seconds);
  }

  caption(): string {
    const trial = this.trials[this.timeline.index - 1];
    if (trial && trial.spoils.length > 0)
      return `A cut at ${spokenLine(trial)} would [run through ${listed(trial.spoils)}](danger).`;
    if (trial) return `A cut at ${spokenLine(trial)} [spoils nothing](good).`;
    const uses = `This layout is ${spokenNumber(this.hand.verified.length)} long`;
    if (this.plan) return `${uses}, and [a saw can cut it](good), in ${counted(this.plan.length, "cut")}.`;
    const isStuckAtOnce = this.trials.every(({ spoils }) => spoils.length > 0);
    return `${uses}, and [no saw can cut it](danger): ${isStuckAtOnce ? "every first cut spoils a piece" : "it can begin, but is left with a panel that no cut can cross"}.`;
  }

  handles(): Handle[] {
    return this.hand.handles(this.view).map((handle) => ({
      ...handle,
      size: "hidden",
      move: (to, reach) => {
        handle.move(to, reach);
        this.timeline.jump(0);
      },
    }));
  }

  close(): void {
    this.small.free();
    this.forSaw.free();
  }

  protected draw(): Mark[] {
    const [{ view, trials }, { pieces }] = [this, this.hand];
    const trial = trials[this.timeline.index - 1];
    const end = trial && view.at(trial.to);
    this.timeline.count = trials.length + 1;
    return [
      shape(view.rectangle([0, 0, REACH + 3.5, WIDTH]), "muted", { fill: 0 }),
      ...view.pieces(pieces),
      ...(trial
        ? trialMarks(view, pieces, trial)
        : [lines(view.rings((this.plan ?? []).map(({ from, to }) => [from, to])), "good", { width: 4 })]),
      ...view.names(pieces),
      ...(end
        ? [text(end.x + 8, end.y - 12, "cut", trial.spoils.length > 0 ? "danger" : "good", { align: "start" })]
        : []),
    ];
  }

  /** The verifier's cuts. The layout passes without the saw, so a refusal means that there are none. */
  private get plan(): Cut[] | undefined {
    try {
      return cutsOf(this.forSaw.job.verify(this.hand.layout).sheets[0]?.cuts ?? new Float64Array());
    } catch {
      return undefined;
    }
  }
}
