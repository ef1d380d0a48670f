// Many seeds of several contestants on several jobs: the plan, for the page and the command line.
import type { Job } from "#engine";
import { type AlgorithmChoice, checkChoice, parseSetting, withSetting } from "../choice.ts";
import { messageOf } from "../errors.ts";
import type { Trial } from "../workers/batch.ts";
import { MAX_SEED } from "../workers/pool.ts";

export const MOST_RUNS = 1000;
const MOST_SWEPT = 40;

/** One or the other. */
export interface Budget {
  seconds?: number;
  evaluations?: number;
}

export interface Sweep {
  key: string;
  values: string[];
}

export interface Contestant extends AlgorithmChoice {
  /** Why it must not run, whatever the job. */
  withheld?: string;
}

export interface Experiment {
  contestants: Contestant[];
  budget: Budget;
  runs: number;
  /** The first of consecutive seeds, the same for every contestant. */
  seed: number;
  sweep?: Sweep;
}

export interface NamedJob {
  name: string;
  job: Job;
}

/** One entry on one job. */
export interface Pairing {
  job: number;
  entry: number;
  /** Why the entry sits this job out. */
  refusal: string | undefined;
}

export interface Plan {
  /** Their names, all different. */
  jobs: string[];
  /** The contestants, with a copy for each swept value. */
  entries: Contestant[];
  /** Job by job. */
  pairings: Pairing[];
  /** Seed by seed, so that a cancelled experiment is still a fair one. A trial's group is its pairing. */
  trials: Trial[];
}

export function parseSweep(text: string): Sweep {
  const [key, list] = parseSetting(text);
  const values = list.split(",").map((value) => value.trim());
  if (values.length > MOST_SWEPT) throw new Error(`a sweep has at most ${MOST_SWEPT} values`);
  return { key, values };
}

/** Why a contestant sits a job out, if it does. */
export function refusalOf(contestant: Contestant, job: Job): string | undefined {
  if (contestant.withheld) return contestant.withheld;
  try {
    checkChoice(contestant, job);
    return undefined;
  } catch (error) {
    return messageOf(error).replace(/^.*? cannot nest this job: /, "");
  }
}

/** Numbers the second and later of names that are the same. */
export function distinct(names: string[]): string[] {
  const taken = new Set<string>();
  return names.map((name) => {
    let free = name;
    for (let copy = 2; taken.has(free); copy++) free = `${name} (${copy})`;
    taken.add(free);
    return free;
  });
}

/** Throws if a setting is wrong. A contestant that cannot take a job sits it out. */
export function planExperiment(jobs: NamedJob[], { contestants, budget, runs, seed, sweep }: Experiment): Plan {
  const entries: Contestant[] = sweep ? withSetting(contestants, sweep.key, sweep.values, true) : contestants;
  for (const entry of entries) checkChoice(entry);
  const pairings = jobs.flatMap(({ job }, index) =>
    entries.map((contestant, entry) => ({ job: index, entry, refusal: refusalOf(contestant, job) })),
  );
  const texts = jobs.map(({ job }) => job.serialize());
  const round = (_: unknown, run: number): Trial[] =>
    pairings.flatMap(({ job, entry, refusal }, group) => {
      if (refusal !== undefined) return [];
      const own = { seed: (seed + run) % (MAX_SEED + 1), evaluations: budget.evaluations };
      const options = { ...(entries[entry] as Contestant), ...own };
      return { job: texts[job] as string, options, seconds: budget.seconds, group };
    });
  const trials = Array.from({ length: runs }, round).flat();
  return { jobs: distinct(jobs.map(({ name }) => name)), entries, pairings, trials };
}
