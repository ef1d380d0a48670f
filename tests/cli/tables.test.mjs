// Workbooks in, and inches, line types and the JSON of jagua-rs out.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { readJob } from "nestlab";
import { assertNear, examplePath, independently, nestlab, printed, scratchFile } from "../support.mjs";

const SEARCH = ["--evaluations", "20000", "--seed", "1"];
const WORKBOOK = "tests/fixtures/workbooks/kitchen.xlsx";

function nestTo(name, ...args) {
  const out = scratchFile(name);
  const { status, stderr } = nestlab("nest", ...args, "--strip", "1500", ...SEARCH, "--out", out);
  assert.equal(status, 0, stderr);
  return out;
}

test("both kinds of workbook are read", () => {
  for (const path of [WORKBOOK, WORKBOOK.replace("xlsx", "ods")]) {
    const parts = printed("parts", path).parts.map(({ name, quantity, area }) => [name, quantity, area]);
    assert.deepEqual(parts, [
      ["Côté", 2, 403200],
      ["Shelf", 1, 282062.5],
      ["Door", 3, 277200],
    ]);
  }
});

for (const format of ["dxf", "svg"]) {
  test(`${format} in inches says so, and keeps its true size and its dashes`, () => {
    const out = nestTo(`inches.${format}`, "tests/fixtures/imports/dxf/dashed-fold.dxf", "--inches");
    const { unit, pieces, dashes } = independently("read_back.py", out);
    assert.deepEqual([unit, pieces.length], ["in", 1]);
    assertNear(pieces[0].size, [50, 80], 0.01);
    assertNear(dashes, [3, 1], 0.001);
  });
}

test("ezdxf finds a garment's notches in its export", () => {
  const out = nestTo("garment.dxf", "tests/fixtures/imports/dxf/astm-half.dxf", "--spacing", "5");
  const { pieces, notches } = independently("read_back.py", out);
  assert.deepEqual(
    pieces.map(({ area }) => Math.round(area)),
    [48000, 48000],
  );
  assert.deepEqual(notches, Array(4).fill({ layer: "4", depth: 4, width: 3 }));
});

test("--inches and --jagua are refused where they mean nothing", () => {
  const cases = [
    [[WORKBOOK, "--inches"], /--inches needs --out/],
    [[examplePath("blazewicz"), "--inches", "--out", scratchFile("a.svg")], /needs a job with a unit/],
    [[WORKBOOK, "--jagua", "--out", scratchFile("a.dxf")], /--jagua needs/],
  ];
  for (const [args, message] of cases) {
    const { status, stderr } = nestlab("nest", ...args);
    assert.equal(status, 2);
    assert.match(stderr, message);
  }
});

test("the command line and the library write the same file for jagua-rs, and say what it loses", async () => {
  const { stdout, stderr } = nestlab(
    "nest",
    WORKBOOK,
    "--strip",
    "1500",
    "--spacing",
    "3",
    "--margin",
    "2",
    ...SEARCH,
    "--jagua",
  );
  const written = JSON.parse(stdout);
  assert.deepEqual([written.min_item_separation, written.items[0].orientation.rotation.angles], [2, [0, 90, 180, 270]]);
  assert.match(stderr, /warning: jagua-rs keeps one distance/);

  const job = await readJob([{ name: WORKBOOK, content: readFileSync(WORKBOOK) }], {
    strip: 1500,
    spacing: 3,
    margin: 2,
  });
  const [solver, warnings] = [job.createSolver({ seed: 1, evaluations: 20000 }), []];
  while (solver.step(10_000));
  const { pieces } = solver.best();
  assert.deepEqual(
    JSON.parse(job.export(pieces, "jagua", { onWarning: (warning) => warnings.push(warning) })),
    written,
  );
  assert.equal(warnings.length, 1);
  assert.match(job.export(pieces, "svg", { inches: true }), /height="59\.055\d*in"/);
  assert.throws(() => job.export(pieces, "json", { inches: true }), /only svg and dxf/);
});
