import { type Job, Run, type Snapshot } from "#engine";
import { example } from "../../../core/examples.ts";
import { counted, percent } from "../../../core/format.ts";
import { openJob } from "../../../core/job/open.ts";
import { pointsOf } from "../../../core/points.ts";
import { dots, type Mark, nfpMarks, shape } from "../../canvas/marks.ts";
import { placementsOf } from "../../canvas/paths.ts";
import { cornersOf, mapRings } from "../../canvas/points.ts";
import type { Box } from "../../canvas/viewport.ts";
import { button, el, setText } from "../../ui/dom.ts";
import type { Colour } from "../../ui/theme.ts";
import type { Exhibit } from "../exhibit.ts";
import { nameAt, nameBeside } from "../labels.ts";

const MOVES_A_SECOND = 6;
const HURRY_EVALUATIONS = 30_000;

/** The default solver itself, a move at a time. */
export class Separating implements Exhibit {
  readonly controls: Node[];
  private readonly job: Job = openJob(example()).job;
  private readonly picture = this.job.picture();
  private readonly run = new Run(this.job, { settings: [], seed: 1 });
  private readonly play = button("Play", () => this.setPlaying(!this.isPlaying), { className: "primary" });
  private readonly firstLength: number;
  private snapshot: Snapshot;
  private isPlaying = false;
  private movesOwed = 0;

  constructor() {
    do this.run.step(0);
    while (this.run.snapshot().overlaps.length === 0);
    this.snapshot = this.run.snapshot();
    this.firstLength = this.snapshot.length;
    const once = (budget: number) => (): void => {
      this.setPlaying(false);
      this.step(budget);
    };
    const buttons = [this.play, button("One move", once(0)), button("Skip ahead", once(HURRY_EVALUATIONS))];
    this.controls = [el("div", { className: "buttons" }, ...buttons)];
  }

  extent(): Box {
    return [0, -1, this.firstLength, this.picture.width + 1];
  }

  advance(seconds: number): boolean {
    this.movesOwed += this.isPlaying ? seconds * MOVES_A_SECOND : 0;
    if (this.movesOwed < 1) return false;
    this.movesOwed = 0;
    this.step(0);
    return true;
  }

  marks(): Mark[] {
    const { layout, length, overlaps, lastMoved } = this.snapshot;
    const overlapping = new Set(overlaps.flat());
    const pieces = placementsOf(layout).map(({ part, matrix }, piece) => {
      const rings = mapRings(this.picture.parts[part]?.outline.rings.map(pointsOf) ?? [], (point) =>
        matrix.transformPoint(point),
      );
      if (piece === lastMoved) return shape(rings, "orbiting", { fill: 0.6, width: 3 });
      return shape(rings, overlapping.has(piece) ? "danger" : "fixed", { width: 1.5 });
    });
    const surroundings = lastMoved === undefined ? undefined : this.job.surroundings(layout, lastMoved, length);
    const nfps = surroundings?.neighbours.flatMap(([, nfp]) => nfpMarks(nfp, "nfp", { fill: 0.05, width: 1.5 })) ?? [];
    const strip = shape([cornersOf([0, 0, length, this.picture.width])], "muted", { fill: 0 });
    const reference = pointsOf(surroundings?.reference ?? []);
    const key = (share: number, name: string, tone: Colour, align?: "start" | "end"): Mark =>
      nameAt({ x: share * length, y: 0 }, name, tone, { x: 0, y: 14 }, align);
    return [
      strip,
      ...pieces,
      ...nfps,
      dots(reference, "text"),
      ...reference.map((at) => nameBeside(at, "moved", "orbiting")),
      key(0, "overlapping", "danger", "start"),
      key(0.45, "clear", "fixed"),
      key(1, "neighbours’ NFPs", "nfp", "end"),
    ];
  }

  caption(): string {
    const { overlaps, length } = this.snapshot;
    const best = percent(this.run.best()?.density ?? 0);
    return `The strip is cut to ${length.toFixed(2)}, with [${counted(overlaps.length, "overlap")}](danger) left to clear. Best valid density so far: ${best}.`;
  }

  close(): void {
    this.run.free();
    this.job.free();
  }

  private step(budget: number): void {
    this.run.step(budget);
    this.snapshot = this.run.snapshot();
  }

  private setPlaying(isPlaying: boolean): void {
    this.isPlaying = isPlaying;
    setText(this.play, isPlaying ? "Pause" : "Play");
  }
}
