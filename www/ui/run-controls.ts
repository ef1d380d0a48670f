import { randomSeed } from "#engine";
import { MAX_SEED } from "../workers/pool.ts";
import { button, el, field, select, setText } from "./dom.ts";
import { NumberField } from "./number-field.ts";

export type Speed = "slow" | "teaching" | "fast" | "full";

const SPEEDS: [Speed, string][] = [
  ["slow", "Slow"],
  ["teaching", "A move a frame"],
  ["fast", "Fast"],
  ["full", "Full speed"],
];

export interface RunActions {
  toggle(): void;
  step(): void;
  /** Also called when the seed changes. */
  reset(): void;
  speedChanged(): void;
  limitChanged(): void;
}

/** Play, pause, step, reset, speed, seed and time limit. */
export class RunControls {
  readonly element: HTMLElement;
  private readonly play: HTMLButtonElement;
  private readonly stepper: HTMLButtonElement;
  private readonly speedPicker: HTMLSelectElement;
  private readonly seedField: NumberField;
  private readonly limitField: NumberField;

  constructor(actions: RunActions, seconds: number) {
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
    this.limitField = new NumberField(
      "Time limit (s)",
      { min: 0.01, max: 1e6, blank: "none" },
      seconds,
      actions.limitChanged,
    );
    this.element = el(
      "div",
      { className: "toolbar" },
      el("div", { className: "buttons" }, this.play, this.stepper, button("Reset", actions.reset)),
      field("Speed", this.speedPicker),
      this.seedField.element,
      this.limitField.element,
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

  get seconds(): number | undefined {
    return this.limitField.value;
  }

  show(isPlaying: boolean, isFinished: boolean): void {
    setText(this.play, isFinished ? "Run again" : isPlaying ? "Pause" : "Play");
    this.stepper.disabled = isFinished;
  }
}
