// Notices a worker that is stuck in a script. The worker counts each entry and exit, so an odd count means inside.
import { PATIENCE_SECONDS } from "../core/scripts/faults.ts";

const LOOKS_A_SECOND = 4;

export interface Heartbeat {
  enter(): void;
  leave(): void;
}

export function sharedCounter(): Int32Array {
  return new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
}

/** For the worker. */
export function heartbeatOn(counter: Int32Array): Heartbeat {
  const count = (): void => void Atomics.add(counter, 0, 1);
  return { enter: count, leave: count };
}

/** Returns what ends the watch. It counts looks instead of reading a clock, so a suspended process is no alarm. */
export function watch(counter: Int32Array, onStuck: () => void): () => void {
  let [seen, looks] = [0, 0];
  const timer = setInterval(() => {
    const count = Atomics.load(counter, 0);
    [seen, looks] = [count, count === seen && count % 2 !== 0 ? looks + 1 : 0];
    if (looks === PATIENCE_SECONDS * LOOKS_A_SECOND) onStuck();
  }, 1000 / LOOKS_A_SECOND);
  return () => clearInterval(timer);
}
