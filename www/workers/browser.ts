import init from "#engine";
import wasmUrl from "#engine/wasm?url";
import type { Reply } from "../../core/workers/messages.ts";
import type { Platform } from "../../core/workers/pool.ts";

/** The workers used by default. Past eight, their memory counts for more than their help. */
export const CORES = Math.min(navigator.hardwareConcurrency || 1, 8);

/** Compiles the engine once, for the page and all its workers. */
export async function loadEngine(): Promise<Platform> {
  // Not streamed, since some static hosts serve wasm under the wrong type.
  const response = await fetch(wasmUrl);
  if (!response.ok) throw new Error(`the engine could not be fetched (status ${response.status})`);
  const module = await WebAssembly.compile(await response.arrayBuffer());
  await init({ module_or_path: module });
  return {
    module,
    spawn(onReply) {
      const worker = new Worker(new URL("./solver.worker.ts", import.meta.url), { type: "module" });
      const mourn = (): void => onReply({ type: "failure", message: "the browser stopped a worker" });
      // A string names the lock that the worker holds while it lives.
      worker.onmessage = ({ data }: MessageEvent<Reply | string>) =>
        typeof data === "string" ? navigator.locks.request(data, mourn).catch(() => {}) : onReply(data);
      worker.onerror = (event) => onReply({ type: "failure", message: event.message ?? "a worker could not start" });
      return { send: (command) => worker.postMessage(command), terminate: () => worker.terminate() };
    },
  };
}
