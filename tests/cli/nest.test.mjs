import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { CLI } from "../../scripts/build.mjs";
import { checkLayout, reference } from "../../scripts/reference.mjs";
import { assertRefused, BOW_TIE, box, examplePath, jobOf, needsReference, nestlab, scratchFile } from "../support.mjs";

const blazewicz = examplePath("blazewicz");

function nest(...args) {
  const { status, stdout, stderr } = nestlab("nest", ...args);
  assert.equal(status, 0, stderr);
  return { stdout, stderr, file: JSON.parse(stdout) };
}

test("a seed and a count of evaluations give the same file every time", () => {
  const run = (seed) => nest(blazewicz, "--evaluations", "50000", "--seed", seed).stdout;
  assert.equal(run("3"), run("3"));
  assert.notEqual(run("3"), run("4"));
});

test("a seed that was not given is shown, and repeats the run", () => {
  const first = nest(blazewicz, "--evaluations", "20000");
  assert.equal(
    nest(blazewicz, "--evaluations", "20000", "--seed", first.stderr.match(/seed (\d+)/)[1]).stdout,
    first.stdout,
  );
});

test("--strip and --rotations replace the file's", () => {
  const { file } = nest(blazewicz, "--algorithm", "bottom-left", "--strip", "20", "--rotations", "90");
  assert.equal(file.strip_height, 20);
  assert.deepEqual(new Set(file.solution.layout.placed_items.map((p) => p.transformation.rotation)), new Set([90]));
});

test("a solution file is improved on, never made worse", () => {
  const length = (file, evaluations) =>
    nest(file, "--evaluations", evaluations, "--seed", "2").file.solution.strip_width;
  const first = nest(blazewicz, "--evaluations", "30000", "--seed", "1");
  const [solved, stored] = [scratchFile("solved.json", first.stdout), first.file.solution.strip_width];
  assert.ok(length(blazewicz, "1") > stored, "only the file can give so short a layout so soon");
  assert.equal(length(solved, "1"), stored);
  assert.ok(length(solved, "600000") < 0.995 * stored);
});

test("of several files, the first gives the stock and gaps, and what is dropped is said", () => {
  const file = (name, width, spacing) =>
    scratchFile(`${name}.json`, { ...jobOf(width, { [name]: box(1, 1) }), name, nestlab_format: 2, spacing });
  const merged = nest(file("a", 4, undefined), file("b", 5, 0.5), file("c", 4, 0.25), "--algorithm", "bottom-left");
  const { name, strip_height, spacing, items } = merged.file;
  assert.deepEqual([name, strip_height, spacing], ["a + b + c", 4, 0.5]);
  assert.deepEqual(
    items.map((item) => `${item.id} ${item.name}`),
    ["0 a", "1 b", "2 c"],
  );
  assert.match(merged.stderr, /strip widths: 4 is kept, 5 is not.*spacings: 0.5 is kept, 0.25 is not/s);
});

test("a stored solution that overlaps is dropped, with a warning", () => {
  const { file } = nest(blazewicz, "--algorithm", "bottom-left");
  for (const { transformation } of file.solution.layout.placed_items) transformation.translation = [7, 7];
  const again = nest(scratchFile("heap.json", file), "--algorithm", "bottom-left");
  assert.match(again.stderr, /warning: .*heap.json: its solution is ignored: .* overlap/);
  assert.equal(again.file.solution.strip_width, file.solution.strip_width);
});

test("an SVG has a path for each piece", () => {
  const out = scratchFile("layout.svg");
  assert.equal(nestlab("nest", blazewicz, "--time", "0.1", "--out", out).status, 0);
  assert.equal(readFileSync(out, "utf8").match(/<path /g).length, 28);
});

