// Programs written against version 0.1.0's command line and library. Add to them, but never change them.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { createOrbit, readJob } from "nestlab";
import { root } from "../../scripts/shell.mjs";
import { assertNear, box, examplePath, nestlab, printed, scratchFile, svgOf } from "../support.mjs";

const TABLES =
  "3.1 cache re-evaluation 5.1 5.2 5.3 5.4 5.5 5.6 5.7 ants-1 ants-2 6.1 6.3 6.4 8.2 8.3 8.4 8.5 8.8 8.9 8.10a 8.10b 8.11 8.12 8.13 cooling";
const LIST = "Name,Length,Width,Qty\ntile,3,2,5";
const list = scratchFile("tiles.csv", LIST);
const text = (path) => readFileSync(path, "utf8");
const words = (line) => line.split(" ");

function succeeds(...args) {
  const result = nestlab(...args);
  assert.equal(result.status, 0, result.stderr);
  return result;
}

/** Later versions may add fields. */
function assertHas(object, keys) {
  assert.deepEqual(
    words(keys).filter((key) => object[key] === undefined),
    [],
  );
}

test("nest on a roll takes its flags, and prints sparrow's JSON and its figures", () => {
  const reading = "--unit cm --gap 0.2 --strip 22 --spacing 2 --margin 1 --rotations 0";
  const search = "--algorithm bottom-left --set order=given --time 5 --seed 3 --workers 1";
  const { stdout, stderr } = succeeds("nest", list, ...words(`${reading} ${search}`));
  const { items, solution, ...job } = JSON.parse(stdout);
  assert.deepEqual([job.name, job.unit, job.strip_height, job.spacing, job.margin], ["tiles", "mm", 22, 2, 1]);
  assertHas(items[0], "id name demand allowed_orientations shape");
  assertHas(solution, "density run_time_sec");
  assertHas(solution.layout.placed_items[0].transformation, "rotation translation");
  assertNear(solution.strip_width, 5 * 30 + 4 * 2 + 2 * 1, 1e-3);
  assert.match(stderr, /^density [\d.]+%, length [\d.]+, seed 3\n\d+ evaluations in [\d.]+ s on 1 worker$/m);
});

test("nest on sheets writes JSON, SVG, DXF and a summary", () => {
  const remnant = scratchFile("remnant.svg", svgOf('<rect width="4" height="3"/>'));
  const flags = [list, "--stock", remnant, ...words("--unit mm --sheet 6x4:1 --evaluations 50000 --seed 1")];
  const [json, summary] = [scratchFile("out.json"), scratchFile("summary.csv")];
  succeeds("nest", ...flags, "--out", json, "--summary", summary);
  const { bins, solution } = JSON.parse(text(json));
  assertHas(bins[0], "id stock cost shape zones");
  assert.deepEqual(solution.layouts.map((layout) => layout.placed_items.length).sort(), [1, 4]);
  assert.match(text(summary), /"Sheet","Length \(mm\)","Width \(mm\)","Pieces","Used \(%\)","Offcut length \(mm\)"/);
  for (const [format, mark] of Object.entries({ svg: /<svg/, dxf: /ENTITIES/ })) {
    succeeds("nest", ...flags, "--out", scratchFile(`cut.${format}`), "--split", "--outline");
    for (const sheet of [1, 2]) assert.match(text(scratchFile(`cut-${sheet}.${format}`)), mark);
    assert.ok(!existsSync(scratchFile(`cut-3.${format}`)));
  }
});

test("the exit code is 1 if pieces are left out, and 2 for bad input", () => {
  const status = (flags) => nestlab("nest", list, ...words(`--evaluations 9000 ${flags}`)).status;
  assert.deepEqual(["--sheet 6x4", "--sheet 6x4:1", "--sheet 6"].map(status), [0, 1, 2]);
});

test("compare, reproduce, parts, nfp, help and the version answer as they did", () => {
  const flags = "--algorithms tabu:move=collect --set cost=height --sweep list=0,9 --runs 2 --seed 4 --workers 1";
  const csv = succeeds("compare", examplePath("kendall1"), ...words(`${flags} --evaluations 20`)).stdout;
  assert.match(csv, /^contestant,algorithm,seed,length,density,cost,evaluations,seconds/);
  assert.match(csv, /^tabu:move=collect:cost=height:list=9,tabu,5,\d/m);

  const listed = succeeds("reproduce", "--runs", "1", "--workers", "1").stdout;
  for (const id of words(TABLES)) assert.ok(listed.includes(`| ${id} `), id);

  const { parts, warnings } = printed("parts", list, "--unit", "cm", "--gap", "1");
  const { name, quantity, area, holes } = parts[0];
  assert.deepEqual([name, quantity, area, holes, Array.isArray(warnings)], ["tile", 5, 600, 0, true]);

  const pairs = scratchFile("pairs.json", [{ name: "boxes", fixed: [box(4, 3)], orbiting: [box(2, 1)] }]);
  const [{ loops, segments, points }] = printed("nfp", pairs, "--method", "orbit");
  assert.deepEqual([loops.flat(2), segments, points], [[-2, -1, 4, -1, 4, 3, -2, 3], [], []]);

  for (const help of ["help", "--help", "-h"])
    assert.match(succeeds(help).stdout, /nestlab serve \[--port N\] \[--open\]/);
  assert.match(succeeds("--version").stdout, /^\d+\.\d+\.\d+/);
});

