// An experiment in an address: ?v=1&example=kendall1&a=tabu:list=25&a=hill&evaluations=8000&runs=10&seed=1
import { choiceText, parseChoice } from "../../core/choice.ts";
import { type Experiment, MOST_RUNS, parseSweep } from "../../core/experiments/experiment.ts";
import { onRoll, withTurns } from "../../core/job/edits.ts";
import { parseJob } from "../../core/job/open.ts";
import { MAX_SEED } from "../../core/workers/pool.ts";
import { EXAMPLES, exampleEntry } from "../examples.ts";
import type { CurrentJob, Entry } from "../job-store.ts";
import { MOST } from "./contestants.ts";

const VERSION = "1";
/** Browsers take more, but little that links are sent through does. */
const LONGEST_JOB = 200_000;
const LARGEST_UNPACKED = 8_000_000;

async function through(
  bytes: Uint8Array<ArrayBuffer>,
  transform: CompressionStream | DecompressionStream,
): Promise<Uint8Array<ArrayBuffer>> {
  const reader = new Blob([bytes]).stream().pipeThrough(transform).getReader();
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    size += next.value.length;
    if (size > LARGEST_UNPACKED) throw new Error("its job is too large");
    chunks.push(next.value);
  }
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}

/** An unchanged example goes by name. Any other job goes whole, compressed. */
export async function toQuery(
  job: CurrentJob,
  { contestants, budget, runs, seed, sweep }: Experiment,
): Promise<string> {
  const query = new URLSearchParams({ v: VERSION });
  for (const contestant of contestants) query.append("a", choiceText(contestant));
  const name = job.example;
  const facts = {
    ...budget,
    runs,
    seed,
    sweep: sweep && `${sweep.key}=${sweep.values}`,
    example: name,
  };
  for (const [key, value] of Object.entries(facts)) if (value !== undefined) query.set(key, String(value));
  if (!name) {
    const text = new TextEncoder().encode(job.engine.serialize());
    const packed = btoa(
      Array.from(await through(text, new CompressionStream("deflate")), (byte) => String.fromCharCode(byte)).join(""),
    );
    if (packed.length > LONGEST_JOB || text.length > LARGEST_UNPACKED)
      throw new Error("this job is too large for a link");
    query.set("job", packed);
  }
  return query.toString().replaceAll("%3A", ":").replaceAll("%3D", "=").replaceAll("%2C", ",");
}

/** The link itself holds the job, so it is not saved as the user's own. */
async function sourceOf(query: URLSearchParams): Promise<Entry> {
  const linked = { key: "link", isUntouched: true };
  const [packed, name] = [query.get("job"), query.get("example")];
  if (packed !== null) {
    if (packed.length > LONGEST_JOB) throw new Error("its job is too large");
    const bytes = await through(
      Uint8Array.from(atob(packed), (char) => char.charCodeAt(0)),
      new DecompressionStream("deflate"),
    );
    return { data: parseJob(new TextDecoder().decode(bytes)), ...linked };
  }
  if (!EXAMPLES.some(([known]) => known === name)) throw new Error(`there is no example "${name}"`);
  const entry = exampleEntry(name ?? undefined);
  const [width, rotations] = [query.get("width"), query.get("rotations")?.split(",").map(Number)];
  if (width === null && !rotations) return entry;
  if (!Number.isFinite(Number(width))) throw new Error('"width" must be a number');
  const data = rotations ? withTurns(entry.data, rotations) : entry.data;
  return { data: width === null ? data : onRoll(data, Number(width)), ...linked };
}

/** Throws if the link is damaged. */
export async function fromQuery(query: URLSearchParams): Promise<{ source: Entry; experiment: Experiment }> {
  if (query.get("v") !== VERSION) throw new Error(`its version is not ${VERSION}; it may be from a newer nestlab`);
  const number = (key: string, min: number, max: number): number => {
    const value = Number(query.get(key) ?? Number.NaN);
    if (!(value >= min && value <= max && (min % 1 !== 0 || Number.isInteger(value))))
      throw new Error(`"${key}" must be from ${min} to ${max}`);
    return value;
  };
  const contestants = query.getAll("a").map(parseChoice);
  if (contestants.length < 1 || contestants.length > MOST) throw new Error(`it must have 1 to ${MOST} contestants`);
  const sweep = query.get("sweep");
  const experiment = {
    contestants,
    budget: query.has("evaluations")
      ? { evaluations: number("evaluations", 1, 1e12) }
      : { seconds: number("seconds", 0.01, 1e6) },
    runs: number("runs", 1, MOST_RUNS),
    seed: number("seed", 0, MAX_SEED),
    sweep: sweep === null ? undefined : parseSweep(sweep),
  };
  return { source: await sourceOf(query), experiment };
}
