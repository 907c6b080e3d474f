//! The tuned tile search: IDA* over zero-aware tables at one bit an entry.
//!
//! `problem` holds what does not change, `worker` searches batches of nodes so that their cache
//! misses overlap, and `pass` shares one iteration among threads.

mod node;
mod pass;
mod problem;
mod worker;

use self::problem::{Problem, Root};
pub(super) use self::worker::Instructions;
use super::meter::Meter;
use super::pattern::PatternSet;
use super::tables::Automaton;
use super::watch::Halt;
use crate::puzzle::{Step, TilePuzzle};

/// A node keeps its distance below the bound in a byte.
const HIGHEST_BOUND: u32 = 250;
/// An iteration this large is worth repeating from the other end, to see which is cheaper.
const WORTH_COMPARING: u64 = 30_000;

/// A shortest solution, or `None` if it is too long for this search to represent.
pub(super) fn search(
    puzzle: &TilePuzzle,
    set: &PatternSet,
    automaton: &Automaton,
    instructions: Instructions,
    meter: &mut Meter,
) -> Result<Option<Vec<Step>>, Halt> {
    let run = match (set.lookups.len(), set.partitions.len()) {
        (..=4, ..=8) => iterate::<4, 1>,
        (..=12, ..=8) => iterate::<12, 1>,
        (..=28, ..=16) => iterate::<28, 2>,
        _ => iterate::<64, 4>,
    };
    run(puzzle, set, automaton, instructions, meter)
}

/// For up to `L` lookups and `8 * W` partitions.
fn iterate<const L: usize, const W: usize>(
    puzzle: &TilePuzzle,
    set: &PatternSet,
    automaton: &Automaton,
    instructions: Instructions,
    meter: &mut Meter,
) -> Result<Option<Vec<Step>>, Halt> {
    let problem = Problem::<L, W>::new(puzzle.size(), set, automaton, instructions);
    let mut root = Root::forward(puzzle, set);
    meter.start_from(root.estimate());
    let mut rival = Root::backward(puzzle, set);
    if let Some(rival) = rival.as_mut().filter(|rival| rival.promise() > root.promise()) {
        std::mem::swap(&mut root, rival);
    }
    let parity = puzzle.size().distance(puzzle.board.blank(), puzzle.goal.blank()) as u32 % 2;
    let mut bound = meter.lower_bound.max(root.estimate());
    bound += (bound + parity) % 2;

    while bound <= HIGHEST_BOUND {
        meter.prove(bound)?;
        let before = meter.counts.expanded;
        if let Some(blanks) = pass::run(&problem, &root, bound, u64::MAX, meter)?.solution {
            return Ok(Some(root.steps(&blanks)));
        }
        let cost = meter.counts.expanded - before;
        meter.lower_bound = bound + 2;
        if bound + 2 <= meter.max_length
            && let Some(rival) = rival.take_if(|_| cost >= WORTH_COMPARING)
            && pass::run(&problem, &rival, bound, cost, meter)?.expanded < cost
        {
            root = rival;
        }
        bound += 2;
    }
    Ok(None)
}
