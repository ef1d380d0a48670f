import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { box, examplePath, jobOf, nestlab, scratchFile } from "../support.mjs";
import { downloaded, enter, frames, openPage, press, until } from "./harness.mjs";

/** A version 1 link, which every later release must open. */
const LINK = "#/compare/experiment?v=1&example=kendall1&a=anneal&a=random&evaluations=1500&runs=8&seed=1";

const contestant = (page, number) => page.getByRole("group", { name: `Contestant ${number}` });
const cells = (page) =>
  page.locator("tbody tr").evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent)));
const untimed = (csv) => csv.replace(/,[^,\n]*$/gm, "");

test("eight contestants share the time fairly, and end on the same budget", async (t) => {
  const page = await openPage(t, { path: "#/compare" });
  await enter(page, "Seconds", "0.6");
  for (let added = 0; added < 4; added++) await press(page, "Add a contestant");
  assert.ok(await page.getByRole("button", { name: "Add a contestant" }).isDisabled());
  const clocks = (rows) => rows.map((row) => Number(row[5]));
  const midway = await until(
    page,
    () => cells(page),
    (rows) => rows.length === 8 && Math.max(...clocks(rows)) > 0.45,
  );
  assert.ok(Math.min(...clocks(midway)) > 0, "none waits for another to finish");
  await page.getByRole("button", { name: "Run again" }).waitFor();
  const rows = await cells(page);
  assert.ok(clocks(rows).every((seconds) => seconds >= 0.6));
  assert.equal(rows[0][0], "Overlap search");
  const densities = rows.map((row) => Number.parseFloat(row[1]));
  assert.deepEqual(
    densities,
    densities.toSorted((a, b) => b - a),
  );
});

test("each kind of contestant shows its insides", async (t) => {
  const page = await openPage(t, { path: "#/compare" });
  await page.getByLabel("Example").selectOption("kendall1");
  await press(page, "Look inside contestant 1");
  const inside = page.getByRole("region", { name: "Inside the contestant" });
  const expected = {
    anneal: /Simulated annealing.*Temperature[\d.]+Worse moves accepted, %[\d.]+Cache hit rate, %[\d.]+/,
    genetic: /Spread of costs.*100 members, by cost from/,
    ant: /Pheromone/,
    compact: /Energy 1.*Energy 2.*Energy 3/,
    tabu: /Tabu list.*50 entries/,
  };
  for (const [algorithm, pattern] of Object.entries(expected)) {
    await contestant(page, 1).getByLabel("Algorithm").selectOption(algorithm);
    await until(
      page,
      () => inside.textContent(),
      (text) => pattern.test(text),
    );
  }
  await press(page, "Replay the best evaluation");
  await inside.getByText("The first piece of the order").waitFor();
  await inside.getByRole("slider").fill("1");
  // Two rectangles have eight edges between them.
  await inside.getByText(/^Of 8 positions .* smallest hull has area \d/).waitFor();
});

test("a setting out of range gets a message, and a contestant that cannot take the job sits out", async (t) => {
  const page = await openPage(t, { path: "#/compare" });
  await contestant(page, 2).getByText("Settings").click();
  await enter(contestant(page, 2), "list", "-1");
  await page.getByRole("alert").getByText("list must be a whole number from 0 to 1000").waitFor();
  await contestant(page, 1).getByLabel("Algorithm").selectOption("pairing-tabu");
  await page.getByText(/^Sits out: .*part "item 0" is not an upright rectangle/).waitFor();
  const rows = await until(
    page,
    () => cells(page),
    (rows) => rows.filter(([, density]) => density.endsWith("%")).length === 3,
  );
  assert.deepEqual(rows[3].slice(0, 2), ["Pairing by tabu search", "sits out"]);
});

