import assert from "node:assert/strict";
import { test } from "node:test";
import { downloaded, openPage } from "./harness.mjs";
import { drop, finish, jobFile, quantityOf } from "./nesting.mjs";

/** As a spreadsheet copies cells: as text, and as a picture too. */
function pasteCells(page, text) {
  return page.evaluate((copied) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", copied);
    clipboardData.items.add(new File([new Uint8Array([0x89, 80, 78, 71])], "image.png", { type: "image/png" }));
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  }, text);
}

test("a workbook and pasted rows are nested, and downloaded in inches and for jagua-rs", async (t) => {
  const page = await openPage(t);
  await drop(page, "tests/fixtures/workbooks/kitchen.ods");
  await quantityOf(page, "Door").waitFor();
  await pasteCells(page, "Piece 1\t600\t400\t\r\nPiece 2\t300\t200\t4\r\n");
  await quantityOf(page, "Piece 2").waitFor();
  await page.getByText("columns 2 and 3 are taken as length and width").first().waitFor();
  await finish(page);
  assert.deepEqual(
    (await jobFile(page)).items.map(({ demand }) => demand),
    [2, 1, 3, 1, 4],
  );

  assert.match((await downloaded(page, "Download SVG")).text, /width="[\d.]+mm"/);
  await page.getByText("More options and files").click();
  await page.getByLabel("In inches").check();
  assert.match((await downloaded(page, "Download SVG")).text, /width="[\d.]+in"/);
  const { items, solution } = JSON.parse((await downloaded(page, "Download for jagua-rs")).text);
  assert.deepEqual([items[0].orientation.rotation.mode, solution.layout.placed_items.length], ["discrete", 11]);
});
