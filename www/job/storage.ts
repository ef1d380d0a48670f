// Jobs kept in the browser's own storage. Each tab reopens the one that it last had.
import { createStore, del, entries, set, update } from "idb-keyval";
import { messageOf } from "../../core/errors.ts";
import { textOf } from "../../core/job/data.ts";
import { parseJob } from "../../core/job/open.ts";
import { type Entry, entryOf, type JobStore, newKey } from "../job-store.ts";
import { showLastingWarning } from "../ui/notices.ts";

const VERSION = 1;
const TAB_KEY = "nestlab:job";
const UNSAVED_KEY = "nestlab:unsaved";
const LAYOUT_DELAY_MS = 400;
/** Some browsers never answer when storage is blocked. */
const PATIENCE_MS = 5000;

interface SavedJob {
  version: number;
  name: string;
  savedAt: number;
  /** Changes at every save, so that a tab can tell when another has written. */
  revision: string;
  example?: string;
  isUntouched?: boolean;
  /** A job file. */
  json: string;
}

/** A page that is closing cannot wait for the database, so it leaves this for the tab's next page. */
interface Unsaved {
  key: string;
  /** The name is that of storage version 1. */
  shelved: SavedJob;
  /** What the database holds if no other tab has written. */
  ownRevisions: (string | undefined)[];
}

function savedJobOf({ data, example, isUntouched }: Entry): SavedJob {
  const json = textOf(data);
  return { version: VERSION, name: data.name, savedAt: Date.now(), revision: newKey(), example, isUntouched, json };
}

export class JobStorage {
  private readonly database = createStore("nestlab", "jobs");
  private known = new Map<string, SavedJob>();
  /** By key: the revision that this tab's work is based on. */
  private readonly bases = new Map<string, string>();
  /** By key: where this tab's work goes since another tab wrote there. */
  private readonly forks = new Map<string, string>();
  private writing: Promise<void> = Promise.resolve();
  private hasAskedToPersist = false;
  private lastAttempt: string | undefined;
  private withdrawWarning: (() => void) | undefined;
  private readonly listeners: (() => void)[] = [];

  onListChange(listener: () => void): void {
    this.listeners.push(listener);
  }

  /** The user's own jobs, the latest first. */
  get jobs(): { key: string; name: string; savedAt: number }[] {
    const own = [...this.known].filter(([, { isUntouched }]) => !isUntouched);
    return own.map(([key, { name, savedAt }]) => ({ key, name, savedAt })).sort((a, b) => b.savedAt - a.savedAt);
  }

  placeOf(key: string): string {
    return this.forks.get(key) ?? key;
  }

  /** Reads the saved jobs, and saves what this tab's last page could not. */
  async open(): Promise<void> {
    await this.refresh();
    const text = tabStorage()?.getItem(UNSAVED_KEY);
    if (!text) return;
    tabStorage()?.removeItem(UNSAVED_KEY);
    this.enqueue(async () => {
      const { key, shelved: saved, ownRevisions } = JSON.parse(text) as Unsaved;
      const present = this.known.get(key)?.revision;
      const place = present === undefined || ownRevisions.includes(present) || saved.isUntouched ? key : newKey();
      this.known.set(place, saved);
      tabStorage()?.setItem(TAB_KEY, place);
      await set(place, saved, this.database);
    });
    await this.writing;
  }

  private async refresh(): Promise<void> {
    const timeout = new Promise<never>((_, reject) =>
      setTimeout(() => reject(new Error("it does not answer")), PATIENCE_MS),
    );
    timeout.catch(() => {});
    try {
      this.known = new Map(await Promise.race([timeout, entries<string, SavedJob>(this.database)]));
    } catch (error) {
      this.warn(error);
    }
  }

  /** This tab's job, or else the latest of any tab. Throws if it cannot be read. */
  latest(): Entry | undefined {
    const newest = [...this.known].sort(([, a], [, b]) => b.savedAt - a.savedAt)[0]?.[0];
    const own = tabStorage()?.getItem(TAB_KEY);
    return this.take(own && this.known.has(own) ? own : (newest ?? ""));
  }

