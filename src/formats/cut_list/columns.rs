//! Which column of a cut list is which, from its heading.

use super::{Row, measure};
use crate::formats::art::Unit;
use crate::formats::text::excerpt;

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Meaning {
    #[default]
    Length,
    Width,
    Height,
    Size,
    Quantity,
    Grain,
    MayTurn,
    Enabled,
    Disabled,
    Material,
    Name,
    Unit,
}

/// Without accents. Within a meaning, earlier words are surer signs.
const VOCABULARY: [(Meaning, &str); 12] = [
    (
        Meaning::Quantity,
        "quantity qty count copies pcs anzahl stuckzahl stueckzahl stuck stueck stk menge anz quantite qte cantidad cant quantita qta quantidade qtd aantal hoeveelheid antal ilosc sztuk pocet maara kpl количество кол шт 数量 個数 枚数 amount demand pieces nombre number num q n",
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
    (
        Meaning::Grain,
        "grain graindirection maserung maserrichtung faser faserrichtung fil veta veio venatura nerf nerfrichting sloje текстура",
    ),
    (Meaning::MayTurn, "rotate rotation rotatable drehbar drehen"),
    (
        Meaning::Enabled,
        "enabled enable active include included aktiv aktiviert actif activo activado habilitado attivo ativo actief",
    ),
    (Meaning::Disabled, "disabled disable inactive exclude excluded skip ignore omit deaktiviert"),
    (
        Meaning::Material,
        "material materiau materiale materiaal werkstoff thickness thick dicke starke staerke epaisseur espesor spessore dikte материал толщина",
    ),
    (Meaning::Unit, "unit units einheit unite unidad"),
    (
        Meaning::Name,
        "name label partname bezeichnung benennung designation description nom nome naam namn navn nazwa nazev nimi nombre наименование название деталь 名前 名称 部品名 designacion designazione designacao beschrijving oznaczenie oznaceni descripcion descrizione omschrijving part teil bauteil piece pieza pezzo peca item panel ref id pos",
    ),
];

/// In the heading of a column that says what sort of thing a row is.
const KIND: &str = "type category kind class group typ art kategorie materialtyp materialart materialtype categorie tipo categoria soort rodzaj druh тип";
/// In the heading of a size that is not the part's own, such as "Edge length 1".
const NOT_THE_PART: &str = "edge edging banding band total stock kantenband chant borde bordo borda";
/// In the heading of a material that is not the part's own.
const EDGING: &str =
    "edge edging banding band kante kanten kantenband kantenmaterial chant borde bordo borda";
const THICKNESS: &str = "thickness thick dicke starke staerke epaisseur espesor spessore dikte толщина";
/// In the heading of the size to saw, where the finished size is listed too.
const TO_SAW: &str = "cut cutting raw rough roh zuschnitt debit cruda grezzo bruto onbewerkt hruba";

#[derive(Default)]
pub struct Columns {
    /// Along x, and along y. One column twice, if it holds both.
    pub sides: [usize; 2],
    pub side_names: [Meaning; 2],
    pub units: [Option<Unit>; 2],
    pub quantity: Option<usize>,
    pub name: Option<usize>,
    pub unit: Option<usize>,
    pub grain: Option<usize>,
    pub may_turn: Option<usize>,
    pub enabled: Option<usize>,
    pub disabled: Option<usize>,
    pub kinds: Vec<usize>,
    pub materials: Vec<usize>,
    /// Those of the materials that together name the stock, such as a wood and a thickness.
    pub stock_names: Vec<usize>,
    /// A warning, if other columns could have been the sides.
    pub doubt: Option<String>,
}

pub fn is_among(word: &str, vocabulary: &str) -> bool {
    vocabulary.split(' ').any(|known| known == word)
}

fn is_side(meaning: Meaning) -> bool {
    matches!(meaning, Meaning::Length | Meaning::Width | Meaning::Height)
}

pub fn side_named(word: &str) -> Option<Meaning> {
    let mut sides = VOCABULARY.into_iter().filter(|(meaning, _)| is_side(*meaning));
    sides.find(|(_, vocabulary)| is_among(word, vocabulary)).map(|(meaning, _)| meaning)
}

pub fn words(cell: &str) -> Vec<String> {
    const ACCENTED: &str = "àáâãäåąçćčèéêëęěìíîïłñńňòóôõöøřśšùúûüůýźżž";
    const PLAIN: &[u8] = b"aaaaaaaccceeeeeeiiiilnnnoooooorssuuuuuyzzz";
    let plain =
        |c: char| ACCENTED.chars().position(|accented| accented == c).map_or(c, |place| PLAIN[place].into());
    let is_accent = |c: &char| ('\u{300}'..='\u{36f}').contains(c);
    let start: String = cell.chars().take(80).filter(|c| !is_accent(c)).collect();
    let text: String = measure::folded(&start).chars().map(plain).collect();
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
        let says = |column: usize, vocabulary| headings[column].iter().any(|word| is_among(word, vocabulary));
        // In a row of sizes, a lone letter is a part's name or its grain.
        let is_size = |side: &&str| measure::parse(side, '.').is_some();
        let has_sizes = row.iter().flat_map(|cell| measure::pair(cell)).filter(is_size).count() > 1;
        let mut has_rival = false;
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
                    && !(is_weak && has_sizes)
                    && !(is_spanish && meaning == Meaning::Quantity)
            };
            let pairs =
                vocabulary.split(' ').flat_map(|word| (0..row.len()).map(move |column| (word, column)));
            let free = pairs.filter(|&(word, column)| {
                found.iter().all(|taken| taken.1 != column) && is_meant(word, column)
            });
            let mut columns: Vec<usize> = free.map(|(_, column)| column).collect();
            if is_side(meaning) {
                columns.sort_by_key(|&column| (says(column, NOT_THE_PART), !says(column, TO_SAW)));
                let is_rival = |&other: &usize| other != columns[0] && !says(other, NOT_THE_PART);
                has_rival |= meaning == Meaning::Length && columns.iter().any(is_rival);
            }
            columns.truncate(if meaning == Meaning::Material { 4 } else { 1 });
            found.extend(columns.into_iter().map(|column| (meaning, column)));
        }
        let column =
            |meaning: Meaning| found.iter().find(|(own, _)| *own == meaning).map(|(_, column)| *column);
        let sides = match [Meaning::Length, Meaning::Width, Meaning::Height, Meaning::Size].map(column) {
            [Some(x), Some(y), ..] | [Some(x), None, Some(y), _] | [None, Some(x), Some(y), _] => [x, y],
            [.., Some(both)] if found.len() > 1 => [both, both],
            _ => return None,
        };
        let materials: Vec<usize> =
            found.iter().filter(|(own, _)| *own == Meaning::Material).map(|(_, column)| *column).collect();
        let mut stock_names = materials.clone();
        stock_names.retain(|&column| !says(column, EDGING));
        // "Sheet goods" adds nothing to "Birch ply".
        if stock_names.iter().any(|&column| !says(column, KIND) && !says(column, THICKNESS)) {
            stock_names.retain(|&column| !says(column, KIND));
        }
        Some(Self {
            sides,
            side_names: match (column(Meaning::Length), column(Meaning::Width), column(Meaning::Height)) {
                (Some(_), None, Some(_)) => [Meaning::Length, Meaning::Height],
                (None, Some(_), Some(_)) => [Meaning::Width, Meaning::Height],
                _ => [Meaning::Length, Meaning::Width],
            },
            doubt: has_rival.then(|| {
                let [x, y] = sides.map(|side| excerpt(&row[side]));
                format!("it has several columns of sizes, and \"{x}\" and \"{y}\" are used")
            }),
            enabled: column(Meaning::Enabled),
            disabled: column(Meaning::Disabled),
            kinds: (0..row.len()).filter(|&column| says(column, KIND)).collect(),
            units: sides.map(|side| unit_in(&row[side])),
            quantity: column(Meaning::Quantity),
            name: column(Meaning::Name),
            unit: column(Meaning::Unit),
            grain: column(Meaning::Grain),
            may_turn: column(Meaning::MayTurn),
            materials,
            stock_names,
        })
    }

    pub fn has_size(&self, row: &Row) -> bool {
        self.sides(row).into_iter().all(|side| measure::parse(side, '.').is_some())
    }

    /// The cells that hold its two sides.
    pub fn sides<'a>(&self, row: &'a Row) -> [&'a str; 2] {
        let [x, y] = self.sides;
        if x == y { measure::pair(row.cell(x)) } else { [row.cell(x), row.cell(y)] }
    }
}
