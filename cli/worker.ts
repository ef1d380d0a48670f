import { parentPort } from "node:worker_threads";
import { serveCommands } from "../core/workers/session.ts";

parentPort?.on(
  "message",
  serveCommands((reply) => parentPort?.postMessage(reply), setImmediate),
);
