// A part to drag round another, and three things to show about where it is.

import { combine } from "#files";
import { type NfpShape, Pair, type PairState } from "#full-engine";
import { counted } from "../../../core/format.ts";
import { dots, type Mark, nfpMarks, shape } from "../../canvas/marks.ts";
import type { Rings } from "../../canvas/points.ts";
import { clamped, length, minus, shifted } from "../../canvas/points.ts";
import type { Box, Point } from "../../canvas/viewport.ts";
import { button } from "../../ui/dom.ts";
import { showError } from "../../ui/notices.ts";
import type { Colour } from "../../ui/theme.ts";
import { loadFiles } from "../../workers/files-module.ts";
import { type Exhibit, type Handle, referenceHandle } from "../exhibit.ts";
import { nameAbove, nameBeside, nfpNames, partNames, referenceName } from "../labels.ts";
import { cornersOfNfp, orbitExtent, type Shapes } from "../shapes.ts";

export const STATE_TONES: Record<PairState, Colour> = { apart: "orbiting", touching: "good", overlapping: "danger" };

const CAPTIONS: Record<PairState, string> = {
  apart: "[Apart.](orbiting) The reference point is outside the [NFP](nfp).",
  touching: "[Touching.](good) The reference point is on the [NFP](nfp): as close as the parts can get here.",
  overlapping: "[Overlapping.](danger) The reference point is inside the [NFP](nfp).",
};

/** The nearest touching position, if it is within reach. */
export function magnetised(pair: Pair, at: Point, reach: number): Point {
  const { nearest } = pair.probe(at.x, at.y);
  return nearest && length(minus(nearest, at)) <= reach ? nearest : at;
}

export class Dragging implements Exhibit {
  readonly controls: Node[] = [
    button("Make them touch", () => {
      this.at = magnetised(this.pair, this.at, Infinity);
    }),
  ];
  protected readonly pair: Pair;
  protected readonly nfp: NfpShape;

  constructor(
    protected readonly shapes: Shapes,
    protected at: Point,
  ) {
    this.pair = new Pair(shapes.fixed, shapes.orbiting, false);
    this.nfp = this.pair.nfp();
  }

  protected get pairState(): PairState {
    return this.pair.probe(this.at.x, this.at.y).state;
  }

  extent(): Box {
    return orbitExtent(this.shapes);
  }

  marks(_pixel: number): Mark[] {
    const moved = shape(shifted(this.shapes.orbiting, this.at), STATE_TONES[this.pairState], { fill: 0.4 });
    return [...nfpMarks(this.nfp), shape(this.shapes.fixed, "fixed"), moved, ...this.names()];
  }

  protected names(): Mark[] {
    const parts = partNames(this.shapes.fixed, shifted(this.shapes.orbiting, this.at));
    return [...nfpNames(this.nfp), ...parts, referenceName(this.at)];
  }

  caption(): string {
    return CAPTIONS[this.pairState];
  }

  handles(): Handle[] {
    const move = (to: Point, reach: number): void => {
      this.at = magnetised(this.pair, clamped(to, this.extent()), reach);
    };
    return [referenceHandle(this.shapes.orbiting, this.at, 0.5, move)];
  }

  close(): void {
    this.pair.free();
  }
}

export class Approximating extends Dragging {
  private readonly tried = this.pair.approximate();
  private readonly kept = this.tried.filter(({ isFree }) => isFree).map(({ at }) => at);
  private readonly lost = cornersOfNfp(this.nfp).filter((corner) =>
    this.kept.every((at) => length(minus(at, corner)) > 1e-6),
  );
  private shown = -1;

  constructor(shapes: Shapes, at: Point) {
    super(shapes, at);
    const showNext = (): void => {
      this.shown = (this.shown + 1) % this.lost.length;
      this.at = this.lost[this.shown] ?? this.at;
    };
    this.controls.splice(0, 1, button("Show a lost position", showNext, { className: "primary" }));
  }

  override marks(pixel: number): Mark[] {
    const rejected = this.tried.filter(({ isFree }) => !isFree).map(({ at }) => at);
    return [
      ...super.marks(pixel),
      dots(rejected, "muted", 3),
      dots(this.kept, "good", 6),
      dots(this.lost, "danger", 10, { fill: 0, width: 3 }),
      ...this.lost.map((at) => nameBeside(at, "lost", "danger")),
    ];
  }

  override caption(): string {
    const [kept, lost] = [this.kept.length, counted(this.lost.length, "corner")];
    return `Of ${this.tried.length} vertex-on-vertex positions, [${kept} are free](good). They miss [${lost}](danger) of the true [NFP](nfp).`;
  }
}

/** The part always touches, and the two are drawn as one. */
export class Combining extends Dragging {
  override readonly controls: Node[] = [];
  private state: "loading" | "loaded" | "shown" = "loading";
  private combined: { at: Point; union: Rings } | undefined;

  constructor(...args: ConstructorParameters<typeof Dragging>) {
    super(...args);
    loadFiles().then(() => {
      this.state = "loaded";
    }, showError);
  }

  private get union(): Rings {
    if (this.state === "loading") return [];
    const { at, shapes } = this;
    if (this.combined?.at !== at) this.combined = { at, union: combine(shapes.fixed, shifted(shapes.orbiting, at)) };
    return this.combined.union;
  }

  advance(): boolean {
    if (this.state !== "loaded") return false;
    this.state = "shown";
    return true;
  }

  override marks(): Mark[] {
    const { union } = this;
    return [
      ...nfpMarks(this.nfp, "nfp", { fill: 0, width: 1.5, isDashed: true }),
      shape(this.shapes.fixed, "fixed", { width: 0 }),
      shape(shifted(this.shapes.orbiting, this.at), "orbiting", { width: 0, fill: 0.4 }),
      shape(union, "text", { fill: 0, width: 3 }),
      dots(union.flat(), "text", 4),
      ...nfpNames(this.nfp),
      ...(union.length > 0 ? [nameAbove(union.flat(), "combined polygon", "text")] : []),
    ];
  }

  override caption(): string {
    if (this.state === "loading") return "Loading…";
    return `The [combined polygon](text) has ${this.union.flat().length} vertices.`;
  }

  override handles(): Handle[] {
    return super.handles().map((handle) => ({ ...handle, move: (to) => handle.move(to, Infinity) }));
  }
}
