// The sizes that stock usually comes in.
import { shortLength } from "../../../core/format.ts";
import { millimetres } from "../../../core/job/constants.ts";
import { type Bin, plainSheet } from "../../../core/job/data.ts";
import { rollBin } from "../../../core/job/materials.ts";

export type ShopUnit = "mm" | "in";

/** In its own unit. A roll has no length. */
export interface StockSize {
  length?: number;
  width: number;
  unit: ShopUnit;
}

/** Each is a length and a width, or a roll's width. */
const USUAL: [title: string, Record<ShopUnit, string>][] = [
  [
    "Sheets",
    { mm: "2440x1220 2500x1250 2800x2070 3000x1500 2000x1000 1525x1525", in: "96x48 120x60 60x60 48x48 48x24" },
  ],
  ["Laser beds", { mm: "300x200 400x300 500x300 600x400 900x600 1300x900", in: "12x8 20x12 24x12 24x18 32x20 36x24" }],
  ["Cloth and rolls", { mm: "900 1100 1400 1500 1600", in: "36 45 54 60 72" }],
];

export function usualSizes(unit: ShopUnit): [title: string, StockSize[]][] {
  const sizeOf = (text: string): StockSize => {
    const [width = 0, length] = text.split("x").map(Number).reverse();
    return { length, width, unit };
  };
  return USUAL.map(([title, sizes]) => [title, sizes[unit].split(" ").map(sizeOf)]);
}

export function sizeTitle({ length, width, unit }: StockSize): string {
  return length === undefined
    ? `${shortLength(width)} ${unit} wide`
    : `${shortLength(length)} × ${shortLength(width)} ${unit}`;
}

export function binOf({ length, width, unit }: StockSize): Bin {
  // Rounding keeps 48 in from becoming 1219.1999999999998 mm.
  const inMillimetres = (side: number): number => Number((side * millimetres(unit)).toPrecision(14));
  return length === undefined ? rollBin(inMillimetres(width)) : plainSheet(inMillimetres(length), inMillimetres(width));
}
