// Code that came in a link, shown for the reader to agree to.
import { counted } from "../../core/format.ts";
import { button, el } from "../ui/dom.ts";
import type { ScriptStorage } from "./script-storage.ts";

const EXPLANATION =
  "It has not run. If you agree, it is saved in this browser and joins in. It can reach neither the network nor your saved jobs.";

export function offersPanel(scripts: ScriptStorage, decide: (name: string, agrees: boolean) => void): HTMLElement {
  const panel = el("div", { className: "offers", hidden: true });
  const card = ([name, source]: [string, string]): HTMLElement =>
    el(
      "section",
      { className: "card stack", ariaLabel: `Code of ${name}` },
      el("h3", {}, `This link brings code: ${name}, ${counted(source.trimEnd().split("\n").length, "line")}`),
      el("pre", { tabIndex: 0 }, source),
      el(
        "div",
        { className: "row" },
        button("Run this code", () => decide(name, true), { className: "primary" }),
        button("Leave it out", () => decide(name, false)),
        el("p", { className: "hint" }, EXPLANATION),
      ),
    );
  scripts.onChange(() => {
    panel.replaceChildren(...[...scripts.offered].map(card));
    panel.hidden = scripts.offered.size === 0;
  });
  return panel;
}
