import wasmUrl from "#engine/wasm?url";
import type { JobData } from "../../core/job/data.ts";
import { fetchBytes } from "../../core/loading.ts";
import type { PlanAnswer, PlanTask } from "./plan.worker.ts";

/** The cutting plan, as a PDF. */
export async function planInWorker(data: JobData, layout: Float64Array): Promise<Uint8Array<ArrayBuffer>> {
  const module = await WebAssembly.compile(await fetchBytes(wasmUrl));
  const worker = new Worker(new URL("./plan.worker.ts", import.meta.url), { type: "module" });
  const answer = await new Promise<PlanAnswer>((resolve) => {
    worker.onmessage = ({ data }: MessageEvent<PlanAnswer>) => resolve(data);
    worker.onerror = ({ message }) => resolve({ error: message ?? "a worker could not start" });
    worker.postMessage({ module, data, layout, fonts: new URL("fonts/", document.baseURI).href } satisfies PlanTask);
  });
  worker.terminate();
  if ("error" in answer) throw new Error(`The plan could not be written: ${answer.error}.`);
  return answer.bytes;
}
