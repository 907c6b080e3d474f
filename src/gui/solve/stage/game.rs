//! Playing against the clock: the timer, and the moment of winning.

use egui::{Align2, Rect, Sides, Ui};

use crate::formats::PuzzleText;
use crate::formats::stored::VERSION;
use crate::gui::action::SolveAction;
use crate::gui::document::{Document, Line, Stamp};
use crate::gui::job::{Job, PATIENCE};
use crate::gui::shared::Shared;
use crate::gui::theme::{CONTROL, PADDING, Palette, Text};
use crate::gui::widgets::{self, Button, Icon};
use crate::puzzle::{Metric, Puzzle};
use crate::solver::{self, Limits, Report, promptest};
use crate::store::{self, Games};
use crate::units;

/// How long the shortest solution is sought after a win.
const SEARCH_SECONDS: f64 = 10.0;

#[derive(Default)]
pub struct Game {
    /// It starts over with each board.
    round: Option<Round>,
    /// Stores a game, and says how it compares with the earlier ones.
    recording: Job<String>,
}

struct Round {
    board: Stamp,
    /// When the first move was made, by egui's clock.
    began: Option<f64>,
    /// Whether a hint or anyone else's moves were shown.
    was_helped: bool,
    /// Whether it has moves from before the window was opened, which no clock saw.
    is_resumed: bool,
    /// Set from the first win on. A second one on the same board is no game.
    seconds: Option<f64>,
    win: Option<Win>,
}

struct Win {
    line: Stamp,
    length: u32,
    metric: Metric,
    remark: String,
    shortest: Job<Report>,
}

impl Game {
    pub fn update(&mut self, document: &Document, has_hints: bool, shared: &mut Shared) {
        self.round.take_if(|round| round.board != document.board());
        let round = self.round.get_or_insert_with(|| Round {
            board: document.board(),
            began: None,
            was_helped: false,
            is_resumed: document.move_count() > 0,
            seconds: None,
            win: None,
        });
        round.was_helped |= has_hints || !document.lines().iter().all(Line::is_own);
        round
            .win
            .take_if(|win| win.line != document.line().stamp || !document.position().is_solved());
        if let Some(remark) = shared.finish(&mut self.recording) {
            round.win.iter_mut().for_each(|win| win.remark.clone_from(&remark));
            shared.note_stored();
        }
    }

    pub fn close_card(&mut self) {
        self.round.iter_mut().for_each(|round| round.win = None);
    }

    pub fn close(&self) {
        self.recording.wait(PATIENCE);
    }

    /// The time to show, from the first move of a game that is the player's alone.
    pub fn clock(&self, ui: &Ui) -> Option<String> {
        let round = self.round.as_ref().filter(|round| !round.was_helped)?;
        if let Some(seconds) = round.seconds {
            return Some(units::stopwatch(seconds));
        }
        let elapsed = ui.input(|input| input.time) - round.began?;
        // A game that was left does not keep the window awake.
        if ui.input(|input| input.focused) {
            ui.ctx().request_repaint_after_secs(1.0 - elapsed.fract() as f32);
        }
        Some(format!("{}:{:02}", elapsed as u64 / 60, elapsed as u64 % 60))
    }

    /// Call it after each of the player's own moves.
    pub fn note_move(&mut self, ui: &Ui, document: &Document, shared: &Shared) {
        let Some(round) = self.round.as_mut().filter(|round| round.seconds.is_none()) else {
            return;
        };
        let now = ui.input(|input| input.time);
        let seconds = now - *round.began.get_or_insert(now);
        if !document.position().is_solved() || document.start().is_solved() {
            return;
        }
        let (start, steps) = (document.start().clone(), document.place().steps);
        let remark = match kind(&start, document.name()) {
            _ if round.was_helped => "With help, so it is not among your bests.",
            _ if round.is_resumed => "It was begun earlier, so it is not among your bests.",
            None => "The board was too near its goal to count among your bests.",
            Some(kind) => {
                let game = store::Game {
                    version: VERSION,
                    unix_millis: jiff::Timestamp::now().as_millisecond(),
                    kind,
                    puzzle: PuzzleText::of(&start),
                    steps: steps.len() as u32,
                    seconds,
                };
                self.recording = record(game, shared);
                ""
            }
        };
        let (metric, limits) =
            (document.metric(), Limits { seconds: Some(SEARCH_SECONDS), ..Limits::default() });
        let shortest = shared.spawn_within(limits, move |control| {
            solver::solve_by_length(&start, &promptest(&start, metric), control)
        });
        let (line, length) = (document.line().stamp, metric.length(&steps));
        round.seconds = Some(seconds);
        round.win = Some(Win { line, length, metric, remark: remark.to_owned(), shortest });
    }

