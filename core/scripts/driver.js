// What runs beside a user's script: its arguments, and the calls into its generator. The page evaluates this
// file's text in its interpreter, so it is plain JavaScript, imports nothing, and trades only JSON and numbers.

const MOST_GAUGES = 12;
const LONGEST_GAUGE_NAME = 40;

/**
 * The generator sfc32, which needs only 32-bit arithmetic.
 * @param {number} seed
 * @returns {() => number}
 */
function seededRandom(seed) {
  let [a, b, c, counter] = [0, seed % 2 ** 32, Math.floor(seed / 2 ** 32), 1];
  const random = () => {
    const sum = (a + b + counter++) | 0;
    a = b ^ (b >>> 9);
    b = (c + (c << 3)) | 0;
    c = (((c << 21) | (c >>> 11)) + sum) | 0;
    return (sum >>> 0) / 2 ** 32;
  };
  // Consecutive seeds start alike.
  for (let round = 0; round < 20; round++) random();
  return random;
}

/**
 * @typedef {object} Driver
 * @property {(search: unknown, jobJson: string) => void} start
 * @property {(cost: number | undefined, progress: number | undefined) => string | undefined} next
 *   What the script yields, as JSON, or nothing once it has returned.
 * @property {() => string} gauges
 */

/**
 * Call it before the script's module is evaluated, which may already draw random numbers.
 * @param {number} seed
 * @returns {Driver}
 */
export function createDriver(seed) {
  const random = seededRandom(seed);
  // A script that forgets to use its own `random` is repeatable all the same.
  Math.random = random;
  /** @type {Map<string, number>} */
  const gauges = new Map();
  /** @type {Iterator<unknown, unknown, number | undefined>} */
  let generator;
  let spent = 0;

  /** @param {Iterable<unknown>} list */
  function shuffle(list) {
    const shuffled = [...list];
    for (let last = shuffled.length - 1; last > 0; last--) {
      const other = Math.floor(random() * (last + 1));
      [shuffled[last], shuffled[other]] = [shuffled[other], shuffled[last]];
    }
    return shuffled;
  }

  /** @type {(name: unknown, value: unknown) => void} */
  function gauge(name, value) {
    if (typeof name !== "string" || typeof value !== "number") throw new TypeError("gauge takes a name and a number");
    gauges.set(name.slice(0, LONGEST_GAUGE_NAME), value);
    if (gauges.size > MOST_GAUGES) throw new RangeError(`there can be at most ${MOST_GAUGES} gauges`);
  }

  /** @param {unknown} list */
  const plain = (list) => (ArrayBuffer.isView(list) ? Array.from(/** @type {Uint32Array} */ (list)) : list);

  return {
    start(search, jobJson) {
      const {
        width,
        parts,
        pieces: partOfPiece,
      } = /** @type {import("#full-engine").ScriptJob} */ (JSON.parse(jobJson));
      const pieces = partOfPiece.map((part) => {
        const { length, width } = parts[part]?.orientations[0] ?? {};
        return { part, length, width, ...parts[part] };
      });
      const given = { pieces, width, random, shuffle, gauge, progress: () => spent };
      generator = typeof search === "function" ? search(given) : undefined;
      if (typeof generator?.next !== "function" || Symbol.asyncIterator in generator) {
        throw new TypeError("the default export must be a generator: export default function* search({ pieces }) {…}");
      }
    },

    next(cost, progress) {
      spent = Math.min(1, progress ?? 0);
      const { done, value } = generator.next(cost);
      if (done) return undefined;
      if (Array.isArray(value) || typeof value !== "object" || value === null || ArrayBuffer.isView(value)) {
        return JSON.stringify({ order: plain(value) });
      }
      const { order, orientations, toBeat } = /** @type {Record<string, unknown>} */ (value);
      // JSON has no infinity.
      const bar = toBeat === Infinity ? Number.MAX_VALUE : toBeat;
      return JSON.stringify({ ...value, order: plain(order), orientations: plain(orientations), toBeat: bar });
    },

    gauges: () => JSON.stringify([...gauges]),
  };
}
