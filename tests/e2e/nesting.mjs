// What a user does in the Nest view.
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { downloaded, enter, press, until } from "./harness.mjs";

export const figure = async (page, id) => Number.parseFloat(await page.locator(`#${id}`).textContent());
export const waitForFigure = (page, id, accept) => until(page, () => figure(page, id), accept);
export const finished = (page) => page.getByRole("button", { name: "Run again" }).waitFor();
export const choose = (page, path) => page.locator("input[type=file]").first().setInputFiles(path);
export const quantityOf = (page, name) => page.getByLabel(`Quantity of ${name}`, { exact: true });
export const jobFile = async (page) => JSON.parse((await downloaded(page, "Download JSON")).text);

export async function drop(page, ...paths) {
  await page.locator(".parts li").first().waitFor();
  await page.evaluate(
    (files) => {
      const dataTransfer = new DataTransfer();
      for (const [name, bytes] of files) dataTransfer.items.add(new File([Uint8Array.from(bytes)], name));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    },
    paths.map((path) => [basename(path), [...readFileSync(path)]]),
  );
}

/** Lets whatever is running end soon. */
export async function finish(page) {
  await enter(page, "Time limit (s)", "0.3");
  await finished(page);
}

export async function typeShape(page, corners) {
  const dialog = page.getByRole("dialog");
  for (const corner of corners) {
    for (const [axis, label] of ["X", "Y"].entries())
      await dialog.getByLabel(label, { exact: true }).fill(`${corner[axis]}`);
    await press(page, "Add corner");
  }
  await press(page, "Close the shape");
}

export function countOverlapPixels(page) {
  return page.locator(".viewport canvas").evaluate((canvas) => {
    // Alpha, blue, green and red.
    const overlapRed = 0xff3c1cd0;
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    return new Uint32Array(data.buffer).filter((pixel) => pixel === overlapRed).length;
  });
}