test("every algorithm still takes every setting, over its whole range", async () => {
  const job = await readJob([{ name: "kendall1.json", content: text(examplePath("kendall1")) }]);
  const released = Object.entries(JSON.parse(text("tests/fixtures/released/settings-0.1.0.json")));
  assert.equal(released.length, 14);
  for (const [algorithm, settings] of released) {
    for (const [key, values] of Object.entries(settings)) {
      for (const value of values) job.createSolver({ algorithm, settings: { [key]: value } }).free();
    }
    const solver = job.createSolver({ algorithm, seed: 1, evaluations: 1 });
    while (solver.step(1000));
    assert.equal(solver.best().pieces.length, 13, algorithm);
  }
});

test("the library's objects have their members", async () => {
  const options = { unit: "cm", sheets: [{ length: 64, width: 44, count: 2 }], spacing: 1, margin: 1, rotations: [0] };
  const job = await readJob([{ name: "tiles.csv", content: new TextEncoder().encode(LIST) }], options);
  assert.deepEqual([job.parts[0].name, job.parts[0].quantity, job.parts[0].outline[0].length], ["tile", 5, 4]);
  assert.ok(Array.isArray(job.warnings));
  const solver = job.createSolver({ algorithm: "separate", settings: { samples: 20 }, seed: 2, evaluations: 9000 });
  while (solver.step());
  assert.equal(solver.seed, 2);
  assertHas(solver.snapshot(), "activity pieces overlaps");
  const best = solver.best();
  assertHas(best, "pieces density length leftOut");
  assertHas(best.pieces[0], "part x y degrees mirrored sheet");
  assertHas(best.pieces[0].sheet, "kind copy");
  assertNear(job.verify(best.pieces).density, (5 * 600) / (2 * 64 * 44), 1e-9);
  assert.equal(JSON.parse(job.export(best.pieces, "json")).solution.layouts.length, 2);
  assert.match(job.export(best.pieces, "svg", { sheet: 1, outline: true }), /<svg/);
  assert.match(job.export(best.pieces, "dxf"), /ENTITIES/);
  for (const object of [solver, job]) object.free();

  const triangle = [[0, 1, 2].map((x) => ({ x, y: x % 2 }))];
  const orbit = await createOrbit(triangle, triangle);
  assertHas(orbit.step(), "action from to");
  assertHas(orbit.finish(), "loops segments points");
  orbit.free();
});

test("the library needs only its own folder and the two wasm files that it named", async () => {
  for (const path of ["lib", "engine.wasm", "files.wasm"])
    cpSync(join(root, "dist", path), scratchFile(`hosted/${path}`), { recursive: true });
  scratchFile("hosted/package.json", { type: "module" });
  const hosted = await import(pathToFileURL(scratchFile("hosted/lib/index.js")));
  const job = await hosted.readJob([{ name: "tiles.csv", content: LIST }], { strip: 2 });
  const solver = job.createSolver({ algorithm: "tabu", evaluations: 5 });
  while (solver.step(100));
  assert.match(job.export(solver.best().pieces, "svg"), /<svg/);
});

test("the library's types can stand in for the released ones", () => {
  const released = text("tests/fixtures/released/api-0.1.0.d.ts");
  scratchFile("released.d.ts", released);
  scratchFile("now.d.ts", text("dist/lib/index.d.ts"));
  const names = [...released.matchAll(/^export (?:interface|type) (\w+)/gm)].map(([, name]) => name);
  const program = scratchFile(
    "program.ts",
    `import * as now from "./now"; import type * as released from "./released";
     export type { ${names} } from "./now";
     export const kept: typeof released = now;
     export const given: [now.JobOptions, now.SolverOptions, now.ExportOptions, now.Piece, now.InputFile] =
       [] as unknown as [released.JobOptions, released.SolverOptions, released.ExportOptions, released.Piece, released.InputFile];`,
  );
  const tsc = [join(root, "node_modules/typescript/bin/tsc"), "--noEmit", "--strict", "--module", "preserve", program];
  const { status, stdout } = spawnSync(process.execPath, tsc, { cwd: scratchFile(""), encoding: "utf8" });
  assert.equal(status, 0, stdout);
});
