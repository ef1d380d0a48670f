// What was read from each drawing and cut list, and the unit that it was read in.

import { counted, shortLength } from "../../core/format.ts";
import { isUnit, millimetres, units } from "../../core/job/constants.ts";
import type { Unit } from "../../core/job/data.ts";
import { withFileUnit } from "../../core/job/edits.ts";
import { importantOf, type Report } from "../job/importer.ts";
import type { Shared } from "../shared.ts";
import { button, el, field, keepRows, select, svg } from "../ui/dom.ts";
import { showError } from "../ui/notices.ts";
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

/** A drawing is read again, since its gaps and thin lines are judged in millimetres. Other files are only scaled. */
async function changeUnit(shared: Shared, file: string, unit: Unit): Promise<void> {
  if (shared.importer.canReview(file)) {
    const [{ correct }, { resized }] = await Promise.all([
      import("../review/drawing.ts"),
      import("../review/choices.ts"),
    ]);
    // This menu shows the unit with any scale in it, so a choice replaces both.
    await correct(shared, file, (choices) => resized(choices, unit, undefined));
  } else shared.store.edit((data) => withFileUnit(data, file, unit), { mayResize: true });
}

export function filesPanel(shared: Shared): HTMLElement {
  const { store, importer } = shared;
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
          changeUnit(shared, files[index]?.[0] ?? "", chosen).catch((error: unknown) => {
            showError(error);
            show();
          });
      },
    );
    unit.append(present);
    const review = button("Review…", () => importer.showReview(files[index]?.[0] ?? ""));
    let shown: Report | undefined;
    function show(): void {
      const [file, scale] = files[index] ?? ["", 1];
      const report = importer.reportOf(file);
      Object.assign(review, { hidden: !importer.canReview(file), ariaLabel: `Review ${file}` });
      name.textContent = file;
      unit.ariaLabel = `Unit of ${file}`;
      unit.value = units().find((known) => Math.abs(millimetres(known) / scale - 1) < 1e-9) ?? "";
      Object.assign(present, { textContent: `${shortLength(scale)} mm`, hidden: unit.value !== "" });
      if (report === shown) return;
      shown = report;
      const { warnings: all = [], routine = [], preview } = report?.reading ?? {};
      const warnings = all.map((warning) =>
        el(
          "p",
          { className: routine.includes(warning) ? "hint" : "hint caution" },
          warning.replace(`${report?.file.name}: `, ""),
        ),
      );
      notes.replaceChildren(...(preview ? [previewOf(preview)] : []), ...warnings);
    }
    return { element: el("li", { className: "stack" }, name, field("Drawn in", unit), review, notes), show };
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
    const notes = (file: string): number => {
      const report = importer.reportOf(file);
      return report ? importantOf(report.reading).length : 0;
    };
    files.sort(([one], [other]) => Math.sign(notes(other)) - Math.sign(notes(one)));
    const doubtful = files.filter(([file]) => notes(file) > 0).map(([file]) => importer.reportOf(file));
    summary.textContent = files.length > 0 ? `${counted(files.length, "file")}: units and notes` : "Import settings";
    if (doubtful.some((report) => !warned.has(report))) panel.open = true;
    warned = new Set(doubtful);
    showRows(files.length);
    gap.show({ ...data, unit: data.unit ?? "mm" }, importer.gap);
  });
  return panel;
}
