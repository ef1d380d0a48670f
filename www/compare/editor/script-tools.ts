// Choosing, naming, opening and saving scripts.
import { messageOf } from "../../../core/errors.ts";
import { button, download, el, filePicker } from "../../ui/dom.ts";
import { clearError, showError } from "../../ui/notices.ts";
import { checkScriptName } from "../script-storage.ts";
import type { SetUp } from "../set-up.ts";
import { EXAMPLE } from "./example.ts";

const FIRST_NAME = "mine.js";
const LARGEST_FILE = 1_000_000;

export class ScriptTools {
  readonly element: HTMLElement;
  /** Of the script that is being edited. */
  name = "";
  private readonly picker = el("select", { ariaLabel: "Script", onchange: () => this.choose(this.picker.value) });

  constructor(
    private readonly setUp: SetUp,
    private readonly onChoose: () => void,
  ) {
    const [opener, input] = filePicker("Open…", (files) => void this.openFiles(files).catch(showError));
    (input as HTMLInputElement).accept = ".js,.mjs";
    this.element = el(
      "div",
      { className: "row" },
      this.picker,
      button("New", () => this.choose(setUp.scripts.add(FIRST_NAME, EXAMPLE))),
      opener as HTMLElement,
      input as HTMLElement,
      button("Download", () => download(this.name, new Blob([this.source], { type: "text/javascript" }))),
      button("Rename", () => this.rename()),
      button("Delete", () => this.remove()),
    );
    setUp.scripts.onChange(() => this.list());
  }

  get source(): string {
    return this.setUp.scripts.saved.get(this.name) ?? "";
  }

  /** Prefers the present one, and then one that is a contestant. With none saved, it starts one. */
  chooseAny(): void {
    const { scripts, contestants } = this.setUp;
    const names = [this.name, ...contestants.choices.map(({ script }) => script?.name ?? ""), ...scripts.saved.keys()];
    this.choose(names.find((name) => scripts.saved.has(name)) ?? scripts.add(FIRST_NAME, EXAMPLE));
  }

  private choose(name: string): void {
    this.name = name;
    this.list();
    this.onChoose();
  }

  private list(): void {
    const names = [...this.setUp.scripts.saved.keys()];
    this.picker.replaceChildren(...names.map((name) => el("option", { value: name }, name)));
    this.picker.value = this.name;
  }

  private async openFiles(files: File[]): Promise<void> {
    for (const file of files) {
      if (file.size > LARGEST_FILE) throw new Error(`${file.name}: a script can have at most 1 MB.`);
      const stem = file.name.replace(/\.m?js$/i, "").replace(/^\W|[^\w.-]/g, "_");
      this.choose(this.setUp.scripts.add(`${stem.slice(0, 40) || "script"}.js`, await file.text()));
    }
  }

  private rename(): void {
    const { scripts, contestants } = this.setUp;
    const [old, typed] = [this.name, prompt("A new name for this script", this.name)?.trim()];
    const name = typed?.replace(/(\.js)?$/, ".js");
    if (!typed || !name || name === old) return;
    try {
      checkScriptName(name);
      if (scripts.isTaken(name)) throw new Error(`there is a script "${name}" already`);
    } catch (error) {
      showError(`It was not renamed: ${messageOf(error)}.`);
      return;
    }
    clearError();
    this.name = scripts.add(name, this.source);
    scripts.remove(old);
    contestants.replaceScript(old, name);
    this.choose(name);
  }

  private remove(): void {
    if (!confirm(`Delete ${this.name} from this browser?`)) return;
    this.setUp.dropScript(this.name);
    this.chooseAny();
  }
}
