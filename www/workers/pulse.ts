// The interpreter stops most endless loops itself, but not one in a built-in function or one that promises keep
// alive. So a worker that runs scripts sends a pulse, and the page gives up on one that falls silent.

export const PULSE = 0;
const PULSE_MS = 1000;
/** Well past the interpreter's own limit, and the longest step that the engine should take. */
const MOST_MISSED = 10;
export const SILENT = `it was stopped after ${MOST_MISSED} seconds without a yield. Is there an endless loop?`;

/** For the worker. */
export function startPulse(): void {
  postMessage(PULSE);
  setInterval(() => postMessage(PULSE), PULSE_MS);
}

/** For the page. It counts ticks instead of reading a clock, so a computer that sleeps is no alarm. */
export class PulseWatch {
  private timer: ReturnType<typeof setInterval> | undefined;
  private missed = 0;
  private isStopped = false;

  constructor(private readonly onSilence: () => void) {}

  /** The first starts the watch. */
  hear(): void {
    if (this.isStopped) return;
    this.missed = 0;
    this.timer ??= setInterval(() => ++this.missed === MOST_MISSED && this.onSilence(), PULSE_MS);
  }

  stop(): void {
    clearInterval(this.timer);
    this.isStopped = true;
  }
}
