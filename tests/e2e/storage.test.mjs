import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { drawingPath } from "../support.mjs";
import { enter, openPage, press, until } from "./harness.mjs";
import { choose, figure, finish, jobFile, quantityOf, waitForFigure } from "./nesting.mjs";

/** Puts these into the page's database, and returns all that is there. */
function savedJobs(page, added = []) {
  return page.evaluate(async (entries) => {
    const done = (request) =>
      new Promise((resolve) => request.addEventListener("success", () => resolve(request.result)));
    const jobs = (await done(indexedDB.open("nestlab"))).transaction("jobs", "readwrite").objectStore("jobs");
    for (const [key, value] of entries) jobs.put(value, key);
    return done(jobs.getAll());
  }, added);
}

async function ownDemands(page) {
  const own = (await savedJobs(page)).filter(({ isUntouched }) => !isUntouched);
  return own
    .map(({ json }) => JSON.parse(json).items[0].demand)
    .sort()
    .join();
}

function withoutTime({ solution, ...job }) {
  return { ...job, solution: { ...solution, run_time_sec: 0 } };
}

test("the job and its best layout survive a reload, and the search goes on from there", async (t) => {
  const prepare = () => {
    globalThis.Worker = class extends Worker {
      constructor(...args) {
        super(...args);
        this.addEventListener("message", ({ data }) => {
          globalThis.firstReported ??= data.best?.density;
        });
      }
    };
  };
  const page = await openPage(t, { prepare });
  await choose(page, drawingPath("layers.dxf"));
  await enter(page, "Quantity of layers", "9");
  await press(page, "Done");
  await enter(page, "Spacing", "2");
  await finish(page);
  const [before, density] = [await jobFile(page), await figure(page, "density")];
  await page.reload();
  await waitForFigure(page, "density", (now) => now === density);
  assert.deepEqual(withoutTime(await jobFile(page)), withoutTime(before));
  // A worker has taken the layout up, and reports it as its own before any search.
  await until(
    page,
    () => page.evaluate(() => globalThis.firstReported),
    (reported) => reported === before.solution.density,
  );
});

test("an edit made in the instant before a reload is kept, once", async (t) => {
  const page = await openPage(t);
  await choose(page, drawingPath("inches.svg"));
  await quantityOf(page, "inches").waitFor();
  const reloaded = page.waitForEvent("load");
  await quantityOf(page, "inches").evaluate((input) => {
    // The database never gets to answer.
    IDBDatabase.prototype.transaction = () => ({ objectStore: () => ({ get: () => ({}) }) });
    input.value = "4";
    input.dispatchEvent(new Event("change"));
    location.reload();
  });
  await reloaded;
  assert.equal(await quantityOf(page, "inches").inputValue(), "4");
  assert.equal(await ownDemands(page), "4");
});

test("a saved job file opens whole", async (t) => {
  const page = await openPage(t);
  await choose(page, "tests/fixtures/solved-v2.json");
  await page.locator("#sheets").getByText("sheets").waitFor();
  assert.deepEqual(await jobFile(page), JSON.parse(readFileSync("tests/fixtures/solved-v2.json")));
});

test("storage of version 1 opens whole", async (t) => {
  const page = await openPage(t, { path: "#/learn" });
  await page.locator(".learn").waitFor();
  await savedJobs(page, JSON.parse(readFileSync("tests/fixtures/storage-v1.json")));
  await page.evaluate(() => sessionStorage.setItem("nestlab:job", "job:1-2"));
  await page.reload();
  await page.getByRole("link", { name: "Nest", exact: true }).click();
  await page.locator("#sheets").getByText("sheets").waitFor();
  assert.deepEqual(await jobFile(page), JSON.parse(readFileSync("tests/fixtures/solved-v2.json")));
});

test("two tabs that edit one job keep both versions", async (t) => {
  const one = await openPage(t);
  await enter(one, "Time limit (s)", "0.1");
  await choose(one, drawingPath("inches.svg"));
  await quantityOf(one, "inches").waitFor();
  await until(
    one,
    () => ownDemands(one),
    (demands) => demands === "1",
  );
  const other = await one.context().newPage();
  await other.goto(one.url());
  await quantityOf(other, "inches").waitFor();
  await enter(one, "Quantity of inches", "2");
  await enter(other, "Quantity of inches", "3");
  await until(
    other,
    () => ownDemands(other),
    (demands) => demands === "2,3",
  );
  for (const [tab, demand] of [
    [one, "2"],
    [other, "3"],
  ]) {
    await tab.reload();
    assert.equal(await quantityOf(tab, "inches").inputValue(), demand);
  }
});

test("the browser is asked to keep its storage, once the user has a job of their own", async (t) => {
  const prepare = () => {
    globalThis.requests = 0;
    if (isSecureContext) navigator.storage.persist = async () => ++globalThis.requests > 0;
  };
  const page = await openPage(t, { prepare });
  await waitForFigure(page, "density", (density) => density > 0);
  const requests = () => page.evaluate(() => globalThis.requests);
  await until(
    page,
    () => savedJobs(page),
    (jobs) => jobs.length > 0,
  );
  assert.equal(await requests(), 0);
  await choose(page, drawingPath("inches.svg"));
  await enter(page, "Quantity of inches", "2");
  await until(
    page,
    () => ownDemands(page),
    (demands) => demands === "2",
  );
  assert.equal(await requests(), 1);
});

const BROKEN = {
  blocked() {
    IDBFactory.prototype.open = () => {
      throw new DOMException("denied", "SecurityError");
    };
  },
  full() {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("no room", "QuotaExceededError");
    };
  },
};

for (const [state, breakStorage] of Object.entries(BROKEN)) {
  test(`storage that is ${state} gets a warning, and the page still nests`, async (t) => {
    const page = await openPage(t, { prepare: `(function ${breakStorage})()` });
    await choose(page, drawingPath("inches.svg"));
    await quantityOf(page, "inches").waitFor();
    await page.getByText(`storage is ${state}`).waitFor();
    await waitForFigure(page, "density", (density) => density > 0);
  });
}
