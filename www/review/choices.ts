// Each correction, as a change to what the user has chosen for a file.
import type { Corrections, Review, Role, Unit } from "#files";
import type { Choices } from "../job/sources.ts";

export type Change = (choices: Choices) => Choices;

function correcting(change: (corrections: Corrections) => Corrections): Change {
  return (choices) => ({ ...choices, corrections: { ...choices.corrections, ...change(choices.corrections ?? {}) } });
}

function withRoles(present: [string, Role][] = [], added: [string, Role][]): [string, Role][] {
  const names = new Set(added.map(([name]) => name));
  return [...present.filter(([name]) => !names.has(name)), ...added];
}

export function givePenRoles(added: [string, Role][]): Change {
  return correcting(({ roles }) => ({ roles: withRoles(roles, added) }));
}

export function giveShapesRole(ids: string[], role: Role): Change {
  const added = ids.map((id): [string, Role] => [id, role]);
  return correcting(({ shapes }) => ({ shapes: withRoles(shapes, added) }));
}

export function keepTogether(ids: string[]): Change {
  const chosen = new Set(ids);
  return correcting(({ together = [], apart = [] }) => ({
    together: [...together.filter((group) => !group.some((id) => chosen.has(id))), ids],
    apart: apart.filter((id) => !chosen.has(id)),
  }));
}

/** Undoes the user's own grouping if there is one, and otherwise the reader's. */
export function split(ids: string[]): Change {
  const chosen = new Set(ids);
  return correcting(({ together = [], apart = [] }) => {
    const others = together.filter((group) => !group.some((id) => chosen.has(id)));
    return others.length < together.length ? { together: others } : { apart: [...new Set([...apart, ...ids])] };
  });
}

/** For holes and closed marks, whose cut-outs become parts. One with a pen for marks must be cut first. */
export function setApart(ids: string[]): Change {
  const cuts = ids.map((id): [string, Role] => [id, "cut"]);
  return correcting(({ apart = [], shapes }) => ({
    apart: [...new Set([...apart, ...ids])],
    shapes: withRoles(shapes, cuts),
  }));
}

export function closeGaps(added: Review["gaps"]): Change {
  return correcting(({ gaps = [] }) => ({ gaps: [...gaps, ...added] }));
}

export function chooseSizes(sizes: string[]): Change {
  return correcting(() => ({ sizes }));
}

/** Shapes and gaps are named by where they lie, so only the roles of pens and the sizes outlast a change of unit. */
export function chooseUnit(unit: Unit | undefined): Change {
  return ({ gap, corrections: { roles = [], sizes = [] } = {} }) => ({ unit, gap, corrections: { roles, sizes } });
}

export const startAgain: Change = ({ gap }) => ({ unit: undefined, gap, corrections: {} });
