// Each correction, as a change to what the user has chosen for a file.
import type { Corrections, Method, RegionRole, Review, Role, Unit } from "#files";
import type { Choices } from "../job/sources.ts";

export type Change = (choices: Choices) => Choices;

function correcting(change: (corrections: Corrections) => Corrections): Change {
  return (choices) => ({ ...choices, corrections: { ...choices.corrections, ...change(choices.corrections ?? {}) } });
}

function without<T>(present: [string, T][] = [], names: string[]): [string, T][] {
  const dropped = new Set(names);
  return present.filter(([name]) => !dropped.has(name));
}

function withRoles<T>(present: [string, T][] | undefined, added: [string, T][]): [string, T][] {
  const names = added.map(([name]) => name);
  return [...without(present, names), ...added];
}

/** The lists that have none of some ids. */
function apartFrom(lists: string[][], ids: string[]): string[][] {
  const chosen = new Set(ids);
  return lists.filter((list) => !list.some((id) => chosen.has(id)));
}

export function givePenRoles(added: [string, Role][]): Change {
  return correcting(({ roles }) => ({ roles: withRoles(roles, added) }));
}

export function giveShapesRole(ids: string[], role: Role): Change {
  const added = ids.map((id): [string, Role] => [id, role]);
  return correcting(({ shapes, regions }) => ({ shapes: withRoles(shapes, added), regions: without(regions, ids) }));
}

export function giveRegionsRole(ids: string[], role: RegionRole): Change {
  const added = ids.map((id): [string, RegionRole] => [id, role]);
  return correcting(({ shapes, regions }) => ({ regions: withRoles(regions, added), shapes: without(shapes, ids) }));
}

export function keepTogether(ids: string[]): Change {
  const chosen = new Set(ids);
  return correcting(({ together = [], apart = [] }) => ({
    together: [...apartFrom(together, ids), ids],
    apart: apart.filter((id) => !chosen.has(id)),
  }));
}

/** `loose` are regions of no part, which are joined to the pieces too. */
export function join(pieces: string[], loose: string[]): Change {
  const ids = [...pieces, ...loose];
  const joining = correcting(({ joined = [] }) => ({ joined: [...apartFrom(joined, ids), ids] }));
  return (choices) => joining(giveRegionsRole(loose, "part")(choices));
}

/** Undoes the user's own grouping and joining if there is any, and otherwise the reader's. */
export function split(ids: string[]): Change {
  return correcting(({ together = [], joined = [], apart = [] }) => {
    const others = { together: apartFrom(together, ids), joined: apartFrom(joined, ids) };
    const isOwn = others.together.length < together.length || others.joined.length < joined.length;
    return isOwn ? others : { apart: [...new Set([...apart, ...ids])] };
  });
}

export function closeGaps(added: Review["gaps"]): Change {
  return correcting(({ gaps = [] }) => ({ gaps: [...gaps, ...added] }));
}

export function chooseSizes(sizes: string[]): Change {
  return correcting(() => ({ sizes }));
}

/** Another method makes other shapes, so only the roles of pens, the gaps, the sizes and the scale outlast it. */
export function chooseMethod(method: Method | undefined): Change {
  return ({ unit, gap, corrections: { roles = [], gaps = [], sizes = [], scale } = {} }) => ({
    unit,
    gap,
    corrections: { roles, gaps, sizes, method, scale },
  });
}

/** Shapes and gaps are named by where they lie, so the corrections that name them do not outlast a change of size. */
export function resized(
  { gap, corrections = {} }: Choices,
  unit: Unit | undefined,
  scale: number | undefined,
): Choices {
  const { roles = [], sizes = [], method } = corrections;
  return { unit, gap, corrections: { roles, sizes, method, scale } };
}

export function differInSize(one: Choices, other: Choices): boolean {
  return one.unit !== other.unit || one.corrections?.scale !== other.corrections?.scale;
}

export function chooseUnit(unit: Unit | undefined): Change {
  return (choices) => resized(choices, unit, choices.corrections?.scale);
}

export function chooseScale(scale: number | undefined): Change {
  return (choices) => resized(choices, choices.unit, scale);
}

export function scaleBy(factor: number): Change {
  return (choices) => chooseScale(Number(((choices.corrections?.scale ?? 1) * factor).toPrecision(9)))(choices);
}

/** The corrections that change something. */
export function inForce(corrections: Corrections = {}): [string, unknown][] {
  return Object.entries(corrections).filter(([, value]) => (Array.isArray(value) ? value.length > 0 : value));
}

export const startAgain: Change = ({ gap }) => ({ unit: undefined, gap, corrections: {} });
