//! The library panel.

use std::path::PathBuf;

use egui::{Label, RichText, Sense, Ui, UiBuilder};

use crate::disk::Overwrite;
use crate::error::Result;
use crate::formats::stored::PuzzleFile;
use crate::gui::board;
use crate::gui::document::Document;
use crate::gui::job::Job;
use crate::gui::naming::{NameDialog, Named};
use crate::gui::shared::Shared;
use crate::gui::theme::Palette;
use crate::gui::widgets;
use crate::puzzle::Puzzle;
use crate::store::{self, Collection};

const ROW_HEIGHT: f32 = 52.0;

struct Item {
    name: String,
    path: PathBuf,
    credit: String,
    puzzle: Result<Puzzle>,
    group: &'static str,
}

/// The user's own come first, and then the examples by family.
const GROUPS: [&str; 5] =
    ["Your puzzles", "Tile puzzles", "Block puzzles", "Rush Hour puzzles", "Towers"];

impl Item {
    fn of(stored: store::Stored<PuzzleFile>, examples: &[PuzzleFile]) -> Self {
        let (name, file) = (stored.name(), stored.content);
        let is_example = file.as_ref().is_ok_and(|file| {
            examples.iter().any(|own| (&own.name, &own.board) == (&file.name, &file.board))
        });
        let (credit, puzzle) = (
            file.as_ref().map(|file| file.credit.clone()).unwrap_or_default(),
            file.and_then(|file| file.puzzle()),
        );
        let group = match puzzle.as_ref().ok().filter(|_| is_example) {
            None => 0,
            Some(Puzzle::Tiles(_) | Puzzle::Partial(_)) => 1,
            Some(Puzzle::Blocks(blocks)) => 2 + usize::from(blocks.has_cars()),
            Some(Puzzle::Hanoi(_)) => 4,
        };
        Self { name, path: stored.path, credit, puzzle, group: GROUPS[group] }
    }

    /// One that cannot be read is never on the board, and may be chosen all the same.
    fn is_open(&self, open_puzzle: &Document) -> bool {
        self.puzzle.as_ref().ok().is_none_or(|puzzle| {
            puzzle == open_puzzle.position() && self.name == open_puzzle.name()
        })
    }
}

#[derive(Clone)]
enum Asking {
    Save(Puzzle),
    Rename(PathBuf),
}

pub struct Library {
    collection: Collection<PuzzleFile>,
    items: Vec<Item>,
    filter: String,
    selected: Option<PathBuf>,
    listing: Job<Vec<Item>>,
    /// Filling a new library, deleting or restoring. It returns what it deleted.
    change: Job<Option<PuzzleFile>>,
    deleted: Vec<PuzzleFile>,
    naming: Option<(NameDialog, Asking)>,
    is_deleting: bool,
    had_focus: bool,
}

impl Library {
    pub fn new(shared: &Shared) -> Self {
        let collection = store::library(&shared.home);
        let to_fill = collection.clone();
        Self {
            collection,
            items: Vec::new(),
            filter: String::new(),
            selected: None,
            listing: Job::default(),
            change: shared.spawn(move |_| to_fill.fill_with_examples().map(|()| None)),
            deleted: Vec::new(),
            naming: None,
            is_deleting: false,
            had_focus: true,
        }
    }

    pub fn ask_to_save(&mut self, name: &str, puzzle: &Puzzle) {
        self.naming =
            Some((NameDialog::new("Save to the library", name), Asking::Save(puzzle.clone())));
    }

    fn refresh(&mut self, shared: &Shared) {
        let collection = self.collection.clone();
        self.listing = shared.spawn(move |_| {
            let examples: Vec<_> = PuzzleFile::examples().flatten().collect();
            Ok(collection.list().into_iter().map(|stored| Item::of(stored, &examples)).collect())
        });
    }

    pub fn update(&mut self, shared: &mut Shared) {
        // Another window may have saved something meanwhile.
        let has_focus = shared.context.input(|input| input.focused);
        let is_back = !std::mem::replace(&mut self.had_focus, has_focus) && has_focus;
        let changed = self
            .change
            .poll()
            .map(|outcome| self.deleted.extend(shared.or_tell(outcome).flatten()));
        if changed.is_some() || is_back {
            self.refresh(shared);
        }
        if let Some(items) = shared.finish(&mut self.listing) {
            self.items = items;
        }
    }

    pub fn show(&mut self, ui: &mut Ui, open_puzzle: &mut Document, shared: &mut Shared) {
        widgets::section(ui, "Library");
        widgets::line(ui, "Filter the library", &mut self.filter, "Filter", ui.available_width());
        let chosen = self
            .items
            .iter()
            .find(|item| Some(&item.path) == self.selected.as_ref() && item.is_open(open_puzzle));
        let (marked, mut restores) = (chosen.map(|item| item.path.clone()), false);
        egui::Panel::bottom("library actions")
            .frame(egui::Frame::NONE)
            .show_separator_line(false)
            .show(ui, |ui| {
                ui.add_space(6.0);
                match chosen.map(|item| (&item.puzzle, &item.credit)) {
                    Some((Err(error), _)) => widgets::problem(ui, error),
                    Some((_, credit)) if !credit.is_empty() => widgets::caption(ui, credit),
                    _ => {}
                }
                if let Some(file) = self.deleted.last() {
                    let button =
                        egui::Button::new(format!("Undo: bring back {}", file.name)).truncate();
                    restores = ui.add_enabled(!self.change.is_running(), button).clicked();
                }
                let readable = chosen.filter(|item| item.puzzle.is_ok());
                ui.horizontal(|ui| {
                    let [rename, delete] = ["Rename", "Delete"].map(|text| {
                        let button = ui.add_enabled(readable.is_some(), egui::Button::new(text));
                        button.on_disabled_hover_text("Choose a puzzle first").clicked()
                    });
                    if let Some(item) = readable.filter(|_| rename) {
                        self.naming = Some((
                            NameDialog::new("Rename the puzzle", &item.name),
                            Asking::Rename(item.path.clone()),
                        ));
                    }
                    self.is_deleting |= delete;
                });
            });
        if let Some(file) = self.deleted.pop_if(|_| restores) {
            let collection = self.collection.clone();
            self.change = shared.spawn(move |_| collection.restore(&file).map(|()| None));
        }
        self.list(ui, marked, open_puzzle);
    }

