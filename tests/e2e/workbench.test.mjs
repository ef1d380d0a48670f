import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { assertNear, independently, scratchFile, svgOf } from "../support.mjs";
import { downloaded, enter, frames, openPage, press, until } from "./harness.mjs";
import { choose, countOverlapPixels, drop, finish, jobFile, quantityOf, waitForFigure } from "./nesting.mjs";

const wall = (place) =>
  `<path id="wall" transform="translate(${210 * place} 0)" d="M0 0H200V40H196V80H200V120H0V80H4V40H0ZM60 30H140V90H60Z"/>`;
const BOX = svgOf(`${[0, 1, 2, 3].map(wall).join("")}<rect id="base" y="200" width="200" height="200"/>`);
const KITCHEN =
  "Name,Length (mm),Width (mm),Quantity,Material\nside,720,560,4,MDF 18\nshelf,564,540,5,MDF 18\nback,716,596,2,Ply 6\n";
const TILES = "Name,Length (mm),Width (mm),Quantity\ntile,100,100,4\n";

/** Notes the text that each canvas has drawn since it was last cleared. */
function noteDrawnText() {
  const { fillText, clearRect } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.clearRect = function (...box) {
    this.canvas.drawnText = [];
    clearRect.call(this, ...box);
  };
  CanvasRenderingContext2D.prototype.fillText = function (text, ...place) {
    this.canvas.drawnText?.push(text);
    fillText.call(this, text, ...place);
  };
}

const canvasOf = (page) => page.locator(".workspace > .viewport canvas");
const drawnText = (page) => canvasOf(page).evaluate((canvas) => canvas.drawnText ?? []);
const textOf = (page, id) => page.locator(`#${id}`).textContent();

test("from a first visit to a cut file for a box, in at most eight actions", async (t) => {
  const page = await openPage(t, { isFirstVisit: true, viewport: { width: 1400, height: 860 } });
  let [chooser, file] = [];
  const actions = [
    async () => {
      [chooser] = await Promise.all([page.waitForEvent("filechooser"), press(page, "Add files…")]);
    },
    () => chooser.setFiles(scratchFile("box.svg", BOX)),
    () => press(page, "Done"),
    () => press(page, "600 × 400 mm"),
    () => page.getByLabel("Spacing", { exact: true }).fill("2"),
    () => page.keyboard.press("Enter"),
    async () => {
      await waitForFigure(page, "sheet-count", (count) => count === 1);
      file = await downloaded(page, "Download DXF");
    },
  ];
  assert.ok(actions.length <= 8);
  for (const act of actions) await act();
  const { pieces, spacing } = independently("read_back.py", scratchFile(file.name, file.text));
  assertNear(
    pieces.map(({ area }) => area),
    [40000, 18880, 18880, 18880, 18880],
    1e-3,
  );
  assert.ok(spacing > 1.999);

  // Nothing that the job needs is out of sight.
  for (const control of [
    quantityOf(page, "base"),
    page.getByLabel("Sheet length"),
    page.getByLabel("Spacing"),
    page.locator("#waste"),
    page.getByLabel("Download DXF"),
  ]) {
    const { y, height } = await control.boundingBox();
    assert.ok(
      await control.evaluate(
        (element, middle) => element.contains(document.elementFromPoint(element.getBoundingClientRect().x + 5, middle)),
        y + height / 2,
      ),
    );
  }
});

