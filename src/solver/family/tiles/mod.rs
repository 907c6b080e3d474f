//! Sliding tiles, which have searches of their own beside the textbook ones.
//!
//! | File | Job |
//! | --- | --- |
//! | `spaces` | The types with which a textbook search runs |
//! | `deepening` | IDA* an iteration at a time, with what `auto` and `anytime` do between them |
//! | `prover` | One iteration, by the tuned search or the textbook's |
//! | `forecast` | What later iterations will cost |
//! | `ladder` | The heuristics that `auto` climbs through, and when a rung repays its tables |

mod deepening;
mod forecast;
mod ladder;
mod prover;
mod spaces;

use super::task::{Measure, Search};
use crate::puzzle::{Step, TilePuzzle};
use crate::solver::algorithm::Algorithm;
use crate::solver::counter::Counter;
use crate::solver::limiter::Halt;
use crate::solver::search::beam::Shortener;
use crate::solver::settings::Settings;

pub(super) use self::ladder::starting_heuristic;
pub(crate) use self::ladder::strongest_heuristic;
pub(super) use self::spaces::perform;

/// For a solvable puzzle. `settings` are resolved, and end up with the heuristic that finished.
pub(super) fn search(
    puzzle: &TilePuzzle,
    settings: &mut Settings,
    asked: &Settings,
    counter: &mut Counter,
) -> Result<Vec<Step>, Halt> {
    if asked.algorithm.deepens() {
        deepening::search(puzzle, settings, asked, counter)
    } else if asked.algorithm == Algorithm::Quick {
        let estimate = perform(Measure, puzzle, settings, counter)?;
        counter.start_from(estimate);
        Shortener::new(puzzle, true).quickly(counter).and(Err(Halt::TooLong))
    } else {
        perform(Search(settings), puzzle, settings, counter)
    }
}
