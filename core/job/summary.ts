// What a layout uses of the stock, in words and as a table.
import type { Solution } from "#engine";
import { counted, money, percent, shortLength } from "../format.ts";
import { millimetres } from "./constants.ts";
import { type JobData, sizeOf } from "./data.ts";
import { materialsOf, materialTitle } from "./materials.ts";
import { piecesPlaced, type Usage, usagesOf } from "./usage.ts";

/** How many of a job's own units one shown unit is. */
export function scaleOf({ unit }: JobData): number {
  return millimetres(unit);
}

/** Such as "120 × 80 mm". */
export function sizeText(data: JobData, ...lengths: number[]): string {
  return `${lengths.map((length) => shortLength(length / scaleOf(data))).join(" × ")}${data.unit ? ` ${data.unit}` : ""}`;
}

function usageText(data: JobData, { sheets, last, isRoll, cost, area, covered }: Usage): string {
  const used = `${percent(covered / area)} used`;
  if (isRoll) return `${sizeText(data, last.reach)} of the roll, ${used}`;
  const patterns = new Set(sheets.map(({ pattern }) => pattern)).size;
  const repeats = patterns < sheets.length ? ` in ${counted(patterns, "pattern")}` : "";
  const price = cost === undefined ? "" : `, for ${money(cost)}`;
  const offcut =
    last.offcutArea > 1e-6 * last.area
      ? `; the last has an offcut of ${sizeText(data, last.offcut, last.offcutWidth)}`
      : "";
  return `${counted(sheets.length, "sheet")}${repeats}, ${used}${price}${offcut}`;
}

/** A line for each material. Nothing for a lone roll. */
export function sheetsText(data: JobData, solution: Solution): string | undefined {
  const isMixed = materialsOf(data).length > 1;
  const line = (usage: Usage): string =>
    `${isMixed ? `${materialTitle(usage.material)}: ` : ""}${usageText(data, usage)}`;
  return data.bins && usagesOf(data, solution).map(line).join("\n");
}

/** What came of filling the stock, and of the optional parts. */
export function extrasLines(data: JobData, solution: Solution): string[] {
  const placed = data.items.some(({ optional }) => optional) ? piecesPlaced(data, solution) : [];
  const optional = data.items.flatMap(({ name, demand, optional }, part) =>
    optional && demand > 0 ? [`${placed[part]} of the ${counted(demand, "optional piece")} of "${name}" placed`] : [],
  );
  return [...(data.fill ? [`The stock takes ${counted(solution.sets, "whole set")}.`] : []), ...optional];
}

export function commonLinesText(data: JobData, saved: number): string {
  return `Common lines save ${sizeText(data, saved)} of cutting. The kerf cannot be offset on a line that two pieces share, so each loses half of it there.`;
}

/** What lower bounds prove of a layout. */
export function proofText(data: JobData, { hasLeastCost, isOptimal }: Solution): string | undefined {
  if (isOptimal) return "This is optimal: no layout uses less stock.";
  if (!hasLeastCost) return undefined;
  const hasChoice = (data.bins?.length ?? 0) > materialsOf(data).length;
  return `No ${hasChoice ? "cheaper mix of" : "fewer"} sheets can hold these pieces.`;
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
  const isMixed = materialsOf(data).length > 1;
  const ifMixed = (text: string): string[] => (isMixed ? [text] : []);
  const rows: (string | number)[][] = [
    ["Sheet", `Length${unit}`, `Width${unit}`, "Pieces", "Used (%)", `Offcut length${unit}`, ...ifMixed("Material")],
  ];
  for (const [index, { kind, pieces, reach, offcut, density }] of sheets.entries()) {
    const bin = data.bins?.[kind];
    const [isRoll, [length, across]] = [!bin || bin.roll, bin ? sizeOf(bin.shape) : [reach, width]];
    const size = [isRoll ? reach : length, across].map((side) => side / scaleOf(data));
    rows.push([
      isRoll ? "roll" : index + 1,
      ...size,
      pieces,
      100 * density,
      offcut / scaleOf(data),
      ...ifMixed(bin?.material ?? ""),
    ]);
  }
  if (leftOut.length > 0) rows.push([], ["Left out", "Pieces", "Reason"]);
  for (const { part, quantity, reason } of leftOut) rows.push([data.items[part]?.name ?? "", quantity, reason]);
  // The mark makes spreadsheets read it as UTF-8.
  return `\ufeff${rows.map((row) => `${row.map(cell).join(",")}\r\n`).join("")}`;
}
