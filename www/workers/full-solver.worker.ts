import { initSync, Job, Run } from "#full-engine";
import { loadScript, type ScriptHost } from "../../core/scripts/script-run.ts";
import { failureOf } from "../../core/workers/failure.ts";
import { serve } from "./serve.ts";

/** The interpreter is fetched only for a script. Whoever hears of a failure ends the worker. */
const host: ScriptHost = async (script, seed) =>
  (await import("./interpreter.ts")).interpret(script, seed, (fault) => postMessage(failureOf(fault)));

serve({ initSync, Job, Run, loadScript: (options) => loadScript(host, options) });
