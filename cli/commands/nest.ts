import { existsSync } from "node:fs";
import { availableParallelism } from "node:os";
import { extname } from "node:path";
import { parseArgs } from "node:util";
import { randomSeed, type Solution } from "#engine";
import { parseSetting } from "../../core/choice.ts";
import { counted, percent } from "../../core/format.ts";
import { leftOutLines, proofText, sheetsText, summaryCsv } from "../../core/job/summary.ts";
import { MAX_SEED, MAX_WORKERS, Pool, type PoolOptions } from "../../core/workers/pool.ts";
import { wholeNumber } from "../arguments.ts";
import { files, loadEngine } from "../engine.ts";
import { checkWritable, printError, RunFailure, showProgress, writeWhole } from "../output.ts";
import { budgetFrom, jobFrom, RUN_FLAGS } from "../run-flags.ts";

const FORMATS = ["json", "svg", "dxf"] as const;

export async function nest(args: string[]): Promise<void> {
  const [text, flag] = [{ type: "string" }, { type: "boolean" }] as const;
  const { values, positionals } = parseArgs({
    args,
    options: { ...RUN_FLAGS, algorithm: text, summary: text, split: flag, outline: flag, inches: flag, jagua: flag },
    allowPositionals: true,
  });
  const { out, split, outline, inches, jagua } = values;
  const extension = out === undefined ? ".json" : extname(out);
  const format = FORMATS.find((known) => `.${known}` === extension.toLowerCase());
  if (!format) throw new Error(`${out}: --out must end in .json, .svg or .dxf`);
  if (format === "json" && (split || outline)) throw new Error("--split and --outline need --out X.svg or X.dxf");
  if (inches && format !== "svg" && format !== "dxf") throw new Error("--inches needs --out X.svg or X.dxf");
  if (jagua && format !== "json") throw new Error("--jagua needs --out X.json, or no --out");
  for (const path of [out, values.summary]) if (path !== undefined) checkWritable(path);

  const { seconds, evaluations } = budgetFrom(values);
  const seed = wholeNumber("seed", values.seed, 0, MAX_SEED) ?? randomSeed();
  const workers = wholeNumber("workers", values.workers, 1, MAX_WORKERS);
  const { job, stored, data } = jobFrom(positionals, values);
  if (inches && !data.unit) throw new Error("--inches needs a job with a unit, and this one has none");

  const pool = await search({
    job,
    run: { algorithm: values.algorithm, settings: (values.set ?? []).map(parseSetting), seed, evaluations },
    workers: workers ?? (evaluations ? 1 : Math.min(availableParallelism(), MAX_WORKERS)),
    seconds,
    start: stored,
  });
  const { best } = pool;
  if (!best)
    throw new RunFailure(
      `no valid layout was found: ${pool.failure ?? "no piece has room, or the search ended first"}`,
    );
  // A count of evaluations gives the same file every time, so the time is left out of it.
  const took = evaluations ? 0 : pool.seconds;
  const json = job.toJson(best.layout, took);
  const results =
    format === "json" ? [jagua ? forJagua(json, took) : json] : files().plot(json, { format, split, inches, outline });
  const sheetPath = (index: number): string => `${out?.slice(0, -extension.length)}-${index + 1}${extension}`;
  for (const [index, result] of results.entries()) {
    if (out === undefined) process.stdout.write(result);
    else writeWhole(split ? sheetPath(index) : out, result);
  }
  if (split) warnOfLeftovers(sheetPath, results.length);
  if (values.summary !== undefined) writeWhole(values.summary, summaryCsv(data, best, job.picture().width));
  console.error(
    [summary(pool, best, seed), sheetsText(data, best) ?? [], proofText(data, best) ?? []].flat().join("\n"),
  );
  for (const line of leftOutLines(data, best)) printError(line);
  if (pool.failure)
    throw new RunFailure(`the search broke off, and the best layout so far was written: ${pool.failure}`);
  if (best.leftOut.length > 0) throw new RunFailure("not every piece fits; the rest were written");
}

/** The files of an earlier run with more sheets could be cut by mistake. They are the user's, so they stay. */
function warnOfLeftovers(sheetPath: (index: number) => string, sheets: number): void {
  let end = sheets;
  while (existsSync(sheetPath(end))) end += 1;
  if (end === sheets) return;
  const leftovers =
    end === sheets + 1 ? `${sheetPath(sheets)} is` : `${sheetPath(sheets)} to ${sheetPath(end - 1)} are`;
  printError(`warning: ${leftovers} not part of this result, which has ${counted(sheets, "sheet")}`);
}

function forJagua(json: string, seconds: number): string {
  const { text, warnings } = files().toJagua(json, seconds);
  for (const warning of warnings) printError(`warning: ${warning}`);
  return text;
}

/** Runs until the budget is spent, or the user has pressed Ctrl-C and there is a layout. A second press quits. */
async function search(options: Omit<PoolOptions, "isWatched" | "onChange">): Promise<Pool> {
  let finish = (): void => {};
  let isInterrupted = false;
  const pool: Pool = new Pool(loadEngine(), {
    ...options,
    isWatched: false,
    onChange() {
      if (pool.isFinished || (isInterrupted && pool.best)) finish();
      else if (pool.best) showProgress(`${pool.seconds.toFixed(1)} s, density ${percent(pool.best.density)}`);
    },
  });
  await new Promise<void>((resolve) => {
    finish = resolve;
    process.once("SIGINT", () => {
      isInterrupted = true;
      if (pool.best) resolve();
    });
    pool.play();
  });
  pool.close();
  showProgress("");
  return pool;
}

function summary(pool: Pool, best: Solution, seed: number): string {
  return [
    `density ${percent(best.density)}, length ${Number(best.length.toPrecision(8))}${best.cost === undefined ? "" : `, cost ${Number(best.cost.toPrecision(8))}`}, seed ${seed}`,
    `${pool.evaluations} evaluations in ${pool.seconds.toFixed(3)} s on ${counted(pool.workers, "worker")}`,
    `first layout after ${pool.history[0]?.seconds.toFixed(3)} s, peak memory ${(pool.memoryBytes / 2 ** 20).toFixed(1)} MB a worker`,
  ].join("\n");
}
