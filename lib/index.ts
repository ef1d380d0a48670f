import { type CorrectedReading, type Corrections, readCorrected, readFile } from "#files";
import { Orbit } from "#full-engine";
import { draftOf } from "../core/job/open.ts";
import { mergeReadings } from "../core/job/reading.ts";
import { pointsOf } from "../core/points.ts";
import type * as Api from "./api.d.ts";
import { Handle } from "./handle.ts";
import { jobOf } from "./job.ts";
import { loadEngine, loadFiles } from "./modules.ts";
import { checkFinite, withOptions } from "./options.ts";

/** What is asked of every file. */
function sharedCorrections({ roles = {}, sizes = [], readAs, scale }: Api.ReadOptions): Corrections {
  checkFinite({ scale });
  return { roles: Object.entries(roles), sizes, method: readAs, scale };
}

function bytesOf({ name, content }: Api.InputFile): Uint8Array {
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
  if (typeof name !== "string" || !(bytes instanceof Uint8Array)) {
    throw new Error("a file needs a name, and content that is a string or a Uint8Array");
  }
  return bytes;
}

function read(file: Api.InputFile, options: Api.ReadOptions): CorrectedReading {
  const [{ name, corrections = {} }, bytes] = [file, bytesOf(file)];
  const [shapes, regions] = [corrections.shapes, corrections.regions].map((roles) => Object.entries(roles ?? {}));
  const all = { ...corrections, ...sharedCorrections(options), shapes, regions };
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
            regions: review.regions,
            pieces: review.pieces,
            gaps: review.gaps,
            sizes: review.sizes,
          },
        ]
      : [],
  );
  const stock = (options.stock ?? []).map((file) =>
    draftOf(readFile(file.name, bytesOf(file), { unit: options.unit, gap: options.gap, isStock: true })),
  );
  const data = withOptions(
    merged.data,
    options,
    stock.flatMap((draft) => draft.data.bins ?? []),
  );
  return jobOf(
    { ...merged, data, warnings: [...stock.flatMap((draft) => draft.warnings), ...merged.warnings] },
    drawings,
  );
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
