import assert from "node:assert/strict";
import { once } from "node:events";
import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { drawingPath, exampleInDocs, scratchFile } from "../support.mjs";
import { downloaded, openPage, press, siteUrl, until } from "./harness.mjs";
import { choose, quantityOf, waitForFigure } from "./nesting.mjs";

const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };
const SUB_PATH = "/some/course/";

/** The barest static host: a copy of a folder under a sub-path, with no wasm type and no other headers. */
async function host(t, name, source, into = "") {
  const [folder, served] = [scratchFile(name), new Map()];
  cpSync(source, join(folder, into), { recursive: true });
  const server = createServer(({ url }, response) => {
    const file = join(folder, new URL(url, "http://host").pathname.slice(SUB_PATH.length) || "index.html");
    if (!url.startsWith(SUB_PATH) || !existsSync(file))
      return response.writeHead(url === "/favicon.ico" ? 204 : 404).end();
    served.set(file, readFileSync(file));
    response
      .writeHead(200, { "content-type": TYPES[extname(file)] ?? "application/octet-stream" })
      .end(served.get(file));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const stop = () => server.close().closeAllConnections();
  t.after(stop);
  return { site: `http://127.0.0.1:${server.address().port}${SUB_PATH}`, folder, served, stop };
}

const isControlled = (page) =>
  until(page, () => page.evaluate(() => navigator.serviceWorker.controller !== null), Boolean);

test("the first view, under a sub-path, fetches at most 500 KB gzipped", async (t) => {
  const { site, served } = await host(t, "first", "dist/site");
  const page = await openPage(t, { site, serviceWorkers: "block", isFirstVisit: true });
  await waitForFigure(page, "density", (density) => density > 70);
  const size = [...served.values()].reduce((sum, bytes) => sum + gzipSync(bytes).length, 0);
  assert.ok(size > 100_000 && size <= 500_000, `${size}`);
});

test("the full engine is fetched only for an algorithm that needs it, and again if that failed", async (t) => {
  const { site, served } = await host(t, "later", "dist/site");
  const page = await openPage(t, { site, serviceWorkers: "block", expected: /ERR_FAILED/ });
  const modules = () => [...served.keys()].flatMap((file) => file.match(/(\w+)_bg-.*\.wasm$/)?.[1] ?? []);
  await waitForFigure(page, "density", (density) => density > 70);
  assert.deepEqual(modules(), ["nest"]);

  await page.route(/engine_bg/, (route) => route.abort(), { times: 1 });
  await page.getByLabel("Algorithm").selectOption("tabu");
  await page.getByRole("alert").getByText("the engine could not be fetched").waitFor();
  await press(page, "Run again");
  await waitForFigure(page, "density", (density) => density > 30);
  assert.deepEqual([await page.getByLabel("Algorithm").inputValue(), modules()], ["tabu", ["nest", "engine"]]);
});

test("after one visit every view works offline, reading and exporting too", async (t) => {
  const { site, stop } = await host(t, "offline", "dist/site");
  const page = await openPage(t, { site });
  await isControlled(page);
  stop();
  await page.reload();
  await choose(page, drawingPath("inches.dxf"));
  await quantityOf(page, "inches").waitFor();
  await press(page, "Done");
  assert.match((await downloaded(page, "Download PDF")).text, /^%PDF/);
  assert.match((await downloaded(page, "Download DXF")).text, /LWPOLYLINE/);
  for (const view of ["Learn", "Compare"]) {
    await page.getByRole("link", { name: view }).click();
    await page.locator(`main > .${view.toLowerCase()}`).waitFor();
  }
});

test("a new release replaces the cached one, and keeps the saved job", async (t) => {
  const { site, folder, stop } = await host(t, "releases", "dist/site");
  const page = await openPage(t, { site });
  await isControlled(page);
  await choose(page, drawingPath("inches.dxf"));
  await quantityOf(page, "inches").waitFor();
  const rewrite = (file, from, to) =>
    writeFileSync(join(folder, file), readFileSync(join(folder, file), "utf8").replace(from, to));
  rewrite("index.html", "Your files never", "New release. They never");
  rewrite("service-worker.js", /"id":"\w+"/, '"id":"next"');
  await page.reload();
  await page.evaluate(async () => {
    const registration = await (await navigator.serviceWorker.ready).update();
    while (registration.installing || registration.waiting || registration.active.state !== "activated")
      await new Promise(requestAnimationFrame);
  });
  stop();
  await page.reload();
  await page.getByText("New release.").waitFor();
  await quantityOf(page, "inches").waitFor();
});

test("the policy stops inline script, and requests to another origin", async (t) => {
  const other = await host(t, "other", "www/public");
  const page = await openPage(t, { expected: /Content Security Policy/ });
  const hasRun = await page.evaluate(async (url) => {
    document.head.append(Object.assign(document.createElement("script"), { textContent: "globalThis.hasRun = true" }));
    await fetch(url, { mode: "no-cors" }).catch(() => {});
    return globalThis.hasRun === true;
  }, `${other.site}icon.svg`);
  assert.deepEqual([hasRun, other.served.size], [false, 0]);
});

test("a lesson works in another site's frame, without the rest of the page", async (t) => {
  const { site, folder } = await host(t, "course", "www/public");
  writeFileSync(
    join(folder, "index.html"),
    `<iframe width="900" height="600" src="${siteUrl()}?embed#/learn/orbit"></iframe>`,
  );
  const page = await openPage(t, { site, expected: new RegExp(`^${siteUrl()}`) });
  const lesson = page.frameLocator("iframe");
  await lesson.getByRole("button", { name: "Forward" }).click();
  await lesson.getByText(/^2 \/ \d+$/).waitFor();
  assert.equal(await lesson.locator(".masthead").isVisible(), false);
});

test("a browser without wasm SIMD gets a plain message", async (t) => {
  const prepare = () => {
    WebAssembly.compile = () => Promise.reject(new WebAssembly.CompileError("invalid value type 'Simd128'"));
  };
  const page = await openPage(t, { prepare });
  await page.getByRole("alert").getByText("this browser lacks WebAssembly SIMD").waitFor();
});

test("the library's documented page traces its orbit", async (t) => {
  const { site, folder } = await host(t, "library", "dist", "node_modules/nestlab/dist");
  writeFileSync(join(folder, "index.html"), exampleInDocs("html"));
  const page = await openPage(t, { site });
  await until(
    page,
    () => page.title(),
    (title) => /^\d+ vertices$/.test(title),
  );
  const isInked = (canvas) => canvas.getContext("2d").getImageData(300, 200, 1, 1).data[3] === 255;
  assert.ok(await page.locator("canvas").evaluate(isInked));
});
