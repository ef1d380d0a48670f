// The one job that all views share.
import type { Job, JobPicture, Solution } from "#engine";
import { type PartShape, partShape } from "./canvas/paths.ts";
import { type InputFile, type JobSource, openJob } from "./open-job.ts";
import { clearNotices, showError, showWarning } from "./ui/notices.ts";

export interface CurrentJob extends Omit<JobPicture, "parts"> {
  source: JobSource;
  engine: Job;
  parts: PartShape[];
  stored: Solution | undefined;
}

export class JobStore {
  current: CurrentJob;
  private readonly listeners: (() => void)[] = [];

  constructor(first: JobSource) {
    this.current = load(first);
  }

  onChange(listener: () => void): void {
    this.listeners.push(listener);
  }

  /** On any fault it says why, keeps the current job, and returns false. */
  open(source: JobSource): boolean {
    const previous = this.current;
    try {
      this.current = load(source);
    } catch (error) {
      showError(error);
      return false;
    }
    for (const listener of this.listeners) listener();
    previous.engine.free();
    return true;
  }

  async openFiles(chosen: File[]): Promise<void> {
    const read = async (file: File): Promise<InputFile> => {
      const buffer = await file
        .arrayBuffer()
        .catch(() => Promise.reject(new Error(`${file.name}: it could not be read`)));
      return { name: file.name, bytes: new Uint8Array(buffer) };
    };
    if (chosen.length === 0) return;
    await Promise.all(chosen.map(read)).then((files) => this.open({ files, overrides: {} }), showError);
  }
}

function load(source: JobSource): CurrentJob {
  const { job, stored, warnings, isWidthAssumed } = openJob(source.files, source.overrides);
  const picture = job.picture();
  clearNotices();
  for (const warning of warnings) showWarning(warning);
  if (isWidthAssumed)
    showWarning(`No strip width is given, so ${picture.width} is assumed. You can change it under Job.`);
  return { ...picture, source, engine: job, parts: picture.parts.map(partShape), stored };
}
