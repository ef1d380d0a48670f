// Many independent runs on a few workers, each of which has a core to itself.
import type { Solution } from "#engine";
import type { RunChoice } from "../choice.ts";
import type { Reply, Report } from "./messages.ts";
import { type Milestone, milestoneOf, type Platform, type WorkerLink } from "./pool.ts";

export interface Trial {
  /** From `Job.serialize`. */
  job: string;
  options: RunChoice;
  seconds?: number;
  /** If it breaks off, the rest of its group is skipped and the others go on. With no group, the batch ends. */
  group?: number;
}

export interface Outcome extends Pick<Solution, "length" | "density" | "cost" | "sets"> {
  /** A roll counts as one. */
  sheets: number;
  /** The pieces that are not in the layout. */
  leftOut: number;
  seconds: number;
  evaluations: number;
  history: Milestone[];
}

export interface Batch {
  /** In the order of the trials, with gaps for those to come and those that were skipped. */
  outcomes: (Outcome | undefined)[];
  /** By group: why it broke off. */
  failures: Map<number, string>;
  /** The trials that have finished, broken off or been skipped. */
  done: number;
  /** Rejects if a trial with no group breaks off. */
  ended: Promise<void>;
  cancel(): void;
}

/** Starts a trial on one worker. */
type Runner = (index: number) => void;

export function runTrials(platform: Platform, trials: Trial[], workers: number, onProgress: () => void): Batch {
  const links = new Set<WorkerLink>();
  let end = (_failure?: string): void => {};
  const ended = new Promise<void>((resolve, reject) => {
    end = (failure) => {
      for (const link of links) link.terminate();
      links.clear();
      if (failure === undefined) resolve();
      else reject(new Error(`a run broke off: ${failure}`));
    };
  });
  const failures = new Map<number, string>();
  const batch: Batch = { outcomes: trials.map(() => undefined), failures, done: 0, ended, cancel: () => end() };
  let started = 0;

  function nextIndex(): number | undefined {
    for (; failures.has(trials[started]?.group ?? Number.NaN); started++) batch.done += 1;
    return started < trials.length ? started++ : undefined;
  }

  /** On a worker that is free, or else on a new one. */
  function takeNext(free?: Runner): void {
    const index = nextIndex();
    if (index !== undefined) (free ?? startWorker())(index);
    else if (batch.done === trials.length) end();
  }

  function startWorker(): Runner {
    let index = 0;
    let best: Solution | undefined;
    let history: Milestone[] = [];

    const run: Runner = (next) => {
      [index, best, history] = [next, undefined, []];
      const { job, options, seconds } = trials[index] as Trial;
      link.send({ type: "start", job, options, isWatched: false, isTraced: true });
      link.send({ type: "limit", seconds });
      link.send({ type: "play", seconds: 0 });
    };

    /** The worker may be in any state, so it is replaced. */
    function fail(message: string): void {
      const group = trials[index]?.group;
      if (group === undefined) {
        end(message);
        return;
      }
      links.delete(link);
      link.terminate();
      if (!batch.outcomes[index]) {
        if (!failures.has(group)) failures.set(group, message);
        batch.done += 1;
      }
      takeNext();
      onProgress();
    }

    function receive(reply: Reply): void {
      if (!links.has(link)) return;
      if (reply.type === "failure") fail(reply.message);
      else note(reply);
    }

    function note({ seconds, evaluations, isFinished, best: improved }: Report): void {
      if (improved) history.push(milestoneOf(improved, seconds, evaluations));
      best = improved ?? best;
      if (!isFinished) return;
      if (!best) {
        fail("it found no valid layout");
        return;
      }
      const { length, density, cost, sets, sheets } = best;
      const leftOut = best.leftOut.reduce((sum, { quantity }) => sum + quantity, 0);
      batch.outcomes[index] = {
        length,
        density,
        cost,
        sets,
        sheets: sheets.length,
        leftOut,
        seconds,
        evaluations,
        history,
      };
      batch.done += 1;
      takeNext(run);
      onProgress();
    }

    // A worker takes whichever trial is next, so it must be able to run them all.
    const link = platform.spawn(true, receive);
    links.add(link);
    return run;
  }

  for (let count = 0; count < workers; count++) takeNext();
  return batch;
}
