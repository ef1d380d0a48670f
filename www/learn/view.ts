import "../style/tabs.css";
import "../style/learn.css";
import initFullEngine from "#full-engine";
import type { JobStore } from "../job-store.ts";
import { button, el } from "../ui/dom.ts";
import { showWarning } from "../ui/notices.ts";
import type { Address, View } from "../view.ts";
import { compileFullEngine } from "../workers/browser.ts";
import { Diagram } from "./diagram.ts";
import type { Exhibit } from "./exhibit.ts";
import { isLesson, OPENING, PAGES } from "./lessons/index.ts";
import { type Case, type Lesson, type Page, raceAddress } from "./lessons/lesson.ts";
import { CONTENTS, contentsPage, link, tabsFor } from "./navigation.ts";
import { Progress } from "./progress.ts";
import { prose } from "./prose.ts";
import { TaskExhibit } from "./tasks/task.ts";

/** After a pause in the frames, an animation carries on instead of leaping. */
const LONGEST_FRAME_SECONDS = 0.1;

/** What the lessons ask is answered only in the full engine. */
export async function createLearnView(store: JobStore): Promise<View> {
  await initFullEngine({ module_or_path: await compileFullEngine() });
  return new LearnView(store);
}

function raceOffer({ race }: Lesson): HTMLElement {
  const [once, often] = (["race", "experiment"] as const).map((page) => raceAddress(race, page));
  const links = [el("a", { href: once }, "Race them"), ", or ", el("a", { href: often }, "run ten seeds of each"), "."];
  return el("p", { className: "race-offer" }, el("b", {}, "Put it to the test. "), `${race.question} `, ...links);
}

class LearnView implements View {
  readonly element: HTMLElement;
  private readonly diagram = new Diagram(() => this.invalidate());
  private readonly tabs = el("nav", { className: "tabs", ariaLabel: "Lessons" });
  private readonly text = el("div", { className: "stack" });
  private readonly summary = el("p", { className: "summary" });
  private readonly question = el("p", { className: "question" });
  private readonly details = el("ul", { className: "details" });
  private readonly onward = el("div", { className: "onward" });
  private readonly caption = el("p", { className: "narration", role: "status" });
  private readonly controls = el("div", { className: "toolbar" });
  private readonly article = el("article", { tabIndex: 0 }, this.text, this.details, this.onward);
  private readonly figure = el(
    "div",
    { className: "figure" },
    this.diagram.viewport.element,
    this.caption,
    this.controls,
  );
  private readonly contents = el("div", { className: "contents" });
  private readonly isEmbedded = document.body.classList.contains("embedded");
  private readonly progress = new Progress(!this.isEmbedded);
  private exhibit: Exhibit | undefined;
  /** None on the contents page. */
  private page: Page | undefined;
  private said = "";
  private isStale = true;
  private lastFrame = 0;

  constructor(private readonly store: JobStore) {
    const savers = (["svg", "png"] as const).map((format) =>
      button(`Save ${format.toUpperCase()}`, () => this.diagram.save(`nestlab-${this.page?.slug}`, format)),
    );
    this.diagram.viewport.element.append(el("div", { className: "buttons savers" }, ...savers));
    this.element = el("div", { className: "learn" }, this.tabs, this.summary, this.article, this.figure, this.contents);
    store.onChange(() => this.invalidate());
    // Exhibits just change their state; any input at all leads to a redraw.
    for (const type of ["click", "input", "change", "keydown"]) addEventListener(type, () => this.invalidate());
  }

