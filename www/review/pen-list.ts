// A drawing's pens by layer and colour, each with a button for every role.
import type { ReviewedPen, Role } from "#files";
import { counted } from "../../core/format.ts";
import { ROLES } from "../../core/job/reading.ts";
import { button, el } from "../ui/dom.ts";

/** Traced pictures can have thousands. Their layers can still be given roles. */
const MOST_PENS = 150;
const MOST_IN_A_LAYER = 30;

interface Listener {
  /** For a pen's name or a layer. */
  roleChosen(name: string, role: Role): void;
  /** The places of the pens that the pointer or the focus is on. */
  pointedAt(pens: number[]): void;
}

export function roleButtons(subject: string, present: Role | undefined, choose: (role: Role) => void): HTMLElement {
  const buttons = ROLES.map((role) =>
    button(role, () => choose(role), { ariaPressed: `${role === present}`, name: `${subject}=${role}` }),
  );
  return el("div", { className: "segments", role: "group", ariaLabel: `Role of ${subject}` }, ...buttons);
}

export function penRows(pens: ReviewedPen[], listener: Listener): HTMLElement[] {
  const layers = new Map<string, number[]>();
  for (const [index, { layer }] of pens.entries()) {
    const members = layers.get(layer) ?? [];
    members.push(index);
    layers.set(layer, members);
  }
  const row = (places: number[], ...children: Node[]): HTMLElement => {
    const [enter, leave] = [() => listener.pointedAt(places), () => listener.pointedAt([])];
    const element = el("li", { onpointerenter: enter, onpointerleave: leave }, ...children);
    element.addEventListener("focusin", enter);
    element.addEventListener("focusout", leave);
    return element;
  };
  const penRow = (place: number): HTMLElement => {
    const { name, colour, style, role, reason, count } = pens[place] as ReviewedPen;
    const swatch = el("span", { className: "swatch" });
    swatch.style.background = colour ?? "none";
    const title = el(
      "span",
      { className: "name", title: name },
      `${colour ?? "no colour"} ${style.replaceAll("/", ", ")}`,
    );
    const about = el("span", { className: "hint" }, `${counted(count, "shape")}; ${reason}`);
    return row(
      [place],
      el("p", {}, swatch, title),
      about,
      roleButtons(name, role, (chosen) => listener.roleChosen(name, chosen)),
    );
  };
  const rows = [...layers].slice(0, MOST_PENS).flatMap(([layer, places]) => {
    const heading = el("h3", { className: "name", title: layer }, layer || "No layer");
    const roles = new Set(places.map((place) => pens[place]?.role));
    const common = roles.size === 1 ? [...roles][0] : undefined;
    const buttons =
      layer && places.length > 2 ? [roleButtons(layer, common, (role) => listener.roleChosen(layer, role))] : [];
    const top = layer || layers.size > 1 ? [row(places, heading, ...buttons)] : [];
    return [...top, ...places.slice(0, layer ? MOST_IN_A_LAYER : MOST_PENS).map(penRow)];
  });
  const unlisted = pens.length - rows.filter((element) => element.querySelector(".swatch")).length;
  return unlisted > 0
    ? [...rows, el("li", { className: "hint" }, `${counted(unlisted, "more pen")} not listed`)]
    : rows;
}
