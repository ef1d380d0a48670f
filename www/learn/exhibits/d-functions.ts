import { dFunction, edgeRelation } from "#full-engine";
import { arrow, gridMarks, label, lines, type Mark } from "../../canvas/marks.ts";
import { between, clamped, length, minus, snapped } from "../../canvas/points.ts";
import type { Box, Point } from "../../canvas/viewport.ts";
import type { Colour } from "../../ui/theme.ts";
import type { Exhibit, Handle } from "../exhibit.ts";

type Name = "A" | "B" | "U" | "V" | "P";

const FIELD: Box = [0, 0, 14, 9];
const TONES: Record<Name, Colour> = { A: "fixed", B: "fixed", U: "orbiting", V: "orbiting", P: "nfp" };
const PARTNERS: Partial<Record<Name, Name>> = { A: "B", B: "A", U: "V", V: "U" };

function signed(sign: number): string {
  return ["−1", "0", "+1"][sign + 1] as string;
}

/** Points keep to a grid, so that "exactly in line" can be reached by hand. */
export class DFunctions implements Exhibit {
  readonly controls: Node[] = [];
  protected readonly points: Record<Name, Point> = {
    A: { x: 2, y: 2 },
    B: { x: 10, y: 6 },
    U: { x: 7, y: 7 },
    V: { x: 10, y: 2 },
    P: { x: 3, y: 6 },
  };

  protected get names(): Name[] {
    return ["A", "B", "U", "V", "P"];
  }

  extent(): Box {
    return [FIELD[0] - 0.5, FIELD[1] - 0.5, FIELD[2] + 0.5, FIELD[3] + 0.5];
  }

  marks(pixel: number): Mark[] {
    const { A, B, U, V } = this.points;
    const reach = 30 / length(minus(B, A));
    const short = (from: Point, to: Point): Point => between(to, from, (10 * pixel) / length(minus(to, from)));
    return [
      gridMarks(FIELD, 1),
      lines([[between(A, B, -reach), between(A, B, reach)]], "fixed", { width: 1, isDashed: true }),
      arrow(A, short(A, B), "fixed", pixel, { width: 4 }),
      arrow(U, short(U, V), "orbiting", pixel, { width: 4 }),
      ...this.names.map((name) =>
        label(this.points[name], name, TONES[name], { x: 0, y: TONES[name] === "orbiting" ? 24 : -22 }),
      ),
    ];
  }

  caption(): string {
    const { A, B, U, V, P } = this.points;
    const sign = dFunction([A, B, P]);
    const where = ["right of", "in line with", "left of"][sign + 1];
    return `D(AB, P) = ${signed(sign)}: [P](nfp) is ${where} [AB](fixed). The edges: [${edgeRelation([A, B, U, V]).name}](text).`;
  }

  details(): string[] {
    const { A, B, U, V } = this.points;
    const asked = [
      "[AB](fixed), [U](orbiting)",
      "[AB](fixed), [V](orbiting)",
      "[UV](orbiting), [A](fixed)",
      "[UV](orbiting), [B](fixed)",
    ];
    return edgeRelation([A, B, U, V]).signs.map((sign, index) => `D(${asked[index]}) = ${signed(sign)}`);
  }

  handles(): Handle[] {
    return this.names.map((name) => ({
      name,
      at: this.points[name],
      tone: TONES[name],
      step: 1,
      move: (to) => {
        const [at, partner] = [snapped(clamped(to, FIELD), 1), PARTNERS[name]];
        // An edge needs a length to have a direction.
        if (!partner || length(minus(at, this.points[partner])) > 0) this.points[name] = at;
      },
    }));
  }
}
