import { MAX_STAGES } from "../../../core/job/edits.ts";
import type { JobStore } from "../../job-store.ts";
import { el } from "../../ui/dom.ts";
import { NumberField } from "../../ui/number-field.ts";

/** The switch for cuts from edge to edge, and while it is on, the limit on their stages. */
export function sawFields(store: JobStore): HTMLElement {
  const change = (): boolean =>
    store.edit((data) => ({ ...data, guillotine: isOn.checked ? { stages: stages.value } : undefined }));
  const isOn = el("input", { type: "checkbox", onchange: change });
  const stages = new NumberField(
    "Stages",
    { min: 1, max: MAX_STAGES, isWhole: true, blank: "no limit" },
    undefined,
    change,
  );
  stages.element.title = "The cuts of one stage are parallel, and cross those of the stage before";
  const hint = el(
    "p",
    { className: "hint" },
    "Every cut runs from edge to edge. Spacing is the kerf, and Margin the trim.",
  );
  store.render(() => {
    const { guillotine } = store.current.data;
    [isOn.checked, stages.value] = [guillotine !== undefined, guillotine?.stages];
    stages.element.hidden = hint.hidden = !isOn.checked;
  });
  return el(
    "div",
    { className: "stack" },
    el("label", { className: "check" }, isOn, "Cut with a saw"),
    hint,
    stages.element,
  );
}
