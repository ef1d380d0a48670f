// The end of part two: searches that move the pieces themselves.
import { BeatTheSolver } from "../searches/by-hand.ts";
import { Compacting } from "../searches/compacting.ts";
import { Pinwheel, Sawing } from "../searches/sawing.ts";
import { BeatBottomLeft } from "../tasks/by-hand.ts";
import { MovesFate } from "../tasks/compaction.ts";
import { FirstCut } from "../tasks/saw.ts";
import type { Lesson } from "./lesson.ts";

export const LAYOUTS: Lesson[] = [
  {
    slug: "compaction",
    tab: "Compaction",
    title: "Compaction",
    summary: "No order at all: anneal the pieces’ own positions.",
    cases: [
      {
        paragraphs: [
          "Marques, Bispo and Sentieiro do without an order. They scatter the pieces, and anneal: shift, turn or mirror one at random, and never let it overlap. Each step here shows one move out of some 400.",
          "Their cost is called the energy, and has three terms. The size of the [enclosing rectangle](fixed) is what we want small, but only the outermost pieces can change it.",
          "So the [distances from the centre](orbiting) draw every piece inwards. And [closeness](nfp) is a reward for each overlap of the circles round two pieces, which favours those that interlock.",
          "Go to the last step. Then set each weight to 0 in turn, and see what it was doing.",
        ],
        open: (stage) => new Compacting(stage),
      },
    ],
    task: {
      hint: "First ask whether the piece would overlap another. If not, ask whether the one term that counts goes down or up. [Closeness](nfp) goes down as the circles overlap more.",
      make: (random, stage) => new MovesFate(random, stage),
    },
    race: {
      question: "Which of the three terms can the energy do without?",
      example: "l-shapes",
      contestants: [
        "compact:chain=1000",
        "compact:chain=1000:w1=0",
        "compact:chain=1000:w2=0",
        "compact:chain=1000:w3=0",
      ],
      budget: { evaluations: 600_000 },
    },
  },
  {
    slug: "saw",
    tab: "Saws",
    title: "Cuts from edge to edge",
    summary: "Why a saw cannot cut some layouts.",
    cases: [
      {
        key: "stages",
        label: "Stages",
        paragraphs: [
          "A laser can follow any outline. A panel saw, or a glass cutter, cannot stop or turn. Each cut runs straight from one edge to the other, and parts the panel in two. These are called guillotine cuts.",
          "The cuts of [stage 1](fixed) cross the whole sheet. Those of [stage 2](orbiting) cross the strips that this leaves, those of [stage 3](nfp) cross what is left then, and so on.",
          "Press Play. Each stage means turning the panels, so many saws allow only two or three.",
        ],
        open: (stage) => new Sawing(stage),
      },
      {
        key: "pinwheel",
        label: "No first cut",
        paragraphs: [
          "These five pieces fit with no waste at all, and yet no saw can part them. Press Play to try every line along a piece’s side: each [runs through](danger) some other piece.",
          "Drag the pieces until [a saw can cut them](good). How little length can you add?",
          "That is why a search for a saw does not place pieces and hope. It builds the tree of cuts itself, so that every layout it looks at can be cut.",
        ],
        open: (stage) => new Pinwheel(stage),
      },
    ],
    task: {
      hint: "Each letter marks a line along the side of a piece. Follow it right across the sheet. There may be no line that will do.",
      make: (random, stage) => new FirstCut(random, stage),
    },
    race: {
      question: "What does keeping to a saw’s cuts cost, against cutting freely?",
      example: "kendall1",
      contestants: ["separate", "guillotine"],
      budget: { seconds: 5 },
    },
  },
  {
    slug: "by-hand",
    tab: "Beat the solver",
    title: "Beat the solver",
    summary: "Nest a job by hand, against three algorithms.",
    cases: [
      {
        paragraphs: [
          "Your turn. Drag the pieces to make the [length](accent) as short as you can. A piece never overlaps another: its dot slides along their [NFPs](nfp). Pull far enough, and it comes out on the other side.",
          "Your rivals are running now. [Bottom-left](orbiting) places the pieces once, largest first. [Tabu search](nfp) tries 300 orders for that same rule. The [overlap search](good) of lesson 8 moves the pieces themselves.",
          "Tap a piece’s dot to give it a half turn. When you have done your best, look at their layouts.",
        ],
        open: (stage) => new BeatTheSolver(stage),
      },
    ],
    task: {
      hint: "Bottom-left puts each piece as far left as it will go, and cannot look ahead. You can: find the pieces that suit each other first.",
      make: (random, stage) => new BeatBottomLeft(random, stage),
    },
    race: {
      question: "How do your three rivals fare on a job four times the size?",
      example: "blazewicz",
      contestants: ["bottom-left", "tabu:placement=bottom-left-fill", "separate"],
      budget: { seconds: 5 },
    },
  },
];
