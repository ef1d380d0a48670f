import { availableParallelism } from "node:os";
import { extname } from "node:path";
import { parseArgs } from "node:util";
import { type Job, randomSeed, type Solution } from "#engine";
import { openJob } from "../../www/open-job.ts";
import { MAX_SEED, MAX_WORKERS, Pool, type PoolOptions } from "../../www/workers/pool.ts";
import { angles, positiveNumber, readInput, setting, wholeNumber } from "../arguments.ts";
import { loadEngine } from "../engine.ts";
import { checkWritable, printError, RunFailure, writeWhole } from "../output.ts";

const DEFAULT_SECONDS = 10;

const FLAGS = {
  out: { type: "string" },
  algorithm: { type: "string" },
  set: { type: "string", multiple: true },
  time: { type: "string" },
  evaluations: { type: "string" },
  seed: { type: "string" },
  workers: { type: "string" },
  strip: { type: "string" },
  rotations: { type: "string" },
} as const;

type Writer = (job: Job, best: Solution, seconds: number) => string;

const WRITERS: Record<string, Writer> = {
  ".json": (job, best, seconds) => job.toJson(best.layout, seconds),
  ".svg": (job, best) => job.toSvg(best.layout),
};

export async function nest(args: string[]): Promise<void> {
  const { values, positionals } = parseArgs({ args, options: FLAGS, allowPositionals: true });
  const write = WRITERS[values.out === undefined ? ".json" : extname(values.out).toLowerCase()];
  if (!write) throw new Error(`${values.out}: --out must end in ${Object.keys(WRITERS).join(" or ")}`);
  if (values.out !== undefined) checkWritable(values.out);

  const time = positiveNumber("time", values.time);
  const evaluations = wholeNumber("evaluations", values.evaluations, 1, Number.MAX_SAFE_INTEGER);
  if (time && evaluations) throw new Error("give --time or --evaluations, not both");
  const seed = wholeNumber("seed", values.seed, 0, MAX_SEED) ?? randomSeed();
  const workers = wholeNumber("workers", values.workers, 1, MAX_WORKERS);

  const overrides = { width: positiveNumber("strip", values.strip), rotations: angles(values.rotations) };
  const { job, stored, warnings, isWidthAssumed } = openJob(positionals.map(readInput), overrides);
  if (isWidthAssumed) throw new Error(`${positionals.join(", ")}: it gives no strip width; add --strip WIDTH`);
  for (const warning of warnings) printError(`warning: ${warning}`);

  const pool = await search({
    job,
    run: { algorithm: values.algorithm, settings: (values.set ?? []).map(setting), seed, evaluations },
    workers: workers ?? (evaluations ? 1 : Math.min(availableParallelism(), MAX_WORKERS)),
    seconds: evaluations ? undefined : (time ?? DEFAULT_SECONDS),
    start: stored,
  });
  if (!pool.best) throw new RunFailure(`no valid layout was found: ${pool.failure ?? "the search ended first"}`);
  // A count of evaluations gives the same file every time, so the time is left out of it.
  const text = write(job, pool.best, evaluations ? 0 : pool.seconds);
  if (values.out === undefined) process.stdout.write(text);
  else writeWhole(values.out, text);
  console.error(summary(pool, pool.best, seed));
  if (pool.failure)
    throw new RunFailure(`the search broke off, and the best layout so far was written: ${pool.failure}`);
}

/** Runs until the budget is spent or the user presses Ctrl-C. */
async function search(options: Omit<PoolOptions, "isWatched" | "onChange">): Promise<Pool> {
  let finish = (): void => {};
  const pool: Pool = new Pool(loadEngine(), {
    ...options,
    isWatched: false,
    onChange() {
      if (pool.isFinished) finish();
      else if (pool.best)
        showProgress(`${pool.seconds.toFixed(1)} s, density ${(100 * pool.best.density).toFixed(2)}%`);
    },
  });
  await new Promise<void>((resolve) => {
    finish = resolve;
    process.once("SIGINT", resolve);
    pool.play();
  });
  pool.close();
  showProgress("");
  return pool;
}

function showProgress(line: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${line}`);
}

function summary(pool: Pool, best: Solution, seed: number): string {
  return [
    `density ${(100 * best.density).toFixed(2)}%, length ${Number(best.length.toPrecision(8))}, seed ${seed}`,
    `${pool.evaluations} evaluations in ${pool.seconds.toFixed(3)} s on ${pool.workers} worker${pool.workers > 1 ? "s" : ""}`,
    `first layout after ${pool.history[0]?.seconds.toFixed(3)} s, peak memory ${(pool.memoryBytes / 2 ** 20).toFixed(1)} MB a worker`,
  ].join("\n");
}
