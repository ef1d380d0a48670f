// Each task is answered wrongly, and then rightly by working it out here from the figures that it lists.
import assert from "node:assert/strict";
import { test } from "node:test";
import { frames, press } from "./harness.mjs";
import { caption, centreOf, details, drag, handle, nudge, numbers, openLesson, visit } from "./lessons.mjs";
import { area, hull, moved, overlaps, pointsIn, stateOf } from "./plane.mjs";

const LETTERS = "abcdefghijklmnop";
const smallest = (values) => values.indexOf(Math.min(...values));
const orderIn = (line) => line.match(/[A-G]\d?\b(?: [A-G]\d?\b)+/)[0].split(" ");

async function answer(page, name) {
  await press(page, name);
  await frames(page, 2);
  return caption(page);
}

/** By the keyboard. */
async function move(page, name, from, to, step) {
  for (const [axis, keys] of [
    ["ArrowLeft", "ArrowRight"],
    ["ArrowDown", "ArrowUp"],
  ].entries()) {
    const count = Math.round((to[axis] - from[axis]) / step);
    const key = keys[Number(count > 0)];
    await nudge(page, name, `Shift+${key}`, Math.floor(Math.abs(count) / 4));
    await nudge(page, name, key, Math.abs(count) % 4);
  }
}

async function swap(page, ...pieces) {
  for (const piece of pieces) await handle(page, `Piece ${piece}`).press("Enter");
}

async function arrange(page, order, wanted) {
  for (const [place, piece] of wanted.entries()) {
    if (order[place] === piece) continue;
    await swap(page, order[place], piece);
    order = order.with(order.indexOf(piece), order[place]).with(place, piece);
  }
}

/** For each: what a wrong answer is told, and the name of the right choice. */
const CHOICES = {
  nfp: [
    /Dot . is (outside|on|inside) the NFP/,
    (question, lines) => {
      const [fixed, part, dots] = lines.map(pointsIn);
      return LETTERS[dots.findIndex((dot) => question.includes(`parts ${stateOf(fixed, moved(part, dot))}?`))];
    },
  ],
  orbit: [
    /would dig in at the contact/,
    (_, lines) => {
      const [fixed, part, [dot], ways] = lines.map(pointsIn);
      const after = ([x, y]) => moved(moved(part, dot), [(0.3 * x) / Math.hypot(x, y), (0.3 * y) / Math.hypot(x, y)]);
      // The dot is given to two decimals, so even the right way may overlap by a hair.
      const isOpen = (way) =>
        [
          [0.02, 0],
          [-0.02, 0],
          [0, 0.02],
          [0, -0.02],
        ].some((by) => !overlaps(fixed, moved(after(way), by)));
      return LETTERS[ways.findIndex(isOpen)];
    },
  ],
  layout: [
    /has area [\d.]+\. At . it is/,
    (_, lines) => {
      const [placed, part, dots] = lines.map(pointsIn);
      return LETTERS[smallest(dots.map((dot) => area(hull([...placed, ...moved(part, dot)]))))];
    },
  ],
  tabu: [
    /Try \d is (tabu|allowed)/,
    (question, [list, ...tries]) => {
      const allowedCost = (line) => {
        const cost = numbers(line).at(-1);
        return list.includes(orderIn(line).slice(0, 3).join(" ")) && cost >= numbers(question)[0] ? Infinity : cost;
      };
      return `Try ${smallest(tries.map(allowedCost)) + 1}`;
    },
  ],
  ants: [
    /a chance of/,
    (question, lines) => {
      const left = lines.filter((line) => !orderIn(question).includes(line[0]));
      return left[smallest(left.map(numbers).map(([trail, visibility]) => -trail * visibility))][0];
    },
  ],
  cache: [
    /has no branch to/,
    (_, [cached, fresh]) => {
      const parts = orderIn(fresh).map((piece) => piece[0]);
      const orders = cached.slice("Cached: ".length).split(", ");
      const known = parts.filter((_, last) =>
        orders.some((order) => order.startsWith(parts.slice(0, last + 1).join(" "))),
      );
      return String(parts.length - known.length);
    },
  ],
  compaction: [
    /the centre, and changes the energy by/,
    (question, lines) => {
      assert.match(question, /distances term/);
      const [from, to, [centre]] = lines.map(pointsIn);
      const reach = (ring) =>
        Math.max(...ring.flatMap((point) => point.map((value, axis) => Math.abs(value - centre[axis]))));
      return reach(to) < reach(from) ? "Always taken" : "Left to the dice";
    },
  ],
  saw: [
    /runs through|passes between/,
    (_, [pieces, cuts]) => {
      const corners = pointsIn(pieces);
      const isClean = (cut) => {
        const [axis, [at]] = [Number(cut.includes("y =")), numbers(cut)];
        return corners.every((low, index) => index % 2 === 1 || at <= low[axis] || at >= corners[index + 1][axis]);
      };
      return cuts.split(", ").find(isClean)?.[0] ?? "None";
    },
  ],
};

