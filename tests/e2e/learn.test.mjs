import assert from "node:assert/strict";
import { test } from "node:test";
import { frames, press, until } from "./harness.mjs";
import { caption, centreOf, drag, labels, nudge, numbers, openLesson, says, story } from "./lessons.mjs";

const ORBIT_END = /^No start is left/;

test("1: the part is apart, touching or overlapping as its point crosses the outline", async (t) => {
  const page = await openLesson(t, "nfp");
  await says(page, /^Apart/);
  // Its lowest corner is 1 below the point, and comes down on the bay's floor at (5, 2.8).
  await nudge(page, "Reference point", "ArrowDown", 7);
  await says(page, /^Apart/);
  await nudge(page, "Reference point", "ArrowDown");
  await says(page, /^Overlapping/);
  await press(page, "Make them touch");
  await says(page, /^Touching/);
  const { x, y } = await centreOf(page, "Reference point");
  await drag(page, { x: x + 35, y }, { x: x + 35, y: y - 150 });
  await says(page, /^Apart/);
});

test("1: a finger drags it on a phone", async (t) => {
  const page = await openLesson(t, "nfp", { viewport: { width: 360, height: 720 }, hasTouch: true });
  const { x, y } = await centreOf(page, "Reference point");
  const screen = await page.context().newCDPSession(page);
  const touch = (type, ...touchPoints) => screen.send("Input.dispatchTouchEvent", { type, touchPoints });
  await touch("touchStart", { x, y });
  for (const down of [40, 80, 110]) await touch("touchMove", { x, y: y + down });
  await touch("touchEnd");
  await says(page, /^Overlapping/);
});

test("2: the edges come in order of angle, and close", async (t) => {
  const edges = (await story(await openLesson(t, "convex"), /chain closes.*all 8 edges/)).slice(0, -1).map(numbers);
  const angles = edges.map(([, angle]) => angle);
  assert.equal(angles.length, 8);
  assert.deepEqual(
    angles,
    angles.toSorted((a, b) => a - b),
  );
  assert.deepEqual(
    [2, 3].map((axis) => edges.reduce((sum, edge) => sum + edge[axis], 0)),
    [0, 0],
  );
});

test("3: the sign and the relation follow the points", async (t) => {
  const page = await openLesson(t, "d-functions");
  await says(page, /= \+1: P is left of AB\. The edges: AB crosses UV/);
  await nudge(page, "P", "ArrowRight");
  await nudge(page, "P", "ArrowDown", 3);
  await says(page, /= 0: P is in line/);
  await nudge(page, "P", "ArrowDown");
  await says(page, /= −1: P is right/);
  await drag(page, await centreOf(page, "V"), await centreOf(page, "B"));
  await says(page, /B and V touch/);
  assert.match(await page.locator(".details").textContent(), /D\(AB, U\) = \+1D\(AB, V\) = 0/);
});

test("4: the slides add up to a closed path, and the controls move through them", async (t) => {
  const page = await openLesson(t, "orbit");
  const captions = await story(page, /NFP has 1 loop\.$/);
  const slides = captions.filter((text) => text.startsWith("Slide")).map(numbers);
  for (const axis of [0, 1]) assert.ok(Math.abs(slides.reduce((sum, slide) => sum + slide[axis], 0)) < 0.03);
  assert.deepEqual(slides[0], [13, 0]);
  assert.ok(captions.some((text) => /cut short where a vertex of the moving part meets an edge/.test(text)));

  await page.getByRole("slider").fill("0");
  await press(page, "Forward");
  await says(page, /^Slide by \(13, 0\)/);
  assert.match(await page.locator(".details").textContent(), /Contact 1 at \(0, 0\): A and U touch.*digs in.*taken/);
  await press(page, "Back");
  await says(page, /^Start/);
  await press(page, "Play");
  await until(
    page,
    () => caption(page),
    (text) => text === captions[2],
  );
  await press(page, "Pause");
  await frames(page, 2);
  const paused = await caption(page);
  await frames(page, 120);
  assert.equal(await caption(page), paused);
});