test("a link runs an experiment, with the command line's results", async (t) => {
  const page = await openPage(t, { path: LINK });
  await page.getByText("16 of 16 runs").waitFor();
  const csv = (await downloaded(page, "Export CSV")).text;
  const { stdout } = nestlab(
    "compare",
    examplePath("kendall1"),
    "--algorithms",
    "anneal,random",
    "--runs",
    "8",
    "--evaluations",
    "1500",
  );
  assert.equal(untimed(csv), untimed(stdout));
  const lengths = csv
    .split("\n")
    .filter((line) => line.startsWith("anneal"))
    .map((line) => Number(line.split(",")[3]));
  const [leader, other] = await cells(page);
  assert.deepEqual(leader.slice(0, 4), [
    "Annealing",
    "8",
    `${Math.min(...lengths)}`,
    `${lengths.reduce((a, b) => a + b) / 8}`,
  ]);
  assert.match(other.at(-1), /^a real difference/);
  assert.equal(await page.locator(".box-plot").count(), 2);
});

test("a sweep of one's own job can be cancelled, and its link holds the job", async (t) => {
  const page = await openPage(t, { path: LINK });
  await page.getByText("16 of 16 runs").waitFor();
  await page.setInputFiles("input[type=file]", scratchFile("own.json", jobOf(7, { a: box(3, 2), b: box(4, 5) })));
  const stripWidth = () => page.getByLabel("Strip width").inputValue();
  await until(page, stripWidth, (width) => width === "7");
  await page.getByLabel("Sweep", { exact: true }).selectOption("move");
  await enter(page, "Runs", "1000");
  await press(page, "Run");
  await until(
    page,
    () => cells(page),
    (rows) => rows.length === 4,
  );
  await press(page, "Cancel");
  await frames(page, 5);
  const kept = await cells(page);
  await frames(page, 40);
  assert.deepEqual(await cells(page), kept);
  assert.ok(kept.some(([label]) => label === "Annealing, next-door move"));

  const again = await openPage(t, { path: new URL(page.url()).hash.replace("runs=1000", "runs=1") });
  await again.getByText("4 of 4 runs").waitFor();
  assert.equal(await again.getByLabel("Strip width").inputValue(), "7");
});

test("a link sets up a race, which ends as the command line's runs do", async (t) => {
  const query = "v=1&example=kendall1&a=tabu:list=0&a=tabu&a=hill:placement=bottom-left&evaluations=300&seed=4";
  const page = await openPage(t, { path: `#/compare/race?${query}&colour=red` });
  await page.getByText('The link’s "colour" means nothing to this race.').waitFor();
  await page.getByRole("button", { name: "Run again" }).waitFor();
  const flags = "--algorithms tabu:list=0,tabu,hill:placement=bottom-left --evaluations 300 --seed 4 --runs 1";
  const lines = nestlab("compare", examplePath("kendall1"), ...flags.split(" "))
    .stdout.trim()
    .split("\n");
  const names = ["Tabu search, convex rows, list 0", "Tabu search, convex rows, list 50", "Hill climbing, bottom-left"];
  assert.deepEqual(
    Object.fromEntries((await cells(page)).map(([name, , length]) => [name, Number(length)])),
    Object.fromEntries(names.map((name, index) => [name, Number(lines[index + 1].split(",")[3])])),
  );
  await press(page, "Copy link");
  await until(
    page,
    () => new URL(page.url()).hash,
    (hash) => !hash.includes("colour"),
  );
  const sorted = (text) => text.split("&").sort();
  assert.deepEqual(sorted(page.url().split("?")[1]), sorted(query));
});

test("every ready line-up starts, and four contestants leave the standings in sight", async (t) => {
  const page = await openPage(t, { path: "#/compare", viewport: { width: 1400, height: 860 } });
  await page.locator(".compare .chart canvas").waitFor();
  await until(
    page,
    () => cells(page),
    (rows) => rows.length === 4,
  );
  for (const part of await page.locator(".standings > *").all()) {
    const { y, height } = await part.boundingBox();
    assert.ok(y + height <= 860, `${y + height}`);
  }
  const lineUps = page.getByLabel("Line-up");
  for (const label of await lineUps.locator("option:enabled").allTextContents()) {
    await lineUps.selectOption({ label });
    await frames(page, 10);
    const rows = await until(
      page,
      () => cells(page),
      (rows) => rows.every(([, density]) => density.endsWith("%")),
    );
    assert.equal(new Set(rows.map(([name]) => name)).size, await page.locator(".contestant").count(), label);
    assert.equal(await lineUps.inputValue(), label);
  }
});

