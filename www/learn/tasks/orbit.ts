// Picking an orbit's next slide.
import { type Candidate, Orbit, type OrbitStep } from "#full-engine";
import { arrow, dots, label, lines, type Mark, shape } from "../../canvas/marks.ts";
import { length, ORIGIN, plus, shifted, spoken, times } from "../../canvas/points.ts";
import { allSteps } from "../../ui/timeline.ts";
import { letter } from "../exhibits/orbit-words.ts";
import { nameAbove } from "../labels.ts";
import type { Shapes } from "../shapes.ts";
import { PairTask } from "./pair-task.ts";
import { drawn, type Random } from "./random.ts";
import { bayAndTriangle } from "./shapes.ts";
import type { ChoiceTask, Verdict } from "./task.ts";

const WAY_PIXELS = 60;

export class NextSlide extends PairTask implements ChoiceTask {
  readonly question =
    "The orbit has come this far. Each arrow is a way to slide on, along an edge. Which does the [moving part](orbiting) take?";
  readonly choices: string[];
  private readonly past: OrbitStep[];
  private readonly step: OrbitStep;
  private readonly ways: Candidate[];
  private chosen: Candidate | undefined;

  constructor(random: Random) {
    const [shapes, steps, step] = drawn((): [Shapes, OrbitStep[], OrbitStep] | undefined => {
      const shapes = bayAndTriangle(random);
      const steps = allSteps(new Orbit(shapes.fixed, shapes.orbiting, false));
      const has = ({ candidates }: OrbitStep, kind: string): boolean =>
        candidates.some(({ verdict }) => verdict.kind === kind);
      const step = random.pick(
        steps
          .slice(2)
          .filter(
            (each) =>
              each.action === "slide" && has(each, "blocked") && each.contacts.length > 1 && !has(each, "postponed"),
          ),
      );
      return step && [shapes, steps, step];
    });
    super(shapes);
    [this.past, this.step] = [steps.slice(0, steps.indexOf(step)), step];
    this.ways = random.shuffled(step.candidates.filter(({ verdict }) => verdict.kind !== "repeats"));
    this.choices = this.ways.map((_, way) => letter(way));
  }

  marks(pixel: number): Mark[] {
    const { from, to, contacts } = this.step;
    const ways = this.ways.flatMap(({ contact, vector }, way) => {
      const [start, unit] = [contacts[contact]?.at ?? from, times(vector, pixel / length(vector))];
      return [
        arrow(start, plus(start, times(unit, WAY_PIXELS)), "text", pixel),
        label(plus(start, times(unit, WAY_PIXELS + 12)), letter(way), "text", ORIGIN),
      ];
    });
    const { chosen } = this;
    const isRight = chosen?.verdict.kind === "chosen";
    const end = chosen && (isRight ? to : plus(from, times(chosen.vector, 1 / length(chosen.vector))));
    return [
      ...this.fixedMarks(),
      lines(
        this.past.map((step) => [step.from, step.to]),
        "nfp",
      ),
      shape(shifted(this.shapes.orbiting, from), "orbiting", { fill: 0.4 }),
      nameAbove(shifted(this.shapes.orbiting, from).flat(), "moving part", "orbiting"),
      dots([from], "nfp", 6),
      ...(end ? [shape(shifted(this.shapes.orbiting, end), isRight ? "good" : "danger", { isDashed: true })] : []),
      ...ways,
      dots(
        contacts.map(({ at }) => at),
        "text",
        4.5,
      ),
    ];
  }

  override details(): string[] {
    return [
      ...super.details(),
      `The dot is at ${spoken(this.step.from)}.`,
      this.ways.map(({ vector }, way) => `${letter(way)}: ${spoken(vector)}`).join(", "),
    ];
  }

  choose(choice: number): Verdict {
    this.chosen = this.ways[choice] as Candidate;
    const { verdict, edgeOwner } = this.chosen;
    const way = `Way [${letter(choice)}](text)`;
    if (verdict.kind === "chosen")
      return {
        isRight: true,
        why: `${way} runs along an edge of the ${edgeOwner === "fixed" ? "[fixed part](fixed)" : "[moving part](orbiting)"}, keeps the parts touching, and digs in nowhere.`,
      };
    const fault =
      verdict.kind === "blocked"
        ? `would [dig in](danger) at the contact at ${spoken(this.step.contacts[verdict.contact]?.at ?? ORIGIN)}, as the dashed outline shows`
        : "has been travelled already";
    return { isRight: false, why: `${way} ${fault}.` };
  }
}
