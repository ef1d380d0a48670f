import { extname, parse } from "node:path";
import { parseArgs } from "node:util";
import { choiceText, parseChoice, parseSetting, withSetting } from "../../core/choice.ts";
import { curvesCsv, runsCsv, tableCsv } from "../../core/experiments/csv.ts";
import { MOST_RUNS, type Plan, parseSweep, planExperiment } from "../../core/experiments/experiment.ts";
import { tableLatex } from "../../core/experiments/latex.ts";
import { cellsOf, measureNamed } from "../../core/experiments/results.ts";
import { MAX_SEED } from "../../core/workers/pool.ts";
import { wholeNumber } from "../arguments.ts";
import { readScript } from "../choices.ts";
import { reportText } from "../experiment-report.ts";
import { checkWritable, printError, RunFailure, writeWhole } from "../output.ts";
import { budgetFrom, jobFrom, RUN_FLAGS } from "../run-flags.ts";
import { runWithProgress } from "../trials.ts";

const TEXT = { type: "string" } as const;
const FLAGS = {
  ...RUN_FLAGS,
  algorithms: TEXT,
  runs: TEXT,
  sweep: TEXT,
  each: { type: "boolean" },
  "rank-by": TEXT,
  table: { type: "string", multiple: true },
  curves: TEXT,
} as const;

function checkOutput(flag: string, path: string | undefined, ...extensions: string[]): void {
  if (path === undefined) return;
  if (!extensions.includes(extname(path).toLowerCase())) {
    throw new Error(`${path}: --${flag} must end in ${extensions.join(" or ")}`);
  }
  checkWritable(path);
}

/** Such as "kendall1: tabu sits out: …". */
function about({ jobs, entries }: Plan, job: number, entry: number, remark: string): string {
  return `${jobs.length > 1 ? `${jobs[job]}: ` : ""}${entries.map(choiceText)[entry]} ${remark}`;
}

export async function compare(args: string[]): Promise<void> {
  const { values, positionals } = parseArgs({ args, options: FLAGS, allowPositionals: true });
  const { out, curves, table: tables = [], each = false } = values;
  checkOutput("out", out, ".csv");
  checkOutput("curves", curves, ".csv");
  for (const path of tables) checkOutput("table", path, ".csv", ".tex");
  if (!values.algorithms) throw new Error("give --algorithms, such as tabu,anneal:cooling=geometric");
  const listed = values.algorithms.split(",").map((text) => parseChoice(text, readScript));
  const [measure, budget] = [measureNamed(values["rank-by"] ?? "length"), budgetFrom(values)];
  const groups = each && positionals.length > 0 ? positionals.map((path) => [path]) : [positionals];
  const jobs = groups.map((paths) => ({
    job: jobFrom(paths, values).job,
    name: paths.map((path) => parse(path).name).join(" + "),
  }));
  const plan = planExperiment(jobs, {
    contestants: (values.set ?? [])
      .map(parseSetting)
      .reduce((choices, [key, value]) => withSetting(choices, key, [value], false), listed),
    budget,
    runs: wholeNumber("runs", values.runs, 1, MOST_RUNS) ?? 10,
    seed: wholeNumber("seed", values.seed, 0, MAX_SEED) ?? 1,
    sweep: values.sweep === undefined ? undefined : parseSweep(values.sweep),
  });
  const refusals = plan.pairings.flatMap(({ job, entry, refusal }) =>
    refusal ? about(plan, job, entry, `cannot nest this job: ${refusal}`) : [],
  );
  if (plan.trials.length === 0) throw new Error(refusals.join("; "));
  for (const refusal of refusals) printError(`warning: ${refusal}; it sits out`);

  const batch = await runWithProgress(plan.trials, values.workers);
  const cells = cellsOf(plan, batch, measure);
  if (out === undefined) process.stdout.write(runsCsv(plan, batch.outcomes, each));
  else writeWhole(out, runsCsv(plan, batch.outcomes, each));
  for (const path of tables) writeWhole(path, (/\.tex$/i.test(path) ? tableLatex : tableCsv)(plan, cells, measure));
  if (curves !== undefined) writeWhole(curves, curvesCsv(plan, cells, budget.seconds ? "seconds" : "evaluations"));

  console.error(reportText(plan, cells, measure));
  for (const [group, { job, entry, remark }] of cells.flat().entries()) {
    if (remark && !plan.pairings[group]?.refusal) printError(about(plan, job, entry, remark));
  }
  if (batch.failures.size > 0) throw new RunFailure("a contestant broke off; the runs that finished were written");
}
