//! The top bar, the tabs, dropped files, and what is remembered between starts.

use std::path::PathBuf;

use egui::{Align, Key, Layout, Modifiers, Panel, RichText, Ui};

use super::batch::BatchTab;
use super::job::Job;
use super::patterns::PatternsTab;
use super::shared::Shared;
use super::solve::{Remembered, SolveTab};
use super::theme::{self, Palette};
use super::widgets;
use crate::disk::Home;
use crate::store::Theme;

/// How long the preferences must rest before they are written.
const SAVE_DELAY: f64 = 0.7;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Tab {
    Solve,
    Batch,
    Patterns,
}

pub(super) struct App {
    pub(super) shared: Shared,
    tab: Tab,
    pub(super) solve: SolveTab,
    batch: BatchTab,
    patterns: PatternsTab,
    theme: Theme,
    latest: Remembered,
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
            Remembered::load(&shared.home)
                .map_err(|e| e.about("settings are neither used nor saved")),
        );
        let has_warned = loaded.is_none();
        let latest = loaded.unwrap_or_default();
        let mut app = Self {
            tab: Tab::Solve,
            solve: SolveTab::new(&latest, &shared),
            batch: BatchTab::new(&shared),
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
        ui.label(RichText::new("Slidebench").heading().color(Palette::of(ui).accent));
        ui.add_space(14.0);
        let tabs = [
            (Tab::Solve, "Solve", Key::Num1),
            (Tab::Batch, "Batch", Key::Num2),
            (Tab::Patterns, "Patterns", Key::Num3),
        ];
        for (tab, name, key) in tabs {
            let button = ui.selectable_label(self.tab == tab, RichText::new(name).size(15.0));
            let hint = format!("{name} tab");
            if button.accessible_name(hint).clicked()
                || widgets::shortcut(ui, Modifiers::COMMAND, key)
            {
                self.tab = tab;
            }
        }
        if self.tab == Tab::Solve {
            ui.add_space(6.0);
            ui.separator();
            ui.add_space(6.0);
            self.solve.file_buttons(ui);
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            widgets::choice(ui, "Theme", &mut self.theme, Theme::ALL, 80.0);
            ui.weak("Theme");
        });
    }

    fn remembered(&self) -> Remembered {
        Remembered { theme: self.theme, ..self.solve.remembered() }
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
        // Work goes on in tabs that are not showing.
        self.solve.update(&mut self.shared);
        self.batch.update(&mut self.shared);
        self.patterns.update(&mut self.shared);

        Panel::top("top")
            .frame(theme::panel_frame(ui))
            .show(ui, |ui| ui.horizontal(|ui| self.top_bar(ui)));
        match self.tab {
            Tab::Solve => self.solve.show(ui, &mut self.shared),
            Tab::Batch => self.batch.show(ui, &mut self.shared),
            Tab::Patterns => self.patterns.show(ui, &mut self.shared),
        }
        if let Some(replay) = self.shared.replay.take() {
            self.tab = Tab::Solve;
            self.solve.replay(replay, &mut self.shared);
            ui.ctx().request_repaint();
        }
        self.remember(ui.input(|input| input.time));
        self.shared.notices.show(ui.ctx());
    }

    fn on_exit(&mut self, _: Option<&eframe::glow::Context>) {
        if let Err(error) = self.remembered().save(&self.shared.home) {
            eprintln!("{error}");
        }
    }
}
