import {
  type Corrections,
  commonLength,
  offcuts,
  type PlotOptions,
  plot,
  type ReadOptions,
  readCorrected,
  toJagua,
} from "#files";
import { messageOf } from "../../core/errors.ts";
import { loadFiles } from "./files-module.ts";

export type FileTask =
  | { type: "read"; name: string; bytes: Uint8Array; options: ReadOptions; corrections: Corrections }
  | { type: "plot"; json: string; options: PlotOptions }
  | { type: "commonLength"; json: string }
  | { type: "offcuts"; json: string; options: PlotOptions | undefined }
  | { type: "jagua"; json: string; seconds: number };

/** A broken worker cannot be trusted with another file. */
export type FileAnswer = { result: unknown } | { error: string; isBroken: boolean };

function perform(task: FileTask): unknown {
  switch (task.type) {
    case "read":
      return readCorrected(
        task.name,
        task.bytes,
        task.options,
        JSON.stringify(task.corrections),
        !task.options.isStock,
      );
    case "plot":
      return plot(task.json, task.options);
    case "commonLength":
      return commonLength(task.json);
    case "offcuts":
      return offcuts(task.json, task.options);
    case "jagua":
      return toJagua(task.json, task.seconds);
  }
}

function answer(task: FileTask): FileAnswer {
  try {
    return { result: perform(task) };
  } catch (error) {
    return {
      error: messageOf(error),
      isBroken: error instanceof WebAssembly.RuntimeError || error instanceof RangeError,
    };
  }
}

addEventListener("message", ({ data }: MessageEvent<FileTask>) => {
  loadFiles().then(
    () => postMessage(answer(data)),
    () => postMessage({ error: "the readers and writers could not be fetched", isBroken: true } satisfies FileAnswer),
  );
});
