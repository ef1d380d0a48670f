import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import * as library from "nestlab";
import { box, examplePath, printed } from "../support.mjs";

const { createOrbit, readJob } = library;
const list = { name: "list.csv", content: "Name,Length mm,Width mm,Qty\ntile,30,20,5" };
const polygon = (ring) => [ring.map(([x, y]) => ({ x, y }))];

function solve(job, options) {
  const solver = job.createSolver(options);
  while (solver.step(10_000));
  return solver;
}

test("its surface is two functions, and its types have no any", () => {
  assert.deepEqual(Object.keys(library), ["createOrbit", "readJob"]);
  assert.doesNotMatch(readFileSync("dist/lib/index.d.ts", "utf8").replace(/\/\*.*?\*\/|\/\/.*/g, ""), /\bany\b/);
});

test("it gives the very file that the command line does", async () => {
  const job = await readJob([{ name: "blazewicz.json", content: readFileSync(examplePath("blazewicz")) }]);
  const solver = solve(job, { seed: 4, evaluations: 50_000 });
  assert.equal(solver.snapshot().pieces.length, 28);
  const expected = printed("nest", examplePath("blazewicz"), "--seed", "4", "--evaluations", "50000");
  assert.deepEqual(JSON.parse(job.export(solver.best().pieces, "json")), expected);
});

test("only a layout that passes is exported", async () => {
  const job = await readJob([list], { sheets: [{ length: 62, width: 42 }], spacing: 2 });
  const { pieces } = solve(job, { seed: 1, evaluations: 200_000 }).best();
  assert.deepEqual(
    [0, 1].map((sheet) => job.export(pieces, "svg", { sheet }).match(/<path/g).length),
    [4, 1],
  );
  assert.throws(() => job.export(pieces, "dxf", { sheet: 2 }), /there is no sheet 2/);
  assert.throws(() => job.export(pieces.with(1, pieces[0]), "dxf"), /overlap/);
  assert.throws(() => job.verify([{ ...pieces[0], x: 70 }]), /leaves the usable stock/);
});

test("an orbit steps round, and ends as the NFP", async () => {
  const orbit = await createOrbit(polygon(box(4, 3)), polygon(box(2, 1)));
  assert.equal(orbit.step().action, "start");
  const corners = orbit.finish().loops[0].map(({ x, y }) => [x, y]);
  assert.deepEqual(corners, [
    [-2, -1],
    [4, -1],
    [4, 3],
    [-2, 3],
  ]);
  assert.throws(() => orbit.step(), /this orbit has been freed/);
});

test("faults are Errors that name the cause, and leave it usable", async () => {
  const isError = (pattern) => (error) => error instanceof Error && pattern.test(error.message);
  await assert.rejects(readJob([list]), isError(/no stock/));
  await assert.rejects(readJob([{ name: "cut.svg", content: "<svg>" }]), isError(/cut.svg: malformed XML/));
  await assert.rejects(readJob([list], { strip: Number.NaN }), isError(/strip must be a finite number/));
  await assert.rejects(createOrbit([[]], polygon(box(1, 1))), isError(/empty/));
  const job = await readJob([list], { strip: 50 });
  assert.throws(() => job.createSolver({ algorithm: "best" }), isError(/there is no algorithm/));
  assert.throws(() => job.createSolver({ seed: "one" }), isError(/one/));
  const solver = job.createSolver();
  for (const object of [solver, solver, job]) object.free();
  assert.throws(() => solver.step(), isError(/this solver has been freed/));
  assert.throws(() => job.createSolver(), isError(/this job has been freed/));
});
