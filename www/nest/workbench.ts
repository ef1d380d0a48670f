// The Nest view's canvas as something to handle: selecting, moving and pinning pieces.
import type { Snapshot, Solution } from "#engine";
import { counted } from "../../core/format.ts";
import { minus, plus, times } from "../canvas/points.ts";
import type { PieceShape, Plate } from "../canvas/spread.ts";
import { type Box, type Drag, type Point, type Scene, Viewport } from "../canvas/viewport.ts";
import type { JobStore } from "../job-store.ts";
import { button, el, setText } from "../ui/dom.ts";
import { showWarning } from "../ui/notices.ts";
import { HeldPiece, pinnedIn, split } from "./held-piece.ts";
import type { LitPart } from "./lit-part.ts";
import { type Selection, Strips } from "./strips.ts";

const HINT =
  "Select a piece to see the no-fit polygons around it, and to move or pin it. Drag to pan; scroll or pinch to zoom.";
const LABEL =
  "The search and the best layout; their figures follow. Arrows pan, plus and minus zoom, N and P select a piece, " +
  "Shift with an arrow moves it, R turns it, Enter pins it, and Escape clears.";
const NUDGES: Record<string, Point> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: 1 },
  ArrowDown: { x: 0, y: -1 },
};
const NUDGE_PIXELS = 10;

function distanceTo({ box: [x0, y0, x1, y1] }: Plate, { x, y }: Point): number {
  return Math.hypot(Math.max(x0 - x, 0, x - x1), Math.max(y0 - y, 0, y - y1));
}

export class Workbench implements Scene {
  readonly viewport = new Viewport(this, LABEL);
  readonly caption: HTMLElement;
  private readonly strips: Strips;
  private readonly words = el("p", { className: "hint", role: "status" }, HINT);
  private readonly lifted = el("input", { type: "checkbox" });
  private readonly pin = button("Pin", () => this.togglePin());
  private readonly tools: HTMLElement;
  private best: Solution | undefined;
  private selection: Selection | undefined;
  private isHolding = false;
  private showsSearch = false;
  private isHovered = false;

  /** `onPickUp` is called before a piece is changed by hand. */
  constructor(
    private readonly store: JobStore,
    private readonly lit: LitPart,
    private readonly onPickUp: () => void,
  ) {
    this.strips = new Strips(this.viewport, store.current);
    lit.onChange(() => this.viewport.invalidate());
    const lift = el(
      "label",
      { className: "check", title: "The pieces that it covers are nested again" },
      this.lifted,
      "Over unpinned pieces",
    );
    this.tools = el(
      "div",
      { className: "buttons", hidden: true },
      this.pin,
      button("Turn", () => this.turn()),
      lift,
    );
    const unpinAll = button("Unpin all", () =>
      store.edit((data) => ({ ...data, pins: undefined }), { keepsLayout: true }),
    );
    store.render(() => {
      unpinAll.hidden = store.current.pins.length === 0;
    });
    this.caption = el("div", { className: "caption" }, this.words, this.tools, unpinAll);
    this.viewport.canvas.addEventListener("keydown", (event) => this.handle(event), { capture: true });
  }

  clear(): void {
    this.strips.clear(this.store.current);
    this.best = this.selection = undefined;
    this.isHolding = false;
    this.viewport.invalidate();
  }

  /** Says whether the picture has changed. */
  show(snapshot: Snapshot | undefined, best: Solution | undefined, marksMove: boolean): boolean {
    if (this.isHolding || (!snapshot && !this.showsSearch && best && best === this.best)) return false;
    [this.best, this.showsSearch] = [best, snapshot !== undefined];
    this.strips.show(snapshot, best, marksMove);
    this.viewport.invalidate();
    return true;
  }

  extent(): Box {
    return this.strips.extent();
  }

  draw(context: CanvasRenderingContext2D): void {
    const { selection, best } = this;
    const neighbours = this.strips.draw(context, selection, { part: this.lit.part, dimsOthers: !this.isHovered });
    const piece = selection && this.strips.spread(selection.strip)?.pieces[selection.piece];
    const canMove = piece !== undefined && best !== undefined && selection?.strip === "best";
    this.tools.hidden = !canMove;
    if (canMove) setText(this.pin, this.isPinned() ? "Unpin" : "Pin");
    const bounded = `“${piece?.part.name}” is bounded by ${counted(neighbours ?? 0, "no-fit polygon")}: its dot must stay outside them, and in the dashed box.`;
    // The words hold still during a drag, since another line of them would resize the canvas.
    if (!this.isHolding) setText(this.words, piece ? `${bounded}${canMove ? " Drag it to move it." : ""}` : HINT);
  }

