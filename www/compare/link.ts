// A race or an experiment in an address: ?v=1&example=kendall1&a=tabu:list=25&a=hill&evaluations=8000&runs=10&seed=1
import { choiceText, parseChoice, type Script } from "../../core/choice.ts";
import { type Experiment, MOST_RUNS, parseSweep } from "../../core/experiments/experiment.ts";
import { type JobData, plainSheet, textOf } from "../../core/job/data.ts";
import { onRoll, onSheets, withTurns } from "../../core/job/edits.ts";
import { parseJob } from "../../core/job/open.ts";
import { MAX_SEED } from "../../core/workers/pool.ts";
import { EXAMPLES, exampleEntry } from "../examples.ts";
import type { CurrentJob, Entry } from "../job-store.ts";
import { MOST } from "./contestants.ts";
import { MOST_JOBS } from "./more-jobs.ts";
import { packed, unpacked } from "./packing.ts";
import { checkScriptName } from "./script-storage.ts";

/** A link has version 2 only if it needs it, so that version 1's readers can open the rest. */
const VERSIONS = ["1", "2"];
const KEYS_OF_VERSION_2 = ["script", "also", "also-job"];
const RACE_KEYS = "v a script seconds evaluations seed example job width rotations sheet guillotine".split(" ");
const KEYS = { race: RACE_KEYS, experiment: [...RACE_KEYS, "runs", "sweep", "also", "also-job"] };
/** Within what the router takes. */
const LONGEST_QUERY = 900_000;

export type LinkKind = keyof typeof KEYS;

/** A race has no runs or sweep, and needs no seed. */
export type Contest = Pick<Experiment, "contestants" | "budget"> & Partial<Experiment>;

export interface Link {
  source: Entry;
  /** An experiment's jobs after the first. */
  others: Entry[];
  contest: Contest;
  /** Keys that mean nothing here. */
  ignored: string[];
}

/** An unchanged example goes by name. Any other job goes whole, compressed, and so does a script. */
export async function toQuery(job: CurrentJob, others: Entry[], contest: Contest): Promise<string> {
  const { contestants, budget, runs, seed, sweep } = contest;
  const text = job.example ? undefined : job.engine.serialize();
  const query = new URLSearchParams({ v: "1" });
  for (const contestant of contestants) query.append("a", choiceText(contestant));
  const facts = { ...budget, runs, seed, sweep: sweep && `${sweep.key}=${sweep.values}`, example: job.example };
  for (const [key, value] of Object.entries(facts)) if (value !== undefined) query.set(key, String(value));
  if (text) query.set("job", await packed(text));
  for (const { example, data } of others) {
    if (example) query.append("also", example);
    else query.append("also-job", await packed(textOf(data)));
  }
  const scripts = new Map(contestants.flatMap(({ script }) => (script ? [[script.name, script.source]] : [])));
  for (const [name, source] of scripts) query.append("script", `${name}:${await packed(source)}`);
  if (KEYS_OF_VERSION_2.some((key) => query.has(key))) query.set("v", "2");
  if (query.toString().length > LONGEST_QUERY) throw new Error("it is too large for a link");
  return query.toString().replaceAll("%3A", ":").replaceAll("%3D", "=").replaceAll("%2C", ",");
}

function exampleNamed(name: string | null): Entry {
  if (!EXAMPLES.some(([known]) => known === name)) throw new Error(`there is no example "${name}"`);
  return exampleEntry(name ?? undefined);
}

/** The link itself holds the job, so it is not saved as the user's own. */
function linked(data: JobData): Entry {
  return { data, key: "link", isUntouched: true };
}

function withStockOf(query: URLSearchParams, read: JobData): JobData {
  const [width, sheet, saw] = [query.get("width"), query.get("sheet"), query.get("guillotine")];
  const rotations = query.get("rotations")?.split(",").map(Number);
  let data = rotations ? withTurns(read, rotations) : read;
  if (width !== null && sheet !== null) throw new Error('it must have "width" or "sheet", not both');
  if (width !== null) {
    if (!Number.isFinite(Number(width))) throw new Error('"width" must be a number');
    data = onRoll(data, Number(width));
  }
  if (sheet !== null) {
    const [, length, breadth] = sheet.match(/^([\d.]+)x([\d.]+)$/) ?? [];
    if (!(Number(length) > 0 && Number(breadth) > 0)) throw new Error('"sheet" must be a size such as 40x20');
    data = onSheets(data, [plainSheet(Number(length), Number(breadth))]);
  }
  if (saw !== null && saw !== "1") throw new Error('"guillotine" must be 1');
  return saw ? { ...data, guillotine: {} } : data;
}

async function sourceOf(query: URLSearchParams): Promise<Entry> {
  const job = query.get("job");
  const entry = job === null ? exampleNamed(query.get("example")) : linked(parseJob(await unpacked(job)));
  const data = withStockOf(query, entry.data);
  return data === entry.data ? entry : linked(data);
}

async function scriptOf(text: string): Promise<Script> {
  const [name = "", source = ""] = text.split(":");
  checkScriptName(name);
  return { name, source: await unpacked(source) };
}

function listed(query: URLSearchParams, key: string, most: number): string[] {
  if (query.getAll(key).length > most) throw new Error(`it may have "${key}" at most ${most} times`);
  return query.getAll(key);
}

/** Throws if the link is damaged. Its scripts are only read. */
export async function fromQuery(query: URLSearchParams, kind: LinkKind): Promise<Link> {
  if (!VERSIONS.includes(query.get("v") ?? "")) {
    throw new Error(`its version is not ${VERSIONS.join(" or ")}; it may be from a newer nestlab`);
  }
  const number = (key: string, min: number, max: number): number => {
    const value = Number(query.get(key) ?? Number.NaN);
    if (!(value >= min && value <= max && (min % 1 !== 0 || Number.isInteger(value))))
      throw new Error(`"${key}" must be from ${min} to ${max}`);
    return value;
  };
  const scripts = await Promise.all(listed(query, "script", MOST).map(scriptOf));
  const findScript = (name: string): Script => {
    const script = scripts.find((script) => script.name === name);
    if (!script) throw new Error(`it lacks the code of "${name}"`);
    return script;
  };
  const contestants = query.getAll("a").map((text) => parseChoice(text, findScript));
  if (contestants.length < 1 || contestants.length > MOST) throw new Error(`it must have 1 to ${MOST} contestants`);
  const contest: Contest = {
    contestants,
    budget: query.has("evaluations")
      ? { evaluations: number("evaluations", 1, 1e12) }
      : { seconds: number("seconds", 0.01, 1e6) },
  };
  const others: Entry[] = [];
  if (kind === "experiment") {
    const sweep = query.get("sweep");
    contest.runs = number("runs", 1, MOST_RUNS);
    contest.sweep = sweep === null ? undefined : parseSweep(sweep);
    others.push(...listed(query, "also", MOST_JOBS).map(exampleNamed));
    for (const job of listed(query, "also-job", MOST_JOBS)) others.push(linked(parseJob(await unpacked(job))));
  }
  if (kind === "experiment" || query.has("seed")) contest.seed = number("seed", 0, MAX_SEED);
  const ignored = [...new Set(query.keys())].filter((key) => !KEYS[kind].includes(key));
  return { source: await sourceOf(query), others, contest, ignored };
}
