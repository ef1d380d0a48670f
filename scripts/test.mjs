import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build, CLI, MODULES } from "./build.mjs";
import { cache, config } from "./config.mjs";
import { hasReference, reference } from "./reference.mjs";
import { ensureBrowsers, findChromium } from "./setup/browsers.mjs";
import { ensureChecker } from "./setup/checker.mjs";
import { ensureRust, ensureRustLinters } from "./setup/rust.mjs";
import { output, root, run, runPackage, Stop, stage } from "./shell.mjs";

async function lint() {
  await build();
  ensureRustLinters();
  await stage("rustfmt", () => run("cargo", ["fmt", "--all", "--check"]));
  await stage("Biome", () => runPackage("@biomejs/biome/bin/biome", ["check", "--error-on-warnings"]));
  await stage("tsc", () => runPackage("typescript/bin/tsc", []));
  await stage("tsc on core, without the DOM", () => runPackage("typescript/bin/tsc", ["--project", "core"]));
  const wasm = ["--target", config.build.triple];
  const builds = {
    native: ["--all-targets"],
    wasm: ["--all-targets", ...wasm],
    ...Object.fromEntries(MODULES.map((name) => [`${name} module`, ["--package", `nestlab-${name}`, ...wasm]])),
  };
  for (const [name, flags] of Object.entries(builds)) {
    await stage(`clippy ${name}`, () => run("cargo", ["clippy", "--locked", ...flags, "--", "-D", "warnings"]));
  }
}

async function native() {
  await stage("Rust tests", () => run("cargo", ["test", "--locked"]));
}

async function wasm() {
  await ensureBrowsers();
  const quiet = ["disable-background-networking", "disable-component-update", "disable-sync", "disable-quic"];
  const capabilities = join(cache, "webdriver.json");
  writeFileSync(capabilities, JSON.stringify({ "goog:chromeOptions": { binary: findChromium(), args: quiet } }));
  // Each browser must reproduce this run to the last bit.
  await build();
  const sameRun = [CLI, "nest", "examples/blazewicz.json", "--seed", "5", "--evaluations", "200000"];
  const env = {
    ...process.env,
    NESTLAB_NODE_RESULT: output(process.execPath, sameRun),
    WASM_BINDGEN_TEST_WEBDRIVER_JSON: capabilities,
    WASM_BINDGEN_TEST_TIMEOUT: "300",
  };
  for (const browser of config.test.browsers) {
    const args = ["test", "--headless", `--${browser}`, "--mode", "no-install", "--test", "browser"];
    await stage(`wasm tests in ${browser}`, () => run("wasm-pack", args, { env }));
  }
}

/** @param {string} folder */
async function runNodeTests(folder) {
  await build();
  await ensureChecker();
  const files = readdirSync(join(root, folder)).filter((name) => name.endsWith(".test.mjs"));
  const args = ["--test", "--test-concurrency=1", "--test-reporter=spec", ...files.map((name) => join(folder, name))];
  await stage(folder, () => run(process.execPath, args));
}

async function cli() {
  await runNodeTests("tests/cli");
}

async function e2e() {
  await ensureBrowsers();
  await runNodeTests("tests/e2e");
}

/** @type {Record<string, () => Promise<void>>} */
const SUITES = { lint, native, wasm, cli, e2e, package: () => runNodeTests("tests/package") };

/** @param {string[]} names the suites to run; by default all */
export async function test(names) {
  if (!hasReference) {
    if (process.env.CI) throw new Stop(`There is no reference folder at ${reference}, and CI may skip no test.`);
    console.error(`There is no reference folder at ${reference}: the tests that need it will be skipped.`);
  }
  await ensureRust();
  for (const name of names.length > 0 ? names : Object.keys(SUITES)) {
    const suite = SUITES[name];
    if (!suite) throw new Stop(`Choose suites from: ${Object.keys(SUITES).join(", ")}`);
    await suite();
  }
}
