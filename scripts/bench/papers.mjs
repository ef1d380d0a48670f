import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { mean, sampleStandardDeviation } from "simple-statistics";
import { CLI } from "../build.mjs";
import { root, Stop } from "../shell.mjs";
import { startTable } from "./measure.mjs";

const JOBS = ["kendall1", "kendall2"];

/**
 * Published mean heights with convex rows. None was published for the others.
 * @type {Record<string, number[]>}
 */
const PUBLISHED = {
  hill: [173.1, 33533],
  anneal: [170.8, 33052],
  tabu: [165.8, 27566],
  "tabu:list=0": [],
  genetic: [179, 30479],
  ant: [173.2, 29317],
  "memetic-genetic": [],
  "memetic-ant": [],
  random: [],
};

/**
 * The height and the time of each run, on one worker.
 * @param {string} job
 * @param {string} contestant
 * @param {number} evaluations
 * @param {number} seeds
 */
function runs(job, contestant, evaluations, seeds) {
  const flags = ["--algorithms", contestant, "--evaluations", `${evaluations}`, "--runs", `${seeds}`, "--workers", "1"];
  const command = [CLI, "compare", join(root, "examples", `${job}.json`), ...flags];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, { encoding: "utf8" });
  if (status !== 0) throw new Stop(stderr);
  const [headings = [], ...rows] = stdout
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  /** @param {string} name */
  const column = (name) => rows.map((row) => Number(row[headings.indexOf(name)]));
  return { heights: column("length"), seconds: column("seconds") };
}

/**
 * The mean with its 95% confidence interval. The quantile of Student's t is from its series in the degrees of
 * freedom, which is within 1% from five values on.
 * @param {number[]} values
 * @param {number} decimals
 */
function withInterval(values, decimals) {
  if (values.length < 5) return mean(values).toFixed(decimals);
  const freedom = values.length - 1;
  const quantile = 1.96 + 2.3723 / freedom + 2.8225 / freedom ** 2 + 2.5558 / freedom ** 3;
  const half = (quantile * sampleStandardDeviation(values)) / Math.sqrt(values.length);
  return `${mean(values).toFixed(decimals)} ± ${half.toFixed(decimals)}`;
}

/** @param {number} seeds */
export function benchPapers(seeds) {
  console.log(`Mean heights over seeds 1 to ${seeds}: convex rows at 8000 evaluations, and non-convex at 300`);
  const columns = JOBS.flatMap((job) => [`Convex ${job}`, "Published"]);
  const print = startTable(["Search", ...columns, ...JOBS.map((job) => `Non-convex ${job}`), "kendall2, s"]);
  for (const [contestant, published] of Object.entries(PUBLISHED)) {
    const convex = JOBS.map((job) => runs(job, contestant, 8000, seeds));
    const combined = JOBS.map((job) => runs(job, `${contestant}:placement=non-convex`, 300, seeds));
    /** @type {(all: { heights: number[] }, index: number) => string} */
    const height = ({ heights }, index) => withInterval(heights, 1 - index);
    const beside = convex.flatMap((all, index) => [height(all, index), String(published[index] ?? "")]);
    print([contestant, ...beside, ...combined.map(height), mean(convex[1]?.seconds ?? []).toFixed(2)]);
  }

  const printCache = startTable(["8000 evaluations", "With the cache, s", "Without, s", "Gain"]);
  for (const job of JOBS) {
    const [cached = 0, plain = 0] = ["tabu", "tabu:cache=0"].map((tabu) => mean(runs(job, tabu, 8000, seeds).seconds));
    printCache([`tabu, ${job}`, cached.toFixed(2), plain.toFixed(2), `${(plain / cached).toFixed(1)}×`]);
  }
}
