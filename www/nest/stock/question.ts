// Shows the choice of stock in the layout's place: when a job has none, and when it is asked for.
import { messageOf } from "../../../core/errors.ts";
import type { JobStore } from "../../job-store.ts";
import { el } from "../../ui/dom.ts";
import { showError } from "../../ui/notices.ts";

export class StockQuestion {
  readonly element = el("div", { className: "question", hidden: true });
  private askings = 0;

  constructor(private readonly store: JobStore) {
    store.render(() => (store.lacksStock ? this.ask() : this.close()));
  }

  /** With no material, for all of them. */
  ask(material?: string): void {
    const asking = ++this.askings;
    this.element.hidden = false;
    import("./chooser.ts").then(
      ({ StockChooser }) => {
        if (asking !== this.askings) return;
        this.element.replaceChildren(new StockChooser(this.store, material, () => this.close()).element);
        if (material !== undefined) this.element.querySelector("h2")?.focus();
      },
      (error: unknown) => showError(`the choice of stock could not be loaded: ${messageOf(error)}`),
    );
  }

  private close(): void {
    this.askings += 1;
    this.element.hidden = true;
    this.element.replaceChildren();
  }
}
