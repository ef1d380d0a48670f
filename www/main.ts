import { messageOf } from "./errors.ts";
import { example } from "./examples.ts";
import { JobStore } from "./job-store.ts";
import { NestView } from "./nest/view.ts";
import { el } from "./ui/dom.ts";
import { route } from "./view.ts";
import { loadEngine } from "./workers/browser.ts";

const main = document.querySelector("main") as HTMLElement;

function acceptDrops(store: JobStore): void {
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
    void store.openFiles([...(event.dataTransfer?.files ?? [])]);
  });
}

async function start(): Promise<void> {
  const platform = await loadEngine();
  const store = new JobStore(example());
  acceptDrops(store);
  route(main, document.querySelector("nav") as HTMLElement, [
    { name: "learn", title: "Learn", create: async () => new (await import("./learn/view.ts")).LearnView(store) },
    { name: "nest", title: "Nest", isHome: true, create: async () => new NestView(platform, store) },
    {
      name: "compare",
      title: "Compare",
      create: async () => new (await import("./compare/view.ts")).CompareView(platform, store),
    },
  ]);
}

start().catch((error: unknown) => {
  const cause = error instanceof WebAssembly.CompileError ? "this browser lacks WebAssembly SIMD" : messageOf(error);
  main.replaceChildren(el("p", { className: "placeholder", role: "alert" }, `nestlab could not start: ${cause}.`));
});
