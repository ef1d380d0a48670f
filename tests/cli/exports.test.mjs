import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { assertNear, drawingPath, independently, nestlab, printed, scratchFile, svgOf } from "../support.mjs";

const SEARCH = ["--evaluations", "300000", "--seed", "1"];
const HOSTILE = "=1+1 <img src=x onerror=alert(1)>";

/** Three copies of each. With y up, the ell's sides run anticlockwise as 60, 10, 45, 30, 15, 40. */
const shapes = scratchFile(
  "shapes.svg",
  svgOf(
    `<g inkscape:groupmode="layer" inkscape:label="Cut &amp; go" stroke="#123456">${[0, 200, 400].map(
      (y) => `<g transform="translate(0 ${y})">
        <path id="ell" d="M0 40H60V30H15V0H0Z"/>
        <g id="washer"><circle cx="150" cy="50" r="40"/><circle cx="150" cy="50" r="30"/></g>
        <ellipse id="oval" cx="250" cy="50" rx="20" ry="10"/>
        <path id="dome" d="M300 0C300 40 350 40 350 0Z"/></g>`,
    )}</g>`,
  ),
);

function nestTo(name, ...args) {
  const out = scratchFile(name);
  const { status, stderr } = nestlab("nest", ...args, ...SEARCH, "--out", out);
  assert.equal(status, 0, stderr);
  return out;
}

for (const format of ["dxf", "svg"]) {
  const readBack = (...args) => independently("read_back.py", nestTo(`cut.${format}`, ...args));

  test(`${format} keeps sizes, handedness, curves, spacing and margin`, () => {
    const cut = readBack(shapes, "--sheet", "260x130", "--spacing", "2.5", "--margin", "4", "--outline");
    const expected = [
      { size: [80, 80], area: 700 * Math.PI, holes: 1, sides: null },
      { size: [30, 50], area: 1200, holes: 0, sides: null },
      { size: [40, 60], area: 1050, holes: 0, sides: [60, 10, 45, 30, 15, 40] },
      { size: [20, 40], area: 200 * Math.PI, holes: 0, sides: null },
    ].flatMap((piece) => [piece, piece, piece]);
    assert.equal(cut.pieces.length, 12);
    for (const [index, { size, area, holes, sides }] of expected.entries()) {
      const piece = cut.pieces[index];
      assertNear(piece.size, size, 0.01);
      assertNear(piece.area, area, 0.1);
      assert.deepEqual([piece.holes, piece.sides], [holes, sides]);
    }
    assertNear([cut.spacing, cut.margin], [2.55, 4.05], 0.051);
    assertNear(cut.stockArea / (260 * 130), Math.max(1, Math.round(cut.stockArea / (260 * 130))), 1e-5);
    assert.deepEqual(cut.pens, ["Cut & go #123456", "stock #888888"]);
    for (const kind of format === "dxf" ? ["CIRCLE", "ELLIPSE", "SPLINE"] : ["Arc", "CubicBezier"])
      assert.ok(cut.kinds.includes(kind));
    if (format === "dxf") assert.deepEqual(cut.names, ["dome", "ell", "oval", "stock", "washer"]);
  });

  test(`${format}: true curves that touch do not overlap, at any angle, and no outline is drawn unasked`, () => {
    const cut = readBack(shapes, "--strip", "150", "--rotations", "0,25,90,205");
    assert.deepEqual([cut.pieces.length, cut.stockArea], [12, 0]);
    assertNear([cut.spacing, cut.overlap], [0, 0], 0.02);
    assertNear(cut.pieces.at(-1).area, 200 * Math.PI, 0.1);
  });

  test(`${format}: marks travel with their part, on their own layer`, () => {
    const cut = readBack(
      drawingPath("layers.dxf"),
      drawingPath("bulge-slot.dxf"),
      "--strip",
      "85",
      "--rotations",
      "90",
      "--spacing",
      "1",
    );
    assert.deepEqual(
      cut.pieces.map(({ marks }) => marks),
      [["A1", "ETCH"], []],
    );
    assertNear(
      cut.pieces.map(({ area }) => area),
      [3200, 1463.89],
      0.05,
    );
    assert.ok(cut.pens.includes("CUT #000000") && cut.pens.includes("ETCH #000000"));
  });

  test(`${format} can be read again by nestlab, names and all`, () => {
    const out = nestTo(
      `again.${format}`,
      drawingPath("hostile-name.svg"),
      "--sheet",
      "50x50",
      "--margin",
      "5",
      "--outline",
    );
    assert.deepEqual(printed("parts", out).parts, [{ name: HOSTILE, quantity: 1, area: 600, holes: 0 }]);
    assert.equal(independently("read_back.py", out).pieces.length, 1);
    if (format === "svg") assert.doesNotMatch(readFileSync(out, "utf8"), /<img|<script/);
  });
}

test("a part is mirrored only where the job file says so", () => {
  const job = JSON.parse(readFileSync(nestTo("job.json", shapes, "--strip", "150")));
  job.items = [{ ...job.items[0], demand: 1, allow_mirror: true }];
  const transformation = { rotation: 0, mirrored: true, translation: [60, 0] };
  job.pins = [{ item_id: job.items[0].id, transformation }];
  const [piece] = independently(
    "read_back.py",
    nestTo("mirror.dxf", scratchFile("mirror.json", { ...job, solution: undefined })),
  ).pieces;
  assert.deepEqual(piece.sides, [60, 40, 15, 30, 45, 10]);
});

test("--split writes a file for each sheet", () => {
  nestTo("sheet.dxf", drawingPath("cut-list.csv"), "--sheet", "1000x800", "--split", "--outline", "--margin", "1");
  for (const sheet of [1, 2]) {
    const cut = independently("read_back.py", scratchFile(`sheet-${sheet}.dxf`));
    assert.deepEqual([cut.stockArea, cut.margin > 0.999], [800_000, true]);
  }
});

test("--split names the files that are left from a run with more sheets", () => {
  const list = scratchFile("tiles.csv", "Name,Length mm,Width mm,Qty\ntile,10,10,4");
  const split = (sheet) =>
    nestlab("nest", list, "--sheet", sheet, ...SEARCH, "--split", "--out", scratchFile("run.svg"));
  assert.doesNotMatch(split("10x10").stderr, /not part of/);
  assert.match(split("20x10").stderr, /run-3\.svg to \S+run-4\.svg are not part of this result, which has 2 sheets/);
});

test("what does not fit is listed, the rest is written, and no name becomes a formula", () => {
  const [out, summary] = [scratchFile("rest.json"), scratchFile("summary.csv")];
  const list = scratchFile("list.csv", "Name,Length mm,Width mm,Qty\ntile,10,10,3");
  const files = [drawingPath("hostile-name.svg"), list];
  const { status, stderr } = nestlab(
    "nest",
    ...files,
    "--sheet",
    "25x20",
    ...SEARCH,
    "--out",
    out,
    "--summary",
    summary,
  );
  assert.equal(status, 1);
  assert.match(stderr, /1 piece of "=1\+1 .*" left out: it fits in no orientation/);
  assert.equal(JSON.parse(readFileSync(out)).solution.layouts[0].placed_items.length, 3);
  const rows = readFileSync(summary, "utf8").split("\r\n");
  assert.equal(rows[1], "1,25,20,3,60,5");
  assert.ok(rows[4].startsWith(`"'${HOSTILE}",1,`));
  assert.deepEqual(
    printed("parts", out).parts.map(({ quantity }) => quantity),
    [1, 3],
  );
});
