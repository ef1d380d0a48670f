// Each step of an orbit, in words.
import type { Candidate, OrbitStep, Owner } from "#full-engine";
import { counted } from "../../../core/format.ts";
import { minus, spoken } from "../../canvas/points.ts";

const PARTS: Record<Owner, string> = { fixed: "[fixed part](fixed)", orbiting: "[moving part](orbiting)" };

export function letter(candidate: number): string {
  return String.fromCharCode(97 + (candidate % 26));
}

function reasonFor({ candidates, action }: OrbitStep): string {
  const has = (kind: string): boolean => candidates.some(({ verdict }) => verdict.kind === kind);
  if (action === "backtrack") return "as there is no room to either side and no new way on";
  if (has("postponed")) return "the open way that hugs the fixed part closest";
  if (has("blocked")) return "as any other way would [dig in](danger)";
  return "the only way on";
}

function endOf({ projections }: OrbitStep): string {
  const stopper = projections.find(({ effect }) => effect === "hits-edge" || effect === "hits-vertex");
  if (stopper) {
    const struck = stopper.effect === "hits-edge" ? "an edge" : "a vertex";
    return `It is [cut short](danger) where a vertex of the ${PARTS[stopper.vertexOwner]} meets ${struck}.`;
  }
  return projections.some(({ effect }) => effect === "passes-vertex")
    ? "Two vertices graze, and slip past."
    : "Nothing is in the way.";
}

export function narrate(step: OrbitStep, isInside: boolean): string {
  const tried = counted(step.rejected.length / 2, "more position");
  switch (step.action) {
    case "start":
      return `Start with the top of the ${PARTS.orbiting} on the bottom of the ${PARTS.fixed}: there they cannot overlap.`;
    case "slide":
    case "backtrack": {
      const owner = step.candidates.find(({ verdict }) => verdict.kind === "chosen")?.edgeOwner ?? "fixed";
      const verb = step.action === "slide" ? "Slide" : "Backtrack";
      return `[${verb} by ${spoken(minus(step.to, step.from))}](good) along an edge of the ${PARTS[owner]}, ${reasonFor(step)}. ${endOf(step)}`;
    }
    case "close":
      return `The [path](nfp) is closed: every way on is blocked or already travelled.${isInside ? "" : " A plain orbit would stop here."}`;
    case "seek":
      return `Seek a new start, where a vertex meets the end of an edge or two contacts meet: [${tried}](danger) overlap.`;
    case "discover":
      return `[Found a free position](good) off the path, at ${spoken(step.to)}. No slide leads here, so a new path starts.`;
    case "lock":
      return `[Found an exact fit](good) at ${spoken(step.to)}: the part is free here, yet every way out is blocked.`;
  }
}

function verdictOn({ verdict }: Candidate): string {
  switch (verdict.kind) {
    case "chosen":
      return "[taken](good)";
    case "blocked":
      return `[digs in](danger) at contact ${verdict.contact + 1}`;
    case "travelled":
      return "travelled already";
    case "repeats":
      return "the same direction again";
    case "postponed":
      return "open, and left for later";
  }
}

/** One line for each contact, with the ways on from it. */
export function workings({ contacts, candidates }: OrbitStep): string[] {
  const named = candidates.find(({ verdict }) => verdict.kind === "chosen")?.contact ?? 0;
  return contacts.map(({ at, relation }, index) => {
    const ways = candidates.flatMap((way, order) =>
      way.contact === index ? [` Way ${letter(order)}, on the ${PARTS[way.edgeOwner]}’s edge: ${verdictOn(way)}.`] : [],
    );
    // The diagram names the edges of only one contact.
    return `[Contact ${index + 1}](text) at ${spoken(at)}${index === named ? `: ${relation}` : ""}.${ways.join("")}`;
  });
}
