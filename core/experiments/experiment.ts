// Many seeds of several contestants: planning, ranking and export, for the page and the command line.
import type { Job } from "#engine";
import { type AlgorithmChoice, choiceText, parseSetting, withSetting } from "../choice.ts";
import type { Outcome, Trial } from "../workers/batch.ts";
import { MAX_SEED } from "../workers/pool.ts";
import { rankTest, type Summary, summarise } from "./statistics.ts";

export const MOST_RUNS = 1000;
const MOST_SWEPT = 40;
const SIGNIFICANCE = 0.05;

/** One or the other. */
export interface Budget {
  seconds?: number;
  evaluations?: number;
}

export interface Sweep {
  key: string;
  values: string[];
}

export interface Experiment {
  contestants: AlgorithmChoice[];
  budget: Budget;
  runs: number;
  /** The first of consecutive seeds, the same for every contestant. */
  seed: number;
  sweep?: Sweep;
}

export interface Plan {
  labels: string[];
  /** Seed by seed, so that a cancelled experiment is still a fair one. */
  trials: Trial[];
}

export function parseSweep(text: string): Sweep {
  const [key, list] = parseSetting(text);
  const values = list.split(",").map((value) => value.trim());
  if (values.length > MOST_SWEPT) throw new Error(`a sweep has at most ${MOST_SWEPT} values`);
  return { key, values };
}

/** Throws if any contestant cannot run. */
export function planExperiment(job: Job, { contestants, budget, runs, seed, sweep }: Experiment): Plan {
  const entries = sweep ? withSetting(contestants, sweep.key, sweep.values, true) : contestants;
  for (const entry of entries) job.checkRun({ ...entry, seed });
  const text = job.serialize();
  const round = (_: unknown, run: number): Trial[] =>
    entries.map((entry) => ({
      job: text,
      options: { ...entry, seed: (seed + run) % (MAX_SEED + 1), evaluations: budget.evaluations },
      seconds: budget.seconds,
    }));
  return { labels: entries.map(choiceText), trials: Array.from({ length: runs }, round).flat() };
}

/** Lower is better in each. */
export type Measure = "length" | "cost" | "seconds";

export interface Ranking {
  /** Its place in the plan. */
  entry: number;
  label: string;
  values: number[];
  summary: Summary;
  verdict: string;
}

/** The best mean first. The leader was picked after the fact, so the bar allows for every pair that might have been tested. */
export function rankEntries({ labels }: Plan, outcomes: (Outcome | undefined)[], measure: Measure): Ranking[] {
  const measured = labels.flatMap((label, entry) => {
    const values = outcomes.flatMap((outcome, index) =>
      index % labels.length === entry ? (outcome?.[measure] ?? []) : [],
    );
    return values.length > 0 ? [{ entry, label, values, summary: summarise(values) }] : [];
  });
  measured.sort((a, b) => a.summary.mean - b.summary.mean);
  const bar = SIGNIFICANCE / Math.max(1, (measured.length * (measured.length - 1)) / 2);
  return measured.map((ranking, rank) => {
    if (rank === 0) return { ...ranking, verdict: "leads" };
    const chance = rankTest(measured[0]?.values ?? [], ranking.values);
    const odds = chance < 0.001 ? "p < 0.001" : `p = ${chance.toFixed(3)}`;
    return { ...ranking, verdict: `${chance < bar ? "a real difference" : "may be noise"} (${odds})` };
  });
}

/** No cell holds a user's own text: labels are made of checked names and values, so none needs quoting. */
export function csvOf({ labels, trials }: Plan, outcomes: (Outcome | undefined)[]): string {
  const lines = trials.flatMap(({ options }, index) => {
    const outcome = outcomes[index];
    if (!outcome) return [];
    const { length, density, cost = "", evaluations, seconds } = outcome;
    return [
      [
        labels[index % labels.length],
        options.algorithm,
        options.seed,
        length,
        density,
        cost,
        evaluations,
        seconds.toFixed(4),
      ].join(),
    ];
  });
  return ["contestant,algorithm,seed,length,density,cost,evaluations,seconds", ...lines, ""].join("\n");
}
