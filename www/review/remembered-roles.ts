// The roles that the user gave to the pens of earlier files, to offer for the next file with the same pens.
import type { Review, Role } from "#files";
import { isRole } from "../../core/job/reading.ts";

const KEY = "nestlab:roles:1";
const MOST_FILES = 30;

export interface RememberedRoles {
  file: string;
  /** By the pens' full names. */
  roles: [string, Role][];
}

/** The latest first. Storage may be blocked or hold anything, and then there are none. */
function remembered(): RememberedRoles[] {
  try {
    const all = JSON.parse(localStorage.getItem(KEY) ?? "[]") as RememberedRoles[];
    return all.filter(({ roles }) => roles.every(([pen, role]) => typeof pen === "string" && isRole(role)));
  } catch {
    return [];
  }
}

export function rememberRoles(file: string, { pens }: Review): void {
  const roles = pens.filter(({ isChosen }) => isChosen).map(({ name, role }): [string, Role] => [name, role]);
  const others = remembered().filter((earlier) => earlier.file !== file);
  try {
    localStorage.setItem(
      KEY,
      JSON.stringify([...(roles.length > 0 ? [{ file, roles }] : []), ...others].slice(0, MOST_FILES)),
    );
  } catch {
    // The offer is only a convenience.
  }
}

/** The latest choice whose pens this drawing all has, if it would change anything. */
export function rolesToOffer({ pens }: Review): RememberedRoles | undefined {
  const present = new Map(pens.map(({ name, role }) => [name, role]));
  const offer = remembered().find(({ roles }) => roles.every(([pen]) => present.has(pen)));
  const isNew = offer?.roles.some(([pen, role]) => present.get(pen) !== role);
  return isNew && !pens.some(({ isChosen }) => isChosen) ? offer : undefined;
}
