// Tools that are compiled from source, once for each version, into the cache.
import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { cache, config, readToml } from "../config.mjs";
import { exclusively } from "../lock.mjs";
import { stage } from "../shell.mjs";
import { digestOf } from "../stamp.mjs";
import { putFirstOnPath, thisHost } from "./host.mjs";

/** Optimising a tool costs minutes, and would save a second or two on each use. */
const UNOPTIMISED = {
  CARGO_PROFILE_RELEASE_OPT_LEVEL: "0",
  CARGO_PROFILE_RELEASE_LTO: "off",
  CARGO_PROFILE_RELEASE_CODEGEN_UNITS: "4",
  CARGO_PROFILE_RELEASE_INCREMENTAL: "false",
};

/**
 * Uses the versions in the tool's own lock file, unless the registry lacks one of them, as a mirror may.
 * @param {import("./host.mjs").Host} host
 * @param {string[]} args
 */
export async function cargoInstall(host, args) {
  const options = { env: UNOPTIMISED, background: true };
  await host.run("cargo", ["install", "--locked", ...args], options).catch((error) => {
    if (!/failed to select a version .*locked to/.test(error.message)) throw error;
    console.error(`The registry lacks a version that ${args[0]} is locked to, so the nearest ones are used.`);
    return host.run("cargo", ["install", ...args], options);
  });
}

/**
 * Leaves the tool on PATH.
 * @param {string} name
 * @param {string} version
 * @param {string[]} source the arguments that tell `cargo install` what to build
 */
async function ensureTool(name, version, source = [name, "--version", version]) {
  const folder = join(cache, `${name}-${version}`);
  await exclusively(folder, async () => {
    if (existsSync(join(folder, "bin"))) return;
    const scratch = `${folder}-build`;
    await stage(`Building ${name} (once, in the background)`, () =>
      cargoInstall(thisHost, [...source, "--root", folder, "--target-dir", scratch]),
    );
    rmSync(scratch, { recursive: true, force: true });
  });
  putFirstOnPath(thisHost, join(folder, "bin"));
}

/** wasm-bindgen's tools must be of the very version that the crate is compiled with. */
function bindgenVersion() {
  const lock = /** @type {{package: {name: string, version: string}[]}} */ (readToml("Cargo.lock"));
  return String(lock.package.find(({ name }) => name === "wasm-bindgen")?.version);
}

export function ensureBindgen() {
  const source = "scripts/bindgen";
  return ensureTool("nestlab-bindgen", `${bindgenVersion()}-${digestOf([source]).slice(0, 8)}`, ["--path", source]);
}

export function ensureGeckodriver() {
  return ensureTool("geckodriver", config.tools.geckodriver);
}

/** wasm-pack, and the test runner that it starts. */
export async function ensureWasmPack() {
  await ensureTool("wasm-pack", config.tools["wasm-pack"]);
  const [name, version] = ["wasm-bindgen-cli", bindgenVersion()];
  // Its default feature is TLS, and it only talks to drivers on this machine.
  const parts = ["--no-default-features", "--bin", "wasm-bindgen", "--bin", "wasm-bindgen-test-runner"];
  await ensureTool(name, version, [name, "--version", version, ...parts]);
}
