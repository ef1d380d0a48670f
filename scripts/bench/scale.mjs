import { readFileSync } from "node:fs";
import { mean } from "simple-statistics";
import { instancePath } from "../reference.mjs";
import { measure, measureSeeds, scratchFile, startTable } from "./measure.mjs";

/**
 * @param {number} factor
 * @returns {{file: string, pieces: number}}
 */
export function multipliedShirts(factor) {
  /** @type {{items: {demand: number}[]}} */
  const shirts = JSON.parse(readFileSync(instancePath("shirts"), "utf8"));
  const items = shirts.items.map((item) => ({ ...item, demand: item.demand * factor }));
  const file = scratchFile(`shirts-${factor}.json`, JSON.stringify({ ...shirts, items }));
  return { file, pieces: items.reduce((sum, { demand }) => sum + demand, 0) };
}

/** @param {import("./measure.mjs").Budget} budget */
export function benchScale({ time, workers, seeds }) {
  console.log(`shirts with its demand multiplied: workers ${workers}, seeds 1 to ${seeds}`);
  const print = startTable(["Pieces", "First, ms", "Density % at 2 s", `at ${time} s`, "ns an evaluation", "Peak MB"]);
  for (const { file, pieces } of [1, 10, 100].map(multipliedShirts)) {
    const early = measure(file, ["--time", "2", "--workers", workers, "--seed", "1"]);
    const all = measureSeeds(file, ["--time", time, "--workers", workers], seeds);
    print([
      `${pieces}`,
      (1000 * Math.max(...all("first"))).toFixed(0),
      early.density.toFixed(2),
      mean(all("density")).toFixed(2),
      ((1e9 * Number(workers) * mean(all("seconds"))) / mean(all("evaluations"))).toFixed(0),
      Math.max(...all("memory")).toFixed(1),
    ]);
  }
}
