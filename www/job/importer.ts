// From the user's files to the shared job. A bad file costs only itself.
import type { Source } from "#engine";
import type { CorrectedReading, Reading } from "#files";
import { messageOf } from "../../core/errors.ts";
import { type Bin, hasStock, type JobData } from "../../core/job/data.ts";
import { findMaterial, restocked } from "../../core/job/materials.ts";
import { type Draft, draftOf, merge, openJob } from "../../core/job/open.ts";
import { sizeText } from "../../core/job/summary.ts";
import { type JobStore, newKey } from "../job-store.ts";
import { onLastStock, withMoreSheets } from "../nest/stock/choices.ts";
import { sizeTitle } from "../nest/stock/sizes.ts";
import { clearNotices, showErrors, showNews, showWarning, withdrawWarning } from "../ui/notices.ts";
import { readInWorker } from "../workers/file-work.ts";
import { type Choices, pack } from "./sources.ts";

/** How one file was read. */
export interface Report extends CorrectedReading {
  file: File;
  choices: Choices;
  /** What the job keeps of the file, if it is a drawing and not too large. */
  content: string | undefined;
}

type Named = Draft & { report: Report };

export function importantOf({ warnings, routine }: Reading): string[] {
  return warnings.filter((warning) => !routine.includes(warning));
}

export class Importer {
  /** By the name that the job knows the file by, which is its parts' `art.file`. */
  readonly reports = new Map<string, Report>();
  /** The widest gap between loose ends that is closed, in millimetres. */
  gap = 0.1;
  /** Of a drawing in the job, by its name, or of one that gave no part. */
  showReview: (subject: string | Report) => void = () => {};
  private assumed: { width: number; warning: string } | undefined;

  constructor(private readonly store: JobStore) {
    store.onChange(() => {
      const { data, width } = store.current;
      if (this.assumed && (data.bins || width !== this.assumed.width)) withdrawWarning(this.assumed.warning);
    });
  }

  /** Not one that is left from another job's file of that name. */
  reportOf(name: string): Report | undefined {
    const report = this.reports.get(name);
    return report?.content === this.sourceOf(name)?.content ? report : undefined;
  }

  sourceOf(name: string): Source | undefined {
    return this.store.current.data.drawings?.find(({ file }) => file === name);
  }

  canReview(name: string): boolean {
    return (this.sourceOf(name) ?? this.reportOf(name)?.review) !== undefined;
  }

  /** Drawings and cut lists join a job that was made from such. Anything else starts a new job. */
  async addParts(files: File[], choices: Choices = { gap: this.gap }): Promise<void> {
    const { drafts, errors, refused } = await this.read(files, choices, false);
    const { data, isUntouched } = this.store.current;
    const bringsJob = ({ data, report }: Named): boolean => hasStock(data) && !report.review;
    const isAdding = !isUntouched && data.unit !== undefined && !drafts.some(bringsJob);
    const start = isAdding ? { data, warnings: [] } : undefined;
    const joined = this.joinAll(start, drafts, errors);
    if (joined && joined !== start) {
      clearNotices();
      const { data: stocked, size } = onLastStock(joined.data);
      if (isAdding) this.store.edit(() => ({ ...joined.data, name: data.name }));
      else this.store.open({ data: stocked, key: newKey() });
      for (const warning of joined.warnings) showWarning(warning);
      if (size && !isAdding) showNews(`The stock is ${sizeTitle(size)}, as last time. You can change it under Stock.`);
      if (!hasStock(joined.data) && !joined.data.unit) this.warnOfAssumedWidth();
    }
    showErrors(errors);
    const added = [...this.reports].filter(
      ([name, report]) => this.canReview(name) && drafts.some((draft) => draft.report === report),
    );
    const doubtful = added.find(([, { reading }]) => importantOf(reading).length > 0);
    const subject = (doubtful ?? added[0])?.[0] ?? refused;
    if (subject) this.showReview(subject);
  }

  /** Sheets go to the material that they name, if the job has it, and otherwise to this one. */
  async addStock(files: File[], material: string): Promise<void> {
    const { drafts, errors } = await this.read(files, { gap: this.gap }, true);
    for (const { data: read, warnings, report } of drafts) {
      try {
        const add = (data: JobData, bin: Bin): JobData =>
          withMoreSheets(data, (bin.material && findMaterial(data, bin.material)) || material, [bin]);
        this.store.apply((data) => (read.bins ?? []).reduce(add, data));
        for (const warning of warnings) showWarning(warning);
      } catch (error) {
        errors.push(`${report.file.name}: ${messageOf(error)}`);
      }
    }
    showErrors(errors);
  }

  private warnOfAssumedWidth(): void {
    const { data, width } = this.store.current;
    const warning = `No strip width is given, so ${sizeText(data, width)} is assumed. You can change it under Stock.`;
    this.assumed = { width, warning };
    showWarning(warning);
  }

  /** `refused` is the first drawing that has lines but gives no part. */
  private async read(
    files: File[],
    choices: Choices,
    isStock: boolean,
  ): Promise<{ drafts: Named[]; errors: string[]; refused: Report | undefined }> {
    const [drafts, errors]: [Named[], string[]] = [[], []];
    let refused: Report | undefined;
    document.body.classList.add("reading");
    for (const file of files) {
      try {
        const { reading, review } = await readInWorker(
          file,
          { unit: choices.unit, gap: choices.gap, isStock },
          choices.corrections,
        );
        const content = review && !isStock ? await pack(file) : undefined;
        const report = { reading, review, file, choices, content };
        if (review?.refusal) {
          if (review.shapes.length > 0) refused ??= report;
          throw new Error(`${file.name}: ${review.refusal}`);
        }
        const { data } = draftOf(reading);
        if (content) data.drawings = [{ file: data.items[0]?.art?.file ?? file.name, content, ...choices }];
        drafts.push({ data, warnings: importantOf(reading), report });
      } catch (error) {
        errors.push(messageOf(error));
      }
    }
    document.body.classList.remove("reading");
    return { drafts, errors, refused };
  }

  /** If they make no job together, they are added one by one, to find those at fault. */
  private joinAll(start: Draft | undefined, drafts: Named[], errors: string[]): Draft | undefined {
    const checked = (first: Draft | undefined, added: Named[]): Draft => {
      const joined = merge(first ? [first, ...added] : added);
      openJob(first ? restocked(first.data, joined.data).data : joined.data).job.free();
      let firstPart = first?.data.items.length ?? 0;
      for (const { data, report } of added) {
        // Merging numbers files of one name. A job file's report is not about the drawings within it.
        const known = joined.data.items[firstPart]?.art?.file;
        if (known?.startsWith(report.file.name)) this.reports.set(known, report);
        firstPart += data.items.length;
      }
      return joined;
    };
    if (drafts.length === 0) return start;
    try {
      return checked(start, drafts);
    } catch {
      return drafts.reduce<Draft | undefined>((kept, draft) => {
        try {
          return checked(kept, [draft]);
        } catch (error) {
          errors.push(`${draft.report.file.name}: ${messageOf(error)}`);
          return kept;
        }
      }, start);
    }
  }
}
