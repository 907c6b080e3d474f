//! A short solution in multi-tile moves, on any board.
//!
//! A beam over long runs brings the tiles near home fast, but stalls there. So at several points
//! along its way the beams for single steps, which cannot fail, finish the board; the best total wins.

use hashbrown::HashSet;
use xxhash_rust::xxh3::xxh3_64;

use crate::puzzle::{Metric, Step, TilePuzzle};
use crate::solver::limits::{Halt, Side};
use crate::solver::run::{Interrupt, Run};
use crate::solver::search::tile_beam::BeamImprover;
use crate::solver::space::{Lines, PruningState};

/// A level's width times the board's cells.
const WIDTH_IN_CELLS: usize = 100_000;
/// It gives up after so many levels without a better board.
const PATIENCE: usize = 8;
/// The shares of the beam's way at which to try finishing. The best of them, and
/// no opening at all, are then tried with more effort.
const HANDOVERS: [f64; 5] = [1.0, 0.9, 0.8, 0.7, 0.6];

/// A move from a node of the level before.
#[derive(Clone, Copy)]
struct Candidate {
    cost: isize,
    parent: usize,
    /// The blank's cell before it and after it.
    blanks: [usize; 2],
    pruning: PruningState,
}

/// Offers `run` ever shorter solutions.
pub(crate) fn shorten_by_beams(puzzle: &TilePuzzle, run: &mut Run) -> Result<(), Interrupt> {
    let blanks = opening(puzzle, run)?;
    let (mut best_share, mut best_length) = (1.0, u32::MAX);
    let [least, more]: [Effort; 2] =
        [|beams, run| beams.begin(run), |beams, run| beams.quickly(run)];
    let first_tries = HANDOVERS.map(|share| (Some(share), least));
    for (share, effort) in first_tries.into_iter().chain([(None, more), (Some(0.0), more)]) {
        let share = share.unwrap_or(best_share);
        let moves = (share * (blanks.len() - 1) as f64) as usize;
        let steps = finished(puzzle, Step::along(puzzle.size(), &blanks[..=moves]), effort, run)?;
        if Metric::MultiTile.length(&steps) < best_length {
            (best_share, best_length) = (share, Metric::MultiTile.length(&steps));
            run.offer(steps);
        }
    }
    Ok(())
}

/// What the beams for single steps spend on finishing.
type Effort = fn(&mut BeamImprover, &mut Run) -> Result<(), Halt>;

/// The opening, and a way on from its end.
fn finished(
    puzzle: &TilePuzzle,
    mut steps: Vec<Step>,
    effort: Effort,
    run: &mut Run,
) -> Result<Vec<Step>, Halt> {
    let rest = TilePuzzle { board: puzzle.board.after(&steps), ..puzzle.clone() };
    let onward = run.aside(Metric::Steps, |run| {
        effort(&mut BeamImprover::new(&rest, true), run).map(|()| run.bounds.settled().solution())
    })?;
    for step in onward.into_iter().flatten() {
        if steps.pop_if(|last| *last == step.reversed()).is_none() {
            steps.push(step);
        }
    }
    Ok(steps)
}

/// The blank's cells on the way to the best board that the beam reaches.
fn opening(puzzle: &TilePuzzle, run: &mut Run) -> Result<Vec<usize>, Interrupt> {
    let (size, homes) = (puzzle.size(), puzzle.goal.places());
    let (lines, width) = (Lines::new(size, Metric::MultiTile), WIDTH_IN_CELLS / size.cells());
    // The square keeps far tiles from being left behind.
    let cost = |tile: u16, cell: usize| {
        let away = size.offset(cell, homes[usize::from(tile)]);
        [away.x, away.y].map(|part| 3 * part.abs() + part * part).iter().sum::<isize>()
    };
    let (mut boards, mut levels) = (vec![puzzle.board.clone()], Vec::<Vec<Candidate>>::new());
    let (mut seen, mut best) = (HashSet::new(), (0, 0));
    // The moves of a level as they are sorted, and those that were kept, with their hashes.
    let bytes = |kept: usize| {
        (2 * width * (size.width() + size.height()) + 2 * kept) * size_of::<Candidate>()
    };
    while levels.len() < best.1 + PATIENCE
        && !boards.is_empty()
        && run.meter.afford(bytes(seen.len())).is_ok()
    {
        let mut slides = Vec::new();
        for (parent, board) in boards.iter().enumerate() {
            run.expand(levels.len() as u32, Side::Forward)?;
            let (before, pruning) =
                levels.last().map_or((0, 0), |level| (level[parent].cost, level[parent].pruning));
            let start = Candidate { cost: before, parent, blanks: [board.blank(); 2], pruning };
            let slide = |slide: &mut Candidate, from, to| {
                slide.cost += cost(board.tiles()[from], to) - cost(board.tiles()[from], from);
                slide.blanks[1] = from;
            };
            lines.moves((board.blank(), pruning), start, slide, |slide, pruning| {
                slides.push(Candidate { pruning, ..slide })
            });
        }
        run.meter.add_generated(slides.len());
        slides.sort_by_key(|slide| slide.cost);
        let made = |slide: Candidate| {
            let board = boards[slide.parent].after(&Step::along(size, &slide.blanks));
            // A hash alone is enough here, where a false match costs only a candidate.
            seen.insert(xxh3_64(bytemuck::cast_slice(board.tiles()))).then_some((slide, board))
        };
        let (level, next): (Vec<_>, Vec<_>) =
            slides.into_iter().filter_map(made).take(width).unzip();
        if let Some(first) = level.first().filter(|first| first.cost < best.0) {
            best = (first.cost, levels.len() + 1);
        }
        boards = next;
        levels.push(level);
    }
    let mut index = 0;
    let back = |level: &Vec<Candidate>| {
        let slide = level[index];
        index = slide.parent;
        slide.blanks[1]
    };
    let mut blanks: Vec<_> =
        levels[..best.1].iter().rev().map(back).chain([puzzle.board.blank()]).collect();
    blanks.reverse();
    Ok(blanks)
}
