// The page starts with the small build of the engine, and fetches the full one when something needs it.
import init from "#engine";
import wasmUrl from "#engine/wasm?url";
import fullWasmUrl from "#full-engine/wasm?url";
import { messageOf } from "../../core/errors.ts";
import { loadedOnce } from "../../core/loading.ts";
import type { Command, Reply } from "../../core/workers/messages.ts";
import type { Platform, WorkerLink } from "../../core/workers/pool.ts";
import { PULSE, PulseWatch, SILENT } from "./pulse.ts";

/** The workers used by default. Past eight, their memory counts for more than their help. */
export const CORES = Math.min(navigator.hardwareConcurrency || 1, 8);

async function compile(url: string): Promise<WebAssembly.Module> {
  // Not streamed, since some static hosts serve wasm under the wrong type.
  const response = await fetch(url).catch((error: unknown) => {
    throw new Error(`the engine could not be fetched (${messageOf(error)})`);
  });
  if (!response.ok) throw new Error(`the engine could not be fetched (status ${response.status})`);
  return WebAssembly.compile(await response.arrayBuffer());
}

export const compileFullEngine = loadedOnce(() => compile(fullWasmUrl));

/** Commands wait, in order, until the worker has been given its module. */
function linkTo(worker: Worker, loading: Promise<WebAssembly.Module>, onReply: (reply: Reply) => void): WorkerLink {
  const fail = (message: string): void => onReply({ type: "failure", message });
  let scriptName: string | undefined;
  const pulse = new PulseWatch(() => scriptName && fail(`${scriptName}: ${SILENT}`));
  worker.onmessage = ({ data }: MessageEvent<Reply | string | typeof PULSE>) => {
    if (data === PULSE) pulse.hear();
    else if (typeof data !== "string") onReply(data);
    // A string names the lock that the worker holds while it lives.
    else navigator.locks.request(data, () => fail("the browser stopped a worker")).catch(() => {});
  };
  worker.onerror = (event) => fail(event.message ?? "a worker could not start");
  let waiting: Command[] | undefined = [];
  loading.then(
    (module) => {
      worker.postMessage({ type: "load", module } satisfies Command);
      for (const command of waiting ?? []) worker.postMessage(command);
      waiting = undefined;
    },
    (error: unknown) => fail(messageOf(error)),
  );
  return {
    send(command) {
      if (command.type === "start") scriptName = command.options.script?.name;
      if (waiting) waiting.push(command);
      else worker.postMessage(command);
    },
    terminate() {
      pulse.stop();
      worker.terminate();
    },
  };
}

/** Compiles the engine once, for the page and all its workers. */
export async function loadEngine(): Promise<Platform> {
  const module = await compile(wasmUrl);
  await init({ module_or_path: module });
  return {
    spawn(needsFullEngine, onReply) {
      if (needsFullEngine) {
        const worker = new Worker(new URL("./full-solver.worker.ts", import.meta.url), { type: "module" });
        return linkTo(worker, compileFullEngine(), onReply);
      }
      const worker = new Worker(new URL("./solver.worker.ts", import.meta.url), { type: "module" });
      return linkTo(worker, Promise.resolve(module), onReply);
    },
  };
}
