import type { Solution } from "#engine";
import { percent } from "../../core/format.ts";
import { isBetter } from "../../core/job/open.ts";
import { extrasLines, leftOutLines, proofText, sheetsText } from "../../core/job/summary.ts";
import type { CurrentJob } from "../job-store.ts";
import { button, el, setText } from "../ui/dom.ts";

/** The sheets used, what is proved of them, the pieces left out, and the way back to a better layout than this run's. */
export class Outcome {
  readonly element: HTMLElement;
  private readonly sheets = el("p", { id: "sheets" });
  private readonly extras = el("p", { id: "extras" });
  private readonly proof = el("p", { id: "proof", className: "hint" });
  private readonly leftOut = el("ul", { id: "left-out", className: "caution", ariaLabel: "Left out" });
  private readonly back: HTMLButtonElement;
  private listed = "";
  private shown: { best?: Solution; stored?: Solution } | undefined;

  constructor(onBack: () => void, keepOffcut: HTMLElement) {
    this.back = button("", onBack);
    this.element = el(
      "div",
      { className: "outcome", hidden: true },
      el(
        "div",
        { tabIndex: 0, role: "group", ariaLabel: "Result" },
        this.sheets,
        this.extras,
        this.proof,
        this.leftOut,
      ),
      this.back,
      keepOffcut,
    );
  }

  show({ data, stored }: CurrentJob, best: Solution | undefined): void {
    if (best && best === this.shown?.best && stored === this.shown.stored) return;
    this.shown = { best, stored };
    const lines = best ? leftOutLines(data, best) : [];
    setText(this.sheets, (best && sheetsText(data, best)) ?? "");
    setText(this.extras, best ? extrasLines(data, best).join("\n") : "");
    setText(this.proof, (best && proofText(data, best)) ?? "");
    if (lines.join() !== this.listed) this.leftOut.replaceChildren(...lines.map((line) => el("li", {}, line)));
    this.listed = lines.join();
    this.leftOut.hidden = lines.length === 0;
    this.back.hidden = !stored || !isBetter(stored, best);
    if (stored) setText(this.back, `Back to the best so far (${percent(stored.density)})`);
    this.element.hidden =
      this.back.hidden &&
      this.leftOut.hidden &&
      [this.sheets, this.extras, this.proof].every((line) => !line.textContent);
  }
}
