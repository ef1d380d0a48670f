import { readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { parse } from "smol-toml";
import { root } from "./shell.mjs";

/**
 * @typedef {"wasm-pack" | "wasm-bindgen-cli" | "geckodriver"} CargoTool
 * @typedef {object} Config
 * @property {Record<CargoTool, string>} tools
 * @property {Record<string, string>} python
 * @property {{triple: string, target: string, "out-dir": string, optimise: Record<"engine" | "files", string>, "wasm-opt": string[]}} build
 * @property {{browsers: string[]}} test
 */

/**
 * @param {string} name
 * @returns {unknown}
 */
export function readToml(name) {
  return parse(readFileSync(join(root, name), "utf8"));
}

export const config = /** @type {Config} */ (readToml("wasm-pack.toml"));

/** Tools are kept for the user, not for the clone, so a second clone starts warm. */
export const cache =
  process.env.NESTLAB_CACHE ?? join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "nestlab");
