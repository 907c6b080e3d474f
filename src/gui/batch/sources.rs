//! Adding puzzles to a plan.

use egui::Ui;

use crate::batch::{Generator, Input, Source};
use crate::formats::Set;
use crate::formats::stored::PuzzleFile;
use crate::gui::job::Job;
use crate::gui::names;
use crate::gui::reading::Reading;
use crate::gui::shared::Shared;
use crate::gui::widgets;
use crate::puzzle::{NamedGoal, Puzzle, Size, fresh_seed};
use crate::store;

enum Dialog {
    Library { listing: Job<Vec<PuzzleFile>>, all: Vec<PuzzleFile>, ticked: Vec<PuzzleFile> },
    Read(Box<Reading>),
    Generate(Generator),
}

#[derive(Default)]
pub struct SourceMenu {
    dialog: Option<Dialog>,
}

impl SourceMenu {
    pub fn show(&mut self, ui: &mut Ui, inputs: &mut Vec<Input>, shared: &mut Shared) {
        ui.menu_button("Add puzzles", |ui| self.menu(ui, inputs, shared));
        let Some(dialog) = &mut self.dialog else { return };
        let is_closed = widgets::dialog(
            ui,
            "Puzzles for the batch",
            if matches!(dialog, Dialog::Read(_)) { 600.0 } else { 400.0 },
            |ui| {
                let chosen: Vec<Input> = match dialog {
                    Dialog::Library { listing, all, ticked } => {
                        all.extend(shared.finish(listing).into_iter().flatten());
                        library(ui, all, ticked)
                    }
                    Dialog::Read(reading) => {
                        let preview =
                            reading.show(ui, shared).filter(|preview| !preview.entries.is_empty());
                        preview.map(|preview| preview.input.clone()).into_iter().collect()
                    }
                    Dialog::Generate(generator) => {
                        widgets::form(ui, "generate", |ui| generate(ui, generator));
                        vec![Source::Generated(generator.clone()).into()]
                    }
                };
                let button = ui.add_enabled(!chosen.is_empty(), widgets::primary(ui, "Add them"));
                button.clicked().then(|| inputs.extend(chosen)).is_some()
            },
        );
        self.dialog.take_if(|_| is_closed);
    }

    fn menu(&mut self, ui: &mut Ui, inputs: &mut Vec<Input>, shared: &Shared) {
        if ui.button("From the library…").clicked() {
            let library = store::library(&shared.home);
            let listing = shared.spawn(move |_| {
                Ok(library.list().into_iter().filter_map(|s| s.content.ok()).collect())
            });
            self.dialog = Some(Dialog::Library { listing, all: Vec::new(), ticked: Vec::new() });
        }
        if ui.button("From a file or text…").clicked() {
            self.dialog = Some(Dialog::Read(Box::default()));
        }
        if ui.button("Generated…").clicked() {
            let generator = Generator {
                size: Size::square(3),
                goal: "last".to_owned(),
                count: 100,
                walk: None,
                seed: fresh_seed(),
            };
            self.dialog = Some(Dialog::Generate(generator));
        }
        widgets::section(ui, "Built-in sets");
        for &set in Set::ALL {
            if ui.button(set.title()).on_hover_text(set.description()).clicked() {
                inputs.push(Source::Set(set).into());
            }
        }
    }
}

fn library(ui: &mut Ui, all: &[PuzzleFile], ticked: &mut Vec<PuzzleFile>) -> Vec<Input> {
    if ui.button("Tick all or none").clicked() {
        *ticked = if ticked.is_empty() { all.to_vec() } else { Vec::new() };
    }
    egui::ScrollArea::vertical()
        .min_scrolled_height(320.0)
        .max_height(320.0)
        .auto_shrink(false)
        .show(ui, |ui| {
            all.iter().for_each(|file| drop(widgets::tick(ui, ticked, file, &file.name)));
        });
    let source = |PuzzleFile { name, board, goal, .. }| Source::Puzzle { name, board, goal }.into();
    ticked.iter().cloned().map(source).collect()
}

fn generate(ui: &mut Ui, generator: &mut Generator) {
    let (mut width, mut height) = (generator.size.width(), generator.size.height());
    widgets::row(ui, "Width × height", |ui| {
        widgets::number(ui, "Width", &mut width, 2..=Size::LONGEST_SIDE);
        widgets::number(ui, "Height", &mut height, 2..=Size::LONGEST_SIDE);
    });
    generator.size = Size::new(width, height).unwrap_or(generator.size);
    widgets::row(ui, "Goal", |ui| {
        NamedGoal::ALL.iter().for_each(|goal| {
            drop(ui.selectable_value(&mut generator.goal, goal.to_string(), names::goal(*goal)))
        });
    });
    widgets::row(ui, "Boards", |ui| {
        widgets::number(ui, "Number of boards", &mut generator.count, 1..=10_000_000)
    });
    widgets::optional_number(
        ui,
        "Random moves",
        &mut generator.walk,
        0..=Puzzle::LONGEST_WALK,
        20,
        "",
        "any solvable board",
    );
    widgets::row(ui, "Seed", |ui| {
        widgets::number(ui, "Random seed", &mut generator.seed, 0..=1 << 53)
    });
}
