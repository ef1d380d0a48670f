use nestlab::formats::{JobFile, ReadOptions};
use nestlab::job::Turns;

use crate::svg::open;

/// Each part as "quantity name length×width".
pub fn listed(text: impl AsRef<[u8]>) -> Vec<String> {
    let line = |part: &nestlab::job::Part| {
        let size = part.outline.bounds().size();
        format!("{} {} {}×{}", part.quantity, part.name, size.width as f32, size.height as f32)
    };
    open(text).spec.parts.iter().map(line).collect()
}

#[test]
fn one_list_reads_alike_however_it_is_saved() {
    let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>();
    let forms = [
        "Name,Length,Width,Qty\nTür,1200.5,300,2\n".into(),
        "\u{feff}\"QTY.\",\"width (mm)\",\"Part name\",\"LENGTH [mm]\"\r\n2,300,Tür,\"1,200.50\"\r\n".into(),
        "sep=;\nKitchen;;;\n;;;\nBezeichnung;Länge;Breite;Anzahl\n\nTür;1.200,5;300;2 Stk.\n;;;\n".into(),
        b"Nom;Longueur (cm);Largeur (cm);Quantit\xe9\rT\xfcr;120,05;30;2".to_vec(),
        utf16("\u{feff}Label\tW\tH\tCopies\nTür\t1 200,5 mm\t0,3 m\t2\n"),
        "Item|Size|Count\nTür|1200.5 x 300|2".into(),
        "Tür,1200.5,300,2".into(),
        "Name,Length,Width,Qty\nTür\0\0,1200.5,300,2\n".into(),
    ];
    for form in forms {
        assert_eq!(listed(&form), ["2 Tür 1200.5×300"], "{}", String::from_utf8_lossy(&form));
    }
}

#[test]
fn inches_may_be_fractions_and_feet() {
    assert_eq!(
        listed("Name\tLength\tWidth\na\t23 1/2\t1¼\nb\t2' 6\"\t3/4 in"),
        ["1 a 596.9×31.75", "1 b 762×19.05"]
    );
}

#[test]
fn grain_is_held_and_doubts_are_said() {
    let file = open("Length;Width;Grain;Material\n1.200;300;yes;oak\n400;300;no;ply\n");
    assert_eq!(file.spec.parts[0].turns, Turns::Listed(vec![0.0, 180.0]));
    assert_eq!(file.spec.parts[1].turns, Turns::Listed(vec![0.0, 90.0, 180.0, 270.0]));
    for doubt in
        ["one of each is assumed", "\"1.200\" is read as 1200", "millimetres are assumed", "2 materials"]
    {
        assert!(file.warnings.iter().any(|warning| warning.contains(doubt)), "{doubt}: {:?}", file.warnings);
    }
}

#[test]
fn a_bad_cell_is_named_with_its_line() {
    let message =
        |text: &str| JobFile::read("list", text.as_bytes(), ReadOptions::default()).unwrap_err().to_string();
    assert_eq!(
        message("L,W,Qty\n1,2,3\n\n4,wide,1"),
        "list: line 4: the size \"wide\" is not a number above 0"
    );
    assert!(message("L,W,Qty\n1,2,1.5").starts_with("list: line 2: the quantity must be a whole number"));
}

#[test]
fn a_row_of_units_is_used_and_one_of_totals_is_no_part() {
    let text = "Name,Length,Width,Qty\n,cm,cm,-\ndoor,70,40,2\nTotal:,70,40,2";
    assert_eq!(listed(text), ["2 door 700×400"]);
    assert_eq!(open(text).warnings, ["file: skipped the totals on line 4"]);
}

#[test]
fn a_stray_byte_is_read_as_a_western_letter() {
    let text = ["Name,L,W\nCôté élevé,7,4\nb".as_bytes(), b"\xe9,1,2"].concat();
    assert_eq!(listed(text), ["1 Côté élevé 7×4", "1 bé 1×2"]);
}

#[test]
fn a_name_too_short_to_tell_its_encoding_by_gets_a_warning() {
    let read = |name: &[u8]| {
        JobFile::read("list", &[b"Name,L,W\n", name, b",7,4"].concat(), ReadOptions::default()).unwrap()
    };
    assert!(has_warning(&read(b"\xc3\xc5"), "save it as UTF-8"));
    assert!(!has_warning(&read(b"T\xfcr"), "encoding"));
}

pub fn has_warning(file: &JobFile, words: &str) -> bool {
    file.warnings.iter().any(|warning| warning.contains(words))
}

