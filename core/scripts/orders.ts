// Checking what a script yields.
import type { ScriptJob, ScriptOrder } from "#full-engine";

const FIELDS = ["order", "orientations", "toBeat"];
const LONGEST_QUOTED = 30;

/** JSON has made null of undefined and NaN. */
function quoted(value: unknown): string {
  if (value === undefined) return "nothing";
  const text = value === null ? "undefined, null or NaN" : JSON.stringify(value);
  return text.length > LONGEST_QUOTED ? `${text.slice(0, LONGEST_QUOTED)}…` : text;
}

function isIndex(value: unknown, count: number): value is number {
  return typeof value === "number" && Number.isInteger(value) && value >= 0 && value < count;
}

function checkOrder(order: unknown, count: number): void {
  if (!Array.isArray(order)) throw new Error(`an order is a list of indexes into pieces, but this is ${quoted(order)}`);
  const stray = order.findIndex((index) => !isIndex(index, count));
  if (stray >= 0) {
    throw new Error(`its entry ${stray} is ${quoted(order[stray])}, but indexes into pieces are 0 to ${count - 1}`);
  }
  const uses = new Uint32Array(count);
  for (const piece of order as number[]) uses[piece] = (uses[piece] ?? 0) + 1;
  const [repeated, missing] = [uses.findIndex((times) => times > 1), uses.indexOf(0)];
  if (repeated < 0 && missing < 0) return;
  const faults = [
    ...(repeated >= 0 ? [`piece ${repeated} is in it ${uses[repeated]} times`] : []),
    ...(missing >= 0 ? [`piece ${missing} is missing`] : []),
  ];
  throw new Error(`${faults.join(" and ")}; an order lists each of the ${count} pieces once`);
}

function checkOrientations(orientations: unknown, { parts, pieces }: ScriptJob): void {
  if (!Array.isArray(orientations) || orientations.length !== pieces.length) {
    throw new Error(`orientations must be a list of ${pieces.length} numbers, one for each piece`);
  }
  for (const [piece, part] of pieces.entries()) {
    const count = parts[part]?.orientations.length ?? 0;
    if (!isIndex(orientations[piece], count)) {
      const allowed = count === 1 ? "only orientation 0" : `orientations 0 to ${count - 1}`;
      throw new Error(`piece ${piece} has ${allowed}, not ${quoted(orientations[piece])}`);
    }
  }
}

/** From the driver's JSON. Throws the reason if it is not an order. */
export function readOrder(json: string, job: ScriptJob): ScriptOrder {
  const given = JSON.parse(json) as Record<string, unknown>;
  const unknown = Object.keys(given).find((key) => !FIELDS.includes(key));
  if (unknown !== undefined) throw new Error(`it has a field ${quoted(unknown)}, but may have ${FIELDS.join(", ")}`);
  checkOrder(given.order, job.pieces.length);
  if (given.orientations !== undefined) checkOrientations(given.orientations, job);
  if (given.toBeat !== undefined && typeof given.toBeat !== "number") {
    throw new Error(`toBeat must be a number, not ${quoted(given.toBeat)}`);
  }
  return given as unknown as ScriptOrder;
}
