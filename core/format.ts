export function percent(share: number): string {
  return `${(100 * share).toFixed(2)}%`;
}

/** Six digits, trailing zeros kept, so that a live figure holds its width. */
export function steadyLength(length: number): string {
  return length >= 1e6 ? length.toFixed(0) : length.toPrecision(6);
}

export function shortLength(length: number): string {
  return String(Number(length.toPrecision(5)));
}

export function bigCount(count: number): string {
  if (count >= 1e6) return `${(count / 1e6).toFixed(2)} M`;
  return count >= 1e3 ? `${(count / 1e3).toFixed(1)} k` : count.toFixed(0);
}

/** In whatever currency the prices were given. */
export function money(amount: number): string {
  return amount.toFixed(Number.isInteger(Number(amount.toFixed(6))) ? 0 : 2);
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

const MOST_LISTED_NAMES = 12;

/** In quotes, and each once. */
export function listedNames(names: string[]): string {
  const quoted = [...new Set(names)].map((name) => `"${name}"`);
  return `${quoted.slice(0, MOST_LISTED_NAMES).join(", ")}${quoted.length > MOST_LISTED_NAMES ? " and more" : ""}`;
}