#[test]
fn rows_that_are_switched_off_or_are_no_panels_are_skipped_and_said() {
    let cases = [
        (
            "Label,Length,Width,Enabled\nside,600,300,true\nspare,500,300,false",
            "switched off (1, the first on line 3)",
        ),
        (
            "Name;Länge;Breite;Aktiv\nspare;500;300;FALSCH\nside;600;300;",
            "switched off (1, the first on line 2)",
        ),
        ("Name,L,W,Include?\nside,600,300,1\nspare,500,300,0", "switched off"),
        ("Name,L,W,Skip\nside,600,300,\nspare,500,300,x", "switched off"),
        (
            "Name;L;W;Material type\nside;600;300;Sheet Goods\nhinge;60;35;Hardware\nedge;750;22;Edge Banding",
            "banding (2, the first on line 3)",
        ),
        (
            "Désignation;Longueur;Largeur;Type de matière\nside;~ 600 mm;300;Panneau\nvis;M4;;Accessoire",
            "hardware",
        ),
        ("Name,L,W,Category\nside,600,300,Hardwood\nface,600,300,Veneer", "veneer"),
    ];
    for (text, said) in cases {
        assert_eq!(listed(text), ["1 side 600×300"], "{text}");
        assert!(has_warning(&open(text), said), "{text}");
    }
    assert_eq!(listed("Name,L,W,Type\ninlay,60,30,Veneer"), ["1 inlay 60×30"]);
}

#[test]
fn grain_may_run_along_either_side() {
    let (along, across, free) = (&[0.0, 180.0][..], &[90.0, 270.0][..], &[0.0, 90.0, 180.0, 270.0][..]);
    let cases = [
        ("Length,Width", "length|L|yes|1|along|längs|v", along),
        ("Length,Width", "width|W|cross|across the width|quer|2|Breite|h", across),
        ("Length,Width", "|no|none|any|-|0|n/a", free),
        ("Width,Height", "width|horizontal|length", along),
        ("Width,Height", "height|vertical|H", across),
    ];
    for (headings, grains, turns) in cases {
        for grain in grains.split('|') {
            let file = open(format!("{headings},Grain direction\n900,400,{grain}"));
            assert_eq!(file.spec.parts[0].turns, Turns::Listed(turns.into()), "{headings}: {grain}");
        }
    }
    assert!(has_warning(&open("L,W,Grain\n900,400,wavy"), "the grain \"wavy\" is taken to run along"));
}

#[test]
fn a_list_with_no_headings_is_read_by_all_its_rows() {
    let forms = [
        "a,600,400\nb,300,200,4",
        "Kitchen\n600;400;;a\n300;200;4;b",
        "1\t600\t400\ta\n4\t300\t200\tb\n",
        "a\t600\t400\t18\t1\nb\t300\t200\t18\t4",
        "1,a,600,400,1\n2,b,300,200,4",
        "600,400,1,ply,a\n300,200,4,ply,b",
        "a,600 x 400,1x\nb,300 x 200,4x",
    ];
    for form in forms {
        assert_eq!(listed(form), ["1 a 600×400", "4 b 300×200"], "{form}");
        assert!(has_warning(&open(form), "it has no headings"));
    }
    assert!(has_warning(&open(forms[2]), "columns 2 and 3 are taken as length and width, and column 1 as"));
}

#[test]
fn rows_called_pieces_and_tables_typed_as_text_are_cut_lists() {
    assert_eq!(listed("Piece 1\t600\t400\t2\r\n"), ["2 Piece 1 600×400"]);
    assert_eq!(listed("Piece,Length,Width\na,600,400"), ["1 a 600×400"]);
    assert_eq!(listed("| Part | L | W |\n| --- | --: | --: |\n| a | 600 | 400 |"), ["1 a 600×400"]);
}

#[test]
fn the_size_to_saw_is_chosen_among_several() {
    let text = "Name;Edge length 1;Length;Width;Length - raw;Width - raw\na;ABS;600;400;610;410";
    assert_eq!(listed(text), ["1 a 610×410"]);
    assert!(has_warning(&open(text), "\"Length - raw\" and \"Width - raw\" are used"));
}

#[test]
fn notes_and_further_tables_are_skipped_and_said() {
    let text = "L,W,Name,Qty\nBase units\n600,400,a,2\n\nBY SHEET\nId,Name,L,W\n1,a,600,400";
    assert_eq!(listed(text), ["2 a 600×400"]);
    assert!(has_warning(&open(text), "skipped another table, from line 6 on"));
    assert!(has_warning(&open("L,W,Qty\n600,400,2\n300,200,"), "cut once, the first on line 3"));
    let cause = crate::workbooks::refusal("L,W,Qty,Enabled\n600,400,1,no");
    assert_eq!(cause, "it has no parts; skipped rows that are switched off (1, the first on line 2)");
}

#[test]
fn wide_digits_and_separate_accents_are_read() {
    assert_eq!(listed("Name;La\u{308}nge;Breite;Stu\u{308}ck\na;６００ｍｍ;400;２"), ["2 a 600×400"]);
}
