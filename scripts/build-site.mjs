import { createHash } from "node:crypto";
import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { gzipSync } from "node:zlib";
import { root } from "./shell.mjs";

/** What the first view's scripts fetch as soon as they run. */
const FETCHED_AT_ONCE = /^(index\.html|icon\.svg|assets\/(nest_bg|solver\.worker)-.*)$/;

/** The fonts of printed plans, by the names that core/plan/fonts.ts asks for: a package, and the file in it. */
const FONTS = {
  "dejavu-sans.ttf": ["dejavu-fonts-ttf", "ttf/DejaVuSans.ttf"],
  "noto-sans-thai.woff": ["@fontsource/noto-sans-thai", "files/noto-sans-thai-thai-400-normal.woff"],
  "noto-sans-devanagari.woff": [
    "@fontsource/noto-sans-devanagari",
    "files/noto-sans-devanagari-devanagari-400-normal.woff",
  ],
  "noto-sans-sc.woff": ["@fontsource/noto-sans-sc", "files/noto-sans-sc-chinese-simplified-400-normal.woff"],
  "unifont.woff": ["@fontsource/unifont", "files/unifont-latin-400-normal.woff"],
};
/** Few visitors need these, and they are larger than all the rest. */
const NOT_KEPT_OFFLINE = /^fonts\/(?!dejavu-sans\.ttf$)/;

/** @param {string} folder */
function copyFonts(folder) {
  mkdirSync(folder);
  for (const [name, [source = "", file = ""]] of Object.entries(FONTS)) {
    copyFileSync(join(root, "node_modules", source, file), join(folder, name));
    copyFileSync(join(root, "node_modules", source, "LICENSE"), join(folder, name.replace(/\.\w+$/, "-licence.txt")));
  }
}

/**
 * The service worker is built last, since it lists the other files.
 * @param {string} outDir
 * @param {Map<string, Buffer>} files
 */
async function buildServiceWorker(outDir, files) {
  const vite = await import("vite");
  const hash = createHash("sha256");
  for (const [name, bytes] of files) hash.update(name).update(bytes);
  const release = { id: hash.digest("hex").slice(0, 16), files: [...files.keys()] };
  const source = join(root, "www/offline/service-worker.ts");
  const { code } = await vite.transformWithOxc(readFileSync(source, "utf8"), source);
  writeFileSync(join(outDir, "service-worker.js"), `const RELEASE = ${JSON.stringify(release)};\n${code}`);
}

/** @param {string} outDir */
export async function buildSite(outDir) {
  const vite = await import("vite");
  await vite.build({
    configFile: false,
    logLevel: "warn",
    root: join(root, "www"),
    base: "./",
    build: { outDir, emptyOutDir: true, assetsInlineLimit: 0, modulePreload: { polyfill: false } },
    worker: { format: "es" },
  });
  copyFonts(join(outDir, "fonts"));
  const entries = readdirSync(outDir, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = entries.map((entry) => join(entry.parentPath, entry.name)).sort();
  const files = new Map(paths.map((path) => [relative(outDir, path).replaceAll(sep, "/"), readFileSync(path)]));
  for (const name of files.keys()) if (NOT_KEPT_OFFLINE.test(name)) files.delete(name);
  await buildServiceWorker(outDir, files);

  // The page names its script, all that this imports at once, and their styles.
  const page = String(files.get("index.html"));
  let [first, whole] = [0, 0];
  for (const [name, bytes] of files) {
    const size = gzipSync(bytes).length;
    [first, whole] = [first + (FETCHED_AT_ONCE.test(name) || page.includes(name) ? size : 0), whole + size];
  }
  console.error(
    `Gzipped, the first view is ${Math.round(first / 1000)} KB and what is kept for use offline ${Math.round(whole / 1000)} KB.`,
  );
}
