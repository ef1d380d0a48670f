import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { runnerImport } from "vite";
import { checkLayout } from "../../scripts/reference.mjs";
import { examplePath, needsReference, nestlab, scratchFile } from "../support.mjs";

const kendall1 = examplePath("kendall1");
const { rankTest, summarise } = (await runnerImport("./core/experiments/statistics.ts", { logLevel: "error" })).module;

function compare(...args) {
  const out = scratchFile("runs.csv");
  const { status, stderr } = nestlab("compare", kendall1, "--out", out, ...args);
  assert.equal(status, 0, stderr);
  const [header, ...lines] = readFileSync(out, "utf8")
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  return {
    stderr,
    rows: lines.map((cells) => Object.fromEntries(header.map((name, column) => [name, cells[column]]))),
  };
}

test("a line of compare is the run that nest makes with the same seed", () => {
  const { rows, stderr } = compare(
    "--algorithms",
    "tabu:list=5,separate",
    "--runs",
    "3",
    "--evaluations",
    "400",
    "--seed",
    "7",
  );
  assert.deepEqual(rows.map((row) => `${row.contestant} ${row.seed}`).slice(-3), [
    "separate 8",
    "tabu:list=5 9",
    "separate 9",
  ]);
  const alone = nestlab(
    "nest",
    kendall1,
    "--algorithm",
    "tabu",
    "--set",
    "list=5",
    "--evaluations",
    "400",
    "--seed",
    "9",
  );
  assert.equal(Number(rows[4].length), JSON.parse(alone.stdout).solution.strip_width);
  assert.match(stderr, /leads/);
});

test("--set and --sweep reach the algorithms that have the setting", () => {
  const flags = ["--set", "cost=height", "--sweep", "list=0,9", "--runs", "1", "--time", "0.05"];
  const { rows } = compare("--algorithms", "tabu,hill:cost=falkenauer,bottom-left", ...flags);
  assert.deepEqual(
    rows.map((row) => row.contestant),
    ["tabu:cost=height:list=0", "tabu:cost=height:list=9", "hill:cost=falkenauer", "bottom-left"],
  );
  assert.equal(rows[0].cost, rows[0].length);
});

test("a bad experiment is refused before it starts", () => {
  const cases = [
    [["--algorithms", "tabu:list=5000"], /list must be a whole number from 0 to 1000/],
    [["--algorithms", "ant", "--sweep", "rho=0.5,2"], /rho must be a number from 0 to 1, not "2"/],
    [["--algorithms", "ant", "--set", "partial=on"], /none of the algorithms has a setting "partial"/],
    [["--algorithms", "tabu,best"], /no algorithm "best"/],
    [["--algorithms", "tabu", "--runs", "0"], /--runs must be a whole number from 1 to 1000/],
    [["--algorithms", "tabu", "--rank-by", "beauty"], /no measure "beauty"; choose from length/],
    [["--algorithms", "tabu", "--table", "t.txt"], /--table must end in .csv or .tex/],
    [["--algorithms", "tabu", "--spacing", "1"], /tabu cannot nest this job: it cannot keep a spacing/],
    [[], /give --algorithms/],
  ];
  for (const [args, message] of cases) {
    const { status, stderr } = nestlab("compare", kendall1, ...args);
    assert.deepEqual([status, message.test(stderr)], [2, true], stderr);
  }
});

test("a reproduction prints ours beside the published figure", () => {
  assert.match(nestlab("reproduce", "5.1", "--runs", "1").stdout, /\| NextDoor +\| 772\.76 +\| [\d.]+ +\| 193 +\| \d/);
  assert.match(nestlab("reproduce").stdout, /8\.13/);
});

test("every algorithm and placement passes the independent checker", needsReference, () => {
  const searches = ["hill", "anneal", "tabu", "genetic", "ant", "memetic-genetic", "memetic-ant", "random"];
  const placements = ["convex-rows", "non-convex", "bottom-left", "bottom-left-fill"];
  const runs = [
    ...searches.map((name, index) => ["blazewicz", name, "--set", `placement=${placements[index % 4]}`]),
    ["kendall2", "tabu", "--set", "placement=non-convex", "--set", "nfp=approximate"],
    ["blazewicz", "bottom-left", "--set", "fill=off"],
    ["l-shapes", "compact"],
    ["kendall2", "compact"],
    ...["anneal", "tabu", "genetic"].map((name) => ["hopper4", `pairing-${name}`]),
  ];
  for (const [example, ...flags] of runs) {
    const out = scratchFile("checked.json");
    assert.equal(
      nestlab("nest", examplePath(example), "--time", "0.2", "--out", out, "--algorithm", ...flags).status,
      0,
    );
    assert.ok(checkLayout(out) > 10, flags.join(" "));
  }
});

test("the rank test equals counting every way to split the values", () => {
  const wins = (one, other) => one.flatMap((a) => other.map((b) => Math.sign(a - b))).reduce((a, b) => a + b);
  const [one, other] = [
    [20, 20, 21, 23, 21],
    [21, 22, 23, 23, 24, 22],
  ];
  const all = [...one, ...other];
  const splits = Array.from({ length: 2 ** all.length }, (_, mask) =>
    [1, 0].map((side) => all.filter((_, i) => ((mask >> i) & 1) === side)),
  );
  const alike = splits.filter(([first]) => first.length === one.length);
  assert.equal(
    rankTest(one, other),
    alike.filter((split) => Math.abs(wins(...split)) >= Math.abs(wins(one, other))).length / alike.length,
  );
  assert.equal(rankTest([5, 5], [5, 5, 5]), 1);
  // U is 450 against a mean of 800, with a deviation of 103.9: z is 3.37.
  const ramp = (from) => Array.from({ length: 40 }, (_, i) => from + i);
  assert.ok(Math.abs(rankTest(ramp(0), ramp(10)) - 0.00076) < 0.0001);
});

test("a summary worked by hand", () => {
  assert.deepEqual(summarise([1, 7, 4, 7, 1]), {
    count: 5,
    least: 1,
    quartiles: [1, 4, 7],
    most: 7,
    mean: 4,
    deviation: 3,
  });
});
