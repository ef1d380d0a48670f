// The edits that the sandbox offers, and the handles that make them.
import type { Owner } from "#full-engine";
import {
  between,
  boxAround,
  length,
  mapRings,
  minus,
  plus,
  type Rings,
  shifted,
  snapped,
} from "../../canvas/points.ts";
import type { Point } from "../../canvas/viewport.ts";
import { showError } from "../../ui/notices.ts";
import type { Handle } from "../exhibit.ts";
import { magnetised } from "../exhibits/dragging.ts";
import { type Drawing, MOST_VERTICES } from "./link.ts";
import { OWNERS, type Workbench } from "./workbench.ts";

export const NAMES: Record<Owner, string> = { fixed: "Fixed", orbiting: "Moving" };

/** With more vertices, the dots for adding one would hide the outline. */
const MOST_WITH_ADDERS = 60;

interface Place {
  owner: Owner;
  ring: number;
  index: number;
}

export class Editor {
  /** The polygon that the buttons act on. */
  owner: Owner = "fixed";
  selected: Place | undefined;
  /** A ring that is being drawn, and where its next vertex would go. */
  sketch: { isHole: boolean; points: Point[]; pen: Point } | undefined;
  isSnapping = true;
  gridStep = 1;

  constructor(private readonly bench: Workbench) {}

  snap(point: Point): Point {
    return snapped(point, this.isSnapping ? this.gridStep : this.gridStep / 1000);
  }

  handles(): Handle[] {
    const step = this.isSnapping ? this.gridStep : this.gridStep / 5;
    const { sketch, bench } = this;
    if (sketch) {
      const move = (to: Point): void => {
        sketch.pen = this.snap(to);
      };
      return [
        { name: "Pen", at: sketch.pen, tone: this.owner, step, move, press: () => this.addToSketch(sketch.pen, 0) },
      ];
    }
    const common = { step, release: () => bench.commit() };
    const reference: Handle = {
      ...common,
      name: "Reference point",
      at: bench.drawing.reference,
      tone: "text",
      move: (to) => bench.change({ reference: this.snap(to) }),
    };
    return [
      ...OWNERS.flatMap((owner) => [this.bodyHandle(owner), ...this.vertexHandles(owner)]).map((own) => ({
        ...common,
        ...own,
      })),
      reference,
    ];
  }

  startSketch(isHole: boolean): void {
    this.sketch = { isHole, points: [], pen: this.snap(this.centre(this.owner)) };
    this.selected = undefined;
  }

  /** Coming back to the first point closes the ring. */
  addToSketch(at: Point, reach: number): void {
    if (!this.sketch) return;
    const { points } = this.sketch;
    const pen = this.snap(at);
    const isAt = (point: Point | undefined): boolean => point !== undefined && length(minus(pen, point)) <= reach;
    this.sketch.pen = pen;
    if (points.length >= 3 && isAt(points[0])) this.finishSketch();
    else if (!isAt(points.at(-1))) points.push(pen);
  }

  finishSketch(): void {
    const { sketch, owner, bench } = this;
    this.sketch = undefined;
    if (!sketch || sketch.points.length < 3) return;
    const reference = owner === "orbiting" && !sketch.isHole ? sketch.points[0] : undefined;
    this.commitRings(owner, sketch.isHole ? [...bench.drawing[owner], sketch.points] : [sketch.points], reference);
  }

  /** A hole goes with its third-last vertex; an outline keeps three. */
  deleteSelected(): void {
    if (!this.selected) return;
    const { owner, ring, index } = this.selected;
    const rings = this.bench.drawing[owner].map((points, r) => points.filter((_, i) => r !== ring || i !== index));
    if ((rings[0]?.length ?? 0) < 3) {
      showError("An outline needs at least three vertices.");
      return;
    }
    this.selected = undefined;
    this.commitRings(
      owner,
      rings.filter((points) => points.length >= 3),
    );
  }

  turn(degrees: number): void {
    const { owner, bench } = this;
    const pivot = owner === "orbiting" ? bench.drawing.reference : this.snap(this.centre(owner));
    const rotation = new DOMMatrix().rotate(degrees);
    const turned = (point: Point): Point =>
      snapped(plus(pivot, rotation.transformPoint(minus(point, pivot))), this.gridStep / 1e6);
    bench.commit({ [owner]: mapRings(bench.drawing[owner], turned) });
  }

  private commitRings(owner: Owner, rings: Rings, reference = this.bench.drawing.reference): void {
    if (rings.flat().length > MOST_VERTICES) showError(`The sandbox holds up to ${MOST_VERTICES} vertices a polygon.`);
    else this.bench.commit({ [owner]: rings, reference });
  }

  private centre(owner: Owner): Point {
    const [x0, y0, x1, y1] = boxAround(this.bench.drawing[owner].flat());
    return { x: (x0 + x1) / 2, y: (y0 + y1) / 2 };
  }

  private bodyHandle(owner: Owner): Omit<Handle, "step"> {
    const { bench } = this;
    const [start, at] = [bench.drawing, this.centre(owner)];
    const move = (to: Point, reach: number): void => {
      let by = this.snap(minus(to, at));
      const edit: Partial<Drawing> = {};
      if (owner === "orbiting") {
        const wanted = plus(start.reference, by);
        edit.reference = bench.good && !bench.fault ? magnetised(bench.good.pair, wanted, reach) : wanted;
        by = minus(edit.reference, start.reference);
      }
      edit[owner] = mapRings(shifted(start[owner], by), (point) => snapped(point, this.gridStep / 1e9));
      this.owner = owner;
      bench.change(edit);
    };
    const focus = (): void => {
      this.owner = owner;
    };
    return { name: `${NAMES[owner]} polygon`, at, tone: owner, size: "hidden", body: start[owner], move, focus };
  }

  private vertexHandles(owner: Owner): Omit<Handle, "step">[] {
    const rings = this.bench.drawing[owner];
    const hasAdders = rings.flat().length <= MOST_WITH_ADDERS;
    return rings.flatMap((points, ring) =>
      points.flatMap((at, index): Omit<Handle, "step">[] => {
        const name = `${ring > 0 ? `hole ${ring} ` : ""}vertex ${index + 1}`;
        const spliced = (start: number, removed: number, point: Point): Rings =>
          rings.with(ring, points.toSpliced(start, removed, point));
        const middle = between(at, points[(index + 1) % points.length] as Point, 0.5);
        const vertex: Omit<Handle, "step"> = {
          name: `${NAMES[owner]} ${name}`,
          at,
          tone: owner,
          size: "small",
          move: (to) => this.bench.change({ [owner]: spliced(index, 1, this.snap(to)) }),
          focus: () => {
            this.owner = owner;
            this.selected = { owner, ring, index };
          },
          remove: () => {
            this.selected = { owner, ring, index };
            this.deleteSelected();
          },
        };
        const adder: Omit<Handle, "step"> = {
          name: `Add after ${NAMES[owner].toLowerCase()} ${name}`,
          at: middle,
          tone: owner,
          size: "faint",
          move: (to) => this.bench.change({ [owner]: spliced(index + 1, 0, this.snap(to)) }),
          press: () => this.commitRings(owner, spliced(index + 1, 0, middle)),
        };
        return hasAdders ? [vertex, adder] : [vertex];
      }),
    );
  }
}
