import { chmodSync, copyFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { buildSite } from "./build-site.mjs";
import { config } from "./config.mjs";
import { ensureRust } from "./setup/rust.mjs";
import { root, run, runPackage, stage } from "./shell.mjs";
import { whenStale } from "./stamp.mjs";

export const CLI = join(root, "dist/cli/nestlab.js");

const PACKAGES = config.build["out-dir"];
export const MODULES = /** @type {const} */ (["engine", "files"]);

/**
 * Builds one crate of modules/ into a folder, and returns the path of its wasm.
 * @param {(typeof MODULES)[number]} name
 * @param {string} folder
 * @param {NodeJS.ProcessEnv} extraEnv
 */
export async function buildModule(name, folder, extraEnv = {}) {
  await ensureRust();
  const env = { ...process.env, ...extraEnv };
  const wasm = join(folder, `${name}_bg.wasm`);
  await stage(`Building the ${name} module (about a minute)`, () => {
    const flags = ["--target", config.build.target, "--mode", "no-install", "--no-pack", "--no-opt"];
    const places = [join("modules", name), "--out-dir", folder, "--out-name", name];
    // Standard output is left to npm, which prints the name of a tarball there.
    run("wasm-pack", ["--log-level", "warn", "build", "--release", ...flags, ...places, "--", "--locked"], {
      env,
      stdio: ["ignore", 2, 2],
    });
    runPackage("binaryen/bin/wasm-opt", [wasm, "-o", wasm, config.build.optimise[name], ...config.build["wasm-opt"]]);
  });
  return wasm;
}

/**
 * @param {string} folder in dist
 * @param {string[]} input
 */
async function bundle(folder, input) {
  const vite = await import("vite");
  await vite.build({
    configFile: false,
    logLevel: "warn",
    root,
    ssr: { noExternal: true },
    build: {
      ssr: true,
      outDir: join(root, "dist", folder),
      target: "node20",
      rolldownOptions: { input, output: { chunkFileNames: "[name]-[hash].js" } },
    },
  });
}

async function buildPackage() {
  rmSync(join(root, "dist"), { recursive: true, force: true });
  await buildSite(join(root, "dist/site"));
  await bundle("cli", ["cli/nestlab.ts", "cli/worker.ts"]);
  await bundle("lib", ["lib/index.ts"]);
  copyFileSync(join(root, "lib/api.d.ts"), join(root, "dist/lib/index.d.ts"));
  for (const name of MODULES) copyFileSync(join(root, PACKAGES, `${name}_bg.wasm`), join(root, "dist", `${name}.wasm`));
  chmodSync(CLI, 0o755);
}

export async function build() {
  const rust = ["src", "modules", "Cargo.toml", "Cargo.lock", ".cargo", "wasm-pack.toml"];
  await whenStale(PACKAGES, rust, async () => {
    for (const name of MODULES) await buildModule(name, join(root, PACKAGES));
  });
  const scripts = ["scripts/build.mjs", "scripts/build-site.mjs", "package.json", "package-lock.json"];
  await whenStale("dist", [PACKAGES, "examples", "core", "www", "cli", "lib", ...scripts], () =>
    stage("Building the site, the command line and the library", buildPackage),
  );
}
