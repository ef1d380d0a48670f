import "../style/tabs.css";
import "../style/compare.css";
import type { Shared } from "../shared.ts";
import { el, section } from "../ui/dom.ts";
import { jobChooser } from "../ui/job-chooser.ts";
import { rollWidthField, rotationsField } from "../ui/job-fields.ts";
import { clearError } from "../ui/notices.ts";
import type { Address, View } from "../view.ts";
import { Contestants } from "./contestants.ts";
import { ExperimentPage } from "./experiment-page.ts";
import { RacePage } from "./race-page.ts";
import { ReproducePage } from "./reproduce-page.ts";

interface Page {
  name: string;
  link: HTMLAnchorElement;
  view: View;
  sidebar: Node[];
}

export class CompareView implements View {
  readonly element: HTMLElement;
  private readonly sidebar = el("div", { className: "sidebar" });
  private readonly stage = el("div", { className: "stage" });
  private readonly pages: [Page, ...Page[]];
  private current: Page | undefined;

  constructor(shared: Shared) {
    const { platform, store } = shared;
    const startOver = (): void => {
      experiment.listSettings();
      race.restart(true);
    };
    const contestants = new Contestants(store.current.data, () => {
      clearError();
      startOver();
    });
    const race = new RacePage(platform, store, contestants);
    const experiment = new ExperimentPage(platform, store, contestants);
    const reproduce = new ReproducePage(platform);
    store.onChange(() => {
      contestants.follow(store.current.data);
      startOver();
    });

    const setUp = [
      section("Job", ...jobChooser(shared), rollWidthField(store), rotationsField(store)),
      contestants.element,
    ];
    const page = (name: string, title: string, view: View, sidebar: Node[]): Page => ({
      name,
      view,
      sidebar,
      link: el("a", { href: `#/compare/${name}` }, title),
    });
    this.pages = [
      page("race", "Race", race, setUp),
      page("experiment", "Experiment", experiment, setUp),
      page("reproduce", "Published tables", reproduce, [reproduce.menu]),
    ];
    const tabs = el("nav", { className: "tabs", ariaLabel: "Ways to compare" }, ...this.pages.map(({ link }) => link));
    this.element = el("div", { className: "compare" }, tabs, this.sidebar, this.stage);
  }

  enter(address: Address): void {
    const page = this.pages.find(({ name }) => name === address.page) ?? this.pages[0];
    if (page !== this.current) {
      this.leave();
      this.current = page;
      this.sidebar.replaceChildren(...page.sidebar);
      this.stage.replaceChildren(page.view.element);
      for (const { link } of this.pages) link.ariaCurrent = link === page.link ? "page" : null;
    }
    page.view.enter(address);
  }

  leave(): void {
    this.current?.view.leave();
  }

  frame(now: number): void {
    this.current?.view.frame(now);
  }
}
