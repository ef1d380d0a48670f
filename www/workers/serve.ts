import type { Command } from "../../core/workers/messages.ts";
import { type Engine, serveCommands } from "../../core/workers/session.ts";

/** Makes this worker answer the commands of a pool or a batch. */
export function serve(engine: Engine): void {
  // A message to oneself yields to the event loop without the delay that timers have.
  const { port1, port2 } = new MessageChannel();
  const handle = serveCommands(
    engine,
    (reply) => postMessage(reply),
    (callback) => {
      port1.onmessage = callback;
      port2.postMessage(undefined);
    },
  );

  // A worker that is killed raises no event, but the browser then releases its lock.
  const lock = `nestlab worker ${Math.random()}`;
  navigator.locks?.request(lock, () => new Promise(() => postMessage(lock))).catch(() => {});

  addEventListener("message", (event: MessageEvent<Command>) => handle(event.data));
}
