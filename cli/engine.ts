import { readFileSync } from "node:fs";
import { Worker } from "node:worker_threads";
import { initSync } from "#engine";
import * as filesModule from "#files";
import type { Command } from "../core/workers/messages.ts";
import type { Platform } from "../core/workers/pool.ts";

let platform: Platform | undefined;
let areFilesLoaded = false;

/** Relative to the built command line. */
function built(name: string): URL {
  return new URL(name, import.meta.url);
}

/** Compiles the engine once, for this thread and all its workers. */
export function loadEngine(): Platform {
  if (platform) return platform;
  const module = new WebAssembly.Module(readFileSync(built("../engine.wasm")));
  initSync({ module });
  platform = {
    spawn(_needsFullEngine, onReply) {
      const worker = new Worker(built("worker.js"));
      worker.on("message", onReply);
      worker.on("error", (error) => onReply({ type: "failure", message: error.message }));
      worker.on("exit", () => onReply({ type: "failure", message: "a worker stopped" }));
      worker.postMessage({ type: "load", module } satisfies Command);
      return { send: (command) => worker.postMessage(command), terminate: () => void worker.terminate() };
    },
  };
  return platform;
}

/** The readers and writers, which are loaded on first use. */
export function files(): typeof filesModule {
  if (!areFilesLoaded) filesModule.initSync({ module: readFileSync(built("../files.wasm")) });
  areFilesLoaded = true;
  return filesModule;
}
