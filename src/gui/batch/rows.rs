//! The table of a batch's rows.

use std::cmp::Ordering;

use egui::{RichText, Ui};

use crate::batch::{Measure, Results, Row, Summary};
use crate::gui::command::Replay;
use crate::gui::names;
use crate::gui::theme::Palette;
use crate::gui::widgets::{Sorting, Table};
use crate::units;

const COLUMNS: [(&str, f32); 8] = [
    ("Puzzle", 1.6),
    ("Solver", 3.0),
    ("Length", 1.3),
    ("Time", 1.0),
    ("Expanded", 1.4),
    ("Peak", 1.2),
    ("Per node", 1.1),
    ("Memory", 1.1),
];
const FIRST_MEASURE: usize = 3;

pub fn sort(results: &mut Results, sorting: Option<Sorting>) {
    let compare = |column: usize, a: &Row, b: &Row| match column {
        // Shorter first puts 2 before 10.
        0 => (a.name.len(), &a.name).cmp(&(b.name.len(), &b.name)),
        1 => a.pair.solver.cmp(&b.pair.solver),
        2 => (a.status, a.length).cmp(&(b.status, b.length)),
        _ => {
            let measure = Measure::ALL[column - FIRST_MEASURE];
            measure.of(a).partial_cmp(&measure.of(b)).unwrap_or(Ordering::Equal)
        }
    };
    results.rows.sort_by(|a, b| {
        let order = match sorting {
            Some(Sorting { column, descends: true }) => compare(column, b, a),
            Some(Sorting { column, descends: false }) => compare(column, a, b),
            None => Ordering::Equal,
        };
        order.then(a.pair.cmp(&b.pair))
    });
}

/// Returns the row that the user opened.
pub fn show(
    ui: &mut Ui,
    results: &Results,
    summary: &Summary,
    sorting: &mut Option<Sorting>,
) -> Option<Replay> {
    let palette = Palette::of(ui);
    let table = Table {
        id: "rows",
        columns: &COLUMNS,
        first_number: 2,
        rows: results.rows.len(),
        opens: true,
        sorting: Some(sorting),
    };
    let opened = table.show(ui, |index| {
        let row = &results.rows[index];
        let length =
            row.length.map_or_else(|| names::stopped(row.status, row.best_length), units::count);
        let length = match summary.puzzles[row.pair.puzzle].is_flagged {
            true => RichText::new(format!("{length} disputed")).color(palette.bad),
            false if row.optimal => RichText::new(length),
            false => RichText::new(length).color(palette.warning),
        };
        let figure = |&measure: &Measure| match measure.of(row) {
            Some(value) if matches!(measure, Measure::Nodes | Measure::PeakNodes) => {
                RichText::new(units::count(value as u64))
            }
            value => RichText::new(value.map(|value| measure.show(value)).unwrap_or_default()),
        };
        let first = [
            RichText::new(&row.name).color(palette.accent),
            RichText::new(&results.header.solvers[row.pair.solver]),
        ];
        first.into_iter().chain([length]).chain(Measure::ALL.iter().map(figure)).collect()
    });
    let row = &results.rows[opened?];
    Some(Replay {
        name: row.name.clone(),
        puzzle: row.puzzle.clone(),
        moves: row.moves.clone().or(row.best_moves.clone()),
        metric: row.metric,
    })
}
