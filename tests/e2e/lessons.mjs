import assert from "node:assert/strict";
import { downloaded, frames, openPage, until } from "./harness.mjs";

export async function openLesson(test, path, options) {
  const page = await openPage(test, { path: `#/learn/${path}`, ...options });
  await says(page, /./);
  return page;
}

/** Goes to another lesson without loading the page again. */
export async function visit(page, path) {
  await page.evaluate(async (hash) => {
    if (location.hash === hash) dispatchEvent(new HashChangeEvent("hashchange"));
    else await new Promise((done) => addEventListener("hashchange", done, { once: true }) ?? location.assign(hash));
  }, `#/learn/${path}`);
  await frames(page, 2);
}

export function numbers(text) {
  return (text.replaceAll("−", "-").match(/-?[\d.]*\d/g) ?? []).map(Number);
}

/** The lines under the lesson's text. */
export async function details(page) {
  await frames(page, 2);
  return page.locator(".details li").allTextContents();
}

/** The words in the diagram, from its SVG. */
export async function labels(page) {
  const { text } = await downloaded(page, "Save SVG");
  return [...text.matchAll(/<text[^>]*>([^<]+)/g)].map(([, words]) => words);
}

/** Each step's caption and details. It scrubs from within the page, which takes one frame a step. */
export function steps(page, most = 1000) {
  return page.getByRole("slider", { name: "Step" }).evaluate(async (slider, count) => {
    const seen = [];
    for (let step = 0; step <= Math.min(Number(slider.max), count - 1); step++) {
      slider.value = step;
      slider.dispatchEvent(new Event("input", { bubbles: true }));
      await new Promise(requestAnimationFrame);
      const lines = [...document.querySelectorAll(".details li")].map((line) => line.textContent);
      seen.push({ said: document.querySelector(".narration").textContent, lines });
    }
    return seen;
  }, most);
}

/** Moves a slider to its value at this place. */
export async function slide(page, name, place) {
  await page.getByRole("slider", { name }).fill(String(place));
  await frames(page, 2);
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
  return (await steps(page)).map(({ said }) => said);
}
