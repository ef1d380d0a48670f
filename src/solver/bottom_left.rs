use super::{Algorithm, Choices, Ledger, Parameter, Snapshot, Solver};
use crate::place::{Board, BottomLeftFill, Order, shelve};

pub(super) const ALGORITHM: Algorithm = Algorithm {
    name: "bottom-left",
    help: "Places each piece once, at the free position nearest the start of the strip, filling gaps.",
    source: "Kendall, \"Applying Meta-Heuristic Algorithms to the Nesting Problem Utilising the No Fit Polygon\"",
    is_random: false,
    parameters: &[ORDER],
    create: |job, settings, _seed| {
        let board = Board::new(job);
        let order = [Order::Area, Order::Length, Order::Width, Order::Given][settings.whole(&ORDER)];
        Box::new(BottomLeft { fill: BottomLeftFill::new(&board, order), board })
    },
};

const ORDER: Parameter = Parameter {
    name: "order",
    help: "Which go first: the greatest in hull area, along the strip or across it, or as the file lists them.",
    choices: Choices::OneOf(&["area", "length", "width", "given"]),
    default: "area",
};

struct BottomLeft {
    board: Board,
    fill: BottomLeftFill,
}

impl Solver for BottomLeft {
    fn step(&mut self, ledger: &mut Ledger) {
        self.fill.place_next(&mut self.board);
        if self.fill.is_complete() && ledger.offer(self.board.layout()).is_err() {
            // Parts hundreds of times longer than the strip is wide can outrun the lattice's precision.
            let _ = ledger.offer(shelve(&self.board));
        }
    }

    fn is_finished(&self) -> bool {
        self.fill.is_complete()
    }

    fn evaluations(&self) -> u64 {
        self.board.evaluations()
    }

    fn effort(&self) -> u64 {
        self.board.effort()
    }

    fn snapshot(&self) -> Snapshot {
        filling_snapshot(&self.fill, &self.board)
    }
}

pub(super) fn filling_snapshot(fill: &BottomLeftFill, board: &Board) -> Snapshot {
    let layout = fill.layout(board);
    let last_moved = layout.len().checked_sub(1);
    Snapshot {
        activity: "placing pieces one by one",
        layout,
        length: fill.length(),
        overlaps: Vec::new(),
        last_moved,
    }
}