test("an experiment on several jobs gives the command line's table, in the page and in its exports", async (t) => {
  const page = await openPage(t, {
    path: "#/compare/experiment?v=1&example=kendall1&a=hill&a=random&a=pairing-tabu&evaluations=60&runs=3&seed=1",
  });
  await page.getByText("9 of 9 runs").waitFor();
  await page.getByText("Only the open job").click();
  await page.getByLabel("hopper1", { exact: true }).check();
  const own = scratchFile("R&D_1.json", { ...jobOf(7, { a: box(3, 2), b: box(4, 5).slice(1) }), name: "R&D_1" });
  await page.locator("section", { hasText: "More jobs" }).locator("input[type=file]").setInputFiles(own);
  await page.getByText("The open job and 2 others").waitFor();
  await press(page, "Run");
  await page.getByText("24 of 24 runs").waitFor();
  await page.getByText(/^On R&D_1: Pairing by tabu search sits out: .*not an upright rectangle/).waitFor();
  await page.getByText(/^By Friedman's test over 3 jobs/).waitFor();

  const [table, latex, curves] = ["table.csv", "table.tex", "curves.csv"].map((name) => scratchFile(name));
  const flags = "--each --algorithms hill,random,pairing-tabu --evaluations 60 --runs 3".split(" ");
  nestlab(
    "compare",
    examplePath("kendall1"),
    examplePath("hopper1"),
    own,
    ...flags,
    ...["--table", table, "--table", latex, "--curves", curves],
  );
  assert.equal((await downloaded(page, "Table as CSV")).text, readFileSync(table, "utf8"));
  assert.equal((await downloaded(page, "Table as LaTeX")).text, readFileSync(latex, "utf8"));
  const [job, best] = (await cells(page))[0];
  assert.deepEqual([job, best], ["kendall1", readFileSync(table, "utf8").split("\n")[1].split(",")[4]]);
  assert.equal((await downloaded(page, "Curves as CSV")).text, readFileSync(curves, "utf8"));

  const again = await openPage(t, { path: new URL(page.url()).hash });
  await again.getByText("24 of 24 runs").waitFor();
  assert.deepEqual(await cells(again), await cells(page));
});

test("a damaged link says so", async (t) => {
  const page = await openPage(t, { path: LINK.replace("runs=8", "runs=many") });
  await page.getByRole("alert").getByText('"runs" must be from 1 to 1000').waitFor();
});

test("one click reproduces a table beside the published figures, and every table starts", async (t) => {
  const page = await openPage(t, { path: "#/compare/reproduce?id=5.1" });
  await page.getByText("20 of 20 runs").waitFor();
  const [label, published, ours, difference] = (await cells(page))[0];
  assert.deepEqual([label, published], ["Random", "655.21"]);
  assert.equal(Number.parseInt(difference.replace("−", "-"), 10), Math.round(100 * (ours / published - 1)));
  const links = await page.getByRole("navigation", { name: "Published tables" }).getByRole("link").all();
  assert.ok(links.length > 10);
  for (const link of links) {
    await link.click();
    await page.getByRole("heading", { name: await link.textContent() }).waitFor();
    assert.ok((await cells(page)).length > 1);
    assert.equal(await page.getByRole("alert").count(), 0);
  }
});

test("every page of it fits a phone", async (t) => {
  const page = await openPage(t, { path: "#/compare", viewport: { width: 360, height: 720 } });
  for (const name of ["Race", "Experiment", "Your algorithm", "Published tables"]) {
    await page.getByRole("link", { name, exact: true }).click();
    await frames(page, 20);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360, name);
  }
});
