import { type Bin, plainSheet } from "../core/job/data.ts";

/** `Number` alone takes blank text for zero. */
function toNumber(text: string): number {
  return text.trim() === "" ? Number.NaN : Number(text);
}

export function positiveNumber(flag: string, text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  const value = toNumber(text);
  if (!(value > 0 && Number.isFinite(value))) throw new Error(`--${flag} must be a number above 0, not "${text}"`);
  return value;
}

export function distance(flag: string, text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  const value = toNumber(text);
  if (!(value >= 0 && Number.isFinite(value))) throw new Error(`--${flag} must be a number, 0 or more, not "${text}"`);
  return value;
}

/** A material's name may itself hold an equals sign. */
export function ofMaterial(text: string): [material: string, rest: string] {
  const at = text.lastIndexOf("=");
  return [text.slice(0, Math.max(0, at)).trim(), text.slice(at + 1)];
}

export function sheet(text: string): Bin {
  const [material, size] = ofMaterial(text);
  const [, length = "", width = "", count, price] =
    size.match(/^([^x×:@]+)[x×]([^x×:@]+)(?::([1-9]\d*))?(?:@(\d+\.?\d*))?$/i) ?? [];
  if (![length, width].map(toNumber).every((side) => side > 0 && Number.isFinite(side))) {
    throw new Error(
      `--sheet must be a size such as 2440x1220, or 600x400:3 for three of them, or oak=600x400:3@12.50 with a material and a price, not "${text}"`,
    );
  }
  const bin = plainSheet(Number(length), Number(width), count === undefined ? undefined : Number(count));
  return { ...bin, material, cost: price === undefined ? undefined : Number(price) };
}

export function wholeNumber(flag: string, text: string | undefined, min: number, max: number): number | undefined {
  if (text === undefined) return undefined;
  const value = toNumber(text);
  if (!(Number.isInteger(value) && value >= min && value <= max)) {
    throw new Error(`--${flag} must be a whole number from ${min} to ${max}, not "${text}"`);
  }
  return value;
}

export function angles(text: string | undefined): number[] | undefined {
  const values = text?.split(",").map(toNumber);
  if (values?.every(Number.isFinite) === false) {
    throw new Error(`--rotations must be degrees separated by commas, such as 0,180, not "${text}"`);
  }
  return values;
}
