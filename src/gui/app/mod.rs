//! The window as a whole. It owns the document and the tabs, and carries out what panels send.

mod keeper;
mod keys;
mod palette;
mod toasts;
mod top_bar;

use std::path::PathBuf;

use egui::Ui;

use self::keeper::Keeper;
use self::palette::CommandPalette;
use super::action::{Action, Tab, WindowAction};
use super::batch::BatchTab;
use super::chart::ChartExport;
use super::command::Command;
use super::document::{Change, Document, Finding};
use super::page::Page;
use super::patterns::PatternsTab;
use super::shared::Shared;
use super::solve::SolveTab;
use super::tree::TreeTab;
use super::{names, theme};
use crate::disk::Home;
use crate::store::Theme;

/// What lies over the tabs.
enum Overlay {
    Palette(CommandPalette),
    Keys,
}

struct Tabs {
    solve: SolveTab,
    tree: TreeTab,
    batch: BatchTab,
    patterns: PatternsTab,
}

impl Tabs {
    fn page(&mut self, tab: Tab) -> &mut dyn Page {
        match tab {
            Tab::Solve => &mut self.solve,
            Tab::Tree => &mut self.tree,
            Tab::Batch => &mut self.batch,
            Tab::Patterns => &mut self.patterns,
        }
    }
}

pub(super) struct App {
    pub(super) document: Document,
    pub(super) shared: Shared,
    keeper: Keeper,
    tabs: Tabs,
    tab: Tab,
    overlay: Option<Overlay>,
    chart_export: ChartExport,
    had_focus: bool,
}

impl App {
    pub fn new(context: &egui::Context, home: Home, file: Option<PathBuf>) -> Self {
        theme::install(context);
        let mut shared = Shared::new(context, home);
        let (keeper, document) = Keeper::load(&mut shared);
        let tabs = Tabs {
            solve: SolveTab::new(&shared),
            tree: TreeTab::default(),
            batch: BatchTab::new(&mut shared),
            patterns: PatternsTab::new(&shared),
        };
        let mut app = Self {
            document,
            shared,
            keeper,
            tabs,
            tab: Tab::Solve,
            overlay: None,
            chart_export: ChartExport::default(),
            had_focus: true,
        };
        if let Some(file) = file {
            app.open(file, true);
        }
        app
    }

    /// A plain puzzle that was named on the command line needs no preview.
    fn open(&mut self, path: PathBuf, is_named: bool) {
        let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        self.turn_to(Tab::Solve);
        match extension.as_str() {
            _ if path.is_dir() => {
                self.turn_to(Tab::Batch);
                self.tabs.batch.open_folder(path, &self.shared);
            }
            "png" | "jpg" | "jpeg" => self.tabs.solve.drop_picture(path, &self.shared),
            "cat" => {
                self.turn_to(Tab::Patterns);
                self.tabs.patterns.import(path, &self.shared);
            }
            _ => self.tabs.solve.import(&path, is_named),
        }
    }

    fn turn_to(&mut self, tab: Tab) {
        if std::mem::replace(&mut self.tab, tab) != tab {
            self.shared.notices.clear();
            self.shared.folds.tab = tab as usize;
            self.present(self.shared.folds.is_presenting);
        }
    }

    /// Only the board and the tree can fill the screen.
    fn present(&mut self, is_wanted: bool) {
        let is_presenting = is_wanted && matches!(self.tab, Tab::Solve | Tab::Tree);
        if std::mem::replace(&mut self.shared.folds.is_presenting, is_presenting) != is_presenting {
            self.shared.context.send_viewport_cmd(egui::ViewportCommand::Fullscreen(is_presenting));
        }
    }

    /// Carries out all that was sent. What a command sends in turn comes before the next one, so
    /// that each of two quick keys sees the document as the other left it.
    fn obey(&mut self) {
        for command in self.shared.take_commands() {
            match command {
                Command::Change(change) => _ = self.shared.or_tell(self.document.apply(change)),
                Command::Act(action) => self.act(action),
                Command::Reopen(run) => {
                    self.turn_to(Tab::Solve);
                    if let Some(finding) = self.shared.or_tell(Finding::of_run(*run, None)) {
                        self.shared.send(Change::reopening(finding));
                    }
                }
                Command::Face(faces) => self.tabs.solve.use_faces(faces, &self.shared),
                Command::UseHeuristic(heuristic) => {
                    self.turn_to(Tab::Solve);
                    self.tabs.solve.use_heuristic(heuristic, &self.document, &mut self.shared);
                }
            }
            self.obey();
            self.shared.context.request_repaint();
        }
    }

