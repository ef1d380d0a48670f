import { el } from "../ui/dom.ts";

/** Text in which `[words](tone)` take the colour of the thing that they name. */
export function prose(markup: string): (Node | string)[] {
  return markup.split(/(\[[^\]]*\]\([a-z]+\))/).map((piece) => {
    const [, words, tone] = piece.match(/^\[(.*)\]\((.*)\)$/) ?? [];
    if (words === undefined) return piece;
    const term = el("b", {}, words);
    term.style.color = `var(--${tone})`;
    return term;
  });
}
