import { parseArgs } from "node:util";
import { MOST_RUNS } from "../../core/experiments/experiment.ts";
import { REPRODUCTIONS } from "../../core/experiments/reproductions/index.ts";
import { cellsOf, planReproduction } from "../../core/experiments/reproductions/reproduction.ts";
import { wholeNumber } from "../arguments.ts";
import { runWithProgress, tableText } from "../trials.ts";

export async function reproduce(args: string[]): Promise<void> {
  const options = { runs: { type: "string" }, workers: { type: "string" } } as const;
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  if (positionals.length === 0)
    console.log(tableText([["ID", "Title"], ...REPRODUCTIONS.map(({ id, title }) => [id, title])]));
  const runs = wholeNumber("runs", values.runs, 1, MOST_RUNS) ?? 10;
  const tables = positionals.map((id) => {
    const table = REPRODUCTIONS.find((known) => known.id === id);
    if (!table)
      throw new Error(
        `there is no reproduction "${id}"; choose from ${REPRODUCTIONS.map((known) => known.id).join(", ")}`,
      );
    return table;
  });
  for (const table of tables) {
    const plan = planReproduction(table, runs);
    const { outcomes } = await runWithProgress(plan.trials, values.workers);
    const headings = table.measures.flatMap(({ name }) => [`${name}: published`, "ours"]);
    const rows = plan.rows.map((row) => [
      row.label,
      ...cellsOf(table, row, outcomes).flatMap((cell) => [cell.published, cell.ours]),
    ]);
    console.log(`${table.title}\n${table.note}\n\n${tableText([["Case", ...headings], ...rows])}\n`);
    if (outcomes.includes(undefined)) return;
  }
}