    /// The card over a board that was just won.
    pub fn show_win(&mut self, ui: &Ui, board: Rect, shared: &mut Shared) {
        let Some(Round { win, seconds: Some(seconds), .. }) = &mut self.round else { return };
        win.take_if(|win| {
            let area = egui::Area::new(egui::Id::unique("win")).pivot(Align2::CENTER_CENTER);
            let frame = egui::Frame::window(ui.style()).inner_margin(PADDING);
            let card = |ui: &mut Ui| frame.show(ui, |ui| win.card(ui, *seconds, shared)).inner;
            area.fixed_pos(board.center()).show(ui.ctx(), card).inner
        });
    }
}

impl Win {
    /// Returns whether it closes.
    fn card(&self, ui: &mut Ui, seconds: f64, shared: &mut Shared) -> bool {
        ui.set_width(288.0);
        let title = Text::Title.of(format!("Solved in {}", units::stopwatch(seconds)));
        let (_, is_closed) = Sides::new().height(CONTROL).show(
            ui,
            |ui| ui.label(title.color(Palette::of(ui).good)),
            |ui| Button::symbol(Icon::X, "Close the card").weak().clicked(ui),
        );
        ui.label(self.comparison());
        widgets::caption(ui, &self.remark);
        let wants_review = Button::filled("Review my moves").wide().clicked(ui);
        if wants_review {
            shared.send(SolveAction::Review);
        }
        is_closed || wants_review
    }

    fn comparison(&self) -> String {
        let own = units::counted(self.length, self.metric.noun());
        let report = self.shortest.value();
        match report.map(|report| (report.length.or(report.best_length), report.optimal)) {
            Some((Some(length), true)) if length == self.length => {
                format!("Your {own}: no solution is shorter!")
            }
            Some((Some(length), true)) => {
                format!("Your {own}, the shortest {}.", units::count(length))
            }
            Some((Some(length), false)) => {
                format!("Your {own}, the shortest found {}.", units::count(length))
            }
            None if self.shortest.is_running() => format!("Your {own}; seeking the shortest…"),
            Some((None, _)) | None => format!("Your {own}."),
        }
    }
}

fn record(game: store::Game, shared: &Shared) -> Job<String> {
    let games = Games::new(&shared.home);
    shared.spawn(move |_| {
        let earlier = games.standings().by_kind.get(&game.kind).copied();
        games.add(&game).map(|()| standing(&game, earlier))
    })
}

/// What a game is compared with. Tiles count by size, if they were half as far from home as on a
/// random board; the others by the puzzle.
fn kind(start: &Puzzle, name: &str) -> Option<String> {
    match start {
        Puzzle::Tiles(tiles) => {
            let size = tiles.size();
            let usual = (size.cells() - 1) * (size.width() + size.height()) / 3;
            (2 * tiles.manhattan() + 2 >= usual).then(|| start.describe())
        }
        Puzzle::Partial(_) | Puzzle::Blocks(_) => Some(format!("{name} ({})", start.describe())),
        Puzzle::Hanoi(hanoi) => {
            let moved = hanoi.discs.iter().zip(&hanoi.goal).next_back();
            moved.is_some_and(|(largest, goal)| largest != goal).then(|| start.describe())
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
