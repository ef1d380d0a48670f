// Writes one PDF, away from the page: a plan of hundreds of sheets takes seconds.
import { initSync } from "#engine";
import { messageOf } from "../../core/errors.ts";
import type { JobData } from "../../core/job/data.ts";
import { openJob } from "../../core/job/open.ts";
import { fetchBytes } from "../../core/loading.ts";
import { planOf } from "../../core/plan/plan.ts";

export interface PlanTask {
  module: WebAssembly.Module;
  data: JobData;
  layout: Float64Array;
  /** The address of the site's folder of fonts. */
  fonts: string;
}

export type PlanAnswer = { bytes: Uint8Array<ArrayBuffer> } | { error: string };

async function write({ module, data, layout, fonts }: PlanTask): Promise<Uint8Array> {
  initSync({ module });
  const font = (file: string): Promise<Uint8Array> =>
    fetchBytes(new URL(file, fonts)).then(
      (bytes) => new Uint8Array(bytes),
      () => Promise.reject(new Error(`the font ${file}, which a name needs, could not be fetched`)),
    );
  return planOf(openJob(data).job, data, layout, font);
}

addEventListener("message", ({ data }: MessageEvent<PlanTask>) => {
  write(data).then(
    (bytes) => postMessage({ bytes }),
    (error: unknown) => postMessage({ error: messageOf(error) }),
  );
});
