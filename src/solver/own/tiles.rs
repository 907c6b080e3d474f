//! Tile boards under the caller's heuristic, which is given a board and the goal to aim at.

use super::setup::{Plain, resolve};
use crate::error::{ErrorKind, Result, contain_panic, error};
use crate::puzzle::{Board, Puzzle, Step, TilePuzzle};
use crate::solver::algorithm::Algorithm;
use crate::solver::control::Control;
use crate::solver::counter::Counter;
use crate::solver::limiter::Halt;
use crate::solver::progress::Side;
use crate::solver::report::Report;
use crate::solver::search::textbook::{self, Findings};
use crate::solver::settings::Settings;
use crate::solver::solve::replay_and_report;
use crate::solver::state_space::{Automaton, PackedTiles, TileSpace};

/// Twelve cells have 239 million positions.
const MAX_AUDITED_CELLS: usize = 12;

pub(crate) fn solve_tiles(
    puzzle: &Puzzle,
    heuristic: impl Fn(Board, Side) -> u32,
    is_vouched: bool,
    asked: &Settings,
    control: &Control,
) -> Result<Report> {
    let settings = resolve(asked, Algorithm::IdaStar, control)?;
    let Some(tiles) = puzzle.tiles() else {
        let refusal = error!("a heuristic for tiles does not fit {}", puzzle.describe());
        return Err(refusal.of_kind(ErrorKind::Unsupported));
    };
    let is_informed = settings.algorithm.is_informed();
    let heuristic = |board, side| if is_informed { heuristic(board, side) } else { 0 };
    contain_panic(|| {
        let limiter = control.start(asked.threads);
        let mut counter = Counter::new(control, &limiter);
        counter.is_vouched = is_vouched || !is_informed;
        let found = limiter.check().and_then(|()| match tiles.size().cells() {
            _ if !tiles.is_solvable() => Err(Halt::Unsolvable),
            cells if cells <= u128::CELLS => {
                search::<u128>(tiles, heuristic, &settings, &mut counter)
            }
            ..=256 => search::<[u8; 256]>(tiles, heuristic, &settings, &mut counter),
            257.. => search::<[u16; 1024]>(tiles, heuristic, &settings, &mut counter),
        });
        replay_and_report(puzzle, found, &settings, counter)
    })?
}

fn search<P: PackedTiles>(
    puzzle: &TilePuzzle,
    heuristic: impl Fn(Board, Side) -> u32,
    settings: &Settings,
    counter: &mut Counter,
) -> Result<Vec<Step>, Halt> {
    let (size, heuristic) = (puzzle.size(), &heuristic);
    let is_pruned = settings.algorithm == Algorithm::IdaStar && settings.automaton == Some(true);
    let depth = if is_pruned { Automaton::modest_depth(size) } else { Automaton::NO_UNDO };
    let automaton =
        counter.tables(|cache, limiter| Automaton::load(size, depth, cache, limiter))?;
    let toward = |side| Plain(move |state: &P| heuristic(state.unpack(size), side));
    let space = TileSpace::<P>::new(puzzle, automaton);
    textbook::run(settings, &space, &toward(Side::Forward), Some(&toward(Side::Backward)), counter)
}

pub(crate) fn audit_tiles(
    goal: &Board,
    heuristic: impl Fn(Board) -> u32,
    control: &Control,
) -> Result<Findings<Board>> {
    let size = goal.size();
    if size.cells() > MAX_AUDITED_CELLS {
        let refusal = error!(
            "an audit visits every position, so it takes up to {MAX_AUDITED_CELLS} cells, not {size}"
        );
        return Err(refusal.of_kind(ErrorKind::Unsupported));
    }
    let limiter = control.start(None);
    let mut counter = Counter::new(control, &limiter);
    counter.max_length = u32::MAX;
    let automaton = Automaton::load(size, Automaton::NO_UNDO, &control.tables, &limiter)?;
    let space = TileSpace::<u64>::new(&TilePuzzle::solved(goal.clone()), automaton);
    let findings =
        textbook::audit(&space, |state| heuristic(state.unpack(size)), u64::MAX, &mut counter)?;
    Ok(findings.map(|steps| goal.after(&steps)))
}