    fn list(&mut self, ui: &mut Ui, marked: Option<PathBuf>, open_puzzle: &mut Document) {
        let filter = self.filter.trim().to_lowercase();
        let kind = |item: &Item| {
            item.puzzle.as_ref().map_or("cannot be read".to_owned(), Puzzle::describe)
        };
        let matches = |item: &&Item| {
            filter.is_empty()
                || format!("{} {}", item.name, kind(item)).to_lowercase().contains(&filter)
        };
        let shown: Vec<_> = self.items.iter().filter(matches).collect();
        if shown.is_empty() && !self.listing.is_running() && !self.change.is_running() {
            widgets::caption(
                ui,
                if self.items.is_empty() {
                    "Save a puzzle, and it appears here."
                } else {
                    "Nothing matches."
                },
            );
        }
        ui.spacing_mut().item_spacing.y = 2.0;
        egui::ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            for group in
                GROUPS.into_iter().filter(|&group| shown.iter().any(|item| item.group == group))
            {
                let header = egui::CollapsingHeader::new(RichText::new(group).weak())
                    .default_open(true)
                    .open((!filter.is_empty()).then_some(true));
                header.show_unindented(ui, |ui| {
                    for item in shown.iter().filter(|item| item.group == group) {
                        if row(ui, item, &kind(item), marked.as_ref() == Some(&item.path)) {
                            self.selected = Some(item.path.clone());
                            item.puzzle.iter().for_each(|puzzle| {
                                open_puzzle.load(item.name.clone(), puzzle.clone())
                            });
                        }
                    }
                });
            }
        });
    }

    pub fn dialogs(&mut self, ui: &Ui, open_puzzle: &mut Document, shared: &mut Shared) {
        let collection = self.collection.clone();
        let chosen = self.items.iter().find(|item| Some(&item.path) == self.selected.as_ref());
        if let Some(item) = chosen.filter(|_| self.is_deleting) {
            let answer = widgets::confirm(
                ui,
                "Delete the puzzle",
                &format!("Delete \"{}\" from the library?", item.name),
                "Delete it",
            );
            self.is_deleting = answer.is_none();
            if answer == Some(true) {
                let path = item.path.clone();
                self.change = shared.spawn(move |_| {
                    let file = Collection::load(&path)?;
                    collection.remove(&path).map(|()| Some(file))
                });
            }
        } else if let Some((dialog, asking)) = &mut self.naming {
            let outcome = dialog.show(ui, shared, || {
                let asking = asking.clone();
                move |name: &str, overwrite: Overwrite| match asking {
                    Asking::Save(puzzle) => {
                        collection.save(&PuzzleFile::new(name, &puzzle), overwrite)
                    }
                    Asking::Rename(path) => collection.rename(&path, name, overwrite),
                }
            });
            if let Some(Named::Saved { name, path }) = &outcome {
                if matches!(asking, Asking::Save(_))
                    || chosen.is_some_and(|item| item.name == open_puzzle.name())
                {
                    if open_puzzle.cursor() > 0 {
                        open_puzzle.edit(open_puzzle.position().clone());
                    }
                    open_puzzle.rename(name.clone());
                }
                self.selected = Some(path.clone());
                self.refresh(shared);
            }
            self.naming.take_if(|_| outcome.is_some());
        }
    }
}

/// Returns whether it was clicked.
fn row(ui: &mut Ui, item: &Item, kind: &str, is_selected: bool) -> bool {
    let (_, rect) = ui.allocate_space(egui::vec2(ui.available_width(), ROW_HEIGHT));
    let response = ui.interact(rect, egui::Id::unique(&item.path), Sense::click());
    response.widget_info(|| {
        egui::WidgetInfo::selected(
            egui::Role::Button,
            true,
            is_selected,
            format!("Load {}", item.name),
        )
    });
    if is_selected || response.hovered() || response.has_focus() {
        let fill =
            if is_selected { ui.visuals().selection.bg_fill } else { Palette::of(ui).control };
        ui.painter().rect_filled(rect, 8, fill);
    }
    if response.gained_focus() {
        ui.scroll_to_rect(rect.expand(ROW_HEIGHT), None);
    }
    if !ui.is_rect_visible(rect) {
        return response.clicked();
    }
    let ui = &mut ui.new_child(
        UiBuilder::new()
            .max_rect(rect.shrink(4.0))
            .layout(egui::Layout::left_to_right(egui::Align::Center)),
    );
    item.puzzle.iter().for_each(|puzzle| board::thumbnail(ui, ROW_HEIGHT - 8.0, puzzle));
    ui.vertical(|ui| {
        let colour = if item.puzzle.is_ok() { Palette::of(ui).weak } else { Palette::of(ui).bad };
        ui.add_space(5.0);
        ui.add(Label::new(&item.name).truncate());
        ui.add(Label::new(RichText::new(kind).small().color(colour)).truncate());
    });
    response.on_hover_text(&item.name).clicked()
}