test("4: the edges at a contact are named, and a contact is marked during the slide", async (t) => {
  const page = await openLesson(t, "orbit");
  await page.getByRole("slider", { name: "Step" }).fill("1");
  const names = await labels(page);
  for (const name of ["A", "B", "U", "V", "1", "fixed part"]) assert.ok(names.includes(name), name);
  await page.evaluate(() => {
    const { fillText } = CanvasRenderingContext2D.prototype;
    CanvasRenderingContext2D.prototype.fillText = function (text, ...place) {
      globalThis.sawContact ||= text === "contact";
      fillText.call(this, text, ...place);
    };
  });
  await press(page, "Play");
  await until(page, () => page.evaluate(() => globalThis.sawContact), Boolean);
});

const HARD_CASES = {
  mouth: [/plain orbit would stop.*Found a free position/, /has 2 loops\.$/],
  hole: [/plain orbit would stop.*Found a free position/, /has 2 loops\.$/],
  slot: [/Slide by \(0, −4\).*Slide by \(0, −3\).*Backtrack by \(0, 7\)/, /has 1 loop and 1 exact-fit segment\.$/],
  dovetail: [/plain orbit would stop.*exact fit at \(7, 5\)/, /has 1 loop and 1 exact-fit point\.$/],
  contacts: [/Backtrack/, /has 1 loop and 3 exact-fit segments\.$/],
  container: [/^Found a free position/, /inner-fit polygon has 1 loop\.$/],
};

for (const [key, [middle, end]] of Object.entries(HARD_CASES)) {
  test(`5: ${key}`, async (t) => {
    const told = (await story(await openLesson(t, `hard-cases?case=${key}`), ORBIT_END)).join(" ");
    assert.match(told, middle);
    assert.match(told, end);
  });
}

test("6: the sums, what the approximation loses, and combining", async (t) => {
  const page = await openLesson(t, "minkowski");
  const captions = await story(page, /the 6 sums .* 1 loop/);
  assert.ok(captions.filter((text) => /outline gains/.test(text)).length >= 3);
  await page.getByRole("link", { name: "Approximate NFP", exact: true }).click();
  await says(page, /Of 32 vertex-on-vertex positions, 12 are free\. They miss 1 corner/);
  await page.getByRole("link", { name: "Combining", exact: true }).click();
  // Corner on corner: 8 and 4 vertices, with the shared one counted for each.
  await says(page, /has 12 vertices/);
});

test("7: candidates are ranked by hull area, and follow the placed pieces", async (t) => {
  const page = await openLesson(t, "layout");
  const [, , least] = numbers(await says(page, /the smallest of \d+/));
  await press(page, "Smaller hull");
  // Furthest off, in the far corner: the hull (0,0) (13,0) (22,9) (19,12) (0,7), by the shoelace formula.
  assert.deepEqual(numbers(await says(page, /number/)).slice(0, 3), [19, 9, 171.5]);
  await nudge(page, "Placed piece 2", "ArrowRight", 8);
  await until(
    page,
    () => caption(page),
    (text) => /smallest/.test(text) && numbers(text)[2] > least,
  );
});

test("8: the way out clears an overlap, and the solver clears them all", async (t) => {
  const page = await openLesson(t, "depth");
  await nudge(page, "Reference point", "ArrowDown", 10);
  // At (9, −2) its tip, 3 above the point, is 1 past the fixed part's bottom edge.
  await says(page, /^Depth 1\. The way out is \(0, −1\)/);
  await press(page, "Take the way out");
  await says(page, /^Depth 0\. Touching/);
  await page.getByRole("link", { name: "In the solver", exact: true }).click();
  const first = numbers(await says(page, /^The strip is cut/)).at(-1);
  await until(
    page,
    () => press(page, "Skip ahead").then(() => caption(page)),
    (text) => numbers(text).at(-1) > first + 2,
  );
});
