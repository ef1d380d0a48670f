import "../style/tabs.css";
import "../style/learn.css";
import initFullEngine from "#full-engine";
import type { JobStore } from "../job-store.ts";
import { button, el } from "../ui/dom.ts";
import type { Address, View } from "../view.ts";
import { compileFullEngine } from "../workers/browser.ts";
import { Diagram } from "./diagram.ts";
import type { Exhibit } from "./exhibit.ts";
import { LESSONS } from "./lessons.ts";
import { prose } from "./prose.ts";

/** After a pause in the frames, an animation carries on instead of leaping. */
const LONGEST_FRAME_SECONDS = 0.1;

function link(href: string, text: string, isCurrent = false): HTMLAnchorElement {
  return el("a", { href: `#/learn/${href}`, ariaCurrent: isCurrent ? "page" : null }, text);
}

/** The lessons' geometry is only in the full engine. */
export async function createLearnView(store: JobStore): Promise<View> {
  await initFullEngine({ module_or_path: await compileFullEngine() });
  return new LearnView(store);
}

class LearnView implements View {
  readonly element: HTMLElement;
  private readonly diagram = new Diagram(() => this.invalidate());
  private readonly tabs = el("nav", { className: "tabs", ariaLabel: "Lessons" });
  private readonly text = el("div", { className: "stack" });
  private readonly details = el("ul", { className: "details" });
  private readonly onward = el("p", { className: "onward" });
  private readonly caption = el("p", { className: "narration", role: "status" });
  private readonly controls = el("div", { className: "toolbar" });
  private exhibit: Exhibit | undefined;
  private name = "";
  private said = "";
  private isStale = true;
  private lastFrame = 0;

  constructor(private readonly store: JobStore) {
    const savers = (["svg", "png"] as const).map((format) =>
      button(`Save ${format.toUpperCase()}`, () => this.diagram.save(`nestlab-${this.name}`, format)),
    );
    this.diagram.viewport.element.append(el("div", { className: "buttons savers" }, ...savers));
    const figure = el("div", { className: "figure" }, this.diagram.viewport.element, this.caption, this.controls);
    const article = el("article", { tabIndex: 0 }, this.text, this.details, this.onward);
    this.element = el("div", { className: "learn" }, this.tabs, article, figure);
    store.onChange(() => this.invalidate());
    // Exhibits just change their state; any input at all leads to a redraw.
    for (const type of ["click", "input", "change", "keydown"]) addEventListener(type, () => this.invalidate());
  }

  enter({ page, query }: Address): void {
    const lesson = LESSONS.find(({ slug }) => slug === page) ?? LESSONS[0];
    const chosen = lesson.cases.find(({ key }) => key === query.get("case")) ?? lesson.cases[0];
    this.leave();
    this.exhibit = chosen.open({ store: this.store, query, refit: () => this.diagram.viewport.fit() });
    this.diagram.show(this.exhibit);
    this.name = lesson.slug;
    document.title = `nestlab: ${lesson.title}`;

    const hadFocus = this.element.contains(document.activeElement);
    this.tabs.replaceChildren(...LESSONS.map((other) => link(other.slug, other.tab, other === lesson)));
    this.tabs.querySelector("[aria-current]")?.scrollIntoView({ block: "nearest", inline: "center" });
    const cases = lesson.cases.flatMap(({ key, label }) =>
      label ? [link(`${lesson.slug}?case=${key}`, label, key === chosen.key)] : [],
    );
    const heading = el("h2", { tabIndex: -1 }, lesson.title);
    this.text.replaceChildren(
      heading,
      ...(cases.length > 0 ? [el("nav", { className: "cases", ariaLabel: "Cases" }, ...cases)] : []),
      ...chosen.paragraphs.map((paragraph) => el("p", {}, ...prose(paragraph))),
    );
    if (hadFocus) heading.focus({ preventScroll: true });
    const [nextCase, nextLesson] = [
      lesson.cases[lesson.cases.indexOf(chosen) + 1],
      LESSONS[LESSONS.indexOf(lesson) + 1],
    ];
    const next = nextCase
      ? link(`${lesson.slug}?case=${nextCase.key}`, `Next: ${nextCase.label}`)
      : nextLesson && link(nextLesson.slug, `Next: ${nextLesson.title}`);
    this.onward.replaceChildren(next ?? "");
    this.controls.replaceChildren(...this.exhibit.controls);
    this.invalidate();
  }

  leave(): void {
    this.exhibit?.close?.();
    this.exhibit = undefined;
    this.diagram.show(undefined);
  }

  frame(now: number): void {
    const seconds = Math.min((now - this.lastFrame) / 1000, LONGEST_FRAME_SECONDS);
    this.lastFrame = now;
    if (this.exhibit?.advance?.(seconds)) this.invalidate();
    if (this.isStale && this.exhibit) this.narrate(this.exhibit.caption(), this.exhibit.details?.() ?? []);
    this.isStale = false;
    this.diagram.viewport.paint();
  }

  private narrate(caption: string, details: string[]): void {
    const words = [caption, ...details].join();
    if (words === this.said) return;
    this.said = words;
    this.caption.replaceChildren(el("span", {}, ...prose(caption)));
    this.details.replaceChildren(...details.map((line) => el("li", {}, ...prose(line))));
  }

  private invalidate(): void {
    this.isStale = true;
    this.diagram.viewport.invalidate();
  }
}
