// What the user cuts from, kept in the browser for their later jobs.
import { unlimited } from "../../../core/job/constants.ts";
import { type Bin, type JobData, sizeOf } from "../../../core/job/data.ts";
import { isPlainSheet, stockAsBins } from "../../../core/job/materials.ts";
import { scaleOf } from "../../../core/job/summary.ts";
import { type ShopUnit, type StockSize, sizeTitle, usualSizes } from "./sizes.ts";

/** The number is the version of what is stored. */
const KEY = "nestlab:stock:1";
const MOST_SIZES = 8;

export interface Offcut {
  /** Of the job that left it. */
  job: string;
  bin: Bin;
}

interface Memory {
  /** What a new job is cut from. */
  last?: StockSize;
  /** Those that are not among the usual ones, the latest first. */
  sizes: StockSize[];
  offcuts: Offcut[];
}

function isSize(size: StockSize | undefined): boolean {
  return !!size && size.width > 0 && (size.length ?? 1) > 0 && ["mm", "in"].includes(size.unit);
}

/** Empty if storage is blocked, or holds something else. */
export function remembered(): Memory {
  try {
    const { last, sizes = [], offcuts = [] } = JSON.parse(localStorage.getItem(KEY) ?? "{}") as Partial<Memory>;
    return {
      last: isSize(last) ? last : undefined,
      sizes: sizes.filter(isSize),
      offcuts: offcuts.filter(({ bin }) => sizeOf(bin.shape)),
    };
  } catch {
    return { sizes: [], offcuts: [] };
  }
}

/** Says whether it could be stored. */
function update(changes: Partial<Memory>): boolean {
  try {
    localStorage.setItem(KEY, JSON.stringify({ ...remembered(), ...changes }));
    return true;
  } catch {
    return false;
  }
}

export function rememberSize(last: StockSize): void {
  const isOther = (size: StockSize): boolean => sizeTitle(size) !== sizeTitle(last);
  const isOwn = usualSizes(last.unit).every(([, sizes]) => sizes.every(isOther));
  update({ last, sizes: [...(isOwn ? [last] : []), ...remembered().sizes.filter(isOther)].slice(0, MOST_SIZES) });
}

/** For a job that is being cut, whose sizes are therefore real. Offcuts, which are limited, are not. */
export function rememberSizesOf(data: JobData): void {
  const unit: ShopUnit = data.unit === "in" ? "in" : "mm";
  const bins = stockAsBins(data);
  for (const bin of bins.filter((bin) => isPlainSheet(bin) && (bin.roll || bin.stock >= unlimited())).reverse()) {
    const [length = 0, width = 0] = sizeOf(bin.shape).map((side) =>
      Number((side / scaleOf({ ...data, unit })).toPrecision(9)),
    );
    rememberSize({ length: bin.roll ? undefined : length, width, unit });
  }
}

/** One that is there already is not added twice. Says whether they could be stored. */
export function keepOffcuts(added: Offcut[]): boolean {
  const texts = new Set(added.map((offcut) => JSON.stringify(offcut)));
  return update({
    offcuts: [...added, ...remembered().offcuts.filter((offcut) => !texts.has(JSON.stringify(offcut)))],
  });
}

export function forgetOffcut(offcut: Offcut): void {
  update({ offcuts: remembered().offcuts.filter((kept) => JSON.stringify(kept) !== JSON.stringify(offcut)) });
}
