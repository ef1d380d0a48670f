// `npm start` and `npm test` may run at once, in one clone or in two that share the tools.
import { createHash } from "node:crypto";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";

/** @param {unknown} error */
function codeOf(error) {
  return /** @type {NodeJS.ErrnoException} */ (error).code;
}

/** @param {string} lock */
function isAbandoned(lock) {
  try {
    // Signal 0 only asks whether the process exists. A file that is still empty is being written.
    process.kill(Number(readFileSync(lock, "utf8")) || process.pid, 0);
    return false;
  } catch (error) {
    return codeOf(error) === "ESRCH";
  }
}

/** @param {string} lock */
function take(lock) {
  if (isAbandoned(lock)) rmSync(lock, { force: true });
  try {
    writeFileSync(lock, String(process.pid), { flag: "wx" });
    return true;
  } catch (error) {
    if (codeOf(error) === "EEXIST") return false;
    throw error;
  }
}

/**
 * Does `work` once no other run of these scripts is making `folder`.
 * @param {string} folder an absolute path
 * @param {() => Promise<void>} work
 */
export async function exclusively(folder, work) {
  const lock = join(tmpdir(), `nestlab-${createHash("sha256").update(folder).digest("hex").slice(0, 16)}.lock`);
  if (!take(lock)) {
    console.error(`Waiting for another run to finish ${folder}. If there is none, delete ${lock}.`);
    while (!take(lock)) await setTimeout(200);
  }
  try {
    await work();
  } finally {
    rmSync(lock, { force: true });
  }
}
