//! Tables that lay out only the rows in view.

use egui::{Align, Label, Layout, RichText, Ui};
use egui_extras::{Column, TableBuilder};

pub struct Table<'a> {
    pub id: &'a str,
    /// Each column's title and its share of the width.
    pub columns: &'a [(&'a str, f32)],
    /// Columns from this one on hold numbers, which align to the right.
    pub first_number: usize,
    pub rows: usize,
    /// Whether each row's first cell is a link.
    pub opens: bool,
    /// If the titles are buttons: the sorted column and whether it descends.
    pub sorting: Option<&'a mut Option<(usize, bool)>>,
}

impl Table<'_> {
    /// Returns the row that was opened.
    pub fn show(self, ui: &mut Ui, cells: impl Fn(usize) -> Vec<RichText>) -> Option<usize> {
        let Self { id, columns, first_number, rows, opens, mut sorting } = self;
        let gaps = ui.spacing().item_spacing.x * columns.len() as f32 + 8.0;
        let unit =
            (ui.available_width() - gaps) / columns.iter().map(|(_, share)| share).sum::<f32>();
        let layout = |column: usize| match column < first_number {
            true => Layout::left_to_right(Align::Center),
            false => Layout::right_to_left(Align::Center),
        };
        let sense = if opens { egui::Sense::CLICK } else { egui::Sense::hover() };
        let mut table =
            TableBuilder::new(ui).id_salt(id).striped(true).sense(sense).min_scrolled_height(0.0);
        for (_, share) in columns {
            table = table.column(Column::exact(share * unit).clip(true));
        }
        let table = table.auto_shrink(false).header(22.0, |mut header| {
            for (column, (title, _)) in columns.iter().enumerate() {
                header.col(|ui| {
                    ui.with_layout(layout(column), |ui| match &mut sorting {
                        Some(sorting) => sort_button(ui, title, column, sorting),
                        None => drop(
                            ui.add(Label::new(RichText::new(*title).small().weak()).truncate()),
                        ),
                    });
                });
            }
        });
        let mut opened = None;
        table.body(|body| {
            body.rows(20.0, rows, |mut row| {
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
                        is_clicked |=
                            ui.with_layout(layout(column), |ui| ui.add(label).clicked()).inner;
                    });
                }
                opened = opened.or((is_clicked || row.response().clicked()).then_some(index));
            });
        });
        opened
    }
}

fn sort_button(ui: &mut Ui, title: &str, column: usize, sorting: &mut Option<(usize, bool)>) {
    let descends = sorting.filter(|(sorted, _)| *sorted == column).map(|(_, descends)| descends);
    let mark = descends.map_or("", |descends| if descends { " ⏷" } else { " ⏶" });
    let button =
        egui::Button::new(RichText::new(format!("{title}{mark}")).small().weak()).frame(false);
    if ui.add(button).accessible_name(format!("Sort by {title}")).clicked() {
        *sorting = Some((column, descends == Some(false)));
    }
}
