// Diagrams of several panels. They are laid out like a page, with y down, in units of about a pixel.
import { type Lettering, lines, type Mark, type Style, shape } from "../../canvas/marks.ts";
import { cornersOf, mapRings, ORIGIN, ringsOf } from "../../canvas/points.ts";
import type { Box, Point } from "../../canvas/viewport.ts";
import type { Colour } from "../../ui/theme.ts";
import type { Stage } from "../exhibit.ts";

/** Left, top, width and height. */
export type Area = [number, number, number, number];

/** The wide page is 860 by 480. The upright one is 340 by 400, and reaches into the viewport's margins. */
const EXTENTS: Record<"wide" | "upright", Box> = { wide: [0, -480, 860, 0], upright: [10, -400, 330, -26] };
/** Below this scale the wide page's text is too small. */
const SMALLEST_WIDE_SCALE = 0.8;
const TEXT_SIZE = 14;

/** From the page to the viewport's world, or back. */
export function flipped({ x, y }: Point): Point {
  return { x, y: -y };
}

export function text(x: number, y: number, words: string, tone: Colour = "text", lettering: Lettering = {}): Mark {
  return { kind: "text", at: { x, y }, text: words, tone, offset: ORIGIN, size: TEXT_SIZE, ...lettering };
}

/** A panel's title, in the top 18 units of its area. */
export function title([left, top]: Area, words: string, tone: Colour = "muted"): Mark {
  return text(left, top + 8, words, tone, { align: "start", size: 13 });
}

export function cornersOfArea([left, top, width, height]: Area): Point[] {
  return cornersOf([left, top, left + width, top + height]);
}

export function box(area: Area, tone: Colour, style: Omit<Style, "tone"> = {}): Mark {
  return shape([cornersOfArea(area)], tone, { width: 0, ...style });
}

/** Through points given as x and y by turns. */
export function line(flat: number[], tone: Colour, style: Omit<Style, "tone"> = {}): Mark {
  return lines(ringsOf(flat), tone, { width: 1.5, ...style });
}

/** The area without a strip along its top. */
export function below([left, top, width, height]: Area, strip: number): Area {
  return [left, top + strip, width, height - strip];
}

/** One of `count` equal columns of an area. */
export function column([left, top, width, height]: Area, index: number, count: number, gap = 12): Area {
  const each = (width - gap * (count - 1)) / count;
  return [left + index * (each + gap), top, each, height];
}

function inWorld(mark: Mark, pixel: number): Mark {
  switch (mark.kind) {
    case "path":
      return { ...mark, lines: mapRings(mark.lines, flipped) };
    case "dots":
      return { ...mark, points: mark.points.map(flipped), radius: mark.radius / pixel };
    case "text":
      return { ...mark, at: flipped(mark.at), size: (mark.size ?? TEXT_SIZE) / pixel };
    case "image":
      return mark;
  }
}

/** Has a wide and an upright arrangement, and shows the one that suits the viewport. */
export abstract class Figure {
  readonly isTall = true;

  constructor(private readonly stage: Stage) {}

  protected abstract draw(): Mark[];

  extent(): Box {
    return this.pick(EXTENTS.wide, EXTENTS.upright);
  }

  marks(pixel: number): Mark[] {
    return this.draw().map((mark) => inWorld(mark, pixel));
  }

  protected pick<Value>(wide: Value, upright: Value): Value {
    const { width, height } = this.stage.size();
    const scale = ([x0, y0, x1, y1]: Box): number => Math.min(width / (x1 - x0), height / (y1 - y0));
    return scale(EXTENTS.wide) >= Math.min(SMALLEST_WIDE_SCALE, scale(EXTENTS.upright)) ? wide : upright;
  }

  protected area(wide: Area, upright: Area): Area {
    return this.pick(wide, upright);
  }
}
