import { type Contact, contactsBetween, type NfpShape, Orbit, type OrbitStep, type Verdict } from "#full-engine";
import { pointsOf } from "../../../core/points.ts";
import { arrow, dots, ghost, label, lines, type Mark, nfpMarks, shape } from "../../canvas/marks.ts";
import { between, length, minus, ORIGIN, plus, shifted, times } from "../../canvas/points.ts";
import type { Box, Point } from "../../canvas/viewport.ts";
import { checkbox } from "../../ui/dom.ts";
import type { Colour } from "../../ui/theme.ts";
import { Timeline } from "../../ui/timeline.ts";
import type { Exhibit } from "../exhibit.ts";
import { nameAt, nameBelow, nameInside, nfpNames } from "../labels.ts";
import { orbitExtent, type Shapes, summaryOf } from "../shapes.ts";
import { letter, narrate, workings } from "./orbit-words.ts";

/** Of each frame, so that a large orbit never holds up the page. */
const THINKING_MS = 6;
const WAY_PIXELS = 46;
/** When a pixel is more of the world than this, the fixed part's name gives way to those of a contact. */
const CROWDED_PIXEL = 0.05;
const WAY_TONES: Record<Verdict["kind"], Colour> = {
  chosen: "good",
  blocked: "danger",
  travelled: "muted",
  repeats: "muted",
  postponed: "nfp",
};

/** A contact's two edges, with their ends named. Each name stands on its own part's side. */
export function edgeMarks({ ab, uv }: Contact, pixel: number): Mark[] {
  const edges = [
    [ab, "AB", "fixed"],
    [uv, "UV", "orbiting"],
  ] as const;
  return edges.flatMap(([[from = ORIGIN, to = ORIGIN], names, tone]) => {
    const along = times(minus(to, from), pixel / length(minus(to, from)));
    const inwards = times({ x: -along.y, y: along.x }, 15);
    const places = [plus(from, times(along, 12)), plus(to, times(along, -12))];
    return [
      lines([[from, to]], tone, { width: 6, opacity: 0.8 }),
      ...places.map((at, end) => label(plus(at, inwards), names.charAt(end), tone, ORIGIN)),
    ];
  });
}

/** The engine's steps are kept as they come, so that the reader can go back through them. */
export class Orbiting implements Exhibit {
  readonly controls: Node[];
  private readonly timeline = new Timeline(1, 1.6);
  private readonly steps: OrbitStep[] = [];
  private orbit: Orbit | undefined;
  private nfp: NfpShape | undefined;
  private showsRays = false;
  private readonly fixedName: Mark;

  constructor(private readonly shapes: Shapes) {
    this.orbit = new Orbit(shapes.fixed, shapes.orbiting, shapes.isInside ?? false);
    this.fixedName = shapes.isInside
      ? nameBelow(shapes.fixed.flat(), "container", "fixed")
      : nameInside(shapes.fixed, "fixed part", "fixed");
    const rays = checkbox("All projections", false, (checked) => {
      this.showsRays = checked;
    });
    this.controls = [...this.timeline.controls, rays];
    this.think();
  }

  extent(): Box {
    return orbitExtent(this.shapes);
  }

  advance(seconds: number): boolean {
    const hasThought = this.think();
    return this.timeline.advance(seconds) || hasThought;
  }

  marks(pixel: number): Mark[] {
    const { index, progress } = this.timeline;
    const { fixed, orbiting, isInside } = this.shapes;
    const step = this.steps[index];
    const stationary = [shape(fixed, "fixed", isInside ? { fill: 0.06, width: 4 } : {}), this.fixedName];
    const names = this.nfp ? nfpNames(this.nfp, isInside ? "inner-fit polygon" : "NFP") : [];
    if (!step) return [...stationary, ...(this.nfp ? nfpMarks(this.nfp) : []), ...names];

    const at = between(step.from, step.to, progress);
    const past = this.steps.slice(0, index);
    const path = [...past.map(({ from, to }) => [from, to]), [step.from, at]];
    const locks = past.filter(({ action }) => action === "lock").map(({ to }) => to);
    const scene = [
      ...stationary.slice(0, progress === 0 && step.contacts.length > 0 && pixel > CROWDED_PIXEL ? 1 : 2),
      dots(pointsOf(step.rejected), "danger", 2.5, { opacity: 0.7 }),
      lines(path, "nfp"),
      dots(locks, "nfp", 6),
    ];
    if (step.action === "seek") return scene;
    const destination =
      step.action === "slide" || step.action === "backtrack" ? [ghost(shifted(orbiting, step.to), "orbiting")] : [];
    const mover = shape(shifted(orbiting, at), "orbiting", { fill: 0.4 });
    return [
      ...scene,
      ...destination,
      mover,
      dots([at], "nfp", 6),
      ...(progress === 0 ? this.reasoning(step, pixel) : this.contactsAt(at)),
      ...(progress === 0 && step.contacts.length > 0
        ? []
        : [nameBelow(shifted(orbiting, at).flat(), "moving part", "orbiting")]),
    ];
  }

