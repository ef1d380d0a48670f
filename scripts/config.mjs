import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "smol-toml";
import { cacheFolder, thisHost } from "./setup/host.mjs";
import { root } from "./shell.mjs";

/**
 * @typedef {object} Config
 * @property {string} rust
 * @property {Record<"wasm-pack" | "geckodriver", string>} tools
 * @property {Record<string, string>} python
 * @property {{triple: string, "out-dir": string, "wasm-opt": string[]}} build
 * @property {Record<string, {rustc: string, "rustc-flags"?: string[], "wasm-opt": string}>} modules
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
export const cache = cacheFolder(thisHost);
