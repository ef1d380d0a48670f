// Making two edges lie in a given way.
import { edgeRelation } from "#full-engine";
import { dots, type Mark } from "../../canvas/marks.ts";
import { plus, spoken, times } from "../../canvas/points.ts";
import type { Point } from "../../canvas/viewport.ts";
import type { Handle } from "../exhibit.ts";
import { DFunctions } from "../exhibits/d-functions.ts";
import type { Random } from "./random.ts";
import type { MakingTask, Verdict } from "./task.ts";

/** Lesson 3's diagram, with A and B fixed and no P. */
export class MakeRelation extends DFunctions implements MakingTask {
  readonly question: string;
  private readonly answer: [Point, Point];

  constructor(random: Random) {
    super();
    const step = { x: random.whole(1, 2), y: random.whole(-1, 1) };
    const A = { x: random.whole(2, 3), y: 4 - step.y };
    const along = (steps: number): Point => plus(A, times(step, steps));
    const aside = (at: Point, by: number): Point => plus(at, { x: 0, y: by });
    const end = random.pick([0, 3]) as number;
    const [one, other] = random.shuffled(
      random.pick([
        [along(1), aside(along(2), 2)],
        [along(end), aside(along(end), 2)],
        [aside(along(end), -2), aside(along(end), 2)],
        [along(2), along(4)],
        [along(3), along(4)],
        [along(4), along(5)],
      ]) as Point[],
    ) as [Point, Point];
    this.answer = [one, other];
    Object.assign(this.points, { A, B: along(3), U: { x: 11, y: 9 }, V: { x: 14, y: 8 } });
    this.question = `Move [U and V](orbiting) until the engine finds this: [${this.relationWith(one, other).name}](text).`;
  }

  protected override get names(): ("A" | "B" | "U" | "V")[] {
    return ["A", "B", "U", "V"];
  }

  override handles(): Handle[] {
    return super.handles().filter(({ name }) => name === "U" || name === "V");
  }

  override marks(pixel: number): Mark[] {
    return [...super.marks(pixel), dots([this.points.A, this.points.B], "fixed", 6)];
  }

  override details(): string[] {
    return [this.names.map((name) => `${name}: ${spoken(this.points[name])}`).join(", "), ...super.details()];
  }

  check(): Verdict {
    const [made, wanted] = [this.relationWith(this.points.U, this.points.V), this.relationWith(...this.answer)];
    if (made.name === wanted.name)
      return {
        isRight: true,
        why: `The engine finds “${made.name}”. Each sign of 0 is a point in line with the other edge.`,
      };
    const tests = ["D(AB, U)", "D(AB, V)", "D(UV, A)", "D(UV, B)"].filter((_, sign) => wanted.signs[sign] === 0);
    const need =
      tests.length === 4
        ? "all four signs must be 0, and then the order along the line decides"
        : `${tests.join(" and ")} must be 0, and no other sign. The edges must also reach each other`;
    return { isRight: false, why: `You made “${made.name}”. For “${wanted.name}”, ${need}.` };
  }

  solve(): void {
    [this.points.U, this.points.V] = this.answer;
  }

  private relationWith(U: Point, V: Point): { name: string; signs: number[] } {
    return edgeRelation([this.points.A, this.points.B, U, V]);
  }
}
