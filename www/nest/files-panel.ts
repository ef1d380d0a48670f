// What was read from each drawing and cut list, and the unit that it was read in.

import { counted, shortLength } from "../../core/format.ts";
import { isUnit, millimetres, units } from "../../core/job/constants.ts";
import { withFileUnit } from "../../core/job/edits.ts";
import type { Report } from "../job/importer.ts";
import type { Shared } from "../shared.ts";
import { el, field, keepRows, select, svg } from "../ui/dom.ts";
import { LengthField } from "../ui/number-field.ts";

function previewOf([kept, skipped]: [string, string]): SVGElement {
  const numbers = (`${kept} ${skipped}`.match(/-?[\d.]+(e-?\d+)?/g) ?? []).map(Number);
  const bound = (axis: number, pick: typeof Math.min): number =>
    numbers.filter((_, index) => index % 2 === axis).reduce((a, b) => pick(a, b), numbers[axis] ?? 0);
  const [x0, y0, x1, y1] = [bound(0, Math.min), bound(1, Math.min), bound(0, Math.max), bound(1, Math.max)];
  const lines = svg(
    "g",
    { transform: "scale(1 -1)" },
    svg("path", { d: kept }),
    svg("path", { d: skipped, class: "skipped" }),
  );
  const label = `The drawing as it was read${skipped ? ", with skipped lines in red" : ""}`;
  return svg(
    "svg",
    { class: "preview", viewBox: `${x0} ${-y1} ${x1 - x0} ${y1 - y0}`, role: "img", "aria-label": label },
    lines,
  );
}

export function filesPanel({ store, importer }: Shared): HTMLElement {
  /** Each with the millimetres that one of its units is taken for. */
  let files: [string, number][] = [];
  const list = el("ul", { className: "rows files" });
  const showRows = keepRows(list, (index) => {
    const [name, notes, present] = [
      el("p", { className: "name" }),
      el("div", { className: "stack" }),
      el("option", { value: "", disabled: true }),
    ];
    const unit = select(
      units().map((known) => [known, known]),
      () => {
        const chosen = unit.value;
        if (isUnit(chosen))
          store.edit((data) => withFileUnit(data, files[index]?.[0] ?? "", chosen), { mayResize: true });
      },
    );
    unit.append(present);
    let shown: Report | undefined;
    function show(): void {
      const [file, scale] = files[index] ?? ["", 1];
      const report = importer.reports.get(file);
      name.textContent = file;
      unit.ariaLabel = `Unit of ${file}`;
      unit.value = units().find((known) => Math.abs(millimetres(known) / scale - 1) < 1e-9) ?? "";
      Object.assign(present, { textContent: `${shortLength(scale)} mm`, hidden: unit.value !== "" });
      if (report === shown) return;
      shown = report;
      const warnings =
        report?.warnings.map((warning) => el("p", { className: "hint caution" }, warning.replace(`${file}: `, ""))) ??
        [];
      notes.replaceChildren(...(report?.preview ? [previewOf(report.preview)] : []), ...warnings);
    }
    return { element: el("li", { className: "stack" }, name, field("Drawn in", unit), notes), show };
  });
  const gap = new LengthField("Join gaps to", 0, (typed) => {
    importer.gap = typed;
  });
  const summary = el("summary");
  const about = el("p", { className: "hint" }, "Loose ends this close are joined in the files that you add next.");
  const panel = el("details", {}, summary, el("div", { className: "stack" }, list, gap.element, about));
  let warned = new Set<Report | undefined>();
  store.render(() => {
    const { data } = store.current;
    files = [...new Map(data.items.flatMap(({ art }) => (art ? [[art.file, art.file_unit] as const] : [])))];
    const notes = (file: string): number => importer.reports.get(file)?.warnings.length ?? 0;
    files.sort(([one], [other]) => Math.sign(notes(other)) - Math.sign(notes(one)));
    const doubtful = files.map(([file]) => importer.reports.get(file)).filter((report) => report?.warnings.length);
    summary.textContent = files.length > 0 ? `${counted(files.length, "file")}: units and notes` : "Import settings";
    if (doubtful.some((report) => !warned.has(report))) panel.open = true;
    warned = new Set(doubtful);
    showRows(files.length);
    gap.show({ ...data, unit: data.unit ?? "mm" }, importer.gap);
  });
  return panel;
}
