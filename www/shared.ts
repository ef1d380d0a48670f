// What every view shares.
import type { Importer } from "./job/importer.ts";
import type { Shelf } from "./job/shelf.ts";
import type { JobStore } from "./job-store.ts";
import type { Platform } from "./workers/pool.ts";

export interface Shared {
  platform: Platform;
  store: JobStore;
  shelf: Shelf;
  importer: Importer;
}
