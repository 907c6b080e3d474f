//! Work that is under way.

use egui::{Label, Role, Sense, Sides, Ui, WidgetInfo, vec2};

use super::button::Button;
use crate::gui::theme::{CONTROL, Palette, Text};
use crate::solver::{Control, Progress};
use crate::units;

const BAR_HEIGHT: f32 = 6.0;

pub fn progress_bar(ui: &mut Ui, fraction: f32) {
    let (palette, fraction) = (Palette::of(ui), fraction.clamp(0.0, 1.0));
    let size = vec2(ui.available_width(), BAR_HEIGHT);
    let (rect, response) = ui.allocate_exact_size(size, Sense::hover());
    response.widget_info(|| WidgetInfo {
        value: Some((100.0 * fraction).floor().into()),
        ..WidgetInfo::labeled(Role::ProgressIndicator, true, "Progress")
    });
    ui.painter().rect_filled(rect, BAR_HEIGHT, palette.groove);
    let done = rect.with_max_x(rect.left() + (fraction * rect.width()).max(BAR_HEIGHT));
    ui.painter().rect_filled(done, BAR_HEIGHT, palette.accent);
}

/// Keeps the window painting while there is progress to show.
pub fn keep_live(ui: &Ui) {
    ui.ctx().request_repaint_after_secs(0.08);
}

fn words(progress: &Progress) -> String {
    let (nodes, time) = (progress.counts.expanded as f64, progress.search_seconds);
    match &progress.build {
        Some(build) => format!("{}…", build.label),
        None if nodes == 0.0 => "Working…".to_owned(),
        None => format!("Searching… {} nodes in {}", units::rounded(nodes), units::seconds(time)),
    }
}

/// A running job's progress, with a button that cancels it.
pub fn progress(ui: &mut Ui, control: &Control) {
    let progress = control.progress();
    let (_, is_cancelled) = Sides::new().height(CONTROL).shrink_left().show(
        ui,
        |ui| ui.add(Label::new(Text::Digits.of(words(&progress)).weak()).truncate()),
        |ui| Button::outlined("Cancel").clicked(ui),
    );
    if is_cancelled {
        control.cancel();
    }
    progress.build.into_iter().for_each(|build| progress_bar(ui, build.fraction));
    keep_live(ui);
}
