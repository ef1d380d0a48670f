// The flags that change single parts.
import { unlimited } from "../core/job/constants.ts";
import { GRAINS, isGrain, type PartChanges } from "../core/job/overrides.ts";
import { wholeNumber } from "./arguments.ts";

const REPEATED = { type: "string", multiple: true } as const;

export const PART_FLAGS = {
  quantity: REPEATED,
  mirror: REPEATED,
  grain: REPEATED,
  material: REPEATED,
  optional: REPEATED,
} as const;

export type PartFlags = Partial<Record<keyof typeof PART_FLAGS, string[]>>;

/** A part's name may itself hold an equals sign. */
function assignment(flag: string, text: string, example: string): [string, string] {
  const [, name, value] = text.match(/^(.+)=([^=]*)$/s) ?? [];
  if (name === undefined || value === undefined) {
    throw new Error(`--${flag} must be a part's name, "=" and a value, such as "side=${example}", not "${text}"`);
  }
  return [name, value];
}

/** The name alone means yes. */
function answer(text: string): [string, boolean] {
  const [, name = text, word] = text.match(/^(.+)=(yes|no)$/s) ?? [];
  return [name, word !== "no"];
}

function grain(text: string): PartChanges {
  if (!isGrain(text)) throw new Error(`--grain must be one of ${Object.keys(GRAINS).join(", ")}, not "${text}"`);
  return { grain: text };
}

export function partChangesFrom(flags: PartFlags): [string, PartChanges][] {
  const each = <T>(pairs: [string, T][] = [], change: (value: T) => PartChanges): [string, PartChanges][] =>
    pairs.map(([name, value]) => [name, change(value)]);
  const assigned = (flag: keyof PartFlags, example: string): [string, string][] | undefined =>
    flags[flag]?.map((text) => assignment(flag, text, example));
  return [
    ...each(assigned("quantity", "4"), (text) => ({ quantity: wholeNumber("quantity", text, 0, unlimited()) })),
    ...each(assigned("grain", "along"), grain),
    ...each(assigned("material", "oak"), (material) => ({ material: material.trim() })),
    ...each(flags.mirror?.map(answer), (mirror) => ({ mirror })),
    ...each(flags.optional?.map(answer), (optional) => ({ optional })),
  ];
}
