mod namespaces;
mod pictures;

use std::collections::BTreeSet;
use std::fmt::Write;

use kurbo::Affine;

use self::namespaces::Namespaces;
use self::pictures::Pictures;
use crate::formats::art::{CAP_HEIGHT, FillRule, Label, Pen, Rgb, Unit};
use crate::formats::drawing::{Chain, path_data};
use crate::formats::plot::{Plot, STOCK_LAYER, Trace};
use crate::formats::xml::escape;
use crate::geometry::{Point, Rect, Size};

/// In millimetres, for lines that come with no width.
const USUAL_WIDTH: f64 = 0.1;
/// Just under a thousandth of an inch, the widest line that some laser drivers cut rather than engrave.
const HAIRLINE_WIDTH: f64 = 0.025;
/// SVG has no points, so each is a line of no length with round ends this wide.
const DOT_WIDTH: f64 = 0.8;

struct Writer {
    /// SVG's y runs down, so the plot is drawn from its top edge, and no part is mirrored.
    flip: Affine,
    fineness: f64,
    /// In the plot's unit. For a plot with no unit, a length that suits its size.
    millimetre: f64,
    namespaces: Namespaces,
    pictures: Pictures,
    text: String,
}

pub fn write(plot: &Plot) -> String {
    let Size { width, height } = plot.size;
    let mut writer = Writer {
        flip: Affine::FLIP_Y.then_translate((0.0, height).into()),
        // Far finer than the verifier's tolerance, without the noise of the last digits.
        fineness: 10.0_f64.powi(9 - plot.size.min_side().log10().ceil() as i32),
        millimetre: plot.unit.map_or(plot.size.min_side() / 50.0, |unit| 1.0 / unit.millimetres()),
        namespaces: Namespaces::default(),
        pictures: Pictures::default(),
        text: String::new(),
    };
    let (width, height) = (writer.number(width), writer.number(height));
    if let Some(Rect { x1, y1, .. }) = plot.lone_rectangle {
        let ([x1, y1], paint) = ([x1, y1].map(|side| writer.number(side)), writer.paint(&plot.traces[0].pen));
        let _ = writeln!(writer.text, r#"<rect id="{STOCK_LAYER}" width="{x1}" height="{y1}" {paint}/>"#);
    }
    let mut ids = BTreeSet::new();
    for layer in
        plot.layers().into_iter().filter(|&layer| layer != STOCK_LAYER || plot.lone_rectangle.is_none())
    {
        let label = if layer.is_empty() { "parts" } else { layer };
        let mut id: String =
            label.chars().map(|c| if c.is_alphanumeric() || c == '-' { c } else { '_' }).collect();
        while !id.starts_with(|c: char| c.is_alphabetic() || c == '_') || !ids.insert(id.clone()) {
            id.insert(0, '_');
        }
        let label = escape(label);
        let _ = writeln!(
            writer.text,
            r#"<g id="{id}" inkscape:groupmode="layer" inkscape:label="{label}" fill-rule="evenodd" stroke-linejoin="round">"#
        );
        plot.traces.iter().filter(|trace| trace.pen.layer == layer).for_each(|trace| writer.add(trace));
        writer.text.push_str("</g>\n");
    }
    let size = plot.unit.map_or(String::new(), |unit| {
        let unit = if unit == Unit::In { "in" } else { "mm" };
        format!(r#" width="{width}{unit}" height="{height}{unit}""#)
    });
    let namespaces = writer.namespaces.declarations() + &writer.pictures.namespace();
    format!(
        r#"<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg"{namespaces}{size} viewBox="0 0 {width} {height}">
<title>{}</title>
{}{}</svg>
"#,
        escape(&plot.title),
        writer.pictures.definitions(),
        writer.text
    )
}

fn matrix(map: Affine) -> String {
    format!("matrix({})", map.as_coeffs().map(|value| path_data::rounded(value, 1e7).to_string()).join(" "))
}

impl Writer {
    fn number(&self, value: f64) -> f64 {
        path_data::rounded(value, self.fineness)
    }

    fn paint(&self, pen: &Pen) -> String {
        let colour =
            |colour: Option<Rgb>| colour.map_or("none".into(), |[r, g, b]| format!("#{r:02x}{g:02x}{b:02x}"));
        let width = match pen.width {
            _ if pen.is_hairline => HAIRLINE_WIDTH * self.millimetre,
            Some(width) if width > 0.0 => width,
            _ => USUAL_WIDTH * self.millimetre,
        };
        let (fill, stroke, width) = (colour(pen.fill), colour(pen.stroke), self.number(width));
        let mut paint = format!(r#"fill="{fill}" stroke="{stroke}" stroke-width="{width}""#);
        if pen.is_hairline {
            paint.push_str(r#" style="-inkscape-stroke:hairline""#);
        }
        if pen.fill.is_some() && pen.fill_rule == FillRule::NonZero {
            paint.push_str(r#" fill-rule="nonzero""#);
        }
        if !pen.dashes.is_empty() {
            let lengths: Vec<String> =
                pen.dashes.iter().map(|&length| self.number(length).to_string()).collect();
            let _ = write!(paint, r#" stroke-dasharray="{}""#, lengths.join(" "));
        }
        // A dash of no length shows only by its round ends.
        if pen.dashes.iter().step_by(2).any(|&length| length == 0.0) {
            paint.push_str(r#" stroke-linecap="round""#);
        }
        paint
    }

    fn add(&mut self, Trace { name, pen, chains, label, point, picture, .. }: &Trace) {
        let (name, attributes) = (escape(name), self.namespaces.write(&pen.attributes));
        if !chains.is_empty() {
            let flipped: Vec<Chain> = chains.iter().map(|chain| chain.mapped(self.flip)).collect();
            let (paint, data) = (self.paint(pen), path_data::write(&flipped, self.fineness));
            let _ =
                writeln!(self.text, r#"<path {paint}{attributes} d="{data}"><title>{name}</title></path>"#);
        }
        if let Some(point) = point {
            let at = self.flip * Point::new(point.at[0], point.at[1]);
            let (x, y, width) = (self.number(at.x), self.number(at.y), Some(DOT_WIDTH * self.millimetre));
            let paint = self.paint(&Pen { stroke: pen.stroke.or(pen.fill), width, ..Pen::default() });
            let _ = writeln!(
                self.text,
                r#"<path {paint} stroke-linecap="round"{attributes} d="M{x} {y}h0"><title>{name}</title></path>"#
            );
        }
        if let Some((picture, id)) = picture.as_ref().and_then(|own| Some((own, self.pictures.id(own)?))) {
            let matrix = matrix(self.flip * Affine::new(picture.frame));
            let _ = writeln!(
                self.text,
                r##"<use xlink:href="#{id}" transform="{matrix}"{attributes}><title>{name}</title></use>"##
            );
        }
        if let Some(label) = label {
            let frame = self.flip * Label { height: 1.0, ..label.clone() }.frame() * Affine::FLIP_Y;
            let matrix = matrix(frame);
            let anchor = ["start", "middle", "end"][usize::from(label.align[0].min(2))];
            let drop = self.number(label.height * [0.0, -0.3, 0.5, 1.0][usize::from(label.align[1].min(3))]);
            let (size, words) = (self.number(label.height / CAP_HEIGHT), escape(&label.text));
            let paint = self.paint(&Pen {
                fill: pen.fill.or(pen.stroke),
                stroke: pen.fill.and(pen.stroke),
                ..pen.clone()
            });
            let _ = writeln!(
                self.text,
                r#"<text transform="{matrix}" y="{drop}" font-family="sans-serif" font-size="{size}" text-anchor="{anchor}" {paint}{attributes}>{words}</text>"#
            );
        }
    }
}
