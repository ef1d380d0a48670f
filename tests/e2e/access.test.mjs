import assert from "node:assert/strict";
import { test } from "node:test";
import axe from "axe-core";
import { drawingPath } from "../support.mjs";
import { frames, openPage, press, until } from "./harness.mjs";
import { choose, countOverlapPixels, finish, waitForFigure } from "./nesting.mjs";

const PAGES = {
  "learn/orbit": ".narration span",
  "learn/sandbox": ".narration span",
  "compare/race": ".compare canvas",
  "compare/experiment?v=1&example=kendall1&a=hill&a=tabu&evaluations=50&runs=2&seed=1": ".box-plot",
  "compare/experiment?v=2&example=kendall1&also=kendall2&a=hill&a=tabu&evaluations=50&runs=2&seed=1": ".by-job b",
  "compare/write": ".cm-line",
  "compare/reproduce?id=5.1": "td",
};

async function seriousFindings(page) {
  const { violations } = await page.evaluate(`${axe.source}; axe.run({ preload: false })`);
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  return serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
}

for (const [colorScheme, width] of [
  ["light", 1400],
  ["dark", 360],
]) {
  test(`in ${colorScheme} at ${width} pixels, no view overflows or has a serious axe finding`, async (t) => {
    const page = await openPage(t, { colorScheme, viewport: { width, height: 800 } });
    const check = async () => {
      assert.deepEqual(await seriousFindings(page), [], page.url());
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width, page.url());
    };
    await choose(page, ["pixels.svg", "open-only.svg", "layers.dxf"].map(drawingPath));
    await page.locator(".parts summary").getByText("layers").click();
    await check();
    await press(page, "Done");
    if (width < 1000) await press(page, "Stock");
    await press(page, "Usual sizes and offcuts…");
    await page.getByRole("heading", { name: "What is this job cut from?" }).waitFor();
    await check();
    await press(page, "600 × 400 mm");
    await finish(page);
    await check();
    await press(page, "Draw a remnant…");
    await page.getByRole("dialog").waitFor();
    await check();
    await press(page, "Cancel");
    for (const [path, landmark] of Object.entries(PAGES)) {
      await page.evaluate((hash) => location.assign(hash), `#/${path}`);
      await page.locator(landmark).first().waitFor();
      await check();
    }
  });
}

test("with reduced motion, the search runs but is drawn only when paused", async (t) => {
  const page = await openPage(t, { reducedMotion: "reduce" });
  await waitForFigure(page, "density", (density) => density > 77);
  for (let looks = 0; looks < 10; looks++) assert.equal(await frames(page, 3).then(() => countOverlapPixels(page)), 0);
  await press(page, "Pause");
  await until(
    page,
    () => press(page, "Step").then(() => countOverlapPixels(page)),
    (count) => count > 0,
  );
});
