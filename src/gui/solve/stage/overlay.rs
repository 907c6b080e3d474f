//! An estimate, drawn on the tiles that it comes from.

use egui::{Color32, Pos2, Stroke, StrokeKind, Ui, Vec2, vec2};

use crate::gui::board::Cells;
use crate::gui::names;
use crate::gui::theme::Palette;
use crate::solver::{Explanation, Share};

/// With more tiles astray, only the one under the pointer points home.
const MAX_ARROWS: usize = 4;

pub fn paint(ui: &Ui, cells: &Cells, explanation: &Explanation) {
    let (palette, pitch) = (Palette::of(ui), cells.pitch);
    let pointed = ui.input(|input| input.pointer.hover_pos()).and_then(|point| cells.at(point));
    let astray =
        explanation.shares.iter().filter(|share| matches!(share, Share::Distance { .. })).count();
    let outline = |cell: usize, colour: Color32| {
        ui.painter().rect_stroke(
            cells.rect(cell).shrink(pitch * 0.03),
            pitch * 0.14,
            Stroke::new(pitch * 0.08, colour),
            StrokeKind::Inside,
        );
    };
    let mut badges = Vec::new();
    for (share, number) in explanation.shares.iter().zip(1..) {
        match *share {
            Share::Distance { cell, home, cost } => {
                if pointed.map_or(astray <= MAX_ARROWS, |pointed| pointed == cell) {
                    arrow(
                        ui,
                        [cell, home].map(|end| cells.rect(end).center()),
                        pitch,
                        palette.next,
                    );
                }
                badges.push((cell, vec2(0.31, -0.31), names::cost(cost), palette.panel));
            }
            Share::Conflict { cell, cost } => {
                outline(cell, palette.bad);
                badges.push((
                    cell,
                    vec2(-0.31, -0.31),
                    format!("+{}", names::cost(cost)),
                    palette.bad,
                ));
            }
            Share::Set { cells: ref members, cost } => {
                let colour =
                    palette.board.series([1, 3, 4, 7, 5, 9, 13, 18][(number - 1) % 8]).into();
                members.iter().for_each(|&cell| outline(cell, colour));
                badges.extend(
                    members
                        .first()
                        .map(|&cell| (cell, vec2(0.31, -0.31), names::cost(cost), colour)),
                );
            }
        }
    }
    for (cell, corner, text, fill) in badges {
        let at = cells.rect(cell).center() + corner * pitch;
        let ink = if fill.intensity() > 0.5 { Color32::BLACK } else { Color32::WHITE };
        ui.painter().circle_filled(at, pitch * 0.16, fill);
        cells.paint_text(ui, at, text, 0.18, ink);
    }
}

/// It stops short of both numbers, and keeps to the right so that two opposite ones both show.
fn arrow(ui: &Ui, [from, to]: [Pos2; 2], pitch: f32, colour: Color32) {
    let ahead: Vec2 = (to - from).normalized() * pitch;
    let side = ahead.rot90();
    let (tail, tip) = (from + 0.26 * ahead - 0.07 * side, to - 0.26 * ahead - 0.07 * side);
    for stroke in
        [Stroke::new(pitch * 0.055, Palette::of(ui).panel), Stroke::new(pitch * 0.03, colour)]
    {
        ui.painter().line_segment([tail, tip], stroke);
        ui.painter().line(
            vec![tip - 0.1 * ahead + 0.07 * side, tip, tip - 0.1 * ahead - 0.07 * side],
            stroke,
        );
    }
}
