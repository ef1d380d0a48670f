// A dialog for drawing a remnant's outline, and any sheet's holes, defects and quality zones.
import { outlineFault } from "#engine";
import { messageOf } from "../../../core/errors.ts";
import { type Bin, boundsOf, type Ring, rectangle, ringsOf, shapeOf, sheetOf } from "../../../core/job/data.ts";
import { onSheets } from "../../../core/job/edits.ts";
import { scaleOf, sizeText } from "../../../core/job/summary.ts";
import { paintDot, paintSheet, stroke } from "../../canvas/painting.ts";
import { pathOf } from "../../canvas/paths.ts";
import { type Box, type Point, type Scene, Viewport } from "../../canvas/viewport.ts";
import type { JobStore } from "../../job-store.ts";
import { button, el, field, select } from "../../ui/dom.ts";
import { colour } from "../../ui/theme.ts";
import { withMoreSheets } from "./choices.ts";

const CLOSING_PIXELS = 10;
const LEAST_GRID_PIXELS = 24;
const HINT = "Click each corner, or type it, and then the first one again. Drag to pan; scroll to zoom.";
const TOOLS: [string, string][] = [
  ["outline", "The outline"],
  ["hole", "A hole"],
  ["0", "A defect"],
  ...[1, 2, 3].map((quality): [string, string] => [String(quality), `A zone of quality ${quality}`]),
];

function pathOfRings(rings: Ring[]): Path2D {
  return pathOf(rings.map((ring) => Float64Array.from(ring.flat())));
}

export class StockEditor implements Scene {
  private readonly viewport = new Viewport(this, "The sheet. Corners can also be typed below.");
  private readonly tool = select(TOOLS, () => {});
  private readonly message = el("p", { className: "hint", role: "status" }, HINT);
  private readonly dialog = el("dialog", { className: "stock-editor", ariaLabel: "Draw stock" });
  /** The sheet after each finished shape. A new remnant starts with none. */
  private readonly versions: Bin[];
  private readonly frame: Box;
  private corners: Ring = [];

  constructor(
    private readonly store: JobStore,
    private readonly material: string,
    private readonly index: number | undefined,
  ) {
    const { data, width } = store.current;
    const present = data.bins?.[index ?? -1];
    this.versions = present ? [present] : [];
    this.frame = boundsOf(present?.shape ?? rectangle(1.5 * width, width));
    this.tool.value = present ? "0" : "outline";
    const [x, y] = [el("input", { inputMode: "decimal" }), el("input", { inputMode: "decimal" })];
    const addTyped = (): void => {
      const [along = Number.NaN, across = Number.NaN] = [x, y].map(
        ({ value }) => Number(value.trim() || Number.NaN) * scaleOf(data),
      );
      if (Number.isFinite(along + across)) this.add([along, across]);
      else this.say("Type a number for both X and Y.", true);
    };
    const tools = [field("Draw", this.tool), field("X", x), field("Y", y), button("Add corner", addTyped)];
    const steps = [button("Close the shape", () => this.closeShape()), button("Take back", () => this.takeBack())];
    const clear = button("Clear holes and zones", () => this.clear());
    const ending = [
      button("Cancel", () => this.dialog.close()),
      button("Done", () => this.save(), { className: "primary" }),
    ];
    this.dialog.append(
      el("div", { className: "toolbar" }, ...tools, el("div", { className: "buttons" }, ...steps), clear),
      this.viewport.element,
      el("div", { className: "toolbar apart" }, this.message, el("div", { className: "buttons" }, ...ending)),
    );
    this.dialog.onclose = () => this.dialog.remove();
    document.body.append(this.dialog);
    this.dialog.showModal();
    const paint = (): void => {
      this.viewport.paint();
      if (this.dialog.open) requestAnimationFrame(paint);
    };
    paint();
  }

  extent(): Box {
    return this.frame;
  }

  /** A round number of the job's shown unit. */
  private get gridStep(): number {
    const unit = scaleOf(this.store.current.data);
    const least = LEAST_GRID_PIXELS / this.viewport.scale / unit;
    const decade = 10 ** Math.floor(Math.log10(least));
    return unit * decade * ([1, 2, 5].find((factor) => factor * decade >= least) ?? 10);
  }

