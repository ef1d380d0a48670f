use std::collections::BTreeMap;
use std::f64::consts::TAU;

use super::skeleton::{Definitions, Output};
use super::tables::{MOST_DASHES, key};
use super::{APPLICATION, colours, wording};
use crate::formats::art::{Label, MarkedPoint, Pen, Rgb};
use crate::formats::drawing::{Arc, Chain, Segment, path_data};
use crate::formats::plot::{Plot, Trace};
use crate::geometry::Point;

/// Of a name or a value of extended data, in bytes.
const LONGEST_NAME: usize = 250;

#[derive(Clone, Copy, PartialEq)]
enum Entity {
    Polyline,
    Spline,
    Ellipse,
}

#[derive(Default)]
struct Writer {
    output: Output,
    /// By lower-case name: the name, and its colour's number.
    layers: BTreeMap<String, (String, u8)>,
    /// By name: its dashes and gaps.
    line_types: BTreeMap<String, Vec<f64>>,
    /// Those names, by what the pen calls the line type and by its lengths.
    line_type_names: BTreeMap<(String, Vec<u64>), String>,
    indices: BTreeMap<Rgb, u8>,
}

pub fn write(plot: &Plot) -> String {
    let mut writer = Writer::default();
    // A piece's marks and holes are cut before its outline frees it.
    for piece in plot.traces.chunk_by(|_, next| !next.starts_piece) {
        for trace in piece.iter().rev() {
            trace.label.iter().for_each(|label| writer.add_label(trace, label));
            trace.point.iter().for_each(|point| writer.add_point(trace, point));
            trace.chains.iter().rev().for_each(|chain| writer.add_chain(trace, chain));
        }
    }
    writer.layers.entry("0".into()).or_insert(("0".into(), 7));
    let definitions = Definitions {
        layers: writer.layers.values().map(|(name, colour)| (name.as_str(), *colour)).collect(),
        line_types: writer.line_types.iter().map(|(name, dashes)| (name.as_str(), &dashes[..])).collect(),
    };
    writer.output.into_file(&definitions, plot.size, plot.unit)
}

/// As the name of a layer or a line type.
fn table_name(text: &str) -> String {
    clipped(&text.replace(|c| "<>/\\\":;?*|=`,^".contains(c), "_")).trim().to_owned()
}

fn clipped(text: &str) -> String {
    let encoded = wording::encode(text);
    encoded.char_indices().take_while(|(at, _)| *at < LONGEST_NAME).map(|(_, character)| character).collect()
}

/// Job files and SVG keep long arcs in pieces, which become one again here.
fn with_arcs_whole(chain: &Chain) -> Vec<Segment> {
    let mut segments: Vec<Segment> = Vec::new();
    for &segment in &chain.segments {
        if let (Some(Segment::Arc(last)), Segment::Arc(next)) = (segments.last_mut(), segment) {
            let ((major, minor, _), (next_major, next_minor, _)) = (last.axes(), next.axes());
            let sweep = last.sweep + next.sweep.abs().copysign(last.sweep);
            let apart = [
                last.centre().distance(next.centre()),
                major.length() - next_major.length(),
                minor - next_minor,
            ];
            let is_close = |gap: f64| gap.abs() < 1e-5;
            if apart.into_iter().all(is_close)
                && sweep.abs() < TAU + 1e-4
                && is_close(last.at(last.start + sweep).distance(segment.at(1.0)))
            {
                last.sweep = sweep;
                continue;
            }
        }
        segments.push(segment);
    }
    if chain.is_closed && segments.len() > 1 {
        segments.pop_if(|last| matches!(last, Segment::Line(line) if line.length() < 1e-5));
    }
    segments
}

