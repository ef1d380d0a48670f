import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { drawingPath, printed, scratchFile, svgOf } from "../support.mjs";
import { downloaded, enter, frames, openPage, press, until } from "./harness.mjs";
import { choose, jobFile, quantityOf } from "./nesting.mjs";

const WINDOW = '<rect x="20" y="20" width="40" height="40" stroke="blue"/>';
const plate = (name, width = 100) =>
  scratchFile(name, svgOf(`<rect x="10" y="10" width="${width}" height="60"/>${WINDOW}`));

const review = (page) => page.getByRole("region", { name: "Review of the drawing" });
const shows = (page, text) => review(page).getByText(text).waitFor();
const role = (page, pen, name) => page.getByRole("group", { name: `Role of ${pen}` }).getByRole("button", { name });
const holes = async (page) => (await jobFile(page)).items.map(({ shape }) => shape.data.inner?.length ?? 0);

/** The page coordinates of the pixels that have one of the style sheet's colours. */
async function pixelsOf(page, name) {
  await frames(page, 3);
  return review(page)
    .locator("canvas")
    .evaluate((canvas, name) => {
      const hex = getComputedStyle(canvas).getPropertyValue(`--${name}`).trim();
      const wanted = [1, 3, 5].map((place) => Number.parseInt(hex.slice(place, place + 2), 16));
      const { data, width } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      const [{ x, y }, found] = [canvas.getBoundingClientRect(), []];
      for (let index = 0; index < data.length / 4; index++) {
        const isNear = wanted.every((value, channel) => Math.abs(data[4 * index + channel] - value) < 12);
        if (isNear && data[4 * index + 3] > 120) found.push([x + (index % width), y + Math.floor(index / width)]);
      }
      return found;
    }, name);
}

test("an import is shown by what each line became, and one press gives a pen another role", async (t) => {
  const page = await openPage(t);
  await choose(page, plate("plate.svg"));
  await shows(page, "100 × 60 mm overall, 1 piece");
  await page.locator("#notices").getByText("kept as marks, not holes").waitFor();
  assert.ok((await pixelsOf(page, "good")).length > 200);
  assert.equal((await pixelsOf(page, "fixed")).length, 0);
  await enter(page, "Quantity of plate", "4");

  await role(page, "#0000ff/line", "cut").click();
  await shows(page, "hole 1");
  assert.ok((await pixelsOf(page, "fixed")).length > 200);
  assert.equal(await page.locator("#notices").getByText("kept as marks").count(), 0);
  assert.deepEqual([await holes(page), await quantityOf(page, "plate").inputValue()], [[1], "4"]);

  await press(page, "Undo");
  await shows(page, "hole 0");
  await press(page, "Done");
  await review(page).waitFor({ state: "detached" });
  assert.deepEqual(await holes(page), [0]);
});

test("the drawing and its corrections are kept with the job, and the roles offered for the next file", async (t) => {
  const page = await openPage(t);
  await choose(page, plate("plate.svg"));
  await role(page, "#0000ff/line", "cut").click();
  await shows(page, "hole 1");
  const saved = scratchFile("saved.json", (await downloaded(page, "Download JSON")).text);
  assert.equal(printed("parts", saved).parts[0].holes, 1);

  await page.reload();
  await choose(page, plate("wider.svg", 150));
  await shows(page, "You gave roles to the same pens in plate.svg");
  await shows(page, "hole 0");
  await press(page, "Use the same roles");
  await shows(page, "hole 1");
  assert.deepEqual(await holes(page), [1, 1]);

  const other = await openPage(t);
  await choose(other, saved);
  await other.getByText("1 file: units and notes").click();
  await press(other, "Review plate.svg");
  await shows(other, "hole 1");
  await role(other, "#0000ff/line", "ignore").click();
  await shows(other, "ignored 1");
  assert.deepEqual(await holes(other), [0]);
});

test("pieces are grouped and split, and a shape is given a role, by pointer and by keyboard", async (t) => {
  const page = await openPage(t);
  await choose(
    page,
    scratchFile("i.svg", svgOf('<rect x="5" width="10" height="10"/><rect x="5" y="15" width="10" height="50"/>')),
  );
  await shows(page, "2 pieces");
  const { x, y, width, height } = await review(page).locator("canvas").boundingBox();
  for (const down of [0.2, 0.6]) await page.mouse.click(x + width / 2, y + down * height);
  await press(page, "Group");
  await shows(page, "overall, 1 piece");
  assert.equal((await jobFile(page)).items.length, 1);

  await press(page, "Select all pieces");
  await press(page, "Split");
  await shows(page, "2 pieces");
  for (const key of ["n", "Enter"]) await review(page).locator("canvas").press(key);
  await role(page, "the selection", "ignore").click();
  await shows(page, "ignored 1");
  await role(page, "#000000/line", "ignore").click();
  await page.getByRole("alert").getByText("no closed outline").waitFor();
  assert.equal((await jobFile(page)).items.length, 1);
});

