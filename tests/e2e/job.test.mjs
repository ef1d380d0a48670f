import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { strFromU8, unzipSync } from "fflate";
import { assertNear, box, drawingPath, independently, jobOf, scratchFile, svgOf } from "../support.mjs";
import { downloaded, enter, frames, openPage, press, until } from "./harness.mjs";
import { choose, drop, finish, finished, jobFile, quantityOf, typeShape, waitForFigure } from "./nesting.mjs";

async function useSheets(page, length, width) {
  await page.getByLabel("Cut from").selectOption("sheets");
  await enter(page, "Sheet length", `${length}`);
  await enter(page, "Sheet width", `${width}`);
}

async function paste(page, text) {
  await page.locator(".parts li").first().waitFor();
  await page.evaluate((copied) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", copied);
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  }, text);
}

test("a new user drops an SVG and a DXF, sets quantities, a sheet and spacing, runs and exports", async (t) => {
  const page = await openPage(t);
  await drop(page, drawingPath("bulge-slot.dxf"), drawingPath("inches.svg"));
  await enter(page, "Quantity of inches", "7");
  await enter(page, "Quantity of bulge-slot", "5");
  await press(page, "Done");
  await useSheets(page, 180, 100);
  await enter(page, "Spacing", "3");
  await finish(page);
  assert.match(await page.locator("#sheets").textContent(), /^2 sheets/);
  for (const format of ["SVG", "DXF"]) {
    const { name, text } = await downloaded(page, `Download ${format}`);
    const { pieces, spacing } = independently("read_back.py", scratchFile(name, text));
    assertNear(
      pieces.map(({ area }) => area),
      [...Array(5).fill(1463.89), ...Array(7).fill(1290.32)],
      0.05,
    );
    assertNear(spacing, 3.05, 0.051);
  }

  await page.getByLabel("A file for each sheet").check();
  const archive = unzipSync(readFileSync((await downloaded(page, "Download SVG")).path));
  const counts = Object.values(archive).map((bytes) => strFromU8(bytes).match(/<title>(inches|bulge-slot)</g).length);
  assert.deepEqual([counts.length, counts[0] + counts[1]], [2, 12]);
  await page.getByText("More options and files").click();
  assert.match((await downloaded(page, "Download summary")).text, /^1,180,100,/m);
});

test("a bad file among good ones costs only itself, and what was assumed is said", async (t) => {
  const page = await openPage(t);
  await choose(page, ["open-only.svg", "pixels.svg", "hostile-name.svg"].map(drawingPath));
  await page.getByRole("alert").getByText("open-only.svg: it has no closed outline").waitFor();
  await page.locator("#notices").getByText("96 px to the inch is assumed").waitFor();
  assert.equal(await page.locator(".parts > li").count(), 2);
  assert.equal(await page.locator("main :is(script, img)").count(), 0);
});

test("a unit can be corrected and undone, and sizes shown in inches", async (t) => {
  const page = await openPage(t);
  const sized = (text) => page.locator(".parts").getByText(text, { exact: true }).waitFor();
  await choose(page, drawingPath("pixels.svg"));
  await sized("25.4 × 50.8 mm");
  await page.getByLabel("Unit of pixels.svg").selectOption("mm");
  await sized("96 × 192 mm");
  await press(page, "Undo");
  await page.getByLabel("Sizes in").selectOption("in");
  await sized("1 × 2 in");
});

test("two files of one name have their own units and notes", async (t) => {
  const page = await openPage(t);
  const sized = (text) => page.locator(".parts").getByText(text, { exact: true }).waitFor();
  await choose(page, drawingPath("pixels.svg"));
  await sized("25.4 × 50.8 mm");
  await choose(page, scratchFile("pixels.svg", svgOf('<rect width="30" height="20"/>')));
  await sized("30 × 20 mm");
  await page.getByLabel("Unit of pixels.svg (2)").selectOption("cm");
  await sized("300 × 200 mm");
  await sized("25.4 × 50.8 mm");
  const notes = await page.locator(".files > li").allTextContents();
  assert.deepEqual(
    notes.map((note) => note.includes("96 px to the inch")),
    [true, false],
  );
});

