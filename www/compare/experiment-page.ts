import { checkOptions, type ParameterInfo } from "#engine";
import { messageOf } from "../../core/errors.ts";
import {
  csvOf,
  type Experiment,
  type Measure,
  type Plan,
  parseSweep,
  planExperiment,
  type Ranking,
  rankEntries,
} from "../../core/experiments/experiment.ts";
import { shortLength } from "../../core/format.ts";
import { MAX_SEED, type Platform } from "../../core/workers/pool.ts";
import type { JobStore } from "../job-store.ts";
import { button, download, el, field, select, svg, table } from "../ui/dom.ts";
import { showError, showWarning } from "../ui/notices.ts";
import { NumberField } from "../ui/number-field.ts";
import type { Address, View } from "../view.ts";
import { BatchControls } from "./batch-controls.ts";
import { type Contestants, contestantColour, nameTag } from "./contestants.ts";
import { fromQuery, toQuery } from "./experiment-link.ts";

const INTRODUCTION =
  "One run can be luck. Run repeats every contestant over many seeds, and tests whether the differences are real.";
const LEGEND =
  "A box spans the middle half of the runs, with a bar at the median; the whiskers reach the best and the worst. " +
  "The test is Mann and Whitney’s, at 5% shared among all pairs. The page’s address now reruns this experiment.";

function boxPlot({ summary, entry }: Ranking, low: number, high: number): SVGElement {
  const share = (value: number): number => 2 + (96 * (value - low)) / (high - low || 1);
  const [least, first, median, third, most] = [summary.least, ...summary.quartiles, summary.most].map(share) as [
    number,
    number,
    number,
    number,
    number,
  ];
  const label = `Quartiles ${summary.quartiles.map(shortLength).join(", ")}; worst ${shortLength(summary.most)}`;
  return svg(
    "svg",
    { class: "box-plot", role: "img", "aria-label": label },
    svg("line", { x1: `${least}%`, x2: `${most}%`, y1: 14, y2: 14 }),
    svg("rect", { x: `${first}%`, width: `${third - first}%`, y: 4, height: 20, fill: contestantColour(entry) }),
    svg("line", { x1: `${median}%`, x2: `${median}%`, y1: 2, y2: 26, "stroke-width": 2.5 }),
  );
}

export class ExperimentPage implements View {
  readonly element: HTMLElement;
  private readonly batch: BatchControls;
  private readonly seed = new NumberField("First seed", { min: 0, max: MAX_SEED, isWhole: true }, 1, () => {});
  private readonly sweptKey = select([], () => this.suggestValues());
  private readonly sweptValues = el("input", { className: "wide", ariaLabel: "Values to sweep", hidden: true });
  private readonly measure = select(
    [
      ["length", "Length"],
      ["cost", "Own cost"],
      ["seconds", "Seconds"],
    ],
    () => this.batch.invalidate(),
  );
  private readonly exporter = button("Export CSV", () => this.save());
  private readonly results = el("div", { className: "card stack scrolls", tabIndex: 0 });
  private plan: Plan | undefined;
  private linked = "";

  constructor(
    platform: Platform,
    private readonly store: JobStore,
    private readonly contestants: Contestants,
  ) {
    this.batch = new BatchControls(platform, (runs) => this.prepare(runs).trials);
    const { starter, runs, progress } = this.batch;
    const tools = [
      starter,
      runs.element,
      this.seed.element,
      field("Sweep", this.sweptKey),
      this.sweptValues,
      field("Rank by", this.measure),
      this.exporter,
    ];
    this.element = el(
      "div",
      { className: "page" },
      el("div", { className: "toolbar" }, ...tools),
      el("div", { className: "content" }, progress, this.results),
    );
    this.listSettings();
  }

