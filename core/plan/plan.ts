// The cutting plan as a PDF: totals and the parts list, then a page for each distinct sheet.
import type { Job, JobPicture, SheetPicture, SheetPlacement, Solution } from "#engine";
import { counted, money, percent } from "../format.ts";
import { type Cut, cutsOf } from "../job/cuts.ts";
import { type Bin, type Item, type JobData, priceOf, sizeOf } from "../job/data.ts";
import { materialsOf, materialTitle } from "../job/materials.ts";
import { extrasLines, leftOutLines, proofText, sizeText } from "../job/summary.ts";
import { type Pattern, patternsOf, piecesPlaced, sum, usagesOf, wasteOf } from "../job/usage.ts";
import { drawDiagram } from "./diagram.ts";
import { type FontSource, fontsFor } from "./fonts.ts";
import { type Column, Paper } from "./paper.ts";

/** The diagram keeps this share of its page, however long the tables below it are. */
const LEAST_DIAGRAM = 0.55;
const [PARTS_ABREAST, CUTS_ABREAST] = [3, 4];

interface Plan {
  paper: Paper;
  data: JobData;
  picture: JobPicture;
  solution: Solution;
}

function columns(...specs: [heading: string, share: number, isFigure?: boolean][]): Column[] {
  return specs.map(([heading, share, isFigure]) => ({ heading, share, isFigure }));
}

function grainOf({ allowed_orientations: angles }: Item): string {
  const keepsTo = (way: number): boolean => angles?.every((angle) => Math.abs(angle % 180) === way) ?? false;
  return keepsTo(0) ? "along" : keepsTo(90) ? "across" : "";
}

function materialOf(data: JobData, bin: Bin | undefined): string {
  const materials = materialsOf(data);
  return materials.length > 1 ? materialTitle(bin?.material ?? "") : (materials[0] ?? "");
}

function stockRows({ data, picture, solution }: Plan): string[][] {
  const kinds = [...new Set(solution.sheets.map(({ kind }) => kind))];
  return kinds.map((kind) => {
    const [bin, sheets] = [data.bins?.[kind], solution.sheets.filter((sheet) => sheet.kind === kind)];
    const [length, width] = bin ? sizeOf(bin.shape) : [0, picture.width];
    const [isRoll, price] = [!bin || bin.roll, bin && priceOf(bin)];
    return [
      materialOf(data, bin),
      isRoll ? `Roll, ${sizeText(data, sheets[0]?.reach ?? 0, width)}` : sizeText(data, length, width),
      `${sheets.length}`,
      percent(sum(sheets.map(({ density }) => density)) / sheets.length),
      price === undefined ? "" : money(price),
      price === undefined ? "" : money(price * sheets.length),
    ];
  });
}

function addTotals(plan: Plan): void {
  const { paper, data, solution } = plan;
  const [usages, placed] = [usagesOf(data, solution), piecesPlaced(data, solution)];
  const sheets = sum(usages.map(({ isRoll, sheets }) => (isRoll ? 0 : sheets.length)));
  const costs = usages.flatMap(({ cost }) => cost ?? []);
  const [spacing, margin] = data.guillotine ? ["Kerf", "Trim"] : ["Spacing", "Margin"];
  paper.addPage(`Cutting plan: ${data.name}`);
  const totals = [
    `${counted(sum(placed), "piece")}${sheets > 0 ? ` on ${counted(sheets, "sheet")}` : ""}`,
    `${percent(solution.density)} used`,
    `${percent(wasteOf(usages))} waste`,
    ...(costs.length === usages.length ? [`cost ${money(sum(costs))}`] : []),
  ];
  paper.line(`Total: ${totals.join(", ")}.`, 11);
  const gaps = `${spacing} ${sizeText(data, data.spacing ?? 0)}. ${margin} ${sizeText(data, data.margin ?? 0)}.`;
  paper.line(`${gaps} ${proofText(data, solution) ?? ""}`);
  for (const line of [...extrasLines(data, solution), ...leftOutLines(data, solution)]) paper.line(line);
  paper.y += 8;
  const stock = columns(
    ["Material", 0.3],
    ["Stock", 0.3],
    ["Count", 0.1, true],
    ["Used", 0.1, true],
    ["Price", 0.1, true],
    ["Cost", 0.1, true],
  );
  paper.table(stock, stockRows(plan), "Stock, continued");
  const rows = data.items.flatMap((item, index) =>
    item.demand > 0
      ? [
          [
            `${index + 1}`,
            item.name,
            item.material ?? "",
            sizeText(data, ...sizeOf(item.shape)),
            grainOf(item),
            `${placed[index]}`,
          ],
        ]
      : [],
  );
  const parts = columns(
    ["Part", 0.05, true],
    ["Name", 0.4],
    ["Material", 0.2],
    ["Size", 0.2],
    ["Grain", 0.07],
    ["Pieces", 0.08, true],
  );
  paper.table(parts, rows, "Parts, continued");
}

