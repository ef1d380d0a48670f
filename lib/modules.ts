// Loads each wasm module on first use, in a browser or in Node.
import initEngine from "#engine";
import initFiles from "#files";

async function bytesAt(url: URL): Promise<BufferSource> {
  if (url.protocol === "file:") {
    // Named indirectly, so that a bundler for browsers leaves it alone.
    const name = "node:fs/promises";
    const { readFile } = (await import(
      /* @vite-ignore */ /* webpackIgnore: true */ name
    )) as typeof import("node:fs/promises");
    return readFile(url);
  }
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url} could not be fetched (status ${response.status})`);
  return response.arrayBuffer();
}

/** A failed load is tried again by the next call. */
function loader(init: (from: { module_or_path: BufferSource }) => Promise<unknown>, url: URL): () => Promise<unknown> {
  let loading: Promise<unknown> | undefined;
  return () => {
    loading ??= bytesAt(url)
      .then((bytes) => init({ module_or_path: bytes }))
      .catch((error: unknown) => {
        loading = undefined;
        throw error;
      });
    return loading;
  };
}

export const loadEngine = loader(initEngine, new URL("../engine.wasm", import.meta.url));
export const loadFiles = loader(initFiles, new URL("../files.wasm", import.meta.url));