  tap(at: Point): void {
    const [first] = this.corners;
    const closes =
      first &&
      this.corners.length > 2 &&
      Math.hypot(at.x - first[0], at.y - first[1]) * this.viewport.scale < CLOSING_PIXELS;
    const snap = (value: number): number =>
      Number(((Math.round((5 * value) / this.gridStep) * this.gridStep) / 5).toPrecision(12));
    if (closes) this.closeShape();
    else this.add([snap(at.x), snap(at.y)]);
  }

  draw(context: CanvasRenderingContext2D): void {
    const [pixel, sheet, step] = [1 / this.viewport.scale, this.versions.at(-1), this.gridStep];
    if (sheet) {
      const zones = (sheet.zones ?? []).map(({ quality, shape }) => ({ quality, path: pathOfRings(ringsOf(shape)) }));
      paintSheet(context, { path: pathOfRings(ringsOf(sheet.shape)), zones }, 2 * pixel);
    }
    const { clientWidth, clientHeight } = this.viewport.canvas;
    const [from, to] = [
      this.viewport.toWorld({ x: 0, y: clientHeight }),
      this.viewport.toWorld({ x: clientWidth, y: 0 }),
    ];
    context.fillStyle = colour("muted");
    for (let x = Math.ceil(from.x / step); x * step < to.x; x++) {
      for (let y = Math.ceil(from.y / step); y * step < to.y; y++)
        context.fillRect(x * step - pixel / 2, y * step - pixel / 2, pixel, pixel);
    }
    const line = new Path2D();
    for (const corner of this.corners) line.lineTo(...corner);
    stroke(context, line, colour("accent"), 2 * pixel);
    for (const corner of this.corners) paintDot(context, ...corner, 5 * pixel, colour("accent"));
    this.viewport.atPoint(from, () => {
      Object.assign(context, { font: "13px system-ui, sans-serif", fillStyle: colour("text") });
      context.fillText(`The dots are ${sizeText(this.store.current.data, step)} apart`, 16, 20 - clientHeight);
    });
  }

  private say(text: string, isFault = false): void {
    this.message.textContent = text;
    this.message.classList.toggle("caution", isFault);
    this.viewport.invalidate();
  }

  private add(corner: [number, number]): void {
    const { data } = this.store.current;
    if (this.corners.length > 2 && String(corner) === String(this.corners[0])) {
      this.closeShape();
      return;
    }
    this.corners.push(corner);
    this.say(`Corner ${this.corners.length} is at ${sizeText(data, corner[0])}, ${sizeText(data, corner[1])}. ${HINT}`);
  }

  private takeBack(): void {
    if (!this.corners.pop() && this.versions.length > (this.index === undefined ? 0 : 1)) this.versions.pop();
    this.say(HINT);
  }

  private clear(): void {
    const sheet = this.versions.at(-1);
    if (sheet) this.versions.push({ ...sheet, shape: shapeOf([ringsOf(sheet.shape)[0]]), zones: [] });
    this.say(HINT);
  }

  /** Says whether the shape was taken. */
  private closeShape(): boolean {
    const [sheet, tool, ring] = [this.versions.at(-1), this.tool.value, this.corners];
    const [outer = ring, ...holes] = sheet ? ringsOf(sheet.shape) : [];
    const rings = { outline: [ring, ...holes], hole: [outer, ...holes, ring] }[tool];
    const fault =
      sheet || tool === "outline"
        ? outlineFault((rings ?? [ring]).map((points) => points.map(([x, y]) => ({ x, y }))))?.message
        : "the outline must be drawn first";
    if (fault) {
      this.say(`That cannot be used: ${fault}.`, true);
      return false;
    }
    const before = sheet ?? sheetOf(shapeOf([ring]), 1);
    const zone = { quality: Number(tool), shape: shapeOf([ring]) };
    this.versions.push(
      rings ? { ...before, shape: shapeOf(rings) } : { ...before, zones: [...(before.zones ?? []), zone] },
    );
    this.corners = [];
    if (tool === "outline") this.tool.value = "0";
    this.say("Added. Draw any holes, defects and zones, or press Done.");
    return true;
  }

  private save(): void {
    if (this.corners.length > 0 && !this.closeShape()) return;
    const [sheet, { index }] = [this.versions.at(-1), this];
    try {
      if (sheet) {
        this.store.apply((data) =>
          index === undefined
            ? withMoreSheets(data, this.material, [sheet])
            : onSheets(data, (data.bins ?? []).with(index, sheet)),
        );
      }
      this.dialog.close();
    } catch (error) {
      this.say(`That cannot be used: ${messageOf(error)}.`, true);
    }
  }
}
