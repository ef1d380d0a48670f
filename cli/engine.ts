import { readFileSync } from "node:fs";
import { Worker } from "node:worker_threads";
import { initSync } from "#engine";
import type { Platform } from "../www/workers/pool.ts";

let platform: Platform | undefined;

/** The build puts these files beside this one. */
function built(name: string): URL {
  return new URL(name, import.meta.url);
}

/** Compiles the engine once, for this thread and all its workers. */
export function loadEngine(): Platform {
  if (platform) return platform;
  const module = new WebAssembly.Module(readFileSync(built("nestlab_bg.wasm")));
  initSync({ module });
  platform = {
    module,
    spawn(onReply) {
      const worker = new Worker(built("worker.js"));
      worker.on("message", onReply);
      worker.on("error", (error) => onReply({ type: "failure", message: error.message }));
      return { send: (command) => worker.postMessage(command), terminate: () => void worker.terminate() };
    },
  };
  return platform;
}