impl Writer {
    fn begin(&mut self, kind: &str, class: &str, pen: &Pen) -> &mut Self {
        let colour = pen.stroke.or(pen.fill).unwrap_or_default();
        let index = pen.index.filter(|&index| index > 0);
        let index = index
            .unwrap_or_else(|| *self.indices.entry(colour).or_insert_with(|| colours::nearest_index(colour)));
        let name = table_name(&pen.layer);
        let name = if name.is_empty() { "0" } else { &name };
        let line_type = self.line_type(pen);
        let (layer, _) = self.layers.entry(name.to_lowercase()).or_insert_with(|| (name.into(), index));
        self.output.entity(kind, layer);
        if let Some(line_type) = line_type {
            self.output.put(6, line_type);
        }
        self.output.put(62, index);
        if pen.is_hairline {
            self.output.put(370, 0);
        }
        if colours::on_paper(index) != colour {
            self.output.put(420, u32::from_be_bytes([0, colour[0], colour[1], colour[2]]));
        }
        self.output.put(100, class);
        self
    }

    /// None for a solid line. Pens that give one name to different lengths get a line type each.
    fn line_type(&mut self, pen: &Pen) -> Option<String> {
        let dashes: Vec<f64> =
            pen.dashes.iter().take(MOST_DASHES).map(|&length| path_data::rounded(length, 1e6)).collect();
        let wanted = match key(&table_name(&pen.line_type)) {
            name if !["", "CONTINUOUS", "BYLAYER", "BYBLOCK"].contains(&name.as_str()) => name,
            _ if dashes.is_empty() => return None,
            _ => "DASHED".into(),
        };
        let identity = (wanted.clone(), dashes.iter().map(|length| length.to_bits()).collect());
        let name = self.line_type_names.entry(identity).or_insert_with(|| {
            let mut name = wanted;
            while self.line_types.contains_key(&name) {
                name = format!("{name}_{}", self.line_types.len());
            }
            self.line_types.insert(name.clone(), dashes);
            name
        });
        Some(name.clone())
    }

    fn number(&mut self, code: i16, value: f64) -> &mut Self {
        self.output.put(code, path_data::rounded(value, 1e10));
        self
    }

    fn point(&mut self, code: i16, point: Point) -> &mut Self {
        self.number(code, point.x).number(code + 10, point.y).number(code + 20, 0.0)
    }

    fn end(&mut self, trace: &Trace) {
        self.output.put(1001, APPLICATION).put(1000, clipped(trace.name));
        for attribute in &trace.pen.attributes {
            for text in [&attribute.namespace, &attribute.name, &attribute.value] {
                self.output.put(1000, clipped(text));
            }
        }
    }

    fn add_point(&mut self, trace: &Trace, point: &MarkedPoint) {
        self.begin("POINT", "AcDbPoint", &trace.pen).number(10, point.at[0]).number(20, point.at[1]);
        self.number(30, point.depth.unwrap_or(0.0));
        for (code, value) in [(39, point.width), (50, point.degrees)] {
            if let Some(value) = value {
                self.number(code, value);
            }
        }
        self.end(trace);
    }

    fn add_chain(&mut self, trace: &Trace, chain: &Chain) {
        let entity = |segment: &Segment| match segment {
            Segment::Cubic(_) => Entity::Spline,
            Segment::Arc(arc) if !arc.is_circular() => Entity::Ellipse,
            _ => Entity::Polyline,
        };
        let segments = with_arcs_whole(chain);
        for run in segments.chunk_by(|a, b| entity(a) == entity(b) && entity(a) != Entity::Ellipse) {
            let is_closed = chain.is_closed && run.len() == segments.len();
            match (entity(&run[0]), run) {
                (_, [Segment::Arc(arc)]) => self.add_arc(&trace.pen, arc),
                (_, [Segment::Line(line)]) => {
                    _ = self.begin("LINE", "AcDbLine", &trace.pen).point(10, line.p0).point(11, line.p1)
                }
                (Entity::Spline, _) => self.add_spline(&trace.pen, run),
                _ => self.add_polyline(&trace.pen, run, is_closed),
            }
            self.end(trace);
        }
    }

