// Small pictures of the other ways to read a drawing, so that the user can choose one by sight.
import type { Method, Review } from "#files";
import { counted } from "../../core/format.ts";
import { importantOf, type Report } from "../job/importer.ts";
import type { Choices } from "../job/sources.ts";
import { button, el, svg } from "../ui/dom.ts";
import { readInWorker } from "../workers/file-work.ts";
import { chooseMethod } from "./choices.ts";
import { boundsOf, materialsOf } from "./picture.ts";

export const METHOD_NAMES: Record<Method | "", string> = {
  "": "the best guess",
  outlines: "separate outlines",
  faces: "faces of all lines",
  layers: "separate layers",
  silhouettes: "silhouettes",
};
/** A correction waits for the reading that is under way, and larger drawings take too long. */
const MOST_SHAPES = 5000;
/** In degrees. Pieces that follow one another get hues that are far apart. */
const HUE_STEP = 137.5;

export class OtherReadings {
  readonly element = el("div", { className: "readings", role: "group", ariaLabel: "Other readings", hidden: true });
  private report: Report | undefined;
  /** Of one file, by the choices that gave them. Most corrections do not outlast a change of method. */
  private known = new Map<string, Review | undefined>();

  constructor(private readonly onChoose: (method: Method | undefined) => void) {}

  /** Offers those that give other parts, if the present reading is in doubt or was chosen. */
  async show(report: Report | undefined): Promise<void> {
    const earlier = report?.file === this.report?.file ? this.known : new Map<string, Review | undefined>();
    [this.report, this.known, this.element.hidden] = [report, new Map(), true];
    if (!report?.review || report.review.shapes.length > MOST_SHAPES) return;
    const present = report.choices.corrections?.method;
    if (!present && importantOf(report.reading).length === 0) return;
    const [seen, offers]: [Set<string>, HTMLElement[]] = [new Set([likenessOf(report.review)]), []];
    for (const [value, name] of Object.entries(METHOD_NAMES)) {
      const method = (value || undefined) as Method | undefined;
      if (method === present) continue;
      const choices = chooseMethod(method)(report.choices);
      const key = JSON.stringify(choices);
      const review = earlier.has(key) ? earlier.get(key) : await reviewOf(report.file, choices);
      if (report !== this.report) return;
      this.known.set(key, review);
      if (!review) continue;
      const likeness = likenessOf(review);
      if (seen.has(likeness)) continue;
      seen.add(likeness);
      const offer = button(name, () => this.onChoose(method));
      offer.prepend(thumbnailOf(review));
      offer.append(" ", el("span", { className: "hint" }, counted(review.pieces.length, "piece")));
      offers.push(offer);
    }
    this.element.replaceChildren(el("h2", {}, "Or read it as"), ...offers);
    this.element.hidden = offers.length === 0;
  }
}

/** A reading that fails is only not offered. Choosing it under "Read as" tells the cause. */
async function reviewOf(file: File, { unit, gap, corrections }: Choices): Promise<Review | undefined> {
  const review = (await readInWorker(file, { unit, gap }, corrections).catch(() => undefined))?.review;
  return review?.refusal ? undefined : review;
}

/** The same for readings that nest the same parts. */
function likenessOf({ shapes, pieces }: Review): string {
  const edges = shapes.filter(({ outcome }) => outcome === "outline" || outcome === "hole");
  return `${pieces.length} ${edges.map(({ outcome, bounds }) => outcome + bounds.map(Math.round)).sort()}`;
}

function thumbnailOf({ shapes }: Review): SVGElement {
  const [x0, y0, x1, y1] = boundsOf(shapes.filter(({ piece }) => piece !== undefined));
  const marks = shapes.filter(({ outcome }) => outcome === "mark").map(({ path }) => path);
  const pieces = materialsOf(shapes).map((d, piece) =>
    svg("path", { d, fill: `hsl(${piece * HUE_STEP} 65% 60% / 60%)` }),
  );
  return svg(
    "svg",
    { viewBox: `${x0} ${-y1} ${x1 - x0} ${y1 - y0}`, "aria-hidden": "true" },
    svg("g", { transform: "scale(1 -1)" }, ...pieces, svg("path", { d: marks.join(""), class: "marks" })),
  );
}
