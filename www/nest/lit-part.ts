// The part that is being pointed at, in its row or on the canvas. Both then light it.
export class LitPart {
  /** An index into the job's parts. */
  part: number | undefined;
  private readonly listeners: (() => void)[] = [];

  onChange(listener: () => void): void {
    this.listeners.push(listener);
  }

  light(part: number | undefined): void {
    if (part === this.part) return;
    this.part = part;
    for (const listener of this.listeners) listener();
  }
}
