//! Tables that lay out only the rows in view.

use egui::{Align, Label, Layout, RichText, Ui};
use egui_extras::{Column, TableBuilder};

use super::paint::focus_ring;
use crate::gui::theme::{ROW, Text};

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Sorting {
    pub column: usize,
    pub descends: bool,
}

pub struct Table<'a> {
    pub id: &'a str,
    /// Each column's title and its share of the width.
    pub columns: &'a [(&'a str, f32)],
    /// Columns from this one on hold numbers, which align to the right.
    pub first_number: usize,
    pub rows: usize,
    /// Whether each row's first cell is a link.
    pub opens: bool,
    /// If the titles are buttons: how the rows are sorted.
    pub sorting: Option<&'a mut Option<Sorting>>,
}

impl Table<'_> {
    /// Returns the row that was opened.
    pub fn show(self, ui: &mut Ui, cells: impl Fn(usize) -> Vec<RichText>) -> Option<usize> {
        ui.scope(|ui| self.fill(ui, cells)).inner
    }

    fn fill(self, ui: &mut Ui, cells: impl Fn(usize) -> Vec<RichText>) -> Option<usize> {
        let Self { id, columns, first_number, rows, opens, mut sorting } = self;
        let gaps = ui.spacing().item_spacing.x * columns.len() as f32 + 8.0;
        let unit =
            (ui.available_width() - gaps) / columns.iter().map(|(_, share)| share).sum::<f32>();
        let layout = |column: usize| match column < first_number {
            true => Layout::left_to_right(Align::Center),
            false => Layout::right_to_left(Align::Center),
        };
        let sense = if opens { egui::Sense::CLICK } else { egui::Sense::hover() };
        ui.spacing_mut().item_spacing.y = 0.0;
        ui.style_mut().override_font_id = Some(Text::Digits.font());
        let mut table =
            TableBuilder::new(ui).id_salt(id).striped(true).sense(sense).min_scrolled_height(0.0);
        for (_, share) in columns {
            table = table.column(Column::exact(share * unit).clip(true));
        }
        let table = table.auto_shrink(false).header(ROW, |mut header| {
            for (column, (title, _)) in columns.iter().enumerate() {
                header.col(|ui| {
                    ui.with_layout(layout(column), |ui| match &mut sorting {
                        Some(sorting) => sort_button(ui, title, column, sorting),
                        None => _ = ui.add(heading(title)),
                    });
                });
            }
        });
        let mut opened = None;
        table.body(|body| {
            body.rows(ROW, rows, |mut row| {
                let index = row.index();
                let mut is_clicked = false;
                for (column, text) in cells(index).into_iter().enumerate() {
                    row.col(|ui| {
                        let sense = if opens && column == 0 {
                            egui::Sense::click()
                        } else {
                            egui::Sense::hover()
                        };
                        let label = Label::new(text).truncate().sense(sense);
                        let response = ui.with_layout(layout(column), |ui| ui.add(label)).inner;
                        focus_ring(ui, &response);
                        is_clicked |= response.clicked();
                    });
                }
                opened = opened.or((is_clicked || row.response().clicked()).then_some(index));
            });
        });
        opened
    }
}

fn heading(title: &str) -> Label {
    Label::new(Text::Heading.of(title).weak()).truncate()
}

fn sort_button(ui: &mut Ui, title: &str, column: usize, sorting: &mut Option<Sorting>) {
    let descends = sorting.filter(|own| own.column == column).map(|own| own.descends);
    let mark = descends.map_or("", |descends| if descends { " ↓" } else { " ↑" });
    let response = ui.add(heading(&format!("{title}{mark}")).sense(egui::Sense::click()));
    let name = format!("Sort by {title}");
    response.widget_info(|| egui::WidgetInfo::labeled(egui::Role::Button, true, &name));
    focus_ring(ui, &response);
    if response.on_hover_cursor(egui::CursorIcon::PointingHand).clicked() {
        *sorting = Some(Sorting { column, descends: descends == Some(false) });
    }
}
