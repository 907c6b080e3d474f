//! The dialog behind every chart's Export button.

use std::sync::Arc;

use egui::{Id, Ui};

use super::Chart;
use crate::gui::shared::Shared;
use crate::gui::widgets::{self, SaveField};

/// A chart is drawn deep within some panel, and leaves itself in egui's memory for the dialog.
fn mailbox() -> Id {
    Id::unique("chart to export")
}

impl Chart {
    pub(super) fn offer_export(&self, ui: &Ui) {
        ui.data_mut(|data| data.insert_temp(mailbox(), Some(Arc::new(self.clone()))));
    }
}

#[derive(Default)]
pub struct ChartExport(Option<(Arc<Chart>, SaveField)>);

impl ChartExport {
    pub fn show(&mut self, ui: &Ui, shared: &mut Shared) {
        if let Some(chart) =
            ui.data_mut(|data| data.remove_temp::<Option<Arc<Chart>>>(mailbox())).flatten()
        {
            self.0 = Some((chart, SaveField::named("chart.png")));
        }
        let Some((chart, field)) = &mut self.0 else { return };
        let is_closed = widgets::dialog(ui, "Export this chart", 480.0, |ui| {
            widgets::caption(ui, "End the name in .png or .svg.");
            field.show(ui, shared, || {
                let chart = Arc::clone(chart);
                move |path: &std::path::Path| chart.export(path)
            })
        });
        self.0.take_if(|_| is_closed);
    }
}
