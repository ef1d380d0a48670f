// Contestants on one job and one budget, each on its own worker.
import type { Job } from "#engine";
import { type Budget, type Contestant, refusalOf } from "../../core/experiments/experiment.ts";
import { namesOf, withTitles } from "../../core/experiments/names.ts";
import { type Platform, Pool } from "../../core/workers/pool.ts";
import { tracingSlice } from "../../core/workers/session.ts";

const TURN_MS = 25;

export interface RaceOptions {
  job: Job;
  choices: Contestant[];
  budget: Budget;
  seed: number;
  cores: number;
  onChange(): void;
}

/** It has a runner, or else a reason to sit out. */
export interface Entrant {
  name: string;
  choice: Contestant;
  runner?: Pool;
  refusal?: string;
}

/**
 * At full speed no more contestants work at once than there are cores, and the next turn goes to
 * the one that has had least time. So a second on one's clock is worth a second on another's.
 */
export class Race {
  readonly entrants: Entrant[];
  private readonly runners: Pool[];
  private isFlatOut = false;

  constructor(
    platform: Platform,
    private readonly options: RaceOptions,
  ) {
    const { job, choices, budget, seed } = options;
    const onChange = (): void => {
      this.giveTurns();
      options.onChange();
    };
    const names = namesOf(choices);
    this.entrants = choices.map((choice, index) => {
      const [name = "", refusal] = [names[index], refusalOf(choice, job)];
      if (refusal !== undefined) return { name, choice, refusal: withTitles(refusal) };
      const run = { ...choice, seed, evaluations: budget.evaluations };
      const runner = new Pool(platform, { job, run, workers: 1, seconds: budget.seconds, isWatched: true, onChange });
      return { name, choice, runner };
    });
    this.runners = this.entrants.flatMap(({ runner }) => runner ?? []);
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
      runner.slice(tracingSlice(runner.seconds, TURN_MS));
  }
}
