// Views, and the addresses that lead to them: #/view/page?query. They work on any static host.
import { el } from "./ui/dom.ts";
import { showError } from "./ui/notices.ts";

/** Past the longest that we write. */
const LONGEST_LINK = 1_000_000;

export interface Address {
  page: string;
  query: URLSearchParams;
}

export interface View {
  readonly element: HTMLElement;
  /** Also called when only the address changes. */
  enter(address: Address): void;
  leave(): void;
  frame(now: number): void;
}

export interface Route {
  name: string;
  title: string;
  isHome?: boolean;
  create(): Promise<View>;
}

/** A view is made when first visited, and keeps its state when left. */
export function route(main: HTMLElement, nav: HTMLElement, routes: Route[]): void {
  const entries = routes.map((route) => ({
    ...route,
    link: el("a", { href: `#/${route.name}` }, route.title),
    view: undefined as Promise<View> | undefined,
  }));
  nav.append(...entries.map(({ link }) => link));
  let current: View | undefined;

  async function follow(): Promise<void> {
    const { hash } = location;
    const [, name, page = "", query] = hash.match(/^#\/([^/?]*)\/?([^?]*)\??(.*)/) ?? [];
    const entry = entries.find((entry) => entry.name === name) ?? entries.find(({ isHome }) => isHome);
    if (!entry) return;
    entry.view ??= entry.create();
    const view = await entry.view.catch((error: unknown) => {
      // Its code may not have been fetched, so the next visit tries again.
      entry.view = undefined;
      throw error;
    });
    if (location.hash !== hash) return;
    if (view !== current) {
      current?.leave();
      current = view;
      main.replaceChildren(view.element);
    }
    for (const { link } of entries) link.ariaCurrent = link === entry.link ? "page" : null;
    document.title = `nestlab: ${entry.title}`;
    const isTooLong = hash.length > LONGEST_LINK;
    view.enter({ page, query: new URLSearchParams(isTooLong ? "" : query) });
    if (isTooLong) showError(`This link is longer than the limit of ${LONGEST_LINK} characters.`);
  }

  addEventListener("hashchange", () => follow().catch(showError));
  follow().catch(showError);
  requestAnimationFrame(function frame(now) {
    requestAnimationFrame(frame);
    current?.frame(now);
  });
}
