//! ESICUP's families of bare numbers. Each sample is ours, in the family's layout.

use crate::svg::open;
use crate::workbooks::refusal;

const JIGSAW: &str = include_str!("../fixtures/jigsaw.txt");

#[test]
fn a_terashima_file_gives_its_pieces_and_sheets() {
    for line_end in ["\n", "\r", "\r\n"] {
        let file = open(JIGSAW.replace('\n', line_end));
        let areas: Vec<f64> = file.spec.parts.iter().map(|part| part.outline.area()).collect();
        assert_eq!(areas, [3000.0, 3000.0, 6000.0]);
        let stock = file.spec.stock.unwrap();
        assert_eq!((stock.sheets()[0].outline.area(), stock.sheets()[0].count), (6000.0, 3));
        assert_eq!(file.solution, None);
    }
}

#[test]
fn a_terashima_optimum_is_a_layout() {
    let file = open(JIGSAW.replacen('3', "2 2 1", 1));
    let layout = file.verify_solution(&file.job().unwrap()).unwrap().unwrap();
    assert_eq!((layout.sheets().len(), layout.density()), (2, 1.0));
}

#[test]
fn a_terashima_file_that_miscounts_is_refused() {
    assert_eq!(refusal(JIGSAW.replacen('3', "4", 1)), "it announces 4 pieces and lists 3");
    assert_eq!(
        refusal(JIGSAW.replace(" 4 0 0", " 5 0 0")),
        "line 5: it announces 5 vertices and lists 8 coordinates"
    );
}

#[test]
fn the_other_families_are_refused_by_name() {
    let samples = [
        ("2dvsbpp", "2 1 1\n90 90 1 8100\n0 20 7 1\n1 30 9 1"),
        ("assort", " 2 1 1\n 80 70 0\n 20 30 1 2 9\n 25 30 1 2 9"),
        ("cgcut", " 2\n 15 10\n 8 4 2 60\n 3 7 1 30"),
        ("clautiaux", "500 900 2\n80 220 1500 2\n90 160 600 2"),
        ("ganging", "2800 , 1900\n660 , 230 , 25000\n880 , 240 , 9000"),
        ("gcut", " 2\n 250 250\n 160 180 28800\n 110 110 12100"),
        ("morabito_pureza", " 2 15 10\n\n 2 2 1 1\n 8 3 2 2"),
        ("ngcutap", " 1\n 1\n 10 10\n 3 7 0 2 30"),
        (
            "rss_cor_2014",
            "name=A;stock_length=200;stock_width=230;item_number=1\n\nname=B;length=43;width=14;profit=6",
        ),
        ("yanasse_morabito_2006", "100\t100\n2\n20\t15\t9\t\n21\t40\t10\t"),
        ("zdf", "2\n100\n0 5 4\n1 3 6"),
        ("guillotine", "polyNo;pointNo;X;Y\r1;1;0;0\r1;2;700;0\r1;3;700;200"),
    ];
    for (family, text) in samples {
        assert!(refusal(text).contains(family), "{family}: {}", refusal(text));
    }
}
