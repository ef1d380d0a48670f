//! FreeSewing's patterns.

use nestlab::job::Turns;

use super::open;

#[test]
fn pieces_have_their_allowances_quantities_and_grain_and_folds_are_opened_out() {
    let file = open(std::fs::read("tests/fixtures/imports/svg/pattern.svg").unwrap());
    let mut parts: Vec<_> = (file.spec.parts.iter())
        .map(|part| {
            assert_eq!(part.turns, Turns::Listed(vec![0.0, 180.0]));
            let size = part.outline.bounds().size().round();
            (size.width, size.height, part.quantity)
        })
        .collect();
    parts.sort_by(|one, other| one.0.total_cmp(&other.0));
    // The grain runs down the page, and along the roll.
    assert_eq!(parts, [(100.0, 60.0, 1), (100.0, 60.0, 1), (320.0, 220.0, 1)]);
    let said = |words: &str| file.important_warnings().any(|warning| warning.contains(words));
    assert!(said("on the fold are opened out") && said("several materials"), "{:?}", file.warnings);
}
