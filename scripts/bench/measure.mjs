// One run of the shipped command line. Every density is the independent checker's.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { CLI } from "../build.mjs";
import { checkLayout } from "../reference.mjs";
import { Stop } from "../shell.mjs";

/** @typedef {Record<"density" | "length" | "cost" | "evaluations" | "seconds" | "first" | "memory" | "sheets", number>} Figures */
/** @typedef {{time: string, workers: string, seeds: number}} Budget */

/** @type {string | undefined} */
let scratch;

/**
 * A path in a folder that goes when the benchmark ends.
 * @param {string} name
 * @param {string | Uint8Array} [text]
 * @returns {string}
 */
export function scratchFile(name, text) {
  if (!scratch) {
    const folder = mkdtempSync(join(tmpdir(), "nestlab-bench-"));
    process.on("exit", () => rmSync(folder, { recursive: true }));
    scratch = folder;
  }
  if (text !== undefined) writeFileSync(join(scratch, name), text);
  return join(scratch, name);
}

/**
 * @param {string} file
 * @param {string[]} flags
 * @returns {Figures}
 */
export function measure(file, flags, command = CLI) {
  const out = scratchFile("solution.json");
  const { status, stderr } = spawnSync(process.execPath, [command, "nest", file, "--out", out, ...flags], {
    encoding: "utf8",
  });
  if (status !== 0) throw new Stop(stderr);
  const density = checkLayout(out);
  /** @param {RegExp} pattern */
  const figure = (pattern) => Number(stderr.match(pattern)?.[1]);
  return {
    density,
    length: figure(/length ([\d.]+)/),
    cost: figure(/cost ([\d.]+)/),
    evaluations: figure(/(\d+) evaluations/),
    seconds: figure(/evaluations in ([\d.]+) s/),
    first: figure(/first layout after ([\d.]+) s/),
    memory: figure(/peak memory ([\d.]+) MB/),
    sheets: figure(/^(\d+) sheet/m),
  };
}

/**
 * Each figure over seeds 1 to `seeds`.
 * @param {string} file
 * @param {string[]} flags
 * @param {number} seeds
 * @returns {(figure: keyof Figures) => number[]}
 */
export function measureSeeds(file, flags, seeds) {
  const runs = Array.from({ length: seeds }, (_, index) => measure(file, [...flags, "--seed", `${index + 1}`]));
  return (figure) => runs.map((run) => run[figure]);
}

/**
 * Starts a Markdown table, and returns what prints a row of it.
 * @param {string[]} headings
 * @returns {(cells: string[]) => void}
 */
export function startTable(headings) {
  /** @param {string[]} cells */
  const print = (cells) =>
    console.log(
      `| ${headings.map((heading, column) => (cells[column] ?? "")[column ? "padStart" : "padEnd"](Math.max(heading.length, column ? 0 : 16))).join(" | ")} |`,
    );
  console.log();
  print(headings);
  print(headings.map((_, column) => (column === 0 ? "---" : "---:")));
  return print;
}
