//! The table of a batch's rows.

use std::cmp::Ordering;
use std::sync::Arc;

use egui::{RichText, Ui};

use crate::batch::{Measure, Row, Summary};
use crate::formats::stored::VERSION;
use crate::gui::names;
use crate::gui::theme::Palette;
use crate::gui::widgets::{Sorting, Table};
use crate::store::Run;
use crate::units;

const FIRST: [(&str, f32); 3] = [("Puzzle", 1.3), ("Solver", 2.5), ("Length", 2.2)];
const MEASURES: [(Measure, f32); 6] = [
    (Measure::Time, 0.9),
    (Measure::Expanded, 1.4),
    (Measure::Generated, 1.4),
    (Measure::PeakNodes, 1.2),
    (Measure::TimePerNode, 1.0),
    (Measure::PeakBytes, 1.0),
];

/// Those that the filter keeps.
pub fn sorted(summary: &Summary, sorting: Option<Sorting>) -> Vec<Arc<Row>> {
    let compare = |column: usize, a: &Row, b: &Row| match column {
        // Shorter first puts 2 before 10.
        0 => (a.name.len(), &a.name).cmp(&(b.name.len(), &b.name)),
        1 => a.pair.solver.cmp(&b.pair.solver),
        2 => (a.status, a.length).cmp(&(b.status, b.length)),
        _ => {
            let (measure, _) = MEASURES[column - FIRST.len()];
            measure.of(a).partial_cmp(&measure.of(b)).unwrap_or(Ordering::Equal)
        }
    };
    let mut rows: Vec<_> = summary.runs().cloned().collect();
    rows.sort_by(|a, b| {
        let order = match sorting {
            Some(Sorting { column, descends: true }) => compare(column, b, a),
            Some(Sorting { column, descends: false }) => compare(column, a, b),
            None => Ordering::Equal,
        };
        order.then(a.pair.cmp(&b.pair))
    });
    rows
}

/// Returns the row that the user opened.
pub fn show(
    ui: &mut Ui,
    rows: &[Arc<Row>],
    summary: &Summary,
    sorting: &mut Option<Sorting>,
) -> Option<Run> {
    let palette = Palette::of(ui);
    let columns = [&FIRST[..], &MEASURES.map(|(own, share)| (own.heading(), share))].concat();
    let table = Table {
        id: "rows",
        columns: &columns,
        first_number: 2,
        rows: rows.len(),
        opens: true,
        sorting: Some(sorting),
    };
    let opened = table.show(ui, |index| {
        let row = &rows[index];
        let length =
            row.length.map_or_else(|| names::stopped(row.status, row.best_length), units::count);
        let length = match summary.puzzles[row.pair.puzzle].is_flagged {
            true => RichText::new(format!("{length} disputed")).color(palette.bad),
            false if row.optimal => RichText::new(length),
            false => RichText::new(length).color(palette.warning),
        };
        let figure = |(measure, _): (Measure, f32)| {
            RichText::new(
                measure.of(row).map(|own| measure.unit_of_a_run().show(own)).unwrap_or_default(),
            )
        };
        let first = [
            RichText::new(&row.name).color(palette.accent),
            RichText::new(&summary.labels[row.pair.solver]),
        ];
        first.into_iter().chain([length]).chain(MEASURES.map(figure)).collect()
    });
    opened.map(|index| run_of(&rows[index]))
}

fn run_of(row: &Row) -> Run {
    Run {
        version: VERSION,
        unix_millis: jiff::Timestamp::now().as_millisecond(),
        name: row.name.clone(),
        puzzle: row.puzzle.clone(),
        algorithm: row.algorithm.to_string(),
        heuristic: row.heuristic.clone(),
        metric: row.metric,
        status: row.status.to_string(),
        length: row.length,
        moves: row.moves.clone().or(row.best_moves.clone()),
        optimal: row.optimal,
        lower_bound: row.lower_bound,
        expanded: row.counts.expanded,
        generated: row.counts.generated,
        peak_nodes: row.counts.peak_nodes,
        search_seconds: row.search_seconds,
        table_seconds: row.table_seconds,
    }
}
