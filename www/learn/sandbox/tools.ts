import type { Owner } from "#full-engine";
import type { JobStore } from "../../job-store.ts";
import { button, checkbox, el, field, select, setText } from "../../ui/dom.ts";
import type { Exhibit } from "../exhibit.ts";
import { type Editor, NAMES } from "./editor.ts";
import { OWNERS, type Workbench } from "./workbench.ts";

export interface ToolActions {
  toggleOrbit(): void;
  travel(steps: number): void;
  /** The fixed part's index in the job, then the moving one's. */
  takeParts(indices: number[]): void;
}

/** Brings the tools up to date. While an orbit is shown, its controls take their place. */
export type ShowTools = (orbit: Exhibit | undefined) => void;

export function buildTools(
  element: HTMLElement,
  bench: Workbench,
  editor: Editor,
  store: JobStore,
  actions: ToolActions,
): ShowTools {
  const group = (...nodes: Node[]): HTMLElement => el("div", { className: "buttons" }, ...nodes);
  const mode = button("Orbit", () => actions.toggleOrbit(), { className: "primary" });
  const owner = select(
    OWNERS.map((which) => [which, NAMES[which]]),
    () => {
      editor.owner = owner.value as Owner;
    },
  );
  const undo = button("Undo", () => actions.travel(-1));
  const redo = button("Redo", () => actions.travel(1));
  const remove = button("Delete vertex", () => editor.deleteSelected());
  const inside = checkbox("Inside", false, (isInside) => bench.commit({ isInside }));
  const pickers = OWNERS.map(() => select([], () => {}));
  const editing = [
    mode,
    group(undo, redo),
    field("Polygon", owner),
    group(
      button("Redraw", () => editor.startSketch(false)),
      button("Draw hole", () => editor.startSketch(true)),
      remove,
    ),
    group(...[15, 90].map((degrees) => button(`Turn ${degrees}°`, () => editor.turn(degrees)))),
    checkbox("Snap", true, (checked) => {
      editor.isSnapping = checked;
    }),
    inside,
    group(
      ...pickers,
      button("Use these parts", () => actions.takeParts(pickers.map((picker) => picker.selectedIndex))),
    ),
  ];
  const cancel = (): void => {
    editor.sketch = undefined;
  };
  const sketching = [button("Finish", () => editor.finishSketch(), { className: "primary" }), button("Cancel", cancel)];
  let listed: unknown;

  return (orbit) => {
    const shown = orbit ? [mode, ...orbit.controls] : editor.sketch ? sketching : editing;
    if (element.lastChild !== shown.at(-1)) {
      const hadFocus = element.contains(document.activeElement);
      // Fewer tools must not resize the diagram under the pen.
      element.style.minHeight = editor.sketch ? `${element.offsetHeight}px` : "";
      element.replaceChildren(...shown);
      if (hadFocus) element.querySelector("button")?.focus();
    }
    setText(mode, orbit ? "Edit" : "Orbit");
    mode.disabled = bench.fault !== undefined;
    [undo.disabled, redo.disabled, remove.disabled] = [!bench.canUndo, !bench.canRedo, !editor.selected];
    owner.value = editor.owner;
    (inside.control as HTMLInputElement).checked = bench.drawing.isInside;
    if (listed === store.current) return;
    listed = store.current;
    for (const [index, picker] of pickers.entries()) {
      picker.ariaLabel = `${NAMES[OWNERS[index] as Owner]} part`;
      picker.replaceChildren(...store.current.parts.map(({ name }) => el("option", {}, name)));
      picker.selectedIndex = Math.min(index, picker.length - 1);
    }
  };
}
