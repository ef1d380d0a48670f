// Playwright drives only its own build of Firefox, so this speaks WebDriver to the installed one.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { drawingPath, startServer } from "../support.mjs";

async function openFirefox(t) {
  const driver = spawn("geckodriver", ["--port", "0"], { stdio: ["ignore", "pipe", "ignore"] });
  const [line] = await once(driver.stdout, "data");
  const call = async (path, body, method = "POST") => {
    const url = `http://${String(line).match(/127\.0\.0\.1:\d+/)[0]}/session${path}`;
    const { value } = await (
      await fetch(url, { method, headers: { "content-type": "application/json" }, body: JSON.stringify(body) })
    ).json();
    assert.equal(value?.error, undefined, value?.message);
    return value;
  };
  const { sessionId } = await call("", {
    capabilities: { alwaysMatch: { "moz:firefoxOptions": { args: ["-headless"] } } },
  }).catch((error) => {
    driver.kill();
    throw error;
  });
  t.after(() => call(`/${sessionId}`, undefined, "DELETE").finally(() => driver.kill()));
  return (path, body = {}) => call(`/${sessionId}/${path}`, body);
}

test("in Firefox the page nests, reads a drawing, keeps it, teaches and compares", async (t) => {
  const server = await startServer();
  t.after(server.stop);
  const command = await openFirefox(t);
  const shows = async (selector, pattern) => {
    let text;
    for (let tries = 0; tries < 600 && !pattern.test(text); tries++) {
      await setTimeout(100);
      text = await command("execute/sync", {
        script: "return document.querySelector(arguments[0])?.textContent",
        args: [selector],
      });
    }
    assert.match(`${text}`, pattern);
  };
  await command("url", { url: server.url });
  await shows("#density", /^[78]\d\.\d\d%/);
  const input = await command("element", { using: "css selector", value: "input[type=file]" });
  await command(`element/${Object.values(input)[0]}/value`, { text: drawingPath("inches.dxf") });
  await shows(".stock-chooser", /60 in wide/);
  const script =
    'for (const one of document.querySelectorAll("button")) if (one.textContent === "60 in wide") one.click()';
  await command("execute/sync", { script, args: [] });
  await shows("#length", / in$/);
  await command("refresh");
  await shows(".parts", /inches/);
  await command("url", { url: `${server.url}#/learn/orbit` });
  await shows(".counter", /^1 \/ \d+/);
  await command("url", {
    url: `${server.url}#/compare/experiment?v=1&example=kendall1&a=hill&a=tabu&evaluations=50&runs=2&seed=1`,
  });
  await shows("main", /4 of 4 runs/);
  await command("url", { url: `${server.url}#/compare/write` });
  await shows(".standings tbody", /mine\.js[\d.]+%/);
  await shows(".code-slot", /^$/);
  await shows("#notices", /^$/);
});
