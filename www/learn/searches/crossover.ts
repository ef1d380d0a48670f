// The genetic algorithm's two steps: choosing parents, and crossing them.
import type { Birth, CostedOrder, Generation } from "#full-engine";
import { arrow, type Mark } from "../../canvas/marks.ts";
import type { Colour } from "../../ui/theme.ts";
import { SEVEN_PARTS } from "../bins.ts";
import type { Stage } from "../exhibit.ts";
import { shownChance } from "../figures/dice.ts";
import { box, text, title } from "../figures/figure.ts";
import { OrderTable, shownCost, tile } from "../figures/orders.ts";
import { namedPackings } from "../figures/packing.ts";
import { SearchFigure } from "../figures/search-figure.ts";
import { wheel } from "../figures/wheel.ts";
import { Recording } from "../recording.ts";
import type { Bin } from "../small-job.ts";

export const BREEDING = { population: 8, mutation: 0.1, climbs: 0 };
export const PARENT_TONES: [Colour, Colour] = ["fixed", "orbiting"];

export interface Crossing {
  base: CostedOrder;
  donor: CostedOrder;
  span: [number, number];
  stages: number[][];
}

/** The first crossover of the engine's, from this seed on, in which three places all change. */
export function plainCrossing(bin: Bin, seed: number): Crossing {
  for (let attempt = 0; ; attempt++) {
    const [{ members, births }] = bin.orders.breed({ ...BREEDING, seed: 1000 * seed + attempt, generations: 1 }) as [
      Generation,
    ];
    for (const { span, stages, parents } of births) {
      const [base, donor] = parents.map((parent) => members[parent]) as [CostedOrder, CostedOrder];
      if (span && stages.length === 4 && new Set(stages.map(String)).size === 4) return { base, donor, span, stages };
    }
  }
}

/** The parents in the first two rows of a table, and the span marked down through the child in the row given. */
export function parentMarks(table: OrderTable, { base, donor, span }: Crossing, childRow: number): Mark[] {
  const [[x, y, width], [, childY, , size]] = [table.span(0, ...span), table.span(childRow)];
  return [
    ...table.row(0, { label: "Parent 1", ...base, tone: PARENT_TONES[0] }),
    ...table.row(1, { label: "Parent 2", ...donor, tone: PARENT_TONES[1] }),
    box([x, y - 4, width, childY + size - y + 8], "nfp", { fill: 0, width: 2, isDashed: true }),
    text(x + width / 2, y - 13, "span", "nfp"),
  ];
}

/** A step is a crossover, and how many places of its span are done. */
export class Crossover extends SearchFigure<[Crossing, number]> {
  protected readonly recording = new Recording((seed) => {
    const crossing = plainCrossing(this.bin, seed);
    return crossing.stages.map((_, done): [Crossing, number] => [crossing, done]);
  }, 3);
  readonly controls = this.recording.controls("Other parents");

  constructor(stage: Stage) {
    super(stage, SEVEN_PARTS);
  }

  caption(): string {
    const [{ base, donor, span, stages }, done] = this.recording.step;
    const [child = [], place] = [stages[done], span[0] + done];
    if (place === span[1]) {
      const costs = `It costs ${shownCost(this.bin.orders.pack(child).cost)}; its parents cost ${shownCost(base.cost)} and ${shownCost(donor.cost)}.`;
      return `The child, ${this.bin.spelt(child)}, has [parent 2](orbiting)’s [span](nfp), and still has each piece once. ${costs}`;
    }
    const [wanted, held] = [this.bin.nameOf(donor.order[place]), this.bin.nameOf(child[place])];
    const opening = done === 0 ? "The child starts as a copy of [parent 1](fixed). " : "";
    return `${opening}In place ${place + 1}, [parent 2](orbiting) has ${wanted} and the child has ${held}. So the child swaps its ${held} with its own ${wanted}.`;
  }

  details(): string[] {
    const [{ base, donor, span }] = this.recording.step;
    return [
      `[Parent 1](fixed): ${this.bin.spelt(base.order)}`,
      `[Parent 2](orbiting): ${this.bin.spelt(donor.order)}`,
      `[Span](nfp): places ${span[0] + 1} to ${span[1]}`,
    ];
  }

