import { type FreeRegion, freeRegion, type NfpShape, Pair } from "#full-engine";
import { pointsOf } from "../../../core/points.ts";
import { dots, ghost, label, type Mark, nfpMarks, shape } from "../../canvas/marks.ts";
import {
  boxAround,
  clamped,
  cornersOf,
  length,
  minus,
  type Rings,
  ringsOf,
  shifted,
  snapped,
  spoken,
} from "../../canvas/points.ts";
import type { Box, Point } from "../../canvas/viewport.ts";
import { button, checkbox, el } from "../../ui/dom.ts";
import type { Exhibit, Handle } from "../exhibit.ts";
import { nameAt, nameInside } from "../labels.ts";
import { BAY } from "../shapes.ts";

const SHEET: Box = [0, 0, 22, 12];
const CONTAINER = [cornersOf(SHEET)];
const PART = BAY.orbiting;

function nfpOf(fixed: Rings, isInside: boolean): NfpShape {
  const pair = new Pair(fixed, PART, isInside);
  const nfp = pair.nfp();
  pair.free();
  return nfp;
}

/** Where the next piece can go, and which of those places wastes least. */
export class Placing implements Exhibit {
  readonly controls: Node[];
  private readonly pieces = [
    { rings: ringsOf([0, 0, 8, 0, 8, 2, 3, 3, 2, 7, 0, 7]), at: { x: 0, y: 0 } },
    { rings: ringsOf([0, 0, 4, 0, 5, 4, 2, 6]), at: { x: 9, y: 0 } },
  ].map((piece) => ({ ...piece, nfp: nfpOf(piece.rings, false).loops.map(pointsOf) }));
  private readonly innerFit = nfpOf(CONTAINER, true).loops.map(pointsOf);
  private free = this.findRoom();
  private rank = 0;
  private showsNfps = true;

  constructor() {
    const turn = (by: number) => (): void => {
      this.rank = (this.rank + by + this.free.places.length) % this.free.places.length;
    };
    const nfps = checkbox("Show the NFPs", true, (checked) => {
      this.showsNfps = checked;
    });
    this.controls = [
      el("div", { className: "buttons" }, button("Smaller hull", turn(-1)), button("Larger hull", turn(1))),
      nfps,
    ];
  }

  extent(): Box {
    return [-3, -3, SHEET[2] + 0.5, SHEET[3] + 0.5];
  }

  marks(): Mark[] {
    const { region, places } = this.free;
    const place = places[this.rank];
    const nfps = this.pieces.map(({ nfp, at }) => shape(shifted(nfp, at), "nfp", { fill: 0.07, width: 1.5 }));
    return [
      shape(CONTAINER, "muted", { fill: 0 }),
      ...(this.showsNfps ? [...nfps, ghost(this.innerFit, "text")] : []),
      ...nfpMarks(region, "good", { fill: 0.18 }),
      ...this.placed().map((rings) => shape(rings, "fixed")),
      ...(place ? [ghost([place.hull], "orbiting"), shape(shifted(PART, place.at), "orbiting", { fill: 0.4 })] : []),
      dots(
        places.map(({ at }) => at),
        "good",
      ),
      ...this.names(),
      ...places.map((other) =>
        label(other.at, other.area.toFixed(0), other === place ? "orbiting" : "good", { x: 0, y: -15 }),
      ),
    ];
  }

  caption(): string {
    const { places } = this.free;
    const place = places[this.rank];
    if (!place) return "The [free region](good) is empty: the piece fits nowhere.";
    const rank = this.rank === 0 ? "the smallest" : `number ${this.rank + 1}`;
    return `At ${spoken(place.at)} the [hull](orbiting) has area ${place.area.toFixed(1)}: ${rank} of ${places.length} [candidates](good).`;
  }

  tap(at: Point, reach: number): void {
    const tapped = this.free.places.findIndex((place) => length(minus(place.at, at)) <= 2 * reach);
    if (tapped >= 0) this.rank = tapped;
  }

  handles(): Handle[] {
    return this.pieces.map((piece, index) => ({
      name: `Placed piece ${index + 1}`,
      at: piece.at,
      tone: "fixed",
      step: 0.5,
      body: shifted(piece.rings, piece.at),
      move: (to) => {
        const [, , width, height] = boxAround(piece.rings.flat());
        piece.at = snapped(clamped(to, [0, 0, SHEET[2] - width, SHEET[3] - height]), 0.25);
        this.free = this.findRoom();
        this.rank = 0;
      },
    }));
  }

  private names(): Mark[] {
    const [place, [region]] = [this.free.places[this.rank], this.free.region.loops];
    const [, , x1, y1] = boxAround(this.innerFit.flat());
    const nfps = this.pieces.map(({ nfp, at }) => {
      const [x0, y0, x1] = boxAround(shifted(nfp, at).flat());
      return nameAt({ x: (x0 + x1) / 2, y: y0 }, "NFP", "nfp", { x: 0, y: -11 });
    });
    return [
      ...this.placed().map((rings) => nameInside(rings, "placed", "fixed")),
      ...(this.showsNfps
        ? [...nfps, nameAt({ x: x1, y: y1 }, "inner-fit polygon", "text", { x: -24, y: -12 }, "end")]
        : []),
      ...(region ? [nameAt({ x: x1, y: y1 }, "free region", "good", { x: -6, y: 14 }, "end")] : []),
      ...(place ? [nameAt(place.at, "next piece", "orbiting", { x: 0, y: 18 })] : []),
    ];
  }

  private placed(): Rings[] {
    return this.pieces.map(({ rings, at }) => shifted(rings, at));
  }

  private findRoom(): FreeRegion {
    return freeRegion(CONTAINER, this.placed(), PART);
  }
}
