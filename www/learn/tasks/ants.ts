// Picking an ant's likeliest step.
import type { AntChoice, AntOption } from "#full-engine";
import type { Mark } from "../../canvas/marks.ts";
import type { Stage } from "../exhibit.ts";
import { shownChance } from "../figures/dice.ts";
import { BinFigure } from "../figures/search-figure.ts";
import { offerOf, offerTable, TrailMap } from "../searches/ants.ts";
import { letterOf } from "../small-job.ts";
import { binWith } from "./bins.ts";
import type { Random } from "./random.ts";
import type { ChoiceTask, Verdict } from "./task.ts";

const PLAIN_COLONY = { alpha: 1, beta: 1, rho: 0.5, rounds: 3 };
const likeliestOf = ({ options }: AntChoice): AntOption[] => options.toSorted((a, b) => b.chance - a.chance);

interface Junction {
  trails: number[][];
  path: number[];
  choice: AntChoice;
}

/** The answer is clear, and is not simply the piece with the strongest trail of all. */
function isTelling({ trails, path, choice }: Junction): boolean {
  const [first, second] = likeliestOf(choice);
  const strongest = Math.max(...(trails[path.at(-1) ?? 0] ?? []));
  return (
    first !== undefined &&
    second !== undefined &&
    first.chance > 1.15 * second.chance &&
    second.trail > 0.1 &&
    first.trail < strongest
  );
}

export class AntsChoice extends BinFigure implements ChoiceTask {
  readonly question: string;
  readonly choices: string[];
  private readonly junction: Junction;
  /** All but the one that the ant is on. */
  private readonly others: number[];
  private isAnswered = false;

  constructor(random: Random, stage: Stage) {
    const [parts, junction] = binWith(random, 6, ({ orders }) => {
      const { before: trails = [], tours = [] } = orders.ants({ ...PLAIN_COLONY, seed: random.seed() }).at(-1) ?? {};
      const junctions = tours.flatMap(({ order, choices }) =>
        choices.map((choice, step) => ({ trails, path: order.slice(0, step + 1), choice })).slice(1, 3),
      );
      return random.pick(junctions.filter(isTelling));
    });
    super(stage, parts);
    this.junction = junction;
    this.others = [...this.bin.pieces.keys()].filter((piece) => piece !== junction.path.at(-1));
    this.choices = this.others.map(letterOf);
    this.question = `The ant’s order so far is ${this.bin.spelt(junction.path)}. With α and β both 1, which piece is it likeliest to take next?`;
  }

  details(): string[] {
    return this.offers().map(
      ({ piece, figures: [trail, visibility] }) =>
        `${letterOf(piece)}: [trail ${trail}](orbiting)${visibility ? `, [visibility ${visibility}](nfp)` : ""}`,
    );
  }

  choose(choice: number): Verdict {
    this.isAnswered = true;
    const ranked = likeliestOf(this.junction.choice);
    const [best, chosen] = [ranked[0] as AntOption, ranked.find(({ piece }) => piece === this.others[choice])];
    const sum = ({ piece, trail, visibility, chance }: AntOption): string =>
      `${letterOf(piece)} has ${trail.toFixed(3)} × ${visibility.toFixed(2)}, a chance of ${shownChance(chance)}`;
    if (chosen === best) return { isRight: true, why: `Of the pieces left, ${sum(best)}.` };
    return {
      isRight: false,
      why: chosen
        ? `${sum(chosen)}, but ${sum(best)}.`
        : `${this.choices[choice]} is in the order already, so its trail does not count. ${sum(best)}.`,
    };
  }

  protected draw(): Mark[] {
    const { trails, path } = this.junction;
    const [map, here = 0] = [new TrailMap(this.bin, this.area([0, 20, 440, 440], [60, 4, 220, 220])), path.at(-1)];
    const offers = this.offers().map((offer) =>
      this.isAnswered ? offer : { ...offer, figures: [...offer.figures.slice(0, 2), "?"] },
    );
    return [
      ...map.trails(trails, Math.max(...trails.flat()), here),
      ...path.slice(1).map((to, step) => map.way(path[step] as number, to, "accent", 2.5)),
      ...map.pieces(path.slice(0, -1)),
      ...map.ant(map.at(here)),
      ...offerTable(this.bin, this.area([520, 110, 320, 260], [40, 240, 260, 160]), offers),
    ];
  }

  /** The engine gives no visibility for a piece that is taken. */
  private offers(): { piece: number; figures: string[] }[] {
    const { trails, path, choice } = this.junction;
    return this.others.map((piece) => {
      const option = choice.options.find((each) => each.piece === piece);
      return option
        ? offerOf(option)
        : { piece, figures: [(trails[path.at(-1) ?? 0]?.[piece] ?? 0).toFixed(3), "", "0%"] };
    });
  }
}
