import { button } from "../ui/dom.ts";
import { Timeline } from "../ui/timeline.ts";

/**
 * The steps of a seeded run of the engine, on a timeline. A changed setting runs it again from the same seed.
 * A lesson's first seed is one at which what it teaches happens early.
 */
export class Recording<Step> {
  readonly timeline: Timeline;
  steps: Step[] = [];

  constructor(
    private readonly run: (seed: number) => Step[],
    secondsPerStep: number,
    private seed = 1,
  ) {
    this.timeline = new Timeline(1, secondsPerStep);
    this.rerun();
  }

  get index(): number {
    return this.timeline.index;
  }

  get step(): Step {
    return this.steps[this.index] as Step;
  }

  /** Up to and with the present one. */
  get past(): Step[] {
    return this.steps.slice(0, this.index + 1);
  }

  /** The timeline's, and a button that starts again from another seed. */
  controls(again = "New start"): Node[] {
    const reseed = (): void => {
      this.seed += 1;
      this.timeline.jump(0);
      this.rerun();
    };
    return [...this.timeline.controls, button(again, reseed)];
  }

  rerun(): void {
    this.steps = this.run(this.seed);
    this.timeline.count = this.steps.length;
    if (this.index >= this.steps.length) this.timeline.jump(this.steps.length - 1);
  }
}
