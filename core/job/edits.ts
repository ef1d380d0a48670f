// Changes to a job. Each returns a new one, and leaves the old one as it was for undoing.
import { millimetres } from "./constants.ts";
import { type Bin, type Item, type JobData, type Ring, ringsOf, shapeOf, type Unit } from "./data.ts";

export function onRoll(data: JobData, width: number): JobData {
  return { ...data, strip_height: width, bins: undefined, ...(data.bins && { pins: undefined, solution: undefined }) };
}

/** Replaces any roll. Pins stay only on the sheets that do. */
export function onSheets(data: JobData, bins: Bin[]): JobData {
  const pins = data.bins && data.pins?.filter((pin) => bins.some(({ id }) => id === pin.container_id));
  return { ...data, strip_height: undefined, bins, pins, solution: data.bins && data.solution };
}

/** Numbers some newcomers after the ones that are there. */
export function numberedAfter<T extends { id: number }>(present: T[], added: T[]): T[] {
  const next = present.reduce((least, { id }) => Math.max(least, id + 1), 0);
  return [...present, ...added.map((entry, index) => ({ ...entry, id: next + index }))];
}

export function withItems(data: JobData, items: Item[]): JobData {
  const ids = new Set(items.map(({ id }) => id));
  const files = new Set(items.map(({ art }) => art?.file));
  const drawings = data.drawings?.filter(({ file }) => files.has(file));
  return { ...data, items, drawings, pins: data.pins?.filter((pin) => ids.has(pin.item_id)) };
}

export function withTurns(data: JobData, allowed_orientations: number[] | undefined): JobData {
  return { ...data, items: data.items.map((item) => ({ ...item, allowed_orientations })) };
}

/** Far more than any saw has. */
export const MAX_STAGES = 1000;

/** Takes the numbers of one drawing or cut list to be in another unit. */
export function withFileUnit(data: JobData, file: string, unit: Unit): JobData {
  const rescale = (item: Item): Item => {
    if (item.art?.file !== file) return item;
    const factor = millimetres(unit) / item.art.file_unit;
    const rings = ringsOf(item.shape).map((ring): Ring => ring.map(([x, y]) => [x * factor, y * factor]));
    const art = { ...item.art, file_unit: millimetres(unit), scale: item.art.scale * factor };
    return { ...item, shape: shapeOf(rings), art };
  };
  return { ...data, items: data.items.map(rescale) };
}
