// Joins a loaded script to the engine, the same way in the page and on the command line.
import { type Job, Run, type ScriptOrder } from "#full-engine";
import type { RunChoice, Script } from "../choice.ts";
import { messageOf } from "../errors.ts";
import { ScriptFault } from "../workers/failure.ts";
import type { ScriptRun, ScriptStarter } from "../workers/session.ts";
import type { Driver } from "./driver.js";
import { readOrder } from "./orders.ts";

/** A driver and its script, wherever they run. Each call throws a `ScriptFault` if the script does. */
export interface LoadedScript extends Omit<Driver, "start"> {
  start(jobJson: string): void;
}

/** Evaluates the module afresh, so that no run sees what another left in it. */
export type ScriptHost = (script: Script, seed: number) => Promise<LoadedScript>;

function start(loaded: LoadedScript, { name }: Script, job: Job, options: RunChoice): ScriptRun {
  const described = job.forScript();
  let fault: unknown;
  let yields = 0;

  function nextOrder(cost?: number, progress?: number): ScriptOrder | undefined {
    const json = loaded.next(cost, progress);
    if (json === undefined && yields === 0) throw new ScriptFault(name, "it ended without yielding an order");
    yields += 1;
    try {
      return json === undefined ? undefined : readOrder(json, described);
    } catch (error) {
      throw new ScriptFault(name, `yield number ${yields} is not an order: ${messageOf(error)}`);
    }
  }

  loaded.start(JSON.stringify(described));
  const run = Run.ofScript(job, options, (cost, progress) => {
    try {
      return nextOrder(cost, progress);
    } catch (error) {
      fault = error;
      return undefined;
    }
  });
  const check = (): void => {
    if (fault) throw fault;
  };
  check();
  const gauges = (): [string, number][] =>
    (JSON.parse(loaded.gauges()) as [unknown, number][])
      .filter(([, value]) => Number.isFinite(value))
      .map(([label, value]) => [String(label), value]);
  return { run, check, gauges };
}

export async function loadScript(host: ScriptHost, options: RunChoice): Promise<ScriptStarter> {
  const script = options.script as Script;
  const loaded = await host(script, options.seed);
  // A worker that runs scripts has the full engine's jobs.
  return (job) => start(loaded, script, job as Job, options);
}
