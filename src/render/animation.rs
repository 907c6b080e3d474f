//! A solution as an animated GIF. Each frame holds only the part that changes.

use gif::{Encoder, Frame, Repeat};

use super::Level;
use super::raster::Painter;
use super::scene::{Area, Figure, Shape};
use super::sheet::Sheet;
use crate::error::{Error, Result, bail};
use crate::puzzle::Step;

const LONGEST_SIDE: f32 = 480.0;
/// Longer solutions jump from cell to cell.
const MAX_GLIDING_STEPS: usize = 400;
const GLIDE_FRAMES: u8 = 4;
/// Hundredths of a second: within a step, after one, and at the two ends.
const GLIDE_DELAY: u16 = 4;
const STEP_DELAY: u16 = 12;
const REST_DELAY: u16 = 150;
/// Of 1 to 30; it matters only in a frame of more than 256 colours.
const QUANTISER_SPEED: i32 = 10;

pub(super) fn gif(level: &Level) -> Result<Vec<u8>> {
    if level.steps.is_empty() && !level.start.is_solved() {
        bail!("an animation needs moves to show; give --moves TEXT or --solve");
    }
    let (mut position, mut before) = (level.start.clone(), Sheet::of(&level.start));
    let mut painter = Painter::new(&before, LONGEST_SIDE);
    let whole = painter.pixels(before.size);
    let mut encoder =
        Encoder::new(Vec::new(), whole[0] as u16, whole[1] as u16, &[]).map_err(Error::new)?;
    encoder.set_repeat(Repeat::Infinite).map_err(Error::new)?;
    let mut add = |sheet: &Sheet, part: Area, delay: u16| {
        let [from, to] = [part.corner, part.far_corner()].map(|corner| painter.pixels(corner));
        let size = [0, 1].map(|axis| to[axis].min(whole[axis]) - from[axis]);
        let mut pixels = painter.paint(sheet, from, size)?.take();
        let frame =
            Frame::from_rgba_speed(size[0] as u16, size[1] as u16, &mut pixels, QUANTISER_SPEED);
        encoder
            .write_frame(&Frame { left: from[0] as u16, top: from[1] as u16, delay, ..frame })
            .map_err(Error::new)
    };
    let all = Area::new(Default::default(), before.size);
    add(&before, all, REST_DELAY)?;
    for (&step, left) in level.steps.iter().zip((0..level.steps.len()).rev()) {
        position.apply(step)?;
        let after = Sheet::of(&position);
        let changed = changed_part(&before, &after).unwrap_or(all);
        // A disc would glide through the pegs.
        let glides = level.steps.len() <= MAX_GLIDING_STEPS && !matches!(step, Step::Disc { .. });
        for frame in (1..GLIDE_FRAMES).filter(|_| glides) {
            add(
                &between(&before, &after, f32::from(frame) / f32::from(GLIDE_FRAMES)),
                changed,
                GLIDE_DELAY,
            )?;
        }
        add(
            &after,
            changed,
            if left == 0 {
                REST_DELAY
            } else if glides {
                STEP_DELAY
            } else {
                3 * STEP_DELAY
            },
        )?;
        before = after;
    }
    encoder.into_inner().map_err(Error::new)
}

fn between(before: &Sheet, after: &Sheet, share: f32) -> Sheet {
    let figure = |(from, to): (&Figure, &Figure)| Figure {
        at: from.at.toward(to.at, share),
        shapes: to.shapes.clone(),
    };
    Sheet {
        size: after.size,
        figures: before.figures.iter().zip(&after.figures).map(figure).collect(),
    }
}

/// A box round all that moves, with a margin for smoothed edges.
fn changed_part(before: &Sheet, after: &Sheet) -> Option<Area> {
    let moved = before.figures.iter().zip(&after.figures).filter(|(from, to)| from.at != to.at);
    let boxes = moved.flat_map(|(from, to)| [from, to]).flat_map(|figure| {
        figure.shapes.iter().filter_map(|shape| match shape {
            Shape::Box { area, .. } => Some(area.moved(figure.at).grown(0.15)),
            Shape::Triangle { .. }
            | Shape::Line { .. }
            | Shape::Loop { .. }
            | Shape::Text { .. } => None,
        })
    });
    boxes.reduce(Area::joined)
}
