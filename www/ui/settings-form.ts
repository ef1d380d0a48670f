import type { ParameterInfo } from "#engine";
import { type AlgorithmChoice, checkChoice } from "../../core/choice.ts";
import { el, field, select } from "./dom.ts";
import { clearError, showError } from "./notices.ts";

/** A field for each setting of one algorithm, built from the engine's registry and checked by it. */
export function settingsForm(first: AlgorithmChoice, onChange: (choice: AlgorithmChoice) => void): HTMLElement {
  let choice = first;

  function control({ name, words, range, default: usual }: ParameterInfo): HTMLElement {
    const held = (): string => choice.settings.findLast(([key]) => key === name)?.[1] ?? usual;
    const onchange = (): void => {
      const others = choice.settings.filter(([key]) => key !== name);
      const value = input.value.trim();
      const changed: AlgorithmChoice = { ...choice, settings: value === usual ? others : [...others, [name, value]] };
      try {
        checkChoice(changed);
      } catch (error) {
        showError(error);
        input.value = held();
        return;
      }
      clearError();
      choice = changed;
      onChange(choice);
    };
    const choices = words.map((word): [string, string] => [word, word]);
    const input =
      words.length > 0 ? select(choices, onchange) : el("input", { inputMode: "decimal", title: range, onchange });
    input.value = held();
    return input;
  }

  const { parameters, source } = checkChoice(choice);
  const rows = parameters.flatMap((parameter) => [
    field(parameter.name, control(parameter)),
    el("p", { className: "hint" }, parameter.help),
  ]);
  return el("div", { className: "stack" }, ...rows, el("p", { className: "hint" }, `Source: ${source}.`));
}
