import { el } from "../ui/dom.ts";

/** Okabe and Ito's colours, with a grey for their black and a darker yellow, to show on light and dark. */
const COLOURS = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#b8a900", "#888888"];

export function contestantColour(index: number): string {
  return COLOURS[index % COLOURS.length] as string;
}

/** A coloured dot and a name, whose settings are set in lighter type. */
export function nameTag(index: number, name: string): HTMLElement {
  const dot = el("i", { className: "swatch" });
  dot.style.background = contestantColour(index);
  const [title = "", ...settings] = name.split(/(?<=, )/);
  return el("span", { className: "name-tag" }, dot, title, el("span", {}, ...settings));
}
