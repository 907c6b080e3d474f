//! Tiles with a partial goal or with like faces.

use super::task::Task;
use crate::puzzle::{Metric, PartialPuzzle};
use crate::solver::heuristic::PartialEstimate;
use crate::solver::request::Model;
use crate::solver::run::{Interrupt, Run};
use crate::solver::space::{Classes, LineSpace};

pub(super) fn perform<T: Task>(
    task: T,
    puzzle: &PartialPuzzle,
    metric: Metric,
    model: &Model,
    run: &mut Run,
) -> Result<T::Output, Interrupt> {
    let (size, classes) = (puzzle.size(), &Classes::of(puzzle));
    let method = model.heuristic.methods().partial.expect("a model's heuristic fits");
    let h = &run.meter.tables(|cache, limiter| {
        PartialEstimate::new(method, size, classes, metric, cache, limiter)
    })?;
    match size.cells() {
        ..=25 => task.run(&LineSpace::<u128>::partial(size, classes, metric), h, None, run),
        26..=64 => task.run(&LineSpace::<[u8; 64]>::partial(size, classes, metric), h, None, run),
        65.. => task.run(&LineSpace::<[u16; 1024]>::partial(size, classes, metric), h, None, run),
    }
}
