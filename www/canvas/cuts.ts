// A saw's cuts on one sheet, numbered in their order.
import { cutsOf } from "../../core/job/cuts.ts";
import { colour } from "../ui/theme.ts";
import { stroke } from "./painting.ts";
import type { Plate } from "./spread.ts";
import type { Viewport } from "./viewport.ts";

/** A cut is numbered once it is this long on the screen, and its sheet this large for each of its cuts. */
const NUMBERED = { length: 36, area: 2500 };

export function paintCuts(viewport: Viewport, { box, shape }: Plate, numbers: Float64Array): void {
  const { context, scale } = viewport;
  const [dx, dy] = [box[0] - (shape?.origin.x ?? 0), box[1] - (shape?.origin.y ?? 0)];
  const [cuts, path] = [cutsOf(numbers), new Path2D()];
  for (const { from, to } of cuts) {
    path.moveTo(from.x + dx, from.y + dy);
    path.lineTo(to.x + dx, to.y + dy);
  }
  stroke(context, path, colour("text"), 1.5 / scale);
  if ((box[2] - box[0]) * (box[3] - box[1]) * scale ** 2 < NUMBERED.area * cuts.length) return;
  for (const [index, { from, to }] of cuts.entries()) {
    if (Math.hypot(to.x - from.x, to.y - from.y) * scale < NUMBERED.length) continue;
    viewport.atPoint({ x: dx + (from.x + to.x) / 2, y: dy + (from.y + to.y) / 2 }, () => {
      const style = {
        font: "600 11px system-ui, sans-serif",
        textAlign: "center",
        textBaseline: "middle",
        lineWidth: 4,
      };
      Object.assign(context, style, { fillStyle: colour("text"), strokeStyle: colour("panel") });
      context.strokeText(`${index + 1}`, 0, 0);
      context.fillText(`${index + 1}`, 0, 0);
    });
  }
}
