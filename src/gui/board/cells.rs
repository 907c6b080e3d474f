//! A board's cells on the screen, and input on them.

use egui::{
    Event, EventFilter, Key, Modifiers, Pos2, Rect, Response, Sense, Stroke, StrokeKind, Ui, Vec2,
    WidgetInfo, vec2,
};

use crate::gui::theme::Palette;
use crate::gui::widgets;
use crate::puzzle::{Direction, Size};

#[derive(Clone, Copy)]
pub struct Cells {
    pub size: Size,
    pub origin: Pos2,
    /// From one cell to the next.
    pub pitch: f32,
}

impl Cells {
    /// The tray's rim, in cells.
    const RIM: f32 = 0.08;

    pub fn fit(area: Rect, size: Size) -> Self {
        let cells = vec2(size.width() as f32, size.height() as f32);
        let pitch =
            (area.size() / (cells + Vec2::splat(2.0 * Self::RIM))).min_elem().clamp(0.5, 220.0);
        Self { size, origin: area.center() - cells * pitch / 2.0, pitch }
    }

    pub fn rect(&self, cell: usize) -> Rect {
        let corner = vec2(self.size.column(cell) as f32, self.size.row(cell) as f32);
        Rect::from_min_size(self.origin + corner * self.pitch, Vec2::splat(self.pitch))
    }

    pub fn at(&self, point: Pos2) -> Option<usize> {
        (0..self.size.cells()).find(|&cell| self.rect(cell).contains(point))
    }

    pub fn toward(&self, direction: Direction) -> Vec2 {
        vec2(direction.offset().x as f32, direction.offset().y as f32) * self.pitch
    }

    pub fn paint_tray(&self, ui: &Ui) {
        let tray =
            self.rect(0).union(self.rect(self.size.cells() - 1)).expand(Self::RIM * self.pitch);
        ui.painter().rect_filled(tray, self.pitch * 0.2, Palette::of(ui).tray);
    }

    /// Skipped where it would be too small to read.
    pub fn paint_text(
        &self,
        ui: &Ui,
        at: Pos2,
        text: impl ToString,
        share: f32,
        colour: egui::Color32,
    ) {
        let height = (self.pitch * share).round();
        if height >= 7.0 {
            ui.painter().text(
                at,
                egui::Align2::CENTER_CENTER,
                text,
                egui::FontId::proportional(height),
                colour,
            );
        }
    }

    /// A disc with a chevron, for hints.
    pub fn paint_arrow(&self, ui: &Ui, at: Pos2, direction: Direction) {
        let (palette, ahead) = (Palette::of(ui), self.toward(direction).normalized());
        let radius = (self.pitch * 0.16).max(7.0);
        ui.painter().circle(at, radius, palette.warning, Stroke::new(1.5, palette.panel));
        let (tip, back, side) =
            (at + ahead * radius * 0.4, ahead * radius * 0.6, ahead.rot90() * radius * 0.55);
        ui.painter().line(
            vec![tip - back + side, tip, tip - back - side],
            Stroke::new(radius * 0.2, palette.panel),
        );
    }
}

/// A drag that is under way.
#[derive(Default)]
pub struct Grip {
    from: Option<usize>,
    is_held: bool,
    pub cursor: Option<usize>,
}

#[derive(Clone, Copy)]
pub struct Drag {
    pub from: usize,
    pub to: usize,
    pub is_done: bool,
}

/// The area of a board as one focusable control.
pub struct Surface {
    pub response: Response,
    /// Whether keys go to it: it has the focus, or nothing has.
    pub has_keys: bool,
}

impl Surface {
    pub fn new(ui: &mut Ui, area: Rect, label: &str) -> Self {
        let response = ui.interact(area, egui::Id::unique(label), Sense::click_and_drag());
        response.widget_info(|| WidgetInfo::labeled(egui::Role::Grid, true, label));
        if response.is_pointer_button_down_on() {
            ui.memory_mut(|memory| {
                memory.focused().into_iter().for_each(|id| memory.surrender_focus(id))
            });
        }
        if response.has_focus() {
            let filter = EventFilter {
                horizontal_arrows: true,
                vertical_arrows: true,
                ..Default::default()
            };
            ui.memory_mut(|memory| memory.set_focus_lock_filter(response.id, filter));
            ui.painter().rect_stroke(
                area,
                8,
                Stroke::new(1.5, Palette::of(ui).accent),
                StrokeKind::Inside,
            );
        }
        let is_unclaimed =
            ui.memory(|memory| memory.focused().is_none()) && !ui.ctx().any_popup_open();
        Self {
            has_keys: widgets::keys_are_free(ui) && (response.has_focus() || is_unclaimed),
            response,
        }
    }

