//! The list of open nodes.

use egui::{Align2, Rect, Sense, Ui, Vec2, WidgetInfo, vec2};

use super::moment::{Moment, values};
use super::recording::{NodeId, Recording, State};
use crate::gui::board::{self, Look};
use crate::gui::theme::{self, Palette, Text};
use crate::gui::widgets;
use crate::solver::{Algorithm, Side};
use crate::units;

const ROW: f32 = 76.0;

/// Returns the node that was clicked.
pub fn show(
    ui: &mut Ui,
    recording: &Recording,
    moment: &Moment,
    selected: Option<NodeId>,
) -> Option<NodeId> {
    ui.label(Text::Heading.of(format!("Frontier: {}", units::count(moment.frontier.len()))));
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
    widgets::paint_row(ui, &response, selected == Some(id));
    let is_next = moment.focus == Some(id);
    if is_next {
        ui.painter().rect_stroke(
            rect,
            theme::RADIUS,
            (2.0, palette.next),
            egui::StrokeKind::Inside,
        );
    }
    let picture = Rect::from_min_size(rect.min, Vec2::splat(ROW)).shrink(6.0);
    board::paint(ui, picture, &recording.puzzle.restored(&node.position), &Look::default());
    let title = match node.side {
        Side::Forward if algorithm.looks_back() => "From the start".to_owned(),
        Side::Backward => "From the goal".to_owned(),
        Side::Forward if is_next => "Next".to_owned(),
        Side::Forward => format!("No. {}", units::count(place + 1)),
    };
    let priority = match node.state(moment.frame) {
        Some(State::Open(rank, _))
            if ![0, node.total(), node.depth, node.estimate].contains(&rank.priority)
                || algorithm == Algorithm::Mm =>
        {
            format!("Ranked by {}", rank.priority)
        }
        _ => String::new(),
    };
    let top = if priority.is_empty() { 29.0 } else { 20.0 };
    for (text, line, style, colour) in [
        (title, 0.0, Text::Small, palette.weak),
        (values(recording, id), 1.0, Text::Label, palette.text),
        (priority, 2.0, Text::Small, palette.weak),
    ] {
        let at = rect.min + vec2(ROW + 2.0, top + 18.0 * line);
        ui.painter_at(rect).text(at, Align2::LEFT_CENTER, text, style.font(), colour);
    }
    response.clicked().then_some(id)
}
