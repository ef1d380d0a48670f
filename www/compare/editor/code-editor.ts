// CodeMirror, set up for a script. It is fetched when the editor is first opened.
import { autocompletion, closeBrackets, closeBracketsKeymap, insertBracket } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, indentWithTab } from "@codemirror/commands";
import { javascript } from "@codemirror/lang-javascript";
import { bracketMatching, HighlightStyle, indentOnInput, syntaxHighlighting } from "@codemirror/language";
import { EditorState, type Extension, StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, keymap, lineNumbers } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { el } from "../../ui/dom.ts";

const COLOURS = HighlightStyle.define([
  { tag: tags.keyword, color: "var(--nfp)" },
  { tag: [tags.string, tags.regexp], color: "var(--good)" },
  { tag: [tags.number, tags.bool, tags.null], color: "var(--orbiting)" },
  { tag: [tags.function(tags.variableName), tags.function(tags.propertyName)], color: "var(--fixed)" },
  { tag: tags.comment, color: "var(--muted)", fontStyle: "italic" },
]);

const THEME = EditorView.theme({
  "&": { height: "100%", fontSize: "0.9rem" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { fontFamily: "ui-monospace, monospace", lineHeight: "1.5" },
  ".cm-content": { caretColor: "var(--text)" },
  ".cm-gutters": { border: "none", background: "var(--panel)", color: "var(--muted)" },
  ".cm-tooltip": { border: "1px solid var(--line)", background: "var(--panel)" },
  ".faulty": {
    background: "color-mix(in srgb, var(--danger) 8%, transparent)",
    boxShadow: "inset 3px 0 var(--danger)",
  },
});

/** Left to itself, Chrome types over a selection with inline styles, which the page's policy reports as errors. */
const typingOverSelection = EditorView.domEventHandlers({
  beforeinput({ inputType, data }, view) {
    const { state } = view;
    if (inputType !== "insertText" || !data || state.selection.main.empty) return false;
    const typed = { userEvent: "input.type", scrollIntoView: true };
    view.dispatch(insertBracket(state, data) ?? state.update(state.replaceSelection(data), typed));
    return true;
  },
});

const markLine = StateEffect.define<number | undefined>();

/** The mark goes with the next edit, after which its line may be another. */
const faultyLine = StateField.define({
  create: () => Decoration.none,
  update(marks, { effects, docChanged, newDoc }) {
    const effect = effects.find((effect) => effect.is(markLine));
    if (!effect) return docChanged ? Decoration.none : marks;
    const line = effect.value as number | undefined;
    if (line === undefined || line < 1 || line > newDoc.lines) return Decoration.none;
    return Decoration.set(Decoration.line({ class: "faulty" }).range(newDoc.line(line).from));
  },
  provide: (field) => EditorView.decorations.from(field),
});

export class CodeEditor {
  readonly element = el("div", { className: "code" });
  private readonly view: EditorView;
  private readonly extensions: Extension;

  constructor(onEdit: (source: string) => void, onRun: () => void) {
    const run = (): boolean => {
      onRun();
      return true;
    };
    this.extensions = [
      keymap.of([{ key: "Mod-Enter", run }, ...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap, indentWithTab]),
      [lineNumbers(), history(), indentOnInput(), bracketMatching(), closeBrackets(), autocompletion({ icons: false })],
      [javascript(), syntaxHighlighting(COLOURS), THEME, faultyLine, typingOverSelection, EditorView.lineWrapping],
      EditorView.contentAttributes.of({ "aria-label": "Code", tabindex: "0" }),
      EditorView.updateListener.of(({ docChanged, state }) => docChanged && onEdit(state.doc.toString())),
    ];
    // In a shadow root CodeMirror adopts its styles. Elsewhere it adds a style element, which the page's policy forbids.
    const root = this.element.attachShadow({ mode: "open" });
    this.view = new EditorView({ root, parent: root });
    // The page would take what is pasted or dropped here for parts.
    for (const type of ["paste", "drop", "dragover"]) {
      this.element.addEventListener(type, (event) => event.stopPropagation());
    }
  }

  get source(): string {
    return this.view.state.doc.toString();
  }

  /** With a new history of edits. */
  open(doc: string): void {
    this.view.setState(EditorState.create({ doc, extensions: this.extensions }));
  }

  mark(line: number | undefined): void {
    const { doc } = this.view.state;
    const isElsewhere = !this.view.hasFocus && line !== undefined && line >= 1 && line <= doc.lines;
    this.view.dispatch({
      effects: [markLine.of(line), ...(isElsewhere ? [EditorView.scrollIntoView(doc.line(line).from)] : [])],
    });
  }
}
