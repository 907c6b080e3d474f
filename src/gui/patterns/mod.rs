//! The Patterns tab: design pattern heuristics, build and check their tables, and rate them.

mod cached;
mod canvas;
mod design;
mod finder;
mod ratings;
mod saved;

use std::path::PathBuf;

use egui::{CentralPanel, Panel, ScrollArea, Ui};

use self::cached::Cached;
use self::canvas::Canvas;
use self::finder::Finder;
use self::ratings::Ratings;
use self::saved::Saved;
use super::document::Document;
use super::folds::Edge;
use super::page::Page;
use super::shared::Shared;
use super::theme;

pub(super) struct PatternsTab {
    saved: Saved,
    canvas: Canvas,
    cached: Cached,
    finder: Finder,
    ratings: Ratings,
}

impl PatternsTab {
    pub fn new(shared: &Shared) -> Self {
        Self {
            saved: Saved::new(shared),
            canvas: Canvas::default(),
            cached: Cached::default(),
            finder: Finder::default(),
            ratings: Ratings::default(),
        }
    }

    pub fn import(&mut self, path: PathBuf, shared: &Shared) {
        self.saved.import(path, shared);
    }
}

impl Page for PatternsTab {
    fn update(&mut self, _: &Document, shared: &mut Shared) {
        self.saved.update(&mut self.canvas.design, shared);
        self.cached.update(shared);
        self.finder.update(&mut self.canvas.design, shared);
    }

    fn show(&mut self, ui: &mut Ui, _: &Document, shared: &mut Shared) {
        let (is_roomy, frame) = (theme::is_roomy(ui), theme::panel_frame(ui));
        let [has_list, has_tables] = shared.folds.sides(ui, 1_000.0);
        if has_list {
            let left =
                Panel::left("saved patterns").exact_size(if is_roomy { 240.0 } else { 190.0 });
            left.resizable(false)
                .frame(frame)
                .show(ui, |ui| self.saved.show(ui, &mut self.canvas.design, shared));
        }
        if has_tables {
            let right = Panel::right("tables").exact_size(if is_roomy { 350.0 } else { 292.0 });
            right.resizable(false).frame(frame).show(ui, |ui| {
                ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
                    self.finder.show(ui, &self.canvas.design, shared);
                    ui.add_space(6.0);
                    self.cached.show(ui, &self.canvas.design, shared);
                });
            });
        }
        if shared.folds.is_open(Edge::Bottom, ui.available_height() > 520.0) {
            theme::lower_panel(ui, "ratings", 0.44).frame(frame).show(ui, |ui| {
                ui.set_min_height(ui.available_height());
                self.ratings.show(ui, &self.canvas.design, shared);
            });
        }
        CentralPanel::default().frame(theme::canvas_frame(ui)).show(ui, |ui| self.canvas.show(ui));
    }
}
