// The page itself in Chromium: its speed beside Node's, its frame rate, and how soon it pauses.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout } from "node:timers/promises";
import { chromium } from "playwright-core";
import { CLI } from "../build.mjs";
import { instancePath } from "../reference.mjs";
import { ensureBrowsers, findChromium } from "../setup/browsers.mjs";
import { measure, startTable } from "./measure.mjs";
import { multipliedShirts } from "./scale.mjs";

/** @typedef {import("playwright-core").Page} Page */

const SECONDS = 4;
const ROUNDS = 2;
const PAUSES = 20;

/** Runs in the page. Notes when the workers were last heard from. */
function watchWorkers() {
  globalThis.Worker = class extends Worker {
    /** @param {ConstructorParameters<typeof Worker>} args */
    constructor(...args) {
      super(...args);
      this.addEventListener("message", () => Reflect.set(globalThis, "lastReport", performance.now()));
    }
  };
}

/** @type {(page: Page, label: string, text: string) => Promise<void>} */
async function enter(page, label, text) {
  await page.getByLabel(label, { exact: true }).fill(text);
  await page.keyboard.press("Enter");
}

/** @type {(page: Page) => Promise<number>} */
function framesASecond(page) {
  return page.evaluate(async (seconds) => {
    let frames = 0;
    for (const end = performance.now() + 1000 * seconds; performance.now() < end; frames++)
      await new Promise(requestAnimationFrame);
    return frames / seconds;
  }, SECONDS);
}

/**
 * Milliseconds from pressing Pause to the last word from any worker, early in a run, while NFPs are built.
 * @type {(page: Page) => Promise<number>}
 */
function slowestPause(page) {
  return page.evaluate(async (pauses) => {
    const toggle = /** @type {HTMLElement} */ (document.querySelector(".toolbar .primary"));
    /** @param {number} milliseconds */
    const wait = (milliseconds) => new Promise((resolve) => window.setTimeout(resolve, milliseconds));
    let slowest = 0;
    await wait(300);
    for (let count = 0; count < pauses; count++) {
      const pressed = await wait(150).then(() => performance.now());
      toggle.click();
      await wait(300);
      slowest = Math.max(slowest, Reflect.get(globalThis, "lastReport") - pressed);
      toggle.click();
    }
    return slowest;
  }, PAUSES);
}

/**
 * Millions of evaluations a second, in a run from the start. With reduced motion next to nothing is drawn.
 * @type {(page: Page, reducedMotion: "reduce" | "no-preference") => Promise<number>}
 */
async function pageRate(page, reducedMotion) {
  await page.emulateMedia({ reducedMotion });
  await page.getByRole("button", { name: "Reset" }).click();
  await setTimeout(1000 * SECONDS);
  await page.getByRole("button", { name: "Run again" }).waitFor();
  const shown = (await page.locator("#rate").textContent()) ?? "";
  return Number.parseFloat(shown) / (shown.endsWith("k") ? 1000 : 1);
}

/** @type {(page: Page, file: string) => Promise<string[]>} */
async function measurePage(page, file) {
  await page.getByText("Settings", { exact: true }).click();
  await page.locator("input[type=file]").first().setInputFiles(file);
  await page.getByRole("button", { name: "Delete", disabled: false }).waitFor();
  await enter(page, "Seed", "1");
  const [pause, frames] = [await slowestPause(page), await framesASecond(page)];
  await enter(page, "workers", "1");
  await enter(page, "Time limit (s)", `${SECONDS}`);
  let [still, drawn, inNode] = [0, 0, 0];
  for (let round = 0; round < ROUNDS; round++) {
    drawn += await pageRate(page, "no-preference");
    still += await pageRate(page, "reduce");
    const { evaluations, seconds } = measure(file, ["--time", `${SECONDS}`, "--workers", "1", "--seed", "1"]);
    inNode += evaluations / seconds / 1e6;
  }
  const speeds = [inNode / ROUNDS, still / inNode, drawn / inNode].map((speed) => speed.toFixed(2));
  return [...speeds, frames.toFixed(0), pause.toFixed(0)];
}

export async function benchBrowser() {
  await ensureBrowsers();
  const server = spawn(process.execPath, [CLI, "serve", "--port", "0"]);
  const url = String(await once(server.stdout, "data")).match(/http\S+/)?.[0] ?? "";
  const browser = await chromium.launch({ executablePath: findChromium() });
  console.log(`Chromium ${browser.version()}. Speeds are of one worker; frames and pauses are with one on every core.`);
  const print = startTable([
    "Instance",
    "Node, M evals/s",
    "Page / Node",
    "while drawing",
    "Frames/s",
    "Slowest pause, ms",
  ]);
  const files = ["shirts", "swim", "gardeyn4", "gardeyn6"].map((name) => [name, instancePath(name)]);
  try {
    for (const [name = "", file = ""] of [...files, ["shirts × 10", multipliedShirts(10).file]]) {
      const page = await browser.newPage({ viewport: { width: 1400, height: 900 } });
      await page.addInitScript(watchWorkers);
      await page.goto(url);
      print([name, ...(await measurePage(page, file))]);
      await page.close();
    }
  } finally {
    await browser.close();
    server.kill();
  }
}
