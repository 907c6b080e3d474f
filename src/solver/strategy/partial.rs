//! Tiles with a partial goal or with like faces.

use super::task::{Done, Job, Task};
use crate::puzzle::{Metric, PartialPuzzle};
use crate::solver::heuristic::PartialEstimate;
use crate::solver::space::{Classes, LineSpace};
use crate::solver::tables::Loader;

pub(super) fn perform<T: Task>(job: Job<T>, puzzle: &PartialPuzzle, metric: Metric) -> Done<T> {
    let (size, classes) = (puzzle.size(), &Classes::of(puzzle));
    let method = job.model.heuristic.methods().partial.expect("a model's heuristic fits");
    let estimate = |loader: Loader| PartialEstimate::new(method, size, classes, metric, loader);
    let h = job.run.meter.tables(estimate)?;
    match size.cells() {
        ..=25 => job.run_in(&LineSpace::<u128>::partial(size, classes, metric), (h, None)),
        26..=64 => job.run_in(&LineSpace::<[u8; 64]>::partial(size, classes, metric), (h, None)),
        65.. => job.run_in(&LineSpace::<[u16; 1024]>::partial(size, classes, metric), (h, None)),
    }
}
