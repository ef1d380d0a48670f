// The settings of the job that both Nest and Compare offer.
import { onRoll, withTurns } from "../../core/job/edits.ts";
import type { JobStore } from "../job-store.ts";
import { LengthField } from "./number-field.ts";
import { TurnsField } from "./turns-field.ts";

/** Hidden while the stock is sheets. */
export function rollWidthField(store: JobStore): HTMLElement {
  const width = new LengthField("Strip width", 1e-9, (typed) => store.edit((data) => onRoll(data, typed)));
  store.render(() => {
    width.show(store.current.data, store.current.width);
    width.element.hidden = store.current.sheets.length > 0;
  });
  return width.element;
}

/** Sets every part's at once. */
export function rotationsField(store: JobStore): HTMLElement {
  const turns = new TurnsField("Rotations", (angles) => store.edit((data) => withTurns(data, angles)));
  store.render(() => {
    const [first, ...others] = store.current.data.items.map((item) => item.allowed_orientations);
    turns.show(others.every((angles) => String(angles) === String(first)) ? first : "mixed");
  });
  return turns.element;
}
