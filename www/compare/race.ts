// Contestants on one job and one budget, each on its own worker.
import type { Job } from "#engine";
import type { AlgorithmChoice } from "../../core/choice.ts";
import type { Budget } from "../../core/experiments/experiment.ts";
import { type Platform, Pool } from "../../core/workers/pool.ts";

const TURN_MS = 25;

export interface RaceOptions {
  job: Job;
  choices: AlgorithmChoice[];
  budget: Budget;
  seed: number;
  cores: number;
  onChange(): void;
}

/**
 * At full speed no more contestants work at once than there are cores, and the next turn goes to
 * the one that has had least time. So a second on one's clock is worth a second on another's.
 */
export class Race {
  readonly runners: Pool[];
  private isFlatOut = false;

  /** Throws, before starting any, if a contestant cannot take the job. */
  constructor(
    platform: Platform,
    private readonly options: RaceOptions,
  ) {
    const { job, choices, budget, seed } = options;
    const runs = choices.map((choice) => ({ ...choice, seed, evaluations: budget.evaluations }));
    for (const run of runs) job.checkRun(run);
    const onChange = (): void => {
      this.giveTurns();
      options.onChange();
    };
    this.runners = runs.map(
      (run) => new Pool(platform, { job, run, workers: 1, seconds: budget.seconds, isWatched: true, onChange }),
    );
  }

  get isFinished(): boolean {
    return this.runners.every((runner) => runner.isFinished);
  }

  get isStepping(): boolean {
    return this.runners.some((runner) => runner.isStepping);
  }

  setFlatOut(isFlatOut: boolean): void {
    this.isFlatOut = isFlatOut;
    this.giveTurns();
  }

  step(budget: number): void {
    for (const runner of this.runners) if (!runner.isFinished) runner.step(budget);
  }

  close(): void {
    for (const runner of this.runners) runner.close();
  }

  private giveTurns(): void {
    if (!this.isFlatOut) return;
    const free = this.options.cores - this.runners.filter((runner) => runner.isStepping).length;
    const waiting = this.runners.filter((runner) => !runner.isFinished && !runner.isStepping);
    for (const runner of waiting.sort((a, b) => a.seconds - b.seconds).slice(0, Math.max(0, free)))
      runner.slice(TURN_MS);
  }
}
