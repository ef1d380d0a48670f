// The sandbox's drawing, its history, and the engine's answer for its last good state.
import { type Fault, type NfpShape, type Owner, outlineFault, Pair } from "#full-engine";
import { messageOf } from "../../../core/errors.ts";
import { shifted, times } from "../../canvas/points.ts";
import type { Shapes } from "../shapes.ts";
import { type Drawing, toQuery } from "./link.ts";

export const OWNERS: Owner[] = ["fixed", "orbiting"];

export class Workbench {
  drawing: Drawing;
  fault: (Fault & { owner: Owner }) | undefined;
  good: { shapes: Shapes; pair: Pair; nfp: NfpShape } | undefined;
  private readonly history: Drawing[];
  private place = 0;

  constructor(drawing: Drawing) {
    this.drawing = drawing;
    this.history = [drawing];
    this.change({});
  }

  get canUndo(): boolean {
    return this.place > 0;
  }

  get canRedo(): boolean {
    return this.place < this.history.length - 1;
  }

  /** Shown at once, but not yet a step to undo. */
  change(edit: Partial<Drawing>): void {
    this.drawing = { ...this.drawing, ...edit };
    const { fixed, orbiting, reference, isInside } = this.drawing;
    this.fault = OWNERS.flatMap((owner) => {
      const fault = outlineFault(this.drawing[owner]);
      return fault ? [{ ...fault, owner }] : [];
    })[0];
    if (this.fault) return;
    const shapes = { fixed, orbiting: shifted(orbiting, times(reference, -1)), isInside };
    try {
      const pair = new Pair(shapes.fixed, shapes.orbiting, isInside);
      this.free();
      this.good = { shapes, pair, nfp: pair.nfp() };
    } catch (error) {
      this.fault = { owner: "orbiting", message: messageOf(error), at: undefined };
    }
  }

  commit(edit?: Partial<Drawing>): void {
    if (edit) this.change(edit);
    if (toQuery(this.drawing) === toQuery(this.history[this.place] as Drawing)) return;
    this.history.splice(++this.place, Infinity, this.drawing);
    this.publish();
  }

  /** −1 undoes, and 1 redoes. */
  travel(steps: number): void {
    const drawing = this.history[this.place + steps];
    if (!drawing) return;
    this.place += steps;
    this.change(drawing);
    this.publish();
  }

  private publish(): void {
    try {
      history.replaceState(null, "", `#/learn/sandbox?${toQuery(this.drawing)}`);
    } catch {
      // Browsers limit how often the address may change; the next edit will catch up.
    }
  }

  free(): void {
    this.good?.pair.free();
    this.good = undefined;
  }
}
