// The fonts of a printed plan. Each is fetched only if a name needs it.
import { create, type Font } from "fontkit";

/** Files in the site's folder `fonts`, in the order in which they are asked for a letter. */
const FONT_FILES: [file: string, mayHold: RegExp][] = [
  ["dejavu-sans.ttf", /./su],
  ["noto-sans-thai.woff", /\p{Script=Thai}/u],
  ["noto-sans-devanagari.woff", /\p{Script_Extensions=Devanagari}/u],
  ["noto-sans-sc.woff", /[\p{Script_Extensions=Han}\p{Script_Extensions=Hiragana}\p{Script_Extensions=Katakana}]/u],
  ["unifont.woff", /./su],
];

export type FontSource = (file: string) => Promise<Uint8Array>;

export interface LoadedFont {
  file: string;
  bytes: Uint8Array;
  holds(letter: string): boolean;
}

/** Those that it takes to write all the text. The first is the usual one. */
export async function fontsFor(text: string, source: FontSource): Promise<LoadedFont[]> {
  const fonts: LoadedFont[] = [];
  let lacking = [...new Set(`a${text}`)].filter((letter) => !/[\p{Cc}\p{Cf}]/u.test(letter));
  for (const [file, mayHold] of FONT_FILES) {
    if (!lacking.some((letter) => mayHold.test(letter))) continue;
    const bytes = await source(file);
    const font = create(bytes) as Font;
    const holds = (letter: string): boolean => font.hasGlyphForCodePoint(letter.codePointAt(0) ?? 0);
    fonts.push({ file, bytes, holds });
    lacking = lacking.filter((letter) => !holds(letter));
  }
  return fonts;
}
