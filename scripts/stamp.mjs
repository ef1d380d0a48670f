// Skips work whose inputs have not changed, so that a warm start takes seconds.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { exclusively } from "./lock.mjs";
import { root } from "./shell.mjs";

/**
 * @param {string} path relative to the project
 * @returns {string[]}
 */
function filesUnder(path) {
  if (!statSync(resolve(root, path)).isDirectory()) return [path];
  return readdirSync(resolve(root, path))
    .sort()
    .flatMap((name) => filesUnder(join(path, name)));
}

/**
 * @param {string[]} inputs files and folders
 * @param {unknown} [settings] whatever else decides the result
 */
export function digestOf(inputs, settings) {
  const hash = createHash("sha256").update(JSON.stringify(settings) ?? "");
  for (const file of inputs.flatMap(filesUnder)) hash.update(file).update(readFileSync(resolve(root, file)));
  return hash.digest("hex");
}

/**
 * Does `work` unless `folder` was last made from these very inputs and settings.
 * @param {string} folder relative to the project, or absolute
 * @param {string[]} inputs files and folders
 * @param {() => Promise<unknown>} work
 * @param {unknown} [settings]
 */
export async function whenStale(folder, inputs, work, settings) {
  const digest = digestOf(inputs, settings);
  const stamp = resolve(root, folder, ".stamp");
  const isFresh = () => existsSync(stamp) && readFileSync(stamp, "utf8") === digest;
  if (isFresh()) return;
  await exclusively(resolve(root, folder), async () => {
    if (isFresh()) return;
    rmSync(stamp, { force: true });
    await work();
    writeFileSync(stamp, digest);
  });
}