/** A roll is drawn as far as it is used. */
function sheetPicture({ picture }: Plan, { kind, reach }: Pattern): SheetPicture {
  const sheet = picture.sheets[kind];
  if (sheet && !sheet.isRoll) return sheet;
  const width = sheet?.outline.bounds[3] ?? picture.width;
  const ring = Float64Array.of(0, 0, reach, 0, reach, width, 0, width);
  return { outline: { rings: [ring], bounds: [0, 0, reach, width] }, zones: [], isRoll: true };
}

function cutRow(data: JobData, [x0, y0]: number[], { stage, from, to }: Cut, index: number): string[] {
  const [axis, place] = from.x === to.x ? ["x", from.x - (x0 ?? 0)] : ["y", from.y - (y0 ?? 0)];
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  return [
    `${index + 1}`,
    stage === 0 || stage > (data.guillotine?.stages ?? Infinity) ? "trim" : `${stage}`,
    `${axis} = ${sizeText(data, place)}`,
    sizeText(data, length).split(" ")[0] ?? "",
  ];
}

function addPattern(plan: Plan, pattern: Pattern, index: number, pieces: SheetPlacement[]): void {
  const { paper, data, picture } = plan;
  const [sheet, cuts] = [sheetPicture(plan, pattern), cutsOf(pattern.cuts)];
  const [x0, y0, x1, y1] = sheet.outline.bounds;
  const title = sheet.isRoll ? "Roll" : `Pattern ${index + 1}`;
  const material = materialOf(data, data.bins?.[pattern.kind]);
  paper.addPage(
    [sheet.isRoll ? title : `${title}: cut ${counted(pattern.count, "sheet")}`, material].filter(Boolean).join(" of "),
  );
  const offcut =
    pattern.offcut > 0.1 * (x1 - x0) ? ` The offcut is ${sizeText(data, pattern.offcut, pattern.offcutWidth)}.` : "";
  paper.line(
    `${sizeText(data, x1 - x0, y1 - y0)}, ${counted(pieces.length, "piece")}, ${percent(pattern.density)} used.${offcut}`,
  );
  paper.y += 4;

  const counts = new Map<number, number>();
  for (const { part } of pieces) counts.set(part, (counts.get(part) ?? 0) + 1);
  const itemOf = (part: number): Item => data.items[part] as Item;
  const size = (part: number): string => sizeText(data, ...sizeOf(itemOf(part).shape));
  const rows = [...counts]
    .sort(([one], [other]) => one - other)
    .map(([part, count]) => [`${part + 1}`, itemOf(part).name, size(part), `${count}`]);
  const tables =
    Paper.heightOfRows(Math.ceil(rows.length / PARTS_ABREAST)) +
    (cuts.length > 0 ? Paper.heightOfRows(Math.ceil(cuts.length / CUTS_ABREAST) + 2) : 0);
  const room = paper.bottom - paper.y;
  const captionOf = (part: number): string[][] => {
    const name = `${part + 1} ${itemOf(part).name}`;
    return [[name, size(part)], [`${name}, ${size(part)}`], [name], [`${part + 1}`]];
  };
  drawDiagram(
    paper,
    { sheet, pieces, parts: picture.parts, captionOf, cuts },
    Math.max(LEAST_DIAGRAM * room, room - tables - 14),
  );
  const continued = `${title}, continued`;
  paper.table(
    columns(["Part", 0.12, true], ["Name", 0.38], ["Size", 0.36], ["Count", 0.14, true]),
    rows,
    continued,
    PARTS_ABREAST,
  );
  if (cuts.length === 0) return;
  paper.line("Cuts, in order. x and y run from the sheet’s lower left corner to the middle of the blade.", 8);
  const cutColumns = columns(["Cut", 0.15, true], ["Stage", 0.2], ["At", 0.42], ["Length", 0.23, true]);
  paper.table(
    cutColumns,
    cuts.map((cut, place) => cutRow(data, [x0, y0], cut, place)),
    continued,
    CUTS_ABREAST,
  );
}

/** Verifies the layout first. The job is no longer needed once this has been called. */
export async function planOf(job: Job, data: JobData, layout: Float64Array, source: FontSource): Promise<Uint8Array> {
  const [solution, picture] = [job.verify(layout), job.picture()];
  const patterns = patternsOf(solution);
  const pieces = new Map(patterns.map(({ kind, copy }): [string, SheetPlacement[]] => [`${kind} ${copy}`, []]));
  for (const piece of job.onSheets(solution.layout)) pieces.get(`${piece.kind} ${piece.copy}`)?.push(piece);
  const fonts = await fontsFor(
    [data.name, ...data.items.flatMap(({ name, material }) => [name, material])].join(" "),
    source,
  );
  const paper = new Paper(fonts, data.name, data.unit === "in" ? "LETTER" : "A4");
  const plan = { paper, data, picture, solution };
  addTotals(plan);
  for (const [index, pattern] of patterns.entries()) {
    addPattern(plan, pattern, index, pieces.get(`${pattern.kind} ${pattern.copy}`) ?? []);
  }
  return paper.finish();
}
