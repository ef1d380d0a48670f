// The lessons. Slugs and keys are in people's links, so they never change.
import type { Exhibit, Stage } from "./exhibit.ts";
import { DFunctions } from "./exhibits/d-functions.ts";
import { Depth } from "./exhibits/depth.ts";
import { Approximating, Combining, Dragging } from "./exhibits/dragging.ts";
import { EdgeSorting } from "./exhibits/edge-sort.ts";
import { Orbiting } from "./exhibits/orbiting.ts";
import { Placing } from "./exhibits/placing.ts";
import { Separating } from "./exhibits/separating.ts";
import { Summing } from "./exhibits/summing.ts";
import { Sandbox } from "./sandbox/sandbox.ts";
import { BAY, COMBS, CONVEX, DOVETAIL, HOLE, MOUTH, ROOM, SLOT } from "./shapes.ts";

export interface Case {
  /** Both are needed only in a lesson of several cases. */
  key?: string;
  label?: string;
  paragraphs: string[];
  open(stage: Stage): Exhibit;
}

export interface Lesson {
  slug: string;
  tab: string;
  title: string;
  cases: [Case, ...Case[]];
}

export const LESSONS: [Lesson, ...Lesson[]] = [
  {
    slug: "nfp",
    tab: "1 The NFP",
    title: "What a no-fit polygon is",
    cases: [
      {
        paragraphs: [
          "Drag the [small part](orbiting) around the [fixed one](fixed), and watch its dot: its [reference point](text).",
          "The [purple outline](nfp) is their no-fit polygon, or NFP. It is the track that the dot leaves when the small part slides all the way round, always touching and never turning.",
          "With the dot inside it, the parts [overlap](danger). On it, they [touch](good). Outside, they are apart. A hard question about two shapes has become an easy one about one point.",
        ],
        open: () => new Dragging(BAY, { x: 6, y: 7.5 }),
      },
    ],
  },
  {
    slug: "convex",
    tab: "2 Convex",
    title: "Convex parts: sort the edges",
    cases: [
      {
        paragraphs: [
          "If neither part has a dent, nothing needs to slide. Going once round, the dot moves along every edge of both parts exactly once, in order of angle.",
          "So take the [fixed part’s edges](fixed) anticlockwise and the [moving part’s](orbiting) clockwise, sort them by angle, and lay them end to end. Press Play.",
          "The moving part’s edges are reversed because, to slide one of its own edges past a corner, it must go the opposite way.",
        ],
        open: () => new EdgeSorting(CONVEX),
      },
    ],
  },
  {
    slug: "d-functions",
    tab: "3 D-functions",
    title: "D-functions: left, right or in line",
    cases: [
      {
        paragraphs: [
          "With dents, the parts really must slide, and every decision on the way comes down to one question. Looking from [A to B](fixed), is [P](nfp) on the left, on the right, or in line?",
          "The D-function answers +1, −1 or 0. It is the sign of (B − A) × (P − A), and needs no division, so it can be exact. Drag P across the dashed line.",
          "Four such signs tell how [AB](fixed) and [UV](orbiting) lie: crossing, touching in one of eight ways, in line in one of three, or apart. Try to make each.",
        ],
        open: () => new DFunctions(),
      },
    ],
  },
  {
    slug: "orbit",
    tab: "4 Orbiting",
    title: "Orbiting: one slide at a time",
    cases: [
      {
        paragraphs: [
          "Each step finds the [contacts](text), and each contact offers a way on: a vertex sliding along an edge. Ways that would [dig in](danger) are thrown out, and [one is taken](good).",
          "Then every vertex of both parts is projected along the slide. If one would hit the other part, the slide is cut short there. Watch for that in the bay.",
          "Below, AB is the [fixed part’s](fixed) edge at a contact and UV the [moving part’s](orbiting).",
        ],
        open: () => new Orbiting(BAY),
      },
    ],
  },
  {
    slug: "hard-cases",
    tab: "5 Hard cases",
    title: "What a plain orbit misses",
    cases: [
      {
        key: "mouth",
        label: "Narrow mouth",
        paragraphs: [
          "The [square](orbiting) would fit in the cave, but cannot get through its mouth. A plain orbit slides over the gap, closes its loop and stops.",
          "Ours then tries the [positions](danger) at which an unseen loop could have a corner. One is free, and a second orbit from there traces an [inner loop](nfp).",
        ],
        open: () => new Orbiting(MOUTH),
      },
      {
        key: "hole",
        label: "Hole",
        paragraphs: [
          "No slide leads into a hole, so a plain orbit never learns that the [triangle](orbiting) fits there.",
          "The same search finds a start inside. The [inner loop](nfp) runs the other way round, and the space within it is free. That is how small parts come to be cut from the waste of large ones.",
        ],
        open: () => new Orbiting(HOLE),
      },
      {
        key: "slot",
        label: "Exact slot",
        paragraphs: [
          "The slot is exactly as wide as the [square](orbiting). At its mouth two ways are open, and an orbit that goes straight on loses the best position of all.",
          "Ours turns in, reaches a dead end, and backtracks. What it leaves is a [segment](nfp): a free region with length but no width.",
        ],
        open: () => new Orbiting(SLOT),
      },
      {
        key: "dovetail",
        label: "Dovetail",
        paragraphs: [
          "The [tail](orbiting) fits its socket perfectly, but can slide neither in nor out. No orbit can reach it.",
          "The search after the loop finds a position that is free with [every way blocked](danger). The NFP gains a single [point](nfp).",
        ],
        open: () => new Orbiting(DOVETAIL),
      },
      {
        key: "contacts",
        label: "Many contacts",
        paragraphs: [
          "When teeth mesh there are many [contacts](text) at once. A way that suits one of them may [dig in](danger) at another, so an orbit that looks only at the first goes wrong.",
          "Ours tests every way against every contact. Step to where the combs are closed, and read the list below.",
        ],
        open: () => new Orbiting(COMBS),
      },
      {
        key: "container",
        label: "Container",
        paragraphs: [
          "Orbiting along the inside of a [container](fixed) traces the [inner-fit polygon](nfp). The meaning flips: the dot must stay within it.",
          "No start is sure to be free here, so this orbit begins with the search.",
        ],
        open: () => new Orbiting(ROOM),
      },
    ],
  },
  {
    slug: "minkowski",
    tab: "6 Minkowski",
    title: "Other ways to the same outline",
    cases: [
      {
        key: "sum",
        label: "Minkowski sum",
        paragraphs: [
          "The parts overlap when some point a of the [fixed part](fixed) is also some point b of the [moving one](orbiting), that is, when the dot is at a − b. All those differences together, a Minkowski sum, are the [NFP](nfp).",
          "To build it, cut both parts into convex pieces, sort edges for each pair of pieces as in lesson 2, and keep the outline of them all. Holes and exact fits need no search.",
        ],
        open: () => new Summing(BAY),
      },
      {
        key: "approximate",
        label: "Approximate NFP",
        paragraphs: [
          "A short cut from Kendall’s thesis: put each vertex of one part on each vertex of the other, and keep the [positions with no overlap](good).",
          "It [loses the corners](danger) at which the part rests against two edges at once, and those are often the snuggest.",
        ],
        open: () => new Approximating(BAY, { x: 6, y: 7.5 }),
      },
      {
        key: "combine",
        label: "Combining",
        paragraphs: [
          "Once a position on the [NFP](nfp) is chosen, the thesis joins the two parts into [one polygon](text), and the next part orbits that.",
          "Drag the [small part](orbiting). Where the two meet at a single point, the new outline touches itself.",
        ],
        open: () => new Combining(BAY, { x: 5, y: 4 }),
      },
    ],
  },
  {
    slug: "layout",
    tab: "7 Layout",
    title: "From NFPs to a layout",
    cases: [
      {
        paragraphs: [
          "Where can the [next piece](orbiting) go? Its dot must stay inside the dashed inner-fit polygon, and outside the [NFP](nfp) of every [piece already placed](fixed). What is left is the [free region](good).",
          "The tightest places are that region’s corners. Each is labelled with the area of the convex hull round all the pieces, and the smallest wins.",
          "Tap a corner to try it, or drag the placed pieces.",
        ],
        open: () => new Placing(),
      },
    ],
  },
  {
    slug: "depth",
    tab: "8 Depth",
    title: "How deep is an overlap?",
    cases: [
      {
        key: "map",
        label: "Heat map",
        paragraphs: [
          "The [NFP](nfp) says more than yes or no. The distance from the dot to its outline is how far the [part](orbiting) must move to get clear: the [depth](danger) of the overlap.",
          "The arrow to the outline is the penetration vector: the shortest way out. The solver keeps this map as a grid, so asking costs one look-up however detailed the parts are. The grid is exact near the outline, and a little coarse deep inside.",
        ],
        open: () => new Depth(BAY, { x: 9, y: 3 }),
      },
      {
        key: "solver",
        label: "In the solver",
        paragraphs: [
          "This is the Nest view’s solver, slowed down. It cuts the strip a little too short, so that pieces [overlap](danger).",
          "Then it lifts [one piece](orbiting) at a time, adds up its depths in the [neighbours’ NFPs](nfp) at many positions, and follows the ways out to the cheapest. An overlap that lasts grows dearer until something gives.",
          "When none is left, that is a new best layout, and the strip is cut again.",
        ],
        open: () => new Separating(),
      },
    ],
  },
  {
    slug: "sandbox",
    tab: "Sandbox",
    title: "Your own shapes",
    cases: [
      {
        paragraphs: [
          "Drag any vertex of the [fixed](fixed) or the [moving](orbiting) polygon, and the [NFP](nfp) follows. Press a faint dot to add a vertex there. Drag the [reference point](text), or a whole polygon.",
          "The page’s address holds the shapes: copy it to share them.",
        ],
        open: (stage) => new Sandbox(stage),
      },
    ],
  },
];
