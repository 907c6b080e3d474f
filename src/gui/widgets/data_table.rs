//! A [`Table`] that is also written to files.

use egui::{RichText, ScrollArea, Ui};

use super::{Button, Icon, actions, menu_item, one_line};
use crate::gui::theme::{self, GAP, Palette, Text};
use crate::render::table::{Cell, Table};

/// The columns are as wide as so many rows, taken from all over, need.
const MEASURED_ROWS: usize = 24;
const WIDEST: f32 = 360.0;

/// It scrolls sideways where it is too wide.
pub fn data_table(ui: &mut Ui, table: &Table) {
    if table.rows.is_empty() {
        return super::caption(ui, "No run has such figures.");
    }
    let width = |text: &str, style| one_line(ui, text, style, WIDEST).size().x + 4.0;
    let mut columns: Vec<_> = table
        .columns
        .iter()
        .map(|own| (own.title.as_str(), width(&own.title, Text::Heading)))
        .collect();
    let stride = table.rows.len().div_ceil(MEASURED_ROWS).max(1);
    for row in table.rows.iter().step_by(stride).chain(table.rows.last()) {
        for ((_, widest), text) in columns.iter_mut().zip(table.show(row)) {
            *widest = width(&text, Text::Digits).max(*widest);
        }
    }
    let needed: f32 = columns.iter().map(|(_, width)| width + 2.0 * GAP).sum();
    columns.iter_mut().for_each(|(_, width)| *width += GAP);
    let weak = Palette::of(ui).weak;
    let cells = |index: usize| {
        let cell = |(text, cell): (String, &Cell)| match cell {
            Cell::Absent(_) => RichText::new(text).color(weak),
            Cell::Text(_) | Cell::Number(..) => RichText::new(text),
        };
        table.show(&table.rows[index]).into_iter().zip(&table.rows[index]).map(cell).collect()
    };
    let first_number = table.columns.iter().take_while(|own| own.unit.is_none()).count();
    let (id, rows) = (table.title.as_str(), table.rows.len());
    let shown =
        super::Table { id, columns: &columns, first_number, rows, opens: false, sorting: None };
    let room = ui.available_width();
    ui.spacing_mut().scroll = theme::lasting_scroll_bars();
    ScrollArea::horizontal().id_salt(id).show(ui, |ui| {
        ui.set_width(room.max(needed + GAP));
        shown.show(ui, cells);
    });
}

pub fn copy_table_button(ui: &mut Ui, table: &Table) {
    let formats = [
        ("Copy as CSV", Table::csv as fn(&Table) -> String),
        ("Copy as Markdown", Table::markdown),
        ("Copy as LaTeX", Table::latex),
    ];
    actions(&Button::symbol(Icon::Copy, "Copy the table").weak().show(ui), |ui| {
        for (text, written) in formats {
            if menu_item(ui, None, text, "").clicked() {
                ui.ctx().copy_text(written(table));
            }
        }
    });
}