    /// The arrow keys pressed in this frame.
    pub fn arrows(&self, ui: &Ui) -> Vec<Direction> {
        let direction = |event: &Event| match event {
            Event::Key { key, pressed: true, modifiers, .. } if modifiers.is_none() => {
                let keys = [Key::ArrowUp, Key::ArrowLeft, Key::ArrowRight, Key::ArrowDown];
                keys.iter().position(|arrow| arrow == key).map(|index| Direction::ALL[index])
            }
            _ => None,
        };
        ui.input(|input| {
            input.events.iter().filter(|_| self.has_keys).filter_map(direction).collect()
        })
    }

    pub fn typed(&self, ui: &Ui) -> Vec<char> {
        let typed =
            |event: &Event| if let Event::Text(text) = event { text.chars().next() } else { None };
        ui.input(|input| input.events.iter().filter(|_| self.has_keys).filter_map(typed).collect())
    }

    pub fn clicked_at(&self) -> Option<Pos2> {
        self.response.interact_pointer_pos().filter(|_| self.response.clicked())
    }

    /// The cells at the two ends of a drag; a click has both on one. By keyboard, Enter begins one at
    /// the cursor and ends it there. Call it after painting, for it draws the cursor.
    pub fn drag(&self, ui: &Ui, cells: &Cells, grip: &mut Grip) -> Option<Drag> {
        let entered =
            self.pick(ui, cells, &mut grip.cursor, false).filter(|_| !self.response.clicked());
        grip.from.take_if(|cell| *cell >= cells.size.cells());
        if let Some(pointer) = self.response.interact_pointer_pos() {
            let press = ui.input(|input| input.pointer.press_origin()).unwrap_or(pointer);
            let from = if std::mem::replace(&mut grip.is_held, true) {
                grip.from
            } else {
                cells.at(press)
            };
            let is_done = !self.response.is_pointer_button_down_on();
            (grip.from, grip.is_held) = (from.filter(|_| !is_done), !is_done);
            let last = cells.rect(cells.size.cells() - 1);
            return Some(Drag {
                from: from?,
                to: cells.at(pointer.clamp(cells.rect(0).center(), last.center()))?,
                is_done,
            });
        }
        grip.from.take_if(|_| std::mem::take(&mut grip.is_held));
        match (entered, grip.from.take()) {
            (Some(to), Some(from)) => Some(Drag { from, to, is_done: true }),
            (entered, from) => {
                grip.from = from.or(entered);
                Some(Drag { from: grip.from?, to: grip.cursor?, is_done: false })
            }
        }
    }

    /// The cell picked by a click, or by arrows and Enter on `cursor`. With `paints`, also each
    /// cell under the pressed pointer. Call it after painting, for it draws the cursor.
    pub fn pick(
        &self,
        ui: &Ui,
        cells: &Cells,
        cursor: &mut Option<usize>,
        paints: bool,
    ) -> Option<usize> {
        let size = cells.size;
        cursor.take_if(|cell| *cell >= size.cells() || self.response.is_pointer_button_down_on());
        for direction in self.arrows(ui) {
            *cursor =
                Some(cursor.map_or(0, |cell| size.neighbour(cell, direction).unwrap_or(cell)));
        }
        if let Some(cell) = *cursor {
            let stroke = Stroke::new(2.5, Palette::of(ui).text);
            ui.painter().rect_stroke(
                cells.rect(cell),
                cells.pitch * 0.15,
                stroke,
                StrokeKind::Inside,
            );
        }
        let pressed = self.response.interact_pointer_pos().filter(|_| paints).or(self.clicked_at());
        let is_entered =
            self.has_keys && ui.input_mut(|input| input.consume_key(Modifiers::NONE, Key::Enter));
        pressed.and_then(|point| cells.at(point)).or(cursor.filter(|_| is_entered))
    }
}
