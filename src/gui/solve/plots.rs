//! Plots of the running or the last search.

use std::sync::Arc;

use egui::Ui;

use super::result::Finished;
use crate::error::Result;
use crate::gui::chart::{Axis, Chart, Marks, Series, Unit};
use crate::gui::job::Job;
use crate::gui::shared::Shared;
use crate::gui::widgets;
use crate::named::named_enum;
use crate::solver::{self, BoundsAt, Control, Side, Trace};

use crate::units;

/// Of a long solution, this many positions are measured.
const MAX_MEASURED: usize = 300;
const SIDES: [(Side, &str); 2] = [(Side::Forward, "forward"), (Side::Backward, "backward")];

named_enum! {
    #[derive(Default)]
    enum Kind as "plot" {
        #[default]
        Iterations = "By bound",
        Bounds = "Closing in",
        Depths = "By depth",
        Course = "Over time",
        Estimates = "Estimate",
    }
}

#[derive(Default)]
pub struct Plots {
    kind: Kind,
    /// Until the user picks a plot, it is the one that suits the search.
    is_picked: bool,
    is_linear: bool,
    /// The solution that `along` is, or will be, about.
    measured: Option<Arc<Finished>>,
    measuring: Job<Vec<[f64; 2]>>,
    along: Vec<[f64; 2]>,
}

impl Plots {
    pub fn options(&mut self, ui: &mut Ui) {
        self.is_picked |= widgets::choice(ui, "Plot", &mut self.kind, Kind::ALL, 92.0);
        if matches!(self.kind, Kind::Iterations | Kind::Depths) {
            let mut is_log = !self.is_linear;
            ui.checkbox(&mut is_log, "Log ");
            self.is_linear = !is_log;
        }
    }

    pub fn show(
        &mut self,
        ui: &mut Ui,
        running: Option<&Control>,
        finished: Option<&Arc<Finished>>,
        shared: &mut Shared,
    ) {
        let live = running.map(Control::progress);
        let Some(trace) = live
            .as_ref()
            .map(|progress| &progress.trace)
            .or(finished.map(|finished| &finished.report.trace))
        else {
            return widgets::placeholder(ui, "Solve, and the search is plotted here as it runs.");
        };
        if !self.is_picked {
            self.kind = match (trace.bounds.len(), trace.iterations.len()) {
                (3.., _) => Kind::Bounds,
                (_, 0) => Kind::Depths,
                _ => Kind::Iterations,
            };
        }
        let nodes = Axis::new("nodes expanded", Unit::Amount).log(!self.is_linear);
        let chart = match self.kind {
            Kind::Iterations if trace.iterations.is_empty() => {
                return widgets::placeholder(
                    ui,
                    "This search raises no bound. By depth shows where its work went.",
                );
            }
            Kind::Iterations => {
                let tops = trace
                    .iterations
                    .iter()
                    .map(|i| [f64::from(i.bound), i.expanded as f64])
                    .collect();
                let marks = if trace.iterations.len() > 400 {
                    Marks::Line(tops)
                } else {
                    Marks::Bars { tops, width: 0.8 }
                };
                Chart::new(
                    Axis::new("bound on the length", Unit::Whole),
                    nodes,
                    vec![Series::new("nodes per iteration", 0, marks)],
                )
            }
            Kind::Bounds if trace.bounds.is_empty() => {
                return widgets::placeholder(
                    ui,
                    "This search kept no solution on the way. On harder boards, Automatic and Anytime do.",
                );
            }
            Kind::Bounds => {
                closing_in(&trace.bounds, live.as_ref().map_or(0.0, |live| live.search_seconds))
            }
            Kind::Depths => by_depth(trace, nodes),
            Kind::Course => course(trace),
            Kind::Estimates => {
                match finished.filter(|finished| !finished.report.steps.is_empty()) {
                    Some(finished) => self.estimates(finished, shared),
                    None => return widgets::placeholder(ui, "This plot needs a solution."),
                }
            }
        };
        let expanded = live
            .as_ref()
            .map(|live| live.counts)
            .or(finished.map(|own| own.report.counts))
            .unwrap_or_default()
            .expanded;
        let mut basis = format!("{} expanded", units::counted(expanded, "node"));
        let deeper: u64 = trace.depths.iter().filter_map(|depths| depths.get(Trace::DEEPEST)).sum();
        if self.kind == Kind::Depths && deeper > 0 {
            basis += &format!("; {} of them lie deeper than is plotted", units::count(deeper));
        }
        chart.based_on(basis).show(ui, "search");
    }

