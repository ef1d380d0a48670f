import { mean } from "simple-statistics";
import { instancePath } from "../reference.mjs";
import { measure, measureSeeds, startTable } from "./measure.mjs";

/** @typedef {Record<"density" | "longest" | "first" | "memory", number>} Row */

/**
 * The default solver on strip-packing instances, with bottom-left beside it.
 * @param {string[]} instances names in the reference folder, or paths
 * @param {import("./measure.mjs").Budget} budget
 * @returns {Row[]} the mean density, and the worst of the other figures
 */
export function benchStrip(instances, { time, workers, seeds }) {
  console.log(`\n${time} s, workers ${workers}, seeds 1 to ${seeds}`);
  const headings = [
    "Density %",
    "Worst to best",
    "Most s",
    "First, ms",
    "M evals/s",
    "Peak MB",
    "bottom-left %",
    "in ms",
  ];
  const print = startTable(["Instance", ...headings]);
  const rows = instances.map((instance) => {
    const file = instancePath(instance);
    const all = measureSeeds(file, ["--time", time, "--workers", workers], seeds);
    const plain = measure(file, ["--algorithm", "bottom-left"]);
    /** @param {keyof import("./measure.mjs").Figures} figure */
    const most = (figure) => Math.max(...all(figure));
    print([
      instance,
      mean(all("density")).toFixed(2),
      `${Math.min(...all("density")).toFixed(2)}–${most("density").toFixed(2)}`,
      most("seconds").toFixed(2),
      (1000 * most("first")).toFixed(0),
      (mean(all("evaluations")) / mean(all("seconds")) / 1e6).toFixed(2),
      most("memory").toFixed(0),
      plain.density.toFixed(2),
      (1000 * plain.first).toFixed(0),
    ]);
    return { density: mean(all("density")), longest: most("length"), first: most("first"), memory: most("memory") };
  });
  print(["mean", mean(rows.map(({ density }) => density)).toFixed(2)]);
  return rows;
}
