// Nesting by hand, against the algorithms.
import type { JobData, RunOptions, Solution } from "#full-engine";
import { pointsOf } from "../../../core/points.ts";
import { dots, type Mark, shape } from "../../canvas/marks.ts";
import { length, minus, spokenNumber } from "../../canvas/points.ts";
import type { Point } from "../../canvas/viewport.ts";
import { button, el } from "../../ui/dom.ts";
import type { Colour } from "../../ui/theme.ts";
import { chooser } from "../controls.ts";
import type { Exhibit, Handle, Stage } from "../exhibit.ts";
import { box, Figure, line, text } from "../figures/figure.ts";
import { StripView } from "../figures/strip.ts";
import { HandLayout } from "../hand-layout.ts";
import { letterOf, SmallJob, stripJob } from "../small-job.ts";
import { SearchQueue, solved } from "../solving.ts";

/** Lengths this close count as equal: a hand cannot do better. */
export const SAME_LENGTH = 0.02;
export const BOTTOM_LEFT: RunOptions = { algorithm: "bottom-left", settings: [], seed: 1 };

/** Room past the first layout, for setting pieces aside, and for the half of a piece that lies beyond its dot. */
const [PARKING, OVERHANG] = [2.5, 3];

export interface Score {
  name: string;
  length: number | undefined;
  tone: Colour;
}

/** A strip whose pieces the reader moves, over a bar for each length to compare with. */
export abstract class HandFigure extends Figure {
  protected readonly small: SmallJob;
  protected readonly hand: HandLayout;
  private readonly reach: number;

  constructor(stage: Stage, data: JobData) {
    super(stage);
    this.small = new SmallJob(data);
    const spaced = new SmallJob({ ...data, spacing: 1 });
    const start = solved(spaced.job, {
      ...BOTTOM_LEFT,
      settings: [
        ["order", "given"],
        ["fill", "off"],
      ],
    });
    spaced.free();
    this.reach = start.length + PARKING;
    this.hand = new HandLayout(this.small, start.layout, this.reach);
  }

  protected abstract scores(): Score[];

  /** Another's layout, shown in place of the reader's. */
  protected get shown(): Solution | undefined {
    return undefined;
  }

  protected get view(): StripView {
    return new StripView(this.area([10, 24, 840, 310], [2, 40, 336, 200]), this.reach + OVERHANG, this.small.width);
  }

  protected handControls(canTurn: boolean): Node {
    const turn = button("Turn the piece", () => this.hand.turn(this.hand.held ?? 0));
    const travel = [button("Back", () => this.hand.travel(-1)), button("Forward", () => this.hand.travel(1))];
    return el("div", { className: "buttons" }, ...(canTurn ? [turn] : []), ...travel);
  }

  handles(): Handle[] {
    return this.shown ? [] : this.hand.handles(this.view);
  }

  close(): void {
    this.small.free();
  }

  protected draw(): Mark[] {
    const { view, shown, small } = this;
    const { layout, length } = shown ?? this.hand.verified;
    const [pieces, end] = [small.piecesOf(layout), view.at({ x: length, y: small.width })];
    const bars = this.scores().flatMap(({ name, length, tone }, row) => {
      const y = view.floor + 18 + 32 * row;
      return [
        box([view.left, y, (length ?? 0) * view.scale, 24], tone, { fill: 0.25 }),
        text(view.left + 6, y + 13, `${name}: ${length === undefined ? "searching…" : length.toFixed(2)}`, "text", {
          align: "start",
          isBare: true,
        }),
      ];
    });
    return [
      shape(view.rectangle([0, 0, this.reach + OVERHANG, small.width]), "muted", { fill: 0, width: 1.5 }),
      ...view.pieces(pieces),
      ...view.names(pieces, shown ? [] : pieces.map((_, piece) => this.hand.positionOf(piece))),
      ...(shown ? [] : this.surroundings()),
      line([end.x, end.y - 4, end.x, view.floor + 42], "accent", { width: 2 }),
      text(end.x, end.y - 13, "length", "accent"),
      ...bars,
    ];
  }

