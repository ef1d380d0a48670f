use nestlab::formats::{JobFile, ReadOptions};
use nestlab::job::Turns;

use crate::svg::open;

/// Each part as "quantity name length×width".
fn listed(text: impl AsRef<[u8]>) -> Vec<String> {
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
fn a_stray_byte_spoils_only_itself() {
    let text = ["Name,L,W\nCôté élevé,7,4\nb".as_bytes(), b"\xff,1,2"].concat();
    assert_eq!(listed(text), ["1 Côté élevé 7×4", "1 b\u{fffd} 1×2"]);
}
