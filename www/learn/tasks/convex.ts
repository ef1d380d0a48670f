// Laying the edges of a convex NFP in order.
import { Pair, type SortedEdge } from "#full-engine";
import { counted } from "../../../core/format.ts";
import { arrow, dots, label, type Mark, shape } from "../../canvas/marks.ts";
import { between, boxAround, minus, ORIGIN, plus, shifted, spoken, times } from "../../canvas/points.ts";
import type { Box, Point } from "../../canvas/viewport.ts";
import { button, el } from "../../ui/dom.ts";
import { allSteps } from "../../ui/timeline.ts";
import { angleOf } from "../exhibits/edge-sort.ts";
import { letter } from "../exhibits/orbit-words.ts";
import { nameAbove, nameBelow } from "../labels.ts";
import { cornersOfNfp, type Shapes } from "../shapes.ts";
import { PairTask } from "./pair-task.ts";
import { drawn, type Random } from "./random.ts";
import { quadrilateral, triangle } from "./shapes.ts";
import type { MakingTask, Verdict } from "./task.ts";

const runOf = ({ laid: [from = ORIGIN, to = ORIGIN] }: SortedEdge): Point => minus(to, from);
/** So many pixels to the right of a direction, on the screen. */
const asideOf = ({ x, y }: Point, pixels: number): Point => times({ x: y, y: x }, pixels / Math.hypot(x, y));
const HOMES = { fixed: { x: -15, y: 2 }, orbiting: { x: -12, y: -3 } };

/** Edges nearer in angle than this, in radians, cannot be told apart by eye. */
const CLEAR_ANGLE = 0.2;

function withClearAngles(shapes: Shapes): Shapes | undefined {
  const pair = new Pair(shapes.fixed, shapes.orbiting, false);
  const angles = allSteps(pair.sortEdges())
    .map(runOf)
    .map(({ x, y }) => Math.atan2(y, x));
  pair.free();
  const isClear = angles.every((angle, index) => Math.cos(angle - (angles.at(index - 1) ?? 0)) < Math.cos(CLEAR_ANGLE));
  return isClear ? shapes : undefined;
}

export class LayEdges extends PairTask implements MakingTask {
  readonly question =
    "Build the [NFP](nfp). The first edge is laid. Add the others in order of angle, turning left each time.";
  readonly controls: Node[];
  private readonly sorted = allSteps(this.pair.sortEdges());
  /** In the order of their letters. */
  private readonly edges: SortedEdge[];
  private laid = this.sorted.slice(0, 1);

  constructor(random: Random) {
    super(drawn(() => withClearAngles({ fixed: quadrilateral(random), orbiting: triangle(random) })));
    this.edges = random.shuffled(this.sorted);
    const lay = (edge: SortedEdge): void => {
      if (!this.laid.includes(edge)) this.laid.push(edge);
    };
    const adders = this.edges.flatMap((edge, index) =>
      edge === this.sorted[0] ? [] : [button(letter(index), () => lay(edge), { className: "choice" })],
    );
    const undo = button("Take back", () => this.laid.splice(Math.max(1, this.laid.length - 1)));
    this.controls = [el("div", { className: "buttons" }, ...adders), undo];
  }

  override extent(): Box {
    return boxAround(
      [
        ...cornersOfNfp(this.nfp),
        ...shifted(this.shapes.fixed, HOMES.fixed).flat(),
        ...shifted(this.shapes.orbiting, HOMES.orbiting).flat(),
        ...this.chain,
      ],
      1.5,
    );
  }

  /** The ends of the edges as they are laid. */
  private get chain(): Point[] {
    const ends = [this.sorted[0]?.laid[0] ?? ORIGIN];
    for (const edge of this.laid) ends.push(plus(ends.at(-1) as Point, runOf(edge)));
    return ends;
  }

  marks(pixel: number): Mark[] {
    const { chain } = this;
    const named = (edge: SortedEdge, from: Point, to: Point, opacity = 1): Mark[] => [
      arrow(from, to, edge.owner, pixel, { opacity }),
      label(
        between(from, to, 0.5),
        this.nameOf(edge),
        edge.owner,
        asideOf(runOf(edge), edge.owner === "fixed" ? 13 : -13),
      ),
    ];
    const homes = (["fixed", "orbiting"] as const).flatMap((owner) => {
      const rings = shifted(this.shapes[owner], HOMES[owner]);
      return [
        shape(rings, owner, { width: 0 }),
        owner === "fixed"
          ? nameAbove(shifted(rings, { x: 0, y: 0.5 }).flat(), "fixed part", owner)
          : nameBelow(shifted(rings, { x: 0, y: -0.8 }).flat(), "moving part", owner),
      ];
    });
    const sources = this.edges.flatMap((edge) => {
      const [from = ORIGIN, to = ORIGIN] = shifted([edge.source], HOMES[edge.owner]).flat();
      return named(edge, from, to, this.laid.includes(edge) ? 0.25 : 1);
    });
    return [
      ...homes,
      ...sources,
      ...this.laid.flatMap((edge, order) => named(edge, chain[order] as Point, chain[order + 1] as Point)),
      dots(chain.slice(-1), "nfp"),
    ];
  }

  override details(): string[] {
    return [
      this.edges.map((edge, index) => `[${letter(index)}](${edge.owner}): ${spoken(runOf(edge))}`).join(", "),
      `Laid: ${this.laid.map((edge) => this.nameOf(edge)).join(" ")}`,
    ];
  }

  check(): Verdict {
    const wrong = this.laid.findIndex((edge, order) => edge !== this.sorted[order]);
    const angled = (edge: SortedEdge | undefined): string =>
      edge ? `${this.nameOf(edge)}, at ${angleOf(runOf(edge))}` : "";
    if (wrong >= 0)
      return {
        isRight: false,
        why: `After ${angled(this.laid[wrong - 1])}, you laid ${angled(this.laid[wrong])}. But ${angled(this.sorted[wrong])}, turns less, so it comes first.`,
      };
    const left = this.sorted.length - this.laid.length;
    if (left > 0)
      return {
        isRight: false,
        why: `The order is right so far, with ${counted(left, "edge")} still to lay. The NFP has every edge of both parts.`,
      };
    return { isRight: true, why: "The angles only rise, and the chain closes. That outline is the [NFP](nfp)." };
  }

  solve(): void {
    this.laid = [...this.sorted];
  }

  private nameOf(edge: SortedEdge): string {
    return letter(this.edges.indexOf(edge));
  }
}
