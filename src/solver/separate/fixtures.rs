//! Small jobs for the unit tests.

use std::rc::Rc;

use rand::SeedableRng;

use super::incumbent::Incumbent;
use super::separator::Separator;
use crate::geometry::{Orientation, Polygon, Rect, Vec2};
use crate::job::{Job, Part, PartId, Placement, Sheet, SheetId, SheetPlacement, Spec, Stock, Turns, verify};
use crate::place::Board;
use crate::search::Random;

fn rectangle(length: f64) -> Polygon {
    Polygon::rectangle(Rect::new(0.0, 0.0, length, 1.0)).unwrap()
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
    let (name, turns) = ("square".into(), Turns::Listed(vec![0.0]));
    let parts = vec![Part { number: 0, name, outline: rectangle(1.0), quantity, turns, may_mirror: false }];
    let job = Rc::new(Job::from_spec(Spec { parts, stock: Some(stock), ..Spec::default() }).unwrap());
    let place = |&(sheet, x)| {
        let placement = Placement {
            part: PartId(0),
            orientation: Orientation::default(),
            translation: Vec2::new(x, 0.0),
        };
        SheetPlacement { sheet, placement }
    };
    let layout = verify(&job, job.layout_of(laid.iter().map(place)).unwrap()).unwrap();
    let mut board = Board::new(job);
    let incumbent = Incumbent::new(&mut board, &layout);
    (Separator::new(board, Random::seed_from_u64(1), 16, 0.45), incumbent)
}

/// On a roll 1 wide.
pub fn squares_in_a_row(count: u32, pitch: f64) -> (Separator, Incumbent) {
    let laid: Vec<_> = (0..count).map(|index| (SheetId::default(), pitch * f64::from(index))).collect();
    squares(count, Stock::Roll { width: 1.0 }, &laid)
}
