// Running commands and reporting progress. Imports nothing that needs installing.
import { spawn, spawnSync } from "node:child_process";
import { constants, setPriority } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

/** A failure that the user can act on, shown without a stack trace. */
export class Stop extends Error {}

const commands = new AbortController();

/** Ends the commands that are still running, and refuses to start more. */
export function stopCommands() {
  commands.abort();
}

/**
 * @typedef {object} RunOptions
 * @property {string} [cwd] by default the project's folder
 * @property {NodeJS.ProcessEnv} [env] added to this process's environment
 * @property {number} [timeout] in milliseconds
 * @property {"all" | "errors" | "nothing"} [show] which of its streams to show as it runs; the rest is kept
 * @property {boolean} [background] shows nothing, and gives way to other work
 */

/**
 * Runs a command, and returns what it printed on standard output if that was not shown.
 * If it fails, the error holds the messages that were not shown.
 * @param {string} command
 * @param {string[]} args
 * @param {RunOptions} [options]
 * @returns {Promise<string>}
 */
export function run(command, args, { cwd = root, env, timeout, background, show = "all" } = {}) {
  const shown = background ? "nothing" : show;
  const child = spawn(command, args, {
    cwd,
    timeout,
    signal: commands.signal,
    env: { ...process.env, ...env },
    stdio: shown === "all" ? "inherit" : ["ignore", "pipe", shown === "errors" ? "inherit" : "pipe"],
  });
  if (background && child.pid) lowerPriority(child.pid);
  let [printed, messages] = ["", ""];
  child.stdout?.setEncoding("utf8").on("data", (text) => {
    printed += text;
    if (shown === "nothing") messages += text;
  });
  child.stderr?.setEncoding("utf8").on("data", (text) => {
    messages += text;
  });
  const failure = (detail = "") => new Stop(`"${[command, ...args].join(" ")}" failed${detail}`.trimEnd());
  return new Promise((resolve, reject) => {
    child.on("error", (error) => reject(failure(`: ${error.message}`)));
    child.on("close", (status) => (status === 0 ? resolve(printed) : reject(failure(messages && `:\n${messages}`))));
  });
}

/** @param {number} pid */
function lowerPriority(pid) {
  try {
    setPriority(pid, constants.priority.PRIORITY_BELOW_NORMAL);
  } catch {
    // It has ended already, or the system forbids it. The work is done either way.
  }
}

/**
 * Runs a script of an npm package, which needs no shell on any system.
 * @param {string} script its path under node_modules
 * @param {string[]} args
 */
export function runPackage(script, args) {
  return run(process.execPath, [join(root, "node_modules", script), ...args]);
}

/**
 * The command that runs npm with these arguments. On Windows `npm` is a batch file, which only a shell can start.
 * @param {string[]} args
 * @param {{platform: string, env: NodeJS.ProcessEnv}} system
 * @returns {[string, string[]]}
 */
export function npmCommand(args, { platform, env } = process) {
  // Other package managers set this variable too, to themselves.
  if (env.npm_execpath?.endsWith("npm-cli.js")) return [process.execPath, [env.npm_execpath, ...args]];
  return platform === "win32" ? [env.ComSpec ?? "cmd.exe", ["/d", "/c", "npm", ...args]] : ["npm", args];
}

/**
 * What a short command prints, or undefined if it fails.
 * @param {string} command
 * @param {string[]} args
 * @returns {string | undefined}
 */
export function output(command, args) {
  const result = spawnSync(command, args, { cwd: root, encoding: "utf8" });
  return result.status === 0 ? result.stdout.trim() : undefined;
}

/**
 * Says what is about to happen, does it, and says how long it took. Stages may overlap, so both lines name it.
 * @template T
 * @param {string} title
 * @param {() => T | Promise<T>} work
 * @returns {Promise<T>}
 */
export async function stage(title, work) {
  console.error(`▶ ${title}`);
  const started = performance.now();
  const result = await work();
  console.error(`✓ ${title.replace(/ \(.*\)$/, "")}: ${((performance.now() - started) / 1000).toFixed(1)} s`);
  return result;
}

/**
 * Marks work that is awaited later, so that a failure is reported then and does not crash the process now.
 * @template T
 * @param {Promise<T>} work
 * @returns {Promise<T>}
 */
export function awaitedLater(work) {
  work.catch(() => {});
  return work;
}
