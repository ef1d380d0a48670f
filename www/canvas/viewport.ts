// A canvas with pan, zoom and fit, by mouse, touch or keyboard. World y points up.
import { button, el } from "../ui/dom.ts";
import { onThemeChange } from "../ui/theme.ts";

export interface Point {
  x: number;
  y: number;
}

/** x0, y0, x1, y1 */
export type Box = [number, number, number, number];

export interface Scene {
  draw(context: CanvasRenderingContext2D): void;
  /** What a fitted view shows. */
  extent(): Box;
  tap?(at: Point): void;
  /** Where a mouse points, or nothing once it has left. */
  hover?(at: Point | undefined): void;
  /** Takes over a drag that starts here, which would otherwise pan. */
  grab?(at: Point): Drag | undefined;
}

export interface Drag {
  move(to: Point): void;
  end(): void;
}

const MARGIN = { side: 20, top: 52, bottom: 12 };
/** A canvas narrower than this has no space for a title beside the zoom buttons, so its titles go below them. */
const NARROW = { width: 700, top: 72 };
const TAP_PIXELS = 5;
const ZOOM_STEP = 1.4;
const ZOOM_RANGE = { out: 0.1, in: 2000 };
const ARROWS: Record<string, Point> = {
  ArrowLeft: { x: 40, y: 0 },
  ArrowRight: { x: -40, y: 0 },
  ArrowUp: { x: 0, y: 40 },
  ArrowDown: { x: 0, y: -40 },
};

export class Viewport {
  readonly element: HTMLElement;
  readonly canvas: HTMLCanvasElement;
  readonly context: CanvasRenderingContext2D;
  /** CSS pixels to a world unit. */
  scale = 1;
  /** Where the world's origin is, in CSS pixels. */
  private origin: Point = { x: 0, y: 0 };
  private size = { width: 1, height: 1 };
  private fittedScale = 1;
  private isFitted = true;
  private isDirty = true;
  private readonly pointers = new Map<number, Point>();
  private travelled = 0;
  private grabbed: Drag | undefined;

  constructor(
    private readonly scene: Scene,
    label: string,
  ) {
    this.canvas = el("canvas", { tabIndex: 0, role: "img", ariaLabel: label });
    this.context = this.canvas.getContext("2d") as CanvasRenderingContext2D;
    const buttons = el(
      "div",
      { className: "buttons" },
      button("−", () => this.zoom(1 / ZOOM_STEP), { ariaLabel: "Zoom out" }),
      button("+", () => this.zoom(ZOOM_STEP), { ariaLabel: "Zoom in" }),
      button("Fit", () => this.fit()),
    );
    this.element = el("div", { className: "viewport" }, this.canvas, buttons);
    new ResizeObserver(() => {
      if (this.element.clientWidth === 0) return;
      this.size = { width: this.element.clientWidth, height: this.element.clientHeight };
      this.invalidate();
      this.paint();
    }).observe(this.element);
    onThemeChange(() => this.invalidate());
    this.listen();
  }

  /** The size that a fitted view may fill, in CSS pixels. */
  get innerSize(): { width: number; height: number } {
    const { width, height } = this.size;
    return {
      width: Math.max(1, width - 2 * MARGIN.side),
      height: Math.max(1, height - this.topMargin - MARGIN.bottom),
    };
  }

  /** What the canvas shows, in world units. */
  get visible(): Box {
    const [from, to] = [this.toWorld({ x: 0, y: this.size.height }), this.toWorld({ x: this.size.width, y: 0 })];
    return [from.x, from.y, to.x, to.y];
  }

  /** Shows the scene's extent, and follows it until the user pans or zooms. */
  fit(): void {
    this.isFitted = true;
    this.invalidate();
  }

  invalidate(): void {
    this.isDirty = true;
  }

  /** Call once a frame. */
  paint(): void {
    if (!this.isDirty) return;
    this.isDirty = false;
    if (this.isFitted) this.frameExtent();
    const [width, height] = [
      Math.round(this.size.width * devicePixelRatio),
      Math.round(this.size.height * devicePixelRatio),
    ];
    if (this.canvas.width !== width || this.canvas.height !== height) Object.assign(this.canvas, { width, height });
    const { context, origin } = this;
    context.resetTransform();
    context.clearRect(0, 0, width, height);
    context.scale(devicePixelRatio, devicePixelRatio);
    context.transform(this.scale, 0, 0, -this.scale, origin.x, origin.y);
    this.scene.draw(context);
  }

