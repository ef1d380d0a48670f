// Measures the shipped command line. Every density printed is the independent checker's.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { build, CLI } from "./build.mjs";
import { checkLayout, hasReference, NINE, reference } from "./reference.mjs";
import { ensureChecker } from "./setup/checker.mjs";
import { Stop } from "./shell.mjs";

/** @type {Record<string, string[]>} */
const SETS = {
  nine: NINE,
  five: ["gardeyn0", "gardeyn2", "gardeyn4", "gardeyn6", "gardeyn7"],
};

/**
 * @param {string} instance
 * @param {string[]} flags
 */
function measure(instance, flags) {
  const folder = mkdtempSync(join(tmpdir(), "nestlab-bench-"));
  const out = join(folder, "solution.json");
  const args = [CLI, "nest", join(reference, "data/strip", `${instance}.json`), "--out", out, ...flags];
  const { status, stderr } = spawnSync(process.execPath, args, { encoding: "utf8" });
  if (status !== 0) throw new Stop(stderr);
  const density = checkLayout(out);
  rmSync(folder, { recursive: true });
  /** @param {RegExp} pattern */
  const figure = (pattern) => Number(stderr.match(pattern)?.[1]);
  return {
    density,
    rate: figure(/(\d+) evaluations/) / figure(/evaluations in ([\d.]+) s/),
    first: figure(/first layout after ([\d.]+) s/),
    memory: figure(/peak memory ([\d.]+) MB/),
  };
}

/** @param {number[]} values */
function mean(values) {
  return values.reduce((sum, value) => sum + value) / values.length;
}

/** @param {string[]} cells */
function printRow(cells) {
  console.log(`| ${cells.map((cell, column) => (column === 0 ? cell.padEnd(10) : cell.padStart(13))).join(" | ")} |`);
}

/** @param {string[]} args */
export async function bench(args) {
  const option = /** @type {const} */ ({ type: "string" });
  const { values } = parseArgs({ args, options: { set: option, time: option, workers: option, seeds: option } });
  const { set = "nine", time = "10", workers = "1", seeds = "3" } = values;
  if (!hasReference) throw new Stop(`The benchmark needs the reference folder at ${reference}: see docs/benchmark.md.`);
  await build();
  await ensureChecker();

  console.log(
    `\n${time} s, workers ${workers}, seeds 1 to ${seeds}; ${cpus()[0]?.model}, Node ${process.versions.node}\n`,
  );
  const headings = [
    "Instance",
    "Density %",
    "Worst–best",
    "First (ms)",
    "M evals/s",
    "Peak MB",
    "bottom-left %",
    "in (ms)",
  ];
  printRow(headings);
  printRow(headings.map((_, column) => (column === 0 ? "---" : "---:")));
  const means = (SETS[set] ?? set.split(",")).map((instance) => {
    const flags = ["--time", time, "--workers", workers, "--seed"];
    const runs = Array.from({ length: Number(seeds) }, (_, index) => measure(instance, [...flags, `${index + 1}`]));
    const densities = runs.map((run) => run.density);
    const plain = measure(instance, ["--algorithm", "bottom-left"]);
    printRow([
      instance,
      mean(densities).toFixed(2),
      `${Math.min(...densities).toFixed(2)}–${Math.max(...densities).toFixed(2)}`,
      (1000 * Math.max(...runs.map((run) => run.first))).toFixed(0),
      (mean(runs.map((run) => run.rate)) / 1e6).toFixed(2),
      Math.max(...runs.map((run) => run.memory)).toFixed(0),
      plain.density.toFixed(2),
      (1000 * plain.first).toFixed(0),
    ]);
    return mean(densities);
  });
  printRow(["mean", mean(means).toFixed(2), ...headings.slice(2).map(() => "")]);
}
