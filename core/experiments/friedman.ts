// Friedman's test, which compares contestants over several jobs by their ranks on each.
import { errorFunction, permutationsHeap, sum } from "simple-statistics";
import { ranksOf } from "./statistics.ts";

/** By the count of contestants: up to how many jobs every arrangement is counted. Past that it takes too long. */
const MOST_JOBS_FOR_EXACT = [0, 0, 200, 20, 9, 4, 2];

/** A row holds one job's values, lower being better. */
export function meanRanks(rows: number[][]): number[] {
  return columnSums(rows.map(ranksOf)).map((total) => total / rows.length);
}

function columnSums(rows: number[][]): number[] {
  return (rows[0] ?? []).map((_, column) => sum(rows.map((row) => row[column] ?? 0)));
}

const squares = (values: number[]): number => values.reduce((total, value) => total + value ** 2, 0);

/** The chance of totals at least this uneven if, on each job, every order of the contestants were as likely. */
export function friedmanTest(rows: number[][]): number {
  const count = rows[0]?.length ?? 0;
  // Doubled and centred, shared ranks too are whole numbers, and a row adds up to zero.
  const centred = rows.map((row) => ranksOf(row).map((rank) => 2 * rank - count - 1));
  const unevenness = squares(columnSums(centred));
  if (unevenness === 0) return 1;
  if (rows.length <= (MOST_JOBS_FOR_EXACT[count] ?? 0)) return countArrangements(centred, unevenness);
  return chiSquaredTail(((count - 1) * unevenness) / squares(centred.flat()), count - 1);
}

function countArrangements(rows: number[][], unevenness: number): number {
  // Which contestant has which total does not matter, so totals are kept sorted.
  let states = new Map([["", { totals: (rows[0] ?? []).map(() => 0), chance: 1 }]]);
  for (const row of rows) {
    const [orders, before] = [permutationsHeap(row), states];
    states = new Map();
    for (const state of before.values()) {
      for (const order of orders) {
        const totals = state.totals.map((total, column) => total + (order[column] ?? 0)).sort((a, b) => a - b);
        const key = totals.join();
        states.set(key, { totals, chance: (states.get(key)?.chance ?? 0) + state.chance / orders.length });
      }
    }
  }
  return sum([...states.values()].filter(({ totals }) => squares(totals) >= unevenness).map(({ chance }) => chance));
}

/** Two more degrees of freedom add one term, so the tail is a finite sum. */
function chiSquaredTail(value: number, freedom: number): number {
  const [half, isOdd] = [value / 2, freedom % 2 === 1];
  let tail = isOdd ? 1 - errorFunction(Math.sqrt(half)) : 0;
  let term = Math.exp(-half) * (isOdd ? 2 * Math.sqrt(half / Math.PI) : 1);
  for (let reached = isOdd ? 3 : 2; reached <= freedom; reached += 2) {
    tail += term;
    term *= value / reached;
  }
  return tail;
}
