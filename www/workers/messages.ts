// What a pool and its workers say to each other, in browsers and in Node alike.
import type { RunOptions, Snapshot, Solution } from "#engine";

export interface Assignment {
  module: WebAssembly.Module;
  /** From `Job.serialize`. */
  job: string;
  options: RunOptions;
  /** Whether reports carry a snapshot to draw. */
  isWatched: boolean;
}

export type Command =
  | ({ type: "start" } & Assignment)
  /** Full speed, with the clock set to at least `seconds`. */
  | { type: "play"; seconds: number }
  | { type: "pause" }
  | { type: "step"; budget: number }
  | { type: "limit"; seconds: number | undefined }
  | { type: "adopt"; layout: Float64Array };

export interface Report {
  type: "report";
  /** The time spent searching, preprocessing included. */
  seconds: number;
  evaluations: number;
  memoryBytes: number;
  isFinished: boolean;
  /** Whether this answers a `step`. */
  hasStepped: boolean;
  /** Only when it has changed. */
  best?: Solution;
  snapshot?: Snapshot;
}

export type Reply = Report | { type: "failure"; message: string };
