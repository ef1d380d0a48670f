import { availableParallelism } from "node:os";
import { extname } from "node:path";
import { parseArgs } from "node:util";
import { type Job, randomSeed, type Solution } from "#engine";
import { parseSetting } from "../../www/choice.ts";
import { counted, percent } from "../../www/ui/format.ts";
import { MAX_SEED, MAX_WORKERS, Pool, type PoolOptions } from "../../www/workers/pool.ts";
import { wholeNumber } from "../arguments.ts";
import { loadEngine } from "../engine.ts";
import { checkWritable, RunFailure, showProgress, writeWhole } from "../output.ts";
import { budgetFrom, jobFrom, RUN_FLAGS } from "../run-flags.ts";

type Writer = (job: Job, best: Solution, seconds: number) => string;

const WRITERS: Record<string, Writer> = {
  ".json": (job, best, seconds) => job.toJson(best.layout, seconds),
  ".svg": (job, best) => job.toSvg(best.layout),
};

export async function nest(args: string[]): Promise<void> {
  const text = { type: "string" } as const;
  const { values, positionals } = parseArgs({
    args,
    options: { ...RUN_FLAGS, algorithm: text, sheet: text, spacing: text, margin: text },
    allowPositionals: true,
  });
  if (values.sheet !== undefined) throw new Error("--sheet is not supported: parts are nested on a strip");
  for (const gap of ["spacing", "margin"] as const) {
    if (Number(values[gap] ?? 0) !== 0) throw new Error(`--${gap} other than 0 is not supported: parts may touch`);
  }
  const write = WRITERS[values.out === undefined ? ".json" : extname(values.out).toLowerCase()];
  if (!write) throw new Error(`${values.out}: --out must end in ${Object.keys(WRITERS).join(" or ")}`);
  if (values.out !== undefined) checkWritable(values.out);

  const { seconds, evaluations } = budgetFrom(values);
  const seed = wholeNumber("seed", values.seed, 0, MAX_SEED) ?? randomSeed();
  const workers = wholeNumber("workers", values.workers, 1, MAX_WORKERS);

  const { job, stored } = jobFrom(positionals, values);

  const pool = await search({
    job,
    run: { algorithm: values.algorithm, settings: (values.set ?? []).map(parseSetting), seed, evaluations },
    workers: workers ?? (evaluations ? 1 : Math.min(availableParallelism(), MAX_WORKERS)),
    seconds,
    start: stored,
  });
  if (!pool.best) throw new RunFailure(`no valid layout was found: ${pool.failure ?? "the search ended first"}`);
  // A count of evaluations gives the same file every time, so the time is left out of it.
  const result = write(job, pool.best, evaluations ? 0 : pool.seconds);
  if (values.out === undefined) process.stdout.write(result);
  else writeWhole(values.out, result);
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
      else if (pool.best) showProgress(`${pool.seconds.toFixed(1)} s, density ${percent(pool.best.density)}`);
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

function summary(pool: Pool, best: Solution, seed: number): string {
  return [
    `density ${percent(best.density)}, length ${Number(best.length.toPrecision(8))}${best.cost === undefined ? "" : `, cost ${Number(best.cost.toPrecision(8))}`}, seed ${seed}`,
    `${pool.evaluations} evaluations in ${pool.seconds.toFixed(3)} s on ${counted(pool.workers, "worker")}`,
    `first layout after ${pool.history[0]?.seconds.toFixed(3)} s, peak memory ${(pool.memoryBytes / 2 ** 20).toFixed(1)} MB a worker`,
  ].join("\n");
}
