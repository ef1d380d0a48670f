import init from "#files";
import wasmUrl from "#files/wasm?url";

let loading: Promise<unknown> | undefined;

/** Loads the readers and writers for this thread, once. */
export function loadFiles(): Promise<unknown> {
  loading ??= fetch(wasmUrl).then(async (response) => init({ module_or_path: await response.arrayBuffer() }));
  return loading;
}
