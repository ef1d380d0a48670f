import assert from "node:assert/strict";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { setImmediate } from "node:timers/promises";
import { config } from "../../scripts/config.mjs";
import { isOlder } from "../../scripts/setup/rust.mjs";
import { root, run } from "../../scripts/shell.mjs";
import { whenStale } from "../../scripts/stamp.mjs";
import { scratchFile } from "../support.mjs";

function emptyFolder(name) {
  mkdirSync(scratchFile(name));
  return scratchFile(name);
}

test("work is done again when an input or a setting changes, or when it failed, and not otherwise", async () => {
  const [folder, input] = [emptyFolder("made"), scratchFile("input", "one")];
  const isDone = async (settings) => {
    let wasDone = false;
    await whenStale(folder, [input], async () => (wasDone = true), settings);
    return wasDone;
  };
  assert.deepEqual([await isDone("quick"), await isDone("quick"), await isDone("real")], [true, false, true]);
  writeFileSync(input, "two");
  assert.deepEqual([await isDone("real"), await isDone("real")], [true, false]);
  await assert.rejects(whenStale(folder, [input], () => Promise.reject(new Error("failed")), "quick"));
  assert.ok(await isDone("real"));
});

test("two runs at once do the work once", async () => {
  const folder = emptyFolder("shared");
  let count = 0;
  await Promise.all([1, 2].map(() => whenStale(folder, [], () => setImmediate().then(() => count++))));
  assert.equal(count, 1);
});

test("a run that died at its work does not hold up the next", async () => {
  const folder = emptyFolder("abandoned");
  const stamp = new URL("../../scripts/stamp.mjs", import.meta.url);
  const dying = `import { whenStale } from "${stamp}"; await whenStale(process.argv[1], [], () => process.exit(1));`;
  await assert.rejects(run(process.execPath, ["--input-type=module", "--eval", dying, folder]));
  let wasDone = false;
  await whenStale(folder, [], async () => (wasDone = true));
  assert.ok(wasDone);
});

test("a command that fails in the background gives its messages", async () => {
  const failing = 'console.error("the", "cause"); process.exit(3)';
  await assert.rejects(run(process.execPath, ["--eval", failing], { background: true }), /the cause/);
});

test("the README's Rust is new enough for every crate in the lock file", async () => {
  assert.ok(readFileSync(join(root, "README.md"), "utf8").includes(`Rust ${config.rust} or later`));
  const metadata = await run("cargo", ["metadata", "--locked", "--format-version", "1"], { show: "errors" });
  const declaring = JSON.parse(metadata).packages.filter((crate) => crate.rust_version);
  assert.ok(declaring.length > 10);
  const tooNew = declaring.filter((crate) => isOlder(`${config.rust}.0`, crate.rust_version));
  assert.deepEqual(
    tooNew.map((crate) => crate.name),
    [],
  );
});
