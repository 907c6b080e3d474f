//! Results that cannot all be right.

use std::sync::Arc;

use crate::batch::Row;
use crate::solver::Status;

/// What speaks against a row's claim, among `all` the rows of its puzzle. `labels` name the solvers.
pub(super) fn against(row: &Row, all: &[Arc<Row>], labels: &[String]) -> Option<String> {
    let label = |row: &Row| &labels[row.pair.solver];
    let proven = if row.status == Status::Unsolvable { u32::MAX } else { row.lower_bound };
    let claim = || match (row.status, row.length) {
        (Status::Unsolvable, _) => "finds no solution".to_owned(),
        (_, Some(length)) => format!("gives {length}"),
        _ => format!("proves at least {proven}"),
    };
    let beats = |other: &&Arc<Row>| {
        other.metric == row.metric && other.length.or(other.best_length).is_some_and(|l| l < proven)
    };
    let objection = match (all.iter().find(beats), row.expected) {
        (Some(other), _) => {
            format!("{} gives {}", label(other), other.length.or(other.best_length)?)
        }
        (_, Some(expected)) if expected < proven || row.length.is_some_and(|l| l < expected) => {
            format!("{expected} is expected")
        }
        _ => return None,
    };
    Some(format!("{}: {} {}, but {objection}", row.name, label(row), claim()))
}
