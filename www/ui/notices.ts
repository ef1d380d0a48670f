import { messageOf } from "../../core/errors.ts";
import { button, el } from "./dom.ts";

const area = document.querySelector("#notices") as HTMLElement;

function show(kind: "error" | "warning" | "warning lasting" | "news", ...lines: string[]): HTMLElement {
  const text = el("div", { tabIndex: 0 }, ...lines.map((line) => el("p", {}, line)));
  const notice = el("div", { className: `notice ${kind}`, role: kind === "error" ? "alert" : "status" }, text);
  notice.append(button("Dismiss", () => notice.remove()));
  area.append(notice);
  return notice;
}

export function clearNotices(): void {
  for (const notice of area.querySelectorAll(".notice:not(.lasting)")) notice.remove();
}

/** Warnings gather in one notice, so that one press dismisses them. */
export function showWarning(text: string): void {
  const lines = area.querySelector(".warning:not(.lasting) div");
  if (!lines) show("warning", text);
  else if (![...lines.children].some((line) => line.textContent === text)) lines.append(el("p", {}, text));
}

/** That something was done. It replaces any earlier news. */
export function showNews(text: string): void {
  area.querySelector(".news")?.remove();
  show("news", text);
}

/** For one that no longer holds. */
export function withdrawWarning(text: string): void {
  for (const line of area.querySelectorAll(".warning p")) {
    if (line.textContent === text)
      (line.parentElement?.children.length === 1 ? line.closest(".notice") : line)?.remove();
  }
}

/** It outlasts a change of job. Returns what withdraws it. */
export function showLastingWarning(text: string): () => void {
  const notice = show("warning lasting", text);
  return () => notice.remove();
}

/** Replaces any earlier error. */
export function showError(error: unknown): void {
  showErrors([messageOf(error)]);
}

export function showErrors(messages: string[]): void {
  if (messages.length === 0) return;
  clearError();
  area.prepend(show("error", ...messages));
}

export function clearError(): void {
  area.querySelector(".error")?.remove();
}
