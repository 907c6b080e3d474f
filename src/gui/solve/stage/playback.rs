//! The bar under the board: play, step, scrub and speed.

use egui::{Response, Ui};

use crate::gui::action::SolveAction;
use crate::gui::action_button::{action_button, symbol};
use crate::gui::board::Manner;
use crate::gui::document::{Change, Document, Stamp};
use crate::gui::shared::Shared;
use crate::gui::theme::{CONTROL, GAP, Palette};
use crate::gui::widgets::{self, Button, Entry, Icon, Menu};
use crate::units;

/// In moves a second.
const SPEEDS: [f32; 8] = [0.5, 1.0, 2.0, 4.0, 10.0, 50.0, 500.0, 10_000.0];
const SPEED_WIDTH: f32 = 136.0;
/// How long a move takes that is made by hand.
const STEP_SECONDS: f32 = 0.15;

#[derive(Default)]
pub struct Playback {
    playing: Option<Playing>,
}

struct Playing {
    /// Where it has led. If the document is anywhere else, the user has taken over.
    line: Stamp,
    moves_made: usize,
    /// When the next move is due, by egui's clock.
    due: f64,
}

/// A stored speed may be anything.
fn speed(shared: &Shared) -> f32 {
    let speed = shared.preferences.speed;
    if (SPEEDS[0]..=SPEEDS[SPEEDS.len() - 1]).contains(&speed) { speed } else { SPEEDS[2] }
}

impl Playback {
    /// At the end of the line, it starts over.
    pub fn toggle(&mut self, document: &Document, shared: &mut Shared) {
        if self.playing.take().is_some() {
            return;
        }
        let moves_made = document.moves_made() % document.move_count().max(1);
        shared.send(Change::Seek(moves_made));
        let due = shared.context.input(|input| input.time);
        self.playing = Some(Playing { line: document.line().stamp, moves_made, due });
    }

    pub fn pause(&mut self) {
        self.playing = None;
    }

    /// How long a move's animation may take.
    pub fn move_seconds(&self, document: &Document, shared: &Shared) -> f32 {
        match self.playing {
            Some(_) => (0.6 / speed(shared)).min(0.4),
            None if Manner::of(document.position()).has_long_moves => 2.0 * STEP_SECONDS,
            None => STEP_SECONDS,
        }
    }

    fn advance(&mut self, ui: &Ui, document: &Document, shared: &mut Shared) {
        let has_dialog = ui.memory(|memory| memory.top_modal_layer().is_some());
        self.playing.take_if(|playing| {
            let is_left = (playing.line, playing.moves_made)
                != (document.line().stamp, document.moves_made());
            is_left || has_dialog || playing.moves_made == document.move_count()
        });
        let Some(playing) = &mut self.playing else { return };
        let (now, speed) = (ui.input(|input| input.time), f64::from(speed(shared)));
        // Time in another tab, or a slow frame, is not made up for.
        playing.due = playing.due.clamp(now - 0.1, now + 1.0 / speed);
        let moves = ((now - playing.due) * speed + 1.0).floor();
        if moves >= 1.0 {
            playing.moves_made = document.move_count().min(playing.moves_made + moves as usize);
            playing.due += moves / speed;
            shared.send(Change::Seek(playing.moves_made));
        }
        ui.ctx().request_repaint_after_secs((playing.due - now).max(0.0) as f32);
    }

    /// `mistakes` are the sorted numbers, from 1, of the moves to mark.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        mistakes: &[usize],
        document: &Document,
        shared: &mut Shared,
    ) {
        self.advance(ui, document, shared);
        ui.horizontal(|ui| {
            self.buttons(ui, document, shared);
            let (count, mut place) = (document.move_count(), document.moves_made());
            let width = ui.available_width() - SPEED_WIDTH - CONTROL - 3.0 * GAP;
            let slider = ui.add_enabled(count > 0, |ui: &mut Ui| {
                widgets::slider(ui, "Position in the moves", &mut place, count.max(1), width)
            });
            paint_marks(ui, &slider, mistakes, count);
            if slider.changed() {
                shared.send(Change::Seek(place));
            }
            ui.add_space(GAP);
            let looks_ahead = shared.preferences.looks_ahead;
            action_button(ui, SolveAction::LookAhead, document, shared, |title| {
                symbol(title).selected(looks_ahead)
            });
            speed_menu(ui, shared);
        });
    }

    fn buttons(&self, ui: &mut Ui, document: &Document, shared: &mut Shared) {
        for action in [SolveAction::ToStart, SolveAction::Back] {
            action_button(ui, action, document, shared, symbol);
        }
        let (icon, name) = match self.playing {
            Some(_) => (Icon::Pause, "Pause"),
            None => (Icon::Play, "Play the moves"),
        };
        let button = Button::symbol(icon, name).fill().width(56.0).tip(format!("{name} (Space)"));
        if button.enabled(document.move_count() > 0).clicked(ui) {
            shared.send(SolveAction::PlayOrPause);
        }
        for action in [SolveAction::Forward, SolveAction::ToEnd] {
            action_button(ui, action, document, shared, symbol);
        }
    }
}

fn speed_menu(ui: &mut Ui, shared: &mut Shared) {
    let text = |speed: f32| match speed {
        ..1.0 => format!("1 in {:.0} s", 1.0 / speed),
        _ => format!("{} a second", units::count(speed.round() as u32)),
    };
    let menu = Menu::new("Speed", text(speed(shared)), SPEED_WIDTH).tip("Moves a second");
    if let Some(speed) = menu.show(ui, || SPEEDS.map(|speed| Entry::new(speed, text(speed))).into())
    {
        shared.preferences.speed = speed;
    }
}

/// A stroke above the slider where each of these moves begins.
fn paint_marks(ui: &Ui, slider: &Response, numbers: &[usize], count: usize) {
    let place = |&number: &usize| widgets::slider_point(slider, number - 1, count).x.round();
    let mut places: Vec<_> = numbers.iter().map(place).collect();
    places.dedup();
    let top = slider.rect.center().y - 2.0 * GAP;
    for x in places {
        ui.painter().vline(x, top..=top + GAP, (2.0, Palette::of(ui).bad));
    }
}
