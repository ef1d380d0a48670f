import { MOST_RUNS } from "../../core/experiments/experiment.ts";
import { type Batch, runTrials, type Trial } from "../../core/workers/batch.ts";
import type { Platform } from "../../core/workers/pool.ts";
import { button, el, setText } from "../ui/dom.ts";
import { clearError, showError } from "../ui/notices.ts";
import { NumberField } from "../ui/number-field.ts";
import { CORES } from "../workers/browser.ts";

const REDRAW_MS = 250;

/** Run, cancel and progress for a batch of trials. What has finished stays when it is cancelled. */
export class BatchControls {
  readonly runs = new NumberField("Runs", { min: 1, max: MOST_RUNS, isWhole: true }, 10, () => {});
  readonly starter = button("Run", () => (this.isRunning ? this.cancel() : this.start()), { className: "primary" });
  readonly progress: HTMLElement;
  batch: Batch | undefined;
  private readonly bar = el("progress", { value: 0, ariaLabel: "Progress" });
  private readonly count = el("span", { className: "counter" });
  private isRunning = false;
  private isStale = true;
  private lastRedraw = 0;

  /** `plan` throws if there is nothing sound to run. */
  constructor(
    private readonly platform: Platform,
    private readonly plan: (runs: number) => Trial[],
  ) {
    this.progress = el("div", { className: "batch" }, this.bar, this.count);
  }

  start(): void {
    let trials: Trial[];
    try {
      trials = this.plan(this.runs.value ?? 1);
    } catch (error) {
      showError(error);
      return;
    }
    clearError();
    this.cancel();
    const batch = runTrials(this.platform, trials, CORES, () => this.invalidate());
    [this.batch, this.isRunning] = [batch, true];
    void batch.ended.catch(showError).then(() => this.batch === batch && this.cancel());
  }

  cancel(): void {
    this.batch?.cancel();
    this.isRunning = false;
    this.invalidate();
  }

  invalidate(): void {
    this.isStale = true;
  }

  /** Says whether the results should be drawn again on this frame. */
  refresh(now: number): boolean {
    setText(this.starter, this.isRunning ? "Cancel" : "Run");
    if (!this.isStale || (this.isRunning && now - this.lastRedraw < REDRAW_MS)) return false;
    [this.isStale, this.lastRedraw] = [false, now];
    const { done = 0, outcomes = [] } = this.batch ?? {};
    this.bar.value = done / Math.max(1, outcomes.length);
    setText(this.count, outcomes.length > 0 ? `${done} of ${outcomes.length} runs` : "");
    return true;
  }
}
