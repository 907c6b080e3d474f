//! The Tree tab: a search, one expansion at a time.
//!
//! The real search runs once, in the background, and a `recording` observes it. A `moment` is that at
//! one frame, with its `layout` and its `reason`. A `lane` shows one search on a `canvas` beside its
//! `frontier`, and the `transport` moves all lanes together.

mod camera;
mod canvas;
mod frontier;
mod lane;
mod layout;
mod moment;
mod reason;
mod recording;
#[cfg(test)]
mod tests;
mod transport;

use egui::{CentralPanel, Label, Panel, Ui};

use self::lane::Lane;
use self::moment::Role;
use self::transport::Transport;
use super::document::{Change, Document};
use super::folds::Edge;
use super::page::Page;
use super::shared::Shared;
use super::{theme, widgets};
use crate::formats::PuzzleText;
use crate::puzzle::Puzzle;
use crate::solver::Algorithm;

pub(super) struct TreeTab {
    lanes: [Lane; 2],
    is_paired: bool,
    transport: Transport,
    root: Option<(String, Puzzle)>,
}

impl Default for TreeTab {
    fn default() -> Self {
        let lanes = [
            Lane::new("first search", Algorithm::AStar),
            Lane::new("second search", Algorithm::IdaStar),
        ];
        Self { lanes, is_paired: false, transport: Transport::default(), root: None }
    }
}

impl Page for TreeTab {
    fn show(&mut self, ui: &mut Ui, document: &Document, shared: &mut Shared) {
        let metric = document.metric();
        // A clicked node does not become the root unless the user asks.
        if !document.is_visiting() {
            self.root = Some((document.title(), document.position().clone()));
        }
        let Some((name, root)) = self.root.clone() else { return };
        let count = 1 + usize::from(self.is_paired);
        for lane in &mut self.lanes[..count] {
            if lane.update(&root, metric, shared) {
                self.transport.rewind();
            }
        }
        let (frame, is_presenting) = (theme::panel_frame(ui), shared.folds.is_presenting);
        if !is_presenting {
            Panel::top("subject").frame(frame).show(ui, |ui| {
                ui.horizontal_wrapped(|ui| self.subject(ui, &name, &root, document, shared))
            });
        }
        Panel::bottom("transport").frame(frame).show(ui, |ui| {
            let recordings: Vec<_> =
                self.lanes[..count].iter().filter_map(Lane::recording).collect();
            ui.horizontal(|ui| self.transport.show(ui, &recordings));
        });
        let has_frontier =
            shared.folds.is_open(Edge::Right, ui.available_width() > 620.0 * count as f32);
        let mut picked = None;
        CentralPanel::default().frame(theme::canvas_frame(ui)).show(ui, |ui| {
            ui.columns(count, |columns| {
                for (index, (ui, lane)) in columns.iter_mut().zip(&mut self.lanes).enumerate() {
                    ui.scope_builder(
                        egui::UiBuilder::new()
                            .id_salt(index)
                            .layout(egui::Layout::top_down(egui::Align::Min)),
                        |ui| {
                            ui.horizontal_wrapped(|ui| lane.choices(ui, &root, metric, shared));
                            picked = lane
                                .show(ui, self.transport.frame, has_frontier, shared)
                                .or(picked.take());
                        },
                    );
                }
            });
        });
        if let Some(position) = picked {
            shared.send(Change::Visit(position));
            shared.notices.tell("That node is now on the board of the Solve tab.");
        }
    }
}

impl TreeTab {
    fn subject(
        &mut self,
        ui: &mut Ui,
        name: &str,
        root: &Puzzle,
        document: &Document,
        shared: &mut Shared,
    ) {
        ui.allocate_ui(egui::vec2(220.0, 24.0), |ui| ui.add(Label::new(name).truncate()));
        if document.position() != root && ui.button("Search from the clicked node").clicked() {
            self.root = Some((document.title(), document.position().clone()));
        }
        let example =
            PuzzleText { board: "2 8 3/1 6 4/7 0 5".to_owned(), goal: "snail".to_owned() }.parse();
        if let Some(example) = example.ok().filter(|example| example != root)
            && ui
                .button("Open a small example")
                .on_hover_text("Its whole tree fits on a screen")
                .clicked()
        {
            shared.send(Change::Open { name: "Nilsson's example".to_owned(), puzzle: example });
        }
        ui.checkbox(&mut self.is_paired, "Two searches");
        ui.add_space(10.0);
        for role in Role::ALL {
            widgets::swatch(ui, role.colour(), role.name()).on_hover_text(role.meaning());
        }
    }
}
