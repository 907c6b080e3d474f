//! Playing against the clock: the timer, and the moment of winning.

use egui::{Align2, Rect, RichText, Ui};

use super::bests::BestsPage;
use crate::formats::PuzzleText;
use crate::formats::stored::VERSION;
use crate::gui::document::{Document, Revision};
use crate::gui::job::Job;
use crate::gui::shared::Shared;
use crate::gui::theme::Palette;
use crate::gui::widgets::{self, Icon};
use crate::puzzle::{Metric, Puzzle};
use crate::solver::{self, Algorithm, Limits, Report, Settings};
use crate::{store, units};

/// How long the shortest solution is sought after a win.
const SEARCH_SECONDS: f64 = 10.0;

#[derive(Default)]
pub struct Game {
    board: Revision,
    /// When the first move was made, by the window's clock.
    began: Option<f64>,
    /// Whether a hint or a solution was shown.
    was_helped: bool,
    /// Set from the first win on. A second one on the same board is no game.
    seconds: Option<f64>,
    win: Option<Win>,
}

struct Win {
    line: Revision,
    length: u32,
    metric: Metric,
    remark: String,
    search: Job<Report>,
    shortest: Option<Report>,
}

impl Game {
    pub fn update(&mut self, open_puzzle: &Document, has_hints: bool) {
        if self.board != open_puzzle.board() {
            *self = Self { board: open_puzzle.board(), ..Self::default() };
        }
        self.was_helped |= has_hints || open_puzzle.was_given_moves();
        self.win.take_if(|win| {
            win.line != open_puzzle.revision() || !open_puzzle.position().is_solved()
        });
    }

    /// The time to show, from the player's first move on.
    pub fn clock(&self, ui: &Ui) -> Option<String> {
        if let Some(seconds) = self.seconds {
            return Some(units::stopwatch(seconds));
        }
        let elapsed = ui.input(|input| input.time) - self.began?;
        // A game that was left does not keep the window awake.
        if ui.input(|input| input.focused) {
            ui.ctx().request_repaint_after_secs(1.0 - elapsed.fract() as f32);
        }
        Some(format!("{}:{:02}", elapsed as u64 / 60, elapsed as u64 % 60))
    }

    /// Call it after each of the player's own moves.
    pub fn note_move(
        &mut self,
        now: f64,
        open_puzzle: &Document,
        metric: Metric,
        bests: &mut BestsPage,
        shared: &Shared,
    ) {
        let seconds = now - *self.began.get_or_insert(now);
        let origin = open_puzzle.position().is_solved().then(|| open_puzzle.origin());
        let Some(origin) = origin.filter(|origin| !origin.is_solved() && self.seconds.is_none())
        else {
            return;
        };
        let steps = open_puzzle.steps(0..open_puzzle.cursor());
        let remark = match kind(&origin, open_puzzle.name()) {
            _ if self.was_helped => "With help, so it is not among your bests.".to_owned(),
            None => "The board was too near its goal to count among your bests.".to_owned(),
            Some(kind) => {
                let (unix_millis, puzzle) =
                    (jiff::Timestamp::now().as_millisecond(), PuzzleText::of(&origin));
                let game = store::Game {
                    version: VERSION,
                    unix_millis,
                    kind,
                    puzzle,
                    steps: steps.len() as u32,
                    seconds,
                };
                let remark = standing(&game, bests.of(&game.kind));
                bests.record(game, shared);
                remark
            }
        };
        let algorithm = if origin.tiles().is_some() { Algorithm::Anytime } else { Algorithm::Auto };
        let control = shared.control(Limits { seconds: Some(SEARCH_SECONDS), ..Limits::default() });
        let search = Job::spawn(&shared.context, control, move |control| {
            solver::solve(&origin, &Settings { algorithm, metric, ..Settings::default() }, control)
        });
        let (line, length) = (open_puzzle.revision(), metric.length(steps));
        (self.seconds, self.win) =
            (Some(seconds), Some(Win { line, length, metric, remark, search, shortest: None }));
    }

    /// The card over a board that was just won. Returns whether the user asked for the review.
    pub fn show_win(&mut self, ui: &Ui, board: Rect) -> bool {
        let (Some(win), Some(seconds)) = (&mut self.win, self.seconds) else { return false };
        win.shortest = win.search.poll().and_then(Result::ok).or(win.shortest.take());
        let (mut is_closed, mut wants_review) = (false, false);
        let card = egui::Area::new(egui::Id::unique("win"))
            .pivot(Align2::CENTER_CENTER)
            .fixed_pos(board.center());
        card.show(ui.ctx(), |ui| {
            egui::Frame::window(ui.style()).inner_margin(16).show(ui, |ui| {
                ui.set_width(270.0);
                let title = RichText::new(format!("Solved in {}", units::stopwatch(seconds)))
                    .size(24.0)
                    .color(Palette::of(ui).good);
                is_closed = egui::Sides::new()
                    .show(
                        ui,
                        |ui| ui.label(title),
                        |ui| widgets::icon_button(ui, Icon::X, "Close the card").clicked(),
                    )
                    .1;
                ui.label(win.comparison());
                widgets::caption(ui, &win.remark);
                wants_review = ui.add(widgets::primary(ui, "Review my moves")).clicked();
            });
        });
        self.win.take_if(|_| is_closed || wants_review);
        wants_review
    }
}

impl Win {
    fn comparison(&self) -> String {
        let own = units::counted(self.length, self.metric.noun());
        match self
            .shortest
            .as_ref()
            .map(|report| (report.length.or(report.best_length), report.optimal))
        {
            Some((Some(length), true)) if length == self.length => {
                format!("Your {own}: no solution is shorter!")
            }
            Some((Some(length), true)) => format!("Your {own}, the shortest {length}."),
            Some((Some(length), false)) => format!("Your {own}, the shortest found {length}."),
            None if self.search.is_running() => format!("Your {own}; seeking the shortest…"),
            Some((None, _)) | None => format!("Your {own}."),
        }
    }
}

/// What a game is compared with. Tiles count by size, if they were half as far from home as on a
/// random board; the others by the puzzle.
fn kind(origin: &Puzzle, name: &str) -> Option<String> {
    match origin {
        Puzzle::Tiles(tiles) => {
            let size = tiles.size();
            let usual = (size.cells() - 1) * (size.width() + size.height()) / 3;
            (2 * tiles.manhattan() + 2 >= usual).then(|| origin.describe())
        }
        Puzzle::Partial(_) | Puzzle::Blocks(_) => Some(format!("{name} ({})", origin.describe())),
        Puzzle::Hanoi(hanoi) => {
            let moved = hanoi.discs.iter().zip(&hanoi.goal).next_back();
            moved.is_some_and(|(largest, goal)| largest != goal).then(|| origin.describe())
        }
    }
}

fn standing(game: &store::Game, earlier: Option<store::Bests>) -> String {
    let Some(bests) = earlier else { return format!("Your first game of {}.", game.kind) };
    let record = match (game.seconds < bests.least_seconds, game.steps < bests.fewest_steps) {
        (true, true) => "Your best time, and your fewest steps! ",
        (true, false) => "Your best time! ",
        (false, true) => "Your fewest steps! ",
        (false, false) => "",
    };
    let [least, mean] = [bests.least_seconds, bests.mean_seconds].map(units::stopwatch);
    format!("{record}Until now your best was {least}, and your average {mean}.")
}
