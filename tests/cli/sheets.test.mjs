import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { checkLayout, reference } from "../../scripts/reference.mjs";
import { examplePath, needsReference, printed, scratchFile, svgOf } from "../support.mjs";

const SEARCH = ["--evaluations", "400000", "--seed", "1"];

test("leather hides with holes and quality zones nest validly", needsReference, () => {
  const solved = printed("nest", join(reference, "data/sheets/baldacci1.json"), ...SEARCH);
  assert.ok(checkLayout(scratchFile("hides.json", solved)) > 40);
});

test("the independent checker passes several sizes of sheet and a remnant, with spacing", needsReference, () => {
  const remnant = scratchFile("remnant.svg", svgOf('<path d="M0 0H22Q9 9 0 18Z M3 3h2v2h-2z"/>'));
  const stock = ["--sheet", "12x9:2", "--sheet", "15x15:1", "--stock", remnant];
  const solved = printed("nest", examplePath("blazewicz"), ...stock, "--spacing", "0.1", "--margin", "0.1", ...SEARCH);
  assert.ok(solved.solution.layouts.some(({ container_id }) => container_id === 2));
  assert.ok(checkLayout(scratchFile("mixed.json", solved), "--spacing", "0.1") > 50);
});

test("a job file of version 2 reopens whole, and the search goes on from its layout", () => {
  const saved = JSON.parse(readFileSync("tests/fixtures/solved-v2.json"));
  const again = printed("nest", "tests/fixtures/solved-v2.json", "--evaluations", "1");
  assert.deepEqual(again, saved);
});