  enter({ page: slug, query }: Address): void {
    const hadFocus = this.element.contains(document.activeElement);
    this.leave();
    this.page = slug === CONTENTS ? undefined : (PAGES.find((page) => page.slug === slug) ?? OPENING);
    document.title = `nestlab: ${this.page?.title ?? "The course"}`;
    this.summary.hidden = this.article.hidden = this.figure.hidden = !this.page;
    this.contents.hidden = Boolean(this.page);
    if (this.page) this.open(this.page, query);
    this.showProgress();
    if (!hadFocus) return;
    (this.page ? this.text : this.contents).querySelector("h2")?.focus({ preventScroll: true });
    // On a phone the link to the next lesson is far below its diagram.
    if (!this.isEmbedded) scrollTo(0, 0);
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
    if (this.isStale && this.exhibit) this.narrate(this.exhibit);
    this.isStale = false;
    this.diagram.viewport.paint();
  }

  private open(page: Page, query: URLSearchParams): void {
    const cases = isLesson(page) ? [...page.cases, this.taskOf(page)] : page.cases;
    const chosen = cases.find(({ key }) => key === query.get("case")) ?? page.cases[0];
    const { viewport } = this.diagram;
    this.exhibit = chosen.open({
      store: this.store,
      query,
      refit: () => viewport.fit(),
      size: () => viewport.innerSize,
    });
    this.diagram.show(this.exhibit);
    this.figure.classList.toggle("tall", this.exhibit.isTall ?? false);
    this.controls.replaceChildren(...this.exhibit.controls);

    const addressOf = ({ key }: Case): string => (key ? `${page.slug}?case=${key}` : page.slug);
    const links = cases.map((each) => link(addressOf(each), each.label ?? "Lesson", each === chosen));
    this.text.replaceChildren(
      el("h2", { tabIndex: -1 }, page.title),
      ...(links.length > 1 ? [el("nav", { className: "cases", ariaLabel: "Cases" }, ...links)] : []),
      this.question,
      ...chosen.paragraphs.map((paragraph) => el("p", {}, ...prose(paragraph))),
    );
    const [nextCase, nextPage] = [cases[cases.indexOf(chosen) + 1], PAGES[PAGES.indexOf(page) + 1]];
    const next = nextCase
      ? link(addressOf(nextCase), `Next: ${nextCase.label}`)
      : nextPage && link(nextPage.slug, `Next: ${nextPage.title}`);
    this.onward.replaceChildren(...(isLesson(page) && !nextCase ? [raceOffer(page)] : []), next ?? "");
    this.summary.textContent = page.summary;
    this.article.scrollTop = 0;
    this.invalidate();
  }

  private taskOf({ slug, task }: Lesson): Case {
    const pass = (): void => {
      if (!this.progress.pass(slug) && !this.isEmbedded)
        showWarning("Your progress cannot be saved in this browser, so it lasts only for this visit.");
      this.showProgress();
    };
    return {
      key: "task",
      label: "Task",
      paragraphs: [task.hint],
      open: (stage) => new TaskExhibit(task.make, stage, pass),
    };
  }

  private showProgress(): void {
    const forget = (): void => {
      this.progress.forget();
      this.showProgress();
      this.contents.querySelector("h2")?.focus();
    };
    this.contents.replaceChildren(...(this.page ? [] : contentsPage(this.progress, forget)));
    this.tabs.replaceChildren(...tabsFor(this.page, this.progress));
    const [bar, current] = [
      this.tabs.lastElementChild,
      this.tabs.querySelector<HTMLElement>(":scope > div [aria-current]"),
    ];
    if (bar && current) bar.scrollLeft = current.offsetLeft - (bar.clientWidth - current.clientWidth) / 2;
  }

  private narrate(exhibit: Exhibit): void {
    const [question, caption, details] = [exhibit.heading?.(), exhibit.caption(), exhibit.details?.() ?? []];
    const words = [question, caption, ...details].join();
    if (words === this.said) return;
    this.said = words;
    this.question.replaceChildren(...(question ? prose(question) : []));
    this.caption.replaceChildren(el("span", {}, ...prose(caption)));
    this.details.replaceChildren(...details.map((line) => el("li", {}, ...prose(line))));
  }

  private invalidate(): void {
    this.isStale = true;
    this.diagram.viewport.invalidate();
  }
}
