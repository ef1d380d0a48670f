import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { build } from "../build.mjs";
import { hasReference, NINE, reference } from "../reference.mjs";
import { ensureChecker } from "../setup/checker.mjs";
import { Stop } from "../shell.mjs";
import { benchPapers } from "./papers.mjs";
import { benchStrip } from "./strip.mjs";

/** @type {Record<string, string[]>} */
const SETS = {
  nine: NINE,
  five: ["gardeyn0", "gardeyn2", "gardeyn4", "gardeyn6", "gardeyn7"],
  exact: ["kendall1", "hopper1", "hopper2", "hopper3", "hopper4", "hopper5", "hopper6", "dighe1", "dighe2"],
};

/** @param {string[]} args */
export async function bench(args) {
  const option = /** @type {const} */ ({ type: "string" });
  const { values } = parseArgs({ args, options: { set: option, time: option, workers: option, seeds: option } });
  const { set, time = "10", workers = "1", seeds } = values;
  if (!hasReference) throw new Stop(`The benchmark needs the reference folder at ${reference}: see docs/benchmark.md.`);
  await build();
  await ensureChecker();
  console.log(`\n${cpus()[0]?.model}, ${cpus().length} cores, Node ${process.versions.node}`);
  for (const name of set ? [set] : ["nine", "papers"]) {
    console.log();
    if (name === "papers") benchPapers(Number(seeds ?? 10));
    else benchStrip(SETS[name] ?? name.split(","), { time, workers, seeds: Number(seeds ?? 3) });
  }
}
