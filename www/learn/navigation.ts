// The ways about the course: the bar of lessons, and the contents page.
import { button, el } from "../ui/dom.ts";
import { isLesson, LESSONS, numberOf, OPENING, PAGES, PARTS, SANDBOX } from "./lessons/index.ts";
import type { Page } from "./lessons/lesson.ts";
import type { Progress } from "./progress.ts";

export const CONTENTS = "contents";

export function link(address: string, text: string, isCurrent = false): HTMLAnchorElement {
  return el("a", { href: `#/learn/${address}`, ariaCurrent: isCurrent ? "page" : null }, text);
}

/** Only the current lesson is named, so that all of them fit. */
export function tabsFor(current: Page | undefined, progress: Progress): HTMLElement[] {
  const tab = (page: Page): HTMLElement => {
    if (!isLesson(page)) return link(page.slug, page.tab, page === current);
    const [name, isPassed] = [`${numberOf(page)} ${page.tab}`, progress.has(page.slug)];
    const words = `${page === current ? name : numberOf(page)}${isPassed ? " ✓" : ""}`;
    const properties = {
      title: name,
      ariaLabel: isPassed ? `${name}, passed` : name,
      className: isPassed ? "passed" : "",
    };
    return Object.assign(link(page.slug, words, page === current), properties);
  };
  return [link(CONTENTS, "Contents", !current), el("div", {}, ...PAGES.map(tab))];
}

export function contentsPage(progress: Progress, onForget: () => void): HTMLElement[] {
  const entry = (page: Page): HTMLElement => {
    const isPassed = progress.has(page.slug);
    const anchor = link(page.slug, "");
    anchor.append(
      el("span", { className: isPassed ? "number passed" : "number" }, isLesson(page) ? `${numberOf(page)}` : "·"),
      el("b", {}, page.title, isPassed ? el("span", { className: "passed" }, " ✓ passed") : ""),
      el("span", { className: "hint" }, page.summary),
    );
    return el("li", {}, anchor);
  };
  const list = (pages: Page[]): HTMLElement => el("ul", {}, ...pages.map(entry));
  const passed = LESSONS.filter(({ slug }) => progress.has(slug));
  const next = LESSONS.find((lesson) => !passed.includes(lesson));
  const standing = el("p", { className: "standing" }, `You have passed ${passed.length} of ${LESSONS.length} tasks.`);
  if (passed.length > 0)
    standing.append(
      next ? link(next.slug, `Go on with lesson ${numberOf(next)}`) : "",
      button("Forget my progress", onForget),
    );
  return [
    el("h2", { tabIndex: -1 }, "The course"),
    standing,
    list([OPENING]),
    ...PARTS.flatMap(({ title, lessons }) => [el("h3", {}, title), list(lessons)]),
    el("h3", {}, "On your own"),
    list([SANDBOX]),
    el(
      "p",
      {},
      "Or ",
      el("a", { href: "#/compare/write" }, "write a search of your own"),
      ", and race it against these.",
    ),
    el("h3", {}, "Sources"),
    el(
      "p",
      { className: "hint" },
      "“The thesis” is Graham Kendall’s, “Applying Meta-Heuristic Algorithms to the Nesting Problem Utilising the No Fit Polygon”. Compaction is from Marques et al., “A System for the Compaction of Two-Dimensional Irregular Shapes based on Simulated Annealing”.",
    ),
  ];
}
