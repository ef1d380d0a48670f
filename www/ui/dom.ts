type Properties<Tag extends keyof HTMLElementTagNameMap> = Partial<
  Omit<HTMLElementTagNameMap[Tag], "innerHTML" | "outerHTML" | "style">
>;

/** Strings become text nodes, so a user's text can never become markup. */
export function el<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Properties<Tag> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

export function button(label: string, onclick: () => void, properties: Properties<"button"> = {}): HTMLButtonElement {
  return el("button", { type: "button", onclick, ...properties }, label);
}

export function field(label: string, control: HTMLElement): HTMLLabelElement {
  control.ariaLabel ??= label;
  return el("label", { className: "field" }, el("span", {}, label), control);
}

/** Each choice is a value and its label. */
export function select(choices: [string, string][], onchange: () => void): HTMLSelectElement {
  return el("select", { onchange }, ...choices.map(([value, label]) => el("option", { value }, label)));
}

export function checkbox(label: string, checked: boolean, onChange: (checked: boolean) => void): HTMLLabelElement {
  const box = el("input", { type: "checkbox", checked, onchange: () => onChange(box.checked) });
  return el("label", { className: "check" }, box, label);
}

export function section(title: string, ...children: Node[]): HTMLElement {
  return el("section", { className: "stack" }, el("h2", {}, title), ...children);
}

/** Leaves the node alone if nothing has changed, which spares layout and screen readers. */
export function setText(element: HTMLElement, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

export function download(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  el("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function svg(
  tag: string,
  attributes: Record<string, string | number>,
  ...children: (Node | string)[]
): SVGElement {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/** A row's first cell is its heading. */
export function table(headings: string[], rows: (Node | string)[][]): HTMLTableElement {
  const head = el("tr", {}, ...headings.map((heading) => el("th", { scope: "col" }, heading)));
  const line = ([first = "", ...cells]: (Node | string)[]): HTMLElement =>
    el("tr", {}, el("th", { scope: "row" }, first), ...cells.map((cell) => el("td", {}, cell)));
  return el("table", {}, el("thead", {}, head), el("tbody", {}, ...rows.map(line)));
}

/** A button that asks for files, and its hidden input. */
export function filePicker(label: string, onChoose: (files: File[]) => void): HTMLElement[] {
  const input = el("input", { type: "file", multiple: true, hidden: true });
  input.onchange = () => {
    onChoose([...(input.files ?? [])]);
    // Otherwise choosing the same file again, once mended, would do nothing.
    input.value = "";
  };
  return [button(label, () => input.click()), input];
}

/** Keeps a list's rows in place, so that an edit does not take the focus from the next field. */
export function keepRows<Row extends { element: HTMLElement; show(): void }>(
  list: HTMLElement,
  create: (index: number) => Row,
): (count: number) => void {
  const rows: Row[] = [];
  return (count) => {
    for (const { element } of rows.splice(count)) element.remove();
    while (rows.length < count) {
      const row = create(rows.length);
      rows.push(row);
      list.append(row.element);
    }
    for (const row of rows) row.show();
  };
}
