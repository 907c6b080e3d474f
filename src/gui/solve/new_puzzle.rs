//! The New dialog.

use egui::Ui;

use super::order::Making;
use super::stage::Stage;
use crate::error::Result;
use crate::gui::document::Document;
use crate::gui::shared::Shared;
use crate::gui::{names, widgets};
use crate::named::named_enum;
use crate::puzzle::{
    Axis, BlockDraft, HanoiPuzzle, Metric, NamedGoal, Puzzle, Size, TilePuzzle, fresh_seed, seeded,
};
use crate::solver::{Material, Order};

named_enum! {
    enum Family as "family" {
        Tiles = "Tiles",
        Blocks = "Blocks",
        RushHour = "Rush Hour",
        Hanoi = "Hanoi",
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Start {
    Shuffled,
    Solved,
    /// All discs on the first peg.
    Stacked,
    Drawn,
    ToOrder,
    /// To order, from the pieces of the open puzzle.
    FromItsPieces,
}

pub struct NewDialog {
    family: Family,
    start: Start,
    width: usize,
    height: usize,
    goal: NamedGoal,
    pegs: usize,
    discs: usize,
    length: u32,
    seconds: f64,
    seed: Option<u64>,
    making: Option<Making>,
}

impl Default for NewDialog {
    fn default() -> Self {
        Self::of(Family::Tiles)
    }
}

impl NewDialog {
    fn of(family: Family) -> Self {
        let (start, width, height, length) = match family {
            Family::Tiles => (Start::Shuffled, 4, 4, 20),
            Family::Blocks => (Start::Drawn, 4, 5, 50),
            Family::RushHour => (Start::Drawn, 6, 6, 25),
            Family::Hanoi => (Start::Stacked, 0, 0, 0),
        };
        Self {
            family,
            start,
            width,
            height,
            goal: NamedGoal::Last,
            pegs: 3,
            discs: 5,
            length,
            seconds: 30.0,
            seed: None,
            making: None,
        }
    }

    /// Returns whether it closes. A puzzle that is made to order brings its `metric`.
    pub fn show(
        &mut self,
        ui: &Ui,
        metric: &mut Metric,
        open_puzzle: &mut Document,
        stage: &mut Stage,
        shared: &mut Shared,
    ) -> bool {
        widgets::dialog(ui, "New puzzle", 440.0, |ui| {
            // A focused button takes Enter for itself, and a field ends its editing by it.
            let is_entered = ui.memory(|memory| memory.focused().is_none())
                && ui.input(|input| input.key_pressed(egui::Key::Enter));
            let is_idle = !self.making.as_ref().is_some_and(Making::is_running);
            ui.add_enabled_ui(is_idle, |ui| {
                ui.horizontal(|ui| {
                    for &family in Family::ALL {
                        if ui.selectable_label(self.family == family, family.name()).clicked() {
                            *self = Self::of(family);
                        }
                    }
                });
                widgets::form(ui, "new", |ui| self.rows(ui, open_puzzle.position()));
            });
            widgets::caption(ui, self.help());
            if is_idle && (ui.add(widgets::primary(ui, "Create")).clicked() || is_entered) {
                let created = self.create(open_puzzle, stage, shared);
                return shared.or_tell(created).is_some() && self.making.is_none();
            }
            let Some(made) = self.making.as_mut().and_then(|making| making.show(ui)) else {
                return false;
            };
            *metric = made.metric;
            open_puzzle.load(
                format!("{} in {}", names::usual(&made.puzzle), made.describe()),
                made.puzzle,
            );
            true
        })
    }

    fn help(&self) -> &'static str {
        match (self.start, self.family) {
            (Start::Shuffled | Start::Solved | Start::Stacked, _) => {
                "Afterwards, Edit start and Edit goal arrange it by hand. To type or paste a board, use Open."
            }
            (Start::Drawn, Family::RushHour) => {
                "The editor opens with the red car and its exit. Drag to draw more cars."
            }
            (Start::Drawn, _) => "The editor opens, to draw pieces, walls and goals.",
            (Start::ToOrder, Family::Tiles) => {
                "A board whose shortest solution has just that length."
            }
            (Start::ToOrder | Start::FromItsPieces, _) => {
                "Layouts are searched until one has a start so far from the goal."
            }
        }
    }

    fn rows(&mut self, ui: &mut Ui, open: &Puzzle) {
        let has_pieces = matches!(open, Puzzle::Blocks(blocks) if blocks.has_cars() == (self.family == Family::RushHour));
        let starts: &[_] = match self.family {
            Family::Tiles => &[
                (Start::Shuffled, "Shuffled"),
                (Start::Solved, "Solved"),
                (Start::ToOrder, "To order"),
            ],
            Family::Hanoi => &[(Start::Stacked, "Stacked"), (Start::Shuffled, "Shuffled")],
            Family::Blocks | Family::RushHour => &[
                (Start::Drawn, "Draw it"),
                (Start::ToOrder, "To order"),
                (Start::FromItsPieces, "From the open pieces"),
            ][..2 + usize::from(has_pieces)],
        };
        widgets::row(ui, "Start", |ui| {
            starts
                .iter()
                .for_each(|&(start, name)| drop(ui.selectable_value(&mut self.start, start, name)))
        });
        let sides = match (self.family, self.start) {
            (Family::Tiles, _) => Some(2..=Size::LONGEST_SIDE),
            (Family::Hanoi, _) | (_, Start::FromItsPieces) => None,
            (Family::Blocks, Start::Drawn) => Some(1..=BlockDraft::LONGEST_SIDE),
            (Family::Blocks | Family::RushHour, _) => Some(3..=12),
        };
        if let Some(sides) = sides {
            widgets::row(ui, "Width × height", |ui| {
                widgets::number(ui, "Width", &mut self.width, sides.clone());
                widgets::number(ui, "Height", &mut self.height, sides);
            });
        }
        if self.family == Family::Tiles {
            widgets::row(ui, "Goal", |ui| {
                NamedGoal::ALL.iter().for_each(|&goal| {
                    drop(ui.selectable_value(&mut self.goal, goal, names::goal(goal)))
                })
            });
        } else if self.family == Family::Hanoi {
            widgets::row(ui, "Pegs", |ui| {
                widgets::number(ui, "Number of pegs", &mut self.pegs, 3..=4)
            });
            widgets::row(ui, "Discs", |ui| {
                widgets::number(ui, "Number of discs", &mut self.discs, 1..=HanoiPuzzle::MAX_DISCS)
            });
        }
        if let Some(material) = self.material(open) {
            widgets::row(ui, "Shortest solution", |ui| {
                widgets::number(ui, "Length to reach", &mut self.length, 1..=100_000);
                ui.weak(format!(
                    "{}s{}",
                    material.usual_metric().noun(),
                    if self.family == Family::Tiles { "" } else { " or more" }
                ));
            });
            widgets::row(ui, "Give up after", |ui| {
                widgets::number(ui, "Seconds to try", &mut self.seconds, 1.0..=100_000.0);
                ui.weak("seconds");
            });
            widgets::optional_number(
                ui,
                "Seed",
                &mut self.seed,
                0..=1 << 53,
                1,
                "",
                "new each time",
            );
        }
    }

    /// If the puzzle is made to order.
    fn material(&self, open: &Puzzle) -> Option<Material> {
        let size = Size::new(self.width, self.height).ok();
        match (self.start, self.family, open) {
            (Start::FromItsPieces, _, Puzzle::Blocks(blocks)) => {
                Some(Material::Pieces(blocks.clone()))
            }
            (Start::ToOrder, Family::Tiles, _) => Some(Material::Tiles(self.goal.board(size?))),
            (Start::ToOrder, Family::RushHour, _) => size.map(Material::RushHour),
            (Start::ToOrder, Family::Blocks, _) => size.map(Material::Blocks),
            _ => None,
        }
    }

    fn create(
        &mut self,
        open_puzzle: &mut Document,
        stage: &mut Stage,
        shared: &Shared,
    ) -> Result<()> {
        self.making = self.material(open_puzzle.position()).map(|material| {
            let order = Order {
                metric: material.usual_metric(),
                material,
                length: Some(self.length),
                seed: self.seed.unwrap_or_else(fresh_seed),
            };
            Making::begin(order, self.seconds, shared)
        });
        let mut puzzle = match self.family {
            _ if self.making.is_some() => return Ok(()),
            Family::Tiles => Puzzle::Tiles(TilePuzzle::solved(
                self.goal.board(Size::new(self.width, self.height)?),
            )),
            Family::Hanoi => Puzzle::Hanoi(HanoiPuzzle::standard(self.pegs, self.discs)?),
            Family::Blocks | Family::RushHour => {
                return self.draft().map(|draft| stage.edit_blocks(draft));
            }
        };
        let mut random = seeded(fresh_seed());
        if self.start == Start::Shuffled {
            puzzle.randomise(&mut random);
            while puzzle.is_solved() {
                puzzle.randomise(&mut random);
            }
        }
        open_puzzle.load(names::usual(&puzzle), puzzle);
        Ok(())
    }

    fn draft(&self) -> Result<BlockDraft> {
        let mut draft = BlockDraft::empty(self.width, self.height)?;
        if self.family == Family::RushHour {
            let first = draft.size.cell(0, (self.height - 1) / 2);
            [first, first + 1].into_iter().try_for_each(|cell| {
                draft.place('A', cell).and(draft.aim('A', cell + self.width - 2))
            })?;
            draft.axes.insert('A', Axis::Horizontal);
        }
        Ok(draft)
    }
}
