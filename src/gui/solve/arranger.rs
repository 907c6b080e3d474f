//! Edits the start or the goal of tiles and of Hanoi.

use egui::Ui;

use crate::gui::board::{self, Cells, Drag, Grip, Look, Surface};
use crate::gui::names;
use crate::gui::theme::Palette;
use crate::gui::widgets;
use crate::puzzle::{Face, HanoiPuzzle, NamedGoal, PartialPuzzle, Puzzle, TilePuzzle};

#[derive(Default)]
pub struct Arranger {
    /// The tile or peg that was clicked first.
    selected: Option<usize>,
    grip: Grip,
    /// Whether a click in the goal greys a tile out.
    greys: bool,
}

impl Arranger {
    /// The line under the board. Returns the puzzle if that changed it.
    pub fn tools(&mut self, ui: &mut Ui, puzzle: &Puzzle, is_goal: bool) -> Option<Puzzle> {
        if puzzle.tile_board().is_none() {
            let pegs = "Drag a disc to another peg, where it takes its place by size.";
            widgets::caption(ui, pegs);
            return None;
        }
        let buttons = |ui: &mut Ui| {
            let mut edited = None;
            if is_goal {
                edited = named_goals(ui, puzzle);
                ui.toggle_value(&mut self.greys, "Grey out")
                    .on_hover_text("Anything may end on a grey cell");
            } else if let Some(tiles) = puzzle.tiles()
                && ui.button("Start solved").clicked()
            {
                edited = Some(TilePuzzle::solved(tiles.goal.clone()));
            }
            let help = match self.greys {
                true => "Click a tile to grey it out, or a grey one to bring it back.",
                false => "Drag a tile onto another to swap them.",
            };
            widgets::caption(ui, help);
            edited
        };
        ui.horizontal_wrapped(buttons).inner.map(Puzzle::Tiles).filter(|edited| edited != puzzle)
    }

    /// Returns the puzzle if a click or a key changed it.
    pub fn board(
        &mut self,
        ui: &Ui,
        surface: &Surface,
        puzzle: &Puzzle,
        is_goal: bool,
        look: Look,
    ) -> Option<Puzzle> {
        let (area, look) = (surface.response.rect, Look { selected: self.selected, ..look });
        let edited = match puzzle {
            Puzzle::Tiles(tiles) => {
                let shown = if is_goal { tiles.reversed() } else { tiles.clone() };
                board::paint(ui, area, &Puzzle::Tiles(shown), &look);
                self.tiles(ui, surface, tiles.into(), is_goal)
            }
            Puzzle::Partial(tiles) => {
                match is_goal {
                    true => board::paint_goal(ui, area, &Puzzle::Partial(tiles.clone()), &look),
                    false => board::paint(ui, area, &Puzzle::Partial(tiles.clone()), &look),
                }
                self.tiles(ui, surface, tiles.clone(), is_goal)
            }
            Puzzle::Hanoi(hanoi) => {
                // The goal is edited as the start of the reversed puzzle.
                let turned = |HanoiPuzzle { pegs, discs, goal }| match is_goal {
                    true => HanoiPuzzle { pegs, discs: goal, goal: discs },
                    false => HanoiPuzzle { pegs, discs, goal },
                };
                let shown = turned(hanoi.clone());
                board::paint(ui, area, &Puzzle::Hanoi(shown.clone()), &look);
                let discs = board::hanoi::arrange(ui, surface, &shown, &mut self.selected);
                discs.map(|discs| Puzzle::Hanoi(turned(HanoiPuzzle { discs, ..shown })))
            }
            Puzzle::Blocks(_) => None,
        };
        edited.filter(|edited| edited != puzzle)
    }

    fn tiles(
        &mut self,
        ui: &Ui,
        surface: &Surface,
        mut tiles: PartialPuzzle,
        is_goal: bool,
    ) -> Option<Puzzle> {
        let cells = Cells::fit(surface.response.rect, tiles.size());
        if is_goal && self.greys {
            tiles.toggle_goal(surface.pick(ui, &cells, &mut self.grip.cursor, false)?);
            return Some(tiles.into());
        }
        let Drag { from, to, is_done } = surface.drag(ui, &cells, &mut self.grip)?;
        if !is_done {
            let face = if is_goal { tiles.goal[from] } else { tiles.shown().nth(from) };
            paint_carried(ui, surface, &cells, [from, to], face);
            return None;
        }
        // Two clicks swap as well.
        let Some(first) = Some(from).filter(|_| from != to).or(self.selected.take()) else {
            self.selected = Some(to);
            return None;
        };
        if is_goal {
            tiles.goal.swap(first, to)
        } else {
            tiles.board.swap(first, to)
        }
        Some(tiles.into())
    }
}

/// Buttons for the goals that have a name, if the tiles have their numbers.
fn named_goals(ui: &mut Ui, puzzle: &Puzzle) -> Option<TilePuzzle> {
    let board = puzzle.tile_board()?;
    let is_numbered = board.tiles().iter().all(|&tile| puzzle.face(tile) == Face::of(tile));
    let current = puzzle.tiles().and_then(|tiles| NamedGoal::of(&tiles.goal));
    let mut chosen = None;
    for &goal in NamedGoal::ALL.iter().filter(|_| is_numbered) {
        if ui.selectable_label(current == Some(goal), names::goal(goal)).clicked() {
            chosen = Some(TilePuzzle { board: board.clone(), goal: goal.board(board.size()) });
        }
    }
    chosen
}

/// The tile in hand, and the two cells that would swap.
fn paint_carried(
    ui: &Ui,
    surface: &Surface,
    cells: &Cells,
    [from, to]: [usize; 2],
    face: Option<Face>,
) {
    let palette = Palette::of(ui);
    for cell in [from, to] {
        ui.painter().rect_stroke(
            cells.rect(cell).shrink(2.0),
            cells.pitch * 0.14,
            (3.5, palette.warning),
            egui::StrokeKind::Inside,
        );
    }
    if let Some(pointer) = surface
        .response
        .interact_pointer_pos()
        .filter(|_| surface.response.dragged() && face != Some(Face::Blank))
    {
        ui.painter().rect_filled(
            egui::Rect::from_center_size(pointer, egui::Vec2::splat(cells.pitch * 0.7)),
            cells.pitch * 0.12,
            palette.warning,
        );
        cells.paint_text(
            ui,
            pointer,
            face.map_or("?".to_owned(), |face| face.to_string()),
            0.34,
            palette.panel,
        );
    }
}
