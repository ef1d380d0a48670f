use std::collections::BTreeSet;
use std::fmt::Write;

use kurbo::Affine;

use super::INKSCAPE;
use crate::formats::art::{CAP_HEIGHT, Label, Pen, Rgb};
use crate::formats::drawing::{Chain, path_data};
use crate::formats::plot::{Plot, STOCK_LAYER, Trace};
use crate::formats::xml::escape;
use crate::geometry::{Rect, Size};

/// In millimetres, for lines that come with no width.
const HAIRLINE: f64 = 0.1;

struct Writer {
    /// SVG's y runs down, so the plot is drawn from its top edge, and no part is mirrored.
    flip: Affine,
    fineness: f64,
    usual_width: f64,
    text: String,
}

pub fn write(plot: &Plot) -> String {
    let Size { width, height } = plot.size;
    let mut writer = Writer {
        flip: Affine::FLIP_Y.then_translate((0.0, height).into()),
        // Far finer than the verifier's tolerance, without the noise of the last digits.
        fineness: 10.0_f64.powi(9 - plot.size.min_side().log10().ceil() as i32),
        usual_width: if plot.is_in_millimetres { HAIRLINE } else { plot.size.min_side() / 500.0 },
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
    let size = if plot.is_in_millimetres {
        format!(r#" width="{width}mm" height="{height}mm""#)
    } else {
        String::new()
    };
    format!(
        r#"<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" xmlns:inkscape="{INKSCAPE}"{size} viewBox="0 0 {width} {height}">
<title>{}</title>
{}</svg>
"#,
        escape(&plot.title),
        writer.text
    )
}

impl Writer {
    fn number(&self, value: f64) -> f64 {
        path_data::rounded(value, self.fineness)
    }

    fn paint(&self, pen: &Pen) -> String {
        let colour =
            |colour: Option<Rgb>| colour.map_or("none".into(), |[r, g, b]| format!("#{r:02x}{g:02x}{b:02x}"));
        let width = self.number(pen.width.filter(|&width| width > 0.0).unwrap_or(self.usual_width));
        format!(r#"fill="{}" stroke="{}" stroke-width="{width}""#, colour(pen.fill), colour(pen.stroke))
    }

    fn add(&mut self, Trace { name, pen, chains, label, .. }: &Trace) {
        if !chains.is_empty() {
            let flipped: Vec<Chain> = chains.iter().map(|chain| chain.mapped(self.flip)).collect();
            let (paint, data) = (self.paint(pen), path_data::write(&flipped, self.fineness));
            let _ = writeln!(self.text, r#"<path {paint} d="{data}"><title>{}</title></path>"#, escape(name));
        }
        if let Some(label) = label {
            let frame = self.flip * Label { height: 1.0, ..label.clone() }.frame() * Affine::FLIP_Y;
            let matrix = frame.as_coeffs().map(|value| path_data::rounded(value, 1e7).to_string()).join(" ");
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
                r#"<text transform="matrix({matrix})" y="{drop}" font-family="sans-serif" font-size="{size}" text-anchor="{anchor}" {paint}>{words}</text>"#
            );
        }
    }
}
