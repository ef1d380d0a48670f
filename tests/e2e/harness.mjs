import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, before } from "node:test";
import { chromium } from "playwright-core";
import { findChromium } from "../../scripts/setup/browsers.mjs";
import { startServer } from "../support.mjs";

let server;
let browser;

before(async () => {
  server = await startServer();
  browser = await chromium.launch({ executablePath: findChromium(), args: ["--disable-quic"] });
});

after(async () => {
  await browser?.close();
  server?.stop();
});

/** As one who has said before that they cut from a roll. */
function rememberRoll() {
  if (location.protocol === "http:") localStorage["nestlab:stock:1"] ??= '{"last":{"width":1000,"unit":"mm"}}';
}

/**
 * Opens the site for one test, which fails if the page logs an error or asks another origin.
 * Unless it is a first visit, the job is the thesis's irregular example, and the stock of new jobs is known.
 */
export async function openPage(
  test,
  { site = server.url, path = "", prepare, expected, isFirstVisit, ...options } = {},
) {
  const context = await browser.newContext({ viewport: { width: 1400, height: 900 }, ...options });
  const faults = [];
  context.on("weberror", (fault) => faults.push(fault.error().stack));
  context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  context.on("request", (request) => request.url().includes(new URL(site).origin) || faults.push(request.url()));
  test.after(async () => {
    await context.close();
    assert.deepEqual(
      faults.filter((fault) => !expected?.test(fault)),
      [],
    );
  });
  if (prepare) await context.addInitScript(prepare);
  if (!isFirstVisit) await context.addInitScript(rememberRoll);
  const page = await context.newPage();
  await page.goto(site + (isFirstVisit || path.startsWith("?") ? path : `?example=blazewicz${path}`));
  return page;
}

export function siteUrl() {
  return server.url;
}

export function press(page, name) {
  return page.getByRole("button", { name, exact: true }).click();
}

export async function enter(within, label, text) {
  const input = within.getByLabel(label, { exact: true });
  await input.fill(text);
  await input.press("Enter");
}

export async function downloaded(page, button) {
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, button)]);
  const path = await download.path();
  return { path, name: download.suggestedFilename(), text: readFileSync(path, "utf8") };
}

export function frames(page, count) {
  return page.evaluate(async (left) => {
    while (left--) await new Promise(requestAnimationFrame);
  }, count);
}

/** Waits until `read` gives something that `accept` likes, and returns it. */
export async function until(page, read, accept) {
  let value;
  for (let tries = 0; tries < 900; tries++) {
    value = await read();
    if (accept(value)) return value;
    await frames(page, 2);
  }
  assert.fail(`gave up waiting for ${accept}; the last value was ${value}`);
}
