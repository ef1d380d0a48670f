// Shows the review of a drawing in the layout's place. The review itself loads on first use.
import { messageOf } from "../../core/errors.ts";
import type { Report } from "../job/importer.ts";
import type { ReviewPanel } from "../review/panel.ts";
import type { Shared } from "../shared.ts";
import { showError } from "../ui/notices.ts";

export class ReviewSlot {
  private panel: ReviewPanel | undefined;

  constructor(
    private readonly shared: Shared,
    private readonly layout: HTMLElement[],
  ) {
    shared.importer.showReview = (subject) => {
      this.open(subject).catch((error: unknown) => showError(`the review could not be loaded: ${messageOf(error)}`));
    };
  }

  frame(): void {
    if (this.panel?.element.isConnected) this.panel.frame();
  }

  private async open(subject: string | Report): Promise<void> {
    const { ReviewPanel } = await import("../review/panel.ts");
    this.panel ??= new ReviewPanel(this.shared, () => this.close());
    if (!this.panel.element.isConnected) this.layout[0]?.before(this.panel.element);
    for (const element of this.layout) element.hidden = true;
    this.panel.open(subject);
    this.panel.element.scrollIntoView({ block: "nearest" });
  }

  private close(): void {
    const hadFocus = this.panel?.element.contains(document.activeElement);
    this.panel?.element.remove();
    for (const element of this.layout) element.hidden = false;
    if (hadFocus) this.layout[0]?.querySelector("canvas")?.focus();
  }
}
