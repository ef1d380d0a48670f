import assert from "node:assert/strict";
import { test } from "node:test";
import { box, jobOf, scratchFile } from "../support.mjs";
import { enter, openPage, press } from "./harness.mjs";
import { choose, finish, finished, jobFile, quantityOf } from "./nesting.mjs";

const shapeAt = (x, y, length, width) => ({
  type: "simple_polygon",
  data: box(length, width).map(([along, across]) => [x + along, y + across]),
});

/** Two 10 × 10 tiles on these sheets. */
async function openOnSheets(t, bins) {
  const page = await openPage(t);
  await choose(page, scratchFile("sheets.json", { ...jobOf(undefined, { tile: box(10, 10) }), bins }));
  await quantityOf(page, "tile").waitFor();
  return page;
}

test("a remnant away from the origin keeps its defect when its length is edited", async (t) => {
  const zones = [{ quality: 0, shape: shapeAt(100, 50, 10, 10) }];
  const page = await openOnSheets(t, [{ id: 0, stock: 1, shape: shapeAt(100, 50, 40, 10), zones }]);
  await enter(page, "Sheet length", "30");
  await finish(page);
  const { bins, solution } = await jobFile(page);
  assert.deepEqual([bins[0].shape, bins[0].zones], [shapeAt(100, 50, 30, 10), zones]);
  const starts = solution.layouts[0].placed_items.map(({ transformation }) =>
    Math.round(transformation.translation[0]),
  );
  assert.deepEqual(starts.sort(), [110, 120]);
});

test("adding a size keeps the prices, and says that they wait for its own", async (t) => {
  const page = await openOnSheets(t, [
    { id: 0, cost: 50, shape: shapeAt(0, 0, 20, 10) },
    { id: 1, cost: 7, shape: shapeAt(0, 0, 40, 10) },
  ]);
  const prices = ({ bins }) => bins.map(({ cost, cost_is_area }) => (cost_is_area ? "none" : cost));
  await press(page, "Add a size");
  const warning = page.getByText("no price is given for 1 size of sheet");
  await warning.waitFor();
  await finish(page);
  assert.deepEqual(prices(await jobFile(page)), [50, 7, "none"]);

  await enter(page.locator(".sheets > li").last(), "Price", "9.5");
  await warning.waitFor({ state: "detached" });
  await finished(page);
  const priced = await jobFile(page);
  assert.deepEqual([prices(priced), priced.solution.layouts.map((layout) => layout.container_id)], [[50, 7, 9.5], [1]]);
});
