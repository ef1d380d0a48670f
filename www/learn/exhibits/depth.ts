import { arrow, ghost, type Mark, nfpMarks, shape } from "../../canvas/marks.ts";
import { boxAround, length, plus, shifted, spoken, spokenNumber } from "../../canvas/points.ts";
import type { Point } from "../../canvas/viewport.ts";
import { button, el } from "../../ui/dom.ts";
import { nameAt, nfpNames, partNames } from "../labels.ts";
import { cornersOfNfp, type Shapes } from "../shapes.ts";
import { Dragging, STATE_TONES } from "./dragging.ts";

const COLUMNS = 420;
const BANDS = 9;
const HEAT = [214, 51, 108];

/** The NFP as a heat map, as the solver's own depth field answers. */
export class Depth extends Dragging {
  private readonly heat = this.heatMap();

  constructor(shapes: Shapes, at: Point) {
    super(shapes, at);
    const jump = (): void => {
      this.at = plus(this.at, this.penetration() ?? { x: 0, y: 0 });
    };
    this.controls.splice(0, 1, button("Take the way out", jump, { className: "primary" }));
  }

  override marks(pixel: number): Mark[] {
    const vector = this.penetration();
    const { fixed, orbiting } = this.shapes;
    const vectorMarks = vector
      ? [
          ghost(shifted(orbiting, plus(this.at, vector)), "good"),
          arrow(this.at, plus(this.at, vector), "text", pixel, { width: 4 }),
          nameAt(plus(this.at, vector), "way out", "text", { x: -12, y: 0 }, "end"),
        ]
      : [];
    const mover = shape(shifted(orbiting, this.at), vector ? "orbiting" : STATE_TONES[this.pairState], { fill: 0.5 });
    return [
      this.heat,
      ...nfpMarks(this.nfp, "nfp", { fill: 0 }),
      shape(fixed, "fixed", { fill: 0 }),
      mover,
      ...nfpNames(this.nfp),
      ...partNames(fixed, shifted(orbiting, this.at)),
      ...vectorMarks,
    ];
  }

  override caption(): string {
    const vector = this.penetration();
    if (!vector) return `Depth 0. ${super.caption()}`;
    return `[Depth ${spokenNumber(length(vector))}.](danger) The [way out](text) is ${spoken(vector)}: straight to the outline.`;
  }

  private penetration(): Point | undefined {
    return this.pairState === "overlapping" ? this.pair.penetration(this.at.x, this.at.y) : undefined;
  }

  private heatMap(): Mark {
    const [x0, y0, x1, y1] = boxAround(cornersOfNfp(this.nfp));
    const cell = (x1 - x0) / COLUMNS;
    const rows = Math.ceil((y1 - y0) / cell);
    const depths = this.pair.depths(x0, y0, cell, COLUMNS, rows);
    const deepest = depths.reduce((most, depth) => Math.max(most, depth));
    const pixels = new ImageData(COLUMNS, rows);
    for (const [index, depth] of depths.entries()) {
      const fromTop = (rows - 1 - Math.floor(index / COLUMNS)) * COLUMNS + (index % COLUMNS);
      pixels.data.set([...HEAT, (200 * Math.ceil((BANDS * depth) / deepest)) / BANDS], 4 * fromTop);
    }
    const image = el("canvas", { width: COLUMNS, height: rows });
    image.getContext("2d")?.putImageData(pixels, 0, 0);
    return { kind: "image", image, box: [x0, y0, x1, y0 + rows * cell] };
  }
}
