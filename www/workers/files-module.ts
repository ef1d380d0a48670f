import init from "#files";
import wasmUrl from "#files/wasm?url";
import { fetchBytes, loadedOnce } from "../../core/loading.ts";

/** Loads the readers and writers for this thread. */
export const loadFiles = loadedOnce(async () => init({ module_or_path: await fetchBytes(wasmUrl) }));