  tap(at: Point): void {
    this.selection = this.strips.pieceAt(at);
    this.viewport.invalidate();
  }

  hover(at: Point | undefined): void {
    const hit = at && this.strips.pieceAt(at);
    this.isHovered = at !== undefined;
    this.lit.light(hit?.strip === "best" ? this.strips.spread("best")?.pieces[hit.piece]?.partIndex : undefined);
  }

  /** Only the selected piece is dragged, so that any other drag pans. */
  grab(from: Point): Drag | undefined {
    const hit = this.strips.pieceAt(from);
    const home = this.selectedPiece()?.plate;
    if (!home || hit?.strip !== "best" || hit.piece !== this.selection?.piece) return undefined;
    let held: HeldPiece | undefined;
    return {
      move: (to) => {
        held ??= this.pickUp();
        const pointer = minus(to, this.strips.origin("best"));
        const plates = this.strips.spread("best")?.plates ?? [];
        const onto = plates.reduce(
          (near, plate) => (distanceTo(plate, pointer) < distanceTo(near, pointer) ? plate : near),
          home,
        );
        if (held?.move(plus(minus(to, from), minus(home.offset, onto.offset)), onto)) this.strips.showHeld(held.layout);
        this.viewport.invalidate();
      },
      end: () => held && this.isHolding && this.putDown(held, true),
    };
  }

  private selectedPiece(): PieceShape | undefined {
    return this.selection?.strip === "best" ? this.strips.spread("best")?.pieces[this.selection.piece] : undefined;
  }

  private isPinned(): boolean {
    return !!this.best && pinnedIn(this.store.current, this.best.layout).includes(this.selection?.piece ?? -1);
  }

  private pickUp(): HeldPiece | undefined {
    if (!this.best || !this.selection || !this.selectedPiece()) return undefined;
    this.isHolding = true;
    this.onPickUp();
    return new HeldPiece(this.store, this.best, this.selection.piece, this.lifted.checked);
  }

  /** The piece stays selected, though the new layout may list it elsewhere. */
  private putDown(held: HeldPiece, isPinned: boolean): void {
    this.isHolding = false;
    held.putDown(isPinned);
    const { stored } = this.store.current;
    const isSame = (piece: Float64Array): boolean =>
      piece.every((number, place) => Math.fround(number) === Math.fround(held.at[place] ?? 0));
    const piece = stored ? split(stored.layout).findIndex(isSame) : -1;
    this.show(undefined, stored, false);
    this.selection = piece >= 0 ? { strip: "best", piece } : undefined;
  }

  private change(action: (held: HeldPiece, on: Plate) => boolean, isPinned = true): void {
    const [piece, held] = [this.selectedPiece(), this.pickUp()];
    if (!piece || !held) return;
    if (action(held, piece.plate)) this.putDown(held, isPinned);
    else showWarning(`“${piece.part.name}” has no other allowed orientation that fits.`);
    this.isHolding = false;
  }

  private togglePin(): void {
    this.change(() => true, !this.isPinned());
  }

  private turn(): void {
    this.change((held, on) => held.turn(on));
  }

  private handle(event: KeyboardEvent): void {
    const [key, nudge] = [event.key.toLowerCase(), event.shiftKey ? NUDGES[event.key] : undefined];
    const shown = this.strips.spread("best")?.plates.flatMap(({ pieces }) => pieces) ?? [];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (key === "escape") this.selection = undefined;
    else if (key === "enter") this.togglePin();
    else if (key === "r") this.turn();
    else if (nudge && this.selection)
      this.change((held, on) => held.move(times(nudge, NUDGE_PIXELS / this.viewport.scale), on));
    else if ((key === "n" || key === "p") && shown.length > 0) {
      const next = this.selection ? shown.indexOf(this.selection.piece) + (key === "n" ? 1 : -1) : 0;
      this.selection = { strip: "best", piece: shown.at(next % shown.length) ?? 0 };
    } else return;
    event.preventDefault();
    this.viewport.invalidate();
  }
}
