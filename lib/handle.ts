/** An object in wasm memory that cannot be used once it is freed. */
export class Handle<T extends { free(): void }> {
  constructor(
    private readonly noun: string,
    private held: T | undefined,
  ) {}

  get live(): T {
    if (!this.held) throw new Error(`this ${this.noun} has been freed`);
    return this.held;
  }

  /** For a call that frees it itself. */
  take(): T {
    const { live } = this;
    this.held = undefined;
    return live;
  }

  readonly free = (): void => {
    if (this.held) this.take().free();
  };
}