test("a shape on a part is made a part of its own", async (t) => {
  const page = await openPage(t);
  await choose(page, plate("door.svg"));
  await shows(page, "overall, 1 piece");
  for (const key of ["n", "n", "Enter"]) await review(page).locator("canvas").press(key);
  await press(page, "Make a part");
  await shows(page, "2 pieces");
  assert.deepEqual(await holes(page), [1, 0]);
});

test("a part is divided along a chosen line, and all but one piece is ignored", async (t) => {
  const page = await openPage(t);
  const line = '<path d="M40 0V80" stroke="blue"/>';
  await choose(page, scratchFile("two.svg", svgOf(`<rect x="10" y="10" width="100" height="60"/>${line}`)));
  await shows(page, "overall, 1 piece");
  for (const key of ["n", "n", "Enter"]) await review(page).locator("canvas").press(key);
  await press(page, "Divide");
  await page.locator(".parts").getByText("30 × 60 mm").waitFor();
  await shows(page, "2 pieces");

  await page.reload();
  await page.getByText(/files?: units and notes/).click();
  await press(page, "Review two.svg");
  await shows(page, "2 pieces");
  const { x, y, width, height } = await review(page).locator("canvas").boundingBox();
  await page.mouse.click(x + width / 2, y + height / 2);
  await press(page, "Ignore the rest");
  await shows(page, "overall, 1 piece");
  await page.locator(".parts").getByText("70 × 60 mm").waitFor();
});

/** Where a point of the drawing is on the page, given the drawing's own extent and that its outlines span it. */
async function locator(page, [x0, y0, x1, y1]) {
  const pixels = await pixelsOf(page, "text");
  const { y, height } = await review(page).locator("canvas").boundingBox();
  // The scale bar has the same colour.
  const drawn = pixels.filter((pixel) => pixel[1] < y + height - 28);
  const [left, top] = [0, 1].map((axis) => Math.min(...drawn.map((pixel) => pixel[axis])));
  const scale = (Math.max(...drawn.map(([x]) => x)) - left) / (x1 - x0);
  assert.ok(Math.abs(Math.max(...drawn.map((pixel) => pixel[1])) - top - scale * (y1 - y0)) < 4);
  return (x, y) => [left + scale * (x - x0), top + scale * (y - y0)];
}

test("a region is made a part and its likes waste, and the job keeps that", async (t) => {
  const page = await openPage(t);
  const corners = '<path stroke="blue" d="M10 30H30V10M90 10V30H110M10 55H50V70"/>';
  await choose(page, scratchFile("corners.svg", svgOf(`<rect x="10" y="10" width="100" height="60"/>${corners}`)));
  await shows(page, "overall, 1 piece");
  const at = await locator(page, [10, 10, 110, 70]);
  await page.mouse.click(...at(20, 20));
  await press(page, "Select alike");
  await shows(page, "2 regions selected");
  await press(page, "Make waste");
  await shows(page, "ignored 2");
  await page.mouse.click(...at(30, 63));
  await press(page, "Make a part");
  await page.locator(".parts").getByText("40 × 15 mm").waitFor();

  const saved = scratchFile("saved.json", (await downloaded(page, "Download JSON")).text);
  const areas = printed("parts", saved).parts.map(({ area }) => Math.round(area));
  assert.deepEqual(areas.sort(), [4600, 600]);
  const other = await openPage(t);
  await choose(other, saved);
  await other.getByText("1 file: units and notes").click();
  await press(other, "Review corners.svg");
  await shows(other, "2 pieces");
});

test("pieces in a box are joined and split again, and the whole drawing is read another way", async (t) => {
  const page = await openPage(t);
  const bends = '<rect x="10" y="10" width="120" height="50"/><path d="M40 10V60M90 10V60"/>';
  await choose(page, scratchFile("bracket.svg", svgOf(bends)));
  await shows(page, "3 pieces");
  const at = await locator(page, [10, 10, 130, 60]);
  await press(page, "Box");
  await page.mouse.move(...at(95, 62));
  await page.mouse.down();
  await page.mouse.move(...at(8, 8), { steps: 4 });
  await page.mouse.up();
  await press(page, "Join");
  await page.locator(".parts").getByText("80 × 50 mm").waitFor();
  await shows(page, "mark 1");

  await page.mouse.click(...at(10, 30));
  await press(page, "Split");
  await shows(page, "3 pieces");
  await review(page).getByLabel("Read as").selectOption("separate outlines");
  await page.locator(".parts").getByText("120 × 50 mm").waitFor();
  assert.equal((await jobFile(page)).drawings[0].corrections.method, "outlines");
});

