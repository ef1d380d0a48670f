// The buttons below the drawing, which depend on what is selected.
import type { Review } from "#files";
import { counted } from "../../core/format.ts";
import type { JobData } from "../../core/job/data.ts";
import { button, el } from "../ui/dom.ts";
import { LengthField } from "../ui/number-field.ts";
import * as changes from "./choices.ts";
import { roleButtons } from "./pen-list.ts";
import { boundsOf, type ReviewPicture } from "./picture.ts";
import { type Choice, widened } from "./selection.ts";

const HINT = "Click lines or regions to select them, or drag round shapes with Shift.";

type Apply = (change: changes.Change) => void;

export function actionsFor(review: Review, picture: ReviewPicture, job: JobData, apply: Apply): HTMLElement[] {
  if (picture.selected.size === 0) return idleActions(review, picture, apply);
  return [...selectionActions(review, picture, apply), trueSizeField([...picture.selected], job, apply)];
}

/** The longer side of the selection. Typing another length scales the whole drawing to match. */
function trueSizeField(selected: Choice[], job: JobData, apply: Apply): HTMLElement {
  const [x0, y0, x1, y1] = boundsOf(selected);
  const side = Math.max(x1 - x0, y1 - y0);
  const label = x1 - x0 === side ? "True width" : "True height";
  const field = new LengthField(label, 0.001, (length) => apply(changes.scaleBy(length / side)));
  field.show(job, Number(side.toPrecision(6)));
  field.element.title = "Scale the whole drawing, so that the selection has this size";
  return field.element;
}

function boxButton(picture: ReviewPicture): HTMLElement {
  const toggle = (): void => {
    picture.isBoxWanted = !picture.isBoxWanted;
    element.ariaPressed = `${picture.isBoxWanted}`;
  };
  const element = button("Box", toggle, {
    ariaPressed: `${picture.isBoxWanted}`,
    title: "Select all that the next drag surrounds",
  });
  return el("div", { className: "segments" }, element);
}

function idleActions({ pieces, gaps, shapes }: Review, picture: ReviewPicture, apply: Apply): HTMLElement[] {
  return [
    el("p", { className: "hint" }, gaps.length > 0 ? `Click a ring to close that gap. ${HINT}` : HINT),
    button(`Close ${counted(gaps.length, "gap")}`, () => apply(changes.closeGaps(gaps)), { hidden: gaps.length === 0 }),
    boxButton(picture),
    button("Select all pieces", () => picture.select(shapes.filter(({ outcome }) => outcome === "outline")), {
      hidden: pieces.length === 0,
    }),
  ];
}

function selectionActions({ pieces, shapes }: Review, picture: ReviewPicture, apply: Apply): HTMLElement[] {
  const selected = [...picture.selected];
  const idsOf = (choices: Choice[]): string[] => choices.map(({ id }) => id);
  const regions = selected.filter(({ outcome }) => outcome === "region");
  const lines = selected.filter(({ outcome }) => outcome !== "region");
  const kept = new Set(selected.flatMap(({ piece }) => piece ?? []));
  const pieceIds = [...kept].flatMap((place) => pieces[place] ?? []);
  const closed = selected.filter(({ isClosed }) => isClosed);
  const inner = closed.filter(({ outcome }) => outcome !== "outline");
  // An outline that was joined or cut down has a new id, and its piece still has the ids that it was made from.
  const areaIds = closed.flatMap(({ id, outcome, piece = -1 }) =>
    outcome === "outline" && !pieces[piece]?.includes(id) ? (pieces[piece] ?? []) : id,
  );
  const rest = shapes.filter(({ id, piece = -1, outcome }) => id && outcome !== "ignored" && !kept.has(piece));
  const alike = widened(selected, picture.choices);
  const action = (label: string, isShown: boolean, title: string, change: changes.Change): HTMLElement =>
    button(label, () => apply(change), { hidden: !isShown, title });
  const counts = [
    ...(lines.length > 0 ? [counted(lines.length, "shape")] : []),
    ...(regions.length > 0 ? [counted(regions.length, "region")] : []),
  ];
  return [
    el("p", { role: "status" }, `${counts.join(" and ")} selected`),
    ...(regions.length > 0
      ? []
      : [roleButtons("the selection", undefined, (role) => apply(changes.giveShapesRole(idsOf(lines), role)))]),
    action(
      "Make a part",
      inner.length === selected.length,
      "Cut round each of these areas, and nest it as a part of its own",
      changes.giveRegionsRole(idsOf(inner), "part"),
    ),
    action(
      "Make waste",
      closed.length === selected.length && closed.some(({ outcome }) => outcome !== "hole"),
      "Make each of these areas a hole, a notch or scrap",
      changes.giveRegionsRole([...new Set(areaIds)], "waste"),
    ),
    action(
      "Join",
      kept.size + regions.length > 1,
      "Make one part of those that touch or lie in one another, with the lines between them as marks",
      changes.join(pieceIds, idsOf(regions)),
    ),
    action("Group", kept.size > 1, "Keep these pieces together as one part", changes.keepTogether(pieceIds)),
    action("Split", kept.size > 0, "Nest separately what is kept with these pieces", changes.split(pieceIds)),
    action(
      "Divide",
      selected.every(({ outcome, isClosed }) => outcome === "mark" && !isClosed),
      "Cut along these lines, and nest what lies on each side as a part",
      changes.giveShapesRole(idsOf(lines), "cut"),
    ),
    action(
      "Ignore the rest",
      kept.size > 0 && kept.size < pieces.length,
      "Keep only these pieces, with all that is on them",
      changes.giveShapesRole(idsOf(rest), "ignore"),
    ),
    button("Select alike", () => picture.select(alike ?? selected), {
      hidden: !alike,
      title: "Add the copies of these, and with each further press those that are less like them",
    }),
    boxButton(picture),
    button("Deselect", () => picture.select([])),
  ];
}
