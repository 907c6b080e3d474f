//! The Solve tab: library, board, solver and plots.

mod alternatives;
mod arranger;
mod audit;
mod bests;
mod block_editor;
mod block_tools;
mod compare;
mod estimates;
mod explore;
mod export;
mod game;
mod hint;
mod history;
mod import;
mod insights;
mod library;
mod new_puzzle;

mod order;
mod overlay;
mod paste_moves;
mod playback;
mod plots;
mod progress;
mod result;
mod review;
mod search;
mod shuffle;
mod solver_form;
mod stage;
mod status;
mod unfinished;

use std::path::{Path, PathBuf};

use egui::{CentralPanel, Key, Modifiers, Panel, ScrollArea, Ui};

use self::export::ExportDialog;
use self::import::ImportDialog;
use self::insights::Insights;
use self::library::Library;
use self::new_puzzle::NewDialog;
use self::paste_moves::PasteMovesDialog;
use self::search::Search;
use self::solver_form::SolverForm;
use self::stage::Stage;
use super::command::Replay;
use super::document::Document;
use super::folds::Edge;
use super::preferences::{Preferences, SolverChoice};
use super::shared::Shared;
use super::{theme, widgets};
use crate::formats::moves;
use crate::formats::stored::PuzzleFile;
use crate::puzzle::{NamedGoal, Puzzle, Size, TilePuzzle, fresh_seed, seeded};
use crate::store::Picture;

#[derive(Clone, Copy)]
enum FileAction {
    New,
    Open,
    Save,
    Export,
    CheckMoves,
}

const FILE_ACTIONS: [(FileAction, &str, &str, Key); 5] = [
    (FileAction::New, "New", "Make a puzzle", Key::N),
    (FileAction::Open, "Open", "Read a file, or typed or pasted text", Key::O),
    (FileAction::Save, "Save", "Keep this position in the library", Key::S),
    (
        FileAction::Export,
        "Export",
        "Write the board and its moves as text, a picture or a page",
        Key::E,
    ),
    (
        FileAction::CheckMoves,
        "Check moves",
        "Paste a solution to check and replay it, or a scramble",
        Key::M,
    ),
];

enum Dialog {
    New(Box<NewDialog>),
    Import(Box<ImportDialog>),
    Export(Box<ExportDialog>),
    PasteMoves(PasteMovesDialog),
}

pub(super) struct SolveTab {
    pub(super) open_puzzle: Document,
    pub(super) form: SolverForm,
    pub(super) search: Search,
    stage: Stage,
    library: Library,
    insights: Insights,
    dialog: Option<Dialog>,
}

impl SolveTab {
    pub fn new(remembered: &Preferences, shared: &Shared) -> Self {
        let open = remembered
            .open
            .as_ref()
            .and_then(|file| Some((file.name.clone(), file.puzzle().ok()?)));
        let (name, puzzle) = open.unwrap_or_else(|| {
            let mut puzzle =
                Puzzle::Tiles(TilePuzzle::solved(NamedGoal::Last.board(Size::square(4))));
            puzzle.randomise(&mut seeded(fresh_seed()));
            ("15-puzzle".to_owned(), puzzle)
        });
        Self {
            open_puzzle: Document::new(name, puzzle),
            form: SolverForm {
                settings: remembered.solver.settings.clone(),
                limits: remembered.solver.limits,
            },
            search: Search::default(),
            stage: Stage::new(remembered.speed, remembered.picture.clone(), shared),
            library: Library::new(shared),
            insights: Insights::new(shared),
            dialog: None,
        }
    }

    pub fn remember(&self, preferences: &mut Preferences) {
        preferences.picture = self.stage.pictures.chosen.clone();
        preferences.speed = self.stage.playback.speed;
        preferences.solver =
            SolverChoice { settings: self.form.settings.clone(), limits: self.form.limits };
        preferences.open =
            Some(PuzzleFile::new(&self.open_puzzle.position_name(), self.open_puzzle.position()));
    }

    pub fn import(&mut self, path: &Path, skips_preview: bool) {
        self.dialog = Some(Dialog::Import(ImportDialog::of_file(path, skips_preview).into()));
    }

    pub fn use_picture(&mut self, path: PathBuf, shared: &Shared) {
        self.stage.pictures.choose(Picture::File(path), shared);
    }

    pub fn replay(&mut self, replay: Replay, shared: &mut Shared) {
        let Some(puzzle) = shared.or_tell(replay.puzzle.parse()) else { return };
        let steps = shared.or_tell(moves::parse(&puzzle, &replay.moves.unwrap_or_default(), None));
        self.open_puzzle.load(replay.name, puzzle);
        self.open_puzzle.queue(&steps.unwrap_or_default(), replay.metric);
    }

