// The drawing on a canvas, coloured by what each line became. Shapes, regions and gaps are picked on it.
import type { Outcome, Review, ReviewedShape } from "#files";
import type { JobData } from "../../core/job/data.ts";
import { scaleOf, sizeText } from "../../core/job/summary.ts";
import { stroke } from "../canvas/painting.ts";
import { type Box, type Drag, type Point, type Scene, Viewport } from "../canvas/viewport.ts";
import { type Colour, colour } from "../ui/theme.ts";
import { type Choice, regionsOf } from "./selection.ts";

/** In the order of painting. Dashes tell apart, without colour, the lines that are not cut. */
export const OUTCOMES: Record<Outcome, { colour: Colour; width: number; dashes: number[] }> = {
  ignored: { colour: "danger", width: 1, dashes: [2, 3] },
  stock: { colour: "orbiting", width: 1.5, dashes: [8, 4] },
  mark: { colour: "good", width: 1.2, dashes: [] },
  hole: { colour: "fixed", width: 1.8, dashes: [] },
  outline: { colour: "text", width: 1.8, dashes: [] },
};
const REACH_PIXELS = 6;
const GAP_PIXELS = 10;
const LEAST_BAR_PIXELS = 60;
const LABEL = "The drawing as it was read. N moves to the next shape or region, and Enter selects it.";

type Gap = Review["gaps"][number];

interface Listener {
  selectionChanged(): void;
  gapPicked(gap: Gap): void;
}

function pathOf(shapes: Choice[]): Path2D {
  return new Path2D(shapes.map(({ path }) => path).join(""));
}

/** With tabs bridged, so that it can be filled. */
function regionOf({ path }: Choice): string {
  return `M${path.slice(1).replaceAll("M", "L")}Z`;
}

/** By piece: its outlines and holes, as path data to fill by the even-odd rule. */
export function materialsOf(shapes: ReviewedShape[]): string[] {
  const materials: string[] = [];
  for (const shape of shapes) {
    if (shape.piece !== undefined && shape.outcome !== "mark")
      materials[shape.piece] = (materials[shape.piece] ?? "") + regionOf(shape);
  }
  return materials;
}

const areaOf = ({ bounds: [x0, y0, x1, y1] }: Choice): number => Number(((x1 - x0) * (y1 - y0)).toPrecision(6));
/** Of two that coincide, a part is picked before the hole that it falls out of. */
const rank = ({ outcome }: Choice): number => Object.keys(OUTCOMES).indexOf(outcome);

export function boundsOf(shapes: Pick<ReviewedShape, "bounds">[]): Box {
  return shapes.reduce<Box>(
    ([x0, y0, x1, y1], { bounds }) => [
      Math.min(x0, bounds[0]),
      Math.min(y0, bounds[1]),
      Math.max(x1, bounds[2]),
      Math.max(y1, bounds[3]),
    ],
    shapes[0]?.bounds ?? [0, 0, 1, 1],
  );
}

export class ReviewPicture implements Scene {
  readonly viewport = new Viewport(this, LABEL);
  readonly selected = new Set<Choice>();
  /** All that can be selected: the shapes, and then the regions. */
  choices: Choice[] = [];
  /** Whether the next drag selects, for those with no Shift key. */
  isBoxWanted = false;
  private shapes: ReviewedShape[] = [];
  private gaps: Gap[] = [];
  private lines: [Outcome, Path2D][] = [];
  private materials: Path2D[] = [];
  private bounds: Box = [0, 0, 1, 1];
  private highlighted = new Path2D();
  /** The shape that the keyboard is on. */
  private cursor = -1;
  private lasso: Box | undefined;
  private isShiftHeld = false;
  /** Tests points against paths in the drawing's own coordinates. */
  private readonly tester = document.createElement("canvas").getContext("2d") as CanvasRenderingContext2D;

  constructor(
    private readonly job: () => JobData,
    private readonly listener: Listener,
  ) {
    const { canvas, element } = this.viewport;
    element.addEventListener(
      "pointerdown",
      ({ shiftKey }) => {
        this.isShiftHeld = shiftKey;
      },
      true,
    );
    canvas.addEventListener("keydown", (event) => this.onKey(event));
  }

  show(review: Review): void {
    const { shapes, gaps } = review;
    this.choices = [...shapes.filter(({ id }) => id), ...regionsOf(review)];
    Object.assign(this, { shapes, gaps, bounds: boundsOf(shapes), cursor: -1, highlighted: new Path2D() });
    const outcomes = Object.keys(OUTCOMES) as Outcome[];
    this.lines = outcomes.map((outcome) => [outcome, pathOf(shapes.filter((shape) => shape.outcome === outcome))]);
    this.materials = materialsOf(shapes).map((data) => new Path2D(data));
    this.select([]);
  }

  select(shapes: Choice[]): void {
    this.selected.clear();
    for (const shape of shapes) this.selected.add(shape);
    this.viewport.invalidate();
    this.listener.selectionChanged();
  }

  highlight(isChosen: (shape: ReviewedShape) => boolean): void {
    this.highlighted = pathOf(this.shapes.filter(isChosen));
    this.viewport.invalidate();
  }

  extent(): Box {
    const [x0, y0, x1, y1] = this.bounds;
    // The scale bar needs room below the drawing.
    const margin = 0.02 * Math.max(x1 - x0, y1 - y0, 1e-3);
    return [x0 - margin, y0 - 0.08 * (y1 - y0) - margin, x1 + margin, y1];
  }

