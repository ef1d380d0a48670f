// The evaluator's cache, as a tree of the orders' beginnings.
import type { CacheStep } from "#full-engine";
import { counted } from "../../../core/format.ts";
import type { Mark } from "../../canvas/marks.ts";
import { checkbox } from "../../ui/dom.ts";
import type { Colour } from "../../ui/theme.ts";
import { PAIRED_PARTS } from "../bins.ts";
import { chooser } from "../controls.ts";
import type { Stage } from "../exhibit.ts";
import { type Area, box, line, text, title } from "../figures/figure.ts";
import { tile, tiles } from "../figures/orders.ts";
import { SearchFigure } from "../figures/search-figure.ts";
import { Recording } from "../recording.ts";
import { type Bin, letterOf } from "../small-job.ts";

const ORDERS = 10;

interface TreeNode {
  piece: number;
  name: string;
  isHeld: boolean;
  /** Of the latest order's nodes: whether it came from the cache or was placed. */
  tone?: Colour;
  children: TreeNode[];
}

function treeOf(bin: Bin, steps: CacheStep[], usesTypes: boolean, marksLatest: boolean): TreeNode[] {
  const roots: TreeNode[] = [];
  const latest = steps.at(-1);
  for (const [index, step] of steps.entries()) {
    let siblings = roots;
    for (const [place, piece] of step.order.entries()) {
      const name = usesTypes ? letterOf(bin.pieces[piece]?.part ?? 0) : bin.nameOf(piece);
      const isHeld = latest?.held[index]?.[place] ?? false;
      const node = siblings.find((other) => other.name === name) ?? { piece, name, isHeld, children: [] };
      if (!siblings.includes(node)) siblings.push(node);
      if (marksLatest && step === latest) node.tone = place < step.order.length - step.placed ? "good" : "orbiting";
      siblings = node.children;
    }
  }
  return roots;
}

/** The tree of the orders so far, growing to the right, with room for `rows` branches. */
export function treeMarks(
  bin: Bin,
  area: Area,
  steps: CacheStep[],
  { usesTypes = true, marksLatest = true, rows = ORDERS } = {},
): Mark[] {
  const [left, top, width, height] = area;
  const [across, down] = [(width - 20) / bin.pieces.length, Math.min(56, height / rows)];
  const size = Math.min(down - 6, 40);
  const [branches, nodes]: [Mark[], Mark[]] = [[], []];
  let row = 0;
  const draw = (siblings: TreeNode[], depth: number, from: [number, number]): void => {
    for (const [index, { piece, name, isHeld, tone, children }] of siblings.entries()) {
      row += index > 0 ? 1 : 0;
      const [x, y] = [left + 20 + (depth + 1) * across - size - 4, top + (row + 0.5) * down];
      const fork = (from[0] + x) / 2;
      branches.push(line([...from, fork, from[1], fork, y, x - 2, y], tone ?? "muted", { width: tone ? 3 : 1 }));
      if (tone) nodes.push(box([x - 2, y - size / 2 - 2, size + 4, size + 4], tone, { fill: 0.1, width: 2 }));
      nodes.push(...tile(bin, piece, x, y - size / 2, size, !isHeld, name));
      draw(children, depth + 1, [x + size + 2, y]);
    }
  };
  draw(treeOf(bin, steps, usesTypes, marksLatest), 0, [left + 2, top + down / 2]);
  return [...branches, ...nodes];
}

export class Caching extends SearchFigure<CacheStep> {
  private rules = { size: 1000, usesTypes: true };
  protected readonly recording = new Recording(
    (seed) => this.bin.orders.cache({ ...this.rules, seed, steps: ORDERS }),
    2.5,
    110,
  );
  readonly controls = [
    ...this.recording.controls(),
    chooser(
      "Entries kept",
      [
        ["1000", "All"],
        ["6", "6"],
        ["0", "None"],
      ],
      (size) => this.change({ size: Number(size) }),
    ),
    checkbox("Copies count as the same", true, (usesTypes) => this.change({ usesTypes })),
  ];

  constructor(stage: Stage) {
    super(stage, PAIRED_PARTS);
  }

  caption(): string {
    const { order, placed } = this.recording.step;
    const known = order.slice(0, order.length - placed);
    const work = `[${counted(placed, "piece")} must be placed](orbiting)`;
    if (known.length === 0) return `The cache holds no beginning of ${this.bin.spelt(order)}, so ${work}.`;
    if (placed === 0) return `The cache holds [all of ${this.bin.spelt(order)}](good), so nothing is placed.`;
    return `The cache holds the beginning [${this.bin.spelt(known)}](good), so only ${work}: ${this.bin.spelt(order.slice(known.length))}.`;
  }

  details(): string[] {
    const { past, step } = this.recording;
    const [placed, all] = [past.reduce((sum, each) => sum + each.placed, 0), past.length * step.order.length];
    return [
      `So far ${placed} of ${all} pieces were placed: [${(100 - (100 * placed) / all).toFixed(0)}% of the work saved](good).`,
      `The cache has ${step.entries} entries.`,
    ];
  }

  protected draw(): Mark[] {
    const { step, past, steps } = this.recording;
    const [x, size] = this.pick([298, 44], [62, 36]);
    const known = step.order.length - step.placed;
    const bracket = (from: number, count: number, words: string, tone: Colour): Mark[] =>
      count === 0
        ? []
        : [
            box([x + from * size, 20, count * size, size + 4], tone, { fill: 0.1, width: 2 }),
            text(x + (from + count / 2) * size, 9, words, tone, { size: 13 }),
          ];
    const tree = this.area([110, 100, 640, 380], [0, 88, 340, 312]);
    const rows = new Set(steps.map(({ order }) => String(order))).size;
    return [
      text(x - 8, 22 + size / 2, "Order", "muted", { align: "end" }),
      ...bracket(0, known, "cached", "good"),
      ...bracket(known, step.placed, "placed", "orbiting"),
      ...tiles(this.bin, step.order, x, 22, size),
      title(
        [tree[0], tree[1] - 20, 0, 0],
        this.rules.size < 1000 ? "The cache. Faded entries are forgotten." : "The cache, as a tree of beginnings",
      ),
      ...treeMarks(this.bin, tree, past, { usesTypes: this.rules.usesTypes, rows }),
    ];
  }

  private change(rules: Partial<Caching["rules"]>): void {
    this.rules = { ...this.rules, ...rules };
    this.recording.rerun();
  }
}
