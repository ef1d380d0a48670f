// Changes to a job. Each returns a new one, and leaves the old one as it was for undoing.
import {
  type Bin,
  hasStock,
  type Item,
  type JobData,
  MILLIMETRES,
  type Ring,
  ringsOf,
  shapeOf,
  type Unit,
} from "./data.ts";

export interface Draft {
  data: JobData;
  /** Whatever was skipped or assumed. */
  warnings: string[];
}

/** Adds another file's parts. The first stock and gaps stand, and no stored layout covers both. */
export function merge(first: Draft, second: Draft): Draft {
  const [one, other] = [first.data, second.data];
  const warnings = [...first.warnings, ...second.warnings];
  const [kept, ignored] = [one.strip_height, other.strip_height];
  if (kept !== undefined && ignored !== undefined) {
    if (kept !== ignored) warnings.push(`the files give different strip widths: ${kept} is kept, ${ignored} is not`);
  } else if (hasStock(one) && hasStock(other)) {
    warnings.push(`the stock of ${one.name} is kept, and that of ${other.name} is not`);
  }
  if (other.pins) warnings.push(`the pins of ${other.name} are ignored: only the first file's are kept`);
  if (!one.unit !== !other.unit) warnings.push(`${(one.unit ? other : one).name} has no unit: it is taken to be in mm`);
  const all = [...one.items, ...other.items];
  const idsClash = new Set(all.map(({ id }) => id)).size < all.length;
  const items = idsClash ? all.map((item, id) => ({ ...item, id })) : all;
  const pins = one.pins?.map((pin) => ({
    ...pin,
    item_id: items[all.findIndex(({ id }) => id === pin.item_id)]?.id ?? 0,
  }));
  const { strip_height, bins } = hasStock(one) ? one : other;
  const gaps = { spacing: one.spacing ?? other.spacing, margin: one.margin ?? other.margin };
  const name = `${one.name} + ${other.name}`;
  return { data: { name, unit: one.unit ?? other.unit, ...gaps, strip_height, bins, items, pins }, warnings };
}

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
  return { ...data, items, pins: data.pins?.filter((pin) => ids.has(pin.item_id)) };
}

export function withTurns(data: JobData, allowed_orientations: number[] | undefined): JobData {
  return { ...data, items: data.items.map((item) => ({ ...item, allowed_orientations })) };
}

export interface Overrides {
  strip: number | undefined;
  sheets: Bin[] | undefined;
  spacing: number | undefined;
  margin: number | undefined;
  rotations: number[] | undefined;
}

/** What a caller says outranks what the files do. */
export function overridden(read: JobData, { strip, sheets, spacing, margin, rotations }: Overrides): JobData {
  let data = rotations ? withTurns(read, rotations) : read;
  if (strip !== undefined) data = onRoll(data, strip);
  if (sheets) data = onSheets(data, numberedAfter([], sheets));
  return { ...data, spacing: spacing ?? data.spacing, margin: margin ?? data.margin };
}

/** Takes the numbers of one drawing or cut list to be in another unit. */
export function withFileUnit(data: JobData, file: string, unit: Unit): JobData {
  const rescale = (item: Item): Item => {
    if (item.art?.file !== file) return item;
    const factor = MILLIMETRES[unit] / item.art.file_unit;
    const rings = ringsOf(item.shape).map((ring): Ring => ring.map(([x, y]) => [x * factor, y * factor]));
    const art = { ...item.art, file_unit: MILLIMETRES[unit], scale: item.art.scale * factor };
    return { ...item, shape: shapeOf(rings), art };
  };
  return { ...data, items: data.items.map(rescale) };
}
