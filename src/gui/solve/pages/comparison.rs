//! The charts of Compare, in which each solver has run once.

use crate::batch::solver_styles;
use crate::gui::names;
use crate::render::chart::{Axis, Chart, Marks, Series};
use crate::solver::{Report, Settings, Trace};
use crate::units::Unit;

/// A series for each solver, whose marks are made of its row and its report.
fn series(results: &[(Settings, Report)], marks: impl Fn(usize, &Report) -> Marks) -> Vec<Series> {
    let styles = solver_styles(results.iter().map(|(solver, _)| solver));
    let series = |(row, (solver, report)): (usize, &(Settings, Report))| {
        let name = match report.length {
            Some(_) => solver.title(),
            None => format!("{} ({})", solver.title(), names::status(report.status).to_lowercase()),
        };
        Series::new(name, styles[row], marks(row, report))
    };
    results.iter().enumerate().map(series).collect()
}

pub fn bars(results: &[(Settings, Report)], axis: Axis, value: fn(&Report) -> f64) -> Chart {
    let bars = series(results, |row, report| Marks::Bar { row, value: value(report) });
    let names = bars.iter().map(|bar| bar.name.clone()).collect();
    Chart::new(axis, Axis::rows("solver", names), bars).based_on("One run of each")
}

pub fn by_bound(results: &[(Settings, Report)], nodes: Axis) -> Chart {
    let curves = series(results, |_, report| {
        let iterations = report.trace.iterations.iter();
        curve(iterations.map(|own| (own.bound, own.expanded)))
    });
    Chart::new(Axis::new("bound on the length", Unit::Whole), nodes, curves)
        .based_on("One run of each. A search that raises no bound has no curve.")
}

pub fn by_depth(results: &[(Settings, Report)], nodes: Axis) -> Chart {
    let curves = series(results, |_, report| {
        let sides = &report.trace.depths;
        let deepest = sides.iter().map(Vec::len).fold(0, usize::max).min(Trace::DEEPEST);
        curve((0..deepest).map(|at| (at as u32, sides.iter().filter_map(|own| own.get(at)).sum())))
    });
    Chart::new(Axis::new("depth", Unit::Whole), nodes, curves)
        .based_on("One run of each. A node's depth is from the end that its search began at.")
}

fn curve(counts: impl Iterator<Item = (u32, u64)>) -> Marks {
    let counted = counts.filter(|&(_, count)| count > 0);
    Marks::Line(counted.map(|(at, count)| [at.into(), count as f64]).collect())
}
