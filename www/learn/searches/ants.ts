// The ant system: one ant's choices, and the trails of the whole colony.
import type { AntChoice, AntOption, AntRound, AntTour } from "#full-engine";
import { counted } from "../../../core/format.ts";
import { arrow, dots, type Mark } from "../../canvas/marks.ts";
import { between, length, minus, plus, spokenNumber, times } from "../../canvas/points.ts";
import type { Point } from "../../canvas/viewport.ts";
import type { Colour } from "../../ui/theme.ts";
import { SEVEN_PARTS } from "../bins.ts";
import { Slider } from "../controls.ts";
import type { Stage } from "../exhibit.ts";
import { shownChance } from "../figures/dice.ts";
import { type Area, box, text, title } from "../figures/figure.ts";
import { OrderTable, shownCost, tile } from "../figures/orders.ts";
import { namedPackings } from "../figures/packing.ts";
import { SearchFigure } from "../figures/search-figure.ts";
import { onCircle, wheel } from "../figures/wheel.ts";
import { Recording } from "../recording.ts";
import { type Bin, toneOf } from "../small-job.ts";

/** The thesis's α and ρ. Its β of 20 leaves the trails little say, so the lessons start lower. */
export const COLONY = { alpha: 1, beta: 5, rho: 0.5 };

/** The pieces on a circle, with the trails between them. */
export class TrailMap {
  private readonly size: number;

  constructor(
    private readonly bin: Bin,
    private readonly area: Area,
  ) {
    this.size = Math.min(48, Math.min(area[2], area[3]) / 6);
  }

  at(piece: number): Point {
    const [left, top, width, height] = this.area;
    const centre = { x: left + width / 2, y: top + height / 2 };
    return onCircle(centre, (Math.min(width, height) - this.size) / 2, piece / this.bin.pieces.length);
  }

  /** A little to one side, so that the trail back does not hide it. */
  way(from: number, to: number, tone: Colour, width: number, opacity = 1): Mark {
    const run = minus(this.at(to), this.at(from));
    const [aside, share] = [
      times({ x: -run.y, y: run.x }, (0.1 * this.size) / length(run)),
      (0.7 * this.size) / length(run),
    ];
    const end = (along: number): Point => plus(between(this.at(from), this.at(to), along), aside);
    return arrow(end(share), end(1 - share), tone, 0.6 + width / 10, { width, opacity });
  }

  /** A trail of `strongest` is drawn widest. */
  trails(trails: number[][], strongest: number, onlyFrom?: number): Mark[] {
    return trails.flatMap((row, from) =>
      row.flatMap((trail, to) => {
        const share = Math.sqrt(trail / strongest);
        if (from === to || (onlyFrom ?? from) !== from) return [];
        return [
          this.way(from, to, "orbiting", Math.max(0.5, (share * share * this.size) / 5), Math.min(1, 0.1 + share)),
        ];
      }),
    );
  }

  pieces(used: number[] = []): Mark[] {
    return this.bin.pieces.flatMap((_, piece) => {
      const { x, y } = this.at(piece);
      return tile(this.bin, piece, x - this.size / 2, y - this.size / 2, this.size, used.includes(piece));
    });
  }

  ant(at: Point): Mark[] {
    return [
      dots([at], "accent", 0.68 * this.size, { fill: 0, width: 2.5 }),
      text(at.x, at.y + 0.68 * this.size, "ant", "accent", { size: 13 }),
    ];
  }
}

export interface Offer {
  piece: number;
  /** Under trail, visibility and chance. */
  figures: string[];
  isChosen?: boolean;
}

export function offerOf({ piece, trail, visibility, chance }: AntOption): Offer {
  return { piece, figures: [trail.toFixed(3), visibility.toFixed(2), shownChance(chance).replace("under ", "<")] };
}

