import "../style/tabs.css";
import "../style/compare.css";
import "../style/editor.css";
import type { Shared } from "../shared.ts";
import { el } from "../ui/dom.ts";
import type { Address, View } from "../view.ts";
import { ExperimentPage } from "./experiment-page.ts";
import { MoreJobs } from "./more-jobs.ts";
import { RacePage } from "./race-page.ts";
import { ReproducePage } from "./reproduce-page.ts";
import { SetUp } from "./set-up.ts";
import { WritePage } from "./write-page.ts";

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
  private readonly setUp: SetUp;
  private current: Page | undefined;

  constructor(shared: Shared) {
    const { platform } = shared;
    const [setUp, moreJobs] = [new SetUp(shared), new MoreJobs(shared)];
    const race = new RacePage(platform, setUp);
    const reproduce = new ReproducePage(platform);
    const [job, contestants] = [setUp.jobSection, setUp.contestants.element];
    const page = (name: string, title: string, view: View, sidebar: Node[]): Page => ({
      name,
      view,
      sidebar,
      link: el("a", { href: `#/compare/${name}` }, title),
    });
    this.setUp = setUp;
    this.pages = [
      page("race", "Race", race, [job, contestants]),
      page("experiment", "Experiment", new ExperimentPage(platform, setUp, moreJobs), [
        job,
        moreJobs.element,
        contestants,
      ]),
      page("write", "Your algorithm", new WritePage(setUp, race), [job, contestants]),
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
      this.stage.replaceChildren(this.setUp.offers, page.view.element);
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
