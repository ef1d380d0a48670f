// Part two, as far as it follows Kendall's thesis: searches over the order of the pieces.
import { Annealing, Schedules } from "../searches/annealing.ts";
import { OneAnt, Trails } from "../searches/ants.ts";
import { Caching } from "../searches/cache.ts";
import { Climbing, Moves, Stuck } from "../searches/climbing.ts";
import { Crossover, Selecting } from "../searches/crossover.ts";
import { Generations, MemeticSearch } from "../searches/generations.ts";
import { RowPlacing, TwoCosts } from "../searches/ordering.ts";
import { Forbidding, TabuSearch } from "../searches/tabu.ts";
import { TabuTrial } from "../searches/tabu-trial.ts";
import { SetTemperature } from "../tasks/anneal.ts";
import { AntsChoice } from "../tasks/ants.ts";
import { CountPlacements } from "../tasks/cache.ts";
import { MakeChild } from "../tasks/genetic.ts";
import { GetStuck, LowestOrder } from "../tasks/order.ts";
import { TabuMove } from "../tasks/tabu.ts";
import type { Lesson } from "./lesson.ts";

/** The thesis's budget for its larger comparisons. */
const budget = { evaluations: 8000 };

export const SEARCHES: Lesson[] = [
  {
    slug: "order",
    tab: "Order",
    title: "The order decides",
    summary: "A list of the pieces becomes a layout, and the layout a cost.",
    cases: [
      {
        key: "placing",
        label: "Order to layout",
        paragraphs: [
          "Drag a piece to another place in the order, and watch the layout follow. The pieces must go in a bin of fixed width, and the lower the [height](fixed), the better.",
          "A fixed rule places them, first to last. Each goes to the corner of its [NFP](nfp) round the [row’s hull](fixed) that keeps that hull smallest. If the row would then be too wide, it starts a new row. Press Play to see that.",
          "So a whole layout is just a list. Seven pieces have 5,040 orders, but twenty have over two million million million. The next lessons are ways to find a good one while trying very few.",
        ],
        open: (stage) => new RowPlacing(stage),
      },
      {
        key: "costs",
        label: "Two costs",
        paragraphs: [
          "A search makes a small change, and asks whether it helped. Each bar is one swap of two pieces: [better](good), [the same](muted) or [worse](danger) than now.",
          "[Height](fixed) often cannot tell. Many swaps leave the rows just as high as they were, so its bars form flat steps, and on a flat step there is nothing to climb.",
          "These lessons follow Graham Kendall’s thesis. It adapts Falkenauer’s [cost](nfp) instead: square each row’s waste, and take the mean. It notices whenever a row gets fuller. Press “Best swap by height” until it finds nothing, then try by cost.",
        ],
        open: (stage) => new TwoCosts(stage),
      },
    ],
    task: {
      hint: "A row is as high as its pieces make it, and whatever they leave empty is [waste](nfp). Drag a piece along the order, or tap two to swap them.",
      make: (random, stage) => new LowestOrder(random, stage),
    },
    race: {
      question: "Does a search that aims at the cost end lower than one that aims at height?",
      example: "kendall1",
      contestants: ["hill:move=random", "hill:move=random:cost=height"],
      budget,
    },
  },
  {
    slug: "hill",
    tab: "Hill climbing",
    title: "Hill climbing",
    summary: "Keep any small change that helps, until none does.",
    cases: [
      {
        key: "moves",
        label: "Moves",
        paragraphs: [
          "A move is a small, random change to the order. The orders that are one move away are its neighbours. Pieces that stayed in place are faded.",
          "The thesis has three moves. One swaps [any two](text) pieces. One swaps two that are [next door](text). [Collect](text) brings the copies of a part together, since copies often pack well side by side.",
          "Press Forward to draw others. Even a small move can change the layout greatly, because every later piece is placed anew.",
        ],
        open: (stage) => new Moves(stage),
      },
      {
        key: "climb",
        label: "Climbing",
        paragraphs: [
          "Start from any order. Try a few neighbours, and [take](good) the cheapest, unless it is [worse](danger) than the [current order](accent). Then do it again.",
          "That is all of hill climbing. The name imagines a score going up; ours is a cost, so the curve goes down.",
          "Press Play. The gains come quickly at first, and then hardly at all.",
        ],
        open: (stage) => new Climbing(stage),
      },
      {
        key: "stuck",
        label: "Getting stuck",
        paragraphs: [
          "A climb ends at an order that no one move improves: a local optimum. No bar lies below the line, so there is nowhere to go.",
          "This job is small enough to try every order, so we know the [best of all](good). Step through the [climbs](accent), and see that only some reach it. Where one ends depends on where it began.",
          "To get out, a search must be willing to make things worse for a while. The next two lessons are two ways of doing that.",
        ],
        open: (stage) => new Stuck(stage),
      },
    ],
    task: {
      hint: "Five pieces have ten swaps. If one makes things worse, tap the same two pieces again to undo it. You need not find the best order, only one that no swap improves.",
      make: (random, stage) => new GetStuck(random, stage),
    },
    race: {
      question: "Which move climbs best, and does any beat shuffling?",
      example: "kendall1",
      contestants: ["hill:move=random", "hill:move=next-door", "hill:move=collect", "random"],
      budget,
    },
  },
  {
    slug: "anneal",
    tab: "Annealing",
    title: "Simulated annealing",
    summary: "Take worse moves by chance, and make that chance ever smaller.",
    cases: [
      {
        key: "by-hand",
        label: "By hand",
        paragraphs: [
          "Annealing tries one neighbour at a time. A better one is always [taken](good). A worse one is given a chance, and dice that show 0 to 100 decide.",
          "The [chance](good) is e to the power of −rise ÷ temperature. A rise as large as the temperature has a chance of 37%; one three times as large, 5%.",
          "Move the slider, and see the same throw win or lose. Then press Play and steer. Hot, the search wanders anywhere. Cold, it is a hill climber. Can you cool it to a cost under 300?",
        ],
        open: (stage) => new Annealing(stage),
      },
      {
        key: "schedules",
        label: "Schedules",
        paragraphs: [
          "A schedule does the steering, as a smith cools metal slowly to let it settle. It starts hot, and lowers the temperature after each chain of moves: here, fifteen.",
          "[Linear](fixed) cooling subtracts the same amount each time. [Geometric](orbiting) cooling multiplies by 0.9, so it spends longer in the cold, where small gains are made.",
          "Cooled [too fast](nfp), the search freezes in the first local optimum that it meets. On a job this small that is often the best one anyway, so try several starts.",
        ],
        open: (stage) => new Schedules(stage),
      },
    ],
    task: {
      hint: "A move is taken if its dice show less than its chance. The chance is 61% when the temperature is twice the rise, 37% when they are equal, and 14% when it is half.",
      make: (random, stage) => new SetTemperature(random, stage),
    },
    race: {
      question: "Does cooling slowly beat cooling too fast, or never warming up?",
      example: "kendall1",
      contestants: [
        "anneal:move=random",
        "anneal:move=random:cooling=geometric",
        "anneal:move=random:cooling=geometric:factor=0.2",
        "hill:move=random",
      ],
      budget,
    },
  },
  {
    slug: "tabu",
    tab: "Tabu search",
    title: "Tabu search",
    summary: "Always move, and keep a list of where not to go back to.",
    cases: [
      {
        key: "list",
        label: "The list",
        paragraphs: [
          "Tabu search needs no dice. It tries a few neighbours and always [takes](good) the cheapest, even if that is worse than the [current order](accent).",
          "Left at that, it would step out of a local optimum and straight back in. So it writes the first three pieces of each order that it takes on a [list](danger). A neighbour that starts like any entry is [tabu](danger): forbidden.",
          "The oldest entry drops off as a new one comes. And a tabu neighbour is allowed if it is the best order yet, which is called aspiration.",
        ],
        open: (stage) => new TabuSearch(stage),
      },
      {
        key: "forbidden",
        label: "What it forbids",
        paragraphs: [
          "An entry is meant to keep the search from one order. But it forbids every order with the same start, nearly all of which the search has never seen.",
          "Here are all the swaps of the current order. Its own start is always the newest entry, so every swap among the later pieces is [forbidden](danger), however [good](good), unless it sets a record. The search must break up its first row at every step.",
          "The longer the order, the worse this gets: with thirteen pieces, 45 of the 78 swaps leave the first three alone. Try shorter and longer entries.",
        ],
        open: (stage) => new Forbidding(stage),
      },
      {
        key: "trial",
        label: "Can it hurt?",
        paragraphs: [
          "Here is the real search, with the thesis’s settings, on its job of thirteen pieces from a factory. Each dot is one run, and they are being made now.",
          "With [the thesis’s list](danger), the search can keep a good start only while it sets records. With [whole orders](fixed) on the list, only true returns are forbidden.",
          "And [no list at all](good)? The search draws just 20 of the 78 swaps at each step, so it seldom draws the way back anyway. A rule that sounds wise still has to be measured.",
        ],
        open: (stage) => new TabuTrial(stage),
      },
    ],
    task: {
      hint: "Compare the first three pieces of each neighbour with the [list](danger). Take the cheapest that is not on it, unless one that is on it beats the best cost so far.",
      make: (random, stage) => new TabuMove(random, stage),
    },
    race: {
      question: "Does the list help on the thesis’s other job?",
      example: "kendall1",
      contestants: ["tabu", "tabu:tabu=order", "tabu:list=0"],
      budget,
    },
  },
  {
    slug: "genetic",
    tab: "Genetic",
    title: "The genetic algorithm",
    summary: "Breed a population of orders, and then let each child climb.",
    cases: [
      {
        key: "crossover",
        label: "Crossover",
        paragraphs: [
          "Two good orders may be good in different places. A crossover makes a child with some of each, in the hope that it gets the best of both.",
          "Simply copying a [span](nfp) of [parent 2](orbiting) over [parent 1](fixed) would give the child some pieces twice, and lose others.",
          "So each piece of the span is brought in by a swap, and the piece that gives way goes where the newcomer was. This is partially mapped crossover, or PMX. Press Forward.",
        ],
        open: (stage) => new Crossover(stage),
      },
      {
        key: "selection",
        label: "Selection",
        paragraphs: [
          "The algorithm keeps a population of orders, ranked by cost. Each has a slice of a roulette wheel, and the better its rank, the wider the slice.",
          "Two spins choose [one parent](fixed) and [the other](orbiting). Four times in five they are crossed. One [child](good) in ten then mutates, by a random swap.",
          "Seven children and the best of the old orders make the next generation. A poor order can still be a parent, since it may hold something that the others lack.",
        ],
        open: (stage) => new Selecting(stage),
      },
      {
        key: "generations",
        label: "Generations",
        paragraphs: [
          "Press Play, and watch the colours line up in columns. Good orders have more children, so the [mean cost](fixed) falls towards the [best](good), and the members [grow alike](nfp).",
          "That is also the end of progress, since equal parents have equal children. Only mutation brings anything new.",
          "Set its chance to 0, and the population freezes. Set it to 1, and few good orders survive. The thesis puts the freeze off with a population of 100.",
        ],
        open: (stage) => new Generations(stage),
      },
      {
        key: "memetic",
        label: "With climbing",
        paragraphs: [
          "Crossover makes long jumps, but seldom lands on the best spot. Hill climbing finds the best spot nearby, but cannot jump. A memetic algorithm does both.",
          "Each new child takes two steps of hill climbing before it joins the population. The pieces that the climb moved are bright.",
          "A child now takes eleven evaluations instead of one. So the chart compares the search [with climbing](good) and [without](orbiting) by evaluations, not by generations.",
        ],
        open: (stage) => new MemeticSearch(stage),
      },
    ],
    task: {
      hint: "Go through the [span](nfp) from left to right. At each place, see which piece [parent 2](orbiting) has there. Find that piece in the child, and swap it into the place.",
      make: (random, stage) => new MakeChild(random, stage),
    },
    race: {
      question: "What do crossover and climbing each add?",
      example: "kendall1",
      contestants: ["genetic", "genetic:crossover=0:mutation=1", "memetic-genetic", "random"],
      budget,
    },
  },
  {
    slug: "ants",
    tab: "Ants",
    title: "The ant system",
    summary: "Build orders piece by piece, along the trails of good ones.",
    cases: [
      {
        key: "ant",
        label: "One ant",
        paragraphs: [
          "An [ant](accent) does not change an order. It builds one, by walking from piece to piece until it has been to them all.",
          "Two things draw it to the next piece. [Visibility](nfp) is how well the two fit: their area over that of their smallest hull. [Trail](orbiting) was laid by earlier ants that took the same step.",
          "Each piece left gets a slice of the wheel in proportion to trail to the power α, times visibility to the power β. Set α or β to 0 to see the other alone. The thesis uses 1 and 20.",
        ],
        open: (stage) => new OneAnt(stage),
      },
      {
        key: "trails",
        label: "The trails",
        paragraphs: [
          "In each round, one ant starts from each piece. Then every [trail](orbiting) fades to a share ρ of itself, and each ant adds 100 ÷ its cost to every step that it took.",
          "So a [cheap order](good) lays more trail, which draws more ants, which lay more. Press Play, and see a few paths grow out of the tangle.",
          "Fading lets the colony forget early luck. With ρ at 1 nothing is forgotten; at 0.1 little but the last round counts.",
        ],
        open: (stage) => new Trails(stage),
      },
    ],
    task: {
      hint: "With α and β both 1, a piece’s chance is in proportion to its [trail](orbiting) times its [visibility](nfp). An order holds each piece only once.",
      make: (random, stage) => new AntsChoice(random, stage),
    },
    race: {
      question: "Which matters more, the trails or the visibility?",
      example: "kendall2",
      contestants: ["ant", "ant:alpha=0", "ant:beta=0", "random"],
      budget,
    },
  },
  {
    slug: "cache",
    tab: "Cache",
    title: "The cache",
    summary: "Orders that begin alike share their first placements.",
    cases: [
      {
        paragraphs: [
          "Nearly all of a search’s time goes on placing pieces. But where a piece goes depends only on the pieces before it, so two orders that begin alike have layouts that begin alike.",
          "The cache keeps the layout of every beginning, or prefix, that it has seen. Together they form a tree. A new order [follows the tree](good) as far as it can, and only the [rest is placed](orbiting), as a new branch.",
          "These orders are a hill climber’s. A swap near the end saves nearly everything, and one at the start may save nothing. See how much less is saved if copies count as different, or if the cache is small.",
        ],
        open: (stage) => new Caching(stage),
      },
    ],
    task: {
      hint: "Start at the left of the tree, and follow the new order’s letters for as long as there is a branch. A1 and A2 are both just A.",
      make: (random, stage) => new CountPlacements(random, stage),
    },
    race: {
      question: "In equal time, how many more orders does the cache let a search try?",
      example: "kendall1",
      contestants: ["tabu", "tabu:types=off", "tabu:cache=0"],
      budget: { seconds: 3 },
    },
  },
];
