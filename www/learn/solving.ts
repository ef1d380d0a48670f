// The solvers, run on the page itself, for a lesson's small job.
import { type Job, Run, type RunOptions, type Solution } from "#full-engine";

/** Of each frame, so that a search never holds up the page. */
const THINKING_MS = 10;

/** For a search that takes no time to speak of. */
export function solved(job: Job, options: RunOptions): Solution {
  const run = new Run(job, options);
  while (!run.isFinished) run.stepFor(THINKING_MS);
  const best = run.best();
  run.free();
  if (!best) throw new Error(`${options.algorithm} found no layout`);
  return best;
}

/** Searches that run one after another, a little in each frame. */
export class SearchQueue {
  /** Each one's best layout so far. */
  readonly bests: (Solution | undefined)[] = [];
  private finished = 0;
  private run: Run | undefined;

  constructor(private readonly searches: [Job, RunOptions][]) {}

  get isFinished(): boolean {
    return this.finished === this.searches.length;
  }

  add(searches: [Job, RunOptions][]): void {
    this.searches.push(...searches);
  }

  /** The best layouts of those that have ended. */
  get results(): (Solution | undefined)[] {
    return this.bests.slice(0, this.finished);
  }

  /** Says whether it did any work. */
  advance(): boolean {
    const [deadline, wasFinished] = [performance.now() + THINKING_MS, this.isFinished];
    for (
      let next = this.searches[this.finished];
      next && performance.now() < deadline;
      next = this.searches[this.finished]
    ) {
      this.run ??= new Run(...next);
      this.run.stepFor(deadline - performance.now());
      this.bests[this.finished] = this.run.best();
      if (!this.run.isFinished) continue;
      this.free();
      this.finished += 1;
    }
    return !wasFinished;
  }

  free(): void {
    this.run?.free();
    this.run = undefined;
  }
}
