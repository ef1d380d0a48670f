// The text on a piece: its name, and any text in its drawing.
import { readableAngle } from "../../core/points.ts";
import { colour } from "../ui/theme.ts";
import type { PartShape } from "./paths.ts";
import type { PieceShape } from "./spread.ts";
import type { Viewport } from "./viewport.ts";

const FONT = "system-ui, sans-serif";
/** In CSS pixels. */
const SIZE = { least: 7.5, most: 13, leastDrawn: 4 };
/** A capital's height, as a share of its font's size. */
const CAP_HEIGHT = 0.72;

/** By part: the width of its name in a font of size 1. */
const widths = new WeakMap<PartShape, number>();

function widthOfName(context: CanvasRenderingContext2D, part: PartShape): number {
  if (!widths.has(part)) {
    context.font = `100px ${FONT}`;
    widths.set(part, context.measureText(part.name).width / 100);
  }
  return widths.get(part) ?? 1;
}

/** Level if it fits so, and not at all if it would be too small to read. */
export function paintName(viewport: Viewport, piece: PieceShape): void {
  const [{ context, scale }, { room, name }] = [viewport, piece.part];
  if (!room || Math.min(room[2] - room[0], room[3] - room[1]) * scale < SIZE.least) return;
  const [x0, y0, x1, y1] = room;
  const [corner, width] = [piece.place(x0, y0), widthOfName(context, piece.part)];
  const ways = [piece.place(x1, y0), piece.place(x0, y1)].map(({ x, y }, index) => {
    const [along, across] = index === 0 ? [x1 - x0, y1 - y0] : [y1 - y0, x1 - x0];
    const degrees = readableAngle(x - corner.x, corner.y - y);
    const size = Math.min(SIZE.most, (0.92 * along * scale) / width, 0.9 * across * scale);
    return { degrees, size, merit: size * (Math.abs(degrees) < 45 ? 1.3 : 1) };
  });
  const { degrees, size } = ways.reduce((one, other) => (other.merit > one.merit ? other : one));
  if (size < SIZE.least) return;
  viewport.atPoint(piece.place((x0 + x1) / 2, (y0 + y1) / 2), () => {
    context.rotate((degrees * Math.PI) / 180);
    const font = `${Math.round(2 * size) / 2}px ${FONT}`;
    Object.assign(context, { font, textAlign: "center", textBaseline: "middle", lineWidth: 3, lineJoin: "round" });
    Object.assign(context, { fillStyle: colour("outline"), strokeStyle: piece.part.colour });
    // Marks may run through the name.
    if (piece.part.marks) context.strokeText(name, 0, 0);
    context.fillText(name, 0, 0);
  });
}

export function paintDrawnText({ context, scale }: Viewport, { part, matrix }: PieceShape): void {
  for (const { text, at, height, degrees, mirrored, align } of part.labels) {
    if (height * scale < SIZE.leastDrawn) continue;
    const size = height / CAP_HEIGHT / 100;
    context.save();
    context.transform(matrix.a, matrix.b, matrix.c, matrix.d, matrix.e, matrix.f);
    context.translate(...at);
    context.rotate((degrees * Math.PI) / 180);
    context.scale(mirrored ? -size : size, -size);
    const textAlign = ["left", "center", "right"][align[0]];
    const textBaseline = ["alphabetic", "bottom", "middle", "top"][align[1]];
    Object.assign(context, { font: `100px ${FONT}`, textAlign, textBaseline, fillStyle: colour("outline") });
    context.fillText(text, 0, 0);
    context.restore();
  }
}
