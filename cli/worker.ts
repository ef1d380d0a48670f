import { Console } from "node:console";
import { parentPort, workerData } from "node:worker_threads";
import { initSync, Job, Run } from "#engine";
import { loadScript } from "../core/scripts/script-run.ts";
import { type Engine, serveCommands } from "../core/workers/session.ts";
import { scriptHost } from "./script-host.ts";
import { heartbeatOn } from "./watchdog.ts";

// Standard output is for the results, whatever a script logs.
globalThis.console = new Console(process.stderr);

const host = scriptHost(heartbeatOn(workerData as Int32Array));
const engine: Engine = { initSync, Job, Run, loadScript: (options) => loadScript(host, options) };

parentPort?.on(
  "message",
  serveCommands(engine, (reply) => parentPort?.postMessage(reply), setImmediate),
);
