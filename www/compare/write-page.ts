// The editor for a reader's own search, beside the race that it runs in.
import { messageOf } from "../../core/errors.ts";
import { loadedOnce } from "../../core/loading.ts";
import { button, el, setText } from "../ui/dom.ts";
import { showError } from "../ui/notices.ts";
import type { View } from "../view.ts";
import type { CodeEditor } from "./editor/code-editor.ts";
import { reference } from "./editor/reference.ts";
import { ScriptTools } from "./editor/script-tools.ts";
import type { RacePage } from "./race-page.ts";
import type { SetUp } from "./set-up.ts";

/** Half-typed code is seldom valid, so its syntax is checked only after a pause. */
const PAUSE_MS = 600;

interface Fault {
  message: string;
  line?: number;
}

export class WritePage implements View {
  readonly element: HTMLElement;
  private readonly tools: ScriptTools;
  private readonly slot = el(
    "div",
    { className: "code-slot" },
    el("p", { className: "placeholder" }, "Loading the editor…"),
  );
  private readonly status = el("p", { role: "status" });
  private editor: CodeEditor | undefined;
  private findSyntaxFault = (): Fault | undefined => undefined;
  private syntaxFault: Fault | undefined;
  /** When the code was last edited, until its syntax has been checked. */
  private editedAt: number | undefined;
  private markedLine: number | undefined;

  private readonly load = loadedOnce(async () => {
    const [{ CodeEditor }, { syntaxFault }] = await Promise.all([
      import("./editor/code-editor.ts"),
      import("../../core/scripts/syntax.ts"),
    ]);
    this.findSyntaxFault = () => syntaxFault({ name: this.tools.name, source: this.tools.source });
    this.editor = new CodeEditor(
      (source) => this.edit(source),
      () => this.run(),
    );
    this.slot.replaceChildren(this.editor.element);
    this.showScript();
  });

  constructor(
    private readonly setUp: SetUp,
    private readonly race: RacePage,
  ) {
    this.tools = new ScriptTools(setUp, () => {
      this.showScript();
      setUp.contestants.admit(this.tools.name);
    });
    const runner = button("Race it", () => this.run(), { className: "primary", title: "Ctrl+Enter" });
    const footer = el("div", { className: "verdict" }, runner, this.status);
    const panel = el(
      "section",
      { className: "writing-panel", ariaLabel: "Your algorithm" },
      this.tools.element,
      this.slot,
      footer,
      reference(),
    );
    this.element = el("div", { className: "writing" }, panel);
    // Another tab may have edited it.
    setUp.scripts.onChange(() => setUp.scripts.saved.has(this.tools.name) && this.showScript());
  }

  enter(): void {
    this.element.append(this.race.element);
    this.tools.chooseAny();
    this.race.enter({ query: new URLSearchParams() });
    this.load().catch((error: unknown) => showError(`The editor could not be loaded: ${messageOf(error)}.`));
  }

  leave(): void {
    this.race.leave();
  }

  frame(now: number): void {
    this.race.frame(now);
    if (this.editedAt !== undefined && performance.now() - this.editedAt > PAUSE_MS) this.checkSyntax();
    const { name, source } = this.tools;
    const entrant = this.race.entrants.find(
      ({ choice: { script } }) => script?.name === name && script.source === source,
    );
    const { failure, failureLine } = entrant?.runner ?? {};
    const fault = this.syntaxFault ?? (failure ? { message: failure, line: failureLine } : undefined);
    const state = entrant?.refusal
      ? `It sits out: ${entrant.refusal}.`
      : entrant
        ? "It is in the race."
        : "It has changed since the race began.";
    setText(this.status, fault?.message ?? state);
    this.status.className = fault ? "worse" : "hint";
    if (this.editor && fault?.line !== this.markedLine) {
      this.markedLine = fault?.line;
      this.editor.mark(fault?.line);
    }
  }

  private showScript(): void {
    if (this.editor && this.editor.source !== this.tools.source) {
      this.editor.open(this.tools.source);
      this.markedLine = undefined;
    }
    this.checkSyntax();
  }

  private edit(source: string): void {
    this.setUp.scripts.save(this.tools.name, source);
    [this.editedAt, this.syntaxFault, this.markedLine] = [performance.now(), undefined, undefined];
  }

  private checkSyntax(): void {
    [this.syntaxFault, this.editedAt] = [this.findSyntaxFault(), undefined];
  }

  private run(): void {
    this.checkSyntax();
    if (!this.setUp.contestants.admit(this.tools.name)) this.race.restart(true);
  }
}
