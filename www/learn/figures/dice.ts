// Annealing's throw for a worse move.
import { dots, type Mark } from "../../canvas/marks.ts";
import { type Area, box, line, text } from "./figure.ts";

/** As a percentage, with a decimal only where rounding would say "never" or "always". */
export function shownChance(share: number): string {
  if (share < 0.0005) return "under 0.1%";
  return `${(100 * share).toFixed(share < 0.01 || share > 0.99 ? 1 : 0)}%`;
}

/** The dice give a number from 0 to 100. */
export function shownRoll(roll: number): string {
  return (100 * roll).toFixed(1);
}

/** A bar that is green as far as the chance goes, if that is known, and where the dice fell. It is 56 units high. */
export function diceBar([left, top, width]: Area, chance: number | undefined, roll: number): Mark[] {
  const [x, share] = [left + width * roll, chance ?? 0];
  const ends = [
    text(left, top + 48, `taken: ${shownChance(share)}`, "good", { align: "start", size: 13 }),
    text(left + width, top + 48, "refused", "danger", { align: "end", size: 13 }),
  ];
  return [
    box([left, top + 20, width * share, 18], "good", { fill: 0.6 }),
    box([left + width * share, top + 20, width * (1 - share), 18], chance === undefined ? "muted" : "danger"),
    line([x, top + 16, x, top + 40], "text", { width: 2 }),
    dots([{ x, y: top + 29 }], "text", 4),
    text(Math.min(Math.max(x, left + 34), left + width - 34), top + 7, `dice: ${shownRoll(roll)}`),
    ...(chance === undefined ? [] : ends),
  ];
}
