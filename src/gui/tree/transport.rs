//! Stepping, playing and jumping through the frames.

use egui::{Button, DragValue, Key, Modifiers, Slider, Ui};

use super::recording::Recording;
use crate::gui::widgets::{self, Icon, icon_button};

pub struct Transport {
    pub frame: usize,
    /// Expansions a second.
    speed: f64,
    /// While it plays, when the next frame is due.
    due: Option<f64>,
}

impl Default for Transport {
    fn default() -> Self {
        Self { frame: 0, speed: 2.0, due: None }
    }
}

impl Transport {
    pub fn rewind(&mut self) {
        (self.frame, self.due) = (0, None);
    }

    /// Searches side by side keep step, and a jump goes to the nearer of their bounds.
    pub fn show(&mut self, ui: &mut Ui, recordings: &[&Recording]) {
        let (last, now) = (
            recordings.iter().map(|own| own.last()).max().unwrap_or(0),
            ui.input(|input| input.time),
        );
        if let Some(due) = &mut self.due {
            *due = due.clamp(now - 0.1, now + 1.0 / self.speed);
            let frames = ((now - *due) * self.speed + 1.0).floor().max(0.0);
            (self.frame, *due) = (self.frame + frames as usize, *due + frames / self.speed);
            ui.ctx().request_repaint_after_secs((*due - now) as f32);
        }
        self.due.take_if(|_| self.frame >= last);
        self.frame = self.frame.min(last);

        let is_free = ui.memory(|memory| memory.focused().is_none())
            && !ui.input(|input| input.modifiers.shift);
        let keyed = |ui: &Ui, keys: &[Key]| {
            is_free && keys.iter().any(|&key| widgets::shortcut(ui, Modifiers::NONE, key))
        };
        let pressed = |ui: &mut Ui, icon, label, keys: &[Key]| {
            icon_button(ui, icon, label).clicked() || keyed(ui, keys)
        };
        let mut target = self.frame;
        ui.spacing_mut().item_spacing.x = 4.0;
        target *= usize::from(!pressed(ui, Icon::SkipBack, "To the first step", &[Key::Home]));
        target = target.saturating_sub(
            pressed(ui, Icon::ChevronLeft, "One expansion back", &[Key::ArrowLeft, Key::Comma])
                .into(),
        );
        let (icon, label) = if self.due.is_some() {
            (Icon::Pause, "Pause the search")
        } else {
            (Icon::Play, "Play the search")
        };
        if pressed(ui, icon, label, &[Key::Space]) && self.due.take().is_none() {
            (self.due, self.frame) = (Some(now), if self.frame == last { 0 } else { self.frame });
            target = self.frame;
            ui.ctx().request_repaint();
        }
        target += usize::from(pressed(
            ui,
            Icon::ChevronRight,
            "One expansion forward",
            &[Key::ArrowRight, Key::Period],
        ));
        if ui.add_enabled(self.frame < last, Button::new("Next bound")).on_hover_text("B").clicked()
            || keyed(ui, &[Key::B])
        {
            let running = recordings.iter().filter(|own| self.frame < own.last());
            target = running.map(|own| own.next_bound(self.frame)).min().unwrap_or(last);
        }
        let end = if recordings.iter().all(|own| own.report.length.is_some()) {
            "To the goal"
        } else {
            "To the end"
        };
        if ui.add_enabled(self.frame < last, Button::new(end)).on_hover_text("End").clicked()
            || keyed(ui, &[Key::End])
        {
            target = last;
        }
        ui.add_space(6.0);
        ui.spacing_mut().slider_width = (ui.available_width() - 160.0).max(40.0);
        let mut scrubbed = self.frame;
        if ui
            .add(Slider::new(&mut scrubbed, 0..=last.max(1)).show_value(false))
            .accessible_name("Step of the search")
            .changed()
        {
            target = scrubbed;
        }
        ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
            let step = self.speed * 0.03;
            let speed = DragValue::new(&mut self.speed)
                .range(1.0..=20_000.0)
                .speed(step)
                .max_decimals(0)
                .suffix(" steps a second");
            ui.add(speed).accessible_name("Speed of the search").on_hover_text("Drag, or type");
        });
        if target != self.frame {
            (self.frame, self.due) = (target.min(last), None);
        }
    }
}
