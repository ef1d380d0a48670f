// Places to choose among, named a, b, c and so on.
import { dots, label, type Mark } from "../../canvas/marks.ts";
import { spoken } from "../../canvas/points.ts";
import type { Point } from "../../canvas/viewport.ts";
import { letter } from "../exhibits/orbit-words.ts";

export function lettered(points: Point[]): Mark[] {
  return [dots(points, "text", 6), ...points.map((at, index) => label(at, letter(index), "text"))];
}

export function spokenPoints(points: Point[]): string {
  return points.map((at, index) => `${letter(index)}: ${spoken(at)}`).join(", ");
}
