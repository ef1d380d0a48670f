import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { enter, frames, openPage, press, until } from "./harness.mjs";
import { figure, finished, waitForFigure } from "./nesting.mjs";

const DEATHS = {
  "is killed": () => self.close(),
  "runs out of memory": () => {
    performance.now = () => {
      throw new RangeError("out of memory");
    };
  },
};

for (const [how, kill] of Object.entries(DEATHS)) {
  test(`when a worker ${how}, the page says so, keeps the best layout and runs again`, async (t) => {
    const page = await openPage(t);
    const density = await waitForFigure(page, "density", (now) => now > 75);
    await page
      .workers()[0]
      .evaluate(kill)
      .catch(() => {});
    await page.getByRole("alert").getByText("The search broke off").waitFor();
    await finished(page);
    assert.ok((await figure(page, "density")) >= density);
    await press(page, "Run again");
    await page.getByRole("button", { name: "Pause" }).waitFor();
    await waitForFigure(page, "rate", (rate) => rate > 0);
    assert.equal(await page.getByRole("alert").count(), 0);
  });
}

test("200 starts and resets leave no workers, nodes or memory behind", async (t) => {
  const prepare = () => {
    const { instantiate } = WebAssembly;
    WebAssembly.instantiate = async (...args) => {
      globalThis.engine = await instantiate(...args);
      return globalThis.engine;
    };
  };
  const page = await openPage(t, { prepare });
  await waitForFigure(page, "density", (density) => density > 0);
  const inspector = await page.context().newCDPSession(page);
  const afterCycles = async (count) => {
    const wasm = await page.evaluate(async (left) => {
      const reset = [...document.querySelectorAll("button")].find(({ textContent }) => textContent === "Reset");
      const frame = () => new Promise(requestAnimationFrame);
      while (left--) {
        reset.click();
        await frame().then(frame);
        while (!document.querySelector("#density").textContent.includes("%")) await frame();
      }
      return globalThis.engine.exports.memory.buffer.byteLength;
    }, count);
    await inspector.send("HeapProfiler.collectGarbage");
    const { usedSize } = await inspector.send("Runtime.getHeapUsage");
    return { wasm, heap: usedSize, ...(await inspector.send("Memory.getDOMCounters")) };
  };
  const [before, after] = [await afterCycles(20), await afterCycles(200)];
  assert.equal(after.wasm, before.wasm);
  assert.ok(after.heap < before.heap + 1e6, `${before.heap} to ${after.heap}`);
  assert.ok(after.nodes < before.nodes + 100 && after.jsEventListeners < before.jsEventListeners + 100);
  await until(
    page,
    () => page.workers().length,
    (count) => count <= 8,
  );
});

const LINKS = readFileSync("tests/fixtures/links-v1.txt", "utf8").trim().split("\n");

test("links of version 1 open", async (t) => {
  const sandbox = await openPage(t, { path: LINKS[0] });
  await sandbox.getByRole("heading", { name: "Your own shapes" }).waitFor();
  assert.equal(await sandbox.getByRole("alert").count(), 0);
  for (const [link, width] of [
    [LINKS[1], "90"],
    [LINKS[2], "7"],
  ]) {
    const page = await openPage(t, { path: link });
    await page.getByText("2 of 2 runs").waitFor();
    assert.equal(await page.getByLabel("Strip width").inputValue(), width);
  }
});

test("a link past the limit is refused", async (t) => {
  const page = await openPage(t, { path: LINKS[0] });
  await page.evaluate(() => {
    location.hash += "0".repeat(1e6);
  });
  await page.getByRole("alert").getByText("longer than the limit").waitFor();
});

test("damaged links raise no fault, and leave the page working", async (t) => {
  const page = await openPage(t, { path: "#/learn" });
  const insertions = ["", "-", "e9", "e-300", "99999999", ",", "~", "&", "%", "=", ":", "NaN", "0,0,"];
  let state = 1;
  const below = (count) => {
    state = (state * 48271) % 2147483647;
    return state % count;
  };
  for (let count = Number(process.env.NESTLAB_MUTATIONS ?? 90); count > 0; count--) {
    const link = LINKS[count % LINKS.length];
    const at = link.indexOf("?") + 1 + below(link.length - link.indexOf("?"));
    await page.evaluate(
      (hash) => location.replace(hash),
      link.slice(0, at) + insertions[below(insertions.length)] + link.slice(at + below(4)),
    );
    await frames(page, 3);
  }
  await page.getByRole("link", { name: "Nest", exact: true }).click();
  await page.getByLabel("Example").selectOption("kendall2");
  await enter(page, "Time limit (s)", "0.2");
  await waitForFigure(page, "density", (density) => density > 50);
});
