// Runs a reader's script in QuickJS, an interpreter compiled to wasm. A script can call only what is handed to it
// here, so it has no network, no storage and no page, and the browser itself never evaluates the script's text.
import variant from "@jitl/quickjs-wasmfile-release-sync";
import wasmUrl from "@jitl/quickjs-wasmfile-release-sync/wasm?url";
import {
  newQuickJSWASMModuleFromVariant,
  newVariant,
  type QuickJSContext,
  type QuickJSHandle,
  type VmCallResult,
} from "quickjs-emscripten-core";
import type { Script } from "../../core/choice.ts";
import { fetchBytes } from "../../core/loading.ts";
import driverSource from "../../core/scripts/driver.js?raw";
import { ENDLESS, faultOf, lineIn, PATIENCE_SECONDS } from "../../core/scripts/faults.ts";
import type { LoadedScript, ScriptHost } from "../../core/scripts/script-run.ts";
import { ScriptFault } from "../../core/workers/failure.ts";

/** In wasm pages of 64 KB: from the 16 MB that the interpreter starts with, to 512 MB. */
const MEMORY = { initial: 256, maximum: 8192 };
/** Small enough that the interpreter notices an overflow before the browser does. */
const STACK_BYTES = 128 * 1024;
const MOST_PROMISE_JOBS = 10_000;
const MOST_LOGGED = 1000;
const FILE = "<script>";

/** An instance of its own for each run, which the garbage collector frees whole. */
async function createContext(wasmModule: WebAssembly.Module): Promise<QuickJSContext> {
  const own = { wasmModule, wasmMemory: new WebAssembly.Memory(MEMORY) };
  const runtime = (await newQuickJSWASMModuleFromVariant(newVariant(variant, own))).newRuntime();
  runtime.setMaxStackSize(STACK_BYTES);
  runtime.setModuleLoader((name) => ({ error: new Error(`a script in the page cannot import "${name}"`) }));
  return runtime.newContext();
}

/** To the browser's console, for debugging. */
function addConsole(context: QuickJSContext, { name }: Script): void {
  let lines = 0;
  const log = context.newFunction("log", (...values) => {
    if (++lines <= MOST_LOGGED) console.log("%s:", name, ...values.map((value) => context.dump(value)));
  });
  const object = context.newObject();
  for (const method of ["log", "info", "warn", "error"]) context.setProp(object, method, log);
  context.setProp(context.global, "console", object);
}

async function interpret(module: WebAssembly.Module, script: Script, seed: number): Promise<LoadedScript> {
  const context = await createContext(module);
  addConsole(context, script);
  let [deadline, wasInterrupted] = [Infinity, false];
  context.runtime.setInterruptHandler(() => {
    wasInterrupted = performance.now() > deadline;
    return wasInterrupted;
  });

  function faultFrom(error: QuickJSHandle): ScriptFault {
    const thrown: unknown = context.dump(error);
    if (!wasInterrupted) return faultOf(script, thrown, FILE);
    // QuickJS keeps no line for a jump, so the line may be an earlier one than the loop's.
    const line = lineIn(thrown, FILE);
    return new ScriptFault(script.name, line ? `${ENDLESS} Look from this line on.` : ENDLESS, line);
  }

  function enter(action: () => VmCallResult<QuickJSHandle>): QuickJSHandle {
    deadline = performance.now() + 1000 * PATIENCE_SECONDS;
    let result: VmCallResult<QuickJSHandle>;
    try {
      result = action();
    } catch (error) {
      // The interpreter itself has failed, as when the browser's stack overflows.
      throw faultOf(script, error, FILE);
    }
    if (result.error) throw faultFrom(result.error);
    return result.value;
  }

  function evaluate(source: string, file: string): QuickJSHandle {
    const module = enter(() => context.evalCode(source, file, { type: "module" }));
    context.runtime.executePendingJobs(MOST_PROMISE_JOBS);
    const state = context.getPromiseState(module);
    if (state.type === "rejected") throw faultFrom(state.error);
    if (state.type === "pending") throw new ScriptFault(script.name, "it awaits something that never comes");
    return state.value;
  }

  /** The function that this property of an object holds, called with values that are freed afterwards. */
  function method(object: QuickJSHandle, name: string): (...values: QuickJSHandle[]) => QuickJSHandle {
    const callee = context.getProp(object, name);
    return (...values) => {
      const result = enter(() => context.callFunction(callee, context.undefined, values));
      for (const value of values) value.dispose();
      return result;
    };
  }

  const number = (value?: number): QuickJSHandle =>
    value === undefined ? context.undefined : context.newNumber(value);
  const text = (handle: QuickJSHandle): string | undefined =>
    handle.consume((value) => (context.typeof(value) === "string" ? context.getString(value) : undefined));

  const driver = method(evaluate(driverSource, "<driver>"), "createDriver")(number(seed));
  const [start, next, gauges] = [method(driver, "start"), method(driver, "next"), method(driver, "gauges")];
  const search = context.getProp(evaluate(script.source, FILE), "default");
  return {
    start: (jobJson) => void start(search, context.newString(jobJson)),
    next: (cost, progress) => text(next(number(cost), number(progress))),
    gauges: () => text(gauges()) ?? "[]",
  };
}

export async function loadInterpreter(): Promise<ScriptHost> {
  const module = await WebAssembly.compile(await fetchBytes(wasmUrl));
  return (script, seed) => interpret(module, script, seed);
}
