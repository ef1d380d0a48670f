// The sandbox's shapes in an address: ?v=1&fixed=0,0,4,0,4,4~…&orbiting=…&ref=x,y&inside=1

import { pointsOf } from "../../../core/points.ts";
import type { Rings } from "../../canvas/points.ts";
import type { Point } from "../../canvas/viewport.ts";

const VERSION = "1";
export const MOST_VERTICES = 300;
const LARGEST_COORDINATE = 1e9;

/** Both polygons as they lie on the page. Either may cross itself. */
export interface Drawing {
  fixed: Rings;
  orbiting: Rings;
  reference: Point;
  isInside: boolean;
}

export function toQuery({ fixed, orbiting, reference, isInside }: Drawing): string {
  const text = (rings: Rings): string => rings.map((ring) => ring.map(({ x, y }) => `${x},${y}`).join(",")).join("~");
  return `v=${VERSION}&fixed=${text(fixed)}&orbiting=${text(orbiting)}&ref=${text([[reference]])}${isInside ? "&inside=1" : ""}`;
}

/** Throws if the link is damaged. */
export function fromQuery(query: URLSearchParams): Drawing {
  if (query.get("v") !== VERSION) throw new Error(`its version is not ${VERSION}; it may be from a newer nestlab`);
  const rings = (key: string, least: number): Rings => {
    const lists = (query.get(key) ?? "")
      .split("~")
      .map((ring) => ring.split(",").map((text) => (text ? Number(text) : Number.NaN)));
    if (lists.flat().length > 2 * MOST_VERTICES) throw new Error(`"${key}" has more than ${MOST_VERTICES} vertices`);
    const isWhole = (list: number[]): boolean =>
      list.length % 2 === 0 && list.length >= 2 * least && list.every((value) => Math.abs(value) <= LARGEST_COORDINATE);
    if (!lists.every(isWhole)) throw new Error(`"${key}" is not a list of points`);
    return lists.map(pointsOf);
  };
  const [fixed, orbiting] = [rings("fixed", 3), rings("orbiting", 3)];
  return { fixed, orbiting, reference: rings("ref", 1)[0]?.[0] as Point, isInside: query.get("inside") === "1" };
}
