use super::algorithm::no_saw;
use super::searches::THESIS;
use super::{Algorithm, Ledger, Parameter, Snapshot, Solver};
use crate::place::{Board, BottomLeft, Order, can_shelve, shelve};

pub(super) const ALGORITHM: Algorithm = Algorithm {
    name: "bottom-left",
    help: "Places each piece once, at the free position nearest the start of the strip, filling gaps.",
    source: THESIS,
    is_random: false,
    has_own_cost: false,
    groups: &[&[ORDER, FILL]],
    suits: |job, _| no_saw(job),
    create: |job, settings, _seed| {
        let mut board = Board::new(job);
        let order = settings.pick(&ORDER, [Order::Area, Order::Length, Order::Width, Order::Given]);
        Box::new(OnePass { fill: BottomLeft::new(&mut board, order, settings.is_on(&FILL)), board })
    },
};

const ORDER: Parameter = Parameter::word("order", &["area", "length", "width", "given"]).about(
    "Which go first: the greatest in hull area, along the strip or across it, or as the file lists them.",
);
const FILL: Parameter =
    Parameter::switch("fill", "on").about("Whether pieces may go into gaps that they could not slide into.");

struct OnePass {
    board: Board,
    fill: BottomLeft,
}

impl Solver for OnePass {
    fn step(&mut self, ledger: &mut Ledger) {
        self.fill.advance(&mut self.board);
        if self.fill.is_complete() && ledger.offer(self.board.layout()).is_err() && can_shelve(&self.board) {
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

pub(super) fn filling_snapshot(fill: &BottomLeft, board: &Board) -> Snapshot {
    let layout = fill.layout(board);
    let last_moved = layout.len().checked_sub(1);
    Snapshot {
        activity: "placing pieces one by one",
        layout,
        length: fill.length() + board.job().margin(),
        overlaps: Vec::new(),
        last_moved,
    }
}