    fn estimates(&mut self, finished: &Arc<Finished>, shared: &mut Shared) -> Chart {
        if !self.measured.as_ref().is_some_and(|measured| Arc::ptr_eq(measured, finished)) {
            let own = Arc::clone(finished);
            (self.measured, self.along) = (Some(Arc::clone(finished)), Vec::new());
            self.measuring = shared.spawn(move |control| measure_along(&own, control));
        }
        self.along = shared.finish(&mut self.measuring).unwrap_or(std::mem::take(&mut self.along));
        let length = f64::from(finished.report.length.or(finished.report.best_length).unwrap_or(0));
        let series = vec![
            Series::new("a perfect estimate", 6, Marks::Line(vec![[0.0, 0.0], [length, length]])),
            Series::new(finished.report.heuristic.title(), 1, Marks::Line(self.along.clone())),
        ];
        Chart::new(
            Axis::new("moves left on the solution", Unit::Whole),
            Axis::new("estimate", Unit::Whole),
            series,
        )
    }
}

/// The best length and the bound as stairs, up to `now`.
fn closing_in(bounds: &[BoundsAt], now: f64) -> Chart {
    // Most of the change is early on, and a logarithmic axis has no place for 0.
    let time = |at: &BoundsAt| at.elapsed.as_secs_f64().max(1e-3);
    let stairs = |length: fn(&BoundsAt) -> u32| {
        let mut corners: Vec<[f64; 2]> = Vec::new();
        for at in bounds.iter().filter(|at| length(at) > 0) {
            let [time, length] = [time(at), length(at).into()];
            match corners.last().copied() {
                Some([_, before]) if before == length => {}
                Some([_, before]) => corners.extend([[time, before], [time, length]]),
                None => corners.push([time, length]),
            }
        }
        corners.extend(corners.last().map(|&[time, length]| [time.max(now), length]));
        Marks::Line(corners)
    };
    let series = vec![
        Series::new("best solution", 1, stairs(|at| at.upper)),
        Series::new("proven bound", 0, stairs(|at| at.lower)),
    ];
    Chart::new(
        Axis::new("search time", Unit::Seconds).log(true),
        Axis::new("length", Unit::Whole),
        series,
    )
    .converging()
}

fn by_depth(trace: &Trace, nodes: Axis) -> Chart {
    let series = SIDES.map(|(side, name)| {
        let counts = trace.depths[side as usize]
            .iter()
            .take(Trace::DEEPEST)
            .zip(0..)
            .map(|(&count, depth)| [f64::from(depth), count as f64]);
        Series::new(name, side as usize, Marks::Line(counts.collect()))
    });
    Chart::new(Axis::new("depth", Unit::Whole), nodes, series.into())
}

fn course(trace: &Trace) -> Chart {
    let series = SIDES.map(|(side, name)| {
        let samples = trace.samples.iter().filter(|sample| sample.side == side);
        Series::new(
            name,
            side as usize,
            Marks::Dots(samples.map(|s| [s.expansion as f64, f64::from(s.depth)]).collect()),
        )
    });
    Chart::new(
        Axis::new("expansions so far", Unit::Amount),
        Axis::new("depth", Unit::Whole),
        series.into(),
    )
}

/// Pairs of the moves left and the estimate.
fn measure_along(
    Finished { start, report }: &Finished,
    control: &Control,
) -> Result<Vec<[f64; 2]>> {
    let moves: Vec<_> = report.metric.moves(&report.steps).collect();
    let (mut position, mut left, mut points) = (start.clone(), moves.len(), Vec::new());
    for stretch in moves.chunks(moves.len().div_ceil(MAX_MEASURED).max(1)).chain([&[][..]]) {
        points.push([
            left as f64,
            solver::estimate(&position, &report.heuristic, report.metric, control)?.into(),
        ]);
        position = position.after(&stretch.concat())?;
        left -= stretch.len();
    }
    Ok(points)
}
