import { readFile } from "#files";
import { Orbit } from "#full-engine";
import { hasStock, type JobData, plainSheet } from "../core/job/data.ts";
import { overridden } from "../core/job/edits.ts";
import { draftOf, merge } from "../core/job/open.ts";
import { pointsOf } from "../core/points.ts";
import type * as Api from "./api.d.ts";
import { Handle } from "./handle.ts";
import { jobOf } from "./job.ts";
import { loadEngine, loadFiles } from "./modules.ts";

function withOptions(read: JobData, { strip, sheets, spacing, margin, rotations }: Api.JobOptions): JobData {
  // JSON would turn these into null, which means that there is none.
  for (const [name, value] of Object.entries({ strip, spacing, margin })) {
    if (value !== undefined && !Number.isFinite(value))
      throw new Error(`${name} must be a finite number, not ${value}`);
  }
  if (strip !== undefined && sheets) throw new Error("give a strip or sheets, not both");
  const bins = sheets?.map(({ length, width, count }) => plainSheet(length, width, count));
  const data = overridden(read, { strip, sheets: bins, spacing, margin, rotations });
  if (!hasStock(data)) throw new Error("the files give no stock: set the option strip or sheets");
  return data;
}

export const readJob: typeof Api.readJob = async (files, options = {}) => {
  if (!Array.isArray(files) || files.length === 0) throw new Error("readJob needs a list of at least one file");
  await Promise.all([loadEngine(), loadFiles()]);
  const drafts = files.map(({ name, content }) => {
    const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
    if (typeof name !== "string" || !(bytes instanceof Uint8Array)) {
      throw new Error("a file needs a name, and content that is a string or a Uint8Array");
    }
    return draftOf(readFile(name, bytes, { unit: options.unit }));
  });
  const { data, warnings } = merge(drafts);
  return jobOf({ data: withOptions(data, options), warnings });
};

export const createOrbit: typeof Api.createOrbit = async (fixed, orbiting) => {
  await loadEngine();
  const orbit = new Handle("orbit", new Orbit(fixed, orbiting, false));
  return {
    step() {
      const step = orbit.live.step();
      return step && { action: step.action, from: step.from, to: step.to };
    },
    finish() {
      const { loops, segments, points } = orbit.take().finish();
      return { loops: loops.map(pointsOf), segments: segments.map(pointsOf), points: pointsOf(points) };
    },
    free: orbit.free,
  };
};
