import assert from "node:assert/strict";
import { mkdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { checkLayout } from "../../scripts/reference.mjs";
import { assertRefused, box, examplePath, jobOf, needsReference, nestlab, printed, scratchFile } from "../support.mjs";

const kendall1 = examplePath("kendall1");
const EXAMPLE = readFileSync("docs/own-algorithm.md", "utf8").split("```js\n")[1].split("```")[0];
const mine = scratchFile("mine.js", EXAMPLE);

/** The body is the file's second line on. */
const script = (name, body) =>
  scratchFile(name, `export default function* ({ pieces, random, width, shuffle, progress }) {\n${body}\n}`);
const AS_LISTED = "pieces.map((_, index) => index)";
const runsOf = (csv) =>
  csv
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split(","));

test("the documented script runs under the budget and seeds, in compare as in nest", () => {
  const { status, stdout, stderr } = nestlab(
    "compare",
    kendall1,
    ...["--algorithms", `${mine},random`, "--evaluations", "1500", "--runs", "4", "--workers", "1"],
  );
  assert.equal(status, 0, stderr);
  const [own, chance] = [mine, "random"].map((name) => runsOf(stdout).filter(([label]) => label === name));
  assert.deepEqual(
    own.map((run) => `${run[2]} ${run[6]}`),
    ["1 1500", "2 1500", "3 1500", "4 1500"],
  );
  const total = (runs) => runs.reduce((sum, run) => sum + Number(run[5]), 0);
  assert.ok(total(own) < total(chance), "climbing beats chance");
  assert.ok(new Set(own.map((run) => run[5])).size > 1, "seeds differ");
  const { solution } = printed("nest", kendall1, "--algorithm", mine, "--evaluations", "1500", "--seed", "3");
  assert.equal(solution.strip_width, Number(own[2][3]));
});

test("a script's layouts pass the independent checker, on a roll and on sheets", needsReference, () => {
  const out = scratchFile("own.json");
  const turning = script(
    "turning.js",
    `for (;;) yield { order: shuffle(pieces.keys()), orientations: pieces.map((piece) => Math.floor(random() * piece.orientations.length)) };`,
  );
  for (const stock of [[], ["--sheet", "15x15", "--set", "placement=bottom-left-fill"]]) {
    const flags = ["--algorithm", turning, "--evaluations", "10", "--out", out, ...stock];
    assert.equal(nestlab("nest", examplePath("blazewicz"), ...flags).status, 0);
    assert.ok(checkLayout(out) > 20);
  }
});

