//! One search: its choices, its tree, its frontier, and why its next node is next.

use std::collections::HashSet;

use egui::{Button, Label, Panel, RichText, Ui};

use super::camera::{Aim, Camera};
use super::canvas::{Canvas, Click};
use super::frontier;
use super::moment::{Moment, Role};
use super::recording::{NodeId, Recording};
use crate::error::Result;
use crate::gui::job::Job;
use crate::gui::shared::Shared;
use crate::gui::theme::Palette;
use crate::gui::widgets::{self, SaveField};
use crate::puzzle::{Direction, Metric, Puzzle};
use crate::render;
use crate::solver::{Algorithm, Basic, Limits, MoveOrder, Settings, Ties};
use crate::units;

/// Tables may have to be built first.
const SECONDS: f64 = 120.0;
const FRONTIER_WIDTH: f32 = 204.0;

pub struct Lane {
    name: &'static str,
    wish: Settings,
    depth_limit: u32,
    /// What is, or is being, recorded.
    subject: Option<(Puzzle, Settings, Option<u32>)>,
    job: Job<Recording>,
    recording: Option<Result<Recording>>,
    moment: Option<Moment>,
    folded: HashSet<NodeId>,
    selected: Option<NodeId>,
    camera: Camera,
    exporting: Option<SaveField>,
}

impl Lane {
    pub fn new(name: &'static str, algorithm: Algorithm) -> Self {
        let (subject, job, recording, moment, folded, selected, camera, exporting) =
            Default::default();
        let wish =
            Settings { beam_width: Some(3), ..Settings::of(algorithm, Basic::Manhattan.into()) };
        Self {
            name,
            wish,
            depth_limit: 6,
            subject,
            job,
            recording,
            moment,
            folded,
            selected,
            camera,
            exporting,
        }
    }

    pub fn recording(&self) -> Option<&Recording> {
        self.recording.as_ref()?.as_ref().ok()
    }

    fn settings(&self, puzzle: &Puzzle, metric: Metric) -> Settings {
        widgets::fitted(&Settings { metric, ..self.wish.clone() }, puzzle, Algorithm::AStar)
    }

    /// Records anew if anything has changed, and says whether it has.
    pub fn update(&mut self, puzzle: &Puzzle, metric: Metric, shared: &Shared) -> bool {
        self.recording = self.job.poll().or(self.recording.take());
        let settings = self.settings(puzzle, metric);
        let max_length = (settings.algorithm == Algorithm::Dls).then_some(self.depth_limit);
        let subject = Some((puzzle.clone(), settings.clone(), max_length));
        if self.subject == subject {
            return false;
        }
        let (puzzle, control) = (
            puzzle.clone(),
            shared.control(Limits { seconds: Some(SECONDS), max_length, megabytes: None }),
        );
        self.job = Job::spawn(&shared.context, control, move |control| {
            Recording::of(puzzle, settings, control)
        });
        self.subject = subject;
        (self.recording, self.moment, self.folded, self.selected, self.camera) = Default::default();
        true
    }

    pub fn choices(&mut self, ui: &mut Ui, puzzle: &Puzzle, metric: Metric, shared: &Shared) {
        let shown = self.settings(puzzle, metric);
        let is_offered = |algorithm: Algorithm| {
            algorithm != Algorithm::Auto
                && algorithm.can_be_watched()
                && widgets::fits(algorithm, puzzle)
        };
        let label = |what: &str| format!("{what} of the {}", self.name);
        if let Some(algorithm) =
            widgets::algorithm_choice(ui, &label("Search"), shown.algorithm, 150.0, is_offered)
        {
            self.wish.algorithm = algorithm;
        }
        if shown.algorithm.is_informed() {
            let offered = || widgets::heuristics_for(&shown, puzzle, shared);
            self.wish.heuristic = widgets::heuristic_choice(
                ui,
                &label("Heuristic"),
                &shown.heuristic,
                190.0,
                offered,
            )
            .unwrap_or(self.wish.heuristic.clone());
        }
        widgets::menu(ui, "Order", &label("Ties and move order"), |ui| {
            self.options(ui, &shown, puzzle)
        });
        for (aim, text, tip) in [
            (Aim::Follow, "Follow", "Keep the next node in view"),
            (Aim::Whole, "Whole", "Show the whole tree"),
        ] {
            ui.selectable_value(&mut self.camera.aim, aim, text).on_hover_text(tip);
        }
        if ui
            .add_enabled(self.moment.is_some(), Button::new("Export"))
            .on_hover_text("The tree as it stands, as SVG")
            .clicked()
        {
            self.exporting = Some(SaveField::named("tree.svg"));
        }
    }

