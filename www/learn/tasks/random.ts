const MODULUS = 2147483647;
const MOST_DRAWS = 500;

/** Lehmer's generator, so that a seed names a task. */
export class Random {
  private state: number;

  constructor(seed: number) {
    // Squared, since neighbouring states would give related numbers for ever.
    this.state = 1 + (((seed + 12345) ** 2 * 7919) % (MODULUS - 1));
  }

  /** A whole number, from `least` to `most` and with both. */
  whole(least: number, most: number): number {
    this.state = (this.state * 48271) % MODULUS;
    return least + Math.floor(((most - least + 1) * this.state) / MODULUS);
  }

  /** For a search of the engine's. */
  seed(): number {
    return this.whole(1, 999_999);
  }

  pick<Item>(items: readonly Item[]): Item | undefined {
    return items[this.whole(0, items.length - 1)];
  }

  shuffled<Item>(items: readonly Item[]): Item[] {
    const left = [...items];
    return items.flatMap(() => left.splice(this.whole(0, left.length - 1), 1));
  }
}

/** Draws until the engine finds one that makes a fair question. */
export function drawn<Draw>(draw: () => Draw | undefined): Draw {
  for (let count = 0; count < MOST_DRAWS; count++) {
    const found = draw();
    if (found !== undefined) return found;
  }
  throw new Error("no fair task was found; please ask for a new one");
}
