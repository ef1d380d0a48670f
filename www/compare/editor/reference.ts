import { el } from "../../ui/dom.ts";

const ENTRIES = [
  ["yield order", "Lists every index into pieces once. Gives back the layout’s cost; lower is better."],
  ["yield { order, orientations }", "Also turns them: orientations[i] is an index into pieces[i].orientations."],
  ["pieces", "Each has part, area, length, width, outline and orientations."],
  ["width", "The stock’s width."],
  ["random()", "A seeded number, from 0 up to 1."],
  ["shuffle(list)", "A copy in a seeded random order."],
  ["progress()", "The share of the budget that is spent, for a cooling schedule."],
  ["gauge(name, value)", "Shows a number and its history under Look inside."],
] as const;

/** What a script is given and may yield. */
export function reference(): HTMLElement {
  const entries = ENTRIES.flatMap(([code, meaning]) => [el("dt", {}, el("code", {}, code)), el("dd", {}, meaning)]);
  const ending = "The placement and the cost are among the contestant’s settings. Escape, then Tab, leaves the editor.";
  return el(
    "details",
    // On a phone it would push the race out of sight.
    { className: "reference", open: matchMedia("(min-width: 761px)").matches },
    el("summary", {}, "What a search is given"),
    el("dl", {}, ...entries),
    el("p", { className: "hint" }, ending),
  );
}
