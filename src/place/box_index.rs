//! Finds the pieces whose bounding boxes meet a given box, eight at a time with SIMD.

use wide::i16x8;

use crate::geometry::{Rect, Size};

const LANES: usize = 8;
/// The pieces that one bit mask covers.
pub const GROUP: usize = 64;

/// Eight boxes, as `[x0, y0, −x1, −y1]`, so that all four tests are the same comparison.
type Block = [[i16; LANES]; 4];

/// Coordinates are rounded to 16 bits. Rounding keeps their order, so no meeting is missed.
pub struct BoxIndex {
    blocks: Vec<Block>,
    scale_x: f64,
    scale_y: f64,
}

/// A box, ready to be compared.
#[derive(Clone, Copy)]
pub struct Probe([i16x8; 4]);

impl BoxIndex {
    /// For boxes that mostly lie within `area` of the origin.
    pub fn new(pieces: usize, area: Size) -> Self {
        Self {
            blocks: vec![[[i16::MAX; LANES]; 4]; pieces.div_ceil(LANES)],
            scale_x: 16_000.0 / area.width,
            scale_y: 16_000.0 / area.height,
        }
    }

    #[inline]
    fn rounded(&self, rect: Rect) -> [i16; 4] {
        let round = |value: f64| (value as i32).clamp(-32_000, 32_000) as i16;
        [rect.x0 * self.scale_x, rect.y0 * self.scale_y, rect.x1 * self.scale_x, rect.y1 * self.scale_y]
            .map(round)
    }

    pub fn insert(&mut self, piece: usize, rect: Rect) {
        let [x0, y0, x1, y1] = self.rounded(rect);
        self.write(piece, [x0, y0, -x1, -y1]);
    }

    pub fn remove(&mut self, piece: usize) {
        self.write(piece, [i16::MAX; 4]);
    }

    fn write(&mut self, piece: usize, sides: [i16; 4]) {
        for (lanes, side) in self.blocks[piece / LANES].iter_mut().zip(sides) {
            lanes[piece % LANES] = side;
        }
    }

    #[inline]
    pub fn probe(&self, rect: Rect) -> Probe {
        let [x0, y0, x1, y1] = self.rounded(rect);
        Probe([x1, y1, -x0, -y0].map(|side| i16x8::splat(side + 1)))
    }

    pub fn groups(&self) -> usize {
        self.blocks.len().div_ceil(GROUP / LANES)
    }

    /// One bit for each piece of the group whose box may meet the probe's.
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
