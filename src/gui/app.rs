//! The top bar, the tabs, dropped files, and what is remembered between starts.

use std::path::PathBuf;

use egui::{Align, Key, Layout, Modifiers, Panel, RichText, Ui};

use super::batch::BatchTab;
use super::chart::ChartExport;
use super::command::Command;
use super::job::Job;
use super::page::Page;
use super::patterns::PatternsTab;
use super::preferences::Preferences;
use super::shared::Shared;
use super::solve::SolveTab;
use super::theme::{self, Palette};
use super::tree::TreeTab;
use super::{keys, widgets};
use crate::disk::Home;
use crate::store::Theme;

/// How long the preferences must rest before they are written.
const SAVE_DELAY: f64 = 0.7;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Tab {
    Solve,
    Tree,
    Batch,
    Patterns,
}

const TABS: [(Tab, &str, Key); 4] = [
    (Tab::Solve, "Solve", Key::Num1),
    (Tab::Tree, "Tree", Key::Num2),
    (Tab::Batch, "Batch", Key::Num3),
    (Tab::Patterns, "Patterns", Key::Num4),
];

pub(super) struct App {
    pub(super) shared: Shared,
    tab: Tab,
    pub(super) solve: SolveTab,
    tree: TreeTab,
    batch: BatchTab,
    patterns: PatternsTab,
    chart_export: ChartExport,
    is_listing_keys: bool,
    theme: Theme,
    latest: Preferences,
    /// When `latest` changed, if it is not on disk yet.
    unsaved_since: Option<f64>,
    saving: Job<()>,
    has_warned: bool,
}

impl App {
    pub fn new(context: &egui::Context, home: Home, file: Option<PathBuf>) -> Self {
        theme::install(context);
        let mut shared = Shared::new(context, home);
        let loaded = shared.or_tell(
            Preferences::load(&shared.home)
                .map_err(|e| e.about("settings are neither used nor saved")),
        );
        let has_warned = loaded.is_none();
        let latest = loaded.unwrap_or_default();
        shared.preferences = latest.clone();
        let mut app = Self {
            tab: Tab::Solve,
            solve: SolveTab::new(&latest, &shared),
            tree: TreeTab::default(),
            chart_export: ChartExport::default(),
            is_listing_keys: false,
            batch: BatchTab::new(&mut shared),
            patterns: PatternsTab::new(&shared),
            theme: latest.theme,
            latest,
            unsaved_since: None,
            saving: Job::default(),
            has_warned,
            shared,
        };
        if let Some(file) = file {
            app.open(file, true);
        }
        app
    }

    /// A plain puzzle that was named on the command line needs no preview.
    fn open(&mut self, path: PathBuf, is_named: bool) {
        let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        self.tab = Tab::Solve;
        match extension.as_str() {
            _ if path.is_dir() => {
                self.tab = Tab::Batch;
                self.batch.open_folder(path, &self.shared);
            }
            "png" | "jpg" | "jpeg" => self.solve.use_picture(path, &self.shared),
            "cat" => {
                self.tab = Tab::Patterns;
                self.patterns.import(path, &self.shared);
            }
            _ => self.solve.import(&path, is_named),
        }
    }

