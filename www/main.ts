import { messageOf } from "../core/errors.ts";
import { EXAMPLES, exampleEntry } from "./examples.ts";
import { Importer } from "./job/importer.ts";
import { JobStorage } from "./job/storage.ts";
import { type Entry, JobStore } from "./job-store.ts";
import { NestView } from "./nest/view.ts";
import { acceptShortcuts } from "./shortcuts.ts";
import { el } from "./ui/dom.ts";
import { showLastingWarning, showWarning } from "./ui/notices.ts";
import { route } from "./view.ts";
import { loadEngine } from "./workers/browser.ts";

const main = document.querySelector("main") as HTMLElement;
/** A lesson in another site's frame shows nothing else, and leaves the visitor's storage alone. */
const isEmbedded = new URLSearchParams(location.search).has("embed");

/** It is taken out of the address, so that a reload returns to the user's own work. */
function exampleAskedFor(): Entry | undefined {
  const address = new URL(location.href);
  const name = address.searchParams.get("example");
  if (name === null) return undefined;
  address.searchParams.delete("example");
  history.replaceState(history.state, "", address);
  if (EXAMPLES.some(([known]) => known === name)) return exampleEntry(name);
  showWarning(`There is no example "${name}".`);
  return undefined;
}

function reopen(storage: JobStorage): JobStore {
  try {
    return new JobStore(exampleAskedFor() ?? storage.latest() ?? exampleEntry());
  } catch (error) {
    showLastingWarning(`Your last job is kept, but could not be opened: ${messageOf(error)}.`);
    return new JobStore(exampleEntry());
  }
}

async function start(): Promise<void> {
  document.body.classList.toggle("embedded", isEmbedded);
  const storage = new JobStorage();
  const [platform] = await Promise.all([loadEngine(), isEmbedded || storage.open()]);
  const store = reopen(storage);
  const shared = { platform, store, storage, importer: new Importer(store) };
  route(main, document.querySelector("nav") as HTMLElement, [
    { name: "learn", title: "Learn", create: async () => (await import("./learn/view.ts")).createLearnView(store) },
    { name: "nest", title: "Nest", isHome: true, create: async () => new NestView(shared) },
    {
      name: "compare",
      title: "Compare",
      create: async () => new (await import("./compare/view.ts")).CompareView(shared),
    },
  ]);
  if (isEmbedded) return;
  storage.follow(store);
  acceptShortcuts(shared);
  keepOffline();
}

/** Where a browser refuses, as over plain HTTP, the page still works online. */
function keepOffline(): void {
  Promise.resolve()
    .then(() => navigator.serviceWorker.register("./service-worker.js"))
    .catch(() => {});
}

function causeOf(error: unknown): string {
  if (typeof WebAssembly === "undefined" || error instanceof WebAssembly.CompileError) {
    return "this browser lacks WebAssembly SIMD. Please use a current Chrome, Edge, Firefox or Safari";
  }
  return messageOf(error);
}

start().catch((error: unknown) => {
  main.replaceChildren(
    el("p", { className: "placeholder", role: "alert" }, `nestlab could not start: ${causeOf(error)}.`),
  );
});
