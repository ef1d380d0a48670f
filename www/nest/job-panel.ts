import { QUARTER_TURNS, rectangle, type Unit } from "../../core/job/data.ts";
import { exampleEntry } from "../examples.ts";
import type { Entry } from "../job-store.ts";
import type { Shared } from "../shared.ts";
import { button, el, field, section, select } from "../ui/dom.ts";
import { jobChooser } from "../ui/job-chooser.ts";
import { onLastStock } from "./stock/choices.ts";

function blankEntry(): Entry {
  const items = [
    { id: 0, name: "rectangle 1", demand: 1, allowed_orientations: QUARTER_TURNS, shape: rectangle(200, 100) },
  ];
  return { data: onLastStock({ name: "New job", unit: "mm", items }).data, key: "blank", isUntouched: true };
}

/** `save` is the button that downloads the job file. */
export function jobPanel(shared: Shared, save: HTMLElement): HTMLElement {
  const { store, storage } = shared;
  const undo = button("Undo", () => store.undo());
  const redo = button("Redo", () => store.redo());
  const remove = button(
    "Delete",
    () => {
      const { key } = store.current;
      if (store.open(exampleEntry())) storage.forget(key);
    },
    { title: "Remove this job from the browser’s storage" },
  );
  const name = el("input", {
    onchange: () => store.edit((data) => ({ ...data, name: name.value.trim() || data.name }), { keepsLayout: true }),
  });
  const units = select(
    [
      ["mm", "millimetres"],
      ["in", "inches"],
    ],
    () => store.edit((data) => ({ ...data, unit: units.value as Unit }), { keepsLayout: true, mayResize: true }),
  );
  const own = el("div", { className: "pairs" }, field("Job name", name), field("Sizes in", units));
  store.render(() => {
    const { data, isUntouched } = store.current;
    [undo.disabled, redo.disabled, remove.disabled] = [!store.canUndo, !store.canRedo, isUntouched === true];
    [name.value, units.value, own.hidden] = [data.name, data.unit ?? "", !data.unit];
  });
  const actions = el(
    "div",
    { className: "buttons even" },
    button("New", () => store.open(blankEntry()), { title: "Start a job of rectangles" }),
    undo,
    redo,
    remove,
    save,
  );
  return section("Job", ...jobChooser(shared), actions, own);
}
