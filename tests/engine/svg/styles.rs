//! CSS, transforms and conditions.

use nestlab::formats::{Corrections, JobFile, ReadOptions};

use super::{areas, open, page};

/// Whether the small square is drawn, beside a large one that always is.
fn is_drawn(style: &str, attributes: &str) -> bool {
    let body = format!(
        r#"<style>{style}</style><rect width="50" height="50"/>
        <g id="outer" class="a b"><g><path/><!-- --><circle r="0"/><rect x="60" width="9" height="9" {attributes}/></g></g>"#
    );
    areas(&open(page(&body))).len() == 2
}

#[test]
fn selectors_match_as_in_a_browser() {
    let matching = [
        "svg > g > g > .c",
        "svg #outer.a.b g circle + rect",
        "path ~ rect",
        "g rect:last-child",
        ".c:nth-child(2n+1):first-of-type",
        "g > rect:not(.d, #e)",
        ":is(.a, .z) :where(rect)",
        "g:has(> circle) > rect",
        ":root [data-job^='no' i]",
        "a:hover, rect::before, .c",
        ".\\63",
    ];
    let failing =
        ["svg > .c", "path + rect", ".c:hover", ".C", "RECT.c", ".c:first-child", ".c, 1x", "#outer > rect"];
    for (selectors, hides) in [(&matching[..], true), (&failing[..], false)] {
        for selector in selectors {
            let style = format!("{selector} {{ display: none }}");
            assert_eq!(is_drawn(&style, r#"class="c" data-job="No cut""#), !hides, "{selector}");
        }
    }
}

#[test]
fn what_is_not_understood_is_dropped_alone() {
    for declarations in [
        "--kerf:0.1;display:none",
        "*zoom:1;;color:;display:none",
        "font-family:'a;b';background:url(a;b);display:none",
        "x:{a;b};display:none",
        "DISPLAY : /* off */ NONE",
        "display:none;display:12",
        "display:none ! important;display:inline",
        "visibility:collapse;visibility:perhaps",
        "opacity:0%;opacity:high",
        "--shown:none;display:var(--shown)",
        "display:var(--missing, var(--lost, none))",
    ] {
        assert!(!is_drawn("", &format!(r#"style="{declarations}""#)), "{declarations}");
        assert!(!is_drawn(&format!("? {{}} .c {{ {declarations} }}"), r#"class="c""#), "{declarations}");
    }
}

#[test]
fn the_strongest_rule_wins() {
    for (style, attributes, expected) in [
        ("#e { display: inline } .c { display: none }", "", true),
        (".c { display: inline } .d { display: none }", "", false),
        (".d { display: none } .c { display: inline }", "", true),
        (".c { display: initial }", r#"display="none""#, true),
        (".c { display: none !important }", r#"style="display:inline""#, false),
        (".a { visibility: hidden } .c { visibility: unset }", r#"visibility="visible""#, false),
        ("@media print { .c { display: none } }", "", true),
        ("@media (prefers-color-scheme: dark) { .c { display: none } }", "", true),
        ("@media print, only screen { .c { display: none } }", "", false),
        ("@font-face { src: url(a) } @keyframes k { to { x: 1 } } .c { display: none }", "", false),
        (".c { display: none } @layer base { #e { display: inline } }", "", false),
        ("@namespace x url(urn:x); [x|role] { display: none }", r#"xmlns:y="urn:x" y:role="""#, false),
        (
            ":root { --show: none } .a { --copy: var(--show) } .c { --show: inline; display: var(--copy) }",
            "",
            false,
        ),
        (".c { --a: var(--b); --b: var(--a); display: var(--a, none) }", "", false),
    ] {
        assert_eq!(is_drawn(style, &format!(r#"id="e" class="c d" {attributes}"#)), expected, "{style}");
    }
}

#[test]
fn styles_that_cannot_be_applied_are_said() {
    for (style, words) in [
        ("@import 'house.css';", "style sheets in other files: 1"),
        ("rect >> a { fill: red }", "style rules that cannot be read: 1"),
        ("g { rect { fill: red } }", "style rules within other rules: 1"),
    ] {
        let file = open(page(&format!(r#"<style>{style}</style><rect width="9" height="9"/>"#)));
        assert!(file.important_warnings().any(|warning| warning.contains(words)), "{:?}", file.warnings);
    }
}

/// Of the one shape, with y down as in the file.
fn corners(body: &str) -> [f64; 4] {
    let read = JobFile::read_corrected(
        "file",
        page(body).as_bytes(),
        ReadOptions::default(),
        &Corrections::default(),
    );
    let [x0, y0, x1, y1] = read.unwrap().review().unwrap().shapes[0].bounds;
    [x0, -y1, x1, -y0].map(|side| (side * 1e6).round() / 1e6)
}

#[test]
fn a_transform_turns_about_its_origin_in_its_box() {
    for (style, expected) in [
        ("transform:scale(.5);transform-origin:top right", [110.0, 5.0, 130.0, 15.0]),
        ("transform:scale(50%);transform-origin:bottom", [60.0, 55.0, 80.0, 65.0]),
        ("transform:scale(.5);transform-origin:20px", [20.0, 30.0, 40.0, 40.0]),
        ("transform:scale(.5);transform-box:fill-box", [20.0, 10.0, 40.0, 20.0]),
        ("transform:rotate(.25turn);transform-box:fill-box;transform-origin:center", [30.0, 0.0, 50.0, 40.0]),
        ("transform:scaleY(2);transform-box:stroke-box;stroke-width:4", [20.0, 12.0, 60.0, 52.0]),
        ("transform:translate(50%, 10%)", [120.0, 20.0, 160.0, 40.0]),
        ("transform:translateX(50%);transform-box:fill-box", [40.0, 10.0, 80.0, 30.0]),
        ("transform:translate3d(1in,0,9px) SKEWX(50grad)", [126.0, 10.0, 186.0, 30.0]),
        ("transform:scale(2);transform:spin(3)", [40.0, 20.0, 120.0, 60.0]),
        ("x:0;width:10%", [0.0, 10.0, 20.0, 30.0]),
    ] {
        assert_eq!(
            corners(&format!(r#"<rect x="20" y="10" width="40" height="20" style="{style}"/>"#)),
            expected,
            "{style}"
        );
    }
    let halved = "transform:scale(.5);transform-box:fill-box;transform-origin:100% 100%";
    let group = format!(r#"<g style="{halved}"><path transform="scale(2)" d="M0 0Q20 40 40 0Z"/></g>"#);
    assert_eq!(corners(&group), [40.0, 20.0, 80.0, 40.0]);
}

#[test]
fn a_faulty_transform_is_left_out_and_said() {
    let body = r#"<rect width="9" height="9" transform="scale(2) spin(3)"/>"#;
    assert_eq!(corners(body), [0.0, 0.0, 9.0, 9.0]);
    assert!(open(page(body)).warnings[0].contains("transforms that cannot be read"));
}

#[test]
fn conditions_and_other_namespaces_decide_what_is_drawn() {
    let square =
        |side: u32, attributes: &str| format!(r#"<rect width="{side}" height="{side}" {attributes}/>"#);
    let (other, chosen) =
        (square(2, r#"systemLanguage="de, eng""#), square(3, r#"systemLanguage="fr, EN-gb""#));
    for body in [
        format!("<switch>{other}{}{chosen}{}</switch>", square(4, r#"requiredExtensions="""#), square(5, "")),
        format!("{other}{chosen}"),
        format!(r#"<x:g xmlns:x="urn:x">{}</x:g>{}{chosen}"#, square(6, ""), square(7, r#"xmlns="urn:x""#)),
        r#"<path xmlns:x="urn:x" x:d="M0 0H9V9Z" x:transform="scale(2)" x:display="none" x:style="opacity:0" d="M0 0H3V3H0Z"/>"#.into(),
    ] {
        assert_eq!(areas(&open(page(&body))), [9.0], "{body}");
    }
}

#[test]
fn a_clip_is_said_only_if_it_may_hide_something() {
    for (clip, is_said) in [
        (r#"<rect width="60" height="60"/>"#, false),
        (r#"<path d="M0 0H30V30H0Z" transform="scale(2)"/>"#, false),
        (r#"<rect width="30" height="60"/>"#, true),
        (r#"<path d="M0 0H60V60Z"/>"#, true),
    ] {
        let body = format!(
            r#"<clipPath id="c">{clip}</clipPath><g clip-path="url(#c)"><rect width="50" height="50"/></g>"#
        );
        let file = open(page(&body));
        assert_eq!(areas(&file), [2500.0]);
        assert_eq!(file.warnings.iter().any(|warning| warning.contains("clips")), is_said, "{clip}");
    }
}

#[test]
fn nesting_up_to_the_limits_does_not_overflow_the_stack() {
    let (group, end) = (r#"<g transform="scale(1)">"#.repeat(98), "</g>".repeat(98));
    let siblings = format!("{}rect {{ fill: red }}", "a+".repeat(240));
    let brackets = format!(
        "g {{ fill: {0} }} {1}a {{}} {2}",
        "(".repeat(9000) + &")".repeat(9000),
        ":not(".repeat(9000),
        "@media{".repeat(9000)
    );
    let body = format!(
        r#"<style>g {{ transform-box: fill-box }} {siblings} {brackets}</style>{group}{}<rect width="3" height="3"/>{end}"#,
        "<a/>".repeat(300)
    );
    let read = JobFile::read("file", page(&body).as_bytes(), ReadOptions::default());
    assert_eq!(areas(&read.unwrap()), [9.0]);
}
