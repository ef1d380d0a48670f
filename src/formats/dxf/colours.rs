//! AutoCAD's colour index.

use crate::formats::art::Rgb;

/// Colour 7 is whichever of black and white shows. On paper that is black.
pub fn of_index(index: u8) -> Rgb {
    const NAMED: [Rgb; 10] = [
        [0; 3],
        [255, 0, 0],
        [255, 255, 0],
        [0, 255, 0],
        [0, 255, 255],
        [0, 0, 255],
        [255, 0, 255],
        [0; 3],
        [128; 3],
        [192; 3],
    ];
    match index {
        0..10 => NAMED[usize::from(index)],
        // 24 hues, each in five shades, each of those full and pale.
        10..250 => {
            let hue = f64::from(index / 10 - 1) / 4.0;
            let value = [255.0, 204.0, 153.0, 127.0, 76.0][usize::from(index % 10 / 2)];
            let saturation = if index.is_multiple_of(2) { 1.0 } else { 0.5 };
            [5.0, 3.0, 1.0].map(|channel| {
                let sector: f64 = (channel + hue) % 6.0;
                (value * (1.0 - saturation * sector.min(4.0 - sector).clamp(0.0, 1.0))) as u8
            })
        }
        250.. => [[51, 91, 132, 173, 214, 255][usize::from(index - 250)]; 3],
    }
}

/// Colour 255 looks just like 7 on a CAD program's black screen, and authors mix the two.
pub fn on_paper(index: u8) -> Rgb {
    of_index(if index == 255 { 7 } else { index })
}

pub fn nearest_index(colour: Rgb) -> u8 {
    let apart = |&index: &u8| {
        of_index(index).iter().zip(colour).map(|(&a, b)| u32::from(a.abs_diff(b)).pow(2)).sum::<u32>()
    };
    (1..=255).min_by_key(apart).unwrap_or(7)
}
