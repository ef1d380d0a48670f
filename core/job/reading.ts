// Reading several files with one set of roles and sizes, as the command line and the library do.
import type { CorrectedReading, Corrections, Method, ReviewedPen, Role } from "#files";
import { listedNames } from "../format.ts";
import { type Draft, draftOf, merge } from "./open.ts";

export const ROLES: Role[] = ["cut", "mark", "ignore", "stock"];
export const METHODS: Method[] = ["outlines", "faces", "layers", "silhouettes"];

export interface Read extends Draft {
  /** Those of the warnings that seldom need an answer. They come last. */
  routine: string[];
  pens: (ReviewedPen & { file: string })[];
  sizes: string[];
}

export function isRole(text: unknown): text is Role {
  return ROLES.some((role) => role === text);
}

/** `shared` is what was asked of every file. Each of its roles and sizes must find a use in at least one. */
export function mergeReadings(files: (CorrectedReading & { file: string })[], shared: Corrections): Read {
  const pens = files.flatMap(({ file, review }) => review?.pens.map((pen) => ({ file, ...pen })) ?? []);
  const sizes = [...new Set(files.flatMap(({ review }) => review?.sizes ?? []))];
  const names = files.map(({ file }) => file).join(", ");
  for (const [pen] of shared.roles ?? []) {
    if (files.some(({ review }) => review && !review.unknownPens.includes(pen))) continue;
    const listed = listedNames(pens.map(({ name }) => name));
    const advice = pens.length > 0 ? `the pens are ${listed}` : "only SVG and DXF drawings have pens";
    throw new Error(`${names}: there is no pen, layer or colour "${pen}": ${advice}`);
  }
  if (shared.sizes?.length && sizes.length === 0)
    throw new Error(`${names}: there are no garment sizes to choose from`);
  if (shared.method && !files.some(({ review }) => review))
    throw new Error(`${names}: only SVG and DXF drawings can be read as ${shared.method}`);
  const unscaled = shared.scale === undefined ? undefined : files.find(({ review }) => !review);
  if (unscaled) throw new Error(`${unscaled.file}: only SVG and DXF drawings can be given a scale`);
  for (const { file, review } of files) if (review?.refusal) throw new Error(`${file}: ${review.refusal}`);

  const { data, warnings } = merge(files.map(({ reading }) => draftOf(reading)));
  const routine = files.flatMap(({ reading }) => reading.routine);
  return {
    data,
    warnings: [...warnings.filter((warning) => !routine.includes(warning)), ...routine],
    routine,
    pens,
    sizes,
  };
}