  enter({ query }: Address): void {
    this.batch.invalidate();
    if (query.size === 0 || query.toString() === this.linked) return;
    fromQuery(query).then(
      ({ source, experiment: { contestants, budget, runs, seed, sweep } }) => {
        if (!this.store.open(source)) return;
        // After the job, whose opening may change the line-up.
        this.contestants.set(contestants, budget);
        this.listSettings();
        [this.batch.runs.value, this.seed.value] = [runs, seed];
        this.sweptKey.value = sweep?.key ?? "";
        this.suggestValues();
        this.sweptValues.value = sweep?.values.join(",") ?? "";
        this.batch.start();
      },
      (error: unknown) => showError(`The link could not be read: ${messageOf(error)}.`),
    );
  }

  leave(): void {
    this.batch.cancel();
  }

  /** Offers every setting that any contestant has. */
  listSettings(): void {
    const chosen = this.sweptKey.value;
    const names = [...new Set(this.parameters().map(({ name }) => name))];
    this.sweptKey.replaceChildren(
      el("option", { value: "" }, "nothing"),
      ...names.map((name) => el("option", {}, name)),
    );
    this.sweptKey.value = names.includes(chosen) ? chosen : "";
    this.sweptValues.hidden = this.sweptKey.value === "";
  }

  frame(now: number): void {
    if (!this.batch.refresh(now)) return;
    const rankings = this.plan
      ? rankEntries(this.plan, this.batch.batch?.outcomes ?? [], this.measure.value as Measure)
      : [];
    this.exporter.disabled = !this.batch.batch?.done;
    const all = rankings.flatMap(({ summary }) => [summary.least, summary.most]);
    const [low, high] = [Math.min(...all), Math.max(...all)];
    const rows = rankings.map((ranking) => {
      const { count, least, mean, deviation } = ranking.summary;
      const figures = [count, least, mean, deviation].map((value) => (Number.isNaN(value) ? "" : shortLength(value)));
      return [nameTag(ranking.entry, ranking.label), ...figures, boxPlot(ranking, low, high), ranking.verdict];
    });
    const headings = [
      "Contestant",
      "Runs",
      "Best",
      "Mean",
      "Deviation",
      `From ${shortLength(low)} to ${shortLength(high)}`,
      "Against the leader",
    ];
    this.results.replaceChildren(
      ...(rows.length > 0
        ? [table(headings, rows), el("p", { className: "hint" }, LEGEND)]
        : [el("p", {}, INTRODUCTION)]),
    );
  }

  private parameters(): ParameterInfo[] {
    return this.contestants.choices.flatMap((choice) => checkOptions({ ...choice, seed: 0 }).parameters);
  }

  private suggestValues(): void {
    const parameter = this.parameters().find(({ name }) => name === this.sweptKey.value);
    const value = parameter?.words.join(",") || parameter?.default;
    Object.assign(this.sweptValues, {
      hidden: !parameter,
      value,
      title: `Separated by commas; each ${parameter?.range}`,
    });
  }

  private prepare(runs: number): Plan {
    const experiment: Experiment = {
      contestants: this.contestants.choices,
      budget: this.contestants.budget,
      runs,
      seed: this.seed.value ?? 1,
      sweep: this.sweptKey.value ? parseSweep(`${this.sweptKey.value}=${this.sweptValues.value}`) : undefined,
    };
    this.plan = planExperiment(this.store.current.engine, experiment);
    toQuery(this.store.current, experiment).then(
      (query) => this.publish(query),
      (error: unknown) => {
        this.publish("");
        showWarning(`The experiment has no link: ${messageOf(error)}.`);
      },
    );
    return this.plan;
  }

  private publish(query: string): void {
    this.linked = new URLSearchParams(query).toString();
    if (this.element.isConnected) history.replaceState(null, "", `#/compare/experiment${query && "?"}${query}`);
  }

  private save(): void {
    if (this.plan)
      download(
        "nestlab-experiment.csv",
        new Blob([csvOf(this.plan, this.batch.batch?.outcomes ?? [])], { type: "text/csv" }),
      );
  }
}
