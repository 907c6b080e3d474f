//! One search: its choices, its tree, its frontier, and why its next node is next.

use std::collections::HashSet;
use std::path::Path;

use egui::{Label, Panel, Sides, Ui};

use super::camera::{Aim, Camera};
use super::canvas::{Canvas, Click};
use super::moment::Moment;
use super::recording::{NodeId, Recording};
use super::{choices, frontier};
use crate::gui::document::Change;
use crate::gui::job::Job;
use crate::gui::names;
use crate::gui::shared::Shared;
use crate::gui::theme::{self, CONTROL, GAP, Palette, Text};
use crate::gui::widgets::{self, Button, Icon, SaveField};
use crate::puzzle::{Metric, Puzzle};
use crate::solver::{Algorithm, Limits, Settings};
use crate::{render, units};

const NAMES: [&str; 2] = ["first search", "second search"];
/// Tables may have to be built first.
const SECONDS: f64 = 120.0;
const FRONTIER_WIDTH: f32 = 224.0;
/// In a narrower lane the buttons lose their words, and the reason is set smaller.
const WIDE_LANE: f32 = 800.0;

/// What is recorded.
#[derive(PartialEq)]
struct Subject {
    puzzle: Puzzle,
    settings: Settings,
    max_length: Option<u32>,
}

/// How the user looks at one recording.
#[derive(Default)]
struct Viewing {
    moment: Option<Moment>,
    folded: HashSet<NodeId>,
    selected: Option<NodeId>,
    camera: Camera,
    exporting: Option<SaveField>,
}

pub struct Lane {
    /// Its place among the lanes, on the screen and in the preferences.
    index: usize,
    job: Job<Recording, Subject>,
    viewing: Viewing,
}

impl Lane {
    pub fn new(index: usize) -> Self {
        Self { index, job: Job::default(), viewing: Viewing::default() }
    }

    pub fn recording(&self) -> Option<&Recording> {
        self.job.value()
    }

    /// Records anew if anything has changed, and says whether it has.
    pub fn record(&mut self, puzzle: &Puzzle, metric: Metric, shared: &Shared) -> bool {
        let setup = &shared.preferences.tree.lanes[self.index];
        let wish = Settings { metric, ..setup.settings.clone() };
        let settings = widgets::fitted(&wish, puzzle, Algorithm::AStar);
        let max_length = (settings.algorithm == Algorithm::Dls).then_some(setup.depth_limit);
        let subject = Subject { puzzle: puzzle.clone(), settings, max_length };
        self.job.keep_up(subject, |subject| {
            self.viewing = Viewing::default();
            let (puzzle, settings) = (subject.puzzle.clone(), subject.settings.clone());
            let limits = Limits { seconds: Some(SECONDS), max_length, ..Limits::default() };
            shared.spawn_within(limits, move |control| Recording::of(puzzle, settings, control))
        })
    }

    pub fn show(&mut self, ui: &mut Ui, frame: usize, has_frontier: bool, shared: &mut Shared) {
        self.toolbar(ui, shared);
        match (self.job.result(), self.job.control()) {
            (Some(Ok(recording)), _) => {
                let label = format!("Tree of the {}", NAMES[self.index]);
                self.viewing.show(ui, &label, recording, frame, has_frontier, shared);
            }
            (Some(Err(error)), _) => {
                widgets::empty_state(ui, Icon::TriangleAlert, "No tree", &names::sentence(error));
            }
            (None, control) => {
                control.into_iter().for_each(|control| widgets::progress(ui, control));
                widgets::empty_state(
                    ui,
                    Icon::Network,
                    "Recording the search",
                    "Then you can step through it.",
                );
            }
        }
    }

    fn toolbar(&mut self, ui: &mut Ui, shared: &mut Shared) {
        let Some(Subject { puzzle, settings, .. }) = self.job.key() else { return };
        let mut setup = shared.preferences.tree.lanes[self.index].clone();
        let is_narrow = ui.available_width() < WIDE_LANE;
        let (_, root) = Sides::new().height(CONTROL).shrink_left().show(
            ui,
            |ui| choices::show(ui, NAMES[self.index], settings, &mut setup, puzzle, shared),
            |ui| self.viewing.buttons(ui, is_narrow),
        );
        if let Some((id, recording)) = root.zip(self.job.value()) {
            shared.send(Change::Edit(recording.puzzle.restored(&recording.nodes[id].position)));
            shared
                .notices
                .tell("That node is now on the board. Undo in Solve brings the old root back.");
        }
        if shared.preferences.tree.lanes[self.index] != setup {
            shared.preferences.tree.lanes[self.index] = setup;
            ui.ctx().request_repaint();
        }
    }
}

