// Runs a user's script in a worker, as an ordinary module with the user's rights.
import type { Script } from "../core/choice.ts";
import { createDriver } from "../core/scripts/driver.js";
import { faultOf } from "../core/scripts/faults.ts";
import type { ScriptHost } from "../core/scripts/script-run.ts";
import type { Heartbeat } from "./watchdog.ts";

let loads = 0;

/**
 * The address to import, which is new each time, and what stack traces call it. Only a script with imports is loaded
 * from its file, because there the nearest package.json decides whether it is a module.
 */
function addressOf({ source, url }: Script): { address: string; file: string } {
  const file = `${url}?run=${++loads}`;
  if (/^\s*import\b|\bimport\s*[.(]/m.test(source)) return { address: file, file };
  return { address: `data:text/javascript,${encodeURIComponent(`${source}\n//# sourceURL=${file}`)}`, file };
}

export function scriptHost(heartbeat: Heartbeat): ScriptHost {
  return async (script, seed) => {
    const { address, file } = addressOf(script);
    const driver = createDriver(seed);
    heartbeat.enter();
    const { default: search } = await import(/* @vite-ignore */ address)
      .catch((error: unknown) => Promise.reject(faultOf(script, error, file)))
      .finally(heartbeat.leave);

    function watched<T>(call: () => T): T {
      heartbeat.enter();
      try {
        return call();
      } catch (error) {
        throw faultOf(script, error, file);
      } finally {
        heartbeat.leave();
      }
    }

    return {
      start: (jobJson) => watched(() => driver.start(search, jobJson)),
      next: (cost, progress) => watched(() => driver.next(cost, progress)),
      gauges: driver.gauges,
    };
  };
}