    fn act(&mut self, action: Action) {
        match (action, action.obstacle(&self.document)) {
            (_, Some(obstacle)) => self.shared.notices.tell(names::sentence(obstacle)),
            (Action::Solve(action), None) => {
                self.turn_to(Tab::Solve);
                self.tabs.solve.act(action, &self.document, &mut self.shared);
            }
            (Action::Window(action), None) => self.act_on_window(action),
        }
    }

    fn act_on_window(&mut self, action: WindowAction) {
        match action {
            WindowAction::Turn(tab) => self.turn_to(tab),
            WindowAction::Fold(edge) => self.shared.folds.toggle(edge),
            WindowAction::Present if self.shared.folds.is_presenting => self.present(false),
            WindowAction::Present => {
                self.present(true);
                self.shared.notices.tell(match self.shared.folds.is_presenting {
                    true => "F5 or Esc brings the panels back.",
                    false => "Only the board and the tree can be presented.",
                });
            }
            WindowAction::Theme(theme) => self.shared.preferences.theme = theme,
            WindowAction::FindCommand => {
                self.overlay = Some(Overlay::Palette(CommandPalette::default()));
            }
            WindowAction::ListKeys => self.overlay = Some(Overlay::Keys),
        }
    }

    /// All that goes on whether or not the window can be seen.
    pub fn update(&mut self) {
        // Another window may have stored something meanwhile.
        let has_focus = self.shared.context.input(|input| input.focused);
        if !std::mem::replace(&mut self.had_focus, has_focus) && has_focus {
            self.shared.note_stored();
        }
        for tab in Tab::ALL {
            self.tabs.page(tab).update(&self.document, &mut self.shared);
        }
        self.obey();
        self.keeper.update(&self.document, &mut self.shared);
    }

    /// A zoom that would leave less room than the least window has is taken back so far.
    fn limit_zoom(&mut self) {
        let context = &self.shared.context;
        let unzoomed = context.content_rect().size() * context.zoom_factor();
        let most = (unzoomed / theme::LEAST_WINDOW).min_elem().max(1.0);
        if context.zoom_factor() > most + 0.01 {
            context.set_zoom_factor(most);
            self.shared.notices.tell("To zoom in further, make the window larger.");
        }
    }

    pub fn show(&mut self, ui: &mut Ui) {
        ui.ctx().set_theme(match self.shared.preferences.theme {
            Theme::System => egui::ThemePreference::System,
            Theme::Light => egui::ThemePreference::Light,
            Theme::Dark => egui::ThemePreference::Dark,
        });
        self.limit_zoom();
        let dropped =
            ui.input(|input| input.raw.dropped_files.first().map(|f| f.path().to_owned()));
        if let Some(path) = dropped {
            self.open(path, false);
        }
        keys::take(ui, self.tab, &self.document, &mut self.shared);
        if !self.shared.folds.is_presenting {
            top_bar::show(ui, self.tab, &self.document, &mut self.shared);
        }
        self.tabs.page(self.tab).show(ui, &self.document, &mut self.shared);
        self.chart_export.show(ui, &mut self.shared);
        self.overlay.take_if(|overlay| match overlay {
            Overlay::Palette(palette) => palette.show(ui, &self.document, &mut self.shared),
            Overlay::Keys => keys::show_list(ui),
        });
        toasts::show(ui, &mut self.shared.notices);
        self.obey();
        self.keeper.update(&self.document, &mut self.shared);
    }

    pub fn close(&mut self) {
        self.shared.notices.clear();
        for tab in Tab::ALL {
            self.tabs.page(tab).close(&mut self.shared);
        }
        // What they have waited for still goes into the document.
        self.update();
        self.keeper.close(&self.document, &mut self.shared);
        self.shared.notices.errors().for_each(|error| eprintln!("{error}"));
    }
}

impl eframe::App for App {
    fn logic(&mut self, _: &egui::Context, _: &mut eframe::Frame) {
        self.update();
    }

    fn ui(&mut self, ui: &mut Ui, _: &mut eframe::Frame) {
        self.show(ui);
    }

    /// It shows between panels at an uneven zoom.
    fn clear_color(&self, visuals: &egui::Visuals) -> [f32; 4] {
        visuals.panel_fill.to_normalized_gamma_f32()
    }

    fn on_exit(&mut self, _: Option<&eframe::glow::Context>) {
        self.close();
    }
}
