import { existsSync } from "node:fs";
import { join } from "node:path";
import { mean } from "simple-statistics";
import { reference } from "../reference.mjs";
import { measure, measureSeeds, startTable } from "./measure.mjs";

/**
 * The default solver on strip-packing instances, with bottom-left beside it.
 * @param {string[]} instances names in the reference folder, or paths
 * @param {{time: string, workers: string, seeds: number}} options
 */
export function benchStrip(instances, { time, workers, seeds }) {
  console.log(`${time} s, workers ${workers}, seeds 1 to ${seeds}`);
  const print = startTable([
    "Instance",
    "Density %",
    "Worst to best",
    "First, ms",
    "M evals/s",
    "Peak MB",
    "bottom-left %",
    "in ms",
  ]);
  const means = instances.map((instance) => {
    const places = [`strip/${instance}.json`, `papers/${instance}.json`, `esicup/${instance}.xml`];
    const file = places.map((place) => join(reference, "data", place)).find(existsSync) ?? instance;
    const all = measureSeeds(file, ["--time", time, "--workers", workers], seeds);
    const plain = measure(file, ["--algorithm", "bottom-left"]);
    print([
      instance,
      mean(all("density")).toFixed(2),
      `${Math.min(...all("density")).toFixed(2)}–${Math.max(...all("density")).toFixed(2)}`,
      (1000 * Math.max(...all("first"))).toFixed(0),
      (mean(all("evaluations")) / mean(all("seconds")) / 1e6).toFixed(2),
      Math.max(...all("memory")).toFixed(0),
      plain.density.toFixed(2),
      (1000 * plain.first).toFixed(0),
    ]);
    return mean(all("density"));
  });
  print(["mean", mean(means).toFixed(2)]);
}
