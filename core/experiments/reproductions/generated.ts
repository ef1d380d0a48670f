// Stand-ins for the rectangles of chapter 3, which were not published. They are the same every time.

/** Whole numbers from 1 to `most`, by Lehmer's generator. */
function dice(): (most: number) => number {
  let state = 2000;
  return (most) => {
    state = (state * 48271) % 2147483647;
    return 1 + (state % most);
  };
}

function jobOf(sizes: number[][]): string {
  const items = sizes.map(([width, height], id) => ({
    id,
    demand: 1,
    allowed_orientations: [0],
    shape: { type: "rectangle", data: { x_min: 0, y_min: 0, width, height } },
  }));
  return JSON.stringify({ strip_height: 250, items });
}

/** 25 boxes of area 800, each cut in two, so the optimum is 20000 as in the thesis. */
function fifty(): string {
  const roll = dice();
  const halves = Array.from({ length: 25 }, () => {
    const whole = [16, 20, 25, 32, 40, 50][roll(6) - 1] as number;
    const [cut, isAcross] = [roll(whole - 1), roll(2) === 1];
    return [cut, whole - cut].map((piece) => (isAcross ? [800 / whole, piece] : [piece, 800 / whole]));
  });
  return jobOf(halves.flat());
}

function hundred(): string {
  const roll = dice();
  return jobOf(Array.from({ length: 100 }, () => [roll(50), roll(50)]));
}

export const GENERATED: Record<string, () => string> = { fifty, hundred };
