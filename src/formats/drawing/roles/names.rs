//! What the names of layers and line types say.

use crate::formats::art::Pen;
use crate::formats::drawing::Purpose;

/// The first row with a match counts. A word that ends in `*` may go on, and one with spaces may be run together.
const LAYER_WORDS: [(Purpose, &str); 7] = [
    (
        Purpose::Ignore,
        "no print*, non print*, not print*, no plot*, no cut*, non cut*, not cut*, dont cut*, don t cut*, do not cut*, \
         ignore*, delete, defpoints, title block, guide, guides, guideline*, dim, dims, dimension*, construction, \
         hilfslin*, bemaß*, bemass*, nicht schneid*, ne pas couper, no cortar",
    ),
    (
        Purpose::Mark,
        "etch*, engrav*, grav, graving, gravur*, gravier*, grabado*, mark, marks, marking*, markier*, score*, scoring, text, \
         texts, texte*, label*, bend*, fold, folds, folding, foldline*, crease*, raster*, pocket*, dado*, rebate*, \
         rabbet*, groove*, counterbore*, countersink*, scrib*, annot*, kiss, centerline*, centreline*, \
         beschrift*, bieg*, tasche*",
    ),
    (
        Purpose::InnerCut,
        "hole*, inner*, inside, interior*, internal, cut out, cut outs, drill*, bore, bores, screw*, slot*, t slot*, opening*, window*, \
         innen*, bohr*, loch, löcher, trou, trous",
    ),
    (Purpose::OuterCut, "outer*, outside, exterior*, external, perimeter*, außen*, aussen*"),
    (Purpose::Cut, "cut*, through, thru, schnitt*, schneid*, coupe*, découpe*, decoupe*, corte*, taglio"),
    (Purpose::Ignore, "template*, note, notes, reference*, vorlage*, gabarit*"),
    (Purpose::Stock, "stock, sheet, sheets, frame, border, board, bed, material, work area, rahmen, rohteil"),
];
/// A layer with just one of these for its name needs no other sign of being the stock.
const STOCK_LAYERS: [&str; 4] = ["stock", "sheet", "frame", "border"];
/// What programs call a new layer, in the languages of most files.
pub const WORDS_FOR_LAYER: [&str; 14] = [
    "layer",
    "ebene",
    "calque",
    "capa",
    "livello",
    "camada",
    "laag",
    "lager",
    "warstwa",
    "vrstva",
    "слой",
    "图层",
    "圖層",
    "レイヤー",
];
/// These draw what is not an edge of the part.
const DRAFTING_LINE_TYPES: [&str; 10] =
    ["center", "centre", "hidden", "phantom", "dashdot", "mitte", "verdeckt", "iso04", "iso08", "iso10"];
const HIDDEN: [&str; 2] = ["hidden", "verdeckt"];
const SOLID_LINE_TYPES: [&str; 3] = ["solid", "continu", "ausgezogen"];

/// In lower case. A capital after a small letter starts a new word.
fn words(name: &str) -> Vec<String> {
    let (mut spaced, mut follows_small) = (String::new(), false);
    for letter in name.chars() {
        spaced.extend((follows_small && letter.is_uppercase()).then_some(' '));
        spaced.push(if letter.is_alphabetic() { letter } else { ' ' });
        follows_small = letter.is_lowercase();
    }
    spaced.split_whitespace().map(str::to_lowercase).collect()
}

pub fn purpose_of_layer(layer: &str) -> Option<Purpose> {
    let words = words(layer);
    let runs: Vec<String> = (1..=3).flat_map(|count| words.windows(count)).map(<[_]>::concat).collect();
    let is_named = |entry: &str| {
        let entry = entry.replace(' ', "");
        runs.iter().any(|run| entry.strip_suffix('*').map_or(*run == entry, |stem| run.starts_with(stem)))
    };
    LAYER_WORDS.iter().find(|(_, entries)| entries.split(',').any(is_named)).map(|&(purpose, _)| purpose)
}

/// Such as "Layer 2".
pub fn is_only_numbered(layer: &str) -> bool {
    words(layer).iter().all(|word| word.len() == 1 || WORDS_FOR_LAYER.contains(&&word[..]))
}

pub fn is_title_block(layer: &str) -> bool {
    words(layer).concat().contains("titleblock")
}

pub fn is_plainly_stock(layer: &str) -> bool {
    STOCK_LAYERS.iter().any(|name| layer.eq_ignore_ascii_case(name))
}

fn has_line_type(pen: &Pen, names: &[&str]) -> bool {
    let line_type = pen.line_type.to_lowercase();
    names.iter().any(|name| line_type.contains(name))
}

pub fn is_drafting_line(pen: &Pen) -> bool {
    has_line_type(pen, &DRAFTING_LINE_TYPES)
}

/// Whether it draws the edges that lie behind a view of a solid.
pub fn is_hidden_line(pen: &Pen) -> bool {
    has_line_type(pen, &HIDDEN)
        || (is_dashed(pen) && words(&pen.layer).iter().any(|word| HIDDEN.contains(&&word[..])))
}

pub fn is_dashed(pen: &Pen) -> bool {
    !pen.dashes.is_empty() || !(pen.line_type.is_empty() || has_line_type(pen, &SOLID_LINE_TYPES))
}
