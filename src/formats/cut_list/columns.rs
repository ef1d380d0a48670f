//! Which column of a cut list is which, from its heading.

use super::measure;
use crate::formats::art::Unit;

#[derive(Clone, Copy, PartialEq)]
enum Meaning {
    Length,
    Width,
    Height,
    Size,
    Quantity,
    Grain,
    MayTurn,
    Material,
    Name,
    Unit,
}

/// Without accents. Within a meaning, earlier words are surer signs.
const VOCABULARY: [(Meaning, &str); 10] = [
    (
        Meaning::Quantity,
        "quantity qty count copies pcs anzahl stuckzahl stueckzahl stuck stueck stk menge anz quantite qte cantidad cant quantita qta quantidade qtd aantal antal ilosc sztuk pocet maara kpl количество кол шт 数量 個数 枚数 amount demand pieces nombre number num q n",
    ),
    (
        Meaning::Length,
        "length lange laenge longueur longitud largo lunghezza lengte langd lengde laengde comprimento dlugosc delka pituus длина 長さ 长度 长 len lng long l x",
    ),
    (
        Meaning::Width,
        "width breite largeur ancho anchura larghezza breedte bredd bredde largura szerokosc sirka leveys ширина 幅 宽度 宽 wid wide larg w b y",
    ),
    (
        Meaning::Height,
        "height hohe hoehe hauteur altura alto altezza hoogte hojd wysokosc vyska высота 高さ 高度 高 depth tiefe h",
    ),
    (Meaning::Size, "size dimensions dimension masse abmessung abmessungen размер"),
    (Meaning::Grain, "grain maserung faser fil veta venatura nerf"),
    (Meaning::MayTurn, "rotate rotation rotatable drehbar drehen"),
    (
        Meaning::Material,
        "material materiau materiale materiaal werkstoff thickness thick dicke starke staerke epaisseur espesor spessore dikte материал толщина",
    ),
    (Meaning::Unit, "unit units einheit unite unidad"),
    (
        Meaning::Name,
        "name label bezeichnung benennung designation description nom nome naam namn navn nazwa nazev nimi nombre наименование название деталь 名前 名称 部品名 descripcion descrizione omschrijving part teil bauteil piece pieza pezzo peca item panel ref id pos",
    ),
];

#[derive(Default)]
pub struct Columns {
    /// Along x, and along y. One column twice, if it holds both.
    pub sides: [usize; 2],
    pub units: [Option<Unit>; 2],
    pub quantity: Option<usize>,
    pub name: Option<usize>,
    pub unit: Option<usize>,
    pub grain: Option<usize>,
    pub may_turn: Option<usize>,
    pub materials: Vec<usize>,
}

pub fn words(cell: &str) -> Vec<String> {
    const ACCENTED: &str = "àáâãäåąçćčèéêëęěìíîïłñńňòóôõöøřśšùúûüůýźżž";
    const PLAIN: &[u8] = b"aaaaaaaccceeeeeeiiiilnnnoooooorssuuuuuyzzz";
    let plain =
        |c: char| ACCENTED.chars().position(|accented| accented == c).map_or(c, |place| PLAIN[place].into());
    let text: String = cell.chars().take(80).flat_map(char::to_lowercase).map(plain).collect();
    let text = text.replace('ß', "ss").replace('æ', "ae").replace('"', " in");
    text.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty()).map(str::to_owned).collect()
}

pub fn unit_in(cell: &str) -> Option<Unit> {
    // "in" comes last, since it is also a word: "Length in mm".
    let units: Vec<Unit> = words(cell).iter().filter_map(|word| measure::unit(word)).collect();
    units.iter().copied().find(|&unit| unit != Unit::In).or(units.first().copied())
}

impl Columns {
    /// None unless the row names two sides.
    pub fn from_headings(row: &[String]) -> Option<Self> {
        let headings: Vec<Vec<String>> = row.iter().map(|cell| words(cell)).collect();
        let mut found: Vec<(Meaning, usize)> = Vec::new();
        for (meaning, vocabulary) in VOCABULARY {
            let is_meant = |word: &str, column: usize| {
                let own: Vec<&String> =
                    headings[column].iter().filter(|own| measure::unit(own).is_none()).collect();
                let is_weak =
                    (word.len() == 1 && word.is_ascii()) || ["number", "num", "nombre"].contains(&word);
                let is_compound =
                    |own: &str| word.len() > 4 && meaning != Meaning::Name && own.ends_with(word);
                // "Nombre" is a count in French and a name in Spanish.
                let is_spanish = word == "nombre" && headings.iter().flatten().any(|other| other == "ancho");
                own.iter().any(|own| *own == word || is_compound(own))
                    && (!is_weak || own.len() == 1 || own.get(1).is_some_and(|next| *next == "of"))
                    && !(is_spanish && meaning == Meaning::Quantity)
            };
            let pairs =
                vocabulary.split(' ').flat_map(|word| (0..row.len()).map(move |column| (word, column)));
            let free = pairs.filter(|&(word, column)| {
                found.iter().all(|taken| taken.1 != column) && is_meant(word, column)
            });
            let columns: Vec<usize> = free
                .map(|(_, column)| column)
                .take(if meaning == Meaning::Material { 2 } else { 1 })
                .collect();
            found.extend(columns.into_iter().map(|column| (meaning, column)));
        }
        let column =
            |meaning: Meaning| found.iter().find(|(own, _)| *own == meaning).map(|(_, column)| *column);
        let sides = match [Meaning::Length, Meaning::Width, Meaning::Height, Meaning::Size].map(column) {
            [Some(x), Some(y), ..] | [Some(x), None, Some(y), _] | [None, Some(x), Some(y), _] => [x, y],
            [.., Some(both)] if found.len() > 1 => [both, both],
            _ => return None,
        };
        Some(Self {
            sides,
            units: sides.map(|side| unit_in(&row[side])),
            quantity: column(Meaning::Quantity),
            name: column(Meaning::Name),
            unit: column(Meaning::Unit),
            grain: column(Meaning::Grain),
            may_turn: column(Meaning::MayTurn),
            materials: found
                .iter()
                .filter(|(own, _)| *own == Meaning::Material)
                .map(|(_, column)| *column)
                .collect(),
        })
    }

    /// For a list with no headings: length, width and perhaps a quantity, with a name on either side.
    pub fn from_values(row: &[String]) -> Option<Self> {
        let filled = (0..row.len()).filter(|&column| !row[column].is_empty());
        let (numbers, texts): (Vec<usize>, Vec<usize>) =
            filled.partition(|&column| measure::parse(&row[column], '.').is_some());
        let [x, y, ref more @ ..] = numbers[..] else { return None };
        (more.len() <= 1 && texts.len() <= 1).then(|| Self {
            sides: [x, y],
            quantity: more.first().copied(),
            name: texts.first().copied(),
            ..Self::default()
        })
    }
}