  /** The NFPs that hold back the piece in hand. */
  private surroundings(): Mark[] {
    const [{ view }, { held, layout }] = [this, this.hand];
    const found = held === undefined ? undefined : this.small.job.surroundings(layout, held, this.reach);
    if (!found) return [];
    const nfps = found.neighbours.map(([, { loops }]) => view.rings(loops.map(pointsOf)));
    const dot = view.at({ x: found.reference[0], y: found.reference[1] });
    const isOnStrip = ({ x, y }: Point): boolean =>
      x > view.left && y < view.floor && y > view.floor - this.small.width * view.scale;
    const [far] = nfps
      .flat(2)
      .filter(isOnStrip)
      .toSorted((a, b) => length(minus(b, dot)) - length(minus(a, dot)));
    return [
      ...nfps.map((rings) => shape(rings, "nfp", { fill: 0.05, width: 1.5 })),
      dots([dot], "text", 4),
      ...(far ? [text(far.x, far.y, "NFP", "nfp")] : []),
    ];
  }
}

const PIECES = [
  [-3, -2, 3, -2, 3, 0, -1, 0, -1, 2, -3, 2],
  [-3, -2, 3, -2, 3, 2, 1, 2, 0, 0, -1, 2, -3, 2],
  [-2, -2, 2, -2, 0, 2],
  [-3, -1.5, 3, -1.5, 1, 1.5, -3, 1.5],
  [-2, -2.5, 2, -2.5, 2, 2.5, 0, 2.5, 0, -0.5, -2, -0.5],
  [-2.5, -2, 2.5, -2, -2.5, 2],
  [-1.5, -1.5, 1.5, -1.5, 1.5, 1.5, -1.5, 1.5],
];
const RIVALS: { name: string; tone: Colour; options: RunOptions }[] = [
  { name: "Bottom-left", tone: "orbiting", options: BOTTOM_LEFT },
  {
    name: "Tabu search",
    tone: "nfp",
    options: { algorithm: "tabu", settings: [["placement", "bottom-left-fill"]], seed: 1, evaluations: 300 },
  },
  {
    name: "Overlap search",
    tone: "good",
    options: { algorithm: "separate", settings: [], seed: 1, evaluations: 1_000_000 },
  },
];

export class BeatTheSolver extends HandFigure implements Exhibit {
  private readonly rivals = new SearchQueue(RIVALS.map(({ options }) => [this.small.job, options]));
  private showing = -1;
  readonly controls = [
    this.handControls(true),
    chooser(
      "Layout",
      [["-1", "Yours"], ...RIVALS.map(({ name }, rival): [string, string] => [`${rival}`, name])],
      (rival) => {
        this.showing = Number(rival);
      },
    ),
  ];

  constructor(stage: Stage) {
    super(
      stage,
      stripJob(
        10,
        PIECES.map((flat) => ({ outline: pointsOf(flat) })),
        { allowed_orientations: [0, 180] },
      ),
    );
  }

  protected override get shown(): Solution | undefined {
    return this.rivals.bests[this.showing];
  }

  advance(): boolean {
    return this.rivals.advance();
  }

  caption(): string {
    const [{ length }, { shown }] = [this.hand.verified, this];
    if (shown)
      return `${RIVALS[this.showing]?.name} made this layout, ${shown.length.toFixed(2)} long. Yours is ${length.toFixed(2)}.`;
    const yours = `Your layout is [${length.toFixed(2)} long](accent).`;
    if (!this.rivals.isFinished) return `${yours} The algorithms are still searching.`;
    const ahead = this.scores().filter((score) => (score.length ?? 0) < length - SAME_LENGTH);
    const [next] = ahead.toSorted((a, b) => (b.length ?? 0) - (a.length ?? 0));
    if (!next) return `${yours} [No algorithm did better.](good)`;
    return `${yours} Save ${(length - (next.length ?? 0)).toFixed(2)} more to catch [${next.name.toLowerCase()}](${next.tone}).`;
  }

  details(): string[] {
    const { held, pieces } = this.hand;
    const rivals = this.scores()
      .slice(1)
      .map(({ name, tone, length }) => `[${name}](${tone}): ${length?.toFixed(2) ?? "searching…"}`);
    if (held === undefined) return rivals;
    const { x, y } = this.hand.positionOf(held);
    return [...rivals, `In hand: ${letterOf(pieces[held]?.part ?? 0)}, at (${spokenNumber(x)}, ${spokenNumber(y)}).`];
  }

  override handles(): Handle[] {
    return this.shown ? [] : this.hand.handles(this.view, (piece) => this.hand.turn(piece));
  }

  override close(): void {
    this.rivals.free();
    super.close();
  }

  protected scores(): Score[] {
    const rivals = RIVALS.map(({ name, tone }, rival) => ({ name, tone, length: this.rivals.bests[rival]?.length }));
    return [{ name: "You", tone: "accent", length: this.hand.verified.length }, ...rivals];
  }
}
