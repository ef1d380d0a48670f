// One sheet of a printed plan: its pieces with their numbers, names and sizes, and a saw's cuts.
import type { Outline, PartPicture, SheetPicture, SheetPlacement, Xy } from "#engine";
import type { Cut } from "../job/cuts.ts";
import { readableAngle } from "../points.ts";
import type { Paper } from "./paper.ts";

const TEXT = { largest: 9, smallest: 4.5 };
const CUT = { colour: "#b3122e", size: 6 };

export interface Diagram {
  sheet: SheetPicture;
  pieces: SheetPlacement[];
  parts: PartPicture[];
  /** The lines to write on a part, the one that matters most first. */
  captionOf(part: number): string[][];
  cuts: Cut[];
}

type ToPaper = (x: number, y: number) => [number, number];

function trace({ pdf }: Paper, { rings }: Outline, toPaper: ToPaper): void {
  for (const ring of rings) {
    for (let index = 0; index < ring.length; index += 2) {
      pdf[index === 0 ? "moveTo" : "lineTo"](...toPaper(ring[index] as number, ring[index + 1] as number));
    }
    pdf.closePath();
  }
}

function placing({ rotation, mirrored, translation: [dx, dy] }: SheetPlacement, toPaper: ToPaper): ToPaper {
  const [sin, cos] = [Math.sin((rotation * Math.PI) / 180), Math.cos((rotation * Math.PI) / 180)];
  const hand = mirrored ? -1 : 1;
  return (x, y) => toPaper(hand * x * cos - y * sin + dx, hand * x * sin + y * cos + dy);
}

/** The first of the captions that is legible in the part's room, lying as near to level as it can. */
function writeCaption(paper: Paper, { room }: PartPicture, captions: string[][], toPaper: ToPaper): void {
  if (!room) return;
  const [x0, y0, x1, y1] = room;
  const [corner, centre] = [toPaper(x0, y0), toPaper((x0 + x1) / 2, (y0 + y1) / 2)];
  const sides = [toPaper(x1, y0), toPaper(x0, y1)].map(([x, y]) => {
    const run = [x - corner[0], y - corner[1]] as const;
    return { length: Math.hypot(...run), degrees: readableAngle(...run) };
  });
  sides.sort((one, other) => Math.abs(one.degrees) - Math.abs(other.degrees));
  for (const lines of captions) {
    const widest = Math.max(...lines.map((line) => paper.widthOf(line, 1)));
    const fits = sides.map(({ length, degrees }, index) => ({
      degrees,
      size: Math.min(TEXT.largest, (0.82 * length) / widest, (sides[1 - index]?.length ?? 0) / (1.3 * lines.length)),
    }));
    const { size, degrees } = fits.reduce((level, upright) => (upright.size > 1.3 * level.size ? upright : level));
    if (size < TEXT.smallest && lines !== captions.at(-1)) continue;
    paper.pdf.save().rotate(degrees, { origin: centre });
    for (const [index, line] of lines.entries()) {
      paper.write(line, centre[0], centre[1] + 1.25 * size * (index - (lines.length - 1) / 2), { size, anchor: 0.5 });
    }
    paper.pdf.restore();
    return;
  }
}

function drawCuts(paper: Paper, cuts: Cut[], toPaper: ToPaper): void {
  const { pdf } = paper;
  const ends = cuts.map(
    ({ from, to }) => [from, to].map(({ x, y }: Xy) => toPaper(x, y)) as [[number, number], [number, number]],
  );
  for (const [from, to] of ends)
    pdf
      .moveTo(...from)
      .lineTo(...to)
      .lineWidth(0.7)
      .stroke(CUT.colour);
  const taken: [number, number][] = [];
  for (const [index, [[x0, y0], [x1, y1]]] of ends.entries()) {
    // Each number goes to the first place along its cut that no other has.
    const places = [0.5, 0.25, 0.75, 0.12, 0.88].map((share): [number, number] => [
      x0 + share * (x1 - x0),
      y0 + share * (y1 - y0),
    ]);
    const isFree = ([x, y]: [number, number]): boolean =>
      taken.every(([u, v]) => Math.hypot(x - u, y - v) > 2 * CUT.size);
    const [x, y] = places.find(isFree) ?? (places[0] as [number, number]);
    taken.push([x, y]);
    pdf
      .circle(x, y, 0.85 * CUT.size)
      .lineWidth(0.4)
      .fillAndStroke("#ffffff", CUT.colour);
    paper.write(`${index + 1}`, x, y, {
      size: index < 99 ? CUT.size : 0.75 * CUT.size,
      anchor: 0.5,
      colour: CUT.colour,
    });
  }
}

/** Takes the page's width and at most this height, from the paper's next line on. */
export function drawDiagram(paper: Paper, { sheet, pieces, parts, captionOf, cuts }: Diagram, height: number): void {
  const [{ pdf, left, y: top }, [x0, y0, x1, y1]] = [paper, sheet.outline.bounds];
  const scale = Math.min(paper.width / (x1 - x0), height / (y1 - y0));
  const toPaper: ToPaper = (x, y) => [left + (x - x0) * scale, top + (y1 - y) * scale];
  trace(paper, sheet.outline, toPaper);
  pdf.lineWidth(0.9).fillAndStroke("#f3f3f3", "#000000", "even-odd");
  for (const [, zone] of sheet.zones) {
    trace(paper, zone, toPaper);
    pdf.lineWidth(0.4).fillAndStroke("#999999", "#000000", "even-odd");
  }
  for (const piece of pieces) {
    const part = parts[piece.part] as PartPicture;
    trace(paper, part.outline, placing(piece, toPaper));
    pdf.save().fillOpacity(0.45).lineWidth(0.5).fillAndStroke(part.colour, "#000000", "even-odd").restore();
  }
  for (const piece of pieces) {
    writeCaption(paper, parts[piece.part] as PartPicture, captionOf(piece.part), placing(piece, toPaper));
  }
  drawCuts(paper, cuts, toPaper);
  paper.y += (y1 - y0) * scale + 14;
}
