//! The revised simplex method with a dense inverse, for a master problem whose columns arrive one by one.

/// Figures below this are rounding.
const ROUNDING: f64 = 1e-9;

/// Its cost, and its entries that are not zero, each with its row.
#[derive(Clone, Debug, Default)]
pub struct Column {
    pub cost: f64,
    pub entries: Vec<(usize, f64)>,
}

/// Minimises the cost of columns that add up to a right-hand side.
pub struct Simplex<Label> {
    /// By row: the column in the basis, its cost and its amount.
    pub basis: Vec<(Label, f64, f64)>,
    /// Row after row.
    inverse: Vec<f64>,
    pub duals: Vec<f64>,
}

impl<Label> Simplex<Label> {
    /// From a unit column for each row, with its cost and that row's right-hand side.
    pub fn new(basis: Vec<(Label, f64, f64)>) -> Self {
        let rows = basis.len();
        let inverse = (0..rows * rows).map(|cell| f64::from(cell / rows == cell % rows)).collect();
        Self { duals: basis.iter().map(|column| column.1).collect(), basis, inverse }
    }

    pub fn cost(&self) -> f64 {
        self.basis.iter().map(|(_, cost, amount)| cost * amount).sum()
    }

    /// Below zero if the column would lower the cost.
    pub fn reduced_cost(&self, column: &Column) -> f64 {
        column.cost - column.entries.iter().map(|&(row, entry)| self.duals[row] * entry).sum::<f64>()
    }

    /// Brings a column into the basis, and returns the label of the one that leaves.
    pub fn enter(&mut self, label: Label, column: &Column) -> Option<Label> {
        let rows = self.basis.len();
        let in_basis = |row: &[f64]| column.entries.iter().map(|&(index, entry)| row[index] * entry).sum();
        let direction: Vec<f64> = self.inverse.chunks(rows).map(in_basis).collect();
        let ratios = (0..rows)
            .filter(|&row| direction[row] > 1e3 * ROUNDING)
            .map(|row| (row, self.basis[row].2 / direction[row]));
        let (leaving, amount) = ratios.min_by(|a, b| a.1.total_cmp(&b.1))?;
        let pivot: Vec<f64> =
            self.inverse[leaving * rows..][..rows].iter().map(|cell| cell / direction[leaving]).collect();
        let reduced = self.reduced_cost(column);
        for (row, cells) in
            self.inverse.chunks_mut(rows).enumerate().filter(|&(row, _)| direction[row] != 0.0)
        {
            cells.iter_mut().zip(&pivot).for_each(|(cell, pivot)| *cell -= direction[row] * pivot);
            self.basis[row].2 = (self.basis[row].2 - amount * direction[row]).max(0.0);
        }
        self.inverse[leaving * rows..][..rows].copy_from_slice(&pivot);
        self.duals.iter_mut().zip(&pivot).for_each(|(dual, pivot)| *dual += reduced * pivot);
        Some(std::mem::replace(&mut self.basis[leaving], (label, column.cost, amount)).0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn solves_a_small_cutting_stock_problem() {
        // Bars of 10 for 4 pieces of 3 and 7 pieces of 4. Two bars give (2, 1) each, and two and a half (0, 2).
        let patterns = [[3.0, 0.0], [0.0, 2.0], [2.0, 1.0]];
        let columns =
            patterns.map(|yields| Column { cost: 1.0, entries: yields.into_iter().enumerate().collect() });
        let mut simplex = Simplex::new(vec![((), 100.0, 4.0), ((), 100.0, 7.0)]);
        while let Some(column) = columns.iter().find(|column| simplex.reduced_cost(column) < -ROUNDING) {
            simplex.enter((), column).unwrap();
        }
        assert!((simplex.cost() - 4.5).abs() < 1e-9);
        assert!((simplex.duals[0] - 0.25).abs() < 1e-9 && (simplex.duals[1] - 0.5).abs() < 1e-9);
    }
}