/** What a script logs as JSON. It must not reach standard output, which is for the layout. */
function logged(job, body, ...flags) {
  const path = script("logging.js", body);
  const { status, stdout, stderr } = nestlab(
    "nest",
    scratchFile("job.json", job),
    "--algorithm",
    path,
    "--evaluations",
    "4",
    ...flags,
  );
  assert.equal(status, 0, stderr);
  return { log: JSON.parse(stderr.match(/^\[.*/m)?.[0]), length: JSON.parse(stdout).solution.strip_width };
}

const BY_HEIGHT = ["--set", "placement=bottom-left", "--set", "cost=height"];

test("a script is told of the pieces, and sent the costs worked by hand", () => {
  // With a tall piece between them, the two squares cannot share a column.
  const body = `const costs = [yield [0, 2, 1, 3], yield Uint8Array.of(0, 1, 2, 3)];
    console.log(JSON.stringify([costs, width, progress(), pieces.map((piece) => [piece.part, piece.area, piece.length, piece.width])]));`;
  const { log, length } = logged(jobOf(2, { square: box(1, 1), tall: box(1, 2) }), body, ...BY_HEIGHT);
  assert.deepEqual(log, [
    [4, 3],
    2,
    0.25,
    [
      [0, 1, 1, 1],
      [0, 1, 1, 1],
      [1, 2, 1, 2],
      [1, 2, 1, 2],
    ],
  ]);
  assert.equal(length, 3);
});

test("a script can turn pieces, and have an evaluation abandoned", () => {
  const body = `const order = [0, 1];
    const costs = [yield order, yield { order, orientations: [1, 1] }, yield { order, toBeat: 1 }];
    console.log(JSON.stringify([costs.map(String), pieces[0].orientations.map(({ degrees, length }) => [degrees, length])]));`;
  const flags = [...BY_HEIGHT, "--rotations", "0,90", "--set", "partial=on", "--set", "cache=0"];
  const { log, length } = logged(jobOf(6, { bar: box(6, 2) }), body, ...flags);
  assert.deepEqual(
    [log, length],
    [
      [
        ["6", "4", "Infinity"],
        [
          [0, 6],
          [90, 2],
        ],
      ],
      4,
    ],
  );
});

test("a script may import, and neither its own state nor Math.random differs between equal runs", () => {
  mkdirSync(scratchFile("old"));
  scratchFile("old/package.json", { type: "commonjs" });
  const body = `let calls = 0;
    export default function* ({ pieces }) {
      if (calls++ > 0) throw new Error("state was kept");
      for (;;) yield pieces.map((_, index) => [draw(), index]).sort((a, b) => a[0] - b[0]).map(([, index]) => index);
    }`;
  scratchFile("helper.mjs", "export const draw = () => Math.random();");
  const paths = [
    scratchFile("importing.mjs", `import { draw } from "./helper.mjs";\n${body}`),
    scratchFile("old/plain.js", `const draw = Math.random;\n${body}`),
  ];
  const flags = ["--algorithms", paths.join(), "--evaluations", "9", "--runs", "2", "--workers", "1"];
  const { status, stdout, stderr } = nestlab("compare", kendall1, ...flags);
  assert.equal(status, 0, stderr);
  const [a1, b1, a2, b2] = runsOf(stdout).map((run) => run[5]);
  assert.deepEqual([a1 === b1, a2 === b2, a1 === a2], [true, true, false]);
});

test("each mistake gets its message, an endless loop is stopped, and the others go on", () => {
  const cases = [
    [`yield ${AS_LISTED};\nmissing();`, ", line 3: ReferenceError: missing is not defined"],
    [
      "yield pieces.map(() => 0);",
      ": yield number 1 is not an order: piece 0 is in it 13 times and piece 1 is missing",
    ],
    [
      `yield ${AS_LISTED}; yield [0];`,
      ": yield number 2 is not an order: piece 1 is missing; an order lists each of the 13",
    ],
    ["yield [13];", ": yield number 1 is not an order: its entry 0 is 13, but indexes into pieces are 0 to 12"],
    ["yield pieces;", ': yield number 1 is not an order: its entry 0 is {"part":0'],
    ["yield;", ": yield number 1 is not an order: an order is a list of indexes into pieces, but this is nothing"],
    [`yield { order: ${AS_LISTED}, turns: [] };`, ': yield number 1 is not an order: it has a field "turns"'],
    [
      `yield { order: ${AS_LISTED}, orientations: pieces.map(() => 7) };`,
      ": yield number 1 is not an order: piece 0 has only orientation 0, not 7",
    ],
    ["", ": it ended without yielding an order"],
    [`yield ${AS_LISTED}; for (;;);`, ": it was stopped after 3 seconds without a yield"],
  ].map(([body, message], index) => [script(`faulty-${index}.js`, body), message]);
  cases.push([
    scratchFile("plain.js", "export default () => [0];"),
    ": TypeError: the default export must be a generator",
  ]);
  const flags = ["--algorithms", `${cases.map(([path]) => path)},tabu`, "--evaluations", "50", "--runs", "2"];
  const { status, stdout, stderr } = nestlab("compare", kendall1, ...flags);
  for (const [path, message] of cases)
    assert.ok(stderr.includes(`broke off: ${path}${message}`), `${message}\n${stderr}`);
  assert.deepEqual([status, runsOf(stdout).map(([label]) => label)], [1, ["tabu", "tabu"]]);
});

test("a script that cannot be read, or a setting that it lacks, is refused before anything runs", () => {
  assertRefused(["nest", kendall1, "--algorithm", "./absent.js"], /absent\.js: no such file/);
  assertRefused(["nest", kendall1, "--algorithm", script("typo.js", "\nyield [0;")], /typo\.js, line 3: SyntaxError/);
  assertRefused(
    ["compare", kendall1, "--algorithms", `${mine}:list=3`],
    /mine\.js has no setting "list"; it has placement/,
  );
  assertRefused(["nest", kendall1, "--algorithm", mine, "--spacing", "1"], /mine\.js cannot nest this job/);
});

test("a script sits out a job of several materials, and the others run", () => {
  const list = scratchFile("mixed.csv", "Name,Length (mm),Width (mm),Quantity,Material\na,30,20,2,oak\nb,30,10,2,ash");
  const algorithms = `${mine},tabu`;
  const flags = ["--sheet", "100x50", "--set", "placement=bottom-left-fill", "--evaluations", "20", "--runs", "1"];
  const { status, stdout, stderr } = nestlab("compare", list, "--algorithms", algorithms, ...flags);
  assert.match(stderr, /mine\.js.* cannot nest this job: .*several materials; it sits out/);
  assert.deepEqual([status, runsOf(stdout).map(([, algorithm]) => algorithm)], [0, ["tabu"]]);
});
