// The engine's flat arrays as things that a canvas can draw.
import type { PartPicture } from "#engine";

/** Each ring is x and y by turns. */
export function pathOf(rings: Float64Array[]): Path2D {
  const path = new Path2D();
  for (const ring of rings) {
    for (let index = 0; index < ring.length; index += 2) {
      path[index === 0 ? "moveTo" : "lineTo"](ring[index] as number, ring[index + 1] as number);
    }
    path.closePath();
  }
  return path;
}

export interface PartShape extends PartPicture {
  /** About the corner of its bounds, since a canvas keeps only single precision. */
  path: Path2D;
}

export function partShape(part: PartPicture): PartShape {
  const rings = part.rings.map((ring) => ring.map((value, index) => value - part.bounds[index % 2 === 0 ? 0 : 1]));
  return { ...part, path: pathOf(rings) };
}

export interface PieceShape {
  part: PartShape;
  path: Path2D;
}

const NUMBERS_PER_PIECE = 5;

/** For each piece of a layout: its part's index, and what takes that part to its place. */
export function placementsOf(layout: Float64Array): { part: number; matrix: DOMMatrix }[] {
  return Array.from({ length: layout.length / NUMBERS_PER_PIECE }, (_, piece) => {
    const [part = 0, degrees, mirrored, x, y] = layout.subarray(piece * NUMBERS_PER_PIECE);
    return {
      part,
      matrix: new DOMMatrix()
        .translateSelf(x, y)
        .rotateSelf(degrees)
        .scaleSelf(mirrored ? -1 : 1, 1),
    };
  });
}

/** A layout's pieces, in the strip's coordinates. */
export function piecesOf(layout: Float64Array, parts: PartShape[]): PieceShape[] {
  return placementsOf(layout).map(({ part: index, matrix }) => {
    const part = parts[index] as PartShape;
    const path = new Path2D();
    path.addPath(part.path, matrix.translateSelf(part.bounds[0], part.bounds[1]));
    return { part, path };
  });
}
