import type { Owner } from "#full-engine";
import { messageOf } from "../../../core/errors.ts";
import { dots, gridMarks, label, lines, type Mark, nfpMarks, shape } from "../../canvas/marks.ts";
import { boxAround, cornersOf, mapRings, minus, ORIGIN, type Rings, shifted, snapped } from "../../canvas/points.ts";
import type { Box, Point } from "../../canvas/viewport.ts";
import { el } from "../../ui/dom.ts";
import { showError, showWarning } from "../../ui/notices.ts";
import type { Exhibit, Handle, Stage } from "../exhibit.ts";
import { STATE_TONES } from "../exhibits/dragging.ts";
import { Orbiting } from "../exhibits/orbiting.ts";
import { nfpNames, referenceName } from "../labels.ts";
import { BAY, orbitExtent, summaryOf } from "../shapes.ts";
import { Editor, NAMES } from "./editor.ts";
import { type Drawing, fromQuery, MOST_VERTICES } from "./link.ts";
import { buildTools, type ShowTools, type ToolActions } from "./tools.ts";
import { OWNERS, Workbench } from "./workbench.ts";

/** A job's parts are simplified to this, so that editing them stays fluid. */
const PART_VERTICES = 60;
const START: Point = { x: 6, y: 8 };

/** What was last drawn, for coming back from another lesson. */
let remembered: Drawing = {
  fixed: BAY.fixed,
  orbiting: shifted(BAY.orbiting, START),
  reference: START,
  isInside: false,
};

function initial(query: URLSearchParams): Drawing {
  try {
    return query.has("v") || query.has("fixed") ? fromQuery(query) : remembered;
  } catch (error) {
    showError(`The link’s shapes could not be read: ${messageOf(error)}.`);
    return remembered;
  }
}

export class Sandbox implements Exhibit, ToolActions {
  readonly controls: Node[];
  private readonly bench: Workbench;
  private readonly editor: Editor;
  private readonly tools = el("div", { className: "tools" });
  private readonly showTools: ShowTools;
  private orbit: Orbiting | undefined;
  private box: Box = [0, 0, 1, 1];

  constructor(private readonly stage: Stage) {
    this.bench = new Workbench(initial(stage.query));
    this.editor = new Editor(this.bench);
    this.controls = [this.tools];
    this.showTools = buildTools(this.tools, this.bench, this.editor, stage.store, this);
    addEventListener("keydown", this.onKey);
    this.frame();
  }

  extent(): Box {
    return this.orbit?.extent() ?? this.box;
  }

  advance(seconds: number): boolean {
    return this.orbit?.advance(seconds) ?? false;
  }

  marks(pixel: number): Mark[] {
    this.showTools(this.orbit);
    if (this.orbit) return this.orbit.marks(pixel);
    const { drawing, fault, good } = this.bench;
    const { sketch, owner, selected, isSnapping, gridStep } = this.editor;
    const pairState = fault ? undefined : good?.pair.probe(drawing.reference.x, drawing.reference.y).state;
    const tones = { fixed: "fixed", orbiting: STATE_TONES[pairState ?? "apart"] } as const;
    const isRedrawn = (which: Owner): boolean => which === owner && sketch?.isHole === false;
    const chosen = selected && drawing[selected.owner][selected.ring]?.[selected.index];
    return [
      ...(isSnapping ? [gridMarks(this.box, gridStep)] : []),
      ...(good && !sketch ? nfpMarks(good.nfp, "nfp", { opacity: fault ? 0.45 : 1 }) : []),
      ...OWNERS.map((which) => shape(drawing[which], tones[which], { opacity: isRedrawn(which) ? 0.2 : 1 })),
      ...(sketch ? [lines([[...sketch.points, sketch.pen]], owner), dots(sketch.points, owner)] : []),
      ...(good && !sketch ? nfpNames(good.nfp, drawing.isInside ? "inner-fit polygon" : "NFP") : []),
      referenceName(drawing.reference),
      dots(chosen ? [chosen] : [], "text", 10, { fill: 0, width: 2 }),
      ...(fault?.at
        ? [
            dots([fault.at], "danger", 14, { fill: 0.2, width: 3 }),
            label(fault.at, "crosses here", "danger", { x: 0, y: -28 }),
          ]
        : []),
    ];
  }

