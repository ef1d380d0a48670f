// An experiment as CSV: its runs, its table and its curves.
import { type AlgorithmChoice, choiceText } from "../choice.ts";
import type { Outcome } from "../workers/batch.ts";
import { type Axis, meanCurve } from "./curves.ts";
import type { Pairing, Plan } from "./experiment.ts";
import { type Cell, type Measure, rankOverJobs } from "./results.ts";

type Value = string | number | undefined;

/** A spreadsheet would run text that starts like a formula, so that gets an apostrophe. */
function field(value: Value): string {
  if (typeof value !== "string") return value === undefined || Number.isNaN(value) ? "" : String(value);
  const text = value.replace(/^\s*[=+\-@]|^[\t\r]/, "'$&");
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function csv(headings: string, rows: Value[][]): string {
  return [headings, ...rows.map((row) => row.map(field).join()), ""].join("\n");
}

function labelOf({ entries }: Plan, entry: number): string {
  return choiceText(entries[entry] as AlgorithmChoice);
}

/** A line for each run. The last column, of the job, is there only if `namesJobs`. */
export function runsCsv(plan: Plan, outcomes: (Outcome | undefined)[], namesJobs: boolean): string {
  const rows = plan.trials.flatMap(({ options, group = 0 }, index): Value[][] => {
    const [outcome, { job, entry }] = [outcomes[index], plan.pairings[group] as Pairing];
    if (!outcome) return [];
    const { length, density, cost, evaluations, seconds } = outcome;
    const figures = [length, density, cost, evaluations, seconds.toFixed(4)];
    return [
      [labelOf(plan, entry), options.algorithm, options.seed, ...figures, ...(namesJobs ? [plan.jobs[job]] : [])],
    ];
  });
  return csv(`contestant,algorithm,seed,length,density,cost,evaluations,seconds${namesJobs ? ",job" : ""}`, rows);
}

/** A line for each job and contestant. */
export function tableCsv(plan: Plan, cells: Cell[][], measure: Measure): string {
  const standings = rankOverJobs(cells)?.standings;
  const rows = cells.flat().map(({ job, entry, figures, remark }) => {
    const { count = 0, best, mean, deviation, rank } = figures ?? {};
    const meanRank = standings?.find((standing) => standing.entry === entry)?.meanRank;
    return [plan.jobs[job], labelOf(plan, entry), measure.title, count, best, mean, deviation, rank, meanRank, remark];
  });
  return csv("job,contestant,measure,runs,best,mean,deviation,rank,mean_rank,remark", rows);
}

/** A line for each point of each contestant's curve on each job. */
export function curvesCsv(plan: Plan, cells: Cell[][], axis: Axis): string {
  const rows = cells
    .flat()
    .flatMap(({ job, entry, runs }) =>
      meanCurve([runs], axis).map((point) => [plan.jobs[job], labelOf(plan, entry), ...point]),
    );
  return csv(`job,contestant,${axis},mean_density`, rows);
}
