import type { Job, ParameterInfo } from "#engine";
import { checkChoice } from "../../core/choice.ts";
import { messageOf } from "../../core/errors.ts";
import { type Experiment, type Plan, parseSweep, planExperiment } from "../../core/experiments/experiment.ts";
import { MEASURES, measureNamed } from "../../core/experiments/results.ts";
import { openJob } from "../../core/job/open.ts";
import { MAX_SEED, type Platform } from "../../core/workers/pool.ts";
import type { Entry } from "../job-store.ts";
import { el, field, select } from "../ui/dom.ts";
import { showWarning } from "../ui/notices.ts";
import { NumberField } from "../ui/number-field.ts";
import type { Address, View } from "../view.ts";
import { BatchControls } from "./batch-controls.ts";
import { ExperimentResults } from "./experiment-results.ts";
import type { Link } from "./link.ts";
import type { MoreJobs } from "./more-jobs.ts";
import type { SetUp } from "./set-up.ts";

const INTRODUCTION =
  "One run can be luck, and so can one job. Run repeats every contestant over many seeds, on the open job and any " +
  "that you tick under More jobs, and tests whether the differences are real.";

function opened({ data }: Entry): Job {
  try {
    return openJob(data).job;
  } catch (error) {
    throw new Error(`${data.name}: ${messageOf(error)}`);
  }
}

export class ExperimentPage implements View {
  readonly element: HTMLElement;
  private readonly batch: BatchControls;
  private readonly seed = new NumberField("First seed", { min: 0, max: MAX_SEED, isWhole: true }, 1, () => {});
  private readonly sweptKey = select([], () => this.suggestValues());
  private readonly sweptValues = el("input", { className: "wide", ariaLabel: "Values to sweep", hidden: true });
  private readonly measure = select(
    Object.entries(MEASURES).map(([name, { title }]) => [name, title]),
    () => this.batch.invalidate(),
  );
  private readonly area = el("div", { className: "sections" }, el("p", { className: "card" }, INTRODUCTION));
  /** One that has no results yet. */
  private newPlan: Plan | undefined;
  private results: ExperimentResults | undefined;
  private linked = "";

  constructor(
    platform: Platform,
    private readonly setUp: SetUp,
    private readonly moreJobs: MoreJobs,
  ) {
    this.batch = new BatchControls(platform, (runs) => this.prepare(runs).trials);
    const { starter, runs, progress } = this.batch;
    const sweep = [field("Sweep", this.sweptKey), this.sweptValues];
    const tools = [starter, runs.element, this.seed.element, ...sweep, field("Rank by", this.measure)];
    this.element = el(
      "div",
      { className: "page" },
      el("div", { className: "toolbar" }, ...tools),
      el("div", { className: "content" }, progress, this.area),
    );
    this.listSettings();
    setUp.onChange((isDecision) => {
      this.listSettings();
      if (isDecision && this.element.isConnected) this.batch.start();
    });
  }

  enter({ query }: Address): void {
    this.batch.invalidate();
    if (query.size === 0 || query.toString() === this.linked) return;
    void this.setUp.open(query, "experiment").then((link) => link && this.follow(link));
  }

  leave(): void {
    this.batch.cancel();
  }

  frame(now: number): void {
    const { batch } = this.batch;
    if (!this.batch.refresh(now) || !batch) return;
    const measure = measureNamed(this.measure.value);
    if (this.newPlan) {
      this.results?.destroy();
      [this.results, this.newPlan] = [new ExperimentResults(this.newPlan, batch, measure), undefined];
      this.area.replaceChildren(this.results.element);
    }
    this.results?.show(measure);
  }

  private follow({ others, contest: { runs, seed, sweep } }: Link): void {
    this.moreJobs.entries = others;
    [this.batch.runs.value, this.seed.value] = [runs, seed];
    this.sweptKey.value = sweep?.key ?? "";
    this.suggestValues();
    this.sweptValues.value = sweep?.values.join(",") ?? "";
    this.batch.start();
    if (sweep && !this.sweptKey.value)
      showWarning(`No contestant has the setting "${sweep.key}" that the link sweeps.`);
  }

  /** Offers every setting that any contestant has. */
  private listSettings(): void {
    const chosen = this.sweptKey.value;
    const names = [...new Set(this.parameters().map(({ name }) => name))];
    this.sweptKey.replaceChildren(
      el("option", { value: "" }, "nothing"),
      ...names.map((name) => el("option", {}, name)),
    );
    this.sweptKey.value = names.includes(chosen) ? chosen : "";
    this.sweptValues.hidden = this.sweptKey.value === "";
  }

  private parameters(): ParameterInfo[] {
    return this.setUp.contestants.choices.flatMap((choice) => checkChoice(choice).parameters);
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
    const { contestants, store } = this.setUp;
    const experiment: Experiment = {
      contestants: contestants.choices,
      budget: contestants.budget,
      runs,
      seed: this.seed.value ?? 1,
      sweep: this.sweptKey.value ? parseSweep(`${this.sweptKey.value}=${this.sweptValues.value}`) : undefined,
    };
    const { entries } = this.moreJobs;
    const others = entries.map((entry) => ({ name: entry.example ?? entry.data.name, job: opened(entry) }));
    const { example, name, engine } = store.current;
    try {
      this.newPlan = planExperiment([{ name: example ?? name, job: engine }, ...others], experiment);
    } finally {
      for (const { job } of others) job.free();
    }
    this.setUp.query(experiment, entries).then(
      (query) => this.publish(query),
      (error: unknown) => {
        this.publish("");
        showWarning(`The experiment has no link: ${messageOf(error)}.`);
      },
    );
    return this.newPlan;
  }

  private publish(query: string): void {
    this.linked = new URLSearchParams(query).toString();
    if (this.element.isConnected) history.replaceState(null, "", `#/compare/experiment${query && "?"}${query}`);
  }
}
