// The edits that choosing some stock makes.
import { type Bin, hasStock, type JobData, priceOf } from "../../../core/job/data.ts";
import { binsOf, materialsOf, numberedFor, withBins } from "../../../core/job/materials.ts";
import { openJob } from "../../../core/job/open.ts";
import { remembered } from "./memory.ts";
import { binOf, type StockSize } from "./sizes.ts";

/** In place of any that these materials have. */
export function withSize(data: JobData, size: StockSize, materials = materialsOf(data)): JobData {
  const stocked = materials.reduce((job, material) => withBins(job, material, numberedFor(job, [binOf(size)])), data);
  return { ...stocked, unit: size.unit, fill: size.length === undefined ? undefined : stocked.fill };
}

/** Beside the material's other sheets, or in place of its roll. */
export function withMoreSheets(data: JobData, material: string, added: Bin[]): JobData {
  const present = binsOf(data, material).filter(({ roll }) => !roll);
  const isPriced = present.length > 0 && present.every((bin) => priceOf(bin) !== undefined);
  // A price on the offcut alone would only earn a warning that the other sheets have none.
  const own = added.map((bin) => (bin.cost === 0 && !isPriced ? { ...bin, cost: undefined } : bin));
  return withBins(data, material, [
    ...present,
    ...numberedFor(
      data,
      own.map((bin) => ({ ...bin, material: undefined })),
    ),
  ]);
}

/** A job that has no stock gets what the user last chose, if there is any and it takes a part. */
export function onLastStock(data: JobData): { data: JobData; size?: StockSize } {
  const { last } = remembered();
  if (!last || hasStock(data) || !data.unit) return { data };
  try {
    const stocked = { ...withSize(data, last), unit: data.unit === "in" ? "in" : last.unit } as const;
    openJob(stocked).job.free();
    return { data: stocked, size: last };
  } catch {
    return { data };
  }
}