impl Viewing {
    /// From right to left. Returns the node that is to become the root.
    fn buttons(&mut self, ui: &mut Ui, is_narrow: bool) -> Option<NodeId> {
        ui.spacing_mut().item_spacing.x = 4.0;
        let export =
            Button::plain("Export").icon(Icon::Share2).tip("Export the tree as it stands, as SVG");
        if export.compact(is_narrow).enabled(self.moment.is_some()).clicked(ui) {
            self.exporting = Some(SaveField::named("tree.svg"));
        }
        for (aim, icon, text, tip) in [
            (Aim::Whole, Icon::Maximize, "Whole", "Show the whole tree"),
            (Aim::Follow, Icon::LocateFixed, "Follow", "Keep the next node in view"),
        ] {
            let button = Button::plain(text).icon(icon).tip(tip).selected(self.camera.aim == aim);
            if button.compact(is_narrow).clicked(ui) {
                self.camera.aim = aim;
            }
        }
        let button = Button::plain("Start here").icon(Icon::GitBranch).compact(is_narrow);
        let button = button.tip("Put the clicked node on the board, and search from there");
        let is_clicked =
            button.unless(self.selected.is_none().then_some("click a node first")).clicked(ui);
        self.selected.filter(|_| is_clicked)
    }

    fn show(
        &mut self,
        ui: &mut Ui,
        label: &str,
        recording: &Recording,
        frame: usize,
        has_frontier: bool,
        shared: &mut Shared,
    ) {
        let frame = frame.min(recording.last());
        self.moment.take_if(|moment| moment.frame != frame);
        let moment =
            &*self.moment.get_or_insert_with(|| Moment::of(recording, frame, &self.folded));
        let bare = |panel: Panel| {
            panel.resizable(false).frame(egui::Frame::NONE).show_separator_line(false)
        };
        bare(Panel::bottom("reason")).show(ui, |ui| narrate(ui, recording, moment));
        let card = theme::card_frame(ui).inner_margin(GAP);
        let mut click = None;
        if has_frontier {
            let beside = card.outer_margin(egui::Margin { left: GAP as i8, ..egui::Margin::ZERO });
            let list = bare(Panel::right("frontier")).exact_size(FRONTIER_WIDTH).frame(beside);
            let picked =
                list.show(ui, |ui| frontier::show(ui, recording, moment, self.selected)).inner;
            if let Some((id, column)) = picked.and_then(|id| Some((id, moment.layout.column(id)?)))
            {
                self.camera.look_at([column, recording.nodes[id].depth.into()]);
            }
            click = picked.map(Click::Node);
        }
        let canvas = Canvas { recording, moment, folded: &self.folded, selected: self.selected };
        let on_canvas =
            card.inner_margin(2).show(ui, |ui| canvas.show(ui, &mut self.camera, label)).inner;
        let keyed =
            self.selected.filter(|_| widgets::shortcut(ui, egui::Modifiers::NONE, egui::Key::F));
        self.exporting.take_if(|field| export(ui, field, recording, moment, shared));
        match on_canvas.or(click).or(keyed.map(Click::Fold)) {
            Some(Click::Fold(id)) => {
                (self.folded, self.moment) = (&self.folded ^ &HashSet::from([id]), None);
                ui.ctx().request_repaint();
            }
            Some(Click::Node(id)) => self.selected = Some(id),
            None => {}
        }
    }
}

/// Returns whether the dialog closes.
fn export(
    ui: &Ui,
    field: &mut SaveField,
    recording: &Recording,
    moment: &Moment,
    shared: &mut Shared,
) -> bool {
    widgets::dialog(ui, "Export the tree", 480.0, |ui| {
        let most = units::count(render::MAX_TREE_BOARDS);
        widgets::caption(ui, format!("An SVG picture. Above {most} nodes, each is a dot."));
        field.show(ui, shared, || {
            let heuristic = recording.report.heuristic.clone();
            let title = Settings { heuristic, ..recording.settings.clone() }.title();
            let (nodes, puzzle) = (moment.tree(recording), recording.puzzle.clone());
            move |path: &Path| render::write_tree(&puzzle, &nodes, &title, path)
        })
    })
}

fn narrate(ui: &mut Ui, recording: &Recording, moment: &Moment) {
    let (palette, is_wide) = (Palette::of(ui), ui.available_width() >= WIDE_LANE);
    let (style, lines) = if is_wide { (Text::Lead, 2.0) } else { (Text::Body, 3.0) };
    let ink = if recording.is_cut_short { palette.warning } else { palette.weak };
    ui.add_space(GAP);
    ui.spacing_mut().item_spacing.y = 2.0;
    ui.vertical_centered(|ui| {
        ui.add(Label::new(Text::Digits.of(counts(recording, moment)).color(ink)).wrap());
        // Room is kept for the longest reason, so that the tree does not jump with its length.
        ui.set_min_height(lines * ui.fonts_mut(|fonts| fonts.row_height(&style.font())));
        ui.add(Label::new(style.of(&moment.reason)).wrap());
    });
}

fn counts(recording: &Recording, moment: &Moment) -> String {
    let frame = recording.frames[moment.frame];
    let mut text =
        format!("{} expanded, {} made", units::count(frame.expanded), units::count(frame.nodes));
    if recording.roots.len() > 1 && !recording.settings.algorithm.looks_back() {
        let iteration = recording.roots.partition_point(|&root| root < frame.nodes);
        text += &format!(
            "; iteration {iteration} of {}, with bound {}",
            recording.roots.len(),
            frame.bound
        );
    }
    if recording.is_cut_short {
        let nodes = units::counted(recording.nodes.len(), "node");
        text += &format!(". The recording ends at {nodes}, short of the goal");
    }
    text
}
