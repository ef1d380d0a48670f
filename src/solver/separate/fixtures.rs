//! Small jobs for the unit tests.

use std::rc::Rc;

use rand::SeedableRng;

use super::incumbent::Incumbent;
use super::open_sheets::OpenSheets;
use super::separator::Separator;
use super::tuning::EXPLORING;
use crate::geometry::{Orientation, Polygon, Rect, Vec2};
use crate::job::{Job, Part, PartId, Placement, Sheet, SheetId, SheetPlacement, Spec, Stock, Turns, verify};
use crate::place::Board;
use crate::search::Random;

fn rectangle(length: f64) -> Polygon {
    Polygon::rectangle(Rect::new(0.0, 0.0, length, 1.0)).unwrap()
}

fn bar(number: u64, length: f64, quantity: u32) -> Part {
    let (name, turns) = ("bar".into(), Turns::Listed(vec![0.0]));
    Part { number, name, outline: rectangle(length), quantity, turns, may_mirror: false }
}

fn at(part: usize, x: f64, y: f64) -> Placement {
    Placement { part: PartId(part), orientation: Orientation::default(), translation: Vec2::new(x, y) }
}

fn separator(board: Board) -> Separator {
    Separator::new(board, Random::seed_from_u64(1), 16, 0.45)
}

/// Sheets 1 wide. Each kind is a length, a count and a price.
pub fn sheets(kinds: &[(f64, u32, f64)]) -> Stock {
    let sheet = |(&(length, count, cost), number)| Sheet {
        cost: Some(cost),
        ..Sheet::new(number, rectangle(length), count)
    };
    Stock::Sheets(kinds.iter().zip(0..).map(sheet).collect())
}

/// Unit squares, of which those listed lie on a sheet at some distance from its start.
pub fn squares(quantity: u32, stock: Stock, laid: &[(SheetId, f64)]) -> (Separator, Incumbent) {
    let parts = vec![bar(0, 1.0, quantity)];
    let job = Rc::new(Job::from_spec(Spec { parts, stock: Some(stock), ..Spec::default() }).unwrap());
    let place = |&(sheet, x)| SheetPlacement { sheet, placement: at(0, x, 0.0) };
    let layout = verify(&job, job.layout_of(laid.iter().map(place)).unwrap()).unwrap();
    let mut board = Board::new(job);
    let incumbent = Incumbent::new(&mut board, &layout);
    (separator(board), incumbent)
}

/// On a roll 1 wide.
pub fn squares_in_a_row(count: u32, pitch: f64) -> (Separator, Incumbent) {
    let laid: Vec<_> = (0..count).map(|index| (SheetId::default(), pitch * f64::from(index))).collect();
    squares(count, Stock::Roll { width: 1.0 }, &laid)
}

/// An attempt on a roll 2 wide. Each row has a pinned bar at its start and a loose one at its end, of these lengths.
pub fn bars_on_two_rows(rows: [[f64; 2]; 2], end: f64) -> Separator {
    let parts = (0..).zip(rows.as_flattened()).map(|(number, &length)| bar(number, length, 1)).collect();
    let layout =
        [at(0, 0.0, 0.0), at(1, end - rows[0][1], 0.0), at(2, 0.0, 1.0), at(3, end - rows[1][1], 1.0)];
    let pins =
        [0, 2].map(|piece| SheetPlacement { sheet: SheetId::default(), placement: layout[piece] }).into();
    let spec = Spec { parts, pins, stock: Some(Stock::Roll { width: 2.0 }), ..Spec::default() };
    let mut board = Board::new(Rc::new(Job::from_spec(spec).unwrap()));
    let (placements, open) =
        (board.placements_of(&layout), OpenSheets::new(&mut board, vec![SheetId::default()]));
    let mut separator = separator(board);
    separator.begin(&placements, open.ending_at(end), EXPLORING);
    separator
}
