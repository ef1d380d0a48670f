// Dropping, pasting and undoing, which work anywhere on the page.
import type { Shared } from "./shared.ts";

function isInField({ target }: Event): boolean {
  return target instanceof Element && target.closest("input:not([type=checkbox]), textarea, dialog") !== null;
}

function isShown(view: string): boolean {
  return document.querySelector(`main > .${view}`) !== null;
}

export function acceptShortcuts({ importer, store }: Shared): void {
  const carriesFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes("Files") ?? false;
  addEventListener("dragover", (event) => {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    document.body.classList.add("dropping");
  });
  addEventListener("dragleave", () => document.body.classList.remove("dropping"));
  addEventListener("drop", (event) => {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    document.body.classList.remove("dropping");
    void importer.addParts([...(event.dataTransfer?.files ?? [])]);
  });

  let pastes = 0;
  addEventListener("paste", (event) => {
    const { clipboardData } = event;
    if (!clipboardData || isInField(event) || isShown("learn")) return;
    // Spreadsheets and drawing programs add a picture of what was copied.
    const files = [...clipboardData.files].filter(({ type }) => !/^image\/(?!svg|vnd|x-dxf)/.test(type));
    const text = clipboardData.getData("image/svg+xml") || clipboardData.getData("text/plain");
    const pasted =
      files.length === 0 && text.trim() ? [new File([text], `pasted ${++pastes}`)] : [...clipboardData.files];
    void importer.addParts(files.length > 0 ? files : pasted);
  });

  addEventListener("keydown", (event) => {
    const key = event.key?.toLowerCase();
    if (!(event.ctrlKey || event.metaKey) || (key !== "z" && key !== "y") || isInField(event) || !isShown("nest"))
      return;
    event.preventDefault();
    if (key === "y" || event.shiftKey) store.redo();
    else store.undo();
  });
}
