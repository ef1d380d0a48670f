// The one job that all views share, with its history of edits.
import type { Job, JobPicture, Solution } from "#engine";
import { hasStock, type JobData, pinsOf, solutionOf } from "../core/job/data.ts";
import { onRoll } from "../core/job/edits.ts";
import { materialTitle, restocked } from "../core/job/materials.ts";
import { isBetter, openJob } from "../core/job/open.ts";
import { type PartShape, partShape, type SheetShape, sheetShape } from "./canvas/paths.ts";
import { clearError, clearNotices, showError, showWarning, withdrawWarning } from "./ui/notices.ts";

const UNDO_STEPS = 100;

export interface Entry {
  data: JobData;
  /** What it is saved under in the browser. */
  key: string;
  /** Its name, if it is a built-in example that has not been changed. */
  example?: string;
  /** It holds none of the user's work yet. */
  isUntouched?: boolean;
}

export interface CurrentJob extends Entry, Omit<JobPicture, "parts" | "sheets"> {
  engine: Job;
  parts: PartShape[];
  sheets: SheetShape[];
  /** The best layout known. */
  stored: Solution | undefined;
}

export interface EditOptions {
  /** The edit leaves the layout valid, or gives a new one. */
  keepsLayout?: boolean;
  /** A roll's width that was only assumed is worked out again. */
  mayResize?: boolean;
}

export function newKey(): string {
  return `job:${crypto.getRandomValues(new Uint32Array(2)).join("-")}`;
}

export class JobStore {
  current: CurrentJob;
  private readonly listeners: ((isAnother: boolean) => void)[] = [];
  private readonly layoutListeners: (() => void)[] = [];
  private readonly redraws: (() => void)[] = [];
  private readonly past: Entry[] = [];
  private readonly future: Entry[] = [];
  /** What was said of the current job. The next version of it may no longer give cause. */
  private warnings: string[] = [];

  constructor(first: Entry) {
    this.current = load(first).job;
  }

  get canUndo(): boolean {
    return this.past.length > 0;
  }

  get canRedo(): boolean {
    return this.future.length > 0;
  }

  /** It is to be cut from real stock, which the user has yet to name. */
  get lacksStock(): boolean {
    return !hasStock(this.current.data) && this.current.data.unit !== undefined;
  }

  /** A benchmark's assumed width is spelt out. */
  get stocked(): JobData {
    const { data, width } = this.current;
    return hasStock(data) || this.lacksStock ? data : onRoll(data, width);
  }

  /** The job with its best layout. */
  get entry(): Entry {
    return entryOf(this.current);
  }

  /** `isAnother` tells a different job from an edit. */
  onChange(listener: (isAnother: boolean) => void): void {
    this.listeners.push(listener);
  }

  onBetterLayout(listener: () => void): void {
    this.layoutListeners.push(listener);
  }

  offer(solution: Solution): void {
    if (!isBetter(solution, this.current.stored)) return;
    this.current.stored = { ...solution, cost: undefined };
    for (const listener of this.layoutListeners) listener();
  }

  /** On any fault it says why, keeps the current job, and returns false. */
  open(entry: Entry): boolean {
    return attempt(() => this.replace(entry));
  }

  /** Like `open`. */
  edit(change: (data: JobData) => JobData, options: EditOptions = {}): boolean {
    const isDone = attempt(() => this.apply(change, options));
    // Fields that were typed in go back to what holds.
    if (!isDone) for (const redraw of this.redraws) redraw();
    return isDone;
  }

  /** Shows the job now, after every change, and after an edit that was refused. */
  render(redraw: () => void): void {
    this.redraws.push(redraw);
    this.onChange(redraw);
    redraw();
  }

  /** Like `edit`, but throws the fault. */
  apply(change: (data: JobData) => JobData, { keepsLayout, mayResize }: EditOptions = {}): void {
    const solution = keepsLayout ? this.entry.data.solution : undefined;
    const before = { ...(mayResize ? this.current.data : this.stocked), solution };
    const { data, borrowers } = restocked(before, change(before));
    this.replace({ data, key: this.current.isUntouched ? newKey() : this.current.key }, false);
    for (const material of borrowers) {
      showWarning(
        `${materialTitle(material)} has stock of its own, taken to be of the same size. Check it under Stock.`,
      );
    }
  }

  /** Like `open`, but throws the fault. */
  replace(entry: Entry, isAnother = true): void {
    const before = this.entry;
    const loaded = load(entry);
    this.past.push(before);
    this.past.splice(0, this.past.length - UNDO_STEPS);
    this.future.length = 0;
    this.show(loaded, isAnother);
  }

  undo(): void {
    this.travel(this.past, this.future);
  }

  redo(): void {
    this.travel(this.future, this.past);
  }

  private travel(from: Entry[], to: Entry[]): void {
    const entry = from.pop();
    if (!entry) return;
    to.push(this.entry);
    this.show(load(entry), entry.key !== this.current.key);
  }

  private show({ job, warnings }: ReturnType<typeof load>, isAnother: boolean): void {
    const previous = this.current;
    this.current = job;
    if (isAnother) clearNotices();
    else clearError();
    for (const warning of this.warnings) withdrawWarning(warning);
    this.warnings = warnings.map((warning) => `${job.name}: ${warning}`);
    for (const warning of this.warnings) showWarning(warning);
    for (const listener of this.listeners) listener(isAnother);
    previous.engine.free();
  }
}

/** A job's engine lasts until the listeners have heard of the next. */
export function entryOf({ data, key, example, isUntouched, engine, stored }: CurrentJob): Entry {
  return { data: { ...data, solution: stored && solutionOf(engine, stored.layout) }, key, example, isUntouched };
}

function attempt(action: () => void): boolean {
  try {
    action();
    return true;
  } catch (error) {
    showError(error);
    return false;
  }
}

function load(entry: Entry): { job: CurrentJob; warnings: string[] } {
  const { job: engine, data: opened, stored, warnings } = openJob(entry.data);
  const picture = engine.picture();
  const pins = picture.pins.length > 0 ? pinsOf(engine, picture.pins) : undefined;
  const data = { ...opened, pins, solution: undefined };
  const parts = picture.parts.map((part, index) => partShape(part, data.items[index]?.art));
  return {
    job: { ...entry, ...picture, data, engine, parts, sheets: picture.sheets.map(sheetShape), stored },
    warnings,
  };
}
