//! A search that is split in time by a checkpoint, or in space into shards: what allows that, and
//! how one sitting begins and ends.

use super::algorithm::Algorithm;
use super::checkpoint::{Checkpoint, Stage, Subject};
use super::control::Control;
use super::counter::Counter;
use super::limiter::Halt;
use super::settings::Settings;
use crate::error::{ErrorKind, Result, bail};
use crate::puzzle::{Metric, Puzzle, Step};

/// Says why a search cannot be saved, if it cannot.
pub(crate) fn check_saving(puzzle: &Puzzle, settings: &Settings) -> Result<()> {
    let algorithm = settings.algorithm;
    match puzzle {
        _ if !settings.heuristic.is_admissible() => {
            bail!("{} overestimates, so it has no bounds to save", settings.heuristic)
        }
        _ if settings.has_own_order() => {
            bail!("a search with its own order of moves has no checkpoints")
        }
        Puzzle::Tiles(_) if puzzle.metric(settings.metric) == Metric::MultiTile => {
            bail!("a search in multi-tile moves has no checkpoints")
        }
        Puzzle::Tiles(_) if !algorithm.deepens() => {
            bail!("on tiles, only auto, anytime and idastar have checkpoints")
        }
        Puzzle::Blocks(_) if !matches!(algorithm, Algorithm::Auto | Algorithm::Anytime) => {
            bail!("on blocks, only auto and anytime have checkpoints, not {algorithm}")
        }
        Puzzle::Partial(_) | Puzzle::Hanoi(_) => {
            bail!("a search of {} has no checkpoints", puzzle.describe())
        }
        Puzzle::Tiles(_) | Puzzle::Blocks(_) => Ok(()),
    }
}

fn check_shard(puzzle: &Puzzle, settings: &Settings, control: &Control) -> Result<()> {
    if puzzle.tiles().is_none() || puzzle.metric(settings.metric) != Metric::Steps {
        bail!("only a tile board's tree in steps can be split into shards");
    } else if !matches!(settings.algorithm, Algorithm::Auto | Algorithm::IdaStar)
        || settings.has_own_order()
    {
        bail!("only auto and idastar in the usual order can be split into shards");
    } else if !settings.heuristic.is_admissible() {
        bail!("{} overestimates, so its shards would prove nothing", settings.heuristic);
    } else if control.limits.max_length.is_none() {
        bail!("a shard needs a maximum length, since its part may hold no solution");
    }
    Ok(())
}

pub(super) fn check(puzzle: &Puzzle, settings: &Settings, control: &Control) -> Result<()> {
    let shard = control.shard.map_or(Ok(()), |_| check_shard(puzzle, settings, control));
    let saving = control.saving.as_ref().map_or(Ok(()), |_| check_saving(puzzle, settings));
    shard.and(saving).map_err(|error| error.of_kind(ErrorKind::Unsupported))
}

/// Takes up the checkpoint, or writes a first one.
pub(super) fn begin(puzzle: &Puzzle, asked: &Settings, counter: &mut Counter) -> Result<()> {
    let control = counter.control;
    let Some(saving) = &control.saving else { return Ok(()) };
    let subject = Subject::new(puzzle, asked, control.limits.max_length, control.shard);
    let checkpoint = Checkpoint::open(saving, puzzle, subject)?;
    counter.lower_bound = checkpoint.earlier.as_ref().map_or(0, |earlier| earlier.lower_bound);
    counter.best = checkpoint.earlier_best()?.map(Into::into);
    let is_due = checkpoint.is_due();
    counter.checkpoint = Some(checkpoint);
    let stage = counter.checkpoint.as_ref().map(|checkpoint| checkpoint.stage.clone());
    if is_due && counter.save(stage).is_err() {
        return counter.fault.take().map_or(Ok(()), Err);
    }
    Ok(())
}

/// The result, if an earlier sitting got as far.
pub(super) fn earlier_result(counter: &Counter) -> Option<Result<Vec<Step>, Halt>> {
    let checkpoint = counter.checkpoint.as_ref()?;
    match checkpoint.stage {
        Stage::Unsolvable => Some(Err(Halt::Unsolvable)),
        _ if counter.lower_bound > counter.max_length => Some(Err(Halt::TooLong)),
        Stage::Nothing | Stage::Iteration(_) | Stage::Sweep(_) => counter.proven_best().map(Ok),
    }
}

/// Leaves the result in the checkpoint, so that the same command gives it again at once.
pub(super) fn end(found: &Result<Vec<Step>, Halt>, is_proof: bool, counter: &mut Counter) {
    if !counter.checkpoint.as_ref().is_some_and(Checkpoint::is_begun) {
        return;
    }
    let stage = match found {
        Ok(steps) => {
            counter.offer(steps.clone());
            if is_proof {
                counter.lower_bound = counter.metric.length(steps);
            }
            counter.proven_best().map(|_| Stage::Nothing)
        }
        Err(Halt::Unsolvable) => Some(Stage::Unsolvable),
        Err(Halt::TooLong) => Some(Stage::Nothing),
        Err(_) => None,
    };
    // The result stands whether or not this last save succeeds.
    _ = counter.save(stage);
}
