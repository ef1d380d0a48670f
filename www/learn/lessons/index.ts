// The course, in its order.
import { Opening } from "../exhibits/opening.ts";
import { Sandbox } from "../sandbox/sandbox.ts";
import { GEOMETRY } from "./geometry.ts";
import { LAYOUTS } from "./layouts.ts";
import type { Lesson, Page } from "./lesson.ts";
import { SEARCHES } from "./searches.ts";

export const OPENING: Page = {
  slug: "start",
  tab: "Start",
  title: "Why nest?",
  summary: "What nesting saves, and where the no-fit polygon comes in.",
  cases: [
    {
      paragraphs: [
        "Clothes, ships and cupboards all begin as flat pieces, cut from a roll or a sheet. What lies between the pieces is thrown away.",
        "The easy way gives each piece a rectangle of its own. Nesting fits them into one another’s dents, and [saves material](good) on every roll that is cut.",
        "To nest, a program must answer two questions. Where can [this piece](orbiting) go without overlapping [that one](fixed)? The [no-fit polygon](nfp) answers that, and is the subject of part one.",
        "And of all the possible layouts, far too many to try, which should it look at? That is search, the subject of part two.",
        "Every picture is worked out as you watch, by the engine that nests real jobs on this site. Every lesson ends with a task.",
      ],
      open: (stage) => new Opening(stage),
    },
  ],
};

export const SANDBOX: Page = {
  slug: "sandbox",
  tab: "Sandbox",
  title: "Your own shapes",
  summary: "Draw any two polygons, and see their NFP.",
  cases: [
    {
      paragraphs: [
        "Drag any vertex of the [fixed](fixed) or the [moving](orbiting) polygon, and the [NFP](nfp) follows. Press a faint dot to add a vertex there. Drag the [reference point](text), or a whole polygon.",
        "The page’s address holds the shapes: copy it to share them.",
      ],
      open: (stage) => new Sandbox(stage),
    },
  ],
};

export const PARTS: { title: string; lessons: Lesson[] }[] = [
  { title: "Part one: where can a piece go?", lessons: GEOMETRY },
  { title: "Part two: which layouts to try?", lessons: [...SEARCHES, ...LAYOUTS] },
];

export const LESSONS: Lesson[] = PARTS.flatMap(({ lessons }) => lessons);
export const PAGES: Page[] = [OPENING, ...LESSONS, SANDBOX];

export function isLesson(page: Page): page is Lesson {
  return "task" in page;
}

export function numberOf(lesson: Lesson): number {
  return LESSONS.indexOf(lesson) + 1;
}
