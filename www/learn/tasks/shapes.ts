// New shapes for each task. Their corners are whole numbers, and every draw gives a valid outline.
import { pointsOf } from "../../../core/points.ts";
import { type Rings, ringsOf, spoken } from "../../canvas/points.ts";
import type { Shapes } from "../shapes.ts";
import type { BinParts } from "../small-job.ts";
import type { Random } from "./random.ts";

/** Round its origin, which is the reference point. */
export function triangle(random: Random): Rings {
  return ringsOf([
    -random.whole(1, 2),
    -1,
    random.whole(2, 3),
    -random.whole(0, 1),
    random.whole(-1, 1),
    random.whole(2, 3),
  ]);
}

/** One corner on each side of a box, which makes it convex. */
export function quadrilateral(random: Random): Rings {
  const [width, height] = [random.whole(5, 8), random.whole(4, 7)];
  const along = (side: number): number => random.whole(1, side - 1);
  return ringsOf([along(width), 0, width, along(height), along(width), height, 0, along(height)]);
}

/** A fixed part with a bay in its top, and a triangle. */
export function bayAndTriangle(random: Random): Shapes {
  const width = random.whole(11, 14);
  const [high, low] = [(): number => random.whole(5, 8), (): number => random.whole(2, 3)];
  const right = [width, 0, width + random.whole(0, 1), high(), width - 2, high(), width - random.whole(3, 5), low()];
  const left = [random.whole(3, 5), low(), 2, high(), -random.whole(0, 1), high()];
  return { fixed: ringsOf([0, 0, ...right, ...left]), orbiting: triangle(random) };
}

/** Rectangles, some with a leaning side, all of different sizes. They are tall, so that they join side by side. */
export function binParts(random: Random, count: number): BinParts {
  const sizes = [3, 4, 5, 6, 7].flatMap((width) => [5, 6, 7].map((height) => [width, height] as const));
  const parts = random
    .shuffled(sizes)
    .slice(0, count)
    .map(([width, height]) => {
      const [left, right] = random.shuffled([0, random.whole(0, 2)]) as [number, number];
      return { outline: pointsOf([0, 0, width, 0, width - right, height, left, height]) };
    });
  return { width: 11, parts };
}

/** For those who cannot see the diagram. */
export function spokenPair({ fixed, orbiting }: Shapes): string[] {
  const corners = ([outer = []]: Rings): string => outer.map(spoken).join(" ");
  return [`[Fixed part](fixed): ${corners(fixed)}`, `[Moving part](orbiting), from its dot: ${corners(orbiting)}`];
}
