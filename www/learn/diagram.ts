// Shows an exhibit on a canvas. Its handles are real buttons, so they take focus and have names.

import { dots, type Mark } from "../canvas/marks.ts";
import { pathOf } from "../canvas/paths.ts";
import { length, minus, plus, times } from "../canvas/points.ts";
import { FONT, marksAsSvg, paintMarks } from "../canvas/render.ts";
import { type Box, type Drag, type Point, type Scene, Viewport } from "../canvas/viewport.ts";
import { download, el } from "../ui/dom.ts";
import { colour } from "../ui/theme.ts";
import type { Exhibit, Handle } from "./exhibit.ts";

const MAGNET_PIXELS = 9;
const CLICK_PIXELS = 4;
const PNG_SCALE = 2;
/** On a canvas narrower than this, labels shrink so that they do not crowd the shapes. */
const NARROW = { width: 480, textScale: 0.8 };
const DIRECTIONS: Record<string, Point> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: 1 },
  ArrowDown: { x: 0, y: -1 },
};

export class Diagram implements Scene {
  readonly viewport = new Viewport(this, "The diagram. The caption below says what it shows.");
  private readonly layer = el("div", { className: "handles" });
  private readonly buttons = new Map<string, HTMLButtonElement>();
  private handles: Handle[] = [];
  private exhibit: Exhibit | undefined;
  private readonly toScreen = (point: Point): Point => this.viewport.toScreen(point);

  constructor(private readonly onChange: () => void) {
    this.viewport.canvas.after(this.layer);
  }

  show(exhibit: Exhibit | undefined): void {
    this.exhibit = exhibit;
    this.viewport.fit();
  }

  extent(): Box {
    return this.exhibit?.extent() ?? [0, 0, 1, 1];
  }

  draw(context: CanvasRenderingContext2D): void {
    context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    paintMarks(context, this.marks(), this.toScreen);
    this.placeHandles();
  }

  tap(at: Point): void {
    this.exhibit?.tap?.(at, MAGNET_PIXELS / this.viewport.scale);
    this.onChange();
  }

  grab(at: Point): Drag | undefined {
    const { context } = this.viewport;
    context.resetTransform();
    const holds = ({ body = [] }: Handle): boolean =>
      context.isPointInPath(
        pathOf(body.map((ring) => Float64Array.from(ring.flatMap(({ x, y }) => [x, y])))),
        at.x,
        at.y,
        "evenodd",
      );
    const handle = this.handles.findLast(holds);
    return handle && this.dragFrom(handle, at);
  }

  save(name: string, format: "svg" | "png"): void {
    const { clientWidth: width, clientHeight: height } = this.viewport.element;
    const knobs = this.handles.filter(({ size }) => !size).map(({ at, tone }) => dots([at], tone, 6));
    const marks: Mark[] = [...this.marks(), ...knobs];
    if (format === "svg") {
      download(`${name}.svg`, new Blob([marksAsSvg(marks, this.toScreen, width, height)], { type: "image/svg+xml" }));
      return;
    }
    const canvas = el("canvas", { width: PNG_SCALE * width, height: PNG_SCALE * height });
    const context = canvas.getContext("2d") as CanvasRenderingContext2D;
    context.scale(PNG_SCALE, PNG_SCALE);
    context.fillStyle = colour("panel");
    context.fillRect(0, 0, width, height);
    paintMarks(context, marks, this.toScreen);
    canvas.toBlob((blob) => blob && download(`${name}.png`, blob));
  }

  private marks(): Mark[] {
    const marks = this.exhibit?.marks(1 / this.viewport.scale) ?? [];
    // A tall exhibit has an arrangement of its own for a phone.
    if (this.exhibit?.isTall || this.viewport.innerSize.width >= NARROW.width) return marks;
    return marks.map((mark) =>
      mark.kind === "text" ? { ...mark, size: NARROW.textScale * (mark.size ?? FONT.size) } : mark,
    );
  }

  private dragFrom(handle: Handle, start: Point): Drag {
    return {
      move: (to) => {
        handle.move(plus(handle.at, minus(to, start)), MAGNET_PIXELS / this.viewport.scale);
        this.onChange();
      },
      end: () => {
        handle.release?.();
        this.onChange();
      },
    };
  }

  private placeHandles(): void {
    this.handles = this.exhibit?.handles?.() ?? [];
    const names = new Set(this.handles.map(({ name }) => name));
    for (const [name, button] of this.buttons) {
      if (!names.has(name) && this.buttons.delete(name)) button.remove();
    }
    for (const { name, at, tone, size } of this.handles) {
      const button = this.buttons.get(name) ?? this.createButton(name);
      const { x, y } = this.toScreen(at);
      button.className = size ?? "";
      Object.assign(button.style, { translate: `${x}px ${y}px`, color: `var(--${tone})` });
    }
  }

  private createButton(name: string): HTMLButtonElement {
    const button = el("button", { type: "button", ariaLabel: name, title: name });
    // Asked afresh, since several events can arrive between two frames.
    const current = (): Handle | undefined => this.exhibit?.handles?.().find((handle) => handle.name === name);
    const world = (event: PointerEvent): Point => {
      const { x, y } = this.viewport.canvas.getBoundingClientRect();
      return this.viewport.toWorld({ x: event.clientX - x, y: event.clientY - y });
    };
    let hasMoved = false;
    button.onpointerdown = (down) => {
      const handle = current();
      if (!handle || down.button !== 0) return;
      const drag = this.dragFrom(handle, world(down));
      hasMoved = false;
      button.setPointerCapture(down.pointerId);
      button.onpointermove = (event) => {
        hasMoved ||= length(minus(event, down)) > CLICK_PIXELS;
        if (hasMoved) drag.move(world(event));
      };
      button.onlostpointercapture = () => {
        button.onpointermove = null;
        if (hasMoved) drag.end();
      };
    };
    button.onclick = (event) => {
      const isByKey = event.detail === 0;
      // Safari gives no focus to a button that is tapped.
      button.focus({ preventScroll: true });
      if (isByKey || !hasMoved) current()?.press?.();
    };
    button.onfocus = () => {
      current()?.focus?.();
      this.onChange();
    };
    button.onkeydown = (event) => {
      const [handle, direction] = [current(), DIRECTIONS[event.key]];
      if (handle && direction) {
        handle.move(plus(handle.at, times(direction, handle.step * (event.shiftKey ? 4 : 1))), 0);
        handle.release?.();
      } else if (event.key === "Delete" || event.key === "Backspace") handle?.remove?.();
      else return;
      event.preventDefault();
    };
    this.buttons.set(name, button);
    this.layer.append(button);
    return button;
  }
}
