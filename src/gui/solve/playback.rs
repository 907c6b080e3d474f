//! The bar under the board: play, step, scrub, speed and the list of moves.

use egui::{Button, DragValue, Key, Modifiers, RichText, Slider, Ui, vec2};

use crate::gui::board::Manner;
use crate::gui::document::{Document, Revision};
use crate::gui::names;
use crate::gui::theme::Palette;
use crate::gui::widgets::{self, Icon, icon_button};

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

    fn advance(&mut self, ui: &Ui, open_puzzle: &mut Document) {
        self.playing.take_if(|playing| {
            playing.line != open_puzzle.revision()
                || open_puzzle.cursor() == open_puzzle.move_count()
        });
        let Some(playing) = &mut self.playing else { return };
        let (now, speed) = (ui.input(|input| input.time), f64::from(self.speed));
        // Time in another tab, or a slow frame, is not made up for.
        playing.due = playing.due.clamp(now - 0.1, now + 1.0 / speed);
        let due = ((now - playing.due) * speed + 1.0).floor().max(0.0);
        open_puzzle.seek(open_puzzle.cursor() + due as usize);
        playing.due += due / speed;
        ui.ctx().request_repaint();
    }

    /// `mistakes` are the sorted numbers, from 1, of the moves to mark. With `has_arrows`, Left and
    /// Right step too.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        open_puzzle: &mut Document,
        mistakes: &[usize],
        has_arrows: bool,
    ) {
        self.advance(ui, open_puzzle);
        let (cursor, count) = (open_puzzle.cursor(), open_puzzle.move_count());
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
                let arrow = |ui: &Ui, key| {
                    has_arrows && is_free && widgets::shortcut(ui, Modifiers::NONE, key)
                };
                ui.spacing_mut().item_spacing.x = 4.0;
                target =
                    if pressed(ui, Icon::SkipBack, "To the start", Key::Home) { 0 } else { target };
                target = target.saturating_sub(
                    (pressed(ui, Icon::ChevronLeft, "Step back", Key::Comma)
                        || arrow(ui, Key::ArrowLeft))
                    .into(),
                );
                let (icon, label) = if self.playing.is_some() {
                    (Icon::Pause, "Pause")
                } else {
                    (Icon::Play, "Play the moves")
                };
                if pressed(ui, icon, label, Key::Space) && self.playing.take().is_none() {
                    open_puzzle.seek(if cursor == count { 0 } else { cursor });
                    self.playing = Some(Playing {
                        line: open_puzzle.revision(),
                        due: ui.input(|input| input.time),
                    });
                }
                target += usize::from(
                    pressed(ui, Icon::ChevronRight, "Step forward", Key::Period)
                        || arrow(ui, Key::ArrowRight),
                );
                target = if pressed(ui, Icon::SkipForward, "To the end", Key::End) {
                    count
                } else {
                    target
                };

                ui.add_space(6.0);
                let total = units::count(count);
                let (unit, room) = if ui.available_width() > 380.0 {
                    (" moves a second", 190.0)
                } else {
                    ("/s", 96.0)
                };
                ui.spacing_mut().slider_width =
                    (ui.available_width() - room - 16.0 * total.len() as f32).max(24.0);
                let mut scrubbed = cursor;
                let slider = ui.add(Slider::new(&mut scrubbed, 0..=count.max(1)).show_value(false));
                paint_marks(ui, slider.rect, mistakes, count);
                if slider.accessible_name("Position in the moves").changed() {
                    target = scrubbed;
                }
                ui.add_space(4.0);
                ui.label(format!("{} / {total}", units::count(cursor)));
                ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
                    let step = self.speed * 0.03;
                    let speed = DragValue::new(&mut self.speed)
                        .range(SPEEDS)
                        .speed(step)
                        .custom_formatter(|speed, _| {
                            if speed < 1.0 { format!("{speed:.1}") } else { format!("{speed:.0}") }
                        })
                        .suffix(unit);
                    ui.add(speed)
                        .accessible_name("Speed")
                        .on_hover_text("Moves a second: drag, or type");
                });
            });
        });
        target = move_list(ui, open_puzzle, mistakes).unwrap_or(target);
        if target != cursor {
            self.playing = None;
            open_puzzle.seek(target);
        }
    }
}

/// A stroke above the slider where each of these moves begins.
fn paint_marks(ui: &Ui, slider: egui::Rect, numbers: &[usize], count: usize) {
    // The handle's centre stays within the ends of the rail.
    let rail = slider.shrink2(vec2(slider.height() * 0.3, 0.0));
    let mut places: Vec<_> = numbers
        .iter()
        .map(|&number| rail.lerp_inside(vec2((number - 1) as f32 / count as f32, 0.0)).x.round())
        .collect();
    places.dedup();
    for x in places {
        ui.painter().vline(x, rail.top() - 1.0..=rail.top() + 6.0, (2.0, Palette::of(ui).bad));
    }
}

/// The moves around the cursor, so that its cost does not grow with their number. Returns the
/// place after the one that was clicked.
fn move_list(ui: &mut Ui, open_puzzle: &Document, mistakes: &[usize]) -> Option<usize> {
    let width = Manner::of(open_puzzle.position()).move_width;
    let shown = (ui.available_width() / (width + 2.0)) as usize;
    let first = open_puzzle
        .cursor()
        .saturating_sub(shown / 2)
        .min(open_puzzle.move_count().saturating_sub(shown));
    let list = |ui: &mut Ui| {
        (ui.spacing_mut().item_spacing.x, ui.spacing_mut().button_padding) = (2.0, vec2(1.0, 1.0));
        if open_puzzle.move_count() == 0 {
            widgets::caption(ui, "Your moves, or a solution, appear here.");
        }
        let chip = |index: usize| {
            let steps = open_puzzle.steps(index..index + 1);
            let text = names::move_in_words(steps);
            let is_mistake = mistakes.binary_search(&(index + 1)).is_ok();
            let colour = if is_mistake {
                Palette::of(ui).bad
            } else if index < open_puzzle.cursor() {
                Palette::of(ui).weak
            } else {
                Palette::of(ui).text
            };
            let button = Button::selectable(
                index + 1 == open_puzzle.cursor(),
                RichText::new(names::move_in_signs(steps)).color(colour),
            );
            // They move under the keyboard's focus, so keys use the slider instead.
            let button = ui.add_sized([width, 22.0], button.truncate().sense(egui::Sense::CLICK));
            let name = format!(
                "Move {}: {text}{}",
                index + 1,
                if is_mistake { ", a mistake" } else { "" }
            );
            button.accessible_name(&name).on_hover_text(&name).clicked().then_some(index + 1)
        };
        (first..open_puzzle.move_count().min(first + shown)).filter_map(chip).last()
    };
    ui.horizontal(list).inner
}
