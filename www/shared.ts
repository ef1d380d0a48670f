// What every view shares.

import type { Platform } from "../core/workers/pool.ts";
import type { Importer } from "./job/importer.ts";
import type { JobStorage } from "./job/storage.ts";
import type { JobStore } from "./job-store.ts";

export interface Shared {
  platform: Platform;
  store: JobStore;
  storage: JobStorage;
  importer: Importer;
}