    pub fn file_buttons(&mut self, ui: &mut Ui, is_narrow: bool) {
        if self.stage.is_editing() {
            return widgets::caption(ui, "Finish with Done or Discard.");
        }
        let mut buttons = |ui: &mut Ui| {
            for (action, text, tip, key) in FILE_ACTIONS {
                if ui.button(text).on_hover_text(format!("{tip} (Ctrl+{})", key.name())).clicked() {
                    self.act(action);
                }
            }
        };
        if is_narrow {
            ui.menu_button("Puzzle", buttons);
        } else {
            buttons(ui);
        }
    }

    fn act(&mut self, action: FileAction) {
        let open = &self.open_puzzle;
        self.dialog = Some(match action {
            FileAction::New => Dialog::New(Box::default()),
            FileAction::Open => Dialog::Import(Box::default()),
            FileAction::Save => {
                return self.library.ask_to_save(&open.position_name(), open.position());
            }
            FileAction::Export => {
                Dialog::Export(ExportDialog::new(open, self.form.settings.metric).into())
            }
            FileAction::CheckMoves => Dialog::PasteMoves(PasteMovesDialog::default()),
        });
    }

    fn take_keys(&mut self, ui: &Ui, shared: &Shared) {
        for (action, .., key) in FILE_ACTIONS {
            if widgets::shortcut(ui, Modifiers::COMMAND, key) {
                self.act(action);
            }
        }
        self.search.take_keys(ui, &self.open_puzzle, &self.form, shared);
        let pasted = |event: &egui::Event| {
            if let egui::Event::Paste(text) = event { Some(text.clone()) } else { None }
        };
        if let Some(text) = ui
            .input(|input| input.events.iter().find_map(pasted))
            .filter(|_| widgets::keys_are_free(ui))
        {
            self.dialog = Some(Dialog::Import(ImportDialog::of_text(text).into()));
        }
    }

    pub fn update(&mut self, shared: &mut Shared) {
        self.open_puzzle.wanted_metric = self.form.settings.metric;
        if let Some(finished) = self.search.update(&mut self.open_puzzle, shared) {
            self.stage.hints.learn(&finished.start, &finished.report);
            self.insights.history.record(
                &self.open_puzzle.name_of(&finished.start),
                &finished,
                shared,
            );
        }
        self.library.update(shared);
        self.stage.pictures.update(shared);
    }

    pub fn show(&mut self, ui: &mut Ui, shared: &mut Shared) {
        if !self.stage.is_editing() {
            self.take_keys(ui, shared);
            self.insights.update(&self.open_puzzle, &self.form, shared);
            self.side_panels(ui, shared);
            self.library.dialogs(ui, &mut self.open_puzzle, shared);
        }
        CentralPanel::default().frame(theme::canvas_frame(ui)).show(ui, |ui| {
            self.stage.show(ui, &mut self.open_puzzle, &self.form, &mut self.insights, shared);
        });

        let is_closed = match &mut self.dialog {
            Some(Dialog::New(dialog)) => {
                let metric = &mut self.form.settings.metric;
                dialog.show(ui, metric, &mut self.open_puzzle, &mut self.stage, shared)
            }
            Some(Dialog::Import(dialog)) => dialog.show(ui, &mut self.open_puzzle, shared),
            Some(Dialog::Export(dialog)) => dialog.show(ui, shared),
            Some(Dialog::PasteMoves(dialog)) => {
                dialog.show(ui, &mut self.open_puzzle, self.form.settings.metric)
            }
            None => false,
        };
        self.dialog.take_if(|_| is_closed);
    }

    fn side_panels(&mut self, ui: &mut Ui, shared: &mut Shared) {
        let (is_roomy, frame) = (theme::is_roomy(ui), theme::panel_frame(ui));
        let [has_library, has_solver] = shared.folds.sides(ui, 1_000.0);
        if has_library {
            let left = Panel::left("library").exact_size(if is_roomy { 264.0 } else { 212.0 });
            left.resizable(false)
                .frame(frame)
                .show(ui, |ui| self.library.show(ui, &mut self.open_puzzle, shared));
        }
        if has_solver {
            let right = Panel::right("solver").exact_size(if is_roomy { 316.0 } else { 292.0 });
            right.resizable(false).frame(frame).show(ui, |ui| {
                ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
                    self.form.show(ui, self.open_puzzle.position(), shared);
                    self.search.show(ui, &mut self.open_puzzle, &self.form, shared);
                });
            });
        }
        if !shared.folds.is_open(Edge::Bottom, ui.available_height() > 520.0) {
            return;
        }
        theme::lower_panel(ui, "insights", 0.34).frame(frame).show(ui, |ui| {
            ui.set_min_height(ui.available_height());
            let distance =
                self.stage.hints.distance(self.open_puzzle.position(), self.form.settings.metric);
            self.insights.show(
                ui,
                &mut self.open_puzzle,
                &self.search,
                &self.form,
                distance,
                shared,
            );
        });
    }
}
