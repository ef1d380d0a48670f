// Writes the current job and its layout as files. Each method reads the job before it first waits, since an edit frees it.
import type { Solution } from "#engine";
import { counted } from "../../core/format.ts";
import { type JobData, textOf } from "../../core/job/data.ts";
import { commonLinesText, summaryCsv } from "../../core/job/summary.ts";
import type { CurrentJob, JobStore } from "../job-store.ts";
import { download } from "../ui/dom.ts";
import { showNews, showWarning } from "../ui/notices.ts";
import { commonLengthInWorker, offcutsInWorker, plotInWorker, toJaguaInWorker } from "../workers/file-work.ts";
import { planInWorker } from "../workers/plan-work.ts";
import { keepOffcuts, rememberSizesOf } from "./stock/memory.ts";

const TYPES = {
  svg: "image/svg+xml",
  dxf: "image/vnd.dxf",
  json: "application/json",
  csv: "text/csv",
  pdf: "application/pdf",
};
const LONGEST_NAME = 80;

export type DrawingChoices = Record<"split" | "outline" | "names" | "commonLines" | "inches", boolean>;

export class Saver {
  private readonly current: CurrentJob;
  private readonly best: Solution | undefined;
  private readonly seconds: number;

  constructor(
    private readonly store: JobStore,
    { best, seconds }: { best: Solution | undefined; seconds: number },
  ) {
    [this.current, this.best, this.seconds] = [store.current, best, seconds];
  }

  job(): void {
    const layout = (this.best ?? this.current.stored)?.layout;
    if (layout) this.give("-nested", "json", this.current.engine.toJson(layout, this.seconds));
    else this.give("", "json", textOf(this.store.stocked));
  }

  async drawing(format: "svg" | "dxf", choices: DrawingChoices): Promise<void> {
    const drawings = await plotInWorker(this.solved(), { format, ...choices });
    this.noteStock();
    if (drawings.length === 1) return this.give("-nested", format, drawings[0] ?? "");
    const { zip } = await import("./zip.ts");
    download(
      `${this.stem}-${format}.zip`,
      zip(drawings.map((text, index) => [`${this.stem}-${index + 1}.${format}`, text])),
    );
  }

  async plan(inches: boolean): Promise<void> {
    const { data } = this.current;
    const bytes = await planInWorker(inches ? { ...data, unit: "in" } : data, this.layout());
    this.noteStock();
    this.give("-plan", "pdf", bytes);
  }

  summary(): void {
    const { data, width } = this.current;
    if (this.best) this.give("-summary", "csv", summaryCsv(data, this.best, width));
  }

  async forJagua(): Promise<void> {
    const { text, warnings } = await toJaguaInWorker(this.solved(), this.seconds);
    this.give("-jagua", "json", text);
    for (const warning of warnings) showWarning(warning);
  }

  async offcut(title: "SVG" | "DXF" | "JSON", inches: boolean): Promise<void> {
    const format = ({ SVG: "svg", DXF: "dxf", JSON: "json" } as const)[title];
    this.give(
      "-offcut",
      format,
      await offcutsInWorker(this.solved(), format === "json" ? undefined : { format, inches }),
    );
  }

  async keepOffcut(): Promise<void> {
    const { bins = [] } = JSON.parse(await offcutsInWorker(this.solved(), undefined)) as JobData;
    if (!keepOffcuts(bins.map((bin) => ({ job: this.current.name, bin })))) {
      throw new Error(
        "The offcut could not be kept, since this browser’s storage is full or blocked. Download it from “More options and files”.",
      );
    }
    const count = bins.reduce((sum, { stock }) => sum + stock, 0);
    showNews(`${counted(count, "offcut")} kept. In a later job, choose from “Usual sizes and offcuts”.`);
  }

  async commonLinesText(): Promise<string> {
    return this.best ? commonLinesText(this.current.data, await commonLengthInWorker(this.solved())) : "";
  }

  private layout(): Float64Array {
    if (!this.best) throw new Error("There is no layout yet.");
    return this.best.layout;
  }

  private solved(): string {
    return this.current.engine.toJson(this.layout(), 0);
  }

  private noteStock(): void {
    const { data, isUntouched } = this.current;
    if (data.unit && !isUntouched) rememberSizesOf(data);
  }

  /** Safe as a file's name, in an archive too. */
  private get stem(): string {
    return [...this.current.name.replace(/[^\p{L}\p{M}\p{N} +_()-]/gu, "_")].slice(0, LONGEST_NAME).join("");
  }

  private give(suffix: string, format: keyof typeof TYPES, content: BlobPart): void {
    download(`${this.stem}${suffix}.${format}`, new Blob([content], { type: TYPES[format] }));
  }
}
