import { randomSeed } from "#engine";
import { MAX_SEED } from "../../core/workers/pool.ts";
import { button, el, field, select, setText } from "./dom.ts";
import { NumberField } from "./number-field.ts";

type Speed = "slow" | "teaching" | "fast" | "full";

const SPEEDS: [Speed, string][] = [
  ["slow", "Slow"],
  ["teaching", "A move a frame"],
  ["fast", "Fast"],
  ["full", "Full speed"],
];

/** Below full speed the page ticks the solver: how many evaluations, and how often. */
const TICKS: Record<Exclude<Speed, "full">, { budget: number; intervalMs: number }> = {
  slow: { budget: 0, intervalMs: 300 },
  teaching: { budget: 0, intervalMs: 0 },
  fast: { budget: 5000, intervalMs: 0 },
};

export interface RunActions {
  toggle(): void;
  step(): void;
  /** Also called when the seed changes. */
  reset(): void;
  speedChanged(): void;
}

/** Play, pause, step, reset, speed and seed. */
export class RunControls {
  readonly element: HTMLElement;
  private readonly play: HTMLButtonElement;
  private readonly stepper: HTMLButtonElement;
  private readonly speedPicker: HTMLSelectElement;
  private readonly seedField: NumberField;
  private lastTick = 0;

  constructor(actions: RunActions) {
    this.play = button("Pause", actions.toggle, { className: "primary" });
    this.stepper = button("Step", actions.step, { title: "Move one piece" });
    this.speedPicker = select(SPEEDS, actions.speedChanged);
    this.speedPicker.value = "full";
    this.seedField = new NumberField(
      "Seed",
      { min: 0, max: MAX_SEED, isWhole: true, blank: "random" },
      undefined,
      actions.reset,
    );
    this.element = el(
      "div",
      { className: "toolbar" },
      el("div", { className: "buttons" }, this.play, this.stepper, button("Reset", actions.reset)),
      field("Speed", this.speedPicker),
      this.seedField.element,
    );
  }

  get speed(): Speed {
    return this.speedPicker.value as Speed;
  }

  /** Picks one, and shows it, if the field is empty. */
  get seed(): number {
    this.seedField.value ??= randomSeed();
    return this.seedField.value;
  }

  set seed(seed: number) {
    this.seedField.value = seed;
  }

  /** The budget of the step that is due on this frame, if any is. */
  tick(now: number): number | undefined {
    const { speed } = this;
    if (speed === "full" || now - this.lastTick < TICKS[speed].intervalMs) return undefined;
    this.lastTick = now;
    return TICKS[speed].budget;
  }

  show(isPlaying: boolean, isFinished: boolean): void {
    setText(this.play, isFinished ? "Run again" : isPlaying ? "Pause" : "Play");
    this.stepper.disabled = isFinished;
  }
}
