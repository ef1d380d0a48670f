// What a layout uses of the stock, in words and as a table.
import type { Solution } from "#engine";
import { counted, percent, shortLength } from "../format.ts";
import { millimetres } from "./constants.ts";
import { type JobData, sizeOf } from "./data.ts";

/** How many of a job's own units one shown unit is. */
export function scaleOf({ unit }: JobData): number {
  return millimetres(unit);
}

/** Such as "120 × 80 mm". */
export function sizeText(data: JobData, ...lengths: number[]): string {
  return `${lengths.map((length) => shortLength(length / scaleOf(data))).join(" × ")}${data.unit ? ` ${data.unit}` : ""}`;
}

export function sheetsText(data: JobData, { sheets, density }: Solution): string | undefined {
  const last = sheets.at(-1);
  const bin = last && data.bins?.[last.kind];
  if (!last || !bin) return undefined;
  const offcut = sizeText(data, last.offcut, sizeOf(bin.shape)[1]);
  const patterns = new Set(sheets.map(({ pattern }) => pattern)).size;
  const repeats = patterns < sheets.length ? ` in ${counted(patterns, "pattern")}` : "";
  return `${counted(sheets.length, "sheet")}${repeats}, ${percent(density)} used; the last has an offcut of ${offcut}`;
}

/** What lower bounds prove of a layout. */
export function proofText({ bins = [] }: JobData, { hasLeastCost, isOptimal }: Solution): string | undefined {
  if (isOptimal) return "This is optimal: no layout uses less stock.";
  if (!hasLeastCost) return undefined;
  return `No ${bins.length > 1 ? "cheaper mix of" : "fewer"} sheets can hold these pieces.`;
}

export function leftOutLines(data: JobData, { leftOut }: Solution): string[] {
  return leftOut.map(
    ({ part, quantity, reason }) => `${counted(quantity, "piece")} of "${data.items[part]?.name}" left out: ${reason}`,
  );
}

/** A spreadsheet would run text that starts like a formula, so that gets an apostrophe. */
function cell(value: string | number): string {
  if (typeof value === "number") return String(Number(value.toFixed(4)));
  return `"${value.replace(/^\s*[=+\-@]|^[\t\r]/, "'$&").replaceAll('"', '""')}"`;
}

export function summaryCsv(data: JobData, { sheets, leftOut }: Solution, width: number): string {
  const unit = data.unit ? ` (${data.unit})` : "";
  const rows: (string | number)[][] = [
    ["Sheet", `Length${unit}`, `Width${unit}`, "Pieces", "Used (%)", `Offcut length${unit}`],
  ];
  for (const [index, { kind, pieces, reach, offcut, density }] of sheets.entries()) {
    const bin = data.bins?.[kind];
    const size = (bin ? sizeOf(bin.shape) : [reach, width]).map((length) => length / scaleOf(data));
    rows.push([bin ? index + 1 : "roll", ...size, pieces, 100 * density, offcut / scaleOf(data)]);
  }
  if (leftOut.length > 0) rows.push([], ["Left out", "Pieces", "Reason"]);
  for (const { part, quantity, reason } of leftOut) rows.push([data.items[part]?.name ?? "", quantity, reason]);
  // The mark makes spreadsheets read it as UTF-8.
  return `\ufeff${rows.map((row) => `${row.map(cell).join(",")}\r\n`).join("")}`;
}