  /** Draws upright, in CSS pixels, with the origin at a world point. */
  atPoint({ x, y }: Point, draw: () => void): void {
    this.context.save();
    this.context.transform(1 / this.scale, 0, 0, -1 / this.scale, x, y);
    draw();
    this.context.restore();
  }

  private get topMargin(): number {
    return this.size.width < NARROW.width ? NARROW.top : MARGIN.top;
  }

  private frameExtent(): void {
    const [x0, y0, x1, y1] = this.scene.extent();
    const { width, height } = this.innerSize;
    this.scale = this.fittedScale = Math.min(width / (x1 - x0), height / (y1 - y0));
    this.origin = {
      x: MARGIN.side + width / 2 - (this.scale * (x0 + x1)) / 2,
      y: this.topMargin + height / 2 + (this.scale * (y0 + y1)) / 2,
    };
  }

  /** In CSS pixels from the canvas's top left. */
  toScreen({ x, y }: Point): Point {
    return { x: this.origin.x + x * this.scale, y: this.origin.y - y * this.scale };
  }

  toWorld({ x, y }: Point): Point {
    return { x: (x - this.origin.x) / this.scale, y: (this.origin.y - y) / this.scale };
  }

  private pan({ x, y }: Point): void {
    this.origin = { x: this.origin.x + x, y: this.origin.y + y };
    this.isFitted = false;
    this.invalidate();
  }

  private zoom(wanted: number, about: Point = { x: this.size.width / 2, y: this.size.height / 2 }): void {
    const scale = Math.min(
      Math.max(this.scale * wanted, this.fittedScale * ZOOM_RANGE.out),
      this.fittedScale * ZOOM_RANGE.in,
    );
    const growth = scale / this.scale - 1;
    this.scale = scale;
    this.pan({ x: (this.origin.x - about.x) * growth, y: (this.origin.y - about.y) * growth });
  }

  private drag(id: number, to: Point): void {
    const from = this.pointers.get(id);
    if (!from) return;
    const other = [...this.pointers].find(([key]) => key !== id)?.[1];
    const distance = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);
    this.pointers.set(id, to);
    this.travelled += distance(from, to);
    if (this.travelled < TAP_PIXELS) return;
    if (other) this.zoom(distance(to, other) / Math.max(1, distance(from, other)), other);
    else if (this.grabbed) this.grabbed.move(this.toWorld(to));
    else this.pan({ x: to.x - from.x, y: to.y - from.y });
  }

  private listen(): void {
    const { canvas } = this;
    const at = (event: MouseEvent): Point => ({ x: event.offsetX, y: event.offsetY });
    canvas.onpointerdown = (event) => {
      if (event.button !== 0) return;
      canvas.setPointerCapture(event.pointerId);
      this.travelled = this.pointers.size === 0 ? 0 : Infinity;
      this.pointers.set(event.pointerId, at(event));
      if (this.pointers.size === 1) this.grabbed = this.scene.grab?.(this.toWorld(at(event)));
    };
    canvas.onpointermove = (event) => {
      if (this.pointers.size > 0) this.drag(event.pointerId, at(event));
      else this.scene.hover?.(this.toWorld(at(event)));
    };
    canvas.onpointerleave = () => this.scene.hover?.(undefined);
    canvas.onlostpointercapture = () => {
      this.grabbed?.end();
      this.grabbed = undefined;
    };
    canvas.onpointercancel = (event) => this.pointers.delete(event.pointerId);
    canvas.onpointerup = (event) => {
      if (this.pointers.delete(event.pointerId) && this.travelled < TAP_PIXELS)
        this.scene.tap?.(this.toWorld(at(event)));
    };
    const onWheel = (event: WheelEvent): void => {
      event.preventDefault();
      const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : 30 * event.deltaY;
      this.zoom(Math.exp(-pixels / (event.ctrlKey ? 100 : 500)), at(event));
    };
    canvas.addEventListener("wheel", onWheel, { passive: false });
    canvas.addEventListener("keydown", (event) => {
      const arrow = ARROWS[event.key];
      if (event.ctrlKey || event.metaKey || event.altKey || event.defaultPrevented) return;
      if (arrow) this.pan(arrow);
      else if (event.key === "+" || event.key === "=") this.zoom(ZOOM_STEP);
      else if (event.key === "-") this.zoom(1 / ZOOM_STEP);
      else if (event.key === "0") this.fit();
      else return;
      event.preventDefault();
    });
  }
}
