//! The tables that sum a batch up.

use egui::{RichText, Ui};

use crate::batch::{Measure, Summary};
use crate::gui::widgets::{self, Table};
use crate::units;

pub fn by_solver(ui: &mut Ui, summary: &Summary) {
    widgets::caption(ui, summary.basis());
    let columns = [
        ("Solver", 3.0),
        ("Solved", 1.3),
        ("Stopped", 0.9),
        ("Length", 0.9),
        ("Time", 1.0),
        ("Expanded", 1.0),
        ("Peak", 1.0),
        ("Per node", 1.0),
        ("Memory", 1.0),
    ];
    let table = Table {
        id: "summary",
        columns: &columns,
        first_number: 1,
        rows: summary.solvers.len(),
        opens: false,
        sorting: None,
    };
    table.show(ui, |index| summary.solvers[index].cells().into_iter().map(RichText::new).collect());
}

pub fn by_length(ui: &mut Ui, summary: &Summary) {
    widgets::caption(ui, summary.basis() + " Each ± is a standard deviation.");
    let columns = [
        ("Solver", 2.8),
        ("Shortest", 0.9),
        ("Puzzles", 0.9),
        ("Found", 0.9),
        ("Expanded", 2.0),
        ("Time", 2.1),
        ("Total time", 1.1),
    ];
    let rows: Vec<_> = summary
        .solvers
        .iter()
        .flat_map(|solver| {
            solver.by_length.iter().map(move |(length, means)| (solver, length, means))
        })
        .collect();
    Table {
        id: "lengths",
        columns: &columns,
        first_number: 1,
        rows: rows.len(),
        opens: false,
        sorting: None,
    }
    .show(ui, |index| {
        let (solver, &length, means) = rows[index];
        let spread = |measure: Measure| {
            let parts = [means.of(measure), means.deviation(measure)].into_iter().flatten();
            parts.map(|value| measure.show(value)).collect::<Vec<_>>().join(" ± ")
        };
        let found = format!("{:.1}", means.length().unwrap_or(0.0));
        let total = units::seconds(means.total(Measure::Time));
        [
            solver.label.clone(),
            units::count(length),
            units::count(means.puzzles),
            found,
            spread(Measure::Nodes),
            spread(Measure::Time),
            total,
        ]
        .map(RichText::new)
        .into()
    });
}
