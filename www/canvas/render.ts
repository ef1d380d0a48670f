// Marks on a canvas or in an SVG, both in pixels with y down.

import { svg } from "../ui/dom.ts";
import { colour } from "../ui/theme.ts";
import type { Mark } from "./marks.ts";
import type { Point } from "./viewport.ts";

type ToScreen = (point: Point) => Point;

export const FONT = { size: 16, family: "system-ui, sans-serif" };
const DASH = [7, 6];

function pathData(mark: Mark & { kind: "path" | "dots" }, toScreen: ToScreen): string {
  const pair = (point: Point): string =>
    Object.values(toScreen(point))
      .map((value) => value.toFixed(2))
      .join(" ");
  if (mark.kind === "path") {
    return mark.lines
      .filter((line) => line.length > 0)
      .map((line) => `M${line.map(pair).join("L")}${mark.isClosed ? "Z" : ""}`)
      .join("");
  }
  const r = mark.radius;
  return mark.points
    .map((point) => `M${pair(point)}m${-r} 0a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`)
    .join("");
}

/** Left, top, width and height. */
function imageFrame(
  { box: [x0, y0, x1, y1] }: Mark & { kind: "image" },
  toScreen: ToScreen,
): [number, number, number, number] {
  const [from, to] = [toScreen({ x: x0, y: y1 }), toScreen({ x: x1, y: y0 })];
  return [from.x, from.y, to.x - from.x, to.y - from.y];
}

export function paintMarks(context: CanvasRenderingContext2D, marks: Mark[], toScreen: ToScreen): void {
  Object.assign(context, { lineJoin: "round", lineCap: "round", textBaseline: "middle" });
  for (const mark of marks) {
    context.save();
    if (mark.kind === "image") {
      context.drawImage(mark.image, ...imageFrame(mark, toScreen));
    } else if (mark.kind === "text") {
      const { x, y } = toScreen(mark.at);
      Object.assign(context, { fillStyle: colour(mark.tone), strokeStyle: colour("panel"), lineWidth: 4 });
      context.font = `600 ${mark.size ?? FONT.size}px ${FONT.family}`;
      context.textAlign = mark.align ?? "center";
      if (!mark.isBare) context.strokeText(mark.text, x + mark.offset.x, y + mark.offset.y);
      context.fillText(mark.text, x + mark.offset.x, y + mark.offset.y);
    } else {
      const { fill = 0, width = 0, opacity = 1 } = mark;
      const path = new Path2D(pathData(mark, toScreen));
      Object.assign(context, {
        fillStyle: colour(mark.tone),
        strokeStyle: colour(mark.tone),
        globalAlpha: fill * opacity,
      });
      if (fill > 0) context.fill(path, mark.kind === "path" ? "evenodd" : "nonzero");
      Object.assign(context, { globalAlpha: opacity, lineWidth: width });
      context.setLineDash(mark.isDashed ? DASH : []);
      if (width > 0) context.stroke(path);
    }
    context.restore();
  }
}

/** Built as a document, so that text is escaped for us. */
export function marksAsSvg(marks: Mark[], toScreen: ToScreen, width: number, height: number): string {
  const draw = (mark: Mark): Element => {
    if (mark.kind === "image") {
      const [x, y, width, height] = imageFrame(mark, toScreen);
      return svg("image", { x, y, width, height, href: mark.image.toDataURL() });
    }
    const tone = colour(mark.tone);
    if (mark.kind === "text") {
      const { x, y } = toScreen(mark.at);
      const font = {
        "font-size": mark.size ?? FONT.size,
        "font-family": FONT.family,
        "font-weight": 600,
        "text-anchor": mark.align ?? "middle",
      };
      return svg("text", { x: x + mark.offset.x, y: y + mark.offset.y, dy: "0.35em", fill: tone, ...font }, mark.text);
    }
    return svg("path", {
      d: pathData(mark, toScreen),
      fill: mark.fill ? tone : "none",
      "fill-opacity": mark.fill ?? 0,
      "fill-rule": mark.kind === "path" ? "evenodd" : "nonzero",
      stroke: tone,
      "stroke-width": mark.width ?? 0,
      "stroke-dasharray": mark.isDashed ? DASH.join(" ") : "none",
      opacity: mark.opacity ?? 1,
    });
  };
  const attributes = {
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    "stroke-linejoin": "round",
    "stroke-linecap": "round",
  };
  const paper = svg("rect", { width, height, fill: colour("panel") });
  return new XMLSerializer().serializeToString(svg("svg", attributes, paper, ...marks.map(draw)));
}
