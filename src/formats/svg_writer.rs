use super::xml::escape;
use crate::geometry::Point;
use crate::job::{Job, Placement, Verified};

/// Fills by part, told apart with any kind of colour vision: Paul Tol's light scheme, with its
/// reds last because the page paints overlaps red.
pub const PALETTE: [&str; 9] =
    ["#77aadd", "#eedd88", "#44bb99", "#99ddff", "#bbcc33", "#dddddd", "#aaaa00", "#ffaabb", "#ee8866"];

/// One path for each piece, in the job's units. SVG's y runs down, so the strip is drawn from its
/// top edge, and no part is mirrored.
pub fn write_svg(job: &Job, result: &Verified) -> String {
    let (length, width) = (result.length(), job.width());
    let stroke = length.min(width) / 500.0;
    // Far finer than the verifier's tolerance, without the noise of the last digits.
    let scale = 10.0_f64.powi(9 - length.min(width).log10().ceil() as i32);
    let rounded = |value: f64| (value * scale).round() / scale + 0.0;
    let ring = |ring: &Vec<Point>| {
        let points: Vec<String> =
            ring.iter().map(|p| format!("{} {}", rounded(p.x), rounded(width - p.y))).collect();
        format!("M{}Z", points.join("L"))
    };
    let piece = |placement: &Placement| {
        let path: String = placement.outline(job).rings().iter().map(ring).collect();
        let (fill, name) =
            (PALETTE[placement.part.0 % PALETTE.len()], escape(&job.part(placement.part).name));
        format!("<path fill=\"{fill}\" d=\"{path}\"><title>{name}</title></path>\n")
    };
    let pieces: String = result.layout().iter().map(piece).collect();
    let (length, stroke, name) = (rounded(length), rounded(stroke), escape(job.name()));
    let percent = 100.0 * result.density();
    format!(
        r##"<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {length} {width}">
<title>{name}: density {percent:.2}%</title>
<rect id="stock" width="{length}" height="{width}" fill="none" stroke="#888888" stroke-width="{stroke}"/>
<g id="parts" fill-rule="evenodd" stroke="#222222" stroke-width="{stroke}" stroke-linejoin="round">
{pieces}</g>
</svg>
"##
    )
}
