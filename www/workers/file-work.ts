// Reading and writing in a worker, so that no file can freeze the page or exhaust its memory.
import type { CorrectedReading, Corrections, JaguaFile, PlotOptions, ReadOptions } from "#files";
import { mostBytesRead } from "../../core/job/constants.ts";
import type { FileAnswer, FileTask } from "./files.worker.ts";

/** Wasm memory never shrinks, so an idle worker is let go. */
const IDLE_MS = 5000;

let worker: Worker | undefined;
let queue: Promise<unknown> = Promise.resolve();
let idle: ReturnType<typeof setTimeout> | undefined;

function stopWorker(): void {
  worker?.terminate();
  worker = undefined;
}

async function performNow(task: FileTask, subject: string): Promise<unknown> {
  clearTimeout(idle);
  const answer = await new Promise<FileAnswer>((resolve) => {
    worker ??= new Worker(new URL("./files.worker.ts", import.meta.url), { type: "module" });
    worker.onmessage = ({ data }: MessageEvent<FileAnswer>) => resolve(data);
    worker.onerror = ({ message }) => resolve({ error: message ?? "a worker could not start", isBroken: true });
    worker.postMessage(task);
  });
  idle = setTimeout(stopWorker, IDLE_MS);
  if ("result" in answer) return answer.result;
  if (answer.isBroken) stopWorker();
  throw new Error(answer.isBroken ? `${subject} broke off: ${answer.error}` : answer.error);
}

function perform(task: FileTask, subject: string): Promise<unknown> {
  const done = queue.then(() => performNow(task, subject));
  queue = done.catch(() => {});
  return done;
}

export async function readInWorker(
  file: File,
  options: ReadOptions,
  corrections: Corrections = {},
): Promise<CorrectedReading> {
  const { name } = file;
  const buffer = await file
    .slice(0, mostBytesRead())
    .arrayBuffer()
    .catch(() => Promise.reject(new Error(`${name}: it could not be read`)));
  return (await perform(
    { type: "read", name, bytes: new Uint8Array(buffer), options, corrections },
    `${name}: reading`,
  )) as CorrectedReading;
}

export async function plotInWorker(json: string, options: PlotOptions): Promise<string[]> {
  return (await perform({ type: "plot", json, options }, "The export")) as string[];
}

export async function toJaguaInWorker(json: string, seconds: number): Promise<JaguaFile> {
  return (await perform({ type: "jagua", json, seconds }, "The export")) as JaguaFile;
}

export async function commonLengthInWorker(json: string): Promise<number> {
  return (await perform({ type: "commonLength", json }, "Measuring the common lines")) as number;
}

/** Without options, as a job file. */
export async function offcutsInWorker(json: string, options: PlotOptions | undefined): Promise<string> {
  return (await perform({ type: "offcuts", json, options }, "The export")) as string;
}
