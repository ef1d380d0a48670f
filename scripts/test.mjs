import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build, CLI } from "./build.mjs";
import { isQuick, MODULES, moduleFlags } from "./build-wasm.mjs";
import { config } from "./config.mjs";
import { hasReference, reference } from "./reference.mjs";
import { ensureBrowsers, findChromium, findFirefox } from "./setup/browsers.mjs";
import { ensureGeckodriver, ensureWasmPack } from "./setup/cargo-tools.mjs";
import { ensureChecker } from "./setup/checker.mjs";
import { thisHost } from "./setup/host.mjs";
import { ensureRust, ensureRustLinters } from "./setup/rust.mjs";
import { awaitedLater, output, root, run, runPackage, Stop, stage } from "./shell.mjs";

async function lint() {
  await build();
  await ensureRustLinters();
  await stage("rustfmt", () => run("cargo", ["fmt", "--all", "--check"]));
  await stage("Biome", () => runPackage("@biomejs/biome/bin/biome", ["check", "--error-on-warnings"]));
  await stage("tsc", () => runPackage("typescript/bin/tsc", []));
  await stage("tsc on core, without the DOM", () => runPackage("typescript/bin/tsc", ["--project", "core"]));
  const builds = {
    native: ["--all-targets", "--workspace"],
    wasm: ["--all-targets", "--target", config.build.triple],
    ...Object.fromEntries(MODULES.map((name) => [`${name} module`, moduleFlags(name)])),
  };
  for (const [name, flags] of Object.entries(builds)) {
    await stage(`clippy ${name}`, () => run("cargo", ["clippy", "--locked", ...flags, "--", "-D", "warnings"]));
  }
}

async function compileNative() {
  await stage("Compiling the Rust tests (in the background)", () =>
    run("cargo", ["test", "--locked", "--no-run"], { background: true }),
  );
}

async function native() {
  await stage("Rust tests", () => run("cargo", ["test", "--locked"]));
}

/** The searches of these tests run in the built modules, so the tests themselves need no optimising. */
const WASM_TEST_PROFILE = { CARGO_PROFILE_DEV_OPT_LEVEL: "0", CARGO_PROFILE_DEV_DEBUG: "false" };

async function wasm() {
  const quiet = ["disable-background-networking", "disable-component-update", "disable-sync", "disable-quic"];
  const capabilities = join(root, "target/webdriver.json");
  mkdirSync(join(root, "target"), { recursive: true });
  const browsers = {
    "goog:chromeOptions": { binary: findChromium(), args: quiet },
    "moz:firefoxOptions": thisHost.system === "macos" || thisHost.system === "windows" ? { binary: findFirefox() } : {},
  };
  writeFileSync(capabilities, JSON.stringify(browsers));
  // Each browser must reproduce this run to the last bit.
  await build();
  const sameRun = [CLI, "nest", "examples/blazewicz.json", "--seed", "5", "--evaluations", "200000"];
  const env = {
    ...WASM_TEST_PROFILE,
    NESTLAB_NODE_RESULT: output(process.execPath, sameRun),
    WASM_BINDGEN_TEST_WEBDRIVER_JSON: capabilities,
    WASM_BINDGEN_TEST_TIMEOUT: "300",
  };
  for (const browser of config.test.browsers) {
    const args = ["test", "--headless", `--${browser}`, "--mode", "no-install", "--locked", "--test", "browser"];
    await stage(`wasm tests in ${browser}`, () => run("wasm-pack", args, { env }));
  }
}

/** @param {string} folder */
async function runNodeTests(folder) {
  await build();
  const files = readdirSync(join(root, folder)).filter((name) => name.endsWith(".test.mjs"));
  const args = ["--test", "--test-concurrency=1", "--test-reporter=spec", ...files.map((name) => join(folder, name))];
  await stage(folder, () => run(process.execPath, args));
}

/**
 * @typedef {object} Suite
 * @property {() => Promise<void>} run
 * @property {("checker" | "browsers" | "chromedriver")[]} [needs] what must be installed
 * @property {(() => Promise<void>)[]} [compiles] what can be compiled while earlier suites run
 */

/**
 * In the order in which they run. Those in Node leave a core idle, so the Rust suites compile meanwhile.
 * @type {Record<string, Suite>}
 */
const SUITES = {
  lint: { run: lint },
  scripts: { run: () => runNodeTests("tests/scripts") },
  cli: { run: () => runNodeTests("tests/cli"), needs: ["checker"] },
  e2e: { run: () => runNodeTests("tests/e2e"), needs: ["checker", "browsers"], compiles: [ensureGeckodriver] },
  package: { run: () => runNodeTests("tests/package") },
  native: { run: native, compiles: [compileNative] },
  wasm: { run: wasm, needs: ["browsers", "chromedriver"], compiles: [ensureGeckodriver, ensureWasmPack] },
};

/** @param {Suite[]} suites */
async function installFor(suites) {
  const needs = new Set(suites.flatMap((suite) => suite.needs ?? []));
  if (needs.has("browsers")) await ensureBrowsers(thisHost, { chromedriver: needs.has("chromedriver") });
  if (needs.has("checker")) await ensureChecker();
}

/** @param {string[]} names the suites to run; by default all */
export async function test(names) {
  if (names.some((name) => !Object.hasOwn(SUITES, name))) {
    throw new Stop(`Choose suites from: ${Object.keys(SUITES).join(", ")}`);
  }
  if (!hasReference) {
    if (process.env.CI) throw new Stop(`There is no reference folder at ${reference}, and CI may skip no test.`);
    console.error(`There is no reference folder at ${reference}: the tests that need it will be skipped.`);
  }
  if (isQuick) console.error("NESTLAB_QUICK is set: the tests of size and speed may fail.");
  await ensureRust();
  const chosen = Object.entries(SUITES).flatMap(([name, suite]) =>
    names.length === 0 || names.includes(name) ? [suite] : [],
  );
  // The linters come first and alone: they fail most often, and clippy would wait for a compile in its folder.
  const linting = chosen[0] === SUITES.lint ? chosen.shift()?.run() : undefined;
  await Promise.all([linting, installFor(chosen)]);

  let queue = Promise.resolve();
  const compiled = chosen.map((suite) => {
    for (const compile of suite.compiles ?? []) queue = awaitedLater(queue.then(compile));
    return suite.compiles && queue;
  });
  for (const [index, suite] of chosen.entries()) {
    await compiled[index];
    await suite.run();
  }
}
