const FRAME_MS = 1000 / 60;
/** The wait between pictures, as a multiple of the time by which one holds up the next frame. */
const REST = 12;
const LONGEST_WAIT_MS = 500;

/** Spaces out pictures that are slow to draw, so that the page keeps its frame rate and the solver its cores. */
export class Pacer {
  private drawnAt = -Infinity;
  private framesSince = Infinity;
  private lag = 0;

  /** To be asked on every frame. A canvas is rasterised after it is drawn on, so the cost shows only then. */
  isDue(now: number, leastWait: number): boolean {
    const waited = now - this.drawnAt;
    this.framesSince += 1;
    if (this.framesSince === 1) this.lag += 0.25 * (Math.min(waited - FRAME_MS, LONGEST_WAIT_MS / REST) - this.lag);
    return waited >= Math.max(leastWait, REST * this.lag);
  }

  noteDrawn(now: number): void {
    [this.drawnAt, this.framesSince] = [now, 0];
  }

  hurry(): void {
    [this.drawnAt, this.framesSince] = [-Infinity, Infinity];
  }
}