test("bad input exits 2 with one message, and leaves the output as it was", () => {
  const out = scratchFile("kept.json", "precious");
  const refuse = (args, message) => assertRefused(["nest", "--out", out, ...args], message);
  refuse(
    [scratchFile("bow.json", jobOf(9, { tie: BOW_TIE }))],
    /bow\.json: part "tie": the outline crosses itself at \(2, 2\)/,
  );
  refuse(
    [scratchFile("wide.json", jobOf(9, { door: box(1, 10) }))],
    /wide\.json: part "door": it fits in no orientation/,
  );
  refuse([scratchFile("cut.json", '{"items": [')], /cut\.json: malformed JSON/);
  refuse([scratchFile("absent.json")], /absent\.json: no such file/);
  refuse(["tests/fixtures/two-parts.txt"], /two-parts\.txt: it gives no strip width; add --strip/);
  refuse([], /no file/);
  refuse([blazewicz, "--time", "soon"], /--time must be a number above 0/);
  refuse([blazewicz, "--time", "1", "--evaluations", "5"], /not both/);
  refuse([blazewicz, "--seed", "1.5"], /--seed must be a whole number/);
  refuse([blazewicz, "--rotations", "0,,180"], /--rotations must be/);
  refuse([blazewicz, "--set", "samples=0"], /samples must be a whole number from 1 to 10000/);
  refuse([blazewicz, "--algorithm", "best"], /choose from separate, bottom-left/);
  refuse([blazewicz, "--spacing", "wide"], /--spacing must be a number, 0 or more/);
  refuse([blazewicz, "--spacing", "1", "--algorithm", "tabu"], /tabu .*spacing/);
  refuse([blazewicz, "--sheet", "30"], /--sheet must be a size such as/);
  refuse([blazewicz, "--sheet", "30x30", "--strip", "30"], /not both/);
  refuse([blazewicz, "--colour"], /--colour/);
  assertRefused(["nest", blazewicz, "--out", scratchFile("nowhere/x.json")], /x\.json: cannot be written/);
  assertRefused(["nest", blazewicz, "--out", scratchFile("x.png")], /must end in/);
  assertRefused(["cut"], /there is no command "cut"/);
  assert.equal(readFileSync(out, "utf8"), "precious");
});

test("Ctrl-C writes the best layout so far", async () => {
  // The warning about its solution comes once the search is about to start.
  const { file } = nest(blazewicz, "--algorithm", "bottom-left");
  file.solution.layout.placed_items.pop();
  const out = scratchFile("interrupted.json");
  const command = spawn(process.execPath, [
    CLI,
    "nest",
    scratchFile("short.json", file),
    "--time",
    "9999",
    "--out",
    out,
  ]);
  await once(command.stderr, "data");
  await setTimeout(300);
  command.kill("SIGINT");
  assert.deepEqual(await once(command, "exit"), [0, null]);
  assert.equal(JSON.parse(readFileSync(out)).solution.layout.placed_items.length, 28);
});

test("the independent checker passes every example and benchmark", needsReference, () => {
  const folders = ["papers", "strip", "esicup"].map((name) => join(reference, "data", name));
  const files = folders.flatMap((folder) => readdirSync(folder).map((name) => join(folder, name)));
  for (const file of files) {
    const width = file.endsWith(".txt") ? ["--strip", "15"] : [];
    const { stdout } = nest(file, "--time", "0.4", "--workers", "2", "--seed", "1", ...width);
    assert.ok(checkLayout(scratchFile("checked.json", stdout)) > 30, file);
  }
});

test("the independent checker agrees on holes, mirrors and free turns", needsReference, () => {
  const job = JSON.parse(readFileSync("tests/fixtures/solved-v1.json"));
  job.items[1].demand = 9;
  const { stdout, file } = nest(
    scratchFile("mirrors.json", { ...job, solution: undefined }),
    "--evaluations",
    "99000",
    "--seed",
    "1",
  );
  assert.ok(file.solution.layout.placed_items.some(({ transformation }) => transformation.mirrored));
  assert.ok(checkLayout(scratchFile("checked.json", stdout)) > 80);
});
