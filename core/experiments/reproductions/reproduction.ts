// A published table, and running the same cases ourselves.
import { mean } from "simple-statistics";
import { parseChoice } from "../../choice.ts";
import { example } from "../../examples.ts";
import { withTurns } from "../../job/edits.ts";
import { openJob, parseJob } from "../../job/open.ts";
import type { Outcome, Trial } from "../../workers/batch.ts";
import { summarise } from "../statistics.ts";
import { GENERATED } from "./generated.ts";

export interface Case {
  /** An example or a generated job. With " (R)" after it, its parts may make a quarter turn. */
  job: string;
  /** As `parseChoice` reads it. */
  algorithm: string;
  /** With none, it runs to the end of its own schedule. */
  evaluations?: number;
}

export interface Row {
  label: string;
  cases: Case[];
  /** By measure. A gap is a figure that was not published. */
  published: (number | undefined)[];
}

export interface Measure {
  name: string;
  /** From the runs of each of a row's cases. */
  of(runs: Outcome[][], cases: Case[]): number;
  /** Set if the published figure is of other data or hardware, so that only the trend compares. */
  isTrendOnly?: boolean;
}

export interface Reproduction {
  /** In people's links. */
  id: string;
  title: string;
  note: string;
  measures: Measure[];
  rows: Row[];
}

export interface PlannedRow extends Row {
  /** By case: the places of its trials. */
  trials: number[][];
}

export function row(
  label: string,
  job: string,
  algorithm: string,
  evaluations: number | undefined,
  ...published: Row["published"]
): Row {
  return { label, cases: [{ job, algorithm, evaluations }], published };
}

const costs = (runs: Outcome[][]): number[] => runs.flat().map(({ cost }) => cost ?? Number.NaN);
export const COST: Measure = {
  name: "Mean cost",
  // A cost that is the height would only repeat that column, on another scale than its neighbours.
  of: (runs, cases) => (cases[0]?.algorithm.includes("cost=height") ? Number.NaN : mean(costs(runs))),
};
export const BEST_COST: Measure = { name: "Best cost", of: (runs) => Math.min(...costs(runs)) };
export const COST_DEVIATION: Measure = { name: "Deviation of cost", of: (runs) => summarise(costs(runs)).deviation };
export const HEIGHT: Measure = { name: "Mean height", of: (runs) => mean(runs.flat().map(({ length }) => length)) };
export const SECONDS: Measure = {
  name: "Seconds",
  of: (runs) => mean(runs.flat().map(({ seconds }) => seconds)),
  isTrendOnly: true,
};

function jobText(name: string): string {
  const [plain = "", turning] = name.split(" ");
  const generated = GENERATED[plain]?.();
  const data = generated ? parseJob(generated) : example(plain);
  const { job } = openJob(turning ? withTurns(data, [0, 90]) : data);
  const text = job.serialize();
  job.free();
  return text;
}

/** Seeds run from 1. Every row has its first run before any has its second. */
export function planReproduction({ rows }: Reproduction, runs: number): { rows: PlannedRow[]; trials: Trial[] } {
  const planned = rows.map((row): PlannedRow => ({ ...row, trials: row.cases.map(() => []) }));
  const jobs = new Map<string, string>();
  const trials: Trial[] = [];
  for (let seed = 1; seed <= runs; seed++) {
    for (const row of planned) {
      for (const [index, { job, algorithm, evaluations }] of row.cases.entries()) {
        const text = jobs.get(job) ?? jobText(job);
        jobs.set(job, text);
        row.trials[index]?.push(trials.length);
        trials.push({ job: text, options: { ...parseChoice(algorithm), seed, evaluations } });
      }
    }
  }
  return { rows: planned, trials };
}

export interface Cell {
  published: string;
  ours: string;
  value: number;
  /** Ours over the published one, less 1, where the two compare. */
  excess: number | undefined;
}

export function cellsOf({ measures }: Reproduction, row: PlannedRow, outcomes: (Outcome | undefined)[]): Cell[] {
  const runs = row.trials.map((places) => places.flatMap((place) => outcomes[place] ?? []));
  const text = (value: number): string =>
    Number.isNaN(value) ? "" : String(Number(value.toFixed(value < 10 ? 3 : value < 10_000 ? 2 : 0)));
  return measures.map((measure, index) => {
    const value = runs.every((some) => some.length > 0) ? measure.of(runs, row.cases) : Number.NaN;
    const published = row.published[index];
    const excess = published && !measure.isTrendOnly && !Number.isNaN(value) ? value / published - 1 : undefined;
    return { published: published === undefined ? "" : String(published), ours: text(value), value, excess };
  });
}
