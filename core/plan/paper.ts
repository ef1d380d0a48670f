// Pages of a PDF, with text in any script. Lengths are in points, from the top left.
import bidiFactory from "bidi-js";
import PDFDocument from "pdfkit";
import { toBytes } from "pdfkit/output";
import type { LoadedFont } from "./fonts.ts";

const MARGIN = 32;
const ROW = { height: 13, size: 8, gap: 8 };
const bidi = bidiFactory();

export interface TextStyle {
  size: number;
  colour?: string;
  /** The share of the text that lies before its point: 0 to 1. */
  anchor?: number;
  /** Longer text is cut short, and can still be copied whole. */
  room?: number;
}

export interface Column {
  heading: string;
  /** As a share of the table's width. */
  share: number;
  isFigure?: boolean;
}

interface Run {
  text: string;
  font: LoadedFont;
  /** Odd for text that runs from right to left. */
  level: number;
}

export class Paper {
  readonly pdf: PDFKit.PDFDocument;
  /** Where the next line goes. */
  y = MARGIN;
  private readonly bytes: Promise<Uint8Array>;
  private pages = 0;

  constructor(
    private readonly fonts: LoadedFont[],
    private readonly title: string,
    size: "A4" | "LETTER",
  ) {
    const options = { size, layout: "landscape", margin: 0, autoFirstPage: false, info: { Title: title } } as const;
    // With no default font, none of PDF's standard ones is loaded.
    this.pdf = new PDFDocument({ ...options, font: "" });
    this.bytes = toBytes(this.pdf);
    for (const { file, bytes } of fonts) this.pdf.registerFont(file, bytes);
  }

  get left(): number {
    return MARGIN;
  }

  get width(): number {
    return this.pdf.page.width - 2 * MARGIN;
  }

  get bottom(): number {
    return this.pdf.page.height - MARGIN;
  }

  addPage(heading: string): void {
    this.pdf.addPage();
    this.pages += 1;
    const footer = { size: 7, colour: "#555555" };
    this.write(this.title, MARGIN, this.bottom + 12, { ...footer, room: 0.8 * this.width });
    this.write(`Page ${this.pages}`, MARGIN + this.width, this.bottom + 12, { ...footer, anchor: 1 });
    this.y = MARGIN;
    this.line(heading, 15);
  }

  line(text: string, size = 9): void {
    if (this.y + 2 * size > this.bottom) this.addPage("Continued");
    this.write(text, MARGIN, this.y + size / 2, { size, room: this.width });
    this.y += 1.6 * size;
  }

  /** It flows through so many columns of the page, and on to further pages under the heading `continued`. */
  table(columns: Column[], rows: string[][], continued: string, abreast = 1): void {
    const width = (this.width - 3 * ROW.gap * (abreast - 1)) / abreast;
    for (let done = 0; done < rows.length; ) {
      if (done > 0 || this.y + 3 * ROW.height > this.bottom) this.addPage(continued);
      const room = Math.floor((this.bottom - this.y) / ROW.height) - 1;
      const depth = Math.min(room, Math.ceil((rows.length - done) / abreast));
      for (let block = 0; block < abreast && done < rows.length; block++, done += depth) {
        this.block(columns, rows.slice(done, done + depth), MARGIN + block * (width + 3 * ROW.gap), width);
      }
      this.y += Paper.heightOfRows(depth);
    }
  }

  static heightOfRows(count: number): number {
    return (count + 2) * ROW.height;
  }

  widthOf(text: string, size: number): number {
    return this.runsOf(text).reduce((width, run) => width + this.widthOfRun(run, size), 0);
  }

  /** `y` is the middle of the line. */
  write(whole: string, x: number, y: number, { size, colour = "#000000", anchor = 0, room }: TextStyle): void {
    const text = this.shortened(whole.replace(/\p{Cc}/gu, " "), size, room ?? Infinity);
    const runs = this.runsOf(text);
    // Glyphs that were shaped or cut short no longer spell the text, so it is given as well.
    const isAltered =
      text !== whole ||
      runs.some(({ font }) => font !== this.fonts[0] && /\p{M}/u.test(text)) ||
      /[\u{10000}-\u{10ffff}]/u.test(text);
    if (isAltered) this.pdf.markContent("Span", { actual: whole });
    let start = x - anchor * this.widthOf(text, size);
    for (const run of runs) {
      const width = this.widthOfRun(run, size);
      this.pdf
        .fillColor(colour)
        .text(run.text, start, y + 0.36 * size, { lineBreak: false, baseline: "alphabetic", features: [] });
      start += width;
    }
    if (isAltered) this.pdf.endMarkedContent();
  }

  finish(): Promise<Uint8Array> {
    this.pdf.end();
    return this.bytes;
  }

  private block(columns: Column[], rows: string[][], left: number, width: number): void {
    for (const [index, cells] of [columns.map(({ heading }) => heading), ...rows].entries()) {
      const top = this.y + index * ROW.height;
      let x = left;
      for (const [place, { share, isFigure }] of columns.entries()) {
        const room = share * width - ROW.gap;
        const style = { size: ROW.size, room, anchor: isFigure ? 1 : 0, colour: index === 0 ? "#555555" : undefined };
        this.write(cells[place] ?? "", isFigure ? x + room : x, top + ROW.height / 2, style);
        x += share * width;
      }
      const rule = this.pdf.moveTo(left, top + ROW.height).lineTo(left + width, top + ROW.height);
      rule.lineWidth(index === 0 ? 0.6 : 0.25).stroke(index === 0 ? "#000000" : "#bbbbbb");
    }
  }

  /** Also selects its font. */
  private widthOfRun({ text, font }: Run, size: number): number {
    return this.pdf.font(font.file).fontSize(size).widthOfString(text, { features: [] });
  }

  private shortened(text: string, size: number, room: number): string {
    let [letters, shown] = [[...text], text];
    for (let width = this.widthOf(shown, size); width > room && letters.length > 1; width = this.widthOf(shown, size)) {
      letters = letters.slice(0, Math.max(1, Math.floor((letters.length * room) / width) - 1));
      shown = `${letters.join("")}…`;
    }
    return shown;
  }

  /** Stretches of one font and one direction, from left to right. */
  private runsOf(text: string): Run[] {
    const { levels } = bidi.getEmbeddingLevels(text, "ltr");
    const runs: Run[] = [];
    let offset = 0;
    for (const letter of text) {
      const [last, level] = [runs.at(-1), levels[offset] ?? 0];
      const isJoining = /[\p{M}\p{Cf}]/u.test(letter) && last?.font.holds(letter);
      const font =
        (isJoining ? last?.font : this.fonts.find(({ holds }) => holds(letter))) ?? (this.fonts[0] as LoadedFont);
      if (last?.font === font && last.level === level) last.text += letter;
      else runs.push({ text: letter, font, level });
      offset += letter.length;
    }
    return inVisualOrder(runs);
  }
}

/** Rule L2 of Unicode's bidirectional algorithm. The font's shaper reverses the letters within each run. */
function inVisualOrder(runs: Run[]): Run[] {
  for (let level = Math.max(0, ...runs.map((run) => run.level)); level > 0; level--) {
    for (let first = 0, end = 0; first < runs.length; first = end + 1) {
      for (end = first; (runs[end]?.level ?? 0) >= level; ) end += 1;
      runs.splice(first, end - first, ...runs.slice(first, end).reverse());
    }
  }
  return runs;
}
