// Loads each wasm module on first use, in a browser or in Node.
import initEngine from "#engine";
import initFiles from "#files";
import { fetchBytes, loadedOnce } from "../core/loading.ts";

async function bytesAt(url: URL): Promise<BufferSource> {
  if (url.protocol === "file:") {
    // Named indirectly, so that a bundler for browsers leaves it alone.
    const name = "node:fs/promises";
    const { readFile } = (await import(
      /* @vite-ignore */ /* webpackIgnore: true */ name
    )) as typeof import("node:fs/promises");
    return readFile(url);
  }
  return fetchBytes(url);
}

const engineUrl = new URL("../engine.wasm", import.meta.url);
const filesUrl = new URL("../files.wasm", import.meta.url);

export const loadEngine = loadedOnce(async () => initEngine({ module_or_path: await bytesAt(engineUrl) }));
export const loadFiles = loadedOnce(async () => initFiles({ module_or_path: await bytesAt(filesUrl) }));

export async function loadFont(file: string): Promise<Uint8Array> {
  return new Uint8Array((await bytesAt(new URL(`../site/fonts/${file}`, import.meta.url))) as ArrayBuffer);
}