test("a cut list of two materials becomes a printed plan for a saw", async (t) => {
  const page = await openPage(t, { isFirstVisit: true });
  await drop(page, scratchFile("kitchen.csv", KITCHEN));
  await page.getByRole("heading", { name: "What is this job cut from?" }).waitFor();
  await frames(page, 20);
  assert.deepEqual([await textOf(page, "rate"), await textOf(page, "waste")], ["0", "–"]);
  await press(page, "2440 × 1220 mm");
  await page.getByLabel("Cut with a saw").check();
  await enter(page, "Spacing", "3");
  await enter(page, "Price", "40");
  await page.locator(".for-stock").getByLabel("Material").selectOption("Ply 6");
  await enter(page, "Sheet length", "1220");
  await enter(page, "Price", "12.5");
  await finish(page);
  assert.match(await textOf(page, "sheets"), /^MDF 18: 2 sheets.*for 80;.*\nPly 6: 1 sheet.*for 12.50/);
  assert.deepEqual([await textOf(page, "cost"), await textOf(page, "bound")], ["92.50", "3 sheets"]);
  const pages = independently("read_plan.py", (await downloaded(page, "Download PDF")).path);
  assert.match(pages[0], /11 pieces on 3 sheets.*cost 92.50/);
  assert.deepEqual(
    pages.slice(1).map((text) => [text.match(/cut 1 sheet of (\w+ \d+)/)[1], text.includes("Cuts, in order")]),
    [
      ["MDF 18", true],
      ["MDF 18", true],
      ["Ply 6", true],
    ],
  );
});

test("the answer and the user's own size are remembered, and a kept offcut is stock for the next job", async (t) => {
  const page = await openPage(t, { isFirstVisit: true });
  await drop(page, scratchFile("tiles.csv", TILES));
  await page.getByLabel("Show in").selectOption("in");
  await page.getByRole("button", { name: "96 × 48 in" }).waitFor();
  await page.getByLabel("Show in").selectOption("mm");
  await page.getByLabel("Length", { exact: true }).fill("530");
  await page.getByLabel("Width", { exact: true }).fill("200");
  await press(page, "Use this size");
  await finish(page);
  assert.equal(await textOf(page, "offcut"), "330 × 200 mm");
  await press(page, "Keep the offcut");
  await page.getByText("1 offcut kept").waitFor();
  await page.getByText("More options and files").click();
  assertNear(
    independently("read_back.py", scratchFile("rest.svg", (await downloaded(page, "Download offcut as SVG")).text))
      .pieces[0].area,
    66000,
    1,
  );

  await page.reload();
  await page.getByLabel("Example").selectOption("garment");
  await drop(page, scratchFile("more.csv", TILES));
  await page.getByText("The stock is 530 × 200 mm, as last time").waitFor();
  await press(page, "Usual sizes and offcuts…");
  await page.getByRole("group", { name: "Your sizes" }).getByRole("button", { name: "530 × 200 mm" }).waitFor();
  await press(page, "330 × 200 mm from tiles");
  await finish(page);
  const { bins, solution } = await jobFile(page);
  assert.deepEqual([bins[1].stock, solution.layouts.map(({ container_id }) => container_id)], [1, [bins[1].id]]);
});

test("remembered stock of version 1 is offered", async (t) => {
  const stored = JSON.stringify(readFileSync("tests/fixtures/stock-v1.json", "utf8"));
  const page = await openPage(t, {
    isFirstVisit: true,
    prepare: `if (location.protocol === "http:") localStorage.setItem("nestlab:stock:1", ${stored})`,
  });
  await drop(page, scratchFile("tiles.csv", TILES));
  await page.getByText("The stock is 21 × 9 in, as last time").waitFor();
  await press(page, "Usual sizes and offcuts…");
  await page.getByRole("button", { name: /^12.992 × 7.874 in of oak from tiles/ }).waitFor();
});

test("an example shows its search, and a user's job its named pieces, with like sheets once", async (t) => {
  const page = await openPage(t, { isFirstVisit: true, prepare: noteDrawnText });
  await until(
    page,
    () => drawnText(page),
    (text) => text.includes("Search") && text.includes("sleeve"),
  );
  await drop(
    page,
    scratchFile("order.csv", "Name,Length (mm),Width (mm),Quantity\npanel,300,400,1600\nlid,600,390,1\n"),
  );
  await press(page, "600 × 400 mm");
  await waitForFigure(page, "sheet-count", (count) => count === 801);
  const text = await until(
    page,
    () => drawnText(page),
    (now) => now.includes("× 800"),
  );
  assert.deepEqual(
    text.filter((line) => /^(panel|lid|Search)$/.test(line)),
    ["panel", "panel", "lid"],
  );
  assert.equal(await page.getByRole("button", { name: "Step" }).isVisible(), false);

  await page.getByLabel("Example").selectOption("blazewicz");
  await page.getByLabel("Show the search").uncheck();
  await until(
    page,
    () => drawnText(page),
    (now) => now.includes("Best valid layout") && !now.includes("Search"),
  );
  await page.getByLabel("Show the search").check();
  await until(
    page,
    () => countOverlapPixels(page),
    (count) => count > 20,
  );
});