    fn options(&mut self, ui: &mut Ui, shown: &Settings, puzzle: &Puzzle) {
        if shown.algorithm.takes_ties() {
            for &ties in Ties::ALL {
                let title = if ties == Ties::ALL[0] { "Ties go to" } else { "" };
                if widgets::row(ui, title, |ui| {
                    ui.radio(shown.ties() == ties, ties.description()).clicked()
                }) {
                    self.wish.ties = Some(ties);
                }
            }
        }
        widgets::parameter_rows(ui, shown.algorithm, &mut self.wish);
        if shown.algorithm == Algorithm::Dls {
            widgets::row(ui, "Depth limit", |ui| {
                widgets::number(ui, "Limit on the depth", &mut self.depth_limit, 0..=1_000)
            });
        }
        if matches!(puzzle, Puzzle::Hanoi(_)) {
            return widgets::row(ui, "Moves", |ui| widgets::caption(ui, "By their pegs"));
        }
        widgets::row(
            ui,
            if puzzle.tile_board().is_some() { "The blank tries" } else { "Pieces try" },
            |ui| {
                let mut is_set = self.wish.move_order.is_some();
                ui.checkbox(&mut is_set, "in this order");
                self.wish.move_order =
                    is_set.then(|| self.wish.move_order.unwrap_or(MoveOrder(Direction::ALL)));
            },
        );
        if let Some(MoveOrder(ways)) = &mut self.wish.move_order {
            widgets::row(ui, "", |ui| {
                for place in 0..ways.len() {
                    if ui
                        .button(ways[place].word())
                        .on_hover_text("Click to try it sooner")
                        .clicked()
                    {
                        ways.swap(place, (place + 3) % 4);
                    }
                }
            });
        }
    }

    /// Returns the position of a node that was clicked.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        frame: usize,
        has_frontier: bool,
        shared: &mut Shared,
    ) -> Option<Puzzle> {
        let recording = match (&self.recording, self.job.control()) {
            (Some(Ok(recording)), _) => recording,
            (Some(Err(error)), _) => {
                widgets::problem(ui, error);
                return None;
            }
            (None, control) => {
                widgets::progress(ui, control?);
                return None;
            }
        };
        let frame = frame.min(recording.last());
        self.moment.take_if(|moment| moment.frame != frame);
        let moment =
            &*self.moment.get_or_insert_with(|| Moment::of(recording, frame, &self.folded));
        let bare = |panel: Panel| {
            panel.resizable(false).frame(egui::Frame::NONE).show_separator_line(false)
        };
        bare(Panel::bottom("reason")).show(ui, |ui| narrate(ui, recording, moment));
        let mut picked = None;
        if has_frontier {
            let frame =
                egui::Frame::new().fill(Palette::of(ui).panel).corner_radius(8).inner_margin(6);
            let list = bare(Panel::right("frontier")).exact_size(FRONTIER_WIDTH).frame(frame);
            picked = list.show(ui, |ui| frontier::show(ui, recording, moment, self.selected)).inner;
            if let Some((id, column)) = picked.and_then(|id| Some((id, moment.layout.column(id)?)))
            {
                self.camera.look_at([column, recording.nodes[id].depth.into()]);
            }
        }
        let canvas = Canvas { recording, moment, folded: &self.folded, selected: self.selected };
        let mut click = canvas.show(ui, &mut self.camera, &format!("Tree of the {}", self.name));
        let is_keyed = widgets::keys_are_free(ui)
            && ui.input(|input| input.key_pressed(egui::Key::F) && input.modifiers.is_none());
        click = click.or(self.selected.filter(|_| is_keyed).map(Click::Fold));
        if let Some(field) = &mut self.exporting {
            let is_closed = widgets::dialog(ui, "The tree to a file", 480.0, |ui| {
                widgets::caption(
                    ui,
                    format!(
                        "An SVG picture. Above {} nodes, each is a dot.",
                        units::count(render::MAX_TREE_BOARDS)
                    ),
                );
                field.show(ui, shared, || {
                    let (nodes, puzzle, title) = (
                        moment.tree(recording),
                        recording.puzzle.clone(),
                        Settings {
                            heuristic: recording.report.heuristic.clone(),
                            ..recording.settings.clone()
                        }
                        .title(),
                    );
                    let key = Role::ALL.map(|role| (role.name(), role.hex()));
                    move |path: &std::path::Path| {
                        render::write_tree(&puzzle, &nodes, &title, &key, path)
                    }
                })
            });
            self.exporting.take_if(|_| is_closed);
        }
        match click {
            Some(Click::Fold(id)) => {
                self.folded = &self.folded ^ &HashSet::from([id]);
                self.moment = None;
                ui.ctx().request_repaint();
            }
            Some(Click::Node(id)) => picked = Some(id),
            None => {}
        }
        self.selected = picked.or(self.selected);
        picked.map(|id| recording.puzzle.restored(&recording.nodes[id].position))
    }
}

fn narrate(ui: &mut Ui, recording: &Recording, moment: &Moment) {
    let frame = recording.frames[moment.frame];
    ui.add_space(4.0);
    // Two lines are kept for it, so that the tree does not jump with its length.
    ui.allocate_ui(egui::vec2(ui.available_width(), 40.0), |ui| {
        ui.set_min_height(40.0);
        ui.add(Label::new(RichText::new(&moment.reason).size(16.0)).wrap());
    });
    let mut counts =
        format!("{} expanded, {} made", units::count(frame.expanded), units::count(frame.nodes));
    if recording.roots.len() > 1 && !recording.settings.algorithm.looks_back() {
        let iteration = recording.roots.partition_point(|&root| root < frame.nodes);
        counts += &format!(
            "; iteration {iteration} of {}, with bound {}",
            recording.roots.len(),
            frame.bound
        );
    }
    if recording.is_cut_short {
        counts += &format!(
            ". The recording ends at {}, short of the goal",
            units::counted(recording.nodes.len(), "node")
        );
    }
    let colour =
        if recording.is_cut_short { Palette::of(ui).warning } else { Palette::of(ui).weak };
    ui.add(Label::new(RichText::new(counts).small().color(colour)).truncate());
}