test("a pasted cut list and a typed rectangle nest, and what cannot fit is listed", async (t) => {
  const page = await openPage(t);
  await paste(page, "Name\tLength\tWidth\tQty\ndoor\t900\t400\t1\nshelf\t200\t100\t3\n");
  await quantityOf(page, "door").waitFor();
  await press(page, "Add a rectangle");
  const added = page.locator(".parts > li").last();
  await enter(added, "Length", "50");
  await added.getByLabel("Turns").selectOption("360");
  await useSheets(page, 500, 300);
  await finish(page);
  assert.match(await page.locator("#left-out").textContent(), /^1 piece of "door" left out: it fits/);
  const { items } = await jobFile(page);
  assert.deepEqual(
    items.map(({ demand, unplaced = 0 }) => [demand, unplaced]),
    [
      [0, 1],
      [3, 0],
      [1, 0],
    ],
  );
  assert.deepEqual(items[2].allowed_orientations, [0]);
});

test("a remnant is drawn with a defect, or imported, and pieces keep off the defect", async (t) => {
  const page = await openPage(t);
  await paste(page, "Name,Length mm,Width mm,Qty\ntile,100,100,2");
  await quantityOf(page, "tile").waitFor();
  await page.getByLabel("Cut from").selectOption("sheets");
  await press(page, "Draw a remnant…");
  await typeShape(page, [
    [0, 0],
    [340, 0],
    [300, 100],
    [0, 100],
  ]);
  await typeShape(page, [
    [100, 40],
    [200, 40],
    [150, 60],
  ]);
  await press(page, "Done");
  await page.locator(".sheets > li").first().getByRole("button", { name: "Remove" }).click();
  await finish(page);
  const { placed_items } = (await jobFile(page)).solution.layouts[0];
  assertNear(
    placed_items.map(({ transformation }) => transformation.translation[0]).sort((a, b) => a - b),
    [0, 200],
    1e-3,
  );

  await page
    .locator("input[type=file]")
    .last()
    .setInputFiles(scratchFile("rest.svg", svgOf('<path d="M0 0H210V100L0 120Z"/>')));
  await page.locator(".sheets").getByText("210 × 120 mm").waitFor();
});

test("a dragged piece slides along its neighbour, stays pinned, and the rest nest round it", async (t) => {
  const page = await openPage(t);
  await choose(page, scratchFile("row.json", jobOf(3, { tile: box(2, 2) })));
  await quantityOf(page, "tile").waitFor();
  await finish(page);
  await frames(page, 5);
  const { x, y, width, height } = await page.locator(".viewport canvas").boundingBox();
  const grip = [x + 0.65 * width, y + height / 2];
  await page.mouse.click(...grip);
  await page.getByRole("button", { name: "Pin", exact: true }).waitFor();
  await page.mouse.down();
  await page.mouse.move(grip[0] - 60, y + 1, { steps: 5 });
  await page.mouse.up();
  const { pins } = await jobFile(page);
  assertNear(pins[0].transformation.translation, [2, 1], 1e-5);

  await enter(page, "Quantity of tile", "3");
  await waitForFigure(page, "length", (length) => length === 6);
  await finished(page);
  const placed = (await jobFile(page)).solution.layout.placed_items;
  assert.ok(
    placed.some(({ transformation }) => `${transformation.translation}` === `${pins[0].transformation.translation}`),
  );
  await press(page, "Unpin all");
  assert.equal((await jobFile(page)).pins, undefined);
});

test("the keyboard selects and pins a piece", async (t) => {
  const page = await openPage(t);
  await finish(page);
  await frames(page, 5);
  for (const key of ["n", "Enter"]) await page.locator(".viewport canvas").press(key);
  assert.equal((await jobFile(page)).pins.length, 1);
});

test("an algorithm that cannot honour a setting says so before it runs", async (t) => {
  const page = await openPage(t);
  await enter(page, "Spacing", "0.1");
  await page.getByLabel("Algorithm").selectOption("tabu");
  await page
    .getByRole("alert")
    .getByText(/tabu.*spacing/)
    .waitFor();
  await until(
    page,
    () => page.getByLabel("Algorithm").inputValue(),
    (name) => name === "separate",
  );
});
