//! Messages over the window. Errors stay until they are dismissed, or the user turns to another tab.

use egui::{Align2, RichText};

use super::theme::Palette;
use super::widgets::{self, Icon};

const SECONDS_SHOWN: f64 = 4.0;
const MOST: usize = 4;

struct Notice {
    text: String,
    is_error: bool,
    since: Option<f64>,
}

#[derive(Default)]
pub(super) struct Notices(Vec<Notice>);

impl Notices {
    pub fn tell(&mut self, text: impl ToString) {
        self.add(text.to_string(), false);
    }

    pub fn error(&mut self, error: impl ToString) {
        self.add(widgets::sentence(error), true);
    }

    pub fn errors(&self) -> impl Iterator<Item = &str> {
        self.0.iter().filter(|notice| notice.is_error).map(|notice| notice.text.as_str())
    }

    pub fn clear(&mut self) {
        self.0.clear();
    }

    fn add(&mut self, text: String, is_error: bool) {
        self.0.retain(|notice| notice.text != text && notice.is_error);
        self.0.drain(..self.0.len().saturating_sub(MOST - 1));
        self.0.push(Notice { text, is_error, since: None });
    }

    pub fn show(&mut self, context: &egui::Context) {
        let now = context.input(|input| input.time);
        let area = egui::Area::new(egui::Id::unique("notices")).order(egui::Order::Tooltip);
        area.anchor(Align2::CENTER_BOTTOM, [0.0, -14.0]).show(context, |ui| {
            self.0.retain_mut(|notice| {
                let left = SECONDS_SHOWN - (now - *notice.since.get_or_insert(now));
                if !notice.is_error {
                    context.request_repaint_after_secs(left.max(0.0) as f32);
                }
                let palette = Palette::of(ui);
                let colour = if notice.is_error { palette.bad } else { palette.accent };
                let frame = egui::Frame::popup(ui.style()).stroke((1.5, colour)).inner_margin(10);
                let is_dismissed = frame.show(ui, |ui| {
                    ui.horizontal(|ui| {
                        ui.set_max_width(560.0);
                        let dismiss = notice.is_error
                            && widgets::icon_button(ui, Icon::X, "Dismiss").clicked();
                        ui.add(
                            egui::Label::new(RichText::new(&notice.text).color(palette.text))
                                .wrap(),
                        );
                        dismiss
                    })
                });
                !is_dismissed.inner.inner && (notice.is_error || left > 0.0)
            });
        });
    }
}