  /** Throws if it cannot be read. */
  take(key: string): Entry | undefined {
    const saved = this.known.get(key);
    if (!saved) return undefined;
    if (saved.version !== VERSION) throw new Error("it was saved by a newer nestlab");
    this.bases.set(key, saved.revision);
    this.forks.delete(key);
    return { data: parseJob(saved.json), key, example: saved.example, isUntouched: saved.isUntouched };
  }

  forget(key: string): void {
    this.enqueue(async () => {
      await del(this.placeOf(key), this.database);
      this.known.delete(this.placeOf(key));
    });
  }

  /** Saves every edit at once, and better layouts soon after they come. */
  follow(store: JobStore): void {
    // An entry is made only when it is saved: a large job improves many times a second.
    let waiting: (() => Entry) | undefined;
    let unsaved: (() => Entry) | undefined;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const flush = (): void => {
      const noted = waiting;
      const entry = noted?.();
      clearTimeout(timer);
      waiting = timer = undefined;
      if (!entry) return;
      this.enqueue(async () => {
        await this.write(entry);
        if (unsaved === noted) unsaved = undefined;
      });
    };
    const note = (): void => {
      const job = { ...store.current, data: store.stocked };
      let entry: Entry | undefined;
      waiting = unsaved = () => {
        entry ??= entryOf(job);
        return entry;
      };
    };
    store.onChange(() => {
      flush();
      note();
      flush();
    });
    store.onBetterLayout(() => {
      note();
      timer ??= setTimeout(flush, LAYOUT_DELAY_MS);
    });
    addEventListener("pagehide", () => unsaved && this.leaveBehind(unsaved()));
    addEventListener("pageshow", () => tabStorage()?.removeItem(UNSAVED_KEY));
    document.addEventListener("visibilitychange", () =>
      document.hidden ? flush() : this.enqueue(() => this.refresh()),
    );
  }

  private leaveBehind(entry: Entry): void {
    const key = this.placeOf(entry.key);
    const unsaved: Unsaved = { key, shelved: savedJobOf(entry), ownRevisions: [this.bases.get(key), this.lastAttempt] };
    try {
      tabStorage()?.setItem(UNSAVED_KEY, JSON.stringify(unsaved));
    } catch {
      // Too large for this storage: the last save stands.
    }
  }

  private enqueue(task: () => Promise<void>): void {
    this.writing = this.writing
      .then(task)
      .catch((error: unknown) => this.warn(error))
      .then(() => {
        for (const listener of this.listeners) listener();
      });
  }

  private async write(entry: Entry): Promise<void> {
    const [key, saved] = [this.placeOf(entry.key), savedJobOf(entry)];
    this.lastAttempt = saved.revision;
    let isTaken = false;
    await update<SavedJob>(
      key,
      (present) => {
        isTaken = present !== undefined && !entry.isUntouched && present.revision !== this.bases.get(key);
        return present && isTaken ? present : saved;
      },
      this.database,
    );
    if (isTaken) {
      this.forks.set(entry.key, newKey());
      return this.write(entry);
    }
    this.bases.set(key, saved.revision);
    this.known.set(key, saved);
    tabStorage()?.setItem(TAB_KEY, key);
    if (!entry.isUntouched) this.askToPersist();
    this.withdrawWarning?.();
    this.withdrawWarning = undefined;
  }

  /** A browser that is short of space may otherwise delete the jobs. Some ask the user, so this waits for work to keep. */
  private askToPersist(): void {
    if (this.hasAskedToPersist) return;
    this.hasAskedToPersist = true;
    navigator.storage?.persist?.().catch(() => {});
  }

  private warn(error: unknown): void {
    const isFull = error instanceof DOMException && error.name === "QuotaExceededError";
    const cause = isFull ? "full" : `blocked (${messageOf(error)})`;
    this.withdrawWarning ??= showLastingWarning(
      `This browser’s storage is ${cause}, so your job will not survive a reload. Download JSON keeps it as a file.`,
    );
  }
}

/** Merely asking for it throws where storage is blocked. */
function tabStorage(): Storage | undefined {
  try {
    return sessionStorage;
  } catch {
    return undefined;
  }
}
