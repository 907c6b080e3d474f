//! The bar under the board: play, step, scrub, speed and the list of moves.

use egui::{Button, DragValue, Key, Modifiers, RichText, Slider, Ui, vec2};

use super::desk::{Desk, Revision};
use crate::formats::moves::{self, Notation};
use crate::gui::theme::Palette;
use crate::gui::widgets::{self, Icon, icon_button};
use crate::puzzle::{Metric, Puzzle};
use crate::units;

const SPEEDS: std::ops::RangeInclusive<f32> = 0.5..=10_000.0;

pub struct Playback {
    /// Moves a second.
    pub speed: f32,
    playing: Option<Playing>,
}

struct Playing {
    line: Revision,
    /// When the next move is due.
    due: f64,
}

impl Playback {
    pub fn new(speed: f32) -> Self {
        Self { speed: if SPEEDS.contains(&speed) { speed } else { 4.0 }, playing: None }
    }

    /// How long a move's animation may take.
    pub fn move_seconds(&self) -> f32 {
        if self.playing.is_some() { (0.85 / self.speed).min(0.5) } else { 0.15 }
    }

    fn advance(&mut self, ui: &Ui, desk: &mut Desk) {
        self.playing.take_if(|playing| {
            playing.line != desk.revision() || desk.cursor() == desk.move_count()
        });
        let Some(playing) = &mut self.playing else { return };
        let (now, speed) = (ui.input(|input| input.time), f64::from(self.speed));
        // Time in another tab, or a slow frame, is not made up for.
        playing.due = playing.due.clamp(now - 0.1, now + 1.0 / speed);
        let due = ((now - playing.due) * speed + 1.0).floor().max(0.0);
        desk.seek(desk.cursor() + due as usize);
        playing.due += due / speed;
        ui.ctx().request_repaint();
    }

    pub fn show(&mut self, ui: &mut Ui, desk: &mut Desk) {
        self.advance(ui, desk);
        let (cursor, count) = (desk.cursor(), desk.move_count());
        let mut target = cursor;
        ui.add_enabled_ui(count > 0, |ui| {
            ui.horizontal(|ui| {
                let is_free = count > 0
                    && ui.memory(|memory| {
                        memory.focused().is_none_or(|id| id == egui::Id::unique("Board"))
                    });
                let pressed = |ui: &mut Ui, icon, label, key| {
                    icon_button(ui, icon, label).clicked()
                        || (is_free && widgets::shortcut(ui, Modifiers::NONE, key))
                };
                ui.spacing_mut().item_spacing.x = 4.0;
                target =
                    if pressed(ui, Icon::First, "To the start", Key::Home) { 0 } else { target };
                target =
                    target.saturating_sub(pressed(ui, Icon::Back, "Step back", Key::Comma).into());
                let (icon, label) = if self.playing.is_some() {
                    (Icon::Pause, "Pause")
                } else {
                    (Icon::Play, "Play the moves")
                };
                if pressed(ui, icon, label, Key::Space) && self.playing.take().is_none() {
                    desk.seek(if cursor == count { 0 } else { cursor });
                    self.playing =
                        Some(Playing { line: desk.revision(), due: ui.input(|input| input.time) });
                }
                target += usize::from(pressed(ui, Icon::Forward, "Step forward", Key::Period));
                target =
                    if pressed(ui, Icon::Last, "To the end", Key::End) { count } else { target };

                ui.add_space(6.0);
                let total = units::count(count);
                ui.spacing_mut().slider_width =
                    (ui.available_width() - 128.0 - 16.0 * total.len() as f32).max(40.0);
                let mut scrubbed = cursor;
                if ui
                    .add(Slider::new(&mut scrubbed, 0..=count.max(1)).show_value(false))
                    .accessible_name("Position in the moves")
                    .changed()
                {
                    target = scrubbed;
                }
                ui.add_space(4.0);
                ui.label(format!("{} / {total}", units::count(cursor)));
                ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
                    let step = self.speed * 0.03;
                    let speed = DragValue::new(&mut self.speed)
                        .range(SPEEDS)
                        .speed(step)
                        .max_decimals(1)
                        .suffix(" a sec");
                    ui.add(speed)
                        .accessible_name("Speed")
                        .on_hover_text("Moves a second: drag, or type");
                });
            });
        });
        target = move_list(ui, desk).unwrap_or(target);
        if target != cursor {
            self.playing = None;
            desk.seek(target);
        }
    }
}

/// The moves around the cursor, so that its cost does not grow with their number. Returns the
/// place after the one that was clicked.
fn move_list(ui: &mut Ui, desk: &Desk) -> Option<usize> {
    let (width, key) = match desk.position() {
        Puzzle::Tiles(_) => (24.0, "Letters name the way in which the tile slides"),
        Puzzle::Blocks(_) => (46.0, "A piece, and its way"),
        Puzzle::Hanoi(_) => (30.0, "From peg to peg"),
    };
    let shown = (ui.available_width() / (width + 2.0)) as usize;
    let first =
        desk.cursor().saturating_sub(shown / 2).min(desk.move_count().saturating_sub(shown));
    let list = |ui: &mut Ui| {
        (ui.spacing_mut().item_spacing.x, ui.spacing_mut().button_padding) = (2.0, vec2(1.0, 1.0));
        if desk.move_count() == 0 {
            widgets::caption(ui, "Your moves, or a solution, appear here.");
        }
        let chip = |index: usize| {
            let text = moves::write(
                desk.position(),
                desk.steps(index..index + 1),
                Metric::Moves,
                Notation::Tile,
            );
            let is_run = matches!(desk.position(), Puzzle::Tiles(_)) && text.len() > 1;
            let text = if is_run { format!("{}{}", &text[..1], text.len()) } else { text };
            let colour =
                if index < desk.cursor() { Palette::of(ui).weak } else { Palette::of(ui).text };
            let button = Button::selectable(
                index + 1 == desk.cursor(),
                RichText::new(&text).monospace().color(colour),
            );
            // They move under the keyboard's focus, so keys use the slider instead.
            let button = ui.add_sized([width, 22.0], button.truncate().sense(egui::Sense::CLICK));
            let name = format!("Move {}: {text}", index + 1);
            button
                .accessible_name(&name)
                .on_hover_text(format!("{name}\n{key}"))
                .clicked()
                .then_some(index + 1)
        };
        (first..desk.move_count().min(first + shown)).filter_map(chip).last()
    };
    ui.horizontal(list).inner
}
