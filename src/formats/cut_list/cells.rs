//! What the words in a row say: whether it is to be cut, and which way its grain runs.

use super::columns::{Meaning, is_among, side_named, words};

const NO: &str = "no n false f none off disabled nein non nee nej nie nao falsch faux falso onwaar ohne keine sans нет ложь";
const YES: &str = "yes y true t on x ja j oui si sim tak wahr vrai verdadero vero waar да истина";
const ANY_WAY: &str = "any either both free na egal beliebig aucun indifferent libre";
const ALONG: &str = "along with lengthwise lengthways longitudinal parallel langs laengs lang lungo вдоль";
const ACROSS: &str = "across cross crosswise crossgrain against widthwise widthways transverse transversal perpendicular short quer travers traves trasversale dwars поперек поперёк";
const UPRIGHT: &str = "vertical vert v vertikal senkrecht verticale verticaal";
const LEVEL: &str = "horizontal horiz hor waagerecht waagrecht horizontale orizzontale horizontaal";
/// Each with its words run together.
const HARDWARE: &str = "hardware accessory accessories fastener fasteners fitting fittings zubehor beschlag beschlage accessoire accessoires quincaillerie accesorio herraje herrajes accessori ferramenta acessorio ferragem beslag okucia kovani фурнитура \
    edgebanding edgeband edgebands banding edging edgetape kantenband kante kanten umleimer bandedechant chant canto bordatura fitadeborda okleina hrana кромка кромочный";
const VENEER: &str = "veneer furnier feuilledeplacage placage chapademadera impiallacciatura fineer fornir dyha шпон листшпона";
const TOTAL: &str = "total totals subtotal grandtotal sum summe gesamt totale totaal suma итого 合計";

/// None if it says neither yes nor no.
pub fn answer(cell: &str) -> Option<bool> {
    match (cell, words(cell).first()) {
        ("1" | "1.0" | "+" | "✓" | "✔" | "☑", _) => Some(true),
        ("0" | "0.0" | "-" | "–" | "✗" | "✘" | "☐", _) => Some(false),
        (_, Some(word)) if is_among(word, YES) => Some(true),
        (_, Some(word)) if is_among(word, NO) => Some(false),
        _ => None,
    }
}

pub fn is_hardware(cell: &str) -> bool {
    is_among(&words(cell).concat(), HARDWARE)
}

pub fn is_veneer(cell: &str) -> bool {
    is_among(&words(cell).concat(), VENEER)
}

pub fn is_total(cell: &str) -> bool {
    is_among(&words(cell).concat(), TOTAL)
}

#[derive(Clone, Copy, PartialEq)]
pub enum Grain {
    None,
    /// Along the first side, which is x.
    Along,
    Across,
    /// Along whichever side is the longer.
    Longer,
}

pub fn is_upright(cell: &str) -> bool {
    words(cell).first().is_some_and(|word| is_among(word, UPRIGHT))
}

/// The grain, and whether that is a guess. `sides` are what the headings call x and y.
/// `has_upright` says that another row is "vertical", so that "h" is horizontal and not the height.
pub fn grain(cell: &str, sides: [Meaning; 2], has_upright: bool) -> (Grain, bool) {
    let words = words(cell);
    let says = |vocabulary| words.iter().any(|word| is_among(word, vocabulary));
    let has_height = sides[1] == Meaning::Height;
    let is_level = says(LEVEL) || (says("h") && (has_upright || !has_height));
    let along = |is_along| if is_along { Grain::Along } else { Grain::Across };
    if answer(cell) == Some(false) || says(ANY_WAY) {
        (Grain::None, false)
    } else if is_level || says(UPRIGHT) {
        // With no height, a panel is taken to stand with its length upright.
        (along(is_level == has_height), !has_height)
    } else if answer(cell) == Some(true) {
        (Grain::Along, false)
    } else if says(ACROSS) || matches!(cell.trim_end_matches('°'), "2" | "90") {
        (Grain::Across, false)
    } else if let Some(side) = words.iter().find_map(|word| side_named(word)) {
        match sides.iter().position(|&own| own == side) {
            Some(axis) => (along(axis == 0), false),
            None if side == Meaning::Length => (Grain::Longer, false),
            None => (along(side == Meaning::Height), true),
        }
    } else {
        (Grain::Along, !says(ALONG))
    }
}