  caption(): string {
    if (this.orbit) return this.orbit.caption();
    if (this.editor.sketch)
      return "Tap to add vertices, or move the pen with the arrow keys and press Enter. Come back to the first one to finish.";
    const { drawing, fault, good } = this.bench;
    if (fault)
      return `[${NAMES[fault.owner]} polygon: ${fault.message}.](danger)${good ? " The last good result stays." : ""}`;
    if (!good) return "";
    const { state: pairState } = good.pair.probe(drawing.reference.x, drawing.reference.y);
    const name = drawing.isInside ? "inner-fit polygon" : "NFP";
    return `The [${name}](nfp) has ${summaryOf(good.nfp)}. The polygons are [${pairState}](${STATE_TONES[pairState]}).`;
  }

  details(): string[] {
    return this.orbit?.details() ?? [];
  }

  handles(): Handle[] {
    return this.orbit ? [] : this.editor.handles();
  }

  tap(at: Point, reach: number): void {
    this.editor.addToSketch(at, reach);
  }

  close(): void {
    removeEventListener("keydown", this.onKey);
    remembered = this.bench.drawing;
    this.orbit?.close();
    this.bench.free();
  }

  private readonly onKey = (event: KeyboardEvent): void => {
    if (event.key === "Escape") this.editor.sketch = undefined;
    if ((event.ctrlKey || event.metaKey) && event.key.toLowerCase() === "z" && !this.orbit) {
      event.preventDefault();
      this.travel(event.shiftKey ? 1 : -1);
    }
  };

  travel(steps: number): void {
    this.bench.travel(steps);
    this.editor.selected = undefined;
    const [now, [x0, , x1]] = [boxAround(this.bench.drawing.fixed.flat()), this.box];
    // Undoing a change of parts can change the scale altogether.
    if (now[0] < x0 || now[2] > x1 || now[2] - now[0] < (x1 - x0) / 20) this.frame();
  }

  /** Fits the view and the grid to the shapes. They stay put while the shapes are edited. */
  private frame(): void {
    const { fixed, orbiting, reference, isInside } = this.bench.drawing;
    const around = orbitExtent({ fixed, orbiting: shifted(orbiting, minus(ORIGIN, reference)), isInside });
    const [x0, y0, x1, y1] = boxAround([...cornersOf(around), ...orbiting.flat(), reference]);
    const rough = Math.max(x1 - x0, y1 - y0, 1e-6) / 40;
    const decade = 10 ** Math.floor(Math.log10(rough));
    this.editor.gridStep = decade * ([1, 2, 5].find((step) => step * decade >= rough) ?? 10);
    this.box = boxAround(cornersOf([x0, y0, x1, y1]), this.editor.gridStep);
    this.stage.refit();
  }

  takeParts(indices: number[]): void {
    const { engine, parts } = this.stage.store.current;
    const [fixed, moving] = indices.map((index) => {
      const rings: Rings = engine.outline(index, PART_VERTICES);
      const [x0, y0, x1, y1] = boxAround(rings.flat());
      const grain = 10 ** Math.floor(Math.log10(Math.max(x1 - x0, y1 - y0)) - 8);
      return mapRings(rings, (point) => snapped(minus(point, { x: x0, y: y0 }), grain));
    }) as [Rings, Rings];
    if (Math.max(fixed.flat().length, moving.flat().length) > MOST_VERTICES) {
      showError(`The sandbox holds up to ${MOST_VERTICES} vertices a polygon, and one of these parts has more.`);
      return;
    }
    if (
      indices.some(
        (index) => (parts[index]?.outline.rings.reduce((sum, ring) => sum + ring.length / 2, 0) ?? 0) > PART_VERTICES,
      )
    ) {
      showWarning(`Parts of more than ${PART_VERTICES} vertices are simplified in the sandbox, outwards only.`);
    }
    const orbiting = shifted(moving, { x: boxAround(fixed.flat())[2], y: 0 });
    this.bench.commit({ fixed, orbiting, reference: orbiting[0]?.[0] ?? ORIGIN });
    this.frame();
  }

  toggleOrbit(): void {
    const shapes = this.orbit ? undefined : this.bench.good?.shapes;
    this.orbit?.close();
    this.orbit = shapes && new Orbiting(shapes);
    this.stage.refit();
  }
}
