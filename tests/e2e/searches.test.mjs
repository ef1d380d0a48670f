// Part two of the course. Each decision that a lesson reports is worked out again here from its figures.
import assert from "node:assert/strict";
import { test } from "node:test";
import { frames, press, until } from "./harness.mjs";
import {
  caption,
  centreOf,
  details,
  drag,
  labels,
  nudge,
  numbers,
  openLesson,
  says,
  slide,
  steps,
  visit,
} from "./lessons.mjs";

const orderIn = (line) => line.match(/[A-G]\d?\b(?: [A-G]\d?\b)+/)[0].split(" ");
const near = (found, wanted, slack) => assert.ok(Math.abs(found - wanted) <= slack, `${found} is not ${wanted}`);
const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;

test("9: the layout and both costs follow the order, by key, mouse and finger", async (t) => {
  const page = await openLesson(t, "order", { viewport: { width: 360, height: 720 }, hasTouch: true });
  const read = async () => {
    const [order, sum] = await details(page);
    const wastes = numbers(sum).slice(0, -2);
    const [height, cost] = numbers(await caption(page));
    near(cost, mean(wastes.map((waste) => waste ** 2)), 4);
    return { order: orderIn(order).join(""), height, cost };
  };
  const first = await read();
  await nudge(page, "Piece A", "ArrowRight", 2);
  const second = await read();
  assert.equal(second.order, "BCADEFG");
  assert.notEqual(second.cost, first.cost);
  await drag(page, await centreOf(page, "Piece G"), await centreOf(page, "Piece B"));
  assert.equal((await read()).order, "GBCADEF");
  for (const name of ["Piece G", "Piece F"]) await page.touchscreen.tap(...Object.values(await centreOf(page, name)));
  assert.equal((await read()).order, "FBCADEG");

  const told = await steps(page);
  assert.deepEqual(
    told
      .slice(0, 7)
      .map(({ said }) => said[0])
      .join(""),
    "FBCADEG",
  );
  assert.equal(told.filter(({ said }) => /starts .* row/.test(said)).length, numbers(told[0].lines[1]).at(-2));
});

test("9: where height finds no better swap, the cost still does", async (t) => {
  const page = await openLesson(t, "order?case=costs");
  const tally = () => frames(page, 2).then(async () => numbers(await caption(page)));
  await until(
    page,
    () => press(page, "Best swap by height").then(tally),
    ([, , , better]) => better === 0,
  );
  const [, cost, swaps, , sameHeight, betterCost, sameCost] = await tally();
  assert.equal(swaps, (7 * 6) / 2);
  assert.ok(betterCost > 0 && sameHeight > sameCost);
  await press(page, "Best swap by cost");
  assert.ok((await tally())[1] < cost);
  await press(page, "Back");
  assert.equal((await tally())[1], cost);
});

test("10: a climb takes its cheapest neighbour unless that is worse, and most climbs stick", async (t) => {
  const page = await openLesson(t, "hill?case=climb");
  const told = await steps(page);
  for (const [step, { said, lines }] of told.slice(0, -1).entries()) {
    const [cheapest, current] = numbers(said);
    assert.equal(cheapest, Math.min(...numbers(lines[0])));
    assert.equal(numbers(told[step + 1].said)[1], Math.min(cheapest, current));
  }
  assert.ok(told.some(({ said }) => /taken/.test(said)) && told.some(({ said }) => /stays/.test(said)));

  await visit(page, "hill?case=stuck");
  const stuck = (await steps(page))
    .filter(({ said }) => /none of its 21 swaps/.test(said))
    .map(({ said }) => numbers(said));
  assert.ok(stuck.length >= 4);
  for (const [, cost, , orders, best] of stuck) assert.ok(orders === 7 * 6 * 5 * 4 * 3 * 2 && best <= cost);

  await visit(page, "hill?case=moves");
  const start = "A1 B1 C B2 A2 B3";
  for (const { said } of await steps(page)) {
    const [, one, other] = said.match(/Next door swapped (\w+) and (\w+)/);
    assert.ok(start.includes(`${one} ${other}`), said);
  }
});

