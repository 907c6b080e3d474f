//! The list of open nodes.

use egui::{Align2, FontId, Rect, Sense, Ui, Vec2, WidgetInfo, vec2};

use super::moment::{Moment, values};
use super::recording::{NodeId, Recording, State};
use crate::gui::board::{self, Look};
use crate::gui::theme::Palette;
use crate::gui::widgets;
use crate::solver::{Algorithm, Side};
use crate::units;

const ROW: f32 = 80.0;

/// Returns the node that was clicked.
pub fn show(
    ui: &mut Ui,
    recording: &Recording,
    moment: &Moment,
    selected: Option<NodeId>,
) -> Option<NodeId> {
    widgets::section(ui, &format!("Frontier: {}", units::count(moment.frontier.len())));
    ui.spacing_mut().item_spacing.y = 2.0;
    let rows = |ui: &mut Ui, range: std::ops::Range<usize>| {
        range.filter_map(|place| row(ui, recording, moment, place, selected)).last()
    };
    egui::ScrollArea::vertical()
        .auto_shrink(false)
        .show_rows(ui, ROW, moment.frontier.len(), rows)
        .inner
}

fn row(
    ui: &mut Ui,
    recording: &Recording,
    moment: &Moment,
    place: usize,
    selected: Option<NodeId>,
) -> Option<NodeId> {
    let (id, palette, algorithm) =
        (moment.frontier[place], Palette::of(ui), recording.settings.algorithm);
    let (node, (rect, response)) = (
        &recording.nodes[id],
        ui.allocate_exact_size(vec2(ui.available_width(), ROW), Sense::click()),
    );
    response.widget_info(|| {
        WidgetInfo::labeled(
            egui::Role::Button,
            true,
            format!("Open node {}: {}", place + 1, values(recording, id)),
        )
    });
    if selected == Some(id) || response.hovered() || response.has_focus() {
        ui.painter().rect_filled(rect, 6, palette.control);
    }
    let is_next = moment.focus == Some(id);
    if is_next {
        ui.painter().rect_stroke(rect, 6, (1.5, palette.warning), egui::StrokeKind::Inside);
    }
    let picture = Rect::from_min_size(rect.min, Vec2::splat(ROW)).shrink(3.0);
    board::paint(ui, picture, &recording.puzzle.restored(&node.position), &Look::default());
    let title = match node.side {
        Side::Forward if algorithm.looks_back() => "from the start".to_owned(),
        Side::Backward => "from the goal".to_owned(),
        Side::Forward if is_next => "next".to_owned(),
        Side::Forward => format!("no. {}", units::count(place + 1)),
    };
    let priority = match node.state(moment.frame) {
        Some(State::Open(rank, _))
            if ![0, node.total(), node.depth, node.estimate].contains(&rank.priority)
                || algorithm == Algorithm::Mm =>
        {
            format!("ranked by {}", rank.priority)
        }
        _ => String::new(),
    };
    for (text, y, height, colour) in [
        (title, 22.0, 12.0, palette.weak),
        (values(recording, id), 40.0, 13.0, palette.text),
        (priority, 58.0, 12.0, palette.weak),
    ] {
        ui.painter_at(rect).text(
            rect.min + vec2(ROW + 4.0, y),
            Align2::LEFT_CENTER,
            text,
            FontId::proportional(height),
            colour,
        );
    }
    response.clicked().then_some(id)
}
