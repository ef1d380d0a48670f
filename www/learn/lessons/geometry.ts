// Part one: the no-fit polygon.
import { DFunctions } from "../exhibits/d-functions.ts";
import { Depth } from "../exhibits/depth.ts";
import { Approximating, Combining, Dragging } from "../exhibits/dragging.ts";
import { EdgeSorting } from "../exhibits/edge-sort.ts";
import { Orbiting } from "../exhibits/orbiting.ts";
import { Placing } from "../exhibits/placing.ts";
import { Separating } from "../exhibits/separating.ts";
import { Summing } from "../exhibits/summing.ts";
import { BAY, COMBS, CONVEX, DOVETAIL, HOLE, MOUTH, ROOM, SLOT } from "../shapes.ts";
import { LayEdges } from "../tasks/convex.ts";
import { MakeRelation } from "../tasks/d-functions.ts";
import { WayOut } from "../tasks/depth.ts";
import { ExactFit } from "../tasks/hard-cases.ts";
import { BestCorner } from "../tasks/layout.ts";
import { SketchNfp } from "../tasks/minkowski.ts";
import { WhichDot } from "../tasks/nfp.ts";
import { NextSlide } from "../tasks/orbit.ts";
import type { Lesson } from "./lesson.ts";

export const GEOMETRY: Lesson[] = [
  {
    slug: "nfp",
    tab: "The NFP",
    title: "What a no-fit polygon is",
    summary: "Apart, touching or overlapping, told by one point.",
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
    task: {
      hint: "You need not picture the whole part. Only look at where each dot lies: outside the [NFP](nfp), on it, or inside.",
      make: (random) => new WhichDot(random),
    },
    race: {
      question: "How much do true outlines save over rectangles?",
      example: "blazewicz",
      contestants: ["separate", "guillotine"],
      budget: { seconds: 3 },
    },
  },
  {
    slug: "convex",
    tab: "Convex",
    title: "Convex parts: sort the edges",
    summary: "Without dents, an NFP is both parts’ edges in order of angle.",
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
    task: {
      hint: "Each button lays one edge at the end of the chain. Of the edges left, take the one that turns least to the left from the last. The [moving part’s](orbiting) arrows are already reversed.",
      make: (random) => new LayEdges(random),
    },
    race: {
      question: "Filling in every dent makes NFPs this easy. What does it waste?",
      example: "blazewicz",
      contestants: ["hill:move=random", "hill:move=random:placement=non-convex"],
      budget: { evaluations: 100 },
    },
  },
  {
    slug: "d-functions",
    tab: "D-functions",
    title: "D-functions: left, right or in line",
    summary: "The one exact test that everything else is built on.",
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
    task: {
      hint: "[A and B](fixed) stay where they are. To say that a point touches an edge means that it lies on the edge, between its ends. The four signs are listed below.",
      make: (random) => new MakeRelation(random),
    },
    race: {
      question: "Dents take many more such tests than hulls do. In equal time, are they worth it?",
      example: "blazewicz",
      contestants: ["hill:move=random", "hill:move=random:placement=non-convex"],
      budget: { seconds: 5 },
    },
  },
  {
    slug: "orbit",
    tab: "Orbiting",
    title: "Orbiting: one slide at a time",
    summary: "Sliding one part round another, and the reason for each slide.",
    cases: [
      {
        paragraphs: [
          "Each step finds the [contacts](text), and each contact offers a way on: a vertex sliding along an edge. Ways that would [dig in](danger) are thrown out, and [one is taken](good).",
          "Then every vertex of both parts is projected along the slide. If one would hit the other part, the slide is cut short there. Watch for that in the bay.",
          "The contacts are numbered. At the one that leads on, AB is the [fixed part’s](fixed) edge and UV the [moving part’s](orbiting).",
        ],
        open: () => new Orbiting(BAY),
      },
    ],
    task: {
      hint: "The [purple line](nfp) is the path so far. Picture the whole [moving part](orbiting) shifted a little along each arrow. One of them keeps it touching, and the rest push some corner into the [fixed part](fixed).",
      make: (random) => new NextSlide(random),
    },
    race: {
      question: "Is it better to orbit the placed pieces, or to slide in from a corner?",
      example: "blazewicz",
      contestants: ["random:placement=non-convex", "random:placement=bottom-left"],
      budget: { evaluations: 100 },
    },
  },
  {
    slug: "hard-cases",
    tab: "Hard cases",
    title: "What a plain orbit misses",
    summary: "Holes, narrow mouths and exact fits.",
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
    task: {
      hint: "No orbit could slide the [part](orbiting) into these holes. It moves in steps of half a unit, and turns no other colour when it overlaps: judge by eye, then check.",
      make: (random) => new ExactFit(random),
    },
    race: {
      question: "What is gained by using the gaps that a piece cannot slide into?",
      example: "blazewicz",
      contestants: ["bottom-left", "bottom-left:fill=off"],
      budget: { evaluations: 100000 },
    },
  },
  {
    slug: "minkowski",
    tab: "Minkowski",
    title: "Other ways to the same outline",
    summary: "The Minkowski sum, a short cut, and joining two parts.",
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
    task: {
      hint: "The corners of the [NFP](nfp) are places of the dot at which the parts touch corner to corner. Dragging the [part](orbiting) round may help: it turns [green](good) when it touches. Tap a mark again to clear it.",
      make: (random) => new SketchNfp(random),
    },
    race: {
      question: "Do the approximate NFP’s lost corners matter?",
      example: "blazewicz",
      contestants: ["hill:placement=non-convex", "hill:placement=non-convex:nfp=approximate"],
      budget: { evaluations: 100 },
    },
  },
  {
    slug: "layout",
    tab: "Layout",
    title: "From NFPs to a layout",
    summary: "Where the next piece can go, and which place to choose.",
    cases: [
      {
        paragraphs: [
          "Where can the [next piece](orbiting) go? Its dot must stay inside the dashed inner-fit polygon, and outside the [NFP](nfp) of every [piece already placed](fixed). What is left is the [free region](good).",
          "The tightest places are that region’s corners. Each is labelled with the area of the convex hull, the shape of a rubber band round all the pieces. The smallest wins.",
          "Tap a corner to try it, or drag the placed pieces.",
        ],
        open: () => new Placing(),
      },
    ],
    task: {
      hint: "The convex hull is the shape of a rubber band stretched round all the pieces. The four places are corners of the [free region](good).",
      make: (random) => new BestCorner(random),
    },
    race: {
      question: "Which rule for choosing a corner makes the best layouts?",
      example: "blazewicz",
      contestants: [
        "random",
        "random:placement=non-convex",
        "random:placement=bottom-left",
        "random:placement=bottom-left-fill",
      ],
      budget: { evaluations: 100 },
    },
  },
  {
    slug: "depth",
    tab: "Depth",
    title: "How deep is an overlap?",
    summary: "The NFP as a measure of overlap, and the solver built on it.",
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
    task: {
      hint: "The [NFP](nfp) is hidden until you check. The shortest way out is at right angles to some edge, and it is not always the way that looks open. Within a tenth of the shortest is good enough.",
      make: (random) => new WayOut(random),
    },
    race: {
      question: "Does letting pieces overlap for a while beat placing them one by one?",
      example: "blazewicz",
      contestants: ["separate", "tabu:placement=bottom-left-fill", "bottom-left"],
      budget: { seconds: 5 },
    },
  },
];