export function offerTable(bin: Bin, area: Area, offers: Offer[]): Mark[] {
  const [left, top, width, height] = area;
  const pitch = Math.min(44, (height - 20) / (bin.pieces.length - 1));
  const columns: [string, Colour, number][] = [
    ["trail", "orbiting", 0.36],
    ["visibility", "nfp", 0.7],
    ["chance", "text", 0.98],
  ];
  const rows = offers
    .toSorted((a, b) => a.piece - b.piece)
    .flatMap(({ piece, figures, isChosen }, row) => {
      const y = top + 20 + row * pitch;
      return [
        ...(isChosen ? [box([left, y, width, pitch], "good", { fill: 0.14 })] : []),
        ...tile(bin, piece, left + 2, y + 1, pitch - 2),
        ...columns.map(([, tone, end], place) =>
          text(left + end * width, y + pitch / 2, figures[place] ?? "", tone, { align: "end", isBare: true }),
        ),
      ];
    });
  return [
    ...columns.map(([name, tone, end]) => text(left + end * width, top + 8, name, tone, { align: "end", size: 13 })),
    ...rows,
  ];
}

/** The trails differ by the third round. */
const SHOWN_ROUND = 3;

interface AntStep {
  trails: number[][];
  tour: AntTour;
  /** How many pieces it has taken. */
  taken: number;
}

export class OneAnt extends SearchFigure<AntStep> {
  private readonly alpha = new Slider("Trail counts, α", [0, 1, 2, 3, 5], COLONY.alpha, () => this.recording.rerun());
  private readonly beta = new Slider("Visibility counts, β", [0, 1, 2, 5, 10, 20], COLONY.beta, () =>
    this.recording.rerun(),
  );
  protected readonly recording: Recording<AntStep> = new Recording((seed) => {
    const options = { ...COLONY, seed, rounds: SHOWN_ROUND, alpha: this.alpha.value, beta: this.beta.value };
    const { before: trails, tours } = this.bin.orders.ants(options).at(-1) as AntRound;
    const tour = tours[seed % tours.length] as AntTour;
    return tour.order.map((_, place) => ({ trails, tour, taken: place + 1 }));
  }, 3);
  readonly controls = [...this.recording.controls("Another ant"), this.alpha.element, this.beta.element];

  constructor(stage: Stage) {
    super(stage, SEVEN_PARTS);
  }

  private get choice(): AntChoice | undefined {
    const { tour, taken } = this.recording.step;
    return tour.choices[taken - 1];
  }

  caption(): string {
    const [{ tour, taken }, { choice }] = [this.recording.step, this];
    if (!choice)
      return `The order is complete, and costs ${shownCost(tour.cost)}. The ant lays 100 ÷ ${shownCost(tour.cost)} = ${spokenNumber(tour.deposit)} of [trail](orbiting) on each of its steps.`;
    const [from, to] = [this.bin.nameOf(tour.order[taken - 1]), this.bin.nameOf(tour.order[taken])];
    if (choice.options.length === 1) return `From ${from}, only ${to} is left.`;
    const likeliest = choice.options.reduce((best, option) => (option.chance > best.chance ? option : best));
    const chosen = choice.options.find(({ piece }) => piece === tour.order[taken]) as AntOption;
    const landing =
      chosen === likeliest
        ? "and the spin [lands on it](good)"
        : `but the spin [lands on ${to}](good), at ${shownChance(chosen.chance)}`;
    return `From ${from}, the likeliest next piece is ${this.bin.nameOf(likeliest.piece)}, at ${shownChance(likeliest.chance)}, ${landing}.`;
  }

  details(): string[] {
    const { tour, taken } = this.recording.step;
    const options = (this.choice?.options ?? []).toSorted((a, b) => b.chance - a.chance).slice(0, 3);
    const sum = ({ piece, trail, visibility, chance }: AntOption): string =>
      `${this.bin.nameOf(piece)}: [trail ${trail.toFixed(3)}](orbiting), [visibility ${visibility.toFixed(3)}](nfp), chance ${shownChance(chance)}`;
    return [`Order so far: ${this.bin.spelt(tour.order.slice(0, taken))}`, ...options.map(sum)];
  }

