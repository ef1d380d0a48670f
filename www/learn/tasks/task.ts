// The task that ends a lesson: its buttons, its verdict, and when it counts as passed.
import { randomSeed } from "#full-engine";
import type { Mark } from "../../canvas/marks.ts";
import type { Box, Point } from "../../canvas/viewport.ts";
import { button, el } from "../../ui/dom.ts";
import { showWarning } from "../../ui/notices.ts";
import type { Exhibit, Handle, Stage } from "../exhibit.ts";
import { Random } from "./random.ts";

export interface Verdict {
  isRight: boolean;
  /** In `prose` markup. */
  why: string;
}

interface Question extends Omit<Exhibit, "caption" | "controls"> {
  readonly question: string;
  readonly controls?: Node[];
}

/** It is answered once, and may then show the answer in its diagram. */
export interface ChoiceTask extends Question {
  readonly choices: string[];
  choose(choice: number): Verdict;
}

/** The answer is what the reader makes of the diagram. */
export interface MakingTask extends Question {
  check(): Verdict;
  /** Sets the diagram to a right answer. */
  solve(): void;
}

export type TaskMaker = (random: Random, stage: Stage) => ChoiceTask | MakingTask;

function seedIn(query: URLSearchParams): number {
  const given = query.get("seed");
  if (given !== null && /^\d{1,6}$/.test(given)) return Number(given);
  if (given !== null)
    showWarning("The link’s seed is not a whole number of up to six digits, so this task is a new one.");
  return randomSeed();
}

export class TaskExhibit implements Exhibit {
  private readonly answers = el("div", { className: "tools answers", role: "group", ariaLabel: "Answer" });
  private readonly another = button("New task", () => this.begin(this.seed + 1));
  readonly controls = [this.answers, this.another];
  private task!: ChoiceTask | MakingTask;
  private seed = 0;
  private said: string | undefined;
  /** Once the answer has been given away, a right one no longer counts. */
  private isSpoilt = false;

  constructor(
    private readonly make: TaskMaker,
    private readonly stage: Stage,
    private readonly onPass: () => void,
  ) {
    // A change to one of the task's own controls makes the verdict out of date.
    this.answers.oninput = () => this.forget();
    this.begin(seedIn(stage.query));
  }

  get isTall(): boolean {
    return this.task.isTall ?? false;
  }

  extent(): Box {
    return this.task.extent();
  }

  marks(pixel: number): Mark[] {
    return this.task.marks(pixel);
  }

  caption(): string {
    return this.said ?? this.task.question;
  }

  details(): string[] {
    return this.task.details?.() ?? [];
  }

  heading(): string {
    return this.task.question;
  }

  handles(): Handle[] {
    return (this.task.handles?.() ?? []).map((handle) => ({
      ...handle,
      move: (to, reach) => this.forget(() => handle.move(to, reach)),
      press: () => this.forget(handle.press),
    }));
  }

  tap(at: Point, reach: number): void {
    if (this.task.tap) this.forget(() => this.task.tap?.(at, reach));
  }

  close(): void {
    this.task.close?.();
  }

  private forget(change?: () => void): void {
    this.said = undefined;
    change?.();
  }

  private begin(seed: number): void {
    const task = this.make(new Random(seed), this.stage);
    this.task?.close?.();
    [this.task, this.seed, this.said, this.isSpoilt] = [task, seed, undefined, false];
    const own = el("div", { className: "tools", onclick: () => this.forget() }, ...(task.controls ?? []));
    const buttons = "choices" in task ? this.choiceButtons(task) : this.checkButtons(task);
    this.answers.replaceChildren(...(task.controls ? [own] : []), ...buttons);
    this.stage.refit();
  }

  private choiceButtons(task: ChoiceTask): Node[] {
    const choose = (choice: number): void => {
      this.judge(task.choose(choice));
      this.isSpoilt = true;
    };
    return task.choices.map((words, choice) => button(words, () => choose(choice), { className: "choice" }));
  }

  private checkButtons(task: MakingTask): Node[] {
    const solve = (): void => {
      task.solve();
      [this.said, this.isSpoilt] = [`Here is an answer. ${task.check().why}`, true];
    };
    return [button("Check", () => this.judge(task.check()), { className: "primary" }), button("Show an answer", solve)];
  }

  private judge({ isRight, why }: Verdict): void {
    const counts = isRight && !this.isSpoilt;
    const rest = isRight && !counts ? " Pass a new task to earn the tick." : "";
    this.said = `${isRight ? "[Right.](good)" : "[Not quite.](danger)"} ${why}${rest}`;
    if (counts) this.onPass();
  }
}
