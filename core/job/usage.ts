// What a layout takes of each material's stock.
import type { SheetUse, Solution } from "#engine";
import { type JobData, priceOf } from "./data.ts";
import { materialsOf } from "./materials.ts";
import { NUMBERS_PER_PIECE } from "./open.ts";

export interface Usage {
  /** Empty if the job has only one. */
  material: string;
  sheets: SheetUse[];
  /** That with the largest offcut, or the roll. */
  last: SheetUse;
  isRoll: boolean;
  /** Only if each of its kinds of sheet has a price. */
  cost: number | undefined;
  area: number;
  covered: number;
}

/** Sheets that are cut alike. */
export interface Pattern extends SheetUse {
  count: number;
}

export function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export function usagesOf(data: JobData, solution: Solution): Usage[] {
  const isMixed = materialsOf(data).length > 1;
  const materialOf = (kind: number): string => (isMixed ? (data.bins?.[kind]?.material ?? "") : "");
  const materials = new Set(solution.sheets.map(({ kind }) => materialOf(kind)));
  return [...materials].map((material) => {
    const sheets = solution.sheets.filter(({ kind }) => materialOf(kind) === material);
    const bins = data.bins?.filter((_, kind) => materialOf(kind) === material) ?? [];
    const isRoll = bins.every(({ roll }) => roll);
    const isPriced = !isRoll && bins.every((bin) => priceOf(bin) !== undefined);
    return {
      material,
      sheets,
      last: sheets.at(-1) as SheetUse,
      isRoll,
      cost: isPriced ? sum(sheets.map(({ kind }) => data.bins?.[kind]?.cost ?? 0)) : undefined,
      area: sum(sheets.map(({ area }) => area)),
      covered: sum(sheets.map(({ area, density }) => area * density)),
    };
  });
}

/** The share of the stock that is neither a piece nor the last sheet's offcut. */
export function wasteOf(usages: Usage[]): number {
  const spent = sum(usages.map(({ area, last }) => area - last.offcutArea));
  return Math.max(0, 1 - sum(usages.map(({ covered }) => covered)) / spent);
}

export function patternsOf({ sheets }: Solution): Pattern[] {
  const patterns = new Map<number, Pattern>();
  for (const sheet of sheets) {
    const pattern = patterns.get(sheet.pattern) ?? { ...sheet, count: 0 };
    pattern.count += 1;
    patterns.set(sheet.pattern, pattern);
  }
  return [...patterns.values()];
}

/** By part. */
export function piecesPlaced({ items }: JobData, { layout }: Solution): number[] {
  const counts = new Uint32Array(items.length);
  for (let place = 0; place < layout.length; place += NUMBERS_PER_PIECE) {
    const part = layout[place] as number;
    counts[part] = (counts[part] ?? 0) + 1;
  }
  return [...counts];
}
