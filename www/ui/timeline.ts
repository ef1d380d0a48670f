import { button, el, field, select, setText } from "./dom.ts";
import { prefersStillness } from "./theme.ts";

/** The share of a step for which the picture holds still, so that it can be read. */
const HOLD = 0.35;
const SINGLE_STEP_SECONDS = 0.45;

/** Play, pause, step either way, and scrub, through steps that the engine has taken. */
export class Timeline {
  readonly controls: Node[];
  private readonly play = button("Play", () => this.toggle(), { className: "primary" });
  private readonly slider = el("input", { type: "range", min: "0", ariaLabel: "Step", className: "scrubber" });
  private readonly counter = el("span", { className: "counter" });
  private readonly speed = select(
    [
      ["0.5", "½×"],
      ["1", "1×"],
      ["2", "2×"],
      ["5", "5×"],
    ],
    () => {},
  );
  private last = 0;
  private time = 0;
  /** Where the time is heading; infinite while playing. */
  private goal = 0;

  constructor(
    count: number,
    private readonly secondsPerStep: number,
  ) {
    this.speed.value = "1";
    this.slider.oninput = () => this.jump(this.slider.valueAsNumber);
    const back = button("Back", () => this.jump(Math.ceil(this.time) - 1));
    const forward = button("Forward", () => this.forward());
    const buttons = el("div", { className: "buttons" }, this.play, back, forward);
    this.controls = [buttons, this.slider, this.counter, field("Speed", this.speed)];
    this.count = count;
  }

  set count(count: number) {
    this.last = Math.max(0, count - 1);
    this.show();
  }

  get index(): number {
    return Math.floor(this.time);
  }

  /** How much of the step's movement is done, eased. */
  get progress(): number {
    const share = prefersStillness() ? 0 : Math.max(0, (this.time - this.index - HOLD) / (1 - HOLD));
    return share * share * (3 - 2 * share);
  }

  advance(seconds: number): boolean {
    if (this.time >= this.goal) return false;
    const pace = this.goal === Infinity ? Number(this.speed.value) / this.secondsPerStep : 1 / SINGLE_STEP_SECONDS;
    this.time = Math.min(this.time + pace * seconds, this.goal, this.last);
    if (this.time === this.last) this.goal = this.last;
    this.show();
    return true;
  }

  private toggle(): void {
    if (this.goal === Infinity) {
      this.jump(this.index);
      return;
    }
    if (this.time === this.last) this.time = 0;
    this.goal = Infinity;
    this.show();
  }

  /** A second press does not wait for the first one's movement. */
  private forward(): void {
    this.jump(this.goal === Infinity ? this.index : this.goal);
    if (this.time === this.last) return;
    this.goal += 1;
    this.time += HOLD;
  }

  jump(index: number): void {
    this.time = this.goal = Math.min(Math.max(index, 0), this.last);
    this.show();
  }

  private show(): void {
    this.slider.max = String(this.last);
    this.slider.valueAsNumber = this.index;
    setText(this.counter, `${this.index + 1} / ${this.last + 1}`);
    setText(this.play, this.goal === Infinity ? "Pause" : "Play");
  }
}

/** Takes all the steps of one of the engine's step-wise objects, and frees it. */
export function allSteps<Step>(stepper: { step(): Step | undefined; free(): void }): Step[] {
  const steps: Step[] = [];
  for (let step = stepper.step(); step; step = stepper.step()) steps.push(step);
  stepper.free();
  return steps;
}
