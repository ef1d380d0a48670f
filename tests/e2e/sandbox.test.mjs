import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { downloaded, press, until } from "./harness.mjs";
import { centreOf, drag, handle, nudge, openLesson, says, story } from "./lessons.mjs";

/** A version 1 link, which every later release must open. */
const SQUARES = "sandbox?v=1&fixed=0,0,12,0,12,12,0,12&orbiting=14,0,18,0,18,4,14,4&ref=14,0";

const held = (page, key) => new URLSearchParams(page.url().split("?")[1]).get(key);
const holds = (page, key, value) =>
  until(
    page,
    () => held(page, key),
    (now) => now === value,
  );

async function screenPoint(page, x, y) {
  const [low, high] = [await centreOf(page, "Fixed vertex 1"), await centreOf(page, "Fixed vertex 3")];
  return { x: low.x + ((high.x - low.x) * x) / 12, y: low.y + ((high.y - low.y) * y) / 12 };
}

test("vertices are dragged, added and deleted, and it all undoes", async (t) => {
  const page = await openLesson(t, SQUARES);
  await drag(page, await centreOf(page, "Fixed vertex 4"), await screenPoint(page, 2.2, 9.9));
  await holds(page, "fixed", "0,0,12,0,12,12,2,10");
  await press(page, "Add after fixed vertex 1");
  await holds(page, "fixed", "0,0,6,0,12,0,12,12,2,10");
  await handle(page, "Fixed vertex 3").press("Delete");
  await holds(page, "fixed", "0,0,6,0,12,12,2,10");
  await press(page, "Undo");
  await page.keyboard.press("Control+z");
  await holds(page, "fixed", "0,0,12,0,12,12,2,10");
  await press(page, "Redo");
  await holds(page, "fixed", "0,0,6,0,12,0,12,12,2,10");
  await page.getByLabel("Snap").uncheck();
  await nudge(page, "Fixed vertex 1", "ArrowUp");
  await holds(page, "fixed", "0,0.2,6,0,12,0,12,12,2,10");
});

test("a drawn hole gives an exact fit, which the link keeps and the orbit finds", async (t) => {
  const page = await openLesson(t, SQUARES);
  const corners = [];
  for (const [x, y] of [
    [4, 4],
    [8, 4],
    [8, 8],
    [4, 8],
    [4, 4],
  ])
    corners.push(await screenPoint(page, x, y));
  await press(page, "Draw hole");
  for (const { x, y } of corners) await page.mouse.click(x, y);
  await says(page, /1 loop and 1 exact-fit point/);
  await page.reload();
  await says(page, /1 loop and 1 exact-fit point/);
  await press(page, "Orbit");
  assert.match((await story(page, /^No start is left/)).join(), /exact fit at \(4, 4\)/);
});

test("an outline is drawn by keyboard alone", async (t) => {
  const page = await openLesson(t, SQUARES);
  await handle(page, "Redraw").press("Enter");
  for (const key of ["Enter", "Shift+ArrowRight", "Enter", "Shift+ArrowUp", "Enter"])
    await handle(page, "Pen").press(key);
  await handle(page, "Finish").press("Enter");
  await holds(page, "fixed", "6,6,10,6,10,10");
});

test("the moving polygon is moved, turned about its reference point, and put inside", async (t) => {
  const page = await openLesson(t, SQUARES);
  await nudge(page, "Moving polygon", "ArrowLeft", 2);
  await says(page, /are touching/);
  await press(page, "Turn 90°");
  await holds(page, "orbiting", "12,0,12,4,8,4,8,0");
  await says(page, /are overlapping/);
  await nudge(page, "Reference point", "ArrowUp");
  await holds(page, "ref", "12,1");
  await page.getByLabel("Inside").check();
  await says(page, /inner-fit polygon has 1 loop\. The polygons are touching/);
});

test("a crossing is marked, the last good result stays, and the diagram saves", async (t) => {
  const page = await openLesson(t, SQUARES.replace("12,12", "1,8"));
  const nfpPath = (svg) => svg.match(/<path d="([^"]+)"[^>]*stroke="#8a35b8"/)[1];
  const before = (await downloaded(page, "Save SVG")).text;
  await nudge(page, "Fixed vertex 3", "Shift+ArrowLeft");
  await says(page, /crosses itself at \(0, 6\.4\)\. The last good result stays/);
  const after = (await downloaded(page, "Save SVG")).text;
  assert.match(after, />crosses here</);
  assert.equal(nfpPath(after), nfpPath(before));
  assert.equal(readFileSync((await downloaded(page, "Save PNG")).path).toString("latin1", 1, 4), "PNG");
});

test("any two parts of the job can be taken", async (t) => {
  const page = await openLesson(t, "sandbox");
  await page.getByLabel("Fixed part").selectOption("item 6");
  await page.getByLabel("Moving part").selectOption("item 5");
  await press(page, "Use these parts");
  await holds(page, "fixed", "0,2,0,0,2,0,2,2");
  assert.equal(held(page, "orbiting"), "2,2,5,0,5,4");
});

test("a damaged or newer link says so", async (t) => {
  for (const [link, cause] of [
    [SQUARES.replace("12,12", "12,x"), '"fixed" is not a list of points'],
    [SQUARES.replace("v=1", "v=2"), "its version"],
  ]) {
    await (await openLesson(t, link)).getByRole("alert").getByText(cause).waitFor();
  }
});
