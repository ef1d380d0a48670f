import { bigCount, percent, shortLength, steadyLength } from "../../core/format.ts";
import { isBetter } from "../../core/job/open.ts";
import { table } from "../ui/dom.ts";
import { nameTag } from "./name-tag.ts";
import type { Entrant } from "./race.ts";

/** On sheets, their count takes the place of the density, which follows from it. */
export function leaderboard(entrants: Entrant[], isOnSheets: boolean): HTMLElement {
  const beats = ({ runner }: Entrant, other: Entrant): number =>
    Number(!!runner?.best && isBetter(runner.best, other.runner?.best));
  const ranked = [...entrants.entries()].sort(([, a], [, b]) => beats(b, a) - beats(a, b));
  const rows = ranked.map(([index, { name, runner }]) => {
    if (!runner) return [nameTag(index, name), "sits out", "", "", "", ""];
    const { best, failure } = runner;
    const leftOut = best?.leftOut.reduce((sum, { quantity }) => sum + quantity, 0);
    const use = best && (isOnSheets ? String(best.sheets.length) : percent(best.density));
    const notes = [
      leftOut && `${leftOut} left out`,
      best && best.sets > 1 && `${best.sets} sets`,
      failure && best && "broke off",
    ];
    return [
      nameTag(index, [name, ...notes.filter(Boolean)].join(", ")),
      use ?? (failure ? "broke off" : ""),
      best ? steadyLength(best.length) : "",
      best?.cost === undefined ? "" : shortLength(best.cost),
      bigCount(runner.evaluations),
      runner.seconds.toFixed(2),
    ];
  });
  return table(["Contestant", isOnSheets ? "Sheets" : "Density", "Length", "Own cost", "Evaluations", "Seconds"], rows);
}
