//! The one way in: the window, the command line and batches all come through here.

use std::time::Instant;

use super::algorithm::Algorithm;
use super::control::Control;
use super::counter::Counter;
use super::family::{self, Audit, Enumerate, Explore, Measure};
use super::heuristic::{Basic, Heuristic};
use super::limiter::Halt;
use super::observer::Observer;
use super::report::{Report, Status};
use super::search::textbook::{AllShortest, Exploration, Findings};
use super::settings::Settings;
use super::sitting;
use crate::error::{ErrorKind, Result, contain_panic, error};
use crate::formats::moves::Notation;
use crate::puzzle::{Board, Metric, Puzzle, Step, TilePuzzle};

/// Fails only if the settings do not fit the puzzle; a stopped search is a report too.
pub(crate) fn solve(puzzle: &Puzzle, asked: &Settings, control: &Control) -> Result<Report> {
    asked.check(puzzle, &control.limits)?;
    sitting::check(puzzle, asked, control)?;
    run(puzzle, asked, control, None)
}

/// Like [`solve`], by a textbook search that tells `observer` of every step.
pub(crate) fn watch(
    puzzle: &Puzzle,
    asked: &Settings,
    control: &Control,
    observer: &mut dyn Observer,
) -> Result<Report> {
    asked.check_watched(puzzle, &control.limits)?;
    run(puzzle, asked, control, Some(observer))
}

fn run(
    puzzle: &Puzzle,
    asked: &Settings,
    control: &Control,
    observer: Option<&mut dyn Observer>,
) -> Result<Report> {
    contain_panic(|| {
        let mut limiter = control.start(asked.threads);
        let usual_deadline = asked.algorithm.usual_time_limit().map(|limit| Instant::now() + limit);
        if control.limits.seconds.is_none() {
            limiter.deadline = usual_deadline;
        }
        let mut counter = Counter::new(control, &limiter);
        let mut settings = family::resolve(puzzle, asked, &counter);
        (counter.metric, counter.is_vouched) =
            (settings.metric, settings.heuristic.is_admissible());
        counter.is_consistent = settings.heuristic.is_consistent(puzzle, settings.metric);
        sitting::begin(puzzle, asked, &mut counter)?;
        let found = sitting::earlier_result(&counter).unwrap_or_else(|| {
            limiter
                .check()
                .and_then(|()| family::search(puzzle, &mut settings, asked, observer, &mut counter))
        });
        sitting::end(&found, settings.algorithm.is_optimal(), &mut counter);
        replay_and_report(puzzle, found, &settings, counter)
    })?
}

pub(super) fn replay_and_report(
    puzzle: &Puzzle,
    found: Result<Vec<Step>, Halt>,
    settings: &Settings,
    counter: Counter,
) -> Result<Report> {
    let ending = found.as_deref().map(|steps| settings.metric.length(steps)).map_err(|&halt| halt);
    let best = counter.best_within_limit().map(|steps| steps.to_vec());
    let mut report = Report::conclude(ending, settings, counter, |bound| {
        puzzle.least_length(bound, settings.metric)
    });
    report.optimal &= settings.heuristic.is_admissible();
    if let Some(steps) = found.ok().or(best) {
        if !puzzle.after(&steps).is_ok_and(|end| end.is_solved()) {
            let fault = error!("a solution of {} steps does not replay", steps.len());
            return Err(fault
                .about("internal error, please report it")
                .of_kind(ErrorKind::Internal));
        }
        report.best_length = ending.is_err().then_some(settings.metric.length(&steps));
        report.steps = steps;
        report.write_moves(puzzle, Notation::Tile);
    } else if report.status == Status::Unsolvable {
        report.note = puzzle.why_unsolvable().or(report.note);
    }
    Ok(report)
}

/// A heuristic's value for a position.
pub(crate) fn estimate(
    puzzle: &Puzzle,
    heuristic: &Heuristic,
    metric: Metric,
    control: &Control,
) -> Result<u32> {
    heuristic.check_in(puzzle, metric)?;
    let limiter = control.start(None);
    let mut counter = Counter::new(control, &limiter);
    let settings = Settings { metric, ..Settings::of(Algorithm::AStar, heuristic.clone()) };
    let settings = family::resolve(puzzle, &settings, &counter);
    limiter.check()?;
    Ok(family::perform(Measure, puzzle, &settings, &mut counter)?)
}

/// Holds a built-in heuristic against the true distances of the `most` boards nearest to `goal`.
pub(crate) fn audit(
    goal: &Board,
    heuristic: &Heuristic,
    most: u64,
    control: &Control,
) -> Result<Findings<Board>> {
    let puzzle = Puzzle::Tiles(TilePuzzle::solved(goal.clone()));
    heuristic.check(&puzzle)?;
    if goal.size().cells() > Audit::MAX_CELLS {
        return Err(error!("an audit takes boards of up to {} cells", Audit::MAX_CELLS));
    }
    let limiter = control.start(None);
    let mut counter = Counter::new(control, &limiter);
    let settings =
        family::resolve(&puzzle, &Settings::of(Algorithm::AStar, heuristic.clone()), &counter);
    let findings =
        family::perform(Audit { puzzle: &puzzle, most }, &puzzle, &settings, &mut counter)?;
    Ok(findings.map(|steps| goal.after(&steps)))
}

/// Visits every position that the puzzle can reach.
pub(crate) fn explore(puzzle: &Puzzle, metric: Metric, control: &Control) -> Result<Exploration> {
    let limiter = control.start(None);
    let mut counter = Counter::new(control, &limiter);
    counter.max_length = u32::MAX;
    let settings = Settings {
        metric: puzzle.metric(metric),
        ..Settings::of(Algorithm::Bfs, Basic::None.into())
    };
    Ok(family::perform(Explore, puzzle, &settings, &mut counter)?)
}

/// The solutions that are as short as a proven one: their number, and the first `wanted`.
pub(crate) fn all_shortest(
    puzzle: &Puzzle,
    proven: &Report,
    wanted: usize,
    control: &Control,
) -> Result<AllShortest> {
    let length = proven.length.filter(|_| proven.optimal);
    let length = length.ok_or_else(|| error!("it takes a solution that is proven shortest"))?;
    let limiter = control.start(None);
    let mut counter = Counter::new(control, &limiter);
    // Unlike IDA*, A* is given no move automaton.
    let settings = Settings {
        metric: proven.metric,
        ..Settings::of(Algorithm::AStar, proven.heuristic.clone())
    };
    let all = family::perform(Enumerate { length, wanted }, puzzle, &settings, &mut counter)?;
    if !all.solutions.iter().all(|steps| puzzle.after(steps).is_ok_and(|end| end.is_solved())) {
        return Err(error!("internal error, please report it: a solution does not replay")
            .of_kind(ErrorKind::Internal));
    }
    Ok(all)
}
