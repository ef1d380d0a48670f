// Many independent runs on a few workers, each of which has a core to itself.
import type { RunOptions, Solution } from "#engine";
import type { Platform, WorkerLink } from "./pool.ts";

export interface Trial {
  /** From `Job.serialize`. */
  job: string;
  options: RunOptions;
  seconds?: number;
}

export interface Outcome extends Pick<Solution, "length" | "density" | "cost"> {
  seconds: number;
  evaluations: number;
}

export interface Batch {
  /** In the order of the trials, with gaps for those to come. */
  outcomes: (Outcome | undefined)[];
  done: number;
  /** Rejects if a run breaks off. */
  ended: Promise<void>;
  cancel(): void;
}

export function runTrials(platform: Platform, trials: Trial[], workers: number, onProgress: () => void): Batch {
  const links: WorkerLink[] = [];
  let end = (_failure?: string): void => {};
  const ended = new Promise<void>((resolve, reject) => {
    end = (failure) => {
      for (const link of links.splice(0)) link.terminate();
      if (failure === undefined) resolve();
      else reject(new Error(`a run broke off: ${failure}`));
    };
  });
  const batch: Batch = { outcomes: trials.map(() => undefined), done: 0, ended, cancel: () => end() };
  let started = 0;

  function startWorker(): void {
    let index = 0;
    let best: Solution | undefined;
    const takeNext = (): void => {
      index = started++;
      best = undefined;
      const trial = trials[index];
      if (!trial) return;
      link.send({ type: "start", job: trial.job, options: trial.options, isWatched: false });
      link.send({ type: "limit", seconds: trial.seconds });
      link.send({ type: "play", seconds: 0 });
    };
    // A worker takes whichever trial is next, so it must be able to run them all.
    const link = platform.spawn(true, (reply) => {
      if (links.length === 0) return;
      if (reply.type === "failure") return end(reply.message);
      best = reply.best ?? best;
      if (!reply.isFinished) return;
      if (!best) return end("it found no valid layout");
      const { length, density, cost } = best;
      batch.outcomes[index] = { length, density, cost, seconds: reply.seconds, evaluations: reply.evaluations };
      batch.done += 1;
      onProgress();
      if (batch.done === trials.length) end();
      else takeNext();
    });
    links.push(link);
    takeNext();
  }

  for (let count = 0; count < Math.min(workers, trials.length); count++) startWorker();
  return batch;
}
