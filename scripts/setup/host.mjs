// What the set-up knows of the machine. It asks only a `Host`, so that tests can stand in for other systems.
import { accessSync, constants, readFileSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { posix, win32 } from "node:path";
import { output, run } from "../shell.mjs";

/**
 * @typedef {"debian" | "ubuntu" | "fedora" | "macos" | "windows" | "other"} System
 * @typedef {object} Host
 * @property {System} system
 * @property {boolean} isRoot
 * @property {string} home
 * @property {NodeJS.ProcessEnv} env
 * @property {(path: string) => boolean} exists
 * @property {(path: string) => boolean} isProgram
 * @property {typeof output} output
 * @property {typeof run} run
 */

/**
 * @param {string} platform
 * @param {string} release the text of /etc/os-release
 * @returns {System}
 */
export function systemOf(platform, release) {
  if (platform === "darwin") return "macos";
  if (platform === "win32") return "windows";
  const names = [...release.matchAll(/^ID(?:_LIKE)?=["']?([^"'\n]*)/gm)].flatMap((line) => line[1]?.split(" "));
  // Ubuntu and its relatives also call themselves like Debian, but their packages differ.
  return /** @type {const} */ (["ubuntu", "debian", "fedora"]).find((name) => names.includes(name)) ?? "other";
}

/**
 * @template T
 * @param {() => T} ask
 * @param {T} otherwise
 */
function orElse(ask, otherwise) {
  try {
    return ask();
  } catch {
    return otherwise;
  }
}

/** @type {Host} */
export const thisHost = {
  system: systemOf(
    process.platform,
    orElse(() => readFileSync("/etc/os-release", "utf8"), ""),
  ),
  isRoot: process.getuid?.() === 0,
  home: homedir(),
  env: process.env,
  exists: (path) => orElse(() => Boolean(statSync(path)), false),
  isProgram: (path) =>
    orElse(() => {
      accessSync(path, constants.X_OK);
      return statSync(path).isFile();
    }, false),
  output,
  run,
};

/** @param {Host} host */
export function pathsOf(host) {
  return host.system === "windows" ? win32 : posix;
}

/**
 * The first of these programs that is on PATH.
 * @param {Host} host
 * @param {string[]} names
 * @returns {string | undefined}
 */
export function which(host, ...names) {
  const { delimiter, join } = pathsOf(host);
  const folders = (host.env.PATH ?? "").split(delimiter).filter(Boolean);
  const files = names.map((name) => (host.system === "windows" ? `${name}.exe` : name));
  return files.flatMap((file) => folders.map((folder) => join(folder.replaceAll('"', ""), file))).find(host.isProgram);
}

/**
 * @param {Host} host
 * @param {string} folder
 */
export function putFirstOnPath(host, folder) {
  host.env.PATH = `${folder}${pathsOf(host).delimiter}${host.env.PATH}`;
}

/**
 * Where this system keeps a user's caches. The path is absolute, since commands run in several folders.
 * @param {Host} host
 */
export function cacheFolder(host) {
  const { env, home, system } = host;
  const { join, resolve } = pathsOf(host);
  if (env.NESTLAB_CACHE) return resolve(env.NESTLAB_CACHE);
  if (env.XDG_CACHE_HOME) return resolve(env.XDG_CACHE_HOME, "nestlab");
  if (system === "windows") return join(env.LOCALAPPDATA ?? join(home, "AppData/Local"), "nestlab");
  return join(home, system === "macos" ? "Library/Caches" : ".cache", "nestlab");
}
