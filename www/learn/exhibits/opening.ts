// The same pieces packed by their bounding boxes and nested, with one of the NFPs that makes the difference.
import { contactsBetween, type Solution } from "#full-engine";
import { example } from "../../../core/examples.ts";
import { boundsOf, type JobData, shapeOf } from "../../../core/job/data.ts";
import { pointsOf } from "../../../core/points.ts";
import { dots, type Mark, shape } from "../../canvas/marks.ts";
import { cornersOf } from "../../canvas/points.ts";
import { button } from "../../ui/dom.ts";
import type { Exhibit, Stage } from "../exhibit.ts";
import { type Area, Figure, line, text } from "../figures/figure.ts";
import { StripView } from "../figures/strip.ts";
import { SmallJob } from "../small-job.ts";
import { SearchQueue } from "../solving.ts";

const SEARCH = { settings: [], seed: 1, evaluations: 500_000 };

function boxed(data: JobData): JobData {
  const boxOf = (bounds: [number, number, number, number]) => shapeOf([cornersOf(bounds).map(({ x, y }) => [x, y])]);
  return { ...data, items: data.items.map((item) => ({ ...item, shape: boxOf(boundsOf(item.shape)) })) };
}

export class Opening extends Figure implements Exhibit {
  readonly controls = [
    button("Show another NFP", () => {
      this.looks += 1;
    }),
  ];
  private readonly shaped = new SmallJob(example("blazewicz"));
  private readonly boxes = new SmallJob(boxed(example("blazewicz")));
  /** The same solver, with the same budget. */
  private readonly searches = [this.boxes, this.shaped].map(({ job }) => new SearchQueue([[job, SEARCH]]));
  private looks = 0;

  constructor(stage: Stage) {
    super(stage);
  }

  private get layouts(): Solution[] {
    return this.searches.flatMap(({ bests }) => bests[0] ?? []);
  }

  advance(): boolean {
    return this.searches.map((search) => search.advance()).includes(true);
  }

  caption(): string {
    const [loose, tight] = this.layouts;
    if (!(loose && tight && this.searches.every(({ isFinished }) => isFinished)))
      return "The engine is packing the pieces both ways…";
    const saving = (100 * (1 - tight.length / loose.length)).toFixed(0);
    return `As rectangles, these pieces need a length of ${loose.length.toFixed(1)}. Nested, they need ${tight.length.toFixed(1)}: [${saving}% less material](good).`;
  }

  close(): void {
    for (const owner of [...this.searches, this.boxes, this.shaped]) owner.free();
  }

  protected draw(): Mark[] {
    const [loose, tight] = this.layouts;
    if (!(loose && tight)) return [];
    const { width } = this.shaped;
    const viewOf = (area: Area): StripView => new StripView(area, Math.max(loose.length, tight.length), width);
    const [upper, lower] = [
      viewOf(this.area([0, 20, 860, 205], [2, 30, 336, 150])),
      viewOf(this.area([0, 255, 860, 205], [2, 215, 336, 150])),
    ];
    const heading = (view: StripView, words: string): Mark =>
      text(view.left, view.floor - width * view.scale - 11, words, "text", { align: "start" });
    const saved = lower.at({ x: (tight.length + loose.length) / 2, y: width / 2 });
    return [
      heading(upper, "Each piece in its own rectangle"),
      ...this.boxes
        .piecesOf(loose.layout)
        .map(({ rings }) => shape(upper.rings(rings), "muted", { fill: 0, width: 0.7 })),
      ...upper.pieces(this.shaped.piecesOf(loose.layout)),
      shape(upper.rectangle([0, 0, loose.length, width]), "muted", { fill: 0, width: 1.5 }),
      heading(lower, "Nested"),
      ...lower.pieces(this.shaped.piecesOf(tight.layout)),
      shape(lower.rectangle([0, 0, tight.length, width]), "muted", { fill: 0, width: 1.5 }),
      ...(tight.length < loose.length
        ? [
            shape(lower.rectangle([tight.length, 0, loose.length, width]), "good", { fill: 0.14, width: 0 }),
            text(saved.x, saved.y, "saved", "good", { isBare: true, size: 16 }),
          ]
        : []),
      ...(this.searches[1]?.isFinished ? this.nfpOfOnePair(lower, tight) : []),
    ];
  }

  /** Two pieces that touch, and whose NFP lies within the strip. */
  private nfpOfOnePair(view: StripView, { layout, length }: Solution): Mark[] {
    const pieces = this.shaped.piecesOf(layout);
    const pairs = pieces.flatMap((_, piece) => {
      const { reference = [0, 0], neighbours = [] } = this.shaped.job.surroundings(layout, piece, length) ?? {};
      return neighbours.map(([other, nfp]) => ({
        piece,
        other,
        dot: pointsOf(reference),
        ring: pointsOf(nfp.loops[0] ?? []),
      }));
    });
    const isWithin = ({ x, y }: { x: number; y: number }): boolean =>
      x > 0 && x < length && y > 0 && y < this.shaped.width;
    const isTouching = (piece: number, other: number): boolean =>
      contactsBetween(pieces[piece]?.rings ?? [], pieces[other]?.rings ?? []).length > 0;
    const touching = pairs.filter(({ piece, other, ring }) => ring.every(isWithin) && isTouching(piece, other));
    const pair = touching[(7 * this.looks) % touching.length];
    if (!pair) return [];
    const [ring = [], [dot = { x: 0, y: 0 }] = []] = view.rings([pair.ring, pair.dot]);
    const lowest = ring.reduce((low, point) => (point.y > low.y ? point : low));
    const outline = (piece: number, tone: "fixed" | "orbiting"): Mark =>
      shape(view.rings(pieces[piece]?.rings ?? []), tone, { fill: 0.85, width: 2 });
    return [
      shape(view.rings([pair.ring]), "panel", { fill: 0.55, width: 0 }),
      outline(pair.other, "fixed"),
      outline(pair.piece, "orbiting"),
      shape([ring], "nfp", { fill: 0, width: 3 }),
      dots([dot], "text", 4),
      line([lowest.x, lowest.y, lowest.x, view.floor + 5], "nfp"),
      text(Math.max(lowest.x, view.left + 84), view.floor + 14, "their no-fit polygon", "nfp"),
    ];
  }
}
