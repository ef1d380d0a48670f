import { percent } from "../../core/format.ts";
import type { CurrentJob } from "../job-store.ts";
import { button, el, setText } from "../ui/dom.ts";
import { nameTag } from "./name-tag.ts";
import { Picture } from "./picture.ts";
import type { Entrant } from "./race.ts";

/** One contestant's card in a race. */
export class Lane {
  readonly element: HTMLElement;
  private readonly picture: Picture;
  private readonly density = el("b");
  private readonly remark = el("p", { className: "remark", role: "status" });

  constructor(
    private readonly entrant: Entrant,
    index: number,
    onInspect: () => void,
  ) {
    this.picture = new Picture(`The best layout of ${entrant.name}`);
    const opener = button("Look inside", onInspect, {
      ariaLabel: `Look inside contestant ${index + 1}`,
      disabled: !entrant.runner,
    });
    this.element = el(
      "div",
      { className: "card lane" },
      el("h3", {}, nameTag(index, entrant.name)),
      el("div", { className: "heading" }, this.density, opener),
      this.picture.canvas,
      this.remark,
    );
  }

  /** With room for a roll of this length. */
  show(job: CurrentJob, length: number, isSlowed: boolean): void {
    const { runner, refusal } = this.entrant;
    const remark = refusal ? `Sits out: ${refusal}.` : runner?.failure ? `Broke off: ${runner.failure}` : "";
    setText(this.remark, remark);
    [this.picture.canvas.hidden, this.remark.hidden] = [remark !== "", remark === ""];
    this.density.hidden = remark !== "";
    if (!runner || remark) return;
    const showsSearch = isSlowed && !runner.isFinished;
    this.picture.showLayout(job, showsSearch ? runner.snapshot : (runner.best ?? runner.snapshot), length);
    setText(
      this.density,
      runner.best ? `${showsSearch ? "Best " : ""}${percent(runner.best.density)}` : "No layout yet",
    );
  }
}
