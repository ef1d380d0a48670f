import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { CLI } from "../scripts/build.mjs";
import { hasReference } from "../scripts/reference.mjs";
import { root } from "../scripts/shell.mjs";

export const needsReference = { skip: !hasReference && "there is no reference folder" };

const scratch = mkdtempSync(join(tmpdir(), "nestlab-test-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));

/** A path in a folder that goes when the tests end. Objects are written as JSON. */
export function scratchFile(name, content) {
  const path = join(scratch, name);
  const isRaw = typeof content === "string" || content instanceof Uint8Array;
  if (content !== undefined) writeFileSync(path, isRaw ? content : JSON.stringify(content));
  return path;
}

export function examplePath(name) {
  return join(root, "www/examples", `${name}.json`);
}

export function nestlab(...args) {
  return spawnSync(process.execPath, [CLI, ...args], { encoding: "utf8", maxBuffer: 1 << 28 });
}

export async function startServer() {
  const server = spawn(process.execPath, [CLI, "serve", "--port", "0"]);
  const [line] = await once(server.stdout, "data");
  return { url: String(line).match(/http\S+/)[0], stop: () => server.kill() };
}

/** A jagua-rs job whose items are given as name and outline. */
export function jobOf(width, parts) {
  const item = ([name, data], id) => ({
    id,
    name,
    demand: 2,
    allowed_orientations: [0],
    shape: { type: "simple_polygon", data },
  });
  return { name: "test", strip_height: width, items: Object.entries(parts).map(item) };
}

export function box(length, width) {
  return [
    [0, 0],
    [length, 0],
    [length, width],
    [0, width],
  ];
}

export const BOW_TIE = [
  [0, 0],
  [4, 4],
  [4, 0],
  [0, 4],
];