test("pointing at a row lights its pieces, and pointing at a piece lights its row, however long the list", async (t) => {
  const page = await openPage(t);
  const small = Array.from({ length: 499 }, (_, index) => `strip ${index},10,${1 + index / 500},1`);
  await drop(
    page,
    scratchFile("long.csv", `Name,Length (mm),Width (mm),Quantity\n${small.join("\n")}\nslab,990,990,1\n`),
  );
  await quantityOf(page, "strip 0").waitFor();
  await finish(page);
  await frames(page, 3);
  const { x, y, width, height } = await canvasOf(page).boundingBox();
  const colour = () =>
    canvasOf(page).evaluate(
      (canvas) => `${canvas.getContext("2d").getImageData(canvas.width / 2, canvas.height / 3, 1, 1).data}`,
    );
  const plain = await colour();
  await page.mouse.move(x + width / 2, y + height / 2);
  const row = page.locator(".parts li.lit");
  assert.match(await row.textContent(), /^slab/);
  const [list, box] = await Promise.all([page.locator(".parts").boundingBox(), row.boundingBox()]);
  assert.ok(box.y >= list.y && box.y + box.height <= list.y + list.height + 1);

  await quantityOf(page, "strip 497").hover();
  await until(page, colour, (now) => now !== plain);
  await quantityOf(page, "slab").hover();
  await until(page, colour, (now) => now === plain);
});

test("the page fills the stock, adds optional parts, keeps holes empty, and writes common lines and names", async (t) => {
  const page = await openPage(t, { isFirstVisit: true });
  await choose(
    page,
    scratchFile(
      "parts.svg",
      svgOf(
        '<path id="frame" d="M0 0H140V200H0ZM20 20H120V180H20Z"/><rect id="chip" x="200" width="20" height="100"/>',
      ),
    ),
  );
  await press(page, "Done");
  await press(page, "300 × 200 mm");
  await enter(page, "Quantity of chip", "5");
  await page.locator(".parts summary").getByText("chip").click();
  await page.getByLabel("Optional").check();
  await page.getByLabel("Parts in holes").uncheck();
  await page.getByLabel("Fill with whole sets").check();
  await page
    .locator("#extras")
    .getByText(/2 whole sets.\s2 of the 5 optional pieces/)
    .waitFor();
  await finish(page);
  await page.getByLabel("Common lines").check();
  await page.getByLabel("Engrave names").check();
  await page.getByText("Common lines save 420 mm of cutting").waitFor();
  const { name, text } = await downloaded(page, "Download SVG");
  const { length, distinctLength, textLayers } = independently("read_back.py", scratchFile(name, text), "cutting");
  assertNear(length, distinctLength, 0.1);
  assert.deepEqual(textLayers, ["names"]);
});

test("a part that is given a material of its own gets stock of its own, and gives it up again", async (t) => {
  const page = await openPage(t);
  await drop(page, scratchFile("two.csv", `${TILES}lid,100,100,1\n`));
  await page.locator(".parts summary").getByText("lid").click();
  await enter(page.locator(".parts"), "Material", "felt");
  await page.getByText("felt has stock of its own").waitFor();
  await finish(page);
  assert.match(await textOf(page, "sheets"), /^No material: 100 mm of the roll.*\nfelt: 100 mm of the roll/);
  await enter(page.locator(".parts"), "Material", "");
  await page.locator("#sheets").waitFor({ state: "hidden" });
  const { strip_height, bins } = await jobFile(page);
  assert.deepEqual([strip_height, bins], [1000, undefined]);
});
