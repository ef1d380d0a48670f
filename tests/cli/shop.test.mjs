import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { readJob } from "../../dist/lib/index.js";
import { checkLayout } from "../../scripts/reference.mjs";
import {
  assertNear,
  assertRefused,
  examplePath,
  independently,
  needsReference,
  nestlab,
  printed,
  scratchFile,
  svgOf,
} from "../support.mjs";

const SEARCH = ["--evaluations", "100000", "--seed", "1"];
const TWO_MATERIALS = `Name,Length (mm),Width (mm),Quantity,Material,Thickness,Edge material
side,600,400,3,Birch,18,ABS
shelf,600,400,1,birch,18.0 mm,oak
back,600,400,1,Birch,6,
`;
const list = scratchFile("cupboard.csv", TWO_MATERIALS);
const tiles = scratchFile("tiles.csv", "Name,Length (mm),Width (mm),Quantity\ntile,100,50,4\n");
const framed = scratchFile(
  "framed.svg",
  svgOf('<path id="frame" d="M0 0H100V100H0ZM20 20H80V80H20Z"/><rect id="chip" x="200" width="50" height="50"/>'),
);

function nestTo(name, ...args) {
  const out = scratchFile(name);
  const { status, stderr } = nestlab("nest", ...args, ...SEARCH, "--out", out);
  assert.equal(status, 0, stderr);
  return { out, stderr, text: readFileSync(out, "utf8") };
}

/** For each sheet: its material, and those of its pieces. */
function materialsBySheet({ bins, items, solution }) {
  const materialOf = (owners, wanted) => owners.find(({ id }) => id === wanted).material;
  return solution.layouts.map(({ container_id, placed_items }) => [
    materialOf(bins, container_id),
    ...placed_items.map(({ item_id }) => materialOf(items, item_id)),
  ]);
}

test("a cut list's materials get sheets, rolls and prices of their own", needsReference, () => {
  assert.deepEqual(
    printed("parts", list).parts.map(({ material }) => material),
    ["Birch 18", "Birch 18", "Birch 6"],
  );
  for (const stock of [
    ["--sheet", "2440x1220"],
    ["--strip", "800"],
    ["--sheet", "birch 18=1200x800@30", "--strip", "Birch 6=400"],
  ]) {
    const { out, text, stderr } = nestTo("cupboard.json", list, ...stock);
    assert.deepEqual(materialsBySheet(JSON.parse(text)), [Array(5).fill("Birch 18"), Array(2).fill("Birch 6")]);
    assert.ok(checkLayout(out) > 20);
    assert.equal(
      /Birch 18: 1 sheet, 100.00% used, for 30\nBirch 6: 600 mm of the roll/.test(stderr),
      stock.length > 2,
      stderr,
    );
  }
  assertRefused(
    ["nest", list, "--sheet", "teak=900x900"],
    /no part is of the material "teak": the materials are "Birch 18", "Birch 6"/,
  );
  assertRefused(["nest", list, "--sheet", "Birch 6=900x900"], /there is no stock of the material "Birch 18"/);
});

test("a saved job with materials, a roll, and optional parts reopens whole", () => {
  for (const name of ["materials-v3.json", "filled-v3.json"]) {
    const path = `tests/fixtures/${name}`;
    assert.deepEqual(printed("nest", path, "--evaluations", "1", "--seed", "1"), JSON.parse(readFileSync(path)));
  }
});

test("--fill nests whole sets and exits 0", needsReference, () => {
  const { out, text, stderr } = nestTo("filled.json", tiles, "--sheet", "500x150", "--fill");
  assert.match(stderr, /one sheet of it is filled.*The stock takes 3 whole sets/s);
  const [{ demand, ordered }] = JSON.parse(text).items;
  assert.deepEqual([demand, ordered, checkLayout(out)], [12, 4, 80]);
  assertRefused(["nest", tiles, "--strip", "500", "--fill"], /a roll has no end/);
  assertRefused(
    ["nest", tiles, "--sheet", "500x150:1", "--fill", "--algorithm", "bottom-left"],
    /cannot fill the stock/,
  );
});

test("single parts get a quantity, a grain, a mirror image, or become optional", needsReference, () => {
  const flags = [
    "--quantity",
    "chip=9",
    "--optional",
    "chip",
    "--grain",
    "*=along",
    "--grain",
    "frame=across",
    "--mirror",
    "Frame",
  ];
  const { out, text, stderr } = nestTo("parts.json", framed, "--sheet", "150x100", ...flags);
  assert.deepEqual(
    JSON.parse(text).items.map((item) => [item.name, item.demand, item.allowed_orientations, item.allow_mirror]),
    [
      ["frame", 1, [90, 270], true],
      ["chip", 3, [0, 180], undefined],
    ],
  );
  assert.match(stderr, /3 of the 9 optional pieces of "chip" placed/);
  assert.ok(checkLayout(out) > 90);
  assertRefused(
    ["nest", framed, "--strip", "100", "--quantity", "lid=2"],
    /there is no part "lid": the parts are "frame", "chip"/,
  );
  assertRefused(["nest", framed, "--strip", "100", "--grain", "chip=up"], /--grain must be one of along, across/);
});

test("--no-parts-in-holes keeps a hole empty", () => {
  const length = (...flags) => printed("nest", framed, "--strip", "100", ...SEARCH, ...flags).solution.strip_width;
  assertNear([length(), length("--no-parts-in-holes")], [100, 150], 1e-3);
});

