// The engine's jobs and runs, behind the package's plain types.
import { type Job, Run, randomSeed, type Solution } from "#engine";
import { commonLength, offcuts, plot, toJagua } from "#files";
import { cutsOf } from "../core/job/cuts.ts";
import { type JobData, ringsOf } from "../core/job/data.ts";
import { type OpenedJob, openJob } from "../core/job/open.ts";
import type { Read } from "../core/job/reading.ts";
import type * as Api from "./api.d.ts";
import { Handle } from "./handle.ts";
import { loadFont } from "./modules.ts";

function piecesOf(job: Job, layout: Float64Array): Api.Piece[] {
  return job.onSheets(layout).map(({ part, kind, copy, rotation, mirrored, translation: [x, y] }) => ({
    part,
    x,
    y,
    degrees: rotation,
    mirrored,
    sheet: { kind, copy },
  }));
}

function flatten(job: Job, pieces: Api.Piece[]): Float64Array {
  return job.layoutOf(
    pieces.map(({ part, x, y, degrees, mirrored, sheet }) => ({
      part,
      ...sheet,
      rotation: degrees,
      mirrored,
      translation: [x, y],
    })),
  );
}

function materialOf(owner: { material?: string } | undefined): { material?: string } {
  return owner?.material ? { material: owner.material } : {};
}

function layoutOf(job: Job, data: JobData, solution: Solution): Api.Layout {
  const { layout, density, length, leftOut, sets, hasLeastCost, isOptimal } = solution;
  const sheets = solution.sheets.map(({ kind, copy, pattern, cuts }) => ({
    kind,
    copy,
    ...materialOf(data.bins?.[kind]),
    pattern,
    cuts: cutsOf(cuts),
  }));
  return { pieces: piecesOf(job, layout), density, length, leftOut, sheets, sets, hasLeastCost, isOptimal };
}

function solverOf(job: Handle<Job>, { data, stored: start }: OpenedJob, options: Api.SolverOptions): Api.Solver {
  const { algorithm, evaluations, seed = randomSeed() } = options;
  const settings = Object.entries(options.settings ?? {}).map(([key, value]): [string, string] => [key, String(value)]);
  const run = new Handle("solver", new Run(job.live, { algorithm, settings, seed, evaluations }));
  if (start) run.live.adopt(start.layout);
  return {
    seed,
    step(budget = 0) {
      if (!(budget >= 0)) throw new Error(`a step needs 0 or more evaluations, not ${budget}`);
      run.live.step(Math.min(budget, 2 ** 32 - 1));
      return !run.live.isFinished;
    },
    snapshot() {
      const { activity, layout, overlaps } = run.live.snapshot();
      return { activity, pieces: piecesOf(job.live, layout), overlaps };
    },
    best() {
      const best = run.live.best();
      return best && layoutOf(job.live, data, best);
    },
    free: run.free,
  };
}

export function jobOf({ data, warnings, routine }: Read, drawings: Api.Review[]): Api.Job {
  const opened = openJob(data);
  const job = new Handle("job", opened.job);
  const solved = (pieces: Api.Piece[]): string => job.live.toJson(flatten(job.live, pieces), 0);
  return {
    parts: data.items.map(({ name, demand, shape, material }) => ({
      name,
      quantity: demand,
      outline: ringsOf(shape).map((ring) => ring.map(([x, y]) => ({ x, y }))),
      ...materialOf({ material }),
    })),
    warnings: [...warnings, ...opened.warnings],
    routine,
    drawings,
    createSolver: (options = {}) => solverOf(job, opened, options),
    verify: (pieces) => layoutOf(job.live, opened.data, job.live.verify(flatten(job.live, pieces))),
    export(pieces, format, { sheet, inches, onWarning = console.warn, outline, names, commonLines } = {}) {
      const json = solved(pieces);
      if (inches && format !== "svg" && format !== "dxf") throw new Error("only svg and dxf can be written in inches");
      if ((names || commonLines) && format !== "svg" && format !== "dxf")
        throw new Error("only svg and dxf can have names or common lines");
      if (format === "json") return json;
      if (format === "jagua") {
        const { text, warnings: losses } = toJagua(json, 0);
        for (const loss of losses) onWarning(loss);
        return text;
      }
      const drawings = plot(json, { format, inches, outline, names, commonLines, split: sheet !== undefined });
      const drawing = drawings[sheet ?? 0];
      if (drawing === undefined) throw new Error(`there is no sheet ${sheet}: the layout uses ${drawings.length}`);
      return drawing;
    },
    async plan(pieces) {
      const { planOf } = await import("../core/plan/plan.ts");
      return planOf(job.live, opened.data, flatten(job.live, pieces), loadFont);
    },
    offcut: (pieces, format) => offcuts(solved(pieces), format === "json" ? undefined : { format }),
    commonLength: (pieces) => commonLength(solved(pieces)),
    free: job.free,
  };
}
