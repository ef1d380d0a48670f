import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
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
  return join(root, "examples", `${name}.json`);
}

/** The library's documented example in this language. */
export function exampleInDocs(language) {
  return readFileSync(join(root, "docs/library.md"), "utf8").split(`\`\`\`${language}\n`)[1].split("```")[0];
}

export function drawingPath(name) {
  return join(root, "tests/fixtures/drawings", name);
}

/** The JSON that a script of tests/independent prints. */
export function independently(script, ...args) {
  const { status, stdout, stderr } = spawnSync("python", [join(root, "tests/independent", script), ...args], {
    encoding: "utf8",
  });
  assert.equal(status, 0, stderr);
  return JSON.parse(stdout);
}

/** A drawing whose user unit is a millimetre. */
export function svgOf(body) {
  const inkscape = 'xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape"';
  return `<svg xmlns="http://www.w3.org/2000/svg" ${inkscape} width="900mm" height="900mm" viewBox="0 0 900 900" fill="none" stroke="#000">${body}</svg>`;
}

export function assertNear(found, expected, tolerance, label = "") {
  const [ours, theirs] = [[found].flat(), [expected].flat()];
  const isNear =
    ours.length === theirs.length && ours.every((value, index) => Math.abs(value - theirs[index]) <= tolerance);
  assert.ok(isNear, `${label} ${found} is not within ${tolerance} of ${expected}`);
}

export function printed(...args) {
  const { status, stdout, stderr } = nestlab(...args);
  assert.equal(status, 0, stderr);
  return JSON.parse(stdout);
}

export function assertRefused(args, message) {
  const { status, stdout, stderr } = nestlab(...args);
  assert.match(stderr, message);
  assert.deepEqual([status, stdout, stderr.trim().split("\n").length], [2, "", 1]);
}

export function nestlab(...args) {
  return spawnSync(process.execPath, [CLI, ...args], { encoding: "utf8", maxBuffer: 1 << 28 });
}

export async function startServer(command = CLI) {
  const server = spawn(process.execPath, [command, "serve", "--port", "0"]);
  const [line] = await once(server.stdout, "data");
  return { url: String(line).match(/http\S+/)[0], stderr: server.stderr, stop: () => server.kill() };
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