/** For each: what the untouched diagram is told, and how to make the answer. */
const MAKINGS = {
  convex: [
    /6 edges still to lay/,
    async (page, _, [edges, laid]) => {
      const angles = pointsIn(edges).map(([x, y]) => Math.atan2(y, x));
      const first = LETTERS.indexOf(laid.at(-1));
      const turns = (edge) => (angles[edge] - angles[first] + 2 * Math.PI) % (2 * Math.PI);
      const rest = [...angles.keys()].filter((edge) => edge !== first).sort((a, b) => turns(a) - turns(b));
      await press(page, LETTERS[rest.at(-1)]);
      assert.match(await answer(page, "Check"), /turns less, so it comes first/);
      await press(page, "Take back");
      for (const edge of rest) await press(page, LETTERS[edge]);
    },
  ],
  "d-functions": [
    /You made “apart”/,
    async (page, question, [points]) => {
      const [A, B, U, V] = pointsIn(points);
      const at = (thirds, up = 0) => [A[0] + ((B[0] - A[0]) * thirds) / 3, A[1] + ((B[1] - A[1]) * thirds) / 3 + up];
      const end = (name) => (name === "A" ? 0 : 3);
      const wanted = question.match(/this: (.*)\./)[1];
      const [, first, second] = wanted.match(/^(\w)(?: and (\w))?/);
      const places = wanted.startsWith("in line")
        ? [at({ overlapping: 2, touching: 3, apart: 4 }[wanted.split(" ").at(-1)]), at(5)]
        : wanted.endsWith("UV")
          ? [at(end(first), 1), at(end(first), -1)]
          : [at(second ? end(first) : 1), at(1, 3)];
      if ((second ?? first) === "V") places.reverse();
      await move(page, "U", U, places[0], 1);
      await move(page, "V", V, places[1], 1);
    },
  ],
  "hard-cases": [
    /outside the plate/,
    async (page, _, lines) => {
      const [part, ...holes] = lines.map(pointsIn);
      const [dot] = holes.pop();
      const fit = holes.find((hole) => area(hole) === area(part));
      await move(page, "Reference point", dot, [fit[0][0] - part[0][0], fit[0][1] - part[0][1]], 0.5);
    },
  ],
  minkowski: [
    /still lacks \d corners/,
    async (page, _, lines) => {
      let [fixed, part, [dot]] = lines.map(pointsIn);
      for (const corner of hull(part.flatMap(([x, y]) => moved(fixed, [-x, -y])))) {
        await move(page, "Reference point", dot, corner, 1);
        await nudge(page, "Reference point", "Enter");
        dot = corner;
      }
    },
  ],
  depth: [
    /still inside the NFP/,
    async (page, _, lines) => {
      const [fixed, part, [dot]] = lines.map(pointsIn);
      const tenths = Array.from({ length: 121 }, (_, step) => (step - 60) / 10);
      const moves = tenths
        .flatMap((x) => tenths.map((y) => [x, y]))
        .sort((a, b) => Math.hypot(...a) - Math.hypot(...b));
      await move(
        page,
        "Reference point",
        [0, 0],
        moves.find((by) => !overlaps(fixed, moved(moved(part, dot), by))),
        0.1,
      );
    },
  ],
  order: [
    /Row \d from the floor wastes most/,
    async (page, _, [order], shown) => arrange(page, orderIn(order), orderIn(shown[0])),
  ],
  hill: [
    /not stuck yet/,
    async (page) => {
      for (;;) {
        const [, one, other, cost] = (await answer(page, "Check")).match(/Swapping (.) and (.) .* to (\d+)/) ?? [];
        if (!one) return;
        await swap(page, one, other);
        assert.equal(numbers((await details(page)).at(-1)).at(-1), Number(cost));
      }
    },
  ],
  anneal: [
    /Too cold/,
    async (page, _, lines) => {
      const [least, most] = lines.map(numbers).map(([, rise, dice]) => -rise / Math.log(dice / 100));
      const slider = page.getByRole("slider", { name: "Temperature" });
      await slider.press("End");
      assert.match(await answer(page, "Check"), /Too hot/);
      while (Number(await slider.getAttribute("aria-valuetext")) > Math.sqrt(least * most))
        await slider.press("ArrowLeft");
    },
  ],
  genetic: [
    /Place \d should hold/,
    async (page, _, [one, other, span]) => {
      const [base, donor, [first, last]] = [orderIn(one), orderIn(other), numbers(span)];
      const isInSpan = (place) => place >= first - 1 && place < last;
      // By the textbook's mapping, not by swaps.
      const mapped = (piece) => (isInSpan(donor.indexOf(piece)) ? mapped(base[donor.indexOf(piece)]) : piece);
      await arrange(
        page,
        base,
        base.map((piece, place) => (isInSpan(place) ? donor[place] : mapped(piece))),
      );
    },
  ],
  "by-hand": [
    /You waste \d+%/,
    async (page, _, [, places], shown) => {
      const [from, to] = [pointsIn(places), pointsIn(shown[1])];
      const pixels = [];
      for (const piece of "ABCD") pixels.push(await centreOf(page, `Piece ${piece}`));
      const [left, right] = [1, -1].map((sign) => smallest(from.map(([x]) => sign * x)));
      const scale = (pixels[right].x - pixels[left].x) / (from[right][0] - from[left][0]);
      const pixelOf = ([x, y]) => ({
        x: pixels[0].x + scale * (x - from[0][0]),
        y: pixels[0].y - scale * (y - from[0][1]),
      });
      const carry = async (piece, point) => drag(page, await centreOf(page, `Piece ${"ABCD"[piece]}`), pixelOf(point));
      // Out of the way first, and then each to its place.
      for (const piece of [0, 1, 2, 3].sort((a, b) => from[b][0] - from[a][0]))
        await carry(piece, [from[right][0] + 4, from[piece][1]]);
      for (const piece of Array(2)
        .fill([0, 1, 2, 3].sort((a, b) => to[a][0] - to[b][0]))
        .flat())
        await carry(piece, to[piece]);
    },
  ],
};

