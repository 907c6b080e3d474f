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

pub(super) use self::deepening::deepen;
pub(super) use self::ladder::starting_heuristic;
pub(crate) use self::ladder::strongest_heuristic;
pub(super) use self::prover::Prover;
pub(crate) use self::spaces::automaton_depth;
pub(super) use self::spaces::perform;