test("11: a worse move's chance is Metropolis's, the dice decide, and the schedules cool as stated", async (t) => {
  const page = await openLesson(t, "anneal");
  const told = (await steps(page, 30)).map(({ said }) => said);
  const worse = told.filter((said) => /raises/.test(said));
  for (const said of worse) {
    const [rise, temperature, chance, dice] = numbers(said);
    const exact = 100 * Math.exp(-rise / temperature);
    near(chance, exact, 0.7);
    assert.equal(/taken/.test(said), dice < exact, said);
  }
  const refused = told.findIndex((said) => /refused/.test(said));
  assert.ok(worse.some((said) => /taken/.test(said)));
  await slide(page, "Step", refused);
  await page.getByRole("slider", { name: "Temperature" }).press("End");
  const warmed = numbers(await says(page, /temperature 5000.*taken/));
  assert.deepEqual([warmed[0], warmed[3]], [numbers(told[refused])[0], numbers(told[refused])[3]]);

  await visit(page, "anneal?case=schedules");
  await slide(page, "Step", 3);
  assert.deepEqual(
    (await details(page)).map((line) => numbers(line)[0]),
    [600 - 3 * 20, 437.4, 4.8],
  );
});

test("12: the list holds the starts of the last four orders, and what it forbids", async (t) => {
  const page = await openLesson(t, "tabu");
  const told = await steps(page);
  const starts = told.map(({ lines }) => orderIn(lines[0]).slice(0, 3).join(" "));
  for (const [step, { said, lines }] of told.entries()) {
    const list = starts.slice(Math.max(0, step - 3), step + 1).reverse();
    assert.equal(lines[1], `List: ${list.join(", ")}.`);
    if (step < told.length - 1) assert.equal(list.includes(starts[step + 1]), /all the same/.test(said), said);
  }
  assert.ok(
    told.some(({ said }) => /cheapest, but its start/.test(said)) && told.some(({ said }) => /although/.test(said)),
  );

  await visit(page, "tabu?case=forbidden");
  const most = async () => Math.max(...(await steps(page, 8)).map(({ said }) => numbers(said)[0]));
  // The last four pieces have 6 swaps, and each of the three older entries is at most one swap away.
  near(await most(), 7.5, 1.5);
  await slide(page, "Pieces in an entry", 0);
  near(await most(), 16.5, 1.5);
});

test("12: on the thesis's job the search does better without its list", async (t) => {
  const page = await openLesson(t, "tabu?case=trial");
  await page.getByText(/^Over 20 seeds/).waitFor({ timeout: 120_000 });
  const [, listed, unlisted, wins] = numbers(await caption(page));
  assert.ok(unlisted < listed && wins > 10);
});

test("13: the child has parent 2's span, the wheel goes by rank, and the population grows alike", async (t) => {
  const page = await openLesson(t, "genetic");
  const { said, lines } = (await steps(page)).at(-1);
  const [child, base, donor, [first, last]] = [orderIn(said), orderIn(lines[0]), orderIn(lines[1]), numbers(lines[2])];
  const span = donor.slice(first - 1, last);
  assert.deepEqual(child.slice(first - 1, last), span);
  assert.equal(child.toSorted().join(""), "ABCDEFG");
  for (const [place, piece] of base.entries()) {
    if ((place < first - 1 || place >= last) && !span.includes(piece)) assert.equal(child[place], piece);
  }

  await visit(page, "genetic?case=selection");
  const births = await steps(page);
  assert.equal(births.length, 7);
  const [rank, chance] = numbers(births[0].said);
  near(chance, (100 * (9 - rank)) / 36, 0.5);

  await visit(page, "genetic?case=generations");
  await slide(page, "Mutation chance", 0);
  const generations = (await steps(page)).map((step) => numbers(step.said));
  const bests = generations.map(([, best]) => best);
  assert.deepEqual(
    bests,
    bests.toSorted((a, b) => b - a),
  );
  assert.ok(generations[0][3] < 30 && generations.at(-1)[3] > 90);

  await visit(page, "genetic?case=memetic");
  const [improved, , evaluations] = numbers(await caption(page));
  assert.ok(improved > 0 && evaluations % 11 === 0);
});

test("14: an ant's chances go by trail and visibility, and an unwalked trail halves", async (t) => {
  const page = await openLesson(t, "ants");
  const told = await steps(page);
  // With three pieces left, all are listed.
  const options = told[3].lines.slice(1).map(numbers);
  const appeals = options.map(([trail, visibility]) => trail * visibility ** 5);
  for (const [index, [, , chance]] of options.entries())
    near(chance, (100 * appeals[index]) / (3 * mean(appeals)), 1.5);
  assert.equal(orderIn(told.at(-1).lines[0]).sort().join(""), "ABCDEFG");
  for (const name of ["Trail counts", "Visibility counts"]) await slide(page, name, 0);
  await slide(page, "Step", 2);
  await says(page, /at 25%/);

  await visit(page, "ants?case=trails");
  const [, walkers, before, after, ...faded] = numbers(await caption(page));
  assert.ok(walkers > 0 && after > before);
  assert.deepEqual(faded, [0, 0.1, 0.05]);
});

