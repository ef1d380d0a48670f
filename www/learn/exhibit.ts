import type { Mark } from "../canvas/marks.ts";
import { type Rings, shifted } from "../canvas/points.ts";
import type { Box, Point } from "../canvas/viewport.ts";
import type { JobStore } from "../job-store.ts";
import type { Colour } from "../ui/theme.ts";

/** A point that can be dragged, or focused and moved by the arrow keys. */
export interface Handle {
  /** Its accessible name, which also tells it from the others. */
  name: string;
  at: Point;
  tone: Colour;
  /** A hidden handle shows only when it has the keyboard's focus. */
  size?: "small" | "faint" | "hidden";
  /** How far an arrow key moves it. */
  step: number;
  /** Dragging anywhere in these rings drags the handle. */
  body?: Rings;
  /** `reach` is how far off a magnet should pull; zero for the keyboard. */
  move(to: Point, reach: number): void;
  /** A drag or a key press is over. */
  release?(): void;
  /** Clicked, tapped, or Enter. */
  press?(): void;
  focus?(): void;
  /** The Delete key. */
  remove?(): void;
}

/** For a part that lies with its reference point `at`, and is dragged by that or by its body. */
export function referenceHandle(part: Rings, at: Point, step: number, move: Handle["move"]): Handle {
  return { name: "Reference point", at, tone: "text", step, body: shifted(part, at), move };
}

/** One live diagram. It is redrawn after any input, and whenever `advance` says so. */
export interface Exhibit {
  readonly controls: Node[];
  /** On a phone it needs more height than a drawing of two parts does. */
  readonly isTall?: boolean;
  extent(): Box;
  /** `pixel` is the size of a CSS pixel in world units. */
  marks(pixel: number): Mark[];
  /** What the diagram shows now, in a sentence or two of `prose` markup. */
  caption(): string;
  /** What a task asks. It heads the text. */
  heading?(): string;
  /** Further lines in the same markup. */
  details?(): string[];
  handles?(): Handle[];
  tap?(at: Point, reach: number): void;
  /** Lets time pass. Says whether anything changed. */
  advance?(seconds: number): boolean;
  /** Frees what it holds of the engine. */
  close?(): void;
}

export interface Stage {
  store: JobStore;
  query: URLSearchParams;
  /** Shows the exhibit's whole extent again. */
  refit(): void;
  /** What the diagram may fill, in CSS pixels. */
  size(): { width: number; height: number };
}
