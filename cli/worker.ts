import { parentPort } from "node:worker_threads";
import { initSync, Job, Run } from "#engine";
import { serveCommands } from "../core/workers/session.ts";

parentPort?.on(
  "message",
  serveCommands({ initSync, Job, Run }, (reply) => parentPort?.postMessage(reply), setImmediate),
);
