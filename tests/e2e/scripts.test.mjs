import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { test } from "node:test";
import { promisify } from "node:util";
import { deflateSync } from "node:zlib";
import { CLI } from "../../scripts/build.mjs";
import { examplePath, nestlab, scratchFile } from "../support.mjs";
import { downloaded, openPage, press, until } from "./harness.mjs";

const RACE = "#/compare/race?v=1&example=kendall1&a=tabu&evaluations=200&seed=5";
const AS_LISTED = "pieces.map((_, index) => index)";

const generator = (body) => `export default function* ({ pieces }) {\n${body}\n}`;
const code = (page) => page.getByRole("textbox", { name: "Code" });
const verdict = (page) => page.getByRole("region", { name: "Your algorithm" }).getByRole("status");
const finished = (page) => page.getByRole("button", { name: "Run again" }).waitFor();
const standings = (page) =>
  page
    .locator("tbody tr")
    .evaluateAll((rows) =>
      Object.fromEntries(
        rows.map(({ cells }) => [cells[0].textContent, [...cells].slice(1).map((cell) => cell.textContent)]),
      ),
    );

async function openEditor(t, options) {
  const page = await openPage(t, { path: RACE, ...options });
  await page.locator(".lane").waitFor();
  await page.getByRole("link", { name: "Your algorithm" }).click();
  await code(page).waitFor();
  return page;
}

async function race(page, source) {
  await code(page).press("ControlOrMeta+a");
  await page.keyboard.insertText(source);
  await page.keyboard.press("ControlOrMeta+Enter");
}

/** A version 2 link, which every later release must open. */
function linkWith(kind, source, more = "") {
  const script = encodeURIComponent(`mine.js:${deflateSync(source).toString("base64")}`);
  return `#/compare/${kind}?v=2&example=kendall1&a=mine.js&a=tabu&evaluations=200&seed=5&script=${script}${more}`;
}

test("the example races as its file does on the command line, shows its gauge, and edits are kept", async (t) => {
  const page = await openEditor(t);
  await until(
    page,
    () => standings(page),
    (rows) => rows["mine.js"]?.[3] === "200",
  );
  const { text } = await downloaded(page, "Download");
  assert.ok(readFileSync("docs/own-algorithm.md", "utf8").includes(text));
  const flags = ["--algorithm", scratchFile("mine.js", text), "--evaluations", "200", "--seed", "5"];
  const [, length, cost] = nestlab("nest", examplePath("kendall1"), ...flags).stderr.match(
    /length ([\d.]+), cost ([\d.]+)/,
  );
  assert.deepEqual((await standings(page))["mine.js"].slice(1, 3).map(Number), [
    Number(length),
    Number(Number(cost).toPrecision(5)),
  ]);
  await press(page, "Look inside contestant 1");
  await page.locator(".gauges").getByText("Current cost").waitFor();

  // What is pasted is code, and not a file of parts.
  await code(page).press("ControlOrMeta+End");
  await code(page).evaluate((element) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", "// kept");
    element.dispatchEvent(
      new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true, composed: true }),
    );
  });
  page.once("dialog", (dialog) => dialog.accept("climber"));
  await press(page, "Rename");
  await until(
    page,
    () => standings(page),
    (rows) => "climber.js" in rows && !("mine.js" in rows),
  );
  assert.equal(await page.locator("#notices").textContent(), "");
  await page.reload();
  await code(page).waitFor();
  const kept = await downloaded(page, "Download");
  assert.deepEqual([kept.name, kept.text], ["climber.js", `${text}// kept`]);
});

test("a mistake is shown at its line, and what is no order gets a message", async (t) => {
  const page = await openEditor(t);
  const cases = [
    ["\nyield [0;", /^mine\.js, line 3: SyntaxError/, "yield [0;"],
    [`yield ${AS_LISTED};\n\npieces.sortt();`, /^mine\.js, line 4: TypeError/, "pieces.sortt();"],
    [
      "const deeper = () => 1 + deeper();\ndeeper();",
      /^mine\.js, line 2: .*stack overflow/,
      "const deeper = () => 1 + deeper();",
    ],
    ["throw new Error('<b>bold</b>');", /Error: <b>bold<\/b>$/, "throw new Error('<b>bold</b>');"],
    ["yield pieces.map(() => 0);", /is not an order: piece 0 is in it 13 times and piece 1 is missing/],
  ];
  for (const [body, message, line] of cases) {
    await race(page, generator(body));
    await verdict(page).getByText(message).waitFor();
    assert.deepEqual(await page.locator(".faulty").allTextContents(), line ? [line] : []);
  }
});

test("an endless loop is stopped, even one that catches, and the other contestant finishes", async (t) => {
  const page = await openEditor(t);
  await race(page, generator(`yield ${AS_LISTED};\nfor (;;) try { while (pieces.length > 0) pieces.at(0); } catch {}`));
  await verdict(page)
    .getByText(/^mine\.js, line [23]: it was stopped after 3 seconds/)
    .waitFor();
  await finished(page);
  assert.equal((await standings(page))["Tabu search"][3], "200");

  // The interpreter cannot interrupt a built-in function, so the page ends the worker.
  await page.clock.install();
  const isStuck = page.context().waitForEvent("console", (message) => message.text().includes("stuck"));
  await race(page, generator('console.log("stuck"); [].includes.call({ length: 2 ** 53 - 1 }, 1);'));
  await isStuck;
  await page.clock.runFor(11_000);
  await verdict(page)
    .getByText(/^mine\.js: it was stopped after 10 seconds/)
    .waitFor();
  await finished(page);
});