for (const format of ["svg", "dxf"]) {
  test(`${format} has each common line once, and every hole before any outline`, () => {
    const cutting = (...args) => {
      const { out, stderr } = nestTo(`cut.${format}`, ...args);
      return { ...independently("read_back.py", out, "cutting"), stderr };
    };
    // The four tiles make a block of 200 × 100, which has a cross of 300 within its 600.
    const [apart, common] = [[], ["--common-lines"]].map((flags) =>
      cutting(tiles, "--sheet", "200x100", "--rotations", "0", ...flags),
    );
    assertNear([apart.length, apart.distinctLength, common.length, common.distinctLength], [1200, 900, 900, 900], 1e-3);
    assert.match(common.stderr, /Common lines save 300 mm of cutting.*kerf/);

    const frames = cutting(framed, "--sheet", "200x100", "--quantity", "frame=2", "--common-lines");
    // The chip lies in a corner of the first hole, and the second frame beside the first.
    assertNear(frames.lengths, [200, 240 - 100, 240, 400, 400 - 100], 1e-3);
  });

  test(`${format} has each name engraved on its piece's material, on a layer of its own`, () => {
    const { out } = nestTo(`named.${format}`, framed, "--strip", "100", "--spacing", "2", "--names");
    assert.deepEqual(
      independently("read_back.py", out).pieces.map(({ marks }) => marks),
      [["frame"], ["chip"]],
    );
    assert.deepEqual(independently("read_back.py", out, "cutting").textLayers, ["names"]);
  });
}

test("common lines need a drawing and no spacing", () => {
  assertRefused(["nest", tiles, "--strip", "100", "--common-lines"], /--common-lines needs --out X.svg or X.dxf/);
  assertRefused(
    ["nest", tiles, "--strip", "100", "--spacing", "1", "--common-lines", "--out", scratchFile("no.svg")],
    /needs --spacing 0/,
  );
});

test("an offcut is stock for the next job, in each format", () => {
  for (const format of ["json", "svg", "dxf"]) {
    const offcut = scratchFile(`rest.${format}`);
    nestTo("first.json", tiles, "--sheet", "500x100", "--offcut", offcut);
    const { bins, items } = JSON.parse(
      nestTo("second.json", tiles, "--stock", offcut, "--quantity", "tile=1", "--fill").text,
    );
    assert.deepEqual([bins.length, bins[0].stock, items[0].demand], [1, 1, 6], format);
  }
  assertRefused(["nest", tiles, "--strip", "100", "--offcut", scratchFile("none.svg")], /a roll has no offcut/);
});

test("the plan has a page for each distinct sheet, with its cuts, and names in any script as text", () => {
  const names = ["Tür <b>", "полка", "側板", "선반", "ชนวาง"];
  const rows = names.map((name) => `${name},400,100,3,oak`).join("\n");
  const order = scratchFile(
    "order.csv",
    `Name,Length (mm),Width (mm),Quantity,Material\n${rows}\nback,400,500,4,ply\n`,
  );
  const { out } = nestTo("plan.pdf", order, "--sheet", "400x1500@20", "--sheet", "ply=400x500@7.5", "--guillotine");
  const [totals, oak, ply, ...others] = independently("read_plan.py", out);
  assert.deepEqual(others, []);
  assert.match(totals, /19 pieces on 5 sheets, 100.00% used, 0.00% waste, cost 50/);
  for (const name of names) assert.ok(totals.includes(name) && oak.includes(name), `${name} in ${totals}`);
  assert.match(oak, /cut 1 sheet of oak.*400 × 100 mm.*Cuts, in order.*14 1 y = 1400 mm 400/s);
  assert.match(ply, /cut 4 sheets of ply/);
});

test("the library has materials, fill, common lines, offcuts and the plan", async () => {
  const solved = async (content, options) => {
    const job = await readJob([{ name: "list.csv", content }], options);
    const solver = job.createSolver({ seed: 1, evaluations: 100_000 });
    while (solver.step(10_000));
    return { job, best: solver.best() };
  };
  const { job, best } = await solved(TWO_MATERIALS, {
    sheets: [{ length: 1800, width: 800, price: 9 }],
    strips: { "Birch 6": 400 },
    parts: { shelf: { grain: "along" }, side: { grain: "along" } },
  });
  assert.deepEqual(
    best.sheets.map(({ material }) => material),
    ["Birch 18", "Birch 6"],
  );
  assertNear(job.commonLength(best.pieces), 2000, 1e-3);
  assert.match(job.export(best.pieces, "svg", { names: true, commonLines: true }), />shelf<\/text>/);
  assert.match(
    independently("read_plan.py", scratchFile("library.pdf", await job.plan(best.pieces)))[0],
    /5 pieces on 1 sheet/,
  );

  const stock = [{ name: "rest.json", content: job.offcut(best.pieces, "json") }];
  const next = await solved("Name,Length (mm),Width (mm)\ntile,200,200\n", { stock, fill: true });
  assert.equal(next.best.sets, 12);
  await assert.rejects(
    solved(TWO_MATERIALS, { strip: 900, parts: { side: { mirrored: true } } }),
    /no option "mirrored"/,
  );
});

test("each example from the shop floor is nested whole, and passes the independent checker", needsReference, () => {
  for (const name of ["garment", "box", "gears", "kitchen", "remnant"]) {
    const { spacing = 0, margin = 0, guillotine } = JSON.parse(readFileSync(examplePath(name)));
    const { out } = nestTo("example.json", examplePath(name));
    assert.ok(
      checkLayout(out, "--spacing", `${spacing}`, "--margin", `${margin}`, ...(guillotine ? ["--guillotine"] : [])) >
        30,
      name,
    );
  }
});
