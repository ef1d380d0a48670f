// From the crate to the wasm modules: cargo, then wasm-bindgen, then wasm-opt.
import { copyFileSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { config } from "./config.mjs";
import { ensureBindgen } from "./setup/cargo-tools.mjs";
import { ensureRust } from "./setup/rust.mjs";
import { awaitedLater, root, run, runPackage, Stop, stage } from "./shell.mjs";
import { whenStale } from "./stamp.mjs";

export const PACKAGES = config.build["out-dir"];
export const MODULES = Object.keys(config.modules);

/** For development: little optimisation, incremental compiling and no wasm-opt. */
export const isQuick = !["", "0"].includes(process.env.NESTLAB_QUICK ?? "");

/**
 * The flags with which cargo takes the crate as one module.
 * @param {string} name
 */
export function moduleFlags(name) {
  return ["--lib", "--target", config.build.triple, "--no-default-features", "--features", name];
}

/** @param {string} name */
function levelsOf(name) {
  const levels = config.modules[name];
  if (!levels) throw new Stop(`wasm-pack.toml lists no module "${name}".`);
  return levels;
}

/**
 * As nothing but a cdylib, the crate compiles only what the module's exports reach, and is optimised across crates.
 * @param {string} name
 * @param {string} wasm where to put the result
 * @param {NodeJS.ProcessEnv} env
 */
async function compile(name, wasm, env) {
  const { rustc, "rustc-flags": extra = [] } = levelsOf(name);
  const profile = isQuick ? ["--profile", "quick"] : ["--release", "--", `-Copt-level=${rustc}`, ...extra];
  const flags = ["--locked", "--crate-type", "cdylib", "--message-format", "json-render-diagnostics"];
  const messages = await run("cargo", ["rustc", ...moduleFlags(name), ...flags, ...profile], { env, show: "errors" });
  const made = messages
    .trim()
    .split("\n")
    .flatMap((line) => JSON.parse(line).filenames ?? [])
    .findLast((file) => file.endsWith(".wasm"));
  // The next module takes the same place in cargo's folder.
  copyFileSync(made, wasm);
}

/**
 * Builds modules into a folder. Compiling a module keeps one core busy, so the rest is done beside it.
 * @param {string[]} names
 * @param {string} folder
 * @param {NodeJS.ProcessEnv} [env]
 */
export async function buildModules(names, folder, env = {}) {
  await ensureRust();
  mkdirSync(folder, { recursive: true });
  const bindgen = awaitedLater(ensureBindgen());
  /**
   * @param {string} name
   * @param {string} wasm
   */
  async function finish(name, wasm) {
    await bindgen;
    await run("nestlab-bindgen", [wasm, folder, name]);
    if (isQuick) return;
    // Like functions then lie together, and compress better.
    const flags = [levelsOf(name)["wasm-opt"], "--reorder-functions-by-name", ...config.build["wasm-opt"]];
    await stage(`Optimising the ${name} module`, () =>
      runPackage("binaryen/bin/wasm-opt", [wasm, "-o", wasm, ...flags]),
    );
  }
  const finishing = [];
  for (const name of names) {
    const wasm = join(folder, `${name}_bg.wasm`);
    await stage(`Compiling the ${name} module${isQuick ? ", quickly" : ""}`, () => compile(name, wasm, env));
    finishing.push(awaitedLater(finish(name, wasm)));
  }
  await Promise.all(finishing);
}

export async function buildWasm() {
  const scripts = ["wasm-pack.toml", "scripts/build-wasm.mjs", "scripts/bindgen"];
  const overrides = Object.entries(process.env).filter(([name]) => /^(RUSTFLAGS$|CARGO_PROFILE_(?!DEV_))/.test(name));
  await whenStale(
    PACKAGES,
    ["src", "Cargo.toml", "Cargo.lock", ".cargo", ...scripts],
    () => buildModules(MODULES, join(root, PACKAGES)),
    { isQuick, overrides: overrides.sort() },
  );
}
