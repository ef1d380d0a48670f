// The style sheet's colours, for drawing on canvases.
export type Colour =
  | "page"
  | "panel"
  | "stock"
  | "line"
  | "text"
  | "muted"
  | "accent"
  | "danger"
  | "outline"
  | "fixed"
  | "orbiting"
  | "nfp"
  | "good"
  // The lessons' pieces, in their own style sheet.
  | `piece${number}`;

const dark = matchMedia("(prefers-color-scheme: dark)");
const known = new Map<Colour, string>();
onThemeChange(() => known.clear());

export function colour(name: Colour): string {
  const value = known.get(name) ?? getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
  known.set(name, value);
  return value;
}

/** Returns what stops the listening. */
export function onThemeChange(listener: () => void): () => void {
  dark.addEventListener("change", listener);
  return () => dark.removeEventListener("change", listener);
}

const stillness = matchMedia("(prefers-reduced-motion: reduce)");

export function prefersStillness(): boolean {
  return stillness.matches;
}