  tap({ x, y }: Point): void {
    const pixel = 1 / this.viewport.scale;
    const gap = this.gaps.find(
      ([x0, y0, x1, y1]) => Math.hypot((x0 + x1) / 2 - x, (y0 + y1) / 2 - y) < GAP_PIXELS * pixel,
    );
    const reach = REACH_PIXELS * pixel;
    const near = this.choices.filter(
      ({ bounds: [x0, y0, x1, y1] }) => x > x0 - reach && x < x1 + reach && y > y0 - reach && y < y1 + reach,
    );
    const onLine = (width: number): Choice | undefined => {
      this.tester.lineWidth = width;
      return near.findLast(
        ({ outcome, path }) => outcome !== "region" && this.tester.isPointInStroke(new Path2D(path), x, y),
      );
    };
    const isAround = (choice: Choice): boolean =>
      choice.isClosed && choice.outcome !== "stock" && this.tester.isPointInPath(new Path2D(regionOf(choice)), x, y);
    const smallest = (): Choice | undefined =>
      near.filter(isAround).sort((one, other) => areaOf(one) - areaOf(other) || rank(other) - rank(one))[0];
    const shape = onLine(reach / 2) ?? onLine(2 * reach) ?? smallest();
    if (gap) this.listener.gapPicked(gap);
    else if (shape) this.toggle(shape);
    else this.select([]);
  }

  /** With Shift, a drag selects all that it surrounds. */
  grab(from: Point): Drag | undefined {
    if (!this.isShiftHeld && !this.isBoxWanted) return undefined;
    return {
      move: ({ x, y }) => {
        this.lasso = [Math.min(from.x, x), Math.min(from.y, y), Math.max(from.x, x), Math.max(from.y, y)];
        this.viewport.invalidate();
      },
      end: () => {
        if (!this.lasso) return;
        const [x0, y0, x1, y1] = this.lasso;
        [this.lasso, this.isBoxWanted] = [undefined, false];
        const within = this.shapes.filter(
          ({ id, bounds }) => id && bounds[0] >= x0 && bounds[1] >= y0 && bounds[2] <= x1 && bounds[3] <= y1,
        );
        this.select([...this.selected, ...within]);
      },
    };
  }

  private toggle(shape: Choice): void {
    const others = [...this.selected].filter((other) => other !== shape);
    this.select(this.selected.has(shape) ? others : [...others, shape]);
  }

  private onKey({ key, shiftKey, ctrlKey, metaKey }: KeyboardEvent): void {
    const { choices } = this;
    if (key.toLowerCase() === "n" && !ctrlKey && !metaKey) {
      this.cursor = (Math.max(this.cursor, shiftKey ? 0 : -1) + (shiftKey ? choices.length - 1 : 1)) % choices.length;
      this.highlighted = pathOf(choices.slice(this.cursor, this.cursor + 1));
      this.viewport.invalidate();
    }
    const shape = choices[this.cursor];
    if (key === "Enter" && shape) this.toggle(shape);
    if (key === "Escape") this.select([]);
  }

  draw(context: CanvasRenderingContext2D): void {
    const pixel = 1 / this.viewport.scale;
    context.save();
    context.lineCap = "round";
    context.fillStyle = colour("accent");
    context.globalAlpha = 0.13;
    for (const material of this.materials) context.fill(material, "evenodd");
    context.globalAlpha = 0.25;
    context.fillStyle = colour("nfp");
    for (const choice of this.selected) if (choice.outcome === "region") context.fill(new Path2D(regionOf(choice)));
    context.globalAlpha = 0.45;
    stroke(context, this.highlighted, colour("accent"), 7 * pixel);
    stroke(context, pathOf([...this.selected]), colour("nfp"), 8 * pixel);
    context.globalAlpha = 1;
    for (const [outcome, path] of this.lines) {
      const look = OUTCOMES[outcome];
      // Dashes along a long line cost time without limit as the view zooms in.
      const hasDashes = (this.bounds[2] - this.bounds[0]) / pixel < 1e4;
      context.setLineDash(hasDashes ? look.dashes.map((length) => length * pixel) : []);
      stroke(context, path, colour(look.colour), look.width * pixel);
    }
    context.setLineDash([]);
    const rings = new Path2D();
    for (const [x0, y0, x1, y1] of this.gaps) {
      const [x, y, radius] = [(x0 + x1) / 2, (y0 + y1) / 2, GAP_PIXELS * pixel];
      rings.addPath(new Path2D(`M${x0} ${y0}L${x1} ${y1}`));
      rings.moveTo(x + radius, y);
      rings.arc(x, y, radius, 0, 2 * Math.PI);
    }
    if (this.lasso)
      rings.rect(this.lasso[0], this.lasso[1], this.lasso[2] - this.lasso[0], this.lasso[3] - this.lasso[1]);
    stroke(context, rings, colour("nfp"), 2 * pixel);
    context.restore();
    this.drawScaleBar(context);
  }

  private drawScaleBar(context: CanvasRenderingContext2D): void {
    const { viewport } = this;
    const unit = scaleOf(this.job());
    const least = LEAST_BAR_PIXELS / viewport.scale / unit;
    const decade = 10 ** Math.floor(Math.log10(least));
    const length = unit * decade * ([1, 2, 5].find((factor) => factor * decade >= least) ?? 10);
    viewport.atPoint(viewport.toWorld({ x: 16, y: viewport.canvas.clientHeight - 10 }), () => {
      const width = length * viewport.scale;
      stroke(context, new Path2D(`M0 -6V0H${width}V-6`), colour("text"), 1.5);
      Object.assign(context, { fillStyle: colour("text"), font: "12px system-ui, sans-serif", textAlign: "left" });
      context.fillText(sizeText(this.job(), length), width + 8, 1);
    });
  }
}
