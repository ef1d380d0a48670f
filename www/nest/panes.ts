// Where the window is too narrow for the side panels to stand together, tabs choose among them.
import { button, el } from "../ui/dom.ts";

const PANES = { parts: "Parts", stock: "Stock", download: "Download" };

/** The style sheet shows the pane that `view` names, and hides the tabs in a wide window. */
export function paneTabs(view: HTMLElement): HTMLElement {
  const show = (chosen: string): void => {
    view.dataset.pane = chosen;
    for (const tab of tabs) tab.ariaPressed = `${tab.name === chosen}`;
  };
  const open = (name: string): void => {
    show(name);
    // On a phone the tabs stay in sight while their pane is below the screen.
    view.querySelector(`.for-${name}`)?.scrollIntoView({ block: "nearest" });
  };
  const tabs = Object.entries(PANES).map(([name, title]) => button(title, () => open(name), { name }));
  show("parts");
  return el("div", { className: "pane-tabs", role: "group", ariaLabel: "Panels" }, ...tabs);
}