test("the other readings of a doubtful drawing are pictured, and one press chooses one", async (t) => {
  const page = await openPage(t);
  const steps = '<rect x="20" y="20" width="40" height="40"/><rect x="30" y="30" width="20" height="20"/>';
  await choose(page, scratchFile("view.svg", svgOf(`<rect x="10" y="10" width="100" height="60"/>${steps}`)));
  await shows(page, "overall, 2 pieces");
  const offers = review(page).getByRole("group", { name: "Other readings" }).getByRole("button");
  await offers.first().waitFor();
  // The other three ways give the same parts as the best guess.
  assert.deepEqual(await offers.allTextContents(), ["silhouettes 1 piece"]);
  const filled = await offers
    .locator("path[fill]")
    .evaluate((path) => [25, 40].map((x) => path.isPointInFill({ x, y: path.getBBox().y + 30 })));
  assert.deepEqual(filled, [true, false]);

  await offers.click();
  await shows(page, "overall, 1 piece");
  assert.equal((await jobFile(page)).drawings[0].corrections.method, "silhouettes");
  await press(page, "the best guess 2 pieces");
  await shows(page, "overall, 2 pieces");
});

test("the true size of one shape scales the whole drawing, and the job keeps the scale", async (t) => {
  const page = await openPage(t);
  await choose(page, scratchFile("small.svg", svgOf('<rect x="10" y="10" width="40" height="30"/>')));
  await press(page, "Select all pieces");
  await review(page).getByLabel("True width").fill("100");
  await page.keyboard.press("Enter");
  await page.locator(".parts").getByText("100 × 75 mm").waitFor();
  assert.equal(await review(page).getByLabel("Scale", { exact: true }).inputValue(), "2.5");
  assert.equal((await jobFile(page)).drawings[0].corrections.scale, 2.5);
  await page.getByText("1 file: units and notes").click();
  await page.getByLabel("Unit of small.svg").selectOption("cm");
  await page.locator(".parts").getByText("400 × 300 mm").waitFor();
  await press(page, "Undo all corrections");
  await page.locator(".parts").getByText("40 × 30 mm").waitFor();
});

test("a colour is given a role in all its layers at once", async (t) => {
  const page = await openPage(t);
  const layer = (place) => `<g xmlns:i="http://www.inkscape.org/namespaces/inkscape" i:groupmode="layer"
    i:label="part ${place}" transform="translate(0 ${70 * place})"><rect width="${90 + place}" height="65"/>${WINDOW}</g>`;
  await choose(page, scratchFile("layers.svg", svgOf([0, 1, 2].map(layer).join(""))));
  await shows(page, "mark 3");
  await page.getByRole("group", { name: "Role of #0000ff", exact: true }).getByRole("button", { name: "cut" }).click();
  await shows(page, "hole 3");
  assert.deepEqual(await holes(page), [1, 1, 1]);
});

test("a drawing that gives no part shows its gap, and a click closes it", async (t) => {
  const page = await openPage(t);
  await choose(page, scratchFile("open.svg", svgOf('<path d="M10 10H110V60H10V13"/>')));
  await shows(page, "0 pieces");
  const ring = await until(
    page,
    () => pixelsOf(page, "nfp"),
    (pixels) => pixels.length > 0,
  );
  await page.mouse.click(...[0, 1].map((axis) => ring.reduce((sum, pixel) => sum + pixel[axis], 0) / ring.length));
  await page.locator(".parts").getByText("100 × 50 mm").waitFor();
  await shows(page, "overall, 1 piece");
  assert.equal(await page.getByRole("alert").count(), 0);
});

test("a stored job of version 3 is reviewed from the drawing that it holds", async (t) => {
  const page = await openPage(t);
  await choose(page, drawingPath("../corrected-v3.json"));
  await page.getByText("1 file: units and notes").click();
  await press(page, "Review plate.svg");
  await shows(page, "hole 1");
  await press(page, "Undo all corrections");
  await shows(page, "mark 1");
  assert.deepEqual(await holes(page), [0]);
});

test("a garment's size is chosen with one press", async (t) => {
  const page = await openPage(t);
  await choose(page, drawingPath("../imports/dxf/aama-stacked.dxf"));
  await shows(page, "3 pieces");
  await press(page, "M");
  await shows(page, "overall, 1 piece");
  assert.deepEqual(
    (await jobFile(page)).items.map(({ name }) => name),
    ["SLEEVE M"],
  );
});

test("a job from before drawings were kept opens with its parts, and offers no review", async (t) => {
  const page = await openPage(t);
  const path = drawingPath("../solved-v2.json");
  const { items } = JSON.parse(readFileSync(path, "utf8"));
  await choose(page, path);
  await quantityOf(page, items[0].name).waitFor();
  const drawn = (parts) => parts.map(({ name, shape, art }) => [name, shape, art]);
  assert.deepEqual(drawn((await jobFile(page)).items), drawn(items));
  assert.equal(
    await page
      .getByRole("button", { name: /^Review/, includeHidden: true })
      .and(page.locator(":not([hidden])"))
      .count(),
    0,
  );
});
