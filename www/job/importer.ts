// From the user's files to the shared job. A bad file costs only itself.
import { messageOf } from "../../core/errors.ts";
import { hasStock } from "../../core/job/data.ts";
import { numberedAfter, onSheets } from "../../core/job/edits.ts";
import { type Draft, draftOf, merge, openJob } from "../../core/job/open.ts";
import { sizeText } from "../../core/job/summary.ts";
import { type JobStore, newKey } from "../job-store.ts";
import { clearNotices, showErrors, showWarning, withdrawWarning } from "../ui/notices.ts";
import { readInWorker } from "../workers/file-work.ts";

export interface Report {
  warnings: string[];
  /** SVG path data of what was kept, and of what was skipped. */
  preview: [string, string] | undefined;
}

type Named = Draft & { file: string; report: Report };

export class Importer {
  /** By the name that the job knows the file by, which is its parts' `art.file`. */
  readonly reports = new Map<string, Report>();
  /** The widest gap between loose ends that is closed, in millimetres. */
  gap = 0.1;
  private assumed: { width: number; warning: string } | undefined;

  constructor(private readonly store: JobStore) {
    store.onChange(() => {
      const { data, width } = store.current;
      if (this.assumed && (data.bins || width !== this.assumed.width)) withdrawWarning(this.assumed.warning);
    });
  }

  /** Drawings and cut lists join a job that was made from such. Anything else starts a new job. */
  async addParts(files: File[]): Promise<void> {
    const { drafts, errors } = await this.read(files, false);
    const { data, isUntouched } = this.store.current;
    const isAdding = !isUntouched && data.unit !== undefined && !drafts.some((draft) => hasStock(draft.data));
    const start = isAdding ? { data, warnings: [] } : undefined;
    const joined = this.joinAll(start, drafts, errors);
    if (joined && joined !== start) {
      clearNotices();
      if (isAdding) this.store.edit(() => ({ ...joined.data, name: data.name }));
      else this.store.open({ data: joined.data, key: newKey() });
      for (const warning of joined.warnings) showWarning(warning);
      if (!hasStock(joined.data)) this.warnOfAssumedWidth();
    }
    showErrors(errors);
  }

  async addStock(files: File[]): Promise<void> {
    const { drafts, errors } = await this.read(files, true);
    for (const { data: read, warnings, file } of drafts) {
      try {
        this.store.apply((data) => onSheets(data, numberedAfter(data.bins ?? [], read.bins ?? [])));
        for (const warning of warnings) showWarning(warning);
      } catch (error) {
        errors.push(`${file}: ${messageOf(error)}`);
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

  private async read(files: File[], isStock: boolean): Promise<{ drafts: Named[]; errors: string[] }> {
    const [drafts, errors]: [Named[], string[]] = [[], []];
    document.body.classList.add("reading");
    for (const file of files) {
      try {
        const reading = await readInWorker(file, { gap: this.gap, isStock });
        drafts.push({
          ...draftOf(reading),
          file: file.name,
          report: { warnings: reading.warnings, preview: reading.preview },
        });
      } catch (error) {
        errors.push(messageOf(error));
      }
    }
    document.body.classList.remove("reading");
    return { drafts, errors };
  }

  /** If they make no job together, they are added one by one, to find those at fault. */
  private joinAll(start: Draft | undefined, drafts: Named[], errors: string[]): Draft | undefined {
    const checked = (first: Draft | undefined, added: Named[]): Draft => {
      const joined = merge(first ? [first, ...added] : added);
      openJob(joined.data).job.free();
      let firstPart = first?.data.items.length ?? 0;
      for (const { data, file, report } of added) {
        // Merging numbers files of one name. A job file's report is not about the drawings within it.
        const known = joined.data.items[firstPart]?.art?.file;
        if (known?.startsWith(file)) this.reports.set(known, report);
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
          errors.push(`${draft.file}: ${messageOf(error)}`);
          return kept;
        }
      }, start);
    }
  }
}