  protected draw(): Mark[] {
    const [[crossing, done], { progress }] = [this.recording.step, this.recording.timeline];
    const { base, donor, span, stages } = crossing;
    const [child = [], next = child] = [stages[done], stages[done + 1]];
    const table = new OrderTable(this.bin, this.area([200, 24, 460, 215], [0, 24, 340, 180]), 3.7, false);
    const [x, y, , size] = table.span(2.7);
    const sliding = child.flatMap((piece, place) => {
      const way = next.indexOf(piece) - place;
      return tile(
        this.bin,
        piece,
        x + (place + way * progress) * size,
        y + 0.4 * size * Math.sign(way) * Math.sin(Math.PI * progress),
        size,
      );
    });
    const middle = x + (span[0] + done + 0.5) * size;
    const pointer = arrow({ x: middle, y: table.span(1)[1] + size + 3 }, { x: middle, y: y - 4 }, "orbiting", 0.8);
    const moving = child.flatMap((piece, place) =>
      next[place] === piece ? [] : [box(table.span(2.7, place, place + 1), "text", { fill: 0, width: 1.5 })],
    );
    const bins = this.area([130, 255, 600, 225], [0, 215, 340, 185]);
    return [
      ...parentMarks(table, crossing, 2.7),
      ...table.row(2.7, { label: "Child", order: [], cost: this.bin.orders.pack(child).cost }),
      box(table.span(2.7, span[0], span[0] + done), "orbiting"),
      ...(next === child ? [] : [pointer, ...moving]),
      ...sliding,
      ...namedPackings(this.bin, bins, [
        { order: base.order, name: "Parent 1", tone: PARENT_TONES[0] },
        { order: child, name: "Child", tone: "text" },
        { order: donor.order, name: "Parent 2", tone: PARENT_TONES[1] },
      ]),
    ];
  }
}

/** The births of the first generation. */
export class Selecting extends SearchFigure<[Generation, Birth]> {
  protected readonly recording = new Recording(
    (seed) =>
      this.bin.orders
        .breed({ ...BREEDING, seed, generations: 1 })
        .flatMap((generation) => generation.births.map((birth): [Generation, Birth] => [generation, birth])),
    3,
  );
  readonly controls = this.recording.controls();

  constructor(stage: Stage) {
    super(stage, SEVEN_PARTS);
  }

  caption(): string {
    const [{ shares }, { parents, span, isMutated, child }] = this.recording.step;
    const [one, other] = parents.map(
      (parent, side) => `[rank ${parent + 1}](${PARENT_TONES[side]}) (a ${shownChance(shares[parent] ?? 0)} chance)`,
    );
    const { index } = this.recording;
    const choice =
      index % 2
        ? `The same two spins give a second child, with the parents’ roles exchanged.`
        : `The spins land on ${one} and ${other}.`;
    const making = span ? "They are crossed" : "This time the first is only copied";
    return `${choice} ${making}${isMutated ? ", and a mutation swaps two pieces" : ""}. Child ${index + 1} costs ${shownCost(child.cost)}.`;
  }

  protected draw(): Mark[] {
    const [{ members, shares }, { parents, spins, child }] = this.recording.step;
    const table = new OrderTable(this.bin, this.area([0, 24, 460, 440], [0, 18, 340, 250]), members.length + 1.3);
    const toneOf = (rank: number): Colour | undefined => PARENT_TONES[parents.indexOf(rank)];
    const slices = shares.map((share, rank) => ({ share, name: `${rank + 1}`, tone: toneOf(rank) ?? "muted" }));
    const [centre, radius] = this.pick([{ x: 680, y: 250 }, 160] as const, [{ x: 230, y: 336 }, 63] as const);
    return [
      title([0, 0, 0, 0], "The population"),
      table.costHeading(),
      ...members.flatMap((member, rank) =>
        table.row(rank, {
          label: `Rank ${rank + 1}`,
          ...member,
          note: shownChance(shares[rank] ?? 0),
          tone: toneOf(rank),
        }),
      ),
      ...table.row(members.length + 0.3, { label: `Child ${this.recording.index + 1}`, ...child, tone: "good" }),
      text(this.pick(680, 90), this.pick(70, 336), "The roulette wheel", "muted", { size: 13 }),
      ...wheel(centre, radius, slices, spins),
    ];
  }
}
