import type { Exhibit, Stage } from "../exhibit.ts";
import type { Recording } from "../recording.ts";
import { Bin, type BinParts } from "../small-job.ts";
import { Figure } from "./figure.ts";

/** A figure about the orders of a small job. */
export abstract class BinFigure extends Figure {
  protected readonly bin: Bin;

  constructor(stage: Stage, parts: BinParts) {
    super(stage);
    this.bin = new Bin(parts);
  }

  close(): void {
    this.bin.free();
  }
}

/** One that steps through a search of them. */
export abstract class SearchFigure<Step> extends BinFigure implements Exhibit {
  abstract readonly controls: Node[];
  protected abstract readonly recording: Recording<Step>;

  abstract caption(): string;

  advance(seconds: number): boolean {
    return this.recording.timeline.advance(seconds);
  }
}
