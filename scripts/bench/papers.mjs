import { join } from "node:path";
import { mean } from "simple-statistics";
import { root } from "../shell.mjs";
import { measureSeeds, startTable } from "./measure.mjs";

const FILES = ["kendall1", "kendall2"].map((name) => join(root, "examples", `${name}.json`));

/**
 * Published mean heights with convex rows. None was published for the memetic searches, so they
 * stand beside tabu's and the ants'.
 * @type {Record<string, number[]>}
 */
const PUBLISHED = {
  hill: [173.1, 33533],
  anneal: [170.8, 33052],
  tabu: [165.8, 27566],
  genetic: [179, 30479],
  ant: [173.2, 29317],
  "memetic-genetic": [165.8, 27566],
  "memetic-ant": [173.2, 29317],
  random: [],
};

/** @param {number} seeds */
export function benchPapers(seeds) {
  console.log(`Mean heights over seeds 1 to ${seeds}: convex rows at 8000 evaluations, and non-convex at 300`);
  const columns = ["kendall1", "Published", "kendall2", "Published", "kendall2, s", "Non-convex 1", "Non-convex 2"];
  const print = startTable(["Search", ...columns]);
  for (const [algorithm, published] of Object.entries(PUBLISHED)) {
    const flags = ["--algorithm", algorithm, "--evaluations"];
    const convex = FILES.map((file) => measureSeeds(file, [...flags, "8000"], seeds));
    const combined = FILES.map((file) => measureSeeds(file, [...flags, "300", "--set", "placement=non-convex"], seeds));
    /** @type {(all: (typeof convex)[number], index: number) => string} */
    const height = (all, index) => mean(all("length")).toFixed(1 - index);
    const beside = convex.flatMap((all, index) => [height(all, index), String(published[index] ?? "")]);
    print([algorithm, ...beside, mean(convex[1]?.("seconds") ?? []).toFixed(2), ...combined.map(height)]);
  }

  const printCache = startTable(["8000 evaluations", "With the cache, s", "Without, s", "Gain"]);
  for (const [index, file] of FILES.entries()) {
    const flags = ["--algorithm", "tabu", "--evaluations", "8000"];
    const [cached = 0, plain = 0] = [[], ["--set", "cache=0"]].map((more) =>
      mean(measureSeeds(file, [...flags, ...more], seeds)("seconds")),
    );
    printCache([`tabu, kendall${index + 1}`, cached.toFixed(2), plain.toFixed(2), `${(plain / cached).toFixed(1)}×`]);
  }
}