test("in the page a script reaches neither the network nor storage, as the same file does in Node", async (t) => {
  let connections = 0;
  const server = createServer((_, response) => response.end()).on("connection", () => connections++);
  await once(server.listen(0, "127.0.0.1"), "listening");
  t.after(() => server.close().closeAllConnections());
  const url = `http://127.0.0.1:${server.address().port}/`;
  const source = `
    const worlds = [globalThis, Function("return this")(), console.log.constructor("return this")()];
    const attempts = (world) => ({
      fetch: () => world.fetch("${url}", { mode: "no-cors" }),
      request: () => new world.XMLHttpRequest().open("GET", "${url}"),
      socket: () => new world.WebSocket("${url.replace("http", "ws")}"),
      scripts: () => world.importScripts("${url}"),
      module: () => import("${url}"),
      jobs: () => world.indexedDB.open("nestlab"),
      caches: () => world.caches.keys(),
      files: () => world.navigator.storage.getDirectory(),
      settings: () => world.localStorage.length,
      page: () => world.postMessage(""),
    });
    const reached = [];
    for (const [name, attempt] of worlds.flatMap((world) => Object.entries(attempts(world)))) {
      try { await attempt(); reached.push(name); } catch {}
    }
    export default function* () { throw new Error("reached [" + reached + "]"); }`;
  const page = await openEditor(t);
  assert.ok((await page.evaluate(() => indexedDB.databases())).some(({ name }) => name === "nestlab"));
  await race(page, source);
  await verdict(page).getByText("Error: reached []").waitFor();
  assert.equal(connections, 0);
  const policy = await page.locator("meta[http-equiv]").getAttribute("content");
  assert.doesNotMatch(policy, /'unsafe-|blob:|data:|\*/);

  const flags = ["--algorithm", scratchFile("reaching.mjs", source), "--evaluations", "1"];
  await assert.rejects(
    promisify(execFile)(process.execPath, [CLI, "nest", examplePath("kendall1"), ...flags]),
    /reached \[fetch/,
  );
  assert.ok(connections > 0);
});

/** Records the code of every script that is sent to a worker. */
function watchWorkers() {
  const { postMessage } = Worker.prototype;
  globalThis.sent = [];
  Worker.prototype.postMessage = function (message) {
    if (message.options?.script) globalThis.sent.push(message.options.script.source);
    postMessage.call(this, message);
  };
}

test("a link's code is shown, and neither runs nor is saved until the reader agrees", async (t) => {
  const source = generator(`// <img src=x>\nfor (;;) yield ${AS_LISTED};`);
  const page = await openEditor(t, { prepare: watchWorkers });
  const hasRun = () => page.evaluate((source) => globalThis.sent.includes(source), source);
  const saved = () =>
    page.evaluate(() =>
      Object.keys(localStorage)
        .filter((key) => key.includes("script"))
        .sort(),
    );
  const follow = (link) => page.evaluate((hash) => location.assign(hash), link);
  // The reader has a mine.js already.
  const offer = page.getByRole("region", { name: "Code of mine-2.js" });

  await follow(linkWith("race", source));
  assert.equal(await offer.locator("pre").textContent(), source);
  await page.getByText("Sits out: its code waits for your agreement").waitFor();
  await finished(page);
  await page.getByRole("link", { name: "Your algorithm" }).click();
  await press(page, "Race it");
  await press(page, "Leave it out");
  await until(
    page,
    () => standings(page),
    (rows) => !("mine-2.js" in rows),
  );

  await follow(linkWith("experiment", source, "&runs=2"));
  await page.getByText("2 of 2 runs").waitFor();
  assert.deepEqual([await hasRun(), await saved()], [false, ["nestlab:script:mine.js"]]);
  await press(page, "Run this code");
  await page.getByText("4 of 4 runs").waitFor();
  assert.deepEqual([await hasRun(), (await saved()).length], [true, 2]);

  await page.reload();
  await page.getByText("4 of 4 runs").waitFor();
  assert.equal(await offer.count(), 0);
});

test("a script saved in version 1 opens, and one from a later version is left alone", async (t) => {
  const later = '{"version":99,"text":"?"}';
  const page = await openPage(t, { path: "#/learn" });
  await page.evaluate((later) => {
    localStorage.setItem("nestlab:script:old.js", '{"version":1,"source":"// from version 1"}');
    localStorage.setItem("nestlab:script:mine.js", later);
    location.assign("#/compare/write");
  }, later);
  await code(page).getByText("// from version 1").waitFor();
  await page.getByText("mine.js is kept, but this version of nestlab cannot read it.").waitFor();
  await press(page, "New");
  assert.equal(await page.getByLabel("Script", { exact: true }).inputValue(), "mine-2.js");
  page.once("dialog", (dialog) => dialog.accept());
  await press(page, "Delete");
  await code(page).getByText("// from version 1").waitFor();
  const kept = await page.evaluate(() =>
    ["mine.js", "mine-2.js"].map((name) => localStorage[`nestlab:script:${name}`] ?? null),
  );
  assert.deepEqual(kept, [later, null]);
});
