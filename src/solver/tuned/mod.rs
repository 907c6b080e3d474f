//! The tuned tile search: IDA* over zero-aware tables at one bit an entry.
//!
//! `problem` holds what does not change, `worker` searches batches of nodes so that their cache
//! misses overlap, `pass` shares one iteration among threads, and `tailor` picks partitions for it.

mod node;
mod pass;
mod probes;
mod problem;
mod tailor;
mod worker;

use self::node::Entry;
use self::pass::Task;
use self::problem::Root;
use self::tailor::tailor;
pub(super) use self::worker::Instructions;
use super::meter::Meter;
use super::pattern::{PatternSet, Pool};
use super::tables::Automaton;
use super::watch::Halt;
use crate::puzzle::{Step, TilePuzzle};

/// A node keeps its distance below the bound in a byte.
const HIGHEST_BOUND: u32 = 250;
/// An iteration this large is worth repeating from the other end, to see which is cheaper.
const WORTH_COMPARING: u64 = 30_000;

/// An iteration of this many nodes makes the next one worth tailoring partitions for.
const WORTH_TAILORING: u64 = 150_000;
/// The sample's width is the last iteration's nodes over this: some 5% of the next one's time.
const NODES_A_SAMPLE: u64 = 6_000;

/// A shortest solution, or `None` if it is too long for this search to represent.
pub(super) fn search(
    puzzle: &TilePuzzle,
    set: &PatternSet,
    automaton: &Automaton,
    instructions: Instructions,
    meter: &mut Meter,
) -> Result<Option<Vec<Step>>, Halt> {
    let run = |set: &PatternSet, root: &Root, bound, most_nodes, meter: &mut Meter| {
        let run = match (set.lookups.len(), set.partitions.len()) {
            (..=4, ..=8) => pass::run::<4, 1, false>,
            _ if puzzle.size().cells() > Entry::TAGGABLE_CELLS => pass::run::<64, 4, false>,
            (..=16, ..=8) => pass::run::<16, 1, true>,
            (..=28, ..=16) => pass::run::<28, 2, true>,
            _ => pass::run::<64, 4, true>,
        };
        run(Task { set, automaton, instructions, root, bound, most_nodes }, meter)
    };
    let mut root = Root::forward(puzzle, set);
    meter.start_from(root.estimate());
    let mut rival = Root::backward(puzzle, set);
    if let Some(rival) = rival.as_mut().filter(|rival| rival.promise() > root.promise()) {
        std::mem::swap(&mut root, rival);
    }
    let parity = puzzle.size().distance(puzzle.board.blank(), puzzle.goal.blank()) as u32 % 2;
    let (mut bound, mut tailored) = (meter.lower_bound, None);
    let mut cost = 0;
    loop {
        bound = bound.max(root.estimate());
        bound += (bound + parity) % 2;
        if bound > HIGHEST_BOUND {
            return Ok(None);
        }
        meter.prove(bound)?;
        if let Some(rival) = rival.take_if(|_| cost >= WORTH_COMPARING)
            && run(set, &rival, bound - 2, cost, meter)?.expanded < cost
        {
            root = rival;
        }
        if cost >= WORTH_TAILORING && !set.stock.is_empty() {
            let width = (std::mem::take(&mut cost) / NODES_A_SAMPLE).clamp(60, 3_000) as usize;
            let pool = Pool::new(&set.stock, set.blank);
            tailored = tailor(&pool, &root.homes, bound, automaton, width, meter.watch)?;
            root = root.measured_by(tailored.as_ref().unwrap_or(set));
            // The new partitions may raise the bound.
            continue;
        }
        let outcome = run(tailored.as_ref().unwrap_or(set), &root, bound, u64::MAX, meter)?;
        if let Some(blanks) = outcome.solution {
            return Ok(Some(root.steps(&blanks)));
        }
        (bound, cost) = (bound + 2, outcome.expanded);
    }
}
