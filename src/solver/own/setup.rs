//! What an own heuristic and an own puzzle have in common.

use crate::error::{Error, ErrorKind, Result, error};
use crate::puzzle::Metric;
use crate::solver::algorithm::{Algorithm, Scope};
use crate::solver::control::Control;
use crate::solver::heuristic::Heuristic;
use crate::solver::settings::Settings;
use crate::solver::state_space::{HeuristicFn, StateSpace};

/// Queues keep a bucket for each estimate. Lowering one never makes it overestimate.
const MAX_ESTIMATE: u32 = u16::MAX as u32;

/// A heuristic that is measured afresh at each state.
pub(super) struct Plain<F>(pub F);

impl<S: StateSpace, F: Fn(&S::State) -> u32> HeuristicFn<S> for Plain<F> {
    type Memo = u32;

    fn measure(&self, state: &S::State) -> u32 {
        self.0(state).min(MAX_ESTIMATE)
    }

    fn value(&self, memo: u32) -> u32 {
        memo
    }
}

/// The settings as they will run, with `usual` for `auto`.
pub(super) fn resolve(asked: &Settings, usual: Algorithm, control: &Control) -> Result<Settings> {
    let unsupported = |error: Error| error.of_kind(ErrorKind::Unsupported);
    asked.check_options(&control.limits).map_err(unsupported)?;
    let algorithm = if asked.algorithm == Algorithm::Auto { usual } else { asked.algorithm };
    if matches!(algorithm.scope(), Scope::Tiles | Scope::TilesAndBlocks) {
        return Err(unsupported(error!("{algorithm} takes no heuristic or puzzle of your own")));
    } else if !asked.heuristic.is_auto() {
        return Err(unsupported(error!(
            "your own heuristic is used, so leave the settings' on auto"
        )));
    }
    let heuristic = algorithm.fixed_heuristic().map_or(Heuristic::OWN, Heuristic::from);
    Ok(Settings { algorithm, heuristic, metric: Metric::Steps, ..asked.clone() })
}
