import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { readJob } from "nestlab";
import { OVERSIZED } from "../../scripts/bench/oversized.mjs";
import { assertNear, assertRefused, drawingPath, independently, printed, scratchFile, svgOf } from "../support.mjs";

function assertAreas(parts, expected) {
  const areas = parts.flatMap(({ area, quantity }) => Array(quantity).fill(area)).sort((a, b) => a - b);
  assertNear(
    areas.map((area, index) => area / expected[index]),
    expected.map(() => 1),
    0.003,
    `${areas}:`,
  );
}

for (const [name, expected] of Object.entries(JSON.parse(readFileSync(drawingPath("expected.json"))))) {
  test(`${name}: ${expected.about}`, () => {
    if (expected.refuse) return assertRefused(["parts", drawingPath(name)], new RegExp(expected.refuse));
    const { parts, warnings } = printed("parts", drawingPath(name));
    assertAreas(parts, expected.areas);
    assert.equal(
      parts.reduce((sum, { holes, quantity }) => sum + holes * quantity, 0),
      expected.holes,
    );
    assert.ok(!expected.warns || warnings.length > 0);
  });
}

test("every kind of entity that ezdxf writes is read, in old and new versions, as text and binary", () => {
  for (const version of ["R12", "R2000", "R2018"]) {
    for (const encoding of ["asc", "bin"]) {
      const file = scratchFile(`${version}-${encoding}.dxf`);
      const areas = independently("write_dxf.py", file, version, encoding);
      const { parts, warnings } = printed("parts", file);
      assertAreas(parts, areas);
      assert.ok(parts.some(({ name }) => name === "Stütze"));
      assert.match(warnings.join(), /skipped entities that are invisible or on hidden layers: 1/);
    }
  }
});

test("--unit corrects what a file says", () => {
  assertAreas(printed("parts", drawingPath("inches.dxf"), "--unit", "cm").parts, [800]);
});

for (const { what, make, message } of OVERSIZED) {
  test(`past the limit on ${what}, a file is refused`, () => {
    assertRefused(["nest", scratchFile("oversized", make()), "--strip", "1000"], message);
  });
}

const PLATE = svgOf(
  '<rect x="10" y="10" width="100" height="60"/><g inkscape:groupmode="layer" inkscape:label="a=b"><rect x="20" y="20" width="40" height="40" stroke="blue"/></g>',
);

test("parts lists the pens, and --role changes what is read and nested", () => {
  const file = scratchFile("plate.svg", PLATE);
  const { parts, pens } = printed("parts", file);
  assertAreas(parts, [6000]);
  assert.deepEqual(
    pens.map(({ layer, colour, role }) => [layer, colour, role]),
    [
      ["", "#000000", "cut"],
      ["a=b", "#0000ff", "mark"],
    ],
  );
  for (const pen of [pens[1].name, "a=b", "blue"]) {
    assertAreas(printed("parts", file, drawingPath("inches.dxf"), "--role", `${pen}=cut`).parts, [4400, 5161.28]);
  }
  const { bins, solution } = printed("nest", file, "--role", "black=stock", "--evaluations", "500");
  assert.equal(bins.length, 1);
  assertNear(solution.layouts[0].density, 1600 / 6000, 1e-9);
});

test("a role or a size that would have no effect is refused", () => {
  const file = scratchFile("plate.svg", PLATE);
  assertRefused(["parts", file, "--role", "red=cut"], /no pen, layer or colour "red": the pens are "#000000\/line"/);
  assertRefused(["parts", file, "--role", "blue=engrave"], /one of cut, mark, ignore, stock/);
  assertRefused(["parts", drawingPath("cut-list.csv"), "--role", "blue=cut"], /only SVG and DXF/);
  assertRefused(["parts", file, "--size", "M"], /no garment sizes/);
  assertRefused(["parts", file, "--role", "blue=ignore", "--role", "black=ignore"], /no closed outline/);
});

test("--size chooses among a garment's sizes", () => {
  const file = drawingPath("../imports/dxf/aama-stacked.dxf");
  const { parts, sizes } = printed("parts", file, "--size", "s", "--size", "L");
  assert.deepEqual(sizes, ["S", "M", "L"]);
  assertAreas(parts, [92000, 118800]);
  assertRefused(["parts", file, "--size", "XL"], /no size "XL": choose from S, M, L/);
});

test("routine notices come after the important ones of every file", () => {
  const { warnings, routine } = printed("parts", drawingPath("lines-arcs-r12.dxf"), scratchFile("plate.svg", PLATE));
  assert.match(warnings[0], /plate.svg: closed shapes in another colour/);
  assert.deepEqual(warnings.slice(1), routine);
  assert.match(routine.join(), /duplicate lines/);
});

test("the library reviews a drawing, and takes roles and corrections", async () => {
  const file = {
    name: "pair.svg",
    content: PLATE.replace("</svg>", '<rect x="120" y="10" width="10" height="60"/></svg>'),
  };
  const first = await readJob([file], { strip: 200 });
  const [{ pens, pieces, shapes }] = first.drawings;
  assert.deepEqual(
    shapes.map(({ outcome }) => outcome),
    ["outline", "mark", "outline"],
  );
  const corrected = { ...file, corrections: { together: [pieces.flat()] } };
  const { parts } = await readJob([corrected], { strip: 200, roles: { [pens[1].name]: "cut" } });
  assert.deepEqual([first.parts.length, parts.length, parts[0].outline.length], [2, 1, 2]);
  await assert.rejects(readJob([file], { strip: 200, roles: { red: "cut" } }), /no pen, layer or colour "red"/);
  await assert.rejects(readJob([{ ...file, corrections: { grouped: [] } }], { strip: 200 }), /unknown field `grouped`/);
});

const BRACKET = svgOf('<rect x="10" y="10" width="120" height="50"/><path d="M40 10V60"/>');

test("--scale enlarges a drawing, and nothing else", () => {
  const file = "tests/fixtures/imports/parts/numbered-layer.svg";
  assertAreas(printed("parts", file, "--scale", "2").parts, [16800]);
  assertRefused(["parts", file, "--scale", "0"], /--scale must be a number above 0/);
  assertRefused(["parts", file, drawingPath("cut-list.csv"), "--scale", "2"], /cut-list.csv: only SVG and DXF/);
});

test("--read-as reads a whole drawing another way", () => {
  const file = scratchFile("bracket.svg", BRACKET);
  assertAreas(printed("parts", file).parts, [1500, 4500]);
  assertAreas(printed("parts", file, "--read-as", "outlines").parts, [6000]);
  assertRefused(["parts", file, "--read-as", "loops"], /must be one of outlines, faces, layers/);
  assertRefused(["parts", drawingPath("cut-list.csv"), "--read-as", "faces"], /only SVG and DXF/);
});

test("the library joins pieces, makes a region waste, and reads a drawing another way", async () => {
  const file = {
    name: "bracket.svg",
    content: BRACKET.replace("</svg>", '<path d="M110 10V20H130" stroke="red"/></svg>'),
  };
  const corners = async (corrections, options) =>
    (await readJob([{ ...file, corrections }], { strip: 200, ...options })).parts.map(
      ({ outline }) => outline[0].length,
    );
  const [{ pieces, regions }] = (await readJob([file], { strip: 200 })).drawings;
  const notch = regions.find(({ length }) => length === 60);
  assert.deepEqual(await corners({}), [4, 4]);
  assert.deepEqual(await corners({ joined: [pieces.flat()], regions: { [notch.id]: "waste" } }), [6]);
  assert.deepEqual(await corners({}, { readAs: "outlines" }), [4]);
});