    fn add_polyline(&mut self, pen: &Pen, run: &[Segment], is_closed: bool) {
        let mut corners: Vec<(Point, f64)> = Vec::new();
        for segment in run {
            let Segment::Arc(arc) = segment else {
                corners.push((segment.at(0.0), 0.0));
                continue;
            };
            // A bulge grows without bound towards a whole turn.
            let shares: &[f64] = if arc.sweep.abs() > 0.8 * TAU { &[0.0, 0.5] } else { &[0.0] };
            let bulge = (arc.sweep.abs() / 4.0 / shares.len() as f64).tan()
                * if arc.is_anticlockwise() { 1.0 } else { -1.0 };
            corners.extend(shares.iter().map(|&share| (segment.at(share), bulge)));
        }
        corners.extend(run.last().filter(|_| !is_closed).map(|last| (last.at(1.0), 0.0)));
        self.begin("LWPOLYLINE", "AcDbPolyline", pen)
            .output
            .put(90, corners.len())
            .put(70, u8::from(is_closed));
        for (corner, bulge) in corners {
            self.number(10, corner.x).number(20, corner.y);
            if bulge != 0.0 {
                self.number(42, bulge);
            }
        }
    }

    fn add_spline(&mut self, pen: &Pen, run: &[Segment]) {
        const PLANAR: u8 = 8;
        let output = &mut self.begin("SPLINE", "AcDbSpline", pen).output;
        output.put(210, 0).put(220, 0).put(230, 1).put(70, PLANAR).put(71, 3);
        output.put(72, 3 * run.len() + 5).put(73, 3 * run.len() + 1).put(74, 0);
        for index in 0..3 * run.len() + 5 {
            output.put(40, (index.saturating_sub(1) / 3).min(run.len()));
        }
        for control in [run[0].at(0.0)]
            .into_iter()
            .chain(run.iter().flat_map(|cubic| cubic.landmarks().into_iter().skip(1)))
        {
            self.point(10, control);
        }
    }

    fn add_arc(&mut self, pen: &Pen, arc: &Arc) {
        let (major, minor, at_major) = arc.axes();
        let is_whole = arc.sweep.abs() > TAU - 1e-6;
        // DXF runs anticlockwise, from the major axis.
        let first = if arc.is_anticlockwise() { arc.start } else { arc.start + arc.sweep };
        let start = if is_whole {
            0.0
        } else {
            ((first - at_major) * arc.frame.determinant().signum()).rem_euclid(TAU)
        };
        if !arc.is_circular() {
            let end = if is_whole { TAU } else { (start + arc.sweep.abs()) % TAU };
            self.begin("ELLIPSE", "AcDbEllipse", pen).point(10, arc.centre()).point(11, major.to_point());
            self.number(40, minor / major.length()).output.put(41, start).put(42, end);
            return;
        }
        self.begin(if is_whole { "CIRCLE" } else { "ARC" }, "AcDbCircle", pen)
            .point(10, arc.centre())
            .number(40, minor);
        if !is_whole {
            let [from, to] = [0.0, arc.sweep.abs()]
                .map(|turn| (major.angle() + start + turn).to_degrees().rem_euclid(360.0));
            self.output.put(100, "AcDbArc");
            self.number(50, from).number(51, to);
        }
    }

    fn add_label(&mut self, trace: &Trace, label: &Label) {
        const BACKWARDS: u8 = 2;
        let at = Point::new(label.at[0], label.at[1]);
        self.begin("TEXT", "AcDbText", &trace.pen).point(10, at).number(40, label.height);
        self.output.put(1, wording::encode_label(&label.text));
        self.number(50, label.degrees)
            .output
            .put(71, BACKWARDS * u8::from(label.mirrored))
            .put(72, label.align[0].min(2));
        self.point(11, at).output.put(100, "AcDbText").put(73, label.align[1].min(3));
        self.end(trace);
    }
}
