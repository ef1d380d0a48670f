// Putting a drawing's corrected reading in the place of its earlier one.
import { type Item, type JobData, sizeOf } from "./data.ts";
import { numberedAfter, onSheets, withItems } from "./edits.ts";

/** What the user can change in a part that was read from a drawing. */
const EDITED = [
  "name",
  "demand",
  "allowed_orientations",
  "allow_mirror",
  "min_quality",
  "material",
  "optional",
] as const;

const linesOf = (item: Item): string => JSON.stringify(item.art?.marks?.map(({ path, label }) => path ?? label?.text));
const extentOf = (item: Item): string => `${sizeOf(item.shape).map((length) => length.toPrecision(6))}`;

/** For each of `items`, the first of `others` with the same key that no earlier one has taken. */
function partners(items: Item[], others: Item[], keyOf: (item: Item) => string): (Item | undefined)[] {
  const waiting = new Map<string, Item[]>();
  for (const other of others) {
    const key = keyOf(other);
    waiting.set(key, [...(waiting.get(key) ?? []), other]);
  }
  return items.map((item) => waiting.get(keyOf(item))?.shift());
}

/**
 * `before` and `after` are the file as it was read and as it is read now. A part that keeps its size keeps the
 * user's edits, and stays out of the job if the user had removed it.
 */
export function withReading(data: JobData, file: string, before: JobData, after: JobData): JobData {
  const isOwn = (item: Item): boolean => item.art?.file === file;
  const inJob = partners(before.items, data.items.filter(isOwn), linesOf);
  const edited = new Map(before.items.map((item, index) => [item, inJob[index]]));
  const isRescaled =
    before.items.length === after.items.length && before.items[0]?.art?.file_unit !== after.items[0]?.art?.file_unit;
  const earlier = isRescaled ? before.items : partners(after.items, before.items, extentOf);
  const items = after.items.flatMap((item, index): Item[] => {
    const read = earlier[index];
    const kept = read && edited.get(read);
    // With no match at all, the job was read by another version, and nothing is known of removals.
    if (read && !kept && inJob.some(Boolean)) return [];
    const edits = read && kept ? EDITED.filter((field) => `${kept[field]}` !== `${read[field]}`) : [];
    const art = item.art && { ...item.art, file };
    return [{ ...item, art, ...Object.fromEntries(edits.map((field) => [field, kept?.[field]])) }];
  });
  const [others, place] = [data.items.filter((item) => !isOwn(item)), Math.max(0, data.items.findIndex(isOwn))];
  const added = numberedAfter(data.items, items).slice(data.items.length);
  const changed = withItems(data, [...others.slice(0, place), ...added, ...others.slice(place)]);
  const hasNewSheets = after.bins && JSON.stringify(after.bins) !== JSON.stringify(before.bins);
  return hasNewSheets ? { ...onSheets(changed, after.bins ?? []), pins: undefined } : changed;
}
