"""Reads an exported DXF or SVG with ezdxf or svgelements, and prints what a machine would cut, in mm."""

import json
import math
import sys

import ezdxf
import svgelements
from shapely import LineString, Polygon, line_merge, union_all
from shapely.geometry.polygon import orient

LABEL = "{http://www.inkscape.org/namespaces/inkscape}label"


def read_dxf(path: str) -> tuple[list[dict], str]:
    document = ezdxf.readfile(path)
    audit = document.audit()
    assert not audit.errors and not audit.fixes
    unit = {ezdxf.units.MM: "mm", ezdxf.units.IN: "in"}[document.units]
    marks, scale = [], 25.4 if unit == "in" else 1
    for entity in document.modelspace():
        assert entity.dxf.layer in document.layers
        rgb = entity.rgb or ((0, 0, 0) if entity.dxf.color == 7 else ezdxf.colors.aci2rgb(entity.dxf.color))
        mark = dict(layer=entity.dxf.layer, colour="#%02x%02x%02x" % tuple(rgb), kinds=[entity.dxftype()])
        mark["name"] = entity.get_xdata("NESTLAB")[0].value
        if entity.dxf.hasattr("linetype"):
            pattern = document.linetypes.get(entity.dxf.linetype).simplified_line_pattern()
            mark["dashes"] = [length * scale for length in pattern]
        if entity.dxftype() == "POINT":
            mark["points"] = [tuple(entity.dxf.location.vec2)]
            mark["notch"] = dict(layer=entity.dxf.layer, depth=entity.dxf.location.z, width=entity.dxf.thickness)
        elif entity.dxftype() == "TEXT":
            mark.update(text=entity.plain_text(), points=[tuple(entity.dxf.insert.vec2)])
        else:
            parts = entity.virtual_entities() if entity.dxftype() == "LWPOLYLINE" else [entity]
            mark["points"] = chained([dxf_points(part) for part in parts])
        mark["points"] = [(x * scale, y * scale) for x, y in mark["points"]]
        marks.append(mark)
    return marks, unit


def dxf_points(entity) -> list[tuple]:
    points = [entity.dxf.start, entity.dxf.end] if entity.dxftype() == "LINE" else entity.flattening(1e-4)
    return [(point.x, point.y) for point in points]


def chained(lines: list[list[tuple]]) -> list[tuple]:
    """Arcs run anticlockwise, whichever way their polyline does."""
    rounded = [[(round(x, 5), round(y, 5)) for x, y in line] for line in lines]
    return list(line_merge(union_all([LineString(line) for line in rounded])).coords) if len(lines) > 1 else rounded[0]


def read_svg(path: str) -> tuple[list[dict], str]:
    # At this resolution a pixel is a millimetre.
    document, marks = svgelements.SVG.parse(path, ppi=25.4), []
    for shape in document.elements():
        layer = shape.values.get(LABEL, shape.id)
        if isinstance(shape, svgelements.Text):
            at = svgelements.Point(shape.x, shape.y) * shape.transform
            marks.append(dict(layer=layer, kinds=["text"], text=shape.text, points=[(at.x, document.height - at.y)]))
        elif isinstance(shape, svgelements.Shape):
            for subpath in abs(svgelements.Path(shape)).as_subpaths():
                points, kinds = [], [type(segment).__name__ for segment in subpath]
                for segment, kind in zip(subpath, kinds):
                    steps = 1 if kind in ("Move", "Line", "Close") else 400
                    points += [segment.point(step / steps) for step in range(1, steps + 1)]
                points = [(round(point.x, 5), round(document.height - point.y, 5)) for point in points]
                marks.append(dict(layer=layer, colour=shape.stroke.hexrgb, kinds=kinds, points=points))
                lengths = shape.values.get("stroke-dasharray", "").split()
                marks[-1]["dashes"] = [float(length) * document.width / document.viewbox.width for length in lengths]
    return marks, document.values["width"][-2:]


def rings_of(marks: list[dict]) -> list[Polygon]:
    lines = [mark["points"] for mark in marks if len(mark["points"]) > 1]
    closed = [line for line in lines if math.dist(line[0], line[-1]) < 1e-4]
    joined = line_merge(union_all([LineString(line) for line in lines if line not in closed]))
    closed += [line.coords for line in getattr(joined, "geoms", [joined]) if line.is_closed]
    return sorted((Polygon(ring).buffer(0) for ring in closed), key=lambda ring: -ring.area)


def pieces_of(rings: list[Polygon]) -> list[Polygon]:
    pieces = []
    for ring in rings:
        host = next((index for index, piece in enumerate(pieces) if piece.contains(ring)), None)
        if host is None:
            pieces.append(ring)
        else:
            pieces[host] = pieces[host].difference(ring)
    return pieces


def describe(piece: Polygon, marks: list[dict]) -> dict:
    x0, y0, x1, y1 = piece.bounds
    corners = orient(piece.simplify(1e-4)).exterior.coords
    sides = [round(math.dist(a, b), 2) for a, b in zip(corners, corners[1:])]
    inside = [mark for mark in marks if piece.contains(LineString(mark["points"] * 2).convex_hull)]
    return dict(
        area=piece.area,
        size=sorted([x1 - x0, y1 - y0]),
        holes=len(piece.interiors),
        # Anticlockwise from the longest, so that a mirror image differs.
        sides=max(sides[start:] + sides[:start] for start in range(len(sides))) if len(sides) < 20 else None,
        marks=sorted(mark.get("text", mark["layer"]) for mark in inside if len(mark["points"]) <= 2),
    )


def main(path: str) -> dict:
    marks, unit = read_dxf(path) if path.endswith(".dxf") else read_svg(path)
    stock = union_all(rings_of([mark for mark in marks if mark["layer"] == "stock"]))
    pieces = pieces_of(rings_of([mark for mark in marks if mark["layer"] != "stock"]))
    pairs = [(one, other) for index, one in enumerate(pieces) for other in pieces[:index]]
    margins = [piece.distance(stock.boundary) if stock.covers(piece) else -1 for piece in pieces if not stock.is_empty]
    return dict(
        pieces=[describe(piece, marks) for piece in pieces],
        spacing=min((one.distance(other) for one, other in pairs), default=None),
        overlap=max((one.intersection(other).area for one, other in pairs), default=0),
        margin=min(margins, default=None),
        unit=unit,
        dashes=[length for mark in marks for length in mark.get("dashes", [])],
        notches=[mark["notch"] for mark in marks if "notch" in mark],
        stockArea=stock.area,
        pens=sorted({f"{mark['layer']} {mark['colour']}" for mark in marks if "colour" in mark}),
        kinds=sorted({kind for mark in marks for kind in mark["kinds"]}),
        names=sorted({mark["name"] for mark in marks if "name" in mark}),
    )


def cutting(path: str) -> dict:
    """The lines in the order in which they are cut, whether or not they close."""
    marks, _ = read_dxf(path) if path.endswith(".dxf") else read_svg(path)
    lines = [LineString(mark["points"]) for mark in marks if len(mark["points"]) > 1]
    return dict(
        lengths=[line.length for line in lines],
        length=sum(line.length for line in lines),
        distinctLength=union_all(lines, grid_size=1e-3).length,
        textLayers=sorted({mark["layer"] for mark in marks if "text" in mark}),
    )


print(json.dumps((cutting if sys.argv[2:] == ["cutting"] else main)(sys.argv[1])))
