// One evaluation of an order, a piece at a time.
import type { Moment } from "#engine";
import { counted, shortLength } from "../../core/format.ts";
import { pointsOf } from "../../core/points.ts";
import { dots, ghost, lines, shape } from "../canvas/marks.ts";
import { boxAround, cornersOf } from "../canvas/points.ts";
import { paintMarks } from "../canvas/render.ts";
import { spreadOf } from "../canvas/spread.ts";
import type { Box } from "../canvas/viewport.ts";
import type { CurrentJob } from "../job-store.ts";
import { el, setText } from "../ui/dom.ts";
import { Timeline } from "../ui/timeline.ts";
import { Picture } from "./picture.ts";

function describe({ options, startsRow, hullAfter }: Moment, index: number): string {
  if (index === 0) return "The first piece of the order starts the layout.";
  if (hullAfter.length === 0)
    return "The piece goes as near the start of the strip as the NFPs (purple) let its centre.";
  const least = shortLength(options.reduce((area, option) => Math.min(area, option[1]), Infinity));
  const tried = `Of ${counted(options.length, "position")} (green) on the NFP (purple), the smallest hull has area ${least}`;
  return startsRow
    ? `${tried}. That is too wide for the strip, so the piece starts a new row.`
    : `${tried}. The piece goes there.`;
}

export class Replay {
  readonly element: HTMLElement;
  private readonly picture = new Picture("One evaluation, piece by piece");
  private readonly caption = el("p", { role: "status" });
  private readonly timeline: Timeline;
  private readonly extent: Box;
  private drawn = "";

  constructor(
    private readonly job: CurrentJob,
    readonly moments: Moment[],
    private readonly length: number,
  ) {
    this.timeline = new Timeline(moments.length, 1);
    const reach = moments.flatMap(({ nfpEdges }) =>
      nfpEdges.length > 0 ? cornersOf(boxAround(pointsOf(nfpEdges))) : [],
    );
    this.extent = boxAround([...cornersOf([0, 0, length, job.width]), ...reach], job.width / 30);
    const controls = el("div", { className: "toolbar" }, ...this.timeline.controls);
    this.element = el("div", { className: "stack replay" }, this.picture.canvas, this.caption, controls);
  }

  frame(seconds: number): void {
    this.timeline.advance(seconds);
    const {
      picture,
      timeline: { index },
    } = this;
    const moment = this.moments[index];
    const state = `${index} ${picture.canvas.clientWidth}`;
    if (!moment || state === this.drawn) return;
    this.drawn = state;
    picture.begin(this.extent);
    const layout = Float64Array.from(this.moments.slice(0, index + 1).flatMap(({ placement }) => [...placement]));
    picture.paint(spreadOf(this.job, { layout, length: this.length }));
    const ends = pointsOf(moment.nfpEdges);
    const marks = [
      ghost([moment.hullBefore], "text"),
      shape([moment.hullAfter], "orbiting", { fill: 0 }),
      lines(
        ends.flatMap((_, end) => (end % 2 === 0 ? [ends.slice(end, end + 2)] : [])),
        "nfp",
        { width: 1.5 },
      ),
      dots(
        moment.options.map(([at]) => at),
        "good",
        3.5,
      ),
      dots([moment.position], "text", 5),
    ];
    picture.context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    paintMarks(picture.context, marks, picture.toScreen);
    setText(this.caption, describe(moment, index));
  }
}
