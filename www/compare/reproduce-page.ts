import { REPRODUCTIONS } from "../../core/experiments/reproductions/index.ts";
import {
  type Cell,
  cellsOf,
  type PlannedRow,
  planReproduction,
  type Reproduction,
} from "../../core/experiments/reproductions/reproduction.ts";
import type { Platform } from "../../core/workers/pool.ts";
import { el, section, table } from "../ui/dom.ts";
import type { Address, View } from "../view.ts";
import { BatchControls } from "./batch-controls.ts";

/** A difference above this share is picked out. */
const DISAGREEMENT = 0.1;
const LEGEND =
  "“Published” figures are quoted from the source; “ours” are computed in this browser. Lower is better. Differences of over 10% are in bold.";

function difference({ excess }: Cell): Node | string {
  if (excess === undefined) return "";
  const text = `${excess < 0 ? "−" : "+"}${Math.abs(100 * excess).toFixed(0)}%`;
  return Math.abs(excess) > DISAGREEMENT ? el("b", { className: excess > 0 ? "worse" : "better" }, text) : text;
}

function bar(share: number): HTMLElement {
  const element = el("div", { className: "bar" });
  element.style.width = `${100 * (share || 0)}%`;
  return element;
}

export class ReproducePage implements View {
  readonly element: HTMLElement;
  /** For the sidebar. */
  readonly menu: HTMLElement;
  private readonly links = REPRODUCTIONS.map(({ id, title }) =>
    el("a", { href: `#/compare/reproduce?id=${id}` }, title),
  );
  private readonly batch: BatchControls;
  private readonly results = el("div", { className: "card stack scrolls", tabIndex: 0 });
  private chosen: Reproduction | undefined;
  private rows: PlannedRow[] = [];

  constructor(platform: Platform) {
    this.batch = new BatchControls(platform, (runs) => {
      if (!this.chosen) throw new Error("Pick a table first.");
      const { rows, trials } = planReproduction(this.chosen, runs);
      this.rows = rows;
      return trials;
    });
    const { starter, runs, progress } = this.batch;
    this.menu = section(
      "Kendall’s thesis, and Marques et al.",
      el("nav", { className: "menu", ariaLabel: "Published tables" }, ...this.links),
    );
    this.element = el(
      "div",
      { className: "page" },
      el("div", { className: "toolbar" }, starter, runs.element),
      el("div", { className: "content" }, progress, this.results),
    );
  }

  enter({ query }: Address): void {
    const chosen =
      REPRODUCTIONS.find(({ id }) => id === query.get("id")) ??
      this.chosen ??
      REPRODUCTIONS.find(({ id }) => id === "5.3");
    for (const [index, link] of this.links.entries())
      link.ariaCurrent = REPRODUCTIONS[index] === chosen ? "page" : null;
    if (chosen === this.chosen) return;
    this.chosen = chosen;
    this.batch.start();
    this.element.scrollIntoView({ block: "nearest" });
  }

  leave(): void {
    this.batch.cancel();
  }

  frame(now: number): void {
    const { chosen } = this;
    if (!this.batch.refresh(now) || !chosen) return;
    const cells = this.rows.map((row) => cellsOf(chosen, row, this.batch.batch?.outcomes ?? []));
    const largest = Math.max(...cells.map(([first]) => first?.value || 0));
    const columns = chosen.measures.flatMap(
      ({ name, isTrendOnly }, index): [string, (row: Cell[]) => Node | string][] => {
        const of = (row: Cell[]): Cell => row[index] as Cell;
        if (chosen.rows.every(({ published }) => published[index] === undefined))
          return [[`${name}, ours`, (row) => of(row).ours]];
        const pair: [string, (row: Cell[]) => string][] = [
          [`${name}, published`, (row) => of(row).published],
          ["Ours", (row) => of(row).ours],
        ];
        return isTrendOnly ? pair : [...pair, ["Difference", (row) => difference(of(row))]];
      },
    );
    const body = cells.map((row, index) => [
      this.rows[index]?.label ?? "",
      ...columns.map(([, cell]) => cell(row)),
      bar((row[0]?.value ?? 0) / largest),
    ]);
    const headings = ["Case", ...columns.map(([heading]) => heading), `Our ${chosen.measures[0]?.name.toLowerCase()}`];
    this.results.replaceChildren(
      el("h3", {}, chosen.title),
      el("p", {}, chosen.note),
      table(headings, body),
      el("p", { className: "hint" }, LEGEND),
    );
  }
}
