//! The Patterns tab: design pattern heuristics, build and check their tables, and rate them.

mod cached;
mod canvas;
mod design;
mod files;
mod finder;
mod history;
mod ratings;
mod saved;

use std::path::PathBuf;

use egui::{CentralPanel, Panel, ScrollArea, Sides, Ui};

use self::cached::Cached;
use self::canvas::Canvas;
use self::design::Design;
use self::finder::Finder;
use self::history::History;
use self::ratings::Ratings;
use self::saved::Saved;
use super::command::Command;
use super::document::{Change, Document};
use super::folds::Edge;
use super::page::Page;
use super::shared::Shared;
use super::widgets::{self, Button, Icon};
use super::{names, theme};
use crate::puzzle::{Metric, Puzzle, TilePuzzle, fresh_seed, seeded};
use crate::solver::Heuristic;

pub(super) struct PatternsTab {
    design: Design,
    history: History,
    saved: Saved,
    canvas: Canvas,
    cached: Cached,
    finder: Finder,
    ratings: Ratings,
}

impl PatternsTab {
    pub fn new(shared: &Shared) -> Self {
        Self {
            design: Design::example(),
            history: History::default(),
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

    fn header(&mut self, ui: &mut Ui, document: &Document, shared: &mut Shared) {
        let (name, about) = (self.design.title(), self.design.describe());
        let is_narrow = ui.available_width() < 640.0;
        let buttons = |ui: &mut Ui| {
            let heuristic = self.design.heuristic();
            let solve = Button::filled("Use in Solve")
                .tip("Turn to Solve, with these patterns as the heuristic");
            if let (true, Ok(heuristic)) =
                (solve.unless(heuristic.as_ref().err()).clicked(ui), &heuristic)
            {
                use_in_solve(heuristic.clone(), &self.design, document, shared);
            }
            ui.spacing_mut().item_spacing.x = 4.0;
            let save = Button::plain("Save as…").icon(Icon::Save).compact(is_narrow);
            let save =
                save.tip("Save these patterns; they then appear among the heuristics everywhere");
            if save.unless(heuristic.err()).clicked(ui) {
                self.saved.begin_saving(&self.design);
            }
            self.history.show(ui, &mut self.design);
        };
        Sides::new().height(40.0).shrink_left().show(
            ui,
            |ui| widgets::title(ui, &name, &about),
            buttons,
        );
    }

    fn side_panel(&mut self, ui: &mut Ui, shared: &mut Shared) {
        canvas::board_form(ui, &mut self.design);
        widgets::divider(ui);
        self.cached.show_cost(ui, &self.design, shared);
        widgets::divider(ui);
        self.finder.show(ui, &self.design, shared);
        widgets::divider(ui);
        self.cached.show_files(ui, shared);
    }
}

impl Page for PatternsTab {
    fn update(&mut self, _: &Document, shared: &mut Shared) {
        self.saved.update(&mut self.design, shared);
        self.cached.update(shared);
        self.finder.update(&mut self.design, shared);
        self.ratings.update(&self.design, shared);
    }

    fn show(&mut self, ui: &mut Ui, document: &Document, shared: &mut Shared) {
        let (is_roomy, frame) = (theme::is_roomy(ui), theme::panel_frame(ui));
        let [has_list, has_tables] = shared.folds.sides(ui, 1_100.0);
        if has_list {
            let left =
                Panel::left("saved patterns").exact_size(if is_roomy { 248.0 } else { 224.0 });
            let frame = frame.inner_margin(theme::INSET);
            left.resizable(false)
                .frame(frame)
                .show(ui, |ui| self.saved.show(ui, &mut self.design, shared));
        }
        if has_tables {
            let right = Panel::right("tables").exact_size(if is_roomy { 356.0 } else { 320.0 });
            right.resizable(false).frame(frame).show(ui, |ui| {
                let scroll = ScrollArea::vertical().auto_shrink(false);
                widgets::scroll_in_margin(ui, scroll, |ui| self.side_panel(ui, shared));
            });
        }
        if shared.folds.is_open(Edge::Bottom, true) {
            self.ratings.show(ui, &self.design, shared);
        }
        CentralPanel::default().frame(theme::canvas_frame(ui)).show(ui, |ui| {
            self.header(ui, document, shared);
            self.canvas.show(ui, &mut self.design);
        });
        let old = self.design.heuristic().ok();
        if let Some(new) = self.saved.dialogs(ui, &mut self.design, shared) {
            // What has a place in the lists keeps its own name.
            let unlisted = old.filter(|old| !shared.heuristics().contains(old));
            unlisted.iter().for_each(|old| self.ratings.rename(old, &new));
        }
    }

    fn close(&mut self, shared: &mut Shared) {
        let kept = self.saved.close(&self.design, shared);
        shared.or_tell(kept);
    }
}

/// If the patterns are of no use on the open puzzle, a board that they are for takes its place.
fn use_in_solve(heuristic: Heuristic, design: &Design, document: &Document, shared: &mut Shared) {
    if !widgets::serves(&heuristic, document.position(), Metric::Steps) {
        let mut tiles = TilePuzzle::solved(design.goal.clone());
        tiles.randomise(&mut seeded(fresh_seed()));
        let puzzle = Puzzle::Tiles(tiles);
        shared.send(Change::Open { name: names::usual(&puzzle), puzzle });
    }
    shared.send(Command::UseHeuristic(heuristic));
}
