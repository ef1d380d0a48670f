// The jobs that an experiment runs besides the open one.
import { messageOf } from "../../core/errors.ts";
import { counted } from "../../core/format.ts";
import { parseJob } from "../../core/job/open.ts";
import { EXAMPLES, exampleEntry } from "../examples.ts";
import type { Entry } from "../job-store.ts";
import type { Shared } from "../shared.ts";
import { button, checkbox, el, filePicker, section } from "../ui/dom.ts";
import { showErrors } from "../ui/notices.ts";

export const MOST_JOBS = 100;
const OF_THE_THESIS = /^(blazewicz|kendall\d|hopper\d)$/;

interface Candidate {
  key: string;
  name: string;
  /** Throws if it cannot be read. */
  read(): Entry | undefined;
}

export class MoreJobs {
  readonly element: HTMLElement;
  private readonly summary = el("summary");
  private readonly list = el("div", { className: "job-list" });
  private readonly ticked = new Set<string>();
  /** From files and links. They are not saved. */
  private brought: Candidate[] = [];
  private listed = "";

  constructor(private readonly shared: Pick<Shared, "store" | "storage">) {
    const tick = (keys: string[]) => (): void => {
      this.ticked.clear();
      for (const key of keys) this.ticked.add(key);
      this.show();
    };
    const nine = EXAMPLES.flatMap(([name]) => (OF_THE_THESIS.test(name) ? `example:${name}` : []));
    const tools = el(
      "div",
      { className: "buttons even" },
      button("The thesis’s nine", tick(nine)),
      button("None", tick([])),
    );
    const body = el(
      "div",
      { className: "stack" },
      tools,
      this.list,
      ...filePicker("Add job files…", (files) => void this.addFiles(files)),
      el("p", { className: "hint" }, "Each runs with its own stock and turns. A job file is jagua-rs JSON."),
    );
    this.element = section("More jobs", el("details", {}, this.summary, body));
    shared.storage.onListChange(() => this.show());
    shared.store.render(() => this.show());
  }

  /** Throws if one cannot be read. */
  get entries(): Entry[] {
    const chosen = this.candidates.filter(({ key }) => this.ticked.has(key));
    if (chosen.length > MOST_JOBS) throw new Error(`An experiment can have at most ${MOST_JOBS} more jobs.`);
    return chosen.flatMap(({ read }) => read() ?? []);
  }

  set entries(entries: Entry[]) {
    this.ticked.clear();
    this.brought = [];
    this.listed = "";
    for (const entry of entries) this.include(entry);
    this.show();
  }

  private get candidates(): Candidate[] {
    const { store, storage } = this.shared;
    const examples = EXAMPLES.map(([name]) => ({ key: `example:${name}`, name, read: () => exampleEntry(name) }));
    const saved = storage.jobs.map(({ key, name }) => ({ key, name, read: () => storage.take(key) }));
    return [...examples, ...saved, ...this.brought].filter(({ key }) => key !== storage.placeOf(store.current.key));
  }

  private include(entry: Entry): void {
    const key = entry.example ? `example:${entry.example}` : `brought:${this.brought.length}`;
    if (!entry.example) this.brought.push({ key, name: entry.data.name, read: () => entry });
    this.ticked.add(key);
  }

  private async addFiles(files: File[]): Promise<void> {
    const faults: string[] = [];
    for (const file of files) {
      try {
        const data = parseJob(await file.text());
        this.include({ data: { ...data, name: file.name.replace(/\.json$/i, "") }, key: file.name });
      } catch (error) {
        faults.push(`${file.name}: ${messageOf(error)}`);
      }
    }
    showErrors(faults);
    this.show();
  }

  private show(): void {
    const { candidates, ticked } = this;
    const state = (): string => JSON.stringify(candidates.map(({ key, name }) => [key, name, ticked.has(key)]));
    const sumUp = (): void => {
      const count = candidates.filter(({ key }) => ticked.has(key)).length;
      this.summary.textContent = count > 0 ? `The open job and ${counted(count, "other")}` : "Only the open job";
      this.listed = state();
    };
    // Saves come all the time, and must not take the focus from a box.
    if (state() === this.listed) return;
    const box = ({ key, name }: Candidate): HTMLElement =>
      checkbox(name, ticked.has(key), (isTicked) => {
        if (isTicked) ticked.add(key);
        else ticked.delete(key);
        sumUp();
      });
    this.list.replaceChildren(...candidates.map(box));
    sumUp();
  }
}