    fn top_bar(&mut self, ui: &mut Ui) {
        let is_narrow = ui.available_width() < 1_000.0;
        if !is_narrow {
            ui.label(RichText::new("Slidebench").heading().color(Palette::of(ui).accent));
            ui.add_space(14.0);
        }
        for (tab, name, _) in TABS {
            if ui
                .selectable_label(self.tab == tab, RichText::new(name).size(15.0))
                .accessible_name(format!("{name} tab"))
                .clicked()
            {
                self.turn_to(tab);
            }
        }
        if self.tab == Tab::Solve {
            ui.separator();
            self.solve.file_buttons(ui, is_narrow);
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            ui.menu_button("View", |ui| self.view_menu(ui));
            ui.spacing_mut().item_spacing.x = 0.0;
            self.shared.folds.buttons(ui);
        });
    }

    fn view_menu(&mut self, ui: &mut Ui) {
        let entry = |text: &str, key: &str| {
            egui::Button::new(text.to_owned()).shortcut_text(key.to_owned())
        };
        let present =
            ui.add_enabled(self.can_present(), entry("Present", "F5")).accessible_name("Present");
        if present
            .on_hover_text("Fill the screen with the board or the tree")
            .on_disabled_hover_text("For the board and the tree")
            .clicked()
        {
            self.shared.folds.present(ui, true);
        }
        self.is_listing_keys |= ui.add(entry("Keys", "F1")).accessible_name("Keys").clicked();
        widgets::section(ui, "Theme");
        for (theme, name) in
            [(Theme::System, "As the system"), (Theme::Light, "Light"), (Theme::Dark, "Dark")]
        {
            ui.radio_value(&mut self.theme, theme, name);
        }
    }

    fn can_present(&self) -> bool {
        matches!(self.tab, Tab::Solve | Tab::Tree)
    }

    fn turn_to(&mut self, tab: Tab) {
        if std::mem::replace(&mut self.tab, tab) != tab {
            self.shared.notices.clear();
        }
    }

    fn take_keys(&mut self, ui: &Ui) {
        for (tab, _, key) in TABS {
            if widgets::shortcut(ui, Modifiers::COMMAND, key) {
                self.turn_to(tab);
            }
        }
        self.is_listing_keys |= widgets::shortcut(ui, Modifiers::NONE, Key::F1);
        let (is_presenting, is_toggled) =
            (self.shared.folds.is_presenting, widgets::shortcut(ui, Modifiers::NONE, Key::F5));
        if is_presenting
            && (is_toggled
                || !self.can_present()
                || widgets::shortcut(ui, Modifiers::NONE, Key::Escape))
        {
            self.shared.folds.present(ui, false);
        } else if is_toggled && self.can_present() {
            self.shared.folds.present(ui, true);
            self.shared.notices.tell("F5 or Esc brings the panels back.");
        }
    }

    fn obey(&mut self) {
        for command in self.shared.take_commands() {
            match command {
                Command::Change(change) => self.solve.open_puzzle.apply(change),
                Command::Replay(replay) => {
                    self.tab = Tab::Solve;
                    self.solve.replay(replay, &mut self.shared);
                }
                Command::UseHeuristic(heuristic) => {
                    self.tab = Tab::Solve;
                    self.solve.form.settings.heuristic = heuristic;
                }
            }
            self.shared.context.request_repaint();
        }
    }

    fn remembered(&self) -> Preferences {
        let mut preferences = self.shared.preferences.clone();
        preferences.theme = self.theme;
        self.solve.remember(&mut preferences);
        preferences
    }

    fn remember(&mut self, now: f64) {
        let current = self.remembered();
        if current != self.latest {
            (self.latest, self.unsaved_since) = (current, Some(now));
        }
        if let Some(Err(error)) = self.saving.poll()
            && !std::mem::replace(&mut self.has_warned, true)
        {
            self.shared.notices.error(error);
        }
        match self.unsaved_since {
            Some(since) if now - since >= SAVE_DELAY && !self.saving.is_running() => {
                let (latest, home) = (self.latest.clone(), self.shared.home.clone());
                (self.saving, self.unsaved_since) =
                    (self.shared.spawn(move |_| latest.save(&home)), None);
            }
            Some(_) => self.shared.context.request_repaint_after_secs(SAVE_DELAY as f32),
            None => {}
        }
    }
}

impl eframe::App for App {
    fn logic(&mut self, _: &egui::Context, _: &mut eframe::Frame) {
        self.solve.update(&mut self.shared);
        let pages: [&mut dyn Page; 3] = [&mut self.tree, &mut self.batch, &mut self.patterns];
        pages.into_iter().for_each(|page| page.update(&self.solve.open_puzzle, &mut self.shared));
        self.obey();
    }

    fn ui(&mut self, ui: &mut Ui, _: &mut eframe::Frame) {
        ui.ctx().set_theme(match self.theme {
            Theme::System => egui::ThemePreference::System,
            Theme::Light => egui::ThemePreference::Light,
            Theme::Dark => egui::ThemePreference::Dark,
        });
        if let Some(path) =
            ui.input(|input| input.raw.dropped_files.first().map(|f| f.path().to_owned()))
        {
            self.open(path, false);
        }
        self.take_keys(ui);
        if !self.shared.folds.is_presenting {
            Panel::top("top")
                .frame(theme::panel_frame(ui))
                .show(ui, |ui| ui.horizontal(|ui| self.top_bar(ui)));
        }
        self.shared.folds.tab = self.tab as usize;
        match self.tab {
            Tab::Solve => self.solve.show(ui, &mut self.shared),
            Tab::Tree => self.tree.show(ui, &self.solve.open_puzzle, &mut self.shared),
            Tab::Batch => self.batch.show(ui, &self.solve.open_puzzle, &mut self.shared),
            Tab::Patterns => self.patterns.show(ui, &self.solve.open_puzzle, &mut self.shared),
        }
        self.obey();
        self.chart_export.show(ui, &mut self.shared);
        self.is_listing_keys = self.is_listing_keys && !keys::show(ui);
        self.remember(ui.input(|input| input.time));
        self.shared.notices.show(ui.ctx());
    }

    fn on_exit(&mut self, _: Option<&eframe::glow::Context>) {
        self.shared.notices.clear();
        let pages: [&mut dyn Page; 3] = [&mut self.tree, &mut self.batch, &mut self.patterns];
        pages.into_iter().for_each(|page| page.close(&mut self.shared));
        self.shared.or_tell(self.remembered().save(&self.shared.home));
        self.shared.notices.errors().for_each(|error| eprintln!("{error}"));
    }
}