/** The move of this seed is judged by the one term that the listed figures are enough for. */
const SEEDS = { compaction: 6 };

test("every task explains a wrong answer, and passes a right one", async (t) => {
  const page = await openLesson(t, "nfp");
  const isTicked = async () => /passed/.test(await page.locator(".tabs [aria-current]").getAttribute("aria-label"));
  const open = async (slug) => {
    await visit(page, `${slug}?case=task&seed=${SEEDS[slug] ?? 1}`);
    return [await caption(page), await details(page)];
  };

  for (const [slug, [explanation, solve]] of Object.entries(CHOICES)) {
    await t.test(slug, async () => {
      const right = solve(...(await open(slug)));
      const wrong = (await page.locator(".choice").allTextContents()).find((name) => name !== right);
      const told = await answer(page, wrong);
      assert.match(told, /^Not quite/);
      assert.match(told, explanation);
      assert.match(await answer(page, right), /^Right.*Pass a new task/);
      assert.equal(await isTicked(), false);
      await open(slug);
      assert.match(await answer(page, right), /^Right/);
      assert.ok(await isTicked());
    });
  }

  for (const [slug, [explanation, solve]] of Object.entries(MAKINGS)) {
    await t.test(slug, async () => {
      const task = await open(slug);
      const told = await answer(page, "Check");
      assert.match(told, /^Not quite/);
      assert.match(told, explanation);
      await press(page, "Show an answer");
      const shown = await details(page);
      assert.match(await answer(page, "Check"), /^Right.*Pass a new task/);
      assert.equal(await isTicked(), false);
      await open(slug);
      await solve(page, ...task, shown);
      assert.match(await answer(page, "Check"), /^Right/);
      assert.ok(await isTicked());
    });
  }

  await visit(page, "contents");
  await page.getByText("You have passed 18 of 18 tasks.").waitFor();
});

test("every task has new shapes each time, and can be passed with each", async (t) => {
  const page = await openLesson(t, "nfp");
  const count = Number(process.env.NESTLAB_MUTATIONS ?? 3);
  for (const slug of Object.keys({ ...CHOICES, ...MAKINGS })) {
    await visit(page, `${slug}?case=task&seed=2`);
    const seen = await page.evaluate(async (left) => {
      const all = (selector) => [...document.querySelectorAll(selector)];
      const named = (name) => all(".figure button").find((each) => each.textContent === name);
      const click = async (button) => {
        button.click();
        await new Promise(requestAnimationFrame);
        return document.querySelector(".narration").textContent;
      };
      const tasks = [];
      while (left--) {
        const question = await click(named("New task"));
        const figures = question + document.querySelector(".details").textContent;
        named("Show an answer")?.click();
        const verdicts = [];
        for (const button of named("Check") ? [named("Check")] : all(".choice")) verdicts.push(await click(button));
        tasks.push({ figures, rights: verdicts.filter((verdict) => verdict.startsWith("Right")).length });
      }
      return tasks;
    }, count);
    assert.ok(new Set(seen.map(({ figures }) => figures)).size > count / 2, slug);
    assert.deepEqual(
      seen.filter(({ rights }) => rights !== 1),
      [],
      slug,
    );
  }
});