  caption(): string {
    const step = this.steps[this.timeline.index];
    if (step) return narrate(step, this.shapes.isInside ?? false);
    const name = this.shapes.isInside ? "inner-fit polygon" : "NFP";
    return this.nfp ? `No start is left to try. The [${name}](nfp) has ${summaryOf(this.nfp)}.` : "";
  }

  details(): string[] {
    const step = this.steps[this.timeline.index];
    return step ? workings(step) : [];
  }

  close(): void {
    this.orbit?.free();
  }

  private think(): boolean {
    if (!this.orbit) return false;
    const deadline = performance.now() + THINKING_MS;
    do {
      const step = this.orbit.step();
      if (step) {
        // A last look that tried nothing is not worth a step.
        if (step.action !== "seek" || step.rejected.length > 0) this.steps.push(step);
      } else {
        this.nfp = this.orbit.finish();
        this.orbit = undefined;
      }
    } while (this.orbit && performance.now() < deadline);
    this.timeline.count = this.steps.length + (this.nfp ? 1 : 0);
    return true;
  }

  /** In the middle of a slide. */
  private contactsAt(at: Point): Mark[] {
    const contacts = contactsBetween(this.shapes.fixed, shifted(this.shapes.orbiting, at));
    return [
      dots(contacts, "text", 4.5),
      ...contacts.slice(0, 1).map((contact) => nameAt(contact, "contact", "text", { x: 0, y: -15 })),
    ];
  }

  private reasoning({ contacts, candidates, projections, from }: OrbitStep, pixel: number): Mark[] {
    const chosen = candidates.find(({ verdict }) => verdict.kind === "chosen");
    const marks: Mark[] = [];
    const named = contacts[chosen?.contact ?? 0];
    if (named) marks.push(...edgeMarks(named, pixel));
    if (chosen && this.showsRays) {
      const ray = (vector: Point) => (vertex: Point) => [vertex, plus(vertex, vector)];
      const forwards = shifted(this.shapes.orbiting, from).flat().map(ray(chosen.vector));
      const backwards = this.shapes.fixed.flat().map(ray(times(chosen.vector, -1)));
      marks.push(lines(forwards, "orbiting", { width: 1 }), lines(backwards, "fixed", { width: 1 }));
    }
    for (const { vertex, meets, effect } of projections.filter(({ effect }) => effect !== "too-far")) {
      const tone = effect === "passes-vertex" ? "muted" : "danger";
      marks.push(
        lines([[vertex, meets]], tone, { width: 2, isDashed: true }),
        dots([meets], tone, 7, { fill: 0, width: 2.5 }),
      );
    }
    for (const [order, { contact, vector, verdict }] of candidates.entries()) {
      const [start, unit] = [contacts[contact]?.at ?? from, times(vector, pixel / length(vector))];
      const tone = WAY_TONES[verdict.kind];
      const name = label(plus(start, times(unit, WAY_PIXELS + 12)), letter(order), tone, { x: 0, y: 0 });
      marks.push(arrow(start, plus(start, times(unit, WAY_PIXELS)), tone, pixel), name);
    }
    const numbers = contacts.map(({ at }, index) => ({
      ...label(at, `${index + 1}`, "panel", { x: 0, y: 1 }),
      size: 13,
      isBare: true,
    }));
    return [
      ...marks,
      dots(
        contacts.map(({ at }) => at),
        "text",
        9,
      ),
      ...numbers,
    ];
  }
}
