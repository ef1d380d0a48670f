import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { cache, config, readToml } from "../config.mjs";
import { output, putFirstOnPath, run, Stop, stage, which } from "../shell.mjs";
import { hasDebianRust, useDebianRust } from "./debian-rust.mjs";

/** On a closed network rustup waits instead of failing. */
const RUSTUP_PATIENCE_MS = 60_000;

function hasWasmTarget() {
  const libraries = output("rustc", ["--print", "target-libdir", "--target", config.build.triple]);
  return libraries !== undefined && existsSync(libraries);
}

/** Leaves a Rust that can build wasm first on PATH. */
async function ensureCompiler() {
  if (hasWasmTarget()) return;
  if (!hasDebianRust() && which("rustup")) {
    await stage("Asking rustup for the wasm target (a minute at most)", () =>
      output("rustup", ["target", "add", config.build.triple], { timeout: RUSTUP_PATIENCE_MS }),
    );
    if (hasWasmTarget()) return;
    console.error("rustup could not get it; using Debian's Rust instead.");
  }
  await useDebianRust();
}

/**
 * Builds a tool at the version in wasm-pack.toml, once, and puts it on PATH.
 * @param {import("../config.mjs").CargoTool} name
 */
export async function ensureCargoTool(name) {
  const version = config.tools[name];
  const folder = join(cache, `${name}-${version}`);
  if (!existsSync(join(folder, "bin"))) {
    await stage(`Building ${name} ${version} (1 to 3 minutes, once)`, () => {
      // Only wasm-bindgen computes anything; the others build much faster unoptimised.
      const optimisation = name === "wasm-bindgen-cli" ? "1" : "0";
      // One for each tool, since `npm start` and `npm test` may set up at the same time.
      const scratch = `${folder}-build`;
      run("cargo", ["install", "--quiet", name, "--version", version, "--root", folder, "--target-dir", scratch], {
        env: { ...process.env, CARGO_PROFILE_RELEASE_OPT_LEVEL: optimisation, CARGO_PROFILE_RELEASE_LTO: "off" },
      });
      rmSync(scratch, { recursive: true, force: true });
    });
  }
  putFirstOnPath(join(folder, "bin"));
}

function checkBindgenVersion() {
  const lock = /** @type {{package: {name: string, version: string}[]}} */ (readToml("Cargo.lock"));
  const locked = lock.package.find(({ name }) => name === "wasm-bindgen")?.version;
  if (locked !== config.tools["wasm-bindgen-cli"]) {
    throw new Stop(`Cargo.lock has wasm-bindgen ${locked}: set wasm-bindgen-cli to that in wasm-pack.toml.`);
  }
}

export async function ensureRust() {
  checkBindgenVersion();
  await ensureCompiler();
  await ensureCargoTool("wasm-pack");
  await ensureCargoTool("wasm-bindgen-cli");
}

export function ensureRustLinters() {
  if (output("cargo", ["fmt", "--version"]) && output("cargo", ["clippy", "--version"])) return;
  run("rustup", ["component", "add", "rustfmt", "clippy"], { timeout: RUSTUP_PATIENCE_MS });
}
