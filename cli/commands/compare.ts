import { extname } from "node:path";
import { parseArgs } from "node:util";
import { parseChoice, parseSetting, withSetting } from "../../core/choice.ts";
import { csvOf, MOST_RUNS, parseSweep, planExperiment, rankEntries } from "../../core/experiments/experiment.ts";
import { MAX_SEED } from "../../core/workers/pool.ts";
import { wholeNumber } from "../arguments.ts";
import { checkWritable, writeWhole } from "../output.ts";
import { budgetFrom, jobFrom, RUN_FLAGS } from "../run-flags.ts";
import { runWithProgress, tableText } from "../trials.ts";

export async function compare(args: string[]): Promise<void> {
  const text = { type: "string" } as const;
  const options = { ...RUN_FLAGS, algorithms: text, runs: text, sweep: text };
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  if (values.out !== undefined) {
    if (extname(values.out).toLowerCase() !== ".csv") throw new Error(`${values.out}: --out must end in .csv`);
    checkWritable(values.out);
  }
  if (!values.algorithms) throw new Error("give --algorithms, such as tabu,anneal:cooling=geometric");
  const listed = values.algorithms.split(",").map(parseChoice);
  const plan = planExperiment(jobFrom(positionals, values).job, {
    contestants: (values.set ?? [])
      .map(parseSetting)
      .reduce((choices, [key, value]) => withSetting(choices, key, [value], false), listed),
    budget: budgetFrom(values),
    runs: wholeNumber("runs", values.runs, 1, MOST_RUNS) ?? 10,
    seed: wholeNumber("seed", values.seed, 0, MAX_SEED) ?? 1,
    sweep: values.sweep === undefined ? undefined : parseSweep(values.sweep),
  });
  const outcomes = await runWithProgress(plan.trials, values.workers);
  if (values.out === undefined) process.stdout.write(csvOf(plan, outcomes));
  else writeWhole(values.out, csvOf(plan, outcomes));

  const figure = (value: number): string => (Number.isNaN(value) ? "" : String(Number(value.toPrecision(6))));
  const rows = rankEntries(plan, outcomes, "length").map(({ label, summary, verdict }) => [
    label,
    ...[summary.count, summary.least, summary.mean, summary.deviation].map(figure),
    verdict,
  ]);
  console.error(tableText([["Contestant", "Runs", "Best length", "Mean", "Deviation", "Against the leader"], ...rows]));
}
