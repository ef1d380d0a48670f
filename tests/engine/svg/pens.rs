//! What each line is drawn with, and where text stands.

use serde_json::{Value, json};

use super::{open, page};

const SQUARE: &str = r#"width="50" height="50""#;

/// As the job file stores them.
fn marks(text: &str) -> Vec<Value> {
    let job: Value = serde_json::from_str(&open(text).to_json()).unwrap();
    job["items"][0]["art"]["marks"].as_array().unwrap().clone()
}

fn pen(body: &str) -> Value {
    marks(&page(body))[0]["pen"].clone()
}

#[test]
fn a_colour_that_is_not_understood_leaves_the_one_before() {
    let servers = r##"<linearGradient id="swatch"><stop style="stop-color:#010203"/></linearGradient>
        <radialGradient id="copy" href="#swatch"/>"##;
    for attributes in [
        r##"style="stroke:#010203;stroke:color(display-p3 1 0 0)""##,
        r##"stroke="#010203" style="stroke:oklch(0.5 0.2 20)""##,
        r##"stroke="#010203 icc-color(Print, 0, 0, 0, 1)""##,
        r#"stroke="color(srgb 0.004 0.008 1.2%)""#,
        r##"stroke="url(#missing) #010203""##,
        r#"stroke="url(#copy) red""#,
        r#"color="rgb(1 2 3)" stroke="CURRENTCOLOR""#,
        r##"style="--cut:#010203" stroke="var(--cut, red)""##,
    ] {
        assert_eq!(
            pen(&format!("{servers}<rect {SQUARE} {attributes}/>"))["stroke"],
            json!([1, 2, 3]),
            "{attributes}"
        );
    }
}

#[test]
fn widths_and_dashes_are_scaled_unless_the_stroke_is_not() {
    for (style, width, dashes) in [
        ("stroke-width:.1;stroke-dasharray:3", json!(0.2), json!([6.0, 6.0])),
        ("stroke-width:1;stroke-width:-1;stroke-dasharray:1,0", json!(2.0), json!(null)),
        (
            "stroke-width:96;stroke-dasharray:96 48;vector-effect:non-scaling-stroke",
            json!(25.4),
            json!([25.4, 12.7]),
        ),
        (
            "stroke-width:1px;vector-effect:non-scaling-stroke;-inkscape-stroke:hairline",
            json!(null),
            json!(null),
        ),
        ("vector-effect:non-scaling-stroke", json!(null), json!(null)),
        ("stroke-width:0", json!(null), json!(null)),
    ] {
        let pen = pen(&format!(r#"<rect {SQUARE} transform="scale(2)" style="{style}"/>"#));
        assert_eq!((&pen["width"], &pen["dashes"]), (&width, &dashes), "{style}");
        assert_eq!(pen["is_hairline"] == true, width.is_null(), "{style}");
    }
}

#[test]
fn instructions_for_a_machine_are_kept_and_inherited() {
    let pen = pen(&format!(
        r#"<g xmlns:s="http://www.shapertools.com/namespaces/shaper" xmlns:x="urn:x" s:cutDepth="1mm" s:toolDia="6mm">
        <rect {SQUARE} s:cutDepth="18mm" x:laserPower="80" x:uuid="7" data-feed-rate="9" data-name="lid"/></g>"#
    ));
    let kept: Vec<String> = pen["attributes"]
        .as_array()
        .unwrap()
        .iter()
        .map(|kept| format!("{}={}", kept["name"], kept["value"]).replace('"', ""))
        .collect();
    assert_eq!(kept, ["shaper:cutDepth=18mm", "x:laserPower=80", "data-feed-rate=9", "shaper:toolDia=6mm"]);
}

#[test]
fn a_group_is_a_layer_only_if_its_author_meant_one() {
    let layer = |name: &str| {
        format!(
            r#"<g xmlns:i="http://www.inkscape.org/namespaces/inkscape" i:groupmode="layer" i:label="{name}">"#
        )
    };
    for (opening, expected) in [
        (r#"<g><g id="p-12">"#.into(), ""),
        (r#"<g id="p-12"><g>"#.into(), ""),
        (r#"<g id="plywood"><g id="lid">"#.into(), "plywood"),
        (r#"<g id="plywood"><g id="Outer_cut">"#.into(), "Outer_cut"),
        (r#"<!-- Creator: CorelDRAW --><g id="Ply_x0020_3"><g>"#.into(), "Ply 3"),
        (r#"<!-- Illustrator --><g id="_x33_mm_00000078726459813526710750000_"><g>"#.into(), "3mm"),
        (r#"<g xmlns:s="http://www.serif.com/" id="Oak-" s:id="Oak?"><g>"#.into(), "Oak?"),
        (layer("Oak") + &layer("Layer 3"), "Oak"),
        (layer("Layer 1") + &layer("Oak"), "Oak"),
    ] {
        assert_eq!(pen(&format!("{opening}<rect {SQUARE}/></g></g>"))["layer"], expected, "{opening}");
    }
}

#[test]
fn text_stands_where_its_spans_and_paths_put_it() {
    let text = page(&format!(
        r##"<rect {SQUARE}/><defs><path id="down" d="M40 10V30"/></defs><g fill="red" font-size="2">
        <text x="10" y="10"> <tspan style="font:bold 5px serif">one</tspan> line<tspan x="12" dy="3em">two</tspan></text>
        <text dominant-baseline="hanging"><textPath href="#down" startOffset="50%">three</textPath></text></g>"##
    ));
    let labels: Vec<Value> =
        marks(&text).iter().map(|mark| mark["label"].clone()).filter(Value::is_object).collect();
    let number = |label: &Value, pointer: &str| label.pointer(pointer).unwrap().as_f64().unwrap();
    let described = labels.iter().map(|label| {
        let [x, y] = ["/at/0", "/at/1"].map(|at| number(label, at) - number(&labels[0], at));
        format!(
            "{} {x:.0} {y:.0} {:.2} {:.0} {}",
            label["text"],
            number(label, "/height"),
            number(label, "/degrees"),
            label["align"]
        )
    });
    assert_eq!(
        described.collect::<Vec<_>>(),
        [r#""one line" 0 0 3.60 0 [0,0]"#, r#""two" 2 -6 1.44 0 [0,0]"#, r#""three" 30 -10 1.44 -90 [0,3]"#]
    );
}
