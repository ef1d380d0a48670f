import { type NfpShape, Pair } from "#full-engine";
import { dots, type Mark, shape } from "../../canvas/marks.ts";
import { shifted } from "../../canvas/points.ts";
import type { Box, Point } from "../../canvas/viewport.ts";
import type { Colour } from "../../ui/theme.ts";
import { nameAbove, nameInside } from "../labels.ts";
import { orbitExtent, type Shapes } from "../shapes.ts";
import { spokenPair } from "./shapes.ts";

/** What the tasks about two parts share. */
export class PairTask {
  protected readonly pair: Pair;
  protected readonly nfp: NfpShape;

  constructor(protected readonly shapes: Shapes) {
    this.pair = new Pair(shapes.fixed, shapes.orbiting, false);
    this.nfp = this.pair.nfp();
  }

  extent(): Box {
    return orbitExtent(this.shapes);
  }

  details(): string[] {
    return spokenPair(this.shapes);
  }

  close(): void {
    this.pair.free();
  }

  protected fixedMarks(): Mark[] {
    return [shape(this.shapes.fixed, "fixed"), nameInside(this.shapes.fixed, "fixed part", "fixed")];
  }

  protected movingMarks(at: Point, tone: Colour = "orbiting"): Mark[] {
    const rings = shifted(this.shapes.orbiting, at);
    return [shape(rings, tone, { fill: 0.4 }), dots([at], "text"), nameAbove(rings.flat(), "moving part", tone)];
  }
}
