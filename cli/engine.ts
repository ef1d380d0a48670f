import { readFileSync } from "node:fs";
import { Worker } from "node:worker_threads";
import { initSync } from "#engine";
import * as filesModule from "#files";
import { messageOf } from "../core/errors.ts";
import { ENDLESS } from "../core/scripts/faults.ts";
import { failureOf, ScriptFault } from "../core/workers/failure.ts";
import type { Command, Reply } from "../core/workers/messages.ts";
import type { Platform, WorkerLink } from "../core/workers/pool.ts";
import { sharedCounter, watch } from "./watchdog.ts";

let platform: Platform | undefined;
let areFilesLoaded = false;

/** Relative to the built command line. */
function built(name: string): URL {
  return new URL(name, import.meta.url);
}

function spawnWorker(module: WebAssembly.Module, onReply: (reply: Reply) => void): WorkerLink {
  const counter = sharedCounter();
  const worker = new Worker(built("worker.js"), { workerData: counter });
  let scriptName: string | undefined;
  const fail = (cause: string): void => onReply(failureOf(scriptName ? new ScriptFault(scriptName, cause) : cause));
  const stopWatching = watch(counter, () => fail(ENDLESS));
  worker.on("message", onReply);
  worker.on("error", (error) => fail(messageOf(error)));
  worker.on("exit", () => {
    stopWatching();
    fail("a worker stopped");
  });
  worker.postMessage({ type: "load", module } satisfies Command);
  return {
    send(command) {
      if (command.type === "start") scriptName = command.options.script?.name;
      worker.postMessage(command);
    },
    terminate: () => void worker.terminate(),
  };
}

/** Compiles the engine once, for this thread and all its workers. */
export function loadEngine(): Platform {
  if (platform) return platform;
  const module = new WebAssembly.Module(readFileSync(built("../engine.wasm")));
  initSync({ module });
  platform = { spawn: (_needsFullEngine, onReply) => spawnWorker(module, onReply) };
  return platform;
}

/** The readers and writers, which are loaded on first use. */
export function files(): typeof filesModule {
  if (!areFilesLoaded) filesModule.initSync({ module: readFileSync(built("../files.wasm")) });
  areFilesLoaded = true;
  return filesModule;
}
