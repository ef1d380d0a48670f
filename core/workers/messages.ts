// What a pool and its workers say to each other, in browsers and in Node alike.
import type { Insight, Moment, RunOptions, Snapshot, Solution } from "#engine";

export interface Assignment {
  /** From `Job.serialize`. */
  job: string;
  options: RunOptions;
  /** Whether reports carry a snapshot to draw. */
  isWatched: boolean;
}

export type Command =
  /** The first, which the platform sends. */
  | { type: "load"; module: WebAssembly.Module }
  | ({ type: "start" } & Assignment)
  /** Full speed, with the clock set to at least `seconds`. */
  | { type: "play"; seconds: number }
  | { type: "pause" }
  | { type: "step"; budget: number }
  | { type: "slice"; milliseconds: number }
  /** Whether reports carry the solver's insight. */
  | { type: "inspect"; isOn: boolean }
  | { type: "replay" }
  | { type: "limit"; seconds: number | undefined }
  | { type: "adopt"; layout: Float64Array };

export interface Report {
  type: "report";
  /** The time spent searching, preprocessing included. */
  seconds: number;
  evaluations: number;
  memoryBytes: number;
  isFinished: boolean;
  /** Whether this answers a `step` or a `slice`. */
  hasStepped: boolean;
  /** Only when it has changed. */
  best?: Solution;
  snapshot?: Snapshot;
  insight?: Insight;
  /** In answer to `replay`. */
  replay?: Moment[];
}

export type Reply = Report | { type: "failure"; message: string };
