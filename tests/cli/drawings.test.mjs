import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { OVERSIZED } from "../../scripts/bench/oversized.mjs";
import { assertNear, assertRefused, drawingPath, independently, printed, scratchFile } from "../support.mjs";

function assertAreas(parts, expected) {
  const areas = parts.flatMap(({ area, quantity }) => Array(quantity).fill(area)).sort((a, b) => a - b);
  assertNear(
    areas.map((area, index) => area / expected[index]),
    expected.map(() => 1),
    0.003,
    `${areas}:`,
  );
}

for (const [name, expected] of Object.entries(JSON.parse(readFileSync(drawingPath("expected.json"))))) {
  test(`${name}: ${expected.about}`, () => {
    if (expected.refuse) return assertRefused(["parts", drawingPath(name)], new RegExp(expected.refuse));
    const { parts, warnings } = printed("parts", drawingPath(name));
    assertAreas(parts, expected.areas);
    assert.equal(
      parts.reduce((sum, { holes, quantity }) => sum + holes * quantity, 0),
      expected.holes,
    );
    assert.ok(!expected.warns || warnings.length > 0);
  });
}

test("every kind of entity that ezdxf writes is read, in old and new versions, as text and binary", () => {
  for (const version of ["R12", "R2000", "R2018"]) {
    for (const encoding of ["asc", "bin"]) {
      const file = scratchFile(`${version}-${encoding}.dxf`);
      const areas = independently("write_dxf.py", file, version, encoding);
      const { parts, warnings } = printed("parts", file);
      assertAreas(parts, areas);
      assert.ok(parts.some(({ name }) => name === "Stütze"));
      assert.match(warnings.join(), /skipped entities that are invisible or on hidden layers: 1/);
    }
  }
});

test("--unit corrects what a file says", () => {
  assertAreas(printed("parts", drawingPath("inches.dxf"), "--unit", "cm").parts, [800]);
});

for (const { what, make, message } of OVERSIZED) {
  test(`past the limit on ${what}, a file is refused`, () => {
    assertRefused(["nest", scratchFile("oversized", make()), "--strip", "1000"], message);
  });
}
