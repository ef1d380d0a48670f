import { messageOf } from "../errors.ts";
import { button, el } from "./dom.ts";

const area = document.querySelector("#notices") as HTMLElement;

function show(kind: "error" | "warning", text: string): void {
  const notice = el(
    "div",
    { className: `notice ${kind}`, role: kind === "error" ? "alert" : "status" },
    el("p", {}, text),
  );
  notice.append(button("Dismiss", () => notice.remove()));
  area.append(notice);
}

export function clearNotices(): void {
  area.replaceChildren();
}

export function showWarning(text: string): void {
  show("warning", text);
}

/** Replaces any earlier error. */
export function showError(error: unknown): void {
  clearError();
  show("error", messageOf(error));
}

export function clearError(): void {
  area.querySelector(".error")?.remove();
}
