// The engine's flat arrays as things that a canvas can draw.
import type { Art, Label, Outline, PartPicture, SheetPicture } from "#engine";
import type { Item } from "../../core/job/data.ts";
import { NUMBERS_PER_PIECE } from "../../core/job/open.ts";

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

/** About a corner, since a canvas keeps only single precision. */
function pathAbout({ rings }: Outline, corner: Outline["bounds"]): Path2D {
  return pathOf(rings.map((ring) => ring.map((value, index) => value - corner[index % 2 === 0 ? 0 : 1])));
}

/** Its paths are about the corner of its bounds. */
export interface PartShape extends PartPicture {
  path: Path2D;
  /** The longer side of its bounds. */
  extent: number;
  /** All the lines of its drawing, if it has one. They are parsed on first use. */
  readonly marks: Path2D | undefined;
  /** The text of its drawing. */
  labels: Label[];
}

function marksOf({ marks = [], scale }: Art, [x0, y0, x1, y1]: Outline["bounds"]): Path2D {
  const [all, radius] = [new Path2D(), Math.max(x1 - x0, y1 - y0) / scale / 200];
  const toCorner = new DOMMatrix().translateSelf(-x0, -y0).scaleSelf(scale);
  for (const { path, point } of marks) {
    const lines = new Path2D(path);
    if (point) lines.arc(...point.at, radius, 0, 2 * Math.PI);
    all.addPath(lines, toCorner);
  }
  return all;
}

export function partShape(part: PartPicture, art: Item["art"]): PartShape {
  const { bounds } = part.outline;
  const [[x0, y0, x1, y1], scale] = [bounds, art?.scale ?? 1];
  const labels = (art?.marks ?? []).flatMap(({ label }): Label[] =>
    label ? [{ ...label, at: [scale * label.at[0] - x0, scale * label.at[1] - y0], height: scale * label.height }] : [],
  );
  let marks: Path2D | undefined;
  return {
    ...part,
    path: pathAbout(part.outline, bounds),
    extent: Math.max(x1 - x0, y1 - y0),
    labels,
    get marks() {
      marks ??= art?.marks && marksOf(art, bounds);
      return marks;
    },
  };
}

/** Its paths are about the corner of its bounds. */
export interface SheetShape {
  path: Path2D;
  zones: { quality: number; path: Path2D }[];
  /** Of its bounds, in its own coordinates. */
  origin: { x: number; y: number };
  length: number;
  width: number;
  isRoll: boolean;
}

export function sheetShape({ outline, zones, isRoll }: SheetPicture): SheetShape {
  const [x0, y0, x1, y1] = outline.bounds;
  return {
    path: pathAbout(outline, outline.bounds),
    zones: zones.map(([quality, zone]) => ({ quality, path: pathAbout(zone, outline.bounds) })),
    origin: { x: x0, y: y0 },
    length: x1 - x0,
    width: y1 - y0,
    isRoll,
  };
}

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
