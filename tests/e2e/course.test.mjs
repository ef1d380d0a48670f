// The course as a whole: its opening, its contents, the way through it, its races and the reader's progress.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import axe from "axe-core";
import { frames, openPage, press, siteUrl } from "./harness.mjs";
import { labels, numbers, openLesson, says, visit } from "./lessons.mjs";

const KEY = "nestlab:course";
const stored = (page) => page.evaluate((key) => localStorage.getItem(key), KEY);
const store = (page, text) => page.evaluate(([key, value]) => localStorage.setItem(key, value), [KEY, text]);

/** Lesson 11's task, whose seed 1 is passed at the temperature that its answer shows. */
async function passOne(page) {
  const slider = page.getByRole("slider", { name: "Temperature" });
  await visit(page, "anneal?case=task&seed=1");
  await press(page, "Show an answer");
  const place = await slider.inputValue();
  await visit(page, "anneal?case=task&seed=1");
  await slider.fill(place);
  await press(page, "Check");
  await says(page, /^Right/);
}

test("the opening nests the same pieces in less than their rectangles need, and shows an NFP", async (t) => {
  const page = await openPage(t, { path: "#/learn" });
  await page.getByText(/less material/).waitFor();
  const [boxed, nested, saving] = numbers(await says(page, /less material/));
  // The pieces' rectangles have an area of 540 and the pieces 324, on a strip 15 wide.
  assert.ok(boxed >= 36 && nested >= 21.6 && nested < 32);
  assert.ok(Math.abs(saving - 100 * (1 - nested / boxed)) < 1);
  assert.ok((await labels(page)).includes("their no-fit polygon"));
});

test("every page is a link away from the last and fits a phone, and every lesson offers a race", async (t) => {
  const page = await openLesson(t, "start", { viewport: { width: 360, height: 720 } });
  const [seen, races] = [[], []];
  while (!page.url().endsWith("sandbox")) {
    const { width, hrefs, next } = await page.evaluate(() => ({
      width: document.documentElement.scrollWidth,
      hrefs: [...document.querySelectorAll(".race-offer a")].map((link) => link.hash),
      next: document.querySelector(".onward > a").hash,
    }));
    assert.equal(width, 360, page.url());
    seen.push(page.url());
    races.push(...hrefs.slice(0, 1));
    await visit(page, next.replace("#/learn/", ""));
  }
  assert.equal(seen.filter((url) => url.endsWith("case=task")).length, 18);
  assert.equal(races.length, 18);
  await page.goBack();
  await says(page, /shorter than bottom-left/);

  for (const race of races) {
    const query = new URLSearchParams(race.split("?")[1]);
    await page.evaluate((hash) => location.assign(hash), race);
    await frames(page, 3);
    const rows = page.locator("tbody tr").filter({ hasText: /\d%/ });
    await rows.nth(query.getAll("a").length - 1).waitFor();
    assert.equal(await page.locator(".notice").or(page.getByText("sits out")).count(), 0, race);
    assert.equal(await page.locator("tbody tr").count(), query.getAll("a").length, race);
    assert.equal(await page.getByLabel("Example").inputValue(), query.get("example"), race);
  }
});

test("the new kinds of page have no serious axe finding", async (t) => {
  const page = await openLesson(t, "anneal", { colorScheme: "dark", viewport: { width: 360, height: 720 } });
  await store(page, readFileSync("tests/fixtures/progress-v1.json", "utf8"));
  await page.evaluate(axe.source);
  for (const path of ["contents", "compaction", "order?case=task", "tabu?case=task"]) {
    await visit(page, path);
    const { violations } = await page.evaluate("axe.run({ preload: false })");
    const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
    assert.deepEqual(
      serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`)),
      [],
      path,
    );
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360, path);
    await page.emulateMedia({ colorScheme: "light" });
  }
});

test("progress of version 1 opens, grows, outlasts a reload and can be forgotten", async (t) => {
  const page = await openLesson(t, "nfp");
  await store(page, readFileSync("tests/fixtures/progress-v1.json", "utf8"));
  await passOne(page);
  await page.getByRole("link", { name: "Contents" }).click();
  await page.reload();
  await page.getByText("You have passed 3 of 18 tasks.").waitFor();
  assert.equal(await page.locator(".contents li").count(), 20);
  assert.deepEqual(await page.locator(".contents .number.passed").allTextContents(), ["1", "11", "12"]);
  assert.match(await page.getByRole("link", { name: "Go on with lesson 2" }).getAttribute("href"), /convex$/);
  await press(page, "Forget my progress");
  await page.getByText("You have passed 0 of 18 tasks.").waitFor();
  assert.deepEqual(JSON.parse(await stored(page)), { version: 1, passed: [] });
});

test("damaged progress is replaced, a later release's is kept, and an embedded lesson stores none", async (t) => {
  const page = await openLesson(t, "nfp");
  await store(page, "{broken");
  await passOne(page);
  assert.deepEqual(JSON.parse(await stored(page)), { version: 1, passed: ["anneal"] });

  await store(page, '{"version":2}');
  await passOne(page);
  await page.getByText("Your progress cannot be saved").waitFor();
  assert.equal(await stored(page), '{"version":2}');

  await page.evaluate(() => localStorage.clear());
  await page.goto(`${siteUrl()}?embed#/learn/nfp`);
  await says(page, /./);
  await passOne(page);
  await frames(page, 2);
  assert.equal(await stored(page), null);
});
