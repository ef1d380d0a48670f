// Which stock belongs to which material. The engine splits the job; this is for showing and editing it.
import { unlimited } from "./constants.ts";
import { type Bin, isRectangle, type JobData, plainSheet, sizeOf } from "./data.ts";
import { numberedAfter, onRoll, onSheets } from "./edits.ts";

/** In the order of their first parts. Parts with none have the empty name. */
export function materialsOf({ items }: JobData): string[] {
  return [...new Set(items.map(({ material = "" }) => material))];
}

export function materialTitle(material: string): string {
  return material || "No material";
}

/** One of the job's materials by a name that someone typed. */
export function findMaterial(data: JobData, typed: string): string | undefined {
  const materials = materialsOf(data);
  const plain = (name: string): string => name.toLowerCase().replace(/\s+/g, "");
  return materials.includes(typed) ? typed : materials.find((name) => plain(name) === plain(typed));
}

/** A material's roll, as it is listed among sheets. */
export function rollBin(width: number): Bin {
  return { ...plainSheet(width, width, 1), roll: true };
}

/** A lone roll is listed too. */
export function stockAsBins({ bins, strip_height }: JobData): Bin[] {
  return bins ?? (strip_height === undefined ? [] : [rollBin(strip_height)]);
}

/** With one material, all the stock is its own. */
export function binsOf(data: JobData, material: string): Bin[] {
  const isOnly = materialsOf(data).length === 1;
  return data.bins?.filter((bin) => isOnly || (bin.material ?? "") === material) ?? [];
}

/** Undefined if it is cut from sheets, or has no stock. */
export function rollWidthOf(data: JobData, material: string): number | undefined {
  const roll = binsOf(data, material).find((bin) => bin.roll);
  return roll ? sizeOf(roll.shape)[1] : data.strip_height;
}

/** Replaces one material's stock. A bin that is new needs an id that no other has. */
export function withBins(data: JobData, material: string, bins: Bin[]): JobData {
  if (materialsOf(data).length === 1) {
    const roll = bins.find((bin) => bin.roll);
    const own = bins.map((bin) => (material && bin.material ? { ...bin, material } : bin));
    return roll ? onRoll(data, sizeOf(roll.shape)[1]) : onSheets(data, own);
  }
  const others = data.bins?.filter((bin) => (bin.material ?? "") !== material) ?? [];
  const all = [...others, ...bins.map((bin) => ({ ...bin, material }))];
  return onSheets(
    data,
    all.sort((one, other) => one.id - other.id),
  );
}

/** With ids that the job does not use yet. */
export function numberedFor({ bins = [] }: JobData, added: Bin[]): Bin[] {
  return numberedAfter(bins, added).slice(bins.length);
}

/**
 * After an edit that changes the parts' materials. A new material takes over the stock of one that has gone.
 * Otherwise it borrows the sizes of another, and is listed in `borrowers`.
 */
export function restocked(before: JobData, after: JobData): { data: JobData; borrowers: string[] } {
  const [had, has] = [materialsOf(before), materialsOf(after)];
  const [gone, added] = [had.filter((name) => !has.includes(name)), has.filter((name) => !had.includes(name))];
  const stock = stockAsBins(after);
  if (gone.length + added.length === 0 || stock.length === 0) return { data: after, borrowers: [] };
  const owned = stock.map((bin) => ({ ...bin, material: (had.length === 1 ? had[0] : bin.material) ?? "" }));
  const heirOf = (material: string): string | undefined =>
    gone.includes(material) ? added[gone.indexOf(material)] : material;
  let bins: Bin[] = owned.flatMap((bin) => {
    const material = heirOf(bin.material);
    return material === undefined ? [] : [{ ...bin, material }];
  });
  const borrowers = has.filter((name) => bins.every(({ material }) => material !== name));
  const [lender] = owned.filter(({ stock }) => stock >= unlimited()).concat(owned);
  for (const material of lender ? borrowers : []) {
    const [length = 0, width = 0] = lender ? sizeOf(lender.shape) : [];
    bins = numberedAfter(bins, [{ ...(lender?.roll ? rollBin(width) : plainSheet(length, width)), material }]);
  }
  return { data: has.length > 1 ? onSheets(after, bins) : withBins(after, has[0] ?? "", bins), borrowers };
}

/** Neither a remnant nor marked with defects. */
export function isPlainSheet(bin: Bin): boolean {
  return isRectangle(bin.shape) && !bin.zones?.length;
}
