// One drawing under review: its file, the user's choices, and the reading that they give.
import type { Review } from "#files";
import { mostBytesRead } from "../../core/job/constants.ts";
import { draftOf } from "../../core/job/open.ts";
import { withReading } from "../../core/job/rereading.ts";
import { importantOf, type Report } from "../job/importer.ts";
import { type Choices, unpack } from "../job/sources.ts";
import type { Shared } from "../shared.ts";
import { showWarning, withdrawWarning } from "../ui/notices.ts";
import { readInWorker } from "../workers/file-work.ts";
import { differInSize, inForce } from "./choices.ts";

function areSame(one: Choices, other: Choices): boolean {
  const text = ({ unit, gap, corrections }: Choices): string =>
    JSON.stringify([unit, gap, inForce(corrections).sort()]);
  return text(one) === text(other);
}

async function reread(report: Pick<Report, "file" | "content">, choices: Choices): Promise<Report> {
  const { unit, gap, corrections } = choices;
  const { file, content } = report;
  return {
    file,
    content,
    choices: { unit, gap, corrections },
    ...(await readInWorker(file, { unit, gap }, corrections)),
  };
}

/** The reading that the job's parts of this name came from. It is made again after a reload or an undo. */
export async function reportOf({ importer }: Shared, name: string): Promise<Report> {
  const source = importer.sourceOf(name);
  const known = importer.reportOf(name);
  if (known && (!source || areSame(known.choices, source))) return known;
  if (!source) throw new Error(`${name}: the job does not hold this file; add it again to review it`);
  const blob = await unpack(source.content, mostBytesRead()).catch(() => {
    throw new Error(`${name}: the job’s copy of this file is damaged; add it again to review it`);
  });
  // The number that tells two files of one name apart is no part of their parts' names.
  const file = new File([blob], name.replace(/ \(\d+\)$/, ""));
  return remember(importer, name, await reread({ file, content: source.content }, source));
}

function remember(importer: Shared["importer"], name: string, report: Report): Report {
  const earlier = importer.reportOf(name);
  for (const warning of earlier ? importantOf(earlier.reading) : []) withdrawWarning(warning);
  importer.reports.set(name, report);
  return report;
}

/** Reads a drawing of the job again with other choices. Throws, and changes nothing, if that leaves no part. */
export async function correct(
  shared: Shared,
  name: string,
  change: (choices: Choices) => Choices,
): Promise<Review | undefined> {
  const { store, importer } = shared;
  const [before, { key }] = [await reportOf(shared, name), store.current];
  const after = await reread(before, change(before.choices));
  if (after.review?.refusal) throw new Error(`${name}: that is not done, since then ${after.review.refusal}`);
  if (store.current.key !== key) return undefined;
  const isRescaled = differInSize(before.choices, after.choices);
  remember(importer, name, after);
  try {
    store.apply(
      (data) => ({
        ...withReading(data, name, draftOf(before.reading).data, draftOf(after.reading).data),
        drawings: data.drawings?.map((source) => (source.file === name ? { ...source, ...after.choices } : source)),
      }),
      { mayResize: isRescaled },
    );
  } catch (error) {
    importer.reports.set(name, before);
    throw error;
  }
  for (const warning of importantOf(after.reading)) showWarning(warning);
  return after.review;
}
