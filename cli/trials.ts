import { availableParallelism } from "node:os";
import { messageOf } from "../core/errors.ts";
import { type Batch, runTrials, type Trial } from "../core/workers/batch.ts";
import { MAX_WORKERS } from "../core/workers/pool.ts";
import { wholeNumber } from "./arguments.ts";
import { loadEngine } from "./engine.ts";
import { RunFailure, showProgress } from "./output.ts";

/** Ctrl-C stops early, and leaves gaps for the trials that were not finished. */
export async function runWithProgress(trials: Trial[], workersFlag: string | undefined): Promise<Batch> {
  const workers = wholeNumber("workers", workersFlag, 1, MAX_WORKERS) ?? availableParallelism();
  const batch = runTrials(loadEngine(), trials, workers, () => showProgress(`${batch.done} of ${trials.length} runs`));
  process.once("SIGINT", batch.cancel);
  await batch.ended.catch((error: unknown) => Promise.reject(new RunFailure(messageOf(error))));
  showProgress("");
  return batch;
}

/** Names come from users' files. */
function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, "\ufffd");
}

/** As Markdown, with the columns lined up. */
export function tableText(rows: string[][]): string {
  const widths = (rows[0] ?? []).map((_, column) => Math.max(3, ...rows.map((row) => row[column]?.length ?? 0)));
  const line = (cells: string[]): string =>
    `| ${widths.map((width, column) => printable(cells[column] ?? "").padEnd(width)).join(" | ")} |`;
  return rows
    .toSpliced(
      1,
      0,
      widths.map((width) => "-".repeat(width)),
    )
    .map(line)
    .join("\n");
}
