// What a race and an experiment share: the job, the budget, the contestants and their scripts.
import { messageOf } from "../../core/errors.ts";
import type { Entry, JobStore } from "../job-store.ts";
import type { Shared } from "../shared.ts";
import { section } from "../ui/dom.ts";
import { jobChooser } from "../ui/job-chooser.ts";
import { rollWidthField, rotationsField } from "../ui/job-fields.ts";
import { clearError, showError, showWarning } from "../ui/notices.ts";
import { scriptChoice } from "./contestant-form.ts";
import { Contestants } from "./contestants.ts";
import { type Contest, fromQuery, type Link, type LinkKind, toQuery } from "./link.ts";
import { offersPanel } from "./offers.ts";
import { ScriptStorage } from "./script-storage.ts";

export class SetUp {
  readonly store: JobStore;
  readonly scripts = new ScriptStorage();
  readonly contestants: Contestants;
  readonly jobSection: HTMLElement;
  readonly offers: HTMLElement;
  private readonly listeners: ((isDecision: boolean) => void)[] = [];
  /** While it is set, a change is one of several that belong together. */
  private isQuiet = false;

  constructor(shared: Shared) {
    const { store } = shared;
    this.store = store;
    this.contestants = new Contestants(store.current.data, this.scripts, () => {
      clearError();
      this.announce(false);
    });
    store.onChange(() => {
      this.contestants.follow(store.current.data);
      this.announce(false);
    });
    this.jobSection = section("Job", ...jobChooser(shared), rollWidthField(store), rotationsField(store));
    this.offers = offersPanel(this.scripts, (name, agrees) => {
      this.quietly(() => (agrees ? this.scripts.accept(name) : this.dropScript(name)));
      this.announce(true);
    });
  }

  /** `isDecision` tells the reader's answer to a link's code from an edit. */
  onChange(listener: (isDecision: boolean) => void): void {
    this.listeners.push(listener);
  }

  dropScript(name: string): void {
    this.scripts.remove(name);
    this.contestants.replaceScript(name);
  }

  /** Takes over a link's job and contestants. On any fault it says why, and gives nothing. */
  async open(query: URLSearchParams, kind: LinkKind): Promise<Link | undefined> {
    const { hash } = location;
    const link = await fromQuery(query, kind).catch((error: unknown) =>
      showError(`The link could not be read: ${messageOf(error)}.`),
    );
    if (!link || location.hash !== hash || !this.quietly(() => this.take(link))) return undefined;
    this.announce(false);
    for (const key of link.ignored) showWarning(`The link’s "${key}" means nothing to this ${kind}.`);
    return link;
  }

  /** The query of a link to the present set-up. Rejects if it is too large. */
  query(details: Partial<Contest>, others: Entry[] = []): Promise<string> {
    // A link passes on the code that the reader has not yet decided on.
    const contestants = this.contestants.choices.map(({ script, ...choice }) => ({
      ...choice,
      script: script && { name: script.name, source: this.scripts.offered.get(script.name) ?? script.source },
    }));
    return toQuery(this.store.current, others, { ...details, contestants, budget: this.contestants.budget });
  }

  private take({ source, contest: { contestants, budget } }: Link): boolean {
    if (!this.store.open(source)) return false;
    const names = this.scripts.offer(contestants.flatMap(({ script }) => script ?? []));
    const choices = contestants.map((choice) =>
      choice.script ? scriptChoice(names.get(choice.script.name) ?? "", choice.settings) : choice,
    );
    // After the job, whose opening may change the line-up.
    this.contestants.set(choices, budget);
    return true;
  }

  private quietly<T>(change: () => T): T {
    this.isQuiet = true;
    try {
      return change();
    } finally {
      this.isQuiet = false;
    }
  }

  private announce(isDecision: boolean): void {
    if (!this.isQuiet) for (const listener of this.listeners) listener(isDecision);
  }
}
