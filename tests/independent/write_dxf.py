"""Writes one part of each kind of entity with ezdxf, and prints their areas: write_dxf.py FILE VERSION asc|bin"""

import json
import math
import sys

import ezdxf
from shapely import Polygon

path, version, encoding = sys.argv[1:]
document = ezdxf.new(version, units=ezdxf.units.CM)
space, areas = document.modelspace(), []
FLIPPED = {"extrusion": (0, 0, -1)}

space.add_polyline2d([(0, 0, 0), (8, 0, 1), (8, 4, 0), (0, 4, -0.5)], format="xyb", close=True)
sweep = 4 * math.atan(0.5)
areas.append(32 + 2 * math.pi - 2.5**2 / 2 * (sweep - math.sin(sweep)))

# The arc closes with its chord only if its mirrored plane is honoured.
space.add_arc((-20, 0), 3, 0, 90, dxfattribs=FLIPPED)
space.add_line((17, 0), (20, 3))
areas.append(9 * (math.pi / 4 - 0.5))

inner = document.blocks.new("ell", base_point=(1, 1))
inner.add_polyline2d([(1, 1), (5, 1), (5, 2), (2, 2), (2, 4), (1, 4)], close=True)
outer = document.blocks.new("Stütze")
outer.add_blockref("ell", (0, 0), dxfattribs={"xscale": -2, "rotation": 30})
outer.add_circle((9, 0), 1)
space.add_blockref("Stütze", (0, 30), dxfattribs={"yscale": 1.5}).grid(size=(1, 2), spacing=(0, 40))
areas += [18, 1.5 * math.pi] * 2

document.layers.add("old").freeze()
space.add_circle((0, -30), 5, dxfattribs={"layer": "old"})
document.layout().add_circle((0, -60), 5)

if version != "R12":
    half = space.add_ellipse((50, 0), (3, 4), 0.5, 0, math.pi, dxfattribs=FLIPPED)
    space.add_line(half.start_point, half.end_point)
    areas.append(math.pi * 12.5 / 2)
    space.add_lwpolyline([(-70, 0, 1), (-74, 0, 1)], format="xyb", close=True, dxfattribs=FLIPPED)
    areas.append(4 * math.pi)
    corners = [(0, 0), (4, -2), (9, 1), (8, 7), (3, 5), (-2, 6), (0, 0)]
    for degree, weights in [(2, None), (5, None), (3, [1, 2, 0.5, 3, 1, 2, 1])]:
        controls = [(x + 100 + 20 * degree, y) for x, y in corners]
        spline = space.add_rational_spline(controls, weights, degree) if weights else space.add_open_spline(controls, degree)
        areas.append(Polygon([point.vec2 for point in spline.flattening(1e-5)]).area)

document.saveas(path, fmt=encoding)
# R12 has no units, so it is read as millimetres.
print(json.dumps(sorted(area * (1 if version == "R12" else 100) for area in areas)))
