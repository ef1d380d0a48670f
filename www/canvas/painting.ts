// Stock, pieces, overlaps and NFPs. `pixel` is the size of one CSS pixel in world units.
import type { NfpShape, Surroundings } from "#engine";
import { colour } from "../ui/theme.ts";
import { pathOf, type SheetShape } from "./paths.ts";
import type { PieceShape, Plate, Spread } from "./spread.ts";
import type { Box } from "./viewport.ts";

type Context = CanvasRenderingContext2D;

/** A smaller piece is drawn without that detail, which would only blacken it and take time. */
const LEAST_PIXELS = { outlined: 16, marked: 24 };

/** A defect is as red as an overlap; better zones are paler. */
export function paintSheet(context: Context, { path, zones }: Pick<SheetShape, "path" | "zones">, pixel: number): void {
  context.fillStyle = colour("stock");
  context.fill(path, "evenodd");
  for (const zone of zones) {
    context.save();
    context.fillStyle = colour(zone.quality === 0 ? "danger" : "orbiting");
    context.globalAlpha *= 0.55 / (1 + zone.quality / 2);
    context.fill(zone.path, "evenodd");
    context.restore();
  }
  stroke(context, path, colour("muted"), pixel);
}

export function paintStock(context: Context, { shape, box: [x0, y0, x1, y1] }: Plate, pixel: number): void {
  const roll = new Path2D();
  roll.rect(0, 0, x1 - x0, y1 - y0);
  context.save();
  context.translate(x0, y0);
  paintSheet(context, shape ?? { path: roll, zones: [] }, pixel);
  context.restore();
}

export function paintPiece(context: Context, piece: PieceShape, pixel: number): void {
  const { part, path } = piece;
  context.fillStyle = part.colour;
  context.fill(path);
  if (part.extent < LEAST_PIXELS.outlined * pixel) return;
  stroke(context, path, colour("outline"), pixel);
  if (part.extent < LEAST_PIXELS.marked * pixel || !part.marks) return;
  const { a, b, c, d, e, f } = piece.matrix;
  context.save();
  context.transform(a, b, c, d, e, f);
  stroke(context, part.marks, colour("outline"), 0.6 * pixel);
  context.restore();
}

/** Those that may show within a box. */
export function piecesWithin({ plates, pieces }: Spread, [x0, y0, x1, y1]: Box): PieceShape[] {
  const isNear = (piece: PieceShape): boolean => {
    const [{ x, y }, { extent }] = [piece.centre, piece.part];
    return x + extent > x0 && x - extent < x1 && y + extent > y0 && y - extent < y1;
  };
  return plates.flatMap(({ box, pieces: places }) => {
    if (box[2] < x0 || box[0] > x1 || box[3] < y0 || box[1] > y1) return [];
    const own = places.map((place) => pieces[place] as PieceShape);
    return box[0] >= x0 && box[2] <= x1 && box[1] >= y0 && box[3] <= y1 ? own : own.filter(isNear);
  });
}

/** By default it paints all the pieces. */
export function paintSpread(
  context: Context,
  { plates, pieces }: Spread,
  overlaps: [number, number][],
  pixel: number,
  shown = pieces,
): void {
  for (const plate of plates) paintStock(context, plate, pixel);
  for (const piece of shown) if (piece) paintPiece(context, piece, pixel);
  for (const [one, other] of overlaps) {
    if (pieces[one] && pieces[other]) paintOverlap(context, pieces[one].path, pieces[other].path, pixel);
  }
}

export function stroke(context: Context, path: Path2D, style: string, width: number): void {
  context.strokeStyle = style;
  context.lineWidth = width;
  context.lineJoin = "round";
  context.stroke(path);
}

/** Fills what two pieces share. Their edges show inside each other, so a hairline is seen too. */
function paintOverlap(context: Context, one: Path2D, other: Path2D, pixel: number): void {
  for (const [within, visitor] of [
    [one, other],
    [other, one],
  ] as const) {
    context.save();
    context.clip(within);
    context.fillStyle = colour("danger");
    context.fill(visitor);
    stroke(context, visitor, colour("danger"), 4 * pixel);
    context.restore();
  }
}

export function paintDot(context: Context, x: number, y: number, radius: number, style: string): void {
  const dot = new Path2D();
  dot.arc(x, y, radius, 0, 2 * Math.PI);
  context.fillStyle = style;
  context.fill(dot);
  stroke(context, dot, colour("panel"), radius / 3);
}

function paintNfp(context: Context, nfp: NfpShape, style: string, pixel: number): void {
  const loops = pathOf(nfp.loops);
  context.save();
  context.globalAlpha = 0.16;
  context.fillStyle = style;
  context.fill(loops, "evenodd");
  context.restore();
  loops.addPath(pathOf(nfp.segments));
  stroke(context, loops, colour("outline"), 3.5 * pixel);
  stroke(context, loops, style, 2 * pixel);
  for (let index = 0; index < nfp.points.length; index += 2) {
    paintDot(context, nfp.points[index] as number, nfp.points[index + 1] as number, 3 * pixel, style);
  }
}

/** Each NFP has the colour of the neighbour that casts it. */
export function paintSurroundings(
  context: Context,
  surroundings: Surroundings,
  pieces: Spread["pieces"],
  pixel: number,
): void {
  for (const [piece, nfp] of surroundings.neighbours) paintNfp(context, nfp, pieces[piece]?.part.colour ?? "", pixel);
  const [x0, y0, x1, y1] = surroundings.innerFit;
  context.setLineDash([6 * pixel, 4 * pixel]);
  stroke(context, pathOf([Float64Array.of(x0, y0, x1, y0, x1, y1, x0, y1)]), colour("accent"), 1.5 * pixel);
  context.setLineDash([]);
  paintDot(context, ...surroundings.reference, 5.5 * pixel, colour("accent"));
}
