//! Finds the bodies whose bounding boxes meet a given box, eight at a time with SIMD.
//!
//! The plane is cut into columns. Each lists every box that a probe starting in it could meet, so a
//! query reads one column however many pieces there are.

use std::ops::Range;

use wide::i16x8;

use crate::geometry::Rect;

const LANES: usize = 8;
/// The boxes that one bit mask covers.
pub const GROUP: usize = 64;
/// The last column takes everything beyond it.
const LAST_COLUMN: usize = 1 << 16;
const NO_BOX: [i16; 4] = [i16::MAX; 4];

/// Eight boxes, as `[x0, y0, −x1, −y1]`, so that all four tests are the same comparison.
type Block = [[i16; LANES]; 4];

#[derive(Clone, Default)]
pub struct Column {
    blocks: Vec<Block>,
    pub bodies: Vec<u32>,
}

/// Coordinates are rounded to 16 bits. Rounding keeps their order, so no meeting is missed.
pub struct BoxIndex {
    columns: Vec<Column>,
    /// By body: the columns that list it.
    spans: Vec<Range<usize>>,
    widest_probe: f64,
    columns_per_unit: f64,
    /// In steps of the rounding.
    column_steps: f64,
    scale_x: f64,
    scale_y: f64,
}

/// A box, ready to be compared.
#[derive(Clone, Copy)]
pub struct Probe([i16x8; 4]);

impl BoxIndex {
    /// For boxes that mostly lie within `height` of the x axis.
    pub fn new(widest_probe: f64, column_width: f64, height: f64) -> Self {
        let scale_x = 16_000.0 / (column_width + widest_probe);
        Self {
            columns: vec![Column::default()],
            spans: Vec::new(),
            widest_probe,
            columns_per_unit: 1.0 / column_width,
            column_steps: column_width * scale_x,
            scale_x,
            scale_y: 16_000.0 / height,
        }
    }

    #[inline]
    fn column_at(&self, x: f64) -> usize {
        ((x * self.columns_per_unit) as i32).clamp(0, LAST_COLUMN as i32) as usize
    }

    #[inline]
    fn rounded(&self, rect: Rect, column: usize) -> [i16; 4] {
        let round = |value: f64| (value as i32).clamp(-32_000, 32_000) as i16;
        let start = f64::from(column as i32) * self.column_steps;
        let [x0, x1] = [rect.x0, rect.x1].map(|x| x * self.scale_x - start);
        [x0, rect.y0 * self.scale_y, x1, rect.y1 * self.scale_y].map(round)
    }

    pub fn insert(&mut self, body: usize, rect: Rect) {
        self.remove(body);
        let span = self.column_at(rect.x0 - self.widest_probe)..self.column_at(rect.x1) + 1;
        // One more stays empty, for probes beyond all boxes.
        self.columns.resize(self.columns.len().max(span.end + 1), Column::default());
        for index in span.clone() {
            let [x0, y0, x1, y1] = self.rounded(rect, index);
            self.columns[index].push(body as u32, [x0, y0, -x1, -y1]);
        }
        self.spans.resize(self.spans.len().max(body + 1), 0..0);
        self.spans[body] = span;
    }

    pub fn remove(&mut self, body: usize) {
        for index in self.spans.get_mut(body).map(std::mem::take).unwrap_or_default() {
            self.columns[index].remove(body as u32);
        }
    }

    #[inline]
    pub fn probe(&self, rect: Rect) -> (&Column, Probe) {
        debug_assert!(rect.width() <= self.widest_probe);
        let column = self.column_at(rect.x0).min(self.columns.len() - 1);
        let [x0, y0, x1, y1] = self.rounded(rect, column);
        (&self.columns[column], Probe([x1, y1, -x0, -y0].map(|side| i16x8::splat(side + 1))))
    }

    #[cfg(debug_assertions)]
    pub fn emptied(&self) -> Self {
        Self { columns: vec![Column::default()], spans: Vec::new(), ..*self }
    }

    /// Every column, body and box that is listed.
    #[cfg(debug_assertions)]
    pub fn entries(&self) -> std::collections::BTreeSet<(usize, u32, [i16; 4])> {
        let listed = self.columns.iter().enumerate().flat_map(|(index, column)| {
            let sides = |place: usize| column.blocks[place / LANES].map(|lanes| lanes[place % LANES]);
            column.bodies.iter().enumerate().map(move |(place, &body)| (index, body, sides(place)))
        });
        listed.collect()
    }
}

impl Column {
    fn write(&mut self, place: usize, sides: [i16; 4]) {
        for (lanes, side) in self.blocks[place / LANES].iter_mut().zip(sides) {
            lanes[place % LANES] = side;
        }
    }

    fn push(&mut self, body: u32, sides: [i16; 4]) {
        self.bodies.push(body);
        self.blocks.resize(self.bodies.len().div_ceil(LANES), NO_BOX.map(|side| [side; LANES]));
        self.write(self.bodies.len() - 1, sides);
    }

    fn remove(&mut self, body: u32) {
        let Some(place) = self.bodies.iter().rposition(|&listed| listed == body) else { return };
        self.bodies.swap_remove(place);
        let last = self.bodies.len();
        self.write(place, self.blocks[last / LANES].map(|lanes| lanes[last % LANES]));
        self.write(last, NO_BOX);
        self.blocks.truncate(last.div_ceil(LANES));
    }

    pub fn groups(&self) -> usize {
        self.bodies.len().div_ceil(GROUP)
    }

    /// One bit for each box of the group that may meet the probe.
    #[inline]
    pub fn hits(&self, probe: &Probe, group: usize) -> u64 {
        let mut hits = 0;
        for (index, block) in self.blocks[group * (GROUP / LANES)..].iter().take(GROUP / LANES).enumerate() {
            let within = |side: usize| i16x8::from_array(block[side]).simd_lt(probe.0[side]);
            let meets = within(0) & within(1) & within(2) & within(3);
            hits |= u64::from(meets.to_bitmask()) << (index * LANES);
        }
        hits
    }
}