  protected draw(): Mark[] {
    const [{ trails, tour, taken }, { choice }] = [this.recording.step, this];
    const map = new TrailMap(this.bin, this.area([0, 20, 440, 440], [60, 4, 220, 220]));
    const [here = 0, next = here] = [tour.order[taken - 1], tour.order[taken]];
    const walked = tour.order.slice(1, taken).map((to, step) => map.way(tour.order[step] as number, to, "accent", 2.5));
    const scene = [
      text(0, 8, "trails", "orbiting", { align: "start", size: 13 }),
      text(0, 26, "its path", "accent", { align: "start", size: 13 }),
      ...(choice ? map.trails(trails, Math.max(...trails.flat()), here) : []),
      ...walked,
      ...map.pieces(tour.order.slice(0, taken - 1)),
      ...map.ant(between(map.at(here), map.at(next), this.recording.timeline.progress)),
    ];
    if (!choice)
      return [
        ...scene,
        ...namedPackings(this.bin, this.area([520, 40, 300, 400], [90, 236, 160, 164]), [
          { order: tour.order, name: "Cost" },
        ]),
      ];
    const offers = choice.options.map((option) => ({ ...offerOf(option), isChosen: option.piece === next }));
    const slices = choice.options.map(({ piece, chance }) => ({
      share: chance,
      name: this.bin.nameOf(piece),
      tone: toneOf(piece),
    }));
    return [
      ...scene,
      ...offerTable(this.bin, this.area([520, 0, 320, 260], [0, 234, 214, 166]), offers),
      ...wheel(this.pick({ x: 680, y: 380 }, { x: 282, y: 322 }), this.pick(98, 56), slices, [choice.spin]),
    ];
  }
}

const ROUNDS = 16;

export class Trails extends SearchFigure<AntRound> {
  private readonly rho = new Slider("Share that lasts, ρ", [0.1, 0.3, 0.5, 0.7, 0.9, 1], COLONY.rho, () =>
    this.recording.rerun(),
  );
  protected readonly recording: Recording<AntRound> = new Recording(
    (seed) => this.bin.orders.ants({ ...COLONY, seed, rounds: ROUNDS, rho: this.rho.value }),
    1.6,
  );
  readonly controls = [...this.recording.controls(), this.rho.element];

  constructor(stage: Stage) {
    super(stage, SEVEN_PARTS);
  }

  caption(): string {
    const { step, index } = this.recording;
    const { before, after, tours } = step;
    const count = tours.length;
    const gains = after.flatMap((row, from) => row.map((trail, to) => trail - (before[from]?.[to] ?? 0)));
    const change = (place: number): string => {
      const [from, to] = [Math.floor(place / count), place % count];
      const ants = tours.filter(({ order }) => order[order.indexOf(from) + 1] === to).length;
      return `${this.bin.nameOf(from)} → ${this.bin.nameOf(to)}, walked by ${counted(ants, "ant")}, goes from ${spokenNumber(before[from]?.[to] ?? 0)} to ${spokenNumber(after[from]?.[to] ?? 0)}`;
    };
    const ranked = [...gains.keys()]
      .filter((place) => place % (count + 1) !== 0)
      .sort((a, b) => (gains[b] ?? 0) - (gains[a] ?? 0));
    return `In round ${index + 1} the [trail](orbiting) ${change(ranked[0] ?? 0)}. The trail ${change(ranked.at(-1) ?? 0)}.`;
  }

  protected draw(): Mark[] {
    const { step, steps, timeline } = this.recording;
    const map = new TrailMap(this.bin, this.area([0, 40, 390, 400], [70, 0, 200, 200]));
    const trails = step.before.map((row, from) =>
      row.map((trail, to) => trail + timeline.progress * ((step.after[from]?.[to] ?? 0) - trail)),
    );
    const table = new OrderTable(this.bin, this.area([410, 50, 450, 400], [0, 220, 340, 180]), step.tours.length);
    const least = Math.min(...step.tours.map(({ cost }) => cost));
    const rows = step.tours.flatMap(({ order, cost, deposit }, ant) =>
      table.row(ant, {
        label: `Ant ${ant + 1}`,
        order,
        cost,
        note: `+${deposit.toFixed(3)}`,
        tone: cost === least ? "good" : undefined,
      }),
    );
    return [
      text(0, 8, "trails", "orbiting", { align: "start", size: 13 }),
      ...map.trails(trails, Math.max(...steps.flatMap(({ after }) => after.flat()))),
      ...map.pieces(),
      title(this.area([410, 24, 0, 0], [0, 202, 0, 0]), "Order, cost, and trail laid"),
      ...rows,
    ];
  }
}
