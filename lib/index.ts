import { type CorrectedReading, type Corrections, readCorrected } from "#files";
import { Orbit } from "#full-engine";
import { hasStock, type JobData, plainSheet } from "../core/job/data.ts";
import { overridden } from "../core/job/edits.ts";
import { mergeReadings } from "../core/job/reading.ts";
import { pointsOf } from "../core/points.ts";
import type * as Api from "./api.d.ts";
import { Handle } from "./handle.ts";
import { jobOf } from "./job.ts";
import { loadEngine, loadFiles } from "./modules.ts";

function withOptions(read: JobData, options: Api.JobOptions): JobData {
  const { strip, sheets, spacing, margin, rotations, guillotine, stages } = options;
  // JSON would turn these into null, which means that there is none.
  for (const [name, value] of Object.entries({ strip, spacing, margin, stages })) {
    if (value !== undefined && !Number.isFinite(value))
      throw new Error(`${name} must be a finite number, not ${value}`);
  }
  if (strip !== undefined && sheets) throw new Error("give a strip or sheets, not both");
  const bins = sheets?.map(({ length, width, count }) => plainSheet(length, width, count));
  const data = overridden(read, { strip, sheets: bins, spacing, margin, rotations, guillotine, stages });
  if (!hasStock(data)) throw new Error("the files give no stock: set the option strip or sheets");
  return data;
}

/** What is asked of every file. */
function sharedCorrections({ roles = {}, sizes = [] }: Api.ReadOptions): Corrections {
  return { roles: Object.entries(roles), sizes };
}

function read({ name, content, corrections = {} }: Api.InputFile, options: Api.ReadOptions): CorrectedReading {
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
  if (typeof name !== "string" || !(bytes instanceof Uint8Array)) {
    throw new Error("a file needs a name, and content that is a string or a Uint8Array");
  }
  const all = { ...corrections, ...sharedCorrections(options), shapes: Object.entries(corrections.shapes ?? {}) };
  return readCorrected(name, bytes, { unit: options.unit, gap: options.gap }, JSON.stringify(all), true);
}

export const readJob: typeof Api.readJob = async (files, options = {}) => {
  if (!Array.isArray(files) || files.length === 0) throw new Error("readJob needs a list of at least one file");
  await Promise.all([loadEngine(), loadFiles()]);
  const readings = files.map((file) => ({ file: file.name, ...read(file, options) }));
  const merged = mergeReadings(readings, sharedCorrections(options));
  const drawings = readings.flatMap(({ file, review }) =>
    review
      ? [
          {
            file,
            pens: review.pens,
            shapes: review.shapes,
            pieces: review.pieces,
            gaps: review.gaps,
            sizes: review.sizes,
          },
        ]
      : [],
  );
  return jobOf({ ...merged, data: withOptions(merged.data, options) }, drawings);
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
