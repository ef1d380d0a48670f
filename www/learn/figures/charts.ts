// Small charts inside a figure.
import { dots, lines, type Mark } from "../../canvas/marks.ts";
import type { Point } from "../../canvas/viewport.ts";
import type { Colour } from "../../ui/theme.ts";
import { type Area, box, line, text, title } from "./figure.ts";

const SMALL = { size: 12 };

export interface Axes {
  title: string;
  /** What x counts. */
  along: string;
  /** The greatest x and y. Both start from zero. */
  last: number;
  most: number;
  unit?: string;
}

export class Chart {
  private readonly plot: Area;

  constructor(
    private readonly area: Area,
    private readonly axes: Axes,
  ) {
    const [left, top, width, height] = area;
    this.plot = [left + 36, top + 24, width - 42, height - 42];
  }

  at(x: number, y: number): Point {
    const [[left, top, width, height], { last, most }] = [this.plot, this.axes];
    return { x: left + (width * x) / last, y: top + height * (1 - y / most) };
  }

  frame(): Mark[] {
    const [[left, top, width, height], { along, most, unit = "" }] = [this.plot, this.axes];
    const [right, floor] = [left + width, top + height];
    return [
      title(this.area, this.axes.title),
      line([left, top, left, floor, right, floor], "line"),
      text(left - 4, top + 3, `${most.toFixed(0)}${unit}`, "muted", { ...SMALL, align: "end" }),
      text(left - 4, floor, "0", "muted", { ...SMALL, align: "end" }),
      text(right, floor + 11, along, "muted", { ...SMALL, align: "end" }),
    ];
  }

  /** A dot marks its end. */
  curve(values: number[], tone: Colour, xs?: number[], width = 2): Mark[] {
    const points = values.map((value, index) => this.at(xs?.[index] ?? index, value));
    return [lines([points], tone, { width }), dots(points.slice(-1), tone, width + 1.5)];
  }

  /** A dashed level, named beneath its start. */
  level(value: number, name: string, tone: Colour): Mark[] {
    const [from, to] = [this.at(0, value), this.at(this.axes.last, value)];
    return [
      line([from.x, from.y, to.x, to.y], tone, { isDashed: true, width: 1 }),
      text(from.x + 4, from.y - 8, name, tone, { ...SMALL, align: "start" }),
    ];
  }

  /** The curves' names, at the top right. */
  legend(...names: [string, Colour][]): Mark[] {
    const [left, top, width] = this.plot;
    return names.map(([name, tone], index) =>
      text(left + width, top + 4 + 14 * index, name, tone, { ...SMALL, align: "end" }),
    );
  }
}

export function comparedTone(value: number, current: number): Colour {
  if (Math.abs(value - current) < 1e-6) return "muted";
  return value < current ? "good" : "danger";
}

/** A bar for each neighbour, lowest first, against a line at the current value. */
export function neighbourBars(area: Area, name: string, values: number[], current: number, most: number): Mark[] {
  const chart = new Chart(area, { title: name, along: "a bar for each swap", last: values.length, most });
  const bars = values
    .toSorted((a, b) => a - b)
    .map((value, index) => {
      const [corner, foot] = [chart.at(index + 0.15, value), chart.at(index + 0.85, 0)];
      return box([corner.x, corner.y, foot.x - corner.x, foot.y - corner.y], comparedTone(value, current), {
        fill: 0.6,
      });
    });
  return [...chart.frame(), ...bars, ...chart.level(current, "now", "text")];
}
