import assert from "node:assert/strict";
import { test } from "node:test";
import { checkLayout } from "../../scripts/reference.mjs";
import { needsReference, scratchFile } from "../support.mjs";
import { enter, openPage, until } from "./harness.mjs";
import { drop, finish, jobFile, quantityOf } from "./nesting.mjs";

const KITCHEN = "Name,Length,Width,Quantity\nside,720,560,4\nshelf,564,540,5\ndoor,715,297,4\nrail,564,100,6\n";

async function openKitchen(t) {
  const page = await openPage(t);
  await drop(page, scratchFile("kitchen.csv", KITCHEN));
  await quantityOf(page, "side").waitFor();
  await page.getByLabel("Cut from").selectOption("sheets");
  await enter(page, "Sheet length", "2440");
  await enter(page, "Sheet width", "1220");
  await enter(page, "Spacing", "3");
  return page;
}

test("a cut list is planned for a saw, and the setting is saved with the job", needsReference, async (t) => {
  const page = await openKitchen(t);
  assert.equal(await page.getByLabel("Stages").isVisible(), false);
  await page.getByLabel("Cut with a saw").check();
  await enter(page, "Stages", "3");
  await finish(page);
  assert.match(await page.locator("#sheets").textContent(), /^2 sheets/);
  assert.match(await page.locator("#proof").textContent(), /No fewer sheets|optimal/);
  const saved = await jobFile(page);
  assert.deepEqual(saved.guillotine, { stages: 3 });
  assert.ok(saved.solution.layouts.every(({ cuts }) => cuts.length > 0));
  assert.ok(checkLayout(scratchFile("kitchen.json", saved), "--guillotine", "--spacing", "3") > 60);
});

test("a user's job on sheets can be raced at once, with free cuts or a saw's", async (t) => {
  const page = await openKitchen(t);
  for (const contestants of [4, 3]) {
    await page.getByRole("link", { name: "Compare" }).click();
    const lanesWithLayouts = () => page.locator(".lanes > *").filter({ hasText: /\d%/ }).count();
    await until(page, lanesWithLayouts, (count) => count === contestants);
    await page.getByRole("link", { name: "Nest", exact: true }).click();
    await page.getByLabel("Cut with a saw").check();
  }
});
