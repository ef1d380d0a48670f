// The lessons whose tasks the reader has passed.

const KEY = "nestlab:course";
const VERSION = 1;

interface Stored {
  version: number;
  /** Slugs, among them any that this release does not know. */
  passed: string[];
}

export class Progress {
  /** Passed on this visit, for when they cannot be stored. */
  private readonly unsaved = new Set<string>();

  /** An embedded lesson leaves the visitor's storage alone. */
  constructor(private readonly usesStorage: boolean) {}

  has(slug: string): boolean {
    return this.unsaved.has(slug) || (this.read()?.passed.includes(slug) ?? false);
  }

  /** Says whether it will be remembered. */
  pass(slug: string): boolean {
    // Read afresh, since another tab may have added to it.
    const stored = this.read();
    const isSaved = stored !== undefined && this.write([...new Set([...stored.passed, slug])]);
    if (!isSaved) this.unsaved.add(slug);
    return isSaved;
  }

  forget(): void {
    this.unsaved.clear();
    if (this.read()) this.write([]);
  }

  /** Nothing if storage is blocked, or holds a later release's record, which must not be overwritten. */
  private read(): Stored | undefined {
    if (!this.usesStorage) return undefined;
    try {
      const { version, passed } = (JSON.parse(localStorage.getItem(KEY) ?? "{}") ?? {}) as Partial<Stored>;
      if (typeof version === "number" && version > VERSION) return undefined;
      return { version: VERSION, passed: Array.isArray(passed) ? passed : [] };
    } catch (error) {
      return error instanceof SyntaxError ? { version: VERSION, passed: [] } : undefined;
    }
  }

  private write(passed: string[]): boolean {
    try {
      localStorage.setItem(KEY, JSON.stringify({ version: VERSION, passed }));
      return true;
    } catch {
      return false;
    }
  }
}
