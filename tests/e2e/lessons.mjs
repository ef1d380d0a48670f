import assert from "node:assert/strict";
import { frames, openPage, until } from "./harness.mjs";

export async function openLesson(test, path, options) {
  const page = await openPage(test, { path: `#/learn/${path}`, ...options });
  await says(page, /./);
  return page;
}

export function caption(page) {
  return page.locator(".narration").textContent();
}

export function says(page, pattern) {
  return until(
    page,
    () => caption(page),
    (text) => pattern.test(text),
  );
}

export function handle(page, name) {
  return page.getByRole("button", { name, exact: true });
}

export async function centreOf(page, name) {
  await frames(page, 2);
  const box = await handle(page, name).boundingBox();
  assert.ok(box, name);
  return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
}

export async function nudge(page, name, key, times = 1) {
  for (let count = 0; count < times; count++) await handle(page, name).press(key);
}

export async function drag(page, from, to) {
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(to.x, to.y, { steps: 4 });
  await page.mouse.up();
}

/** Every caption of a timeline, by scrubbing through it. */
export async function story(page, ending) {
  const slider = page.getByRole("slider", { name: "Step" });
  await until(
    page,
    () => slider.press("End").then(() => caption(page)),
    (text) => ending.test(text),
  );
  const captions = [];
  for (let step = 0; step <= Number(await slider.getAttribute("max")); step++) {
    await slider.fill(String(step));
    await frames(page, 2);
    captions.push(await caption(page));
  }
  return captions;
}
