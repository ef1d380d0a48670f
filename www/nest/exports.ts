import type { Solution } from "#engine";
import { textOf } from "../../core/job/data.ts";
import { summaryCsv } from "../../core/job/summary.ts";
import type { JobStore } from "../job-store.ts";
import { button, download, el } from "../ui/dom.ts";
import { showError, showWarning } from "../ui/notices.ts";
import { plotInWorker, toJaguaInWorker } from "../workers/file-work.ts";

const TYPES = { svg: "image/svg+xml", dxf: "image/vnd.dxf", json: "application/json", csv: "text/csv" };
const LONGEST_NAME = 80;

/** The downloads of the layout on screen. */
export class Exports {
  readonly element: HTMLElement;
  private readonly split = el("input", { type: "checkbox" });
  private readonly outline = el("input", { type: "checkbox" });
  private readonly inches = el("input", { type: "checkbox" });
  private readonly needLayout = [
    this.button("SVG", "The drawing at true size", () => this.saveDrawing("svg")),
    this.button("DXF", "The drawing at true size", () => this.saveDrawing("dxf")),
    this.button("summary", "Each sheet’s use and offcut, as CSV", async () => this.saveSummary()),
  ];
  private readonly forJagua = this.button("for jagua-rs", "The JSON of jagua-rs 1.0 and later", () =>
    this.saveForJagua(),
  );

  constructor(
    private readonly store: JobStore,
    private readonly result: () => { best: Solution | undefined; seconds: number },
  ) {
    const job = this.button("JSON", "The job file: everything, to open again here", async () => this.saveJob());
    const split = el("label", { className: "check" }, this.split, "A file for each sheet");
    const inches = el("label", { className: "check" }, this.inches, "In inches");
    const options = [el("label", { className: "check" }, this.outline, "With the stock’s outline"), inches, split];
    this.element = el(
      "section",
      { className: "exports" },
      el("h2", {}, "Download"),
      ...this.needLayout.toSpliced(2, 0, job),
      el("div", { className: "options" }, ...options, this.forJagua),
    );
    store.onChange((isAnother) => isAnother && this.suggest());
    store.render(() => {
      split.hidden = store.current.sheets.length === 0;
      inches.hidden = !store.current.data.unit;
    });
    this.suggest();
  }

  show(): void {
    for (const saver of [...this.needLayout, this.forJagua]) saver.disabled = !this.result().best;
  }

  /** A machine would cut the outline too, so only a job with no unit has it by default. */
  private suggest(): void {
    this.outline.checked = !this.store.current.data.unit;
  }

  private button(what: string, title: string, save: () => Promise<void>): HTMLButtonElement {
    const label = what.charAt(0).toUpperCase() + what.slice(1);
    return button(label, () => void save().catch(showError), { title, ariaLabel: `Download ${what}` });
  }

  /** Safe as a file's name, in an archive too. */
  private get stem(): string {
    return [...this.store.current.name.replace(/[^\p{L}\p{M}\p{N} +_()-]/gu, "_")].slice(0, LONGEST_NAME).join("");
  }

  private async saveDrawing(format: "svg" | "dxf"): Promise<void> {
    const [{ best }, { engine, sheets, data }, { stem }] = [this.result(), this.store.current, this];
    if (!best) return;
    const split = this.split.checked && sheets.length > 0;
    const drawings = await plotInWorker(engine.toJson(best.layout, 0), {
      format,
      split,
      outline: this.outline.checked,
      inches: this.inches.checked && data.unit !== undefined,
    });
    if (drawings.length === 1) return download(`${stem}-nested.${format}`, new Blob(drawings, { type: TYPES[format] }));
    const { zip } = await import("./zip.ts");
    download(`${stem}-${format}.zip`, zip(drawings.map((text, index) => [`${stem}-${index + 1}.${format}`, text])));
  }

  private saveJob(): void {
    const [{ best, seconds }, { engine, stored }] = [this.result(), this.store.current];
    const layout = (best ?? stored)?.layout;
    const text = layout ? engine.toJson(layout, seconds) : textOf(this.store.stocked);
    download(`${this.stem}${layout ? "-nested" : ""}.json`, new Blob([text], { type: TYPES.json }));
  }

  private async saveForJagua(): Promise<void> {
    const [{ best, seconds }, { engine }, { stem }] = [this.result(), this.store.current, this];
    if (!best) return;
    const { text, warnings } = await toJaguaInWorker(engine.toJson(best.layout, 0), seconds);
    download(`${stem}-jagua.json`, new Blob([text], { type: TYPES.json }));
    for (const warning of warnings) showWarning(warning);
  }

  private saveSummary(): void {
    const [{ best }, { data, width }] = [this.result(), this.store.current];
    if (best) download(`${this.stem}-summary.csv`, new Blob([summaryCsv(data, best, width)], { type: TYPES.csv }));
  }
}
