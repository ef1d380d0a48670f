import { initSync, Job, Run } from "#full-engine";
import { loadedOnce } from "../../core/loading.ts";
import { loadScript } from "../../core/scripts/script-run.ts";
import { startPulse } from "./pulse.ts";
import { serve } from "./serve.ts";

/** The interpreter is fetched only for a script. */
const loadHost = loadedOnce(async () => {
  const host = await (await import("./interpreter.ts")).loadInterpreter();
  startPulse();
  return host;
});

serve({ initSync, Job, Run, loadScript: async (options) => loadScript(await loadHost(), options) });
