// The sheet sets of the reference folder. Every layout is checked, and scored, by its own tool.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { mean } from "simple-statistics";
import { reference } from "../reference.mjs";
import { root, Stop } from "../shell.mjs";
import { measure, scratchFile, startTable } from "./measure.mjs";

/**
 * @typedef {object} Row
 * @property {string} set
 * @property {string} [only] jobs whose name holds this text
 * @property {boolean} [isSawn]
 * @property {number} time
 * @property {number} workers
 * @property {"sheets" | "score"} figure
 * @property {number} target
 */

/** @type {Row[]} */
const ROWS = [
  { set: "panels", time: 5, workers: 1, figure: "sheets", target: 640 },
  { set: "panels", isSawn: true, time: 5, workers: 1, figure: "sheets", target: 642 },
  { set: "bulk", only: "gcut", time: 10, workers: 1, figure: "sheets", target: 2200 },
  { set: "bulk", only: "gcut", isSawn: true, time: 10, workers: 1, figure: "sheets", target: 2200 },
  { set: "bulk", only: "steel", time: 60, workers: 2, figure: "score", target: 4.7 },
  { set: "jigsaws", time: 10, workers: 1, figure: "sheets", target: 102 },
  { set: "furniture", time: 20, workers: 2, figure: "score", target: 10.3 },
  { set: "classics", time: 10, workers: 1, figure: "score", target: 74 },
];
const FIRST_LAYOUT_SECONDS = 0.5;

/** @param {string} set */
function folderOf(set) {
  return join(reference, "data/sheet-sets", set);
}

/**
 * @param {Row} row
 * @param {number} seed
 * @returns {number}
 */
function total({ set, only = "", isSawn, time, workers, figure }, seed) {
  const tool = [
    join(reference, "tools/score_sheets.py"),
    folderOf(set),
    "--only",
    only,
    "--lanes",
    workers > 1 ? "1" : "2",
  ];
  const flags = [
    "--time",
    `${time}`,
    "--workers",
    `${workers}`,
    "--seed",
    `${seed}`,
    ...(isSawn ? ["--guillotine"] : []),
  ];
  const { status, stdout, stderr } = spawnSync("python", [...tool, "--", ...flags], { cwd: root, encoding: "utf8" });
  const found = stdout?.match(new RegExp(`^total of .*?  ${figure} ([\\d.]+)`, "m"))?.[1];
  if (status !== 0 || !found) throw new Stop(`${set}: ${stdout}${stderr}`);
  return Number(found);
}

/** The slowest of all the jobs. */
function firstLayoutSeconds() {
  const folders = [...new Set(ROWS.map(({ set }) => folderOf(set)))];
  const files = folders.flatMap((folder) => readdirSync(folder).map((name) => join(folder, name)));
  return Math.max(...files.map((file) => measure(file, ["--evaluations", "1", "--seed", "1"]).first));
}

/** One large order at its own demand, and at ten times that. */
function benchGrowth() {
  const order = JSON.parse(readFileSync(join(folderOf("bulk"), "gcut4d.json"), "utf8"));
  const print = startTable(["gcut4d, 10 s", "Pieces", "Sheets", "First layout, s", "MB a worker"]);
  for (const times of [1, 10]) {
    /** @type {{demand: number}[]} */
    const items = order.items.map((/** @type {{demand: number}} */ item) => ({ ...item, demand: item.demand * times }));
    const bins = order.bins.map((/** @type {{stock: number}} */ bin) => ({ ...bin, stock: bin.stock * times }));
    const file = scratchFile("order.json", JSON.stringify({ ...order, items, bins }));
    const { sheets, first, memory } = measure(file, ["--time", "10", "--workers", "1", "--seed", "1"]);
    const pieces = items.reduce((sum, { demand }) => sum + demand, 0);
    print([`demand × ${times}`, `${pieces}`, `${sheets}`, first.toFixed(3), memory.toFixed(1)]);
  }
}

/** @param {number} seeds */
export function benchSheets(seeds) {
  console.log(`Sheets: the mean of seeds 1 to ${seeds}. A score is the full sheets plus the used share of the last.`);
  const print = startTable(["Set".padEnd(26), "Time, workers", "Figure", "Target", "Measured", "Verdict"]);
  /** @type {(measured: number, target: number) => string[]} */
  const judged = (measured, target) => [
    `${target}`,
    `${Number(measured.toFixed(2))}`,
    measured <= target ? "met" : "MISSED",
  ];
  for (const row of ROWS) {
    const measured = mean(Array.from({ length: seeds }, (_, index) => total(row, index + 1)));
    const name = [row.set, row.only, row.isSawn && "--guillotine"].filter(Boolean).join(" ");
    print([name, `${row.time} s, ${row.workers}`, row.figure, ...judged(measured, row.target)]);
  }
  print(["First layout, the slowest", "", "seconds", ...judged(firstLayoutSeconds(), FIRST_LAYOUT_SECONDS)]);
  benchGrowth();
}
