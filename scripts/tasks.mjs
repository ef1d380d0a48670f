import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { bench } from "./bench/index.mjs";
import { build, CLI } from "./build.mjs";
import { ensureGeckodriver, ensureWasmPack } from "./setup/cargo-tools.mjs";
import { putFirstOnPath, thisHost } from "./setup/host.mjs";
import { ensureRust, ensureRustLinters } from "./setup/rust.mjs";
import { root, run, runPackage } from "./shell.mjs";
import { test } from "./test.mjs";

/** @type {Record<string, (args: string[]) => Promise<void>>} */
export const tasks = {
  build,
  test,
  bench,

  async start(args) {
    await build();
    // In this process, so that stopping npm stops the server.
    process.argv.splice(2, Infinity, "serve", ...(process.stdout.isTTY ? ["--open"] : []), ...args);
    await import(pathToFileURL(CLI).href);
  },

  async format() {
    await ensureRust();
    await ensureRustLinters();
    await run("cargo", ["fmt", "--all"]);
    await runPackage("@biomejs/biome/bin/biome", ["check", "--write"]);
  },

  /** Runs any command with the project's toolchain on PATH. */
  async tool([command = "cargo", ...args]) {
    await ensureRust();
    if (command === "wasm-pack") await Promise.all([ensureWasmPack(), ensureGeckodriver()]);
    putFirstOnPath(thisHost, join(root, "node_modules/.bin"));
    await run(command, args);
  },
};
