import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { runnerImport } from "vite";
import { assertNear, box, examplePath, jobOf, nestlab, scratchFile } from "../support.mjs";

const load = async (name) => (await runnerImport(`./core/experiments/${name}.ts`, { logLevel: "error" })).module;
const { friedmanTest, meanRanks } = await load("friedman");
const { cellsOf, MEASURES, rankOverJobs } = await load("results");
const { meanCurve } = await load("curves");

/** For files in which no field holds a comma. */
function records(text) {
  const [header, ...lines] = text
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  return lines.map((cells) => Object.fromEntries(header.map((name, column) => [name, cells[column]])));
}

const sum = (values) => values.reduce((a, b) => a + b, 0);

test("with --each, the table and the curves follow from the runs on each job", () => {
  const [table, curves] = [scratchFile("table.csv"), scratchFile("curves.csv")];
  const flags = "--each --algorithms anneal,random --evaluations 400 --runs 4".split(" ");
  const files = ["kendall1", "hopper1", "kendall2"].map(examplePath);
  const { status, stdout, stderr } = nestlab("compare", ...files, ...flags, "--table", table, "--curves", curves);
  assert.equal(status, 0, stderr);
  assert.match(stderr, /By Friedman's test over 3 jobs/);
  const [rows, points] = [table, curves].map((path) => records(readFileSync(path, "utf8")));
  assert.equal(rows.length, 6);
  for (const row of rows) {
    const isOwn = ({ job, contestant }) => job === row.job && contestant === row.contestant;
    const runs = records(stdout).filter(isOwn);
    const lengths = runs.map(({ length }) => Number(length));
    const mean = sum(lengths) / 4;
    const deviation = Math.sqrt(sum(lengths.map((length) => (length - mean) ** 2)) / 3);
    assertNear([row.runs, row.best, row.mean, row.deviation], [4, Math.min(...lengths), mean, deviation], 1e-6);
    const rival = rows.find((other) => other.job === row.job && !isOwn(other));
    assert.equal(Number(row.rank), 1.5 + Math.sign(Math.round(1e4 * (row.mean - rival.mean))) / 2);
    const last = points.findLast(isOwn);
    assertNear([last.evaluations, last.mean_density], [400, sum(runs.map(({ density }) => Number(density))) / 4], 1e-9);
  }
});

test("on sheets, a contestant that cannot take the job sits out and the others run", () => {
  const job = scratchFile("tiles.json", jobOf(9, { a: box(3, 2), b: box(3, 4) }));
  const flags =
    "--sheet 4x6 --algorithms tabu,tabu:placement=bottom-left-fill --evaluations 50 --runs 2 --rank-by sheets";
  const curves = scratchFile("sheets.csv");
  const { status, stdout, stderr } = nestlab("compare", job, ...flags.split(" "), "--curves", curves);
  assert.equal(status, 0, stderr);
  assert.match(stderr, /warning: tabu cannot nest this job: it cannot nest on sheets.*; it sits out/);
  assert.match(stderr, /\| tabu:placement=bottom-left-fill \| 2 +\| 2 +\| 2 +\| 0 /);
  assert.deepEqual(
    records(stdout).map(({ density }) => density),
    ["0.75", "0.75"],
  );
  // The pieces cover 36, of one sheet of 4 by 6 and 3 by 6 of another.
  assertNear(records(readFileSync(curves, "utf8")).at(-1).mean_density, 36 / 42, 1e-9);
});

test("a job's name stays text in CSV and in LaTeX", () => {
  const job = jobOf(9, { a: box(3, 2) });
  const files = ['=1+1,"x".json', "[50%] \\input{a}_$&#^~.json"].map((name) => scratchFile(name, job));
  const [csv, latex] = [scratchFile("names.csv"), scratchFile("names.tex")];
  const flags = "--each --algorithms hill,random --evaluations 5 --runs 2".split(" ");
  const { stdout } = nestlab("compare", ...files, ...flags, "--table", csv, "--table", latex);
  for (const text of [stdout, readFileSync(csv, "utf8")]) assert.ok(text.includes(`"'=1+1,""x"""`), text);
  const name = String.raw`{[50\%] \textbackslash{}input\{a\}\_\$\&\#\textasciicircum{}\textasciitilde{}}`;
  const row = String.raw`${name} & 3 & \textbf{3} & 0 & 3 & \textbf{3} & 0 \\`;
  assert.ok(readFileSync(latex, "utf8").split("\n").includes(row), readFileSync(latex, "utf8"));
});

test("every algorithm has a name in words", () => {
  const [latex, names] = [
    scratchFile("all.tex"),
    nestlab("help")
      .stdout.split("Algorithms:")[1]
      .match(/(?<=^ {2})[\w-]+(?=:)/gm),
  ];
  const flags = ["--algorithms", names.join(), "--evaluations", "1", "--runs", "1", "--table", latex];
  assert.equal(nestlab("compare", examplePath("kendall1"), ...flags).status, 0);
  const titles = readFileSync(latex, "utf8").match(/(?<=\\multicolumn\{3\}\{c\}\{\{)[A-Z][^}]*/g);
  assert.equal(new Set(titles).size, names.length);
});

test("Friedman's test equals trying every order on every job", () => {
  const ranks = [
    [1, 2, 3],
    [1, 3, 2],
    [1.5, 1.5, 3],
    [1, 2, 3],
    [2, 1, 3],
  ];
  const orders = ([a, b, c]) => [
    [a, b, c],
    [a, c, b],
    [b, a, c],
    [b, c, a],
    [c, a, b],
    [c, b, a],
  ];
  const tables = ranks.reduce(
    (some, row) => some.flatMap((rows) => orders(row).map((order) => [...rows, order])),
    [[]],
  );
  const statistic = (rows) => sum([0, 1, 2].map((column) => sum(rows.map((row) => row[column])) ** 2));
  const expected = tables.filter((rows) => statistic(rows) >= statistic(ranks)).length / tables.length;
  const values = ranks.map((row, job) => row.map((rank) => 100 * job + rank ** 2));
  assertNear(friedmanTest(values), expected, 1e-12);
  assertNear(meanRanks(values), [1.3, 1.9, 2.8], 1e-12);
  // The sign test: eight wins of nine.
  assertNear(friedmanTest([[2, 1], ...Array(8).fill([1, 2]), [5, 5]]), 20 / 512, 1e-12);
  assert.equal(
    friedmanTest([
      [4, 4, 4],
      [7, 7, 7],
    ]),
    1,
  );
});

test("with many jobs, Friedman's test follows the chi-squared distribution", () => {
  for (const [count, jobs, agreeing] of [
    [3, 30, 10],
    [4, 20, 8],
    [7, 12, 4],
    [8, 12, 6],
  ]) {
    const rising = Array.from({ length: count }, (_, index) => index);
    // The other jobs cancel in pairs, so the textbook's statistic comes to this.
    const rows = Array.from({ length: jobs }, (_, job) => (job < agreeing || job % 2 ? rising : rising.toReversed()));
    const statistic = ((count - 1) * agreeing ** 2) / jobs;
    const density = (x) => x ** ((count - 3) / 2) * Math.exp(-x / 2);
    const above = (from) => sum(Array.from({ length: 100_000 }, (_, step) => density(from + (step + 0.5) / 1000)));
    assertNear(friedmanTest(rows), above(statistic) / above(0), 1e-5, `${count} contestants`);
  }
});

test("a layout that leaves pieces out does not win by being short, and ranks need every job", () => {
  const outcomes = [
    [5, 1],
    [9, 0],
    [8, 0],
    [3, 0],
    [4, 0],
  ].map(([length, leftOut]) => ({ length, leftOut, sets: 1 }));
  const pairings = [0, 1].flatMap((job) => [0, 1, 2].map((entry) => ({ job, entry })));
  pairings[5].refusal = "it cannot";
  const plan = { jobs: ["a", "b"], pairings, trials: outcomes.map((_, group) => ({ group })) };
  const cells = cellsOf(plan, { outcomes, failures: new Map() }, MEASURES.length);
  assert.deepEqual(
    cells.flat().map(({ figures }) => figures?.rank),
    [3, 2, 1, 1, 2, undefined],
  );
  assert.equal(cells[0][0].remark, "left pieces out in 1 of 1 runs");
  assert.deepEqual(
    rankOverJobs(cells).standings.map(({ entry, meanRank }) => [entry, meanRank]),
    [
      [0, 1.5],
      [1, 1.5],
    ],
  );
});

test("on stock that is filled, more sets rank above a shorter layout", () => {
  const outcomes = [
    [5, 2],
    [9, 3],
    [8, 3],
  ].map(([length, sets]) => ({ length, leftOut: 0, sets }));
  const pairings = outcomes.map((_, entry) => ({ job: 0, entry }));
  const plan = { jobs: ["a"], pairings, trials: outcomes.map((_, group) => ({ group })) };
  const [row] = cellsOf(plan, { outcomes, failures: new Map() }, MEASURES.length);
  assert.deepEqual(
    row.map(({ figures }) => figures.rank),
    [3, 2, 1],
  );
  assert.equal(row[0].remark, "held a mean of 2 sets");
});

test("a mean curve starts when every run has a layout, and weighs jobs equally", () => {
  const run = (seconds, ...steps) => ({
    seconds,
    history: steps.map(([seconds, netDensity]) => ({ seconds, netDensity })),
  });
  const curve = meanCurve([[run(8, [1, 0.2], [4, 0.6]), run(3, [2, 0.4])], [run(8, [1, 0.9])]], "seconds");
  assertNear([...curve[0], ...curve.at(-1)], [2, 0.6, 8, 0.7], 1e-12);
  for (const [seconds, density] of curve) assertNear(density, seconds < 4 ? 0.6 : 0.7, 1e-12);
});
