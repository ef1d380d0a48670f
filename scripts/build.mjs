import { chmodSync, copyFileSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { config } from "./config.mjs";
import { ensureRust } from "./setup/rust.mjs";
import { root, run, runPackage, stage } from "./shell.mjs";
import { whenStale } from "./stamp.mjs";

export const CLI = join(root, "dist/cli/nestlab.js");

const ENGINE = config.build["out-dir"];
const WASM = join(root, ENGINE, "nestlab_bg.wasm");

async function buildEngine() {
  await ensureRust();
  await stage("Building the engine (1 to 2 minutes)", () => {
    const flags = [
      "--target",
      config.build.target,
      "--out-dir",
      ENGINE,
      "--mode",
      "no-install",
      "--no-pack",
      "--no-opt",
    ];
    run("wasm-pack", ["--log-level", "warn", "build", "--release", ...flags, "--", "--locked"]);
    runPackage("binaryen/bin/wasm-opt", [WASM, "-o", WASM, ...config.build["wasm-opt"]]);
  });
}

async function buildSite() {
  const vite = await import("vite");
  const outDir = join(root, "dist/site");
  await vite.build({
    configFile: false,
    logLevel: "warn",
    root: join(root, "www"),
    base: "./",
    build: { outDir, emptyOutDir: true, modulePreload: { polyfill: false } },
    worker: { format: "es" },
  });
  const files = readdirSync(outDir, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const bytes = files.reduce((sum, file) => sum + gzipSync(readFileSync(join(file.parentPath, file.name))).length, 0);
  console.error(`The whole site is ${Math.round(bytes / 1000)} KB gzipped.`);
}

async function buildCommandLine() {
  const vite = await import("vite");
  const outDir = join(root, "dist/cli");
  await vite.build({
    configFile: false,
    logLevel: "warn",
    root,
    ssr: { noExternal: true },
    build: {
      ssr: true,
      outDir,
      emptyOutDir: true,
      target: "node20",
      rolldownOptions: { input: ["cli/nestlab.ts", "cli/worker.ts"], output: { chunkFileNames: "[name]-[hash].js" } },
    },
  });
  copyFileSync(WASM, join(outDir, "nestlab_bg.wasm"));
  chmodSync(CLI, 0o755);
}

export async function build() {
  const engineInputs = ["src", "Cargo.toml", "Cargo.lock", ".cargo", "wasm-pack.toml", "scripts/build.mjs"];
  await whenStale(ENGINE, engineInputs, buildEngine);
  await whenStale("dist", [ENGINE, "www", "cli", "package.json", "package-lock.json"], () =>
    stage("Building the site and the command line", async () => {
      await buildSite();
      await buildCommandLine();
    }),
  );
}
