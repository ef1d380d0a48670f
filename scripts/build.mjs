import { chmodSync, copyFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { buildSite } from "./build-site.mjs";
import { buildWasm, PACKAGES } from "./build-wasm.mjs";
import { root, stage } from "./shell.mjs";
import { whenStale } from "./stamp.mjs";

export const CLI = join(root, "dist/cli/nestlab.js");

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
    // Without "node", so that the PDF library's portable build is bundled: the other reads files beside its own.
    ssr: { noExternal: true, resolve: { conditions: ["module"] } },
    build: {
      ssr: true,
      outDir: join(root, "dist", folder),
      target: "node20",
      // Otherwise the library would also export what it shares with the code that it loads later.
      rolldownOptions: { input, preserveEntrySignatures: "strict", output: { chunkFileNames: "[name]-[hash].js" } },
    },
  });
}

async function buildPackage() {
  rmSync(join(root, "dist"), { recursive: true, force: true });
  await buildSite(join(root, "dist/site"));
  await bundle("cli", ["cli/nestlab.ts", "cli/worker.ts"]);
  await bundle("lib", ["lib/index.ts"]);
  copyFileSync(join(root, "lib/api.d.ts"), join(root, "dist/lib/index.d.ts"));
  // The first view's module is only for the site.
  for (const name of ["engine", "files"])
    copyFileSync(join(root, PACKAGES, `${name}_bg.wasm`), join(root, "dist", `${name}.wasm`));
  chmodSync(CLI, 0o755);
}

export async function build() {
  await buildWasm();
  const scripts = ["scripts/build.mjs", "scripts/build-site.mjs", "package.json", "package-lock.json"];
  await whenStale("dist", [PACKAGES, "examples", "core", "www", "cli", "lib", ...scripts], () =>
    stage("Building the site, the command line and the library", buildPackage),
  );
}