test("15: an order needs only the pieces after its longest known beginning", async (t) => {
  const page = await openLesson(t, "cache");
  const check = async (nameOf) => {
    const known = new Set();
    let placed = 0;
    for (const { said, lines } of await steps(page)) {
      const order = said
        .replace("The cache holds", "")
        .match(/[A-C]\d?/g)
        .map(nameOf);
      const prefixes = order.map((_, last) => order.slice(0, last + 1).join());
      placed += prefixes.filter((prefix) => !known.has(prefix)).length;
      for (const prefix of prefixes) known.add(prefix);
      assert.deepEqual([numbers(lines[0])[0], numbers(lines[1])[0]], [placed, known.size]);
    }
    return placed;
  };
  const byPart = await check((piece) => piece[0]);
  await page.getByLabel("Copies count as the same").uncheck();
  assert.ok(byPart < (await check((piece) => piece)));
  await page.getByLabel("Entries kept").selectOption("None");
  assert.match((await details(page))[0], /60 of 60 pieces/);
});

test("16: cooling shrinks the rectangle, by Metropolis's rule, and the weights matter", async (t) => {
  const page = await openLesson(t, "compaction");
  const told = await steps(page);
  const areaOf = ([rectangle]) => numbers(rectangle)[0] * numbers(rectangle)[1];
  const [first, last] = [areaOf(told[0].lines), areaOf(told.at(-1).lines)];
  // Eight pieces of area 64.
  assert.ok(last >= 512 && last < first / 2);
  // The first term is 10 × √area, in grid steps of 2.
  near(numbers(told[0].lines[1])[0], 5 * Math.sqrt(first), 0.1);
  const thrown = told.map(({ said }) => said).filter((said) => /dice/.test(said));
  assert.ok(thrown.length > 5);
  for (const said of thrown) {
    const [rise, temperature, , dice] = numbers(said);
    assert.equal(/taken/.test(said), dice < 100 * Math.exp(-rise / temperature), said);
  }
  for (const name of ["Rectangle", "Distances", "Closeness"]) await slide(page, name, 0);
  assert.ok(areaOf(await details(page)) > 1.5 * last);
});

test("17: a saw cuts in stages, and cannot begin on a pinwheel until a piece is moved", async (t) => {
  const page = await openLesson(t, "saw");
  const cuts = (await steps(page)).map(({ said }) => said);
  assert.deepEqual(
    cuts.filter((said) => /stage 1\./.test(said)).map((said) => said.match(/x = \d+/)[0]),
    ["x = 5", "x = 11"],
  );
  assert.match(cuts.at(-1), /after 7 cuts in 4 stages/);

  await visit(page, "saw?case=pinwheel");
  assert.deepEqual(
    (await steps(page)).map(({ said }) => said),
    [
      "This layout is 10 long, and no saw can cut it: every first cut spoils a piece.",
      "A cut at x = 4 would run through A.",
      "A cut at x = 7 would run through C.",
      "A cut at y = 3 would run through B.",
      "A cut at y = 5 would run through D.",
    ],
  );
  await nudge(page, "Piece B", "ArrowRight", 5);
  await says(page, /12.5 long, and no saw/);
  await nudge(page, "Piece B", "ArrowRight");
  await says(page, /13 long, and a saw can cut it/);
});

test("18: a piece stops at its neighbours, and the rivals' layouts are real", async (t) => {
  const page = await openLesson(t, "by-hand");
  const [start] = numbers(await says(page, /more to catch/));
  const [bottomLeft, tabu, overlap] = (await details(page)).map((line) => numbers(line)[0]);
  // The pieces' areas add up to 94, on a strip 10 wide.
  assert.ok(overlap >= 9.4 && overlap <= tabu && tabu < bottomLeft && bottomLeft < start);
  for (const piece of "ABCDEFG") {
    const at = await centreOf(page, `Piece ${piece}`);
    await drag(page, at, { x: at.x - 400, y: at.y });
  }
  const [pushed] = numbers(await says(page, /long/));
  assert.ok(pushed >= 9.4 && pushed < start);
  assert.ok((await labels(page)).includes("NFP"));
  for (let count = 0; count < 7; count++) await press(page, "Back");
  await says(page, new RegExp(`${start.toFixed(2)} long`));
  await page.getByLabel("Layout", { exact: true }).selectOption("Overlap search");
  await says(page, new RegExp(`made this layout, ${overlap.toFixed(2)} long`));
});
