// The reader's own scripts, kept in the browser, and those that links have offered.
import type { Script } from "../../core/choice.ts";
import { messageOf } from "../../core/errors.ts";
import { showLastingWarning } from "../ui/notices.ts";

const VERSION = 1;
/** A key for each script, so that tabs with different scripts do not overwrite each other. */
const PREFIX = "nestlab:script:";

/** Names are part of links and of contestants' settings, so they are kept plain. */
export function checkScriptName(name: string): void {
  if (!/^\w[\w.-]{0,39}\.js$/.test(name)) {
    throw new Error(`a script's name must be up to 40 letters, digits, dots and dashes, then ".js", not "${name}"`);
  }
}

/** Nothing if another version wrote it. */
function sourceIn(text: string | null): string | undefined {
  try {
    const { version, source } = JSON.parse(text ?? "") as { version: unknown; source: unknown };
    return version === VERSION && typeof source === "string" ? source : undefined;
  } catch {
    return undefined;
  }
}

export class ScriptStorage {
  /** The only code that may run: what the reader wrote or agreed to. */
  readonly saved = new Map<string, string>();
  /** From the latest link, until the reader decides. */
  readonly offered = new Map<string, string>();
  private readonly unreadable = new Set<string>();
  private readonly listeners: (() => void)[] = [];
  private withdrawWarning: (() => void) | undefined;

  constructor() {
    try {
      for (const key of Object.keys(localStorage).sort()) this.read(key, localStorage.getItem(key));
    } catch {
      // Blocked storage is reported when there is something to save.
    }
    for (const name of this.unreadable)
      showLastingWarning(`${name} is kept, but this version of nestlab cannot read it.`);
    addEventListener("storage", ({ key, newValue }) => {
      if (key && this.read(key, newValue)) this.announce();
    });
  }

  /** For anything but an edit in this tab. */
  onChange(listener: () => void): void {
    this.listeners.push(listener);
  }

  isTaken(name: string): boolean {
    return this.saved.has(name) || this.offered.has(name) || this.unreadable.has(name);
  }

  /** Returns the name that it got. */
  add(wanted: string, source: string): string {
    const name = this.freeName(wanted);
    this.save(name, source);
    this.announce();
    return name;
  }

  save(name: string, source: string): void {
    this.saved.set(name, source);
    this.write(() => localStorage.setItem(PREFIX + name, JSON.stringify({ version: VERSION, source })));
  }

  remove(name: string): void {
    this.offered.delete(name);
    if (this.saved.delete(name)) this.write(() => localStorage.removeItem(PREFIX + name));
    this.announce();
  }

  /** Replaces earlier offers, and returns each script's name here. Code that is saved already needs no agreement. */
  offer(scripts: Script[]): Map<string, string> {
    this.offered.clear();
    const names = new Map<string, string>();
    for (const { name, source } of scripts) {
      if (names.has(name)) continue;
      const known = this.saved.get(name) === source ? name : [...this.saved].find(([, own]) => own === source)?.[0];
      const own = known ?? this.freeName(name);
      if (!known) this.offered.set(own, source);
      names.set(name, own);
    }
    this.announce();
    return names;
  }

  accept(name: string): void {
    const source = this.offered.get(name);
    this.offered.delete(name);
    if (source !== undefined) this.save(name, source);
    this.announce();
  }

  private freeName(wanted: string): string {
    let name = wanted;
    for (let copy = 2; this.isTaken(name); copy++) name = `${wanted.replace(/\.js$/, "").slice(0, 35)}-${copy}.js`;
    return name;
  }

  private read(key: string, text: string | null): boolean {
    if (!key.startsWith(PREFIX)) return false;
    const [name, source] = [key.slice(PREFIX.length), sourceIn(text)];
    if (source !== undefined) this.saved.set(name, source);
    else if (text === null) this.saved.delete(name);
    else this.unreadable.add(name);
    return true;
  }

  private write(action: () => void): void {
    try {
      action();
      this.withdrawWarning?.();
      this.withdrawWarning = undefined;
    } catch (error) {
      this.withdrawWarning ??= showLastingWarning(
        `Your script will not survive a reload (${messageOf(error)}). Download keeps it as a file.`,
      );
    }
  }

  private announce(): void {
    for (const listener of this.listeners) listener();
  }
}
