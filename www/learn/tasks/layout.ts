// Picking the corner with the smallest hull.
import { type FreeRegion, freeRegion, type Place } from "#full-engine";
import { pointsOf } from "../../../core/points.ts";
import { dots, ghost, type Mark, nfpMarks, shape } from "../../canvas/marks.ts";
import { cornersOf, length, minus, type Rings, ringsOf, shifted, spoken } from "../../canvas/points.ts";
import type { Box } from "../../canvas/viewport.ts";
import { letter } from "../exhibits/orbit-words.ts";
import { nameAbove, nameInside } from "../labels.ts";
import { lettered, spokenPoints } from "./lettered.ts";
import { drawn, type Random } from "./random.ts";
import { quadrilateral, triangle } from "./shapes.ts";
import type { ChoiceTask, Verdict } from "./task.ts";

const SHEET = [cornersOf([0, 0, 20, 11])];

export class BestCorner implements ChoiceTask {
  readonly question =
    "The [next piece](orbiting)’s dot could go on a, b, c or d. Which gives the smallest convex hull round all the pieces?";
  readonly choices = ["a", "b", "c", "d"];
  private readonly placed: Rings[];
  private readonly part: Rings;
  private readonly free: FreeRegion;
  private readonly places: Place[];
  private chosen: Place | undefined;

  constructor(random: Random) {
    [this.placed, this.part, this.free, this.places] = drawn(() => {
      const [width, height] = [random.whole(6, 9), random.whole(5, 8)];
      const placed = [
        ringsOf([0, 0, width, 0, width, 2, 3, random.whole(2, 3), 2, height, 0, height]),
        shifted(quadrilateral(random), { x: width + random.whole(0, 2), y: 0 }),
      ];
      const part = triangle(random);
      const free = freeRegion(SHEET, placed, part);
      const places: Place[] = [];
      // Each clearly worse than the best, and clearly apart from the others.
      for (const place of free.places) {
        const isApart = places.every(({ at }) => length(minus(at, place.at)) > 2.5);
        if (isApart && place.area >= 1.06 * (places[0]?.area ?? 0) && places.length < 4) places.push(place);
      }
      return places.length === 4
        ? ([placed, part, free, random.shuffled(places)] as [Rings[], Rings, FreeRegion, Place[]])
        : undefined;
    });
  }

  extent(): Box {
    return [-1, -1, 21, 17];
  }

  marks(): Mark[] {
    const at = this.chosen?.at ?? { x: 10, y: 13 };
    return [
      shape(SHEET, "muted", { fill: 0 }),
      ...nfpMarks(this.free.region, "good", { fill: 0.12, width: 1.5 }),
      ...this.placed.flatMap((rings) => [shape(rings, "fixed"), nameInside(rings, "placed", "fixed")]),
      ...(this.chosen
        ? [ghost([this.chosen.hull], "orbiting")]
        : [nameAbove(shifted(this.part, at).flat(), "next piece", "orbiting")]),
      shape(shifted(this.part, at), "orbiting", { fill: 0.4 }),
      dots([at], "text"),
      nameInside(this.free.region.loops.slice(0, 1).map(pointsOf), "free region", "good"),
      ...lettered(this.places.map((place) => place.at)),
    ];
  }

  details(): string[] {
    const corners = (rings: Rings): string => rings.flat().map(spoken).join(" ");
    return [
      `[Placed](fixed): ${this.placed.map(corners).join(" and ")}`,
      `[Next piece](orbiting), from its dot: ${corners(this.part)}`,
      spokenPoints(this.places.map(({ at }) => at)),
    ];
  }

  choose(choice: number): Verdict {
    const [chosen, best] = [this.places[choice], this.free.places[0]] as [Place, Place];
    this.chosen = chosen;
    const area = `At [${letter(choice)}](text) the [hull](orbiting) has area ${chosen.area.toFixed(1)}`;
    if (chosen === best) return { isRight: true, why: `${area}, the smallest of all the free region’s corners.` };
    return {
      isRight: false,
      why: `${area}. At [${letter(this.places.indexOf(best))}](text) it is ${best.area.toFixed(1)}, since the piece sticks out less from the hull that is already there.`,
    };
  }
}
