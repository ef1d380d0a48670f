import { messageOf } from "../../core/errors.ts";
import { EXAMPLES, exampleEntry } from "../examples.ts";
import type { Shared } from "../shared.ts";
import { el, filePicker } from "./dom.ts";
import { showError } from "./notices.ts";

const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: "short", timeStyle: "short" });

/** The list of examples and saved jobs, and the way to bring in files. */
export function jobChooser({ store, storage, importer }: Shared): HTMLElement[] {
  const own = el("optgroup", { label: "Your jobs, saved in this browser" });
  const options = EXAMPLES.map(([value, about]) => el("option", { value }, `${value}: ${about}`));
  const picker = el(
    "select",
    { ariaLabel: "Example or saved job" },
    own,
    el("optgroup", { label: "Examples" }, ...options),
  );

  let listed = "";
  function list(): void {
    const { key, name, example } = store.current;
    const others = storage.jobs.filter((job) => job.key !== storage.placeOf(key));
    const jobs = others.map((job) => [job.key, `${job.name} (${WHEN.format(job.savedAt)})`]);
    if (!example) jobs.unshift(["", name]);
    // Saves come all the time during a search, and must not disturb an open list.
    if (JSON.stringify([jobs, example]) === listed) return;
    listed = JSON.stringify([jobs, example]);
    own.replaceChildren(...jobs.map(([value, label = ""]) => el("option", { value }, label)));
    own.hidden = jobs.length === 0;
    picker.value = example ?? "";
  }

  picker.onchange = () => {
    try {
      const isExample = EXAMPLES.some(([name]) => name === picker.value);
      const entry = isExample ? exampleEntry(picker.value) : storage.take(picker.value);
      if (entry) store.replace(entry);
    } catch (error) {
      showError(`The saved job is kept, but could not be opened: ${messageOf(error)}.`);
    }
    listed = "";
    list();
  };
  storage.onListChange(list);
  store.render(list);
  return [
    picker,
    ...filePicker("Add files…", (files) => void importer.addParts(files)),
    el("p", { className: "hint" }, "Or drop or paste SVG, DXF or cut lists."),
  ];
}
