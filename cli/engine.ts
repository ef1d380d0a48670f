import { readFileSync } from "node:fs";
import { Worker } from "node:worker_threads";
import { initSync } from "#engine";
import { initSync as initFiles } from "#files";
import type { Platform } from "../core/workers/pool.ts";

let platform: Platform | undefined;

/** Relative to the built command line. */
function built(name: string): URL {
  return new URL(name, import.meta.url);
}

/** Compiles the engine once, for this thread and all its workers. */
export function loadEngine(): Platform {
  if (platform) return platform;
  const module = new WebAssembly.Module(readFileSync(built("../engine.wasm")));
  initSync({ module });
  initFiles({ module: readFileSync(built("../files.wasm")) });
  platform = {
    module,
    spawn(onReply) {
      const worker = new Worker(built("worker.js"));
      worker.on("message", onReply);
      worker.on("error", (error) => onReply({ type: "failure", message: error.message }));
      worker.on("exit", () => onReply({ type: "failure", message: "a worker stopped" }));
      return { send: (command) => worker.postMessage(command), terminate: () => void worker.terminate() };
    },
  };
  return platform;
}
