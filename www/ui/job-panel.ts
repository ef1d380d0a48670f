import type { PartShape } from "../canvas/paths.ts";
import { EXAMPLES, example } from "../examples.ts";
import type { JobStore } from "../job-store.ts";
import type { Overrides } from "../open-job.ts";
import { button, el, field, section, select } from "./dom.ts";
import { counted, shortLength } from "./format.ts";
import { NumberField } from "./number-field.ts";

/** A longer list would only slow the page. */
const LISTED_PARTS = 200;

const ROTATIONS: [string, string][] = [
  ["", "As in the file"],
  ["0", "None"],
  ["0,180", "Half turns"],
  ["0,90,180,270", "Quarter turns"],
];

/** Choosing the job, and listing its parts. */
export class JobPanel {
  readonly chooser: HTMLElement;
  readonly list: HTMLElement;
  private readonly examples = select(
    EXAMPLES.map(([name, about]) => [name, `${name}: ${about}`]),
    () => this.store.open(example(this.examples.value)),
  );
  private readonly ownFile = el("option", { value: "", disabled: true });
  private readonly width = new NumberField("Strip width", { min: 1e-9, max: 1e12 }, undefined, () =>
    this.override({ width: this.width.value }),
  );
  private readonly rotations = select(ROTATIONS, () =>
    this.override({ rotations: this.rotations.value ? this.rotations.value.split(",").map(Number) : undefined }),
  );
  private readonly total = el("p", { className: "hint" });
  private readonly parts = el("ul", { className: "parts" });

  constructor(private readonly store: JobStore) {
    const picker = el("input", { type: "file", multiple: true, hidden: true });
    picker.onchange = () => {
      void store.openFiles([...(picker.files ?? [])]);
      // Otherwise choosing the same file again, once mended, would do nothing.
      picker.value = "";
    };
    this.examples.ariaLabel = "Example";
    this.chooser = section(
      "Job",
      this.examples,
      button("Open a file…", () => picker.click()),
      picker,
      el("p", { className: "hint" }, "Or drop it on the page: jagua-rs or sparrow JSON, ESICUP XML or text."),
      this.width.element,
      field("Rotations", this.rotations),
    );
    this.list = section("Parts", this.total, this.parts);
    store.onChange(() => this.show());
    this.show();
  }

  private override(change: Overrides): void {
    const { source } = this.store.current;
    if (!this.store.open({ ...source, overrides: { ...source.overrides, ...change } })) this.show();
  }

  private show(): void {
    const { name, width, parts, source } = this.store.current;
    this.ownFile.textContent = name;
    if (source.example) this.ownFile.remove();
    else this.examples.prepend(this.ownFile);
    this.examples.value = source.example ?? "";
    this.width.value = width;
    this.rotations.value = source.overrides.rotations?.join(",") ?? "";
    const pieces = parts.reduce((sum, part) => sum + part.quantity, 0);
    const unlisted = parts.length > LISTED_PARTS ? `; the first ${LISTED_PARTS} are listed` : "";
    this.total.textContent = `${counted(pieces, "piece")} of ${counted(parts.length, "part")}${unlisted}`;
    this.parts.replaceChildren(...parts.slice(0, LISTED_PARTS).map(row));
  }
}

function row(part: PartShape): HTMLElement {
  const [x0, y0, x1, y1] = part.bounds;
  const size = el("p", { className: "hint" }, `${shortLength(x1 - x0)} × ${shortLength(y1 - y0)}`);
  const label = el("div", {}, el("p", { title: part.name }, part.name), size);
  return el("li", {}, thumbnail(part), label, el("span", {}, `× ${part.quantity}`));
}

function thumbnail({ path, colour, bounds: [x0, y0, x1, y1] }: PartShape): HTMLCanvasElement {
  const side = Math.round(34 * devicePixelRatio);
  const canvas = el("canvas", { width: side, height: side, ariaHidden: "true" });
  const context = canvas.getContext("2d") as CanvasRenderingContext2D;
  const scale = (0.9 * side) / Math.max(x1 - x0, y1 - y0);
  context.setTransform(scale, 0, 0, -scale, (side - scale * (x1 - x0)) / 2, (side + scale * (y1 - y0)) / 2);
  context.fillStyle = colour;
  context.fill(path);
  context.lineWidth = devicePixelRatio / scale;
  context.stroke(path);
  return canvas;
}
