import { parentPort } from "node:worker_threads";
import { serveCommands } from "../www/workers/session.ts";

parentPort?.on(
  "message",
  serveCommands((reply) => parentPort?.postMessage(reply), setImmediate),
);
