import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { readJob } from "../../dist/lib/index.js";
import { checkLayout } from "../../scripts/reference.mjs";
import { assertRefused, needsReference, nestlab, printed, scratchFile } from "../support.mjs";

const KITCHEN =
  "Name,Length (mm),Width (mm),Quantity\nside,720,560,6\nshelf,564,540,7\ndoor,715,297,6\nrail,564,100,9\n";
const SEARCH = ["--evaluations", "100000", "--seed", "1"];
const list = scratchFile("kitchen.csv", KITCHEN);

test("the independent checker can saw a plan on sheets and on a roll, with its kerf and trim", needsReference, () => {
  for (const stock of [
    ["--sheet", "2440x1220"],
    ["--strip", "1220"],
  ]) {
    const gaps = ["--spacing", "3.2", "--margin", "10"];
    const solved = printed("nest", list, ...stock, ...gaps, "--guillotine", ...SEARCH);
    assert.ok(checkLayout(scratchFile("sawn.json", solved), "--guillotine", ...gaps) > 60);
  }
});

test("the result lists the cuts in order, and a limit on stages is kept with the job", () => {
  const two = scratchFile("two.csv", "Name,Length,Width,Quantity\nslat,40,30,2\n");
  const flags = ["--sheet", "100x30", "--rotations", "0", "--spacing", "2", "--guillotine", "--stages", "2"];
  const solved = printed("nest", two, ...flags, ...SEARCH);
  assert.deepEqual([solved.nestlab_format, solved.guillotine], [3, { stages: 2 }]);
  assert.deepEqual(solved.solution.layouts[0].cuts, [
    { stage: 0, from: [83, 0], to: [83, 30] },
    { stage: 1, from: [41, 0], to: [41, 30] },
  ]);
});

test("a saved plan for a saw reopens whole", () => {
  const saved = JSON.parse(readFileSync("tests/fixtures/sawn-v3.json"));
  assert.deepEqual(printed("nest", "tests/fixtures/sawn-v3.json", "--evaluations", "1"), saved);
});

test("stages need a saw, and an algorithm that cannot plan for one says so", () => {
  const job = ["nest", list, "--sheet", "2440x1220"];
  assertRefused([...job, "--stages", "2"], /stages .* need guillotine/);
  assertRefused([...job, "--guillotine", "--stages", "0"], /stages must be a whole number from 1/);
  assertRefused([...job, "--guillotine", "--algorithm", "bottom-left"], /cannot keep to cuts from edge to edge/);
});

test("a search that has proved its layout optimal stops and says so", () => {
  const tiles = scratchFile("tiles.csv", "Name,Length,Width,Quantity\ntile,600,600,7\n");
  const { status, stderr } = nestlab("nest", tiles, "--sheet", "1000x1000", "--time", "3000");
  assert.equal(status, 0);
  assert.match(stderr, /7 sheets in 1 pattern, .*\nThis is optimal/);
});

test("the library plans for a saw, and refuses a layout that one cannot cut", async () => {
  const files = [{ name: "wheel.csv", content: "Name,Length,Width,Quantity\nblade,200,100,4\n" }];
  const job = await readJob(files, { sheets: [{ length: 300, width: 300 }], guillotine: true, rotations: [0, 90] });
  const solver = job.createSolver({ seed: 1, evaluations: 20_000 });
  while (solver.step(10_000));
  const { sheets } = solver.best();
  assert.equal(sheets.length, 1);
  assert.ok(sheets[0].cuts.length >= 4 && sheets[0].cuts.some(({ stage }) => stage === 1));

  const [{ outline }] = job.parts;
  const low = (axis, sign = 1) => Math.min(...outline[0].map((corner) => sign * corner[axis]));
  const piece = (x, y, degrees) => ({
    part: 0,
    degrees,
    mirrored: false,
    sheet: { kind: 0, copy: 0 },
    ...(degrees === 0 ? { x: x - low("x"), y: y - low("y") } : { x: x - low("y", -1), y: y - low("x") }),
  });
  const pinwheel = [piece(0, 0, 0), piece(200, 0, 90), piece(100, 200, 0), piece(0, 100, 90)];
  assert.throws(() => job.verify(pinwheel), /cannot be parted by cuts from edge to edge/);
});
