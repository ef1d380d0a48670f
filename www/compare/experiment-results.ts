// What an experiment has found so far: tables, ranks, curves and their exports.
import { curvesCsv, runsCsv, tableCsv } from "../../core/experiments/csv.ts";
import { type Axis, meanCurve } from "../../core/experiments/curves.ts";
import type { Plan } from "../../core/experiments/experiment.ts";
import { tableLatex } from "../../core/experiments/latex.ts";
import { namesOf } from "../../core/experiments/names.ts";
import { type Cell, cellsOf, type Measure, rankOverJobs } from "../../core/experiments/results.ts";
import type { Batch } from "../../core/workers/batch.ts";
import { DensityChart } from "../ui/chart.ts";
import { button, download, el, field, select } from "../ui/dom.ts";
import { jobTable, ranksTable, remarkLines, tableOfJobs } from "./experiment-tables.ts";
import { contestantColour, nameTag } from "./name-tag.ts";

const BOX_LEGEND =
  "A box spans the middle half of the runs, with a bar at the median; the whiskers reach the best and the worst. " +
  "The test is Mann and Whitney’s, at 5% shared among all pairs.";
const RANK_LEGEND =
  "On each job the contestants are ranked by their means. Each meets the leader in a sign test, at 5% shared among all pairs.";
const CURVE_LEGEND =
  "A curve starts when every run has a layout. On sheets, the last one’s offcut does not count as waste.";
const ALL_JOBS = "all";

const hint = (text: string): HTMLElement => el("p", { className: "hint" }, text);
const card = (): HTMLElement => el("div", { className: "card stack scrolls", tabIndex: 0 });

function fill(area: HTMLElement, children: Node[]): void {
  area.replaceChildren(...children);
  area.hidden = children.length === 0;
}

export class ExperimentResults {
  readonly element: HTMLElement;
  private readonly names: string[];
  private readonly remarks = el("div", { className: "card stack remark", role: "status" });
  private readonly byJob = card();
  private readonly overall = card();
  private readonly oneJob = card();
  private readonly jobPicker: HTMLSelectElement;
  private readonly axisPicker: HTMLSelectElement;
  private readonly chartArea = el("div", { className: "tall" });
  private readonly legend = el("div", { className: "row" });
  private readonly exporters: HTMLButtonElement[];
  private chart: { axis: Axis; plot: DensityChart } | undefined;
  private cells: Cell[][] = [];

  constructor(
    private readonly plan: Plan,
    private readonly batch: Batch,
    private measure: Measure,
  ) {
    this.names = namesOf(plan.entries);
    const jobs = plan.jobs.map((name, index): [string, string] => [String(index), name]);
    const hasSeveral = jobs.length > 1;
    this.jobPicker = select(hasSeveral ? [[ALL_JOBS, "All jobs"], ...jobs] : jobs, () => this.showDetail());
    const axes: [Axis, string][] = [
      ["seconds", "Time"],
      ["evaluations", "Evaluations"],
    ];
    this.axisPicker = select(plan.trials[0]?.seconds ? axes : axes.toReversed(), () => this.showDetail());
    const pickers = [...(hasSeveral ? [field("Show", this.jobPicker)] : []), field("Against", this.axisPicker)];
    const heading = el("div", { className: "row" }, el("h2", {}, "Mean density of the best layout so far"), ...pickers);
    const curves = el("div", { className: "card stack" }, heading, this.chartArea, this.legend, hint(CURVE_LEGEND));
    const exporter = (label: string, file: string, text: () => string): HTMLButtonElement => {
      const type = file.endsWith(".csv") ? "text/csv" : "application/x-tex";
      return button(label, () => download(`nestlab-${file}`, new Blob([text()], { type })));
    };
    this.exporters = [
      exporter("Export CSV", "experiment.csv", () => runsCsv(plan, batch.outcomes, hasSeveral)),
      exporter("Table as CSV", "table.csv", () => tableCsv(plan, this.cells, this.measure)),
      exporter("Table as LaTeX", "table.tex", () => tableLatex(plan, this.cells, this.measure)),
      exporter("Curves as CSV", "curves.csv", () => curvesCsv(plan, this.cells, this.axis)),
    ];
    const tools = el(
      "div",
      { className: "row" },
      ...this.exporters,
      hint("The page’s address reruns this experiment."),
    );
    const tables = [this.byJob, this.overall, ...(hasSeveral ? [curves, this.oneJob] : [this.oneJob, curves])];
    this.element = el("div", { className: "sections" }, tools, this.remarks, ...tables);
  }

  show(measure: Measure): void {
    const { plan, names } = this;
    this.measure = measure;
    this.cells = cellsOf(plan, this.batch, measure);
    for (const exporter of this.exporters) exporter.disabled = !this.batch.outcomes.some(Boolean);
    const remarks = remarkLines(this.cells, plan.jobs, names);
    if (remarks.join("") !== this.remarks.textContent || remarks.length === 0) {
      fill(
        this.remarks,
        remarks.map((line) => el("p", {}, line)),
      );
    }
    const title = el("h2", {}, `${measure.title}, with the best mean in bold`);
    fill(this.byJob, plan.jobs.length > 1 ? [title, tableOfJobs(this.cells, plan.jobs, names)] : []);
    this.showRanks();
    this.showDetail();
  }

  destroy(): void {
    this.chart?.plot.destroy();
  }

  private get axis(): Axis {
    return this.axisPicker.value as Axis;
  }

  private showRanks(): void {
    const overall = rankOverJobs(this.cells);
    this.overall.hidden = !overall;
    if (!overall) return;
    const unranked = this.names.filter((_, entry) => overall.standings.every((standing) => standing.entry !== entry));
    fill(this.overall, [
      el("h2", {}, "Ranks over all jobs"),
      ranksTable(overall, this.names),
      el("p", {}, overall.conclusion),
      hint(RANK_LEGEND),
      ...(unranked.length > 0 ? [hint(`Not ranked, for want of figures on every job: ${unranked.join("; ")}.`)] : []),
    ]);
  }

  /** The curves, of one job or of all, and one job's spread. */
  private showDetail(): void {
    const { names, axis, plan } = this;
    const job = Number(this.jobPicker.value);
    const row = this.cells[job];
    const spread = row && jobTable(row, names);
    fill(
      this.oneJob,
      spread ? [el("h2", {}, `${this.measure.title} on ${plan.jobs[job]}`), spread, hint(BOX_LEGEND)] : [],
    );

    if (this.chart?.axis !== axis) {
      this.destroy();
      const strokes = names.map((_, entry) => () => contestantColour(entry));
      this.chart = { axis, plot: new DensityChart(strokes, axis === "seconds" ? " s" : "") };
      this.chartArea.replaceChildren(this.chart.plot.element);
    }
    const rows = row ? [row] : this.cells.filter((cells) => cells.some(({ runs }) => runs.length > 0));
    const curves = names.map((_, entry) =>
      meanCurve(
        rows.map((cells) => cells[entry]?.runs ?? []),
        axis,
      ),
    );
    const ends = curves.map((points) => points.at(-1)?.[0] ?? 0);
    this.chart.plot.show(
      curves.map((points, entry) => ({ points, now: ends[entry] ?? 0 })),
      Math.max(...ends) || undefined,
    );
    this.legend.replaceChildren(...names.flatMap((name, entry) => (curves[entry]?.length ? nameTag(entry, name) : [])));
  }
}
