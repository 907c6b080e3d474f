//! How `auto` proves a block puzzle, and keeps a best solution while it does.
//!
//! A crowded board, or one whose tree turns out to be narrow, is swept breadth-first. An open one is
//! searched by A*; if that grows large, sweeps under a rising bound take over, which need far less
//! memory, use all cores and can be saved.

use super::{BlockTask, WithHeuristic};
use crate::puzzle::Step;
use crate::solver::algorithm::Algorithm;
use crate::solver::checkpoint::Stage;
use crate::solver::counter::Counter;
use crate::solver::family::task::Search;
use crate::solver::heuristic::Basic;
use crate::solver::heuristic::blocks::{BlockHeuristic, BlockMethod};
use crate::solver::limiter::Halt;
use crate::solver::search::layered::{Ending, LayeredSearch, Pruning};
use crate::solver::search::novelty::Finder;
use crate::solver::settings::Settings;
use crate::solver::state_space::{Anchor, Bitboard, BlockSpace, HeuristicFn, StateSpace};

/// A* is given so many expansions, and then begins again with each of these.
const GLANCE: u64 = 300;
const TRIES: [u64; 3] = [20_000, 200_000, 2_000_000];
/// After the glance, a sweep goes on for as long as no layer is larger than this.
const THIN_LAYER: u64 = 50_000;
/// A tree is narrow if it grows by less than this with each rise of the bound, over at least so many.
const NARROW_GROWTH: f64 = 1.8;
const NARROW_RISES: u32 = 8;
/// Each sweep's bound should let it do this many times the work of the last.
const SWEEP_GROWTH: f64 = 4.0;
/// The first search for a solution comes after so many generated positions, and the next ones each
/// time that the proof has tripled. They take this share of what it has; `anytime` takes more.
const FIRST_FINDING: u64 = 1_000_000;
const FIRST_FINDING_IF_CROWDED: u64 = 60_000_000;
const FINDING_SHARE: f64 = 0.05;
const MAX_FINDING_BYTES: u64 = 400_000_000;

pub(super) struct Proof<'a> {
    pub settings: &'a mut Settings,
    pub is_crowded: bool,
}

/// Gives the search for good solutions its turns.
struct Turns<'a, B: Bitboard, const N: usize> {
    finder: Finder<'a, B, N, BlockHeuristic<'a, B, N>>,
    /// The count of generated positions at which the next is due.
    due: u64,
    share: f64,
    bytes: u64,
}

impl<B: Bitboard, const N: usize> Turns<'_, B, N> {
    fn offer(&mut self, counter: &mut Counter) -> Result<(), Halt> {
        let work = (counter.counts.generated as f64 * counter.control.node_price) as u64;
        if work >= self.due {
            let effort = ((self.share * work as f64) as u64).max(FIRST_FINDING);
            let effort = (effort as f64 / counter.control.node_price) as u64;
            match self.finder.improve(effort, self.bytes as usize, counter) {
                Ok(()) | Err(Halt::Memory(_)) => {}
                Err(halt) => return Err(halt),
            }
            self.due = 3 * work;
        }
        counter.last_bound = counter.best_length().map_or(u32::MAX, |best| best.saturating_sub(1));
        counter.prove(counter.lower_bound)
    }
}

impl BlockTask for Proof<'_> {
    type Output = Vec<Step>;

    /// Ends with [`Halt::TooLong`] once the bound meets the best solution.
    fn run<B: Bitboard, const N: usize>(
        mut self,
        space: &BlockSpace<B, N>,
        counter: &mut Counter,
    ) -> Result<Vec<Step>, Halt> {
        if space.is_goal(&space.start()) {
            return Ok(Vec::new());
        }
        let guide = BlockHeuristic::new(BlockMethod::Guide, space, space.layout.groups.clone());
        let is_anytime = self.settings.algorithm == Algorithm::Anytime;
        let mut turns = Turns {
            finder: Finder::new(space, &guide),
            due: if self.is_crowded && !is_anytime {
                FIRST_FINDING_IF_CROWDED
            } else {
                FIRST_FINDING
            },
            share: if is_anytime { 1.0 } else { FINDING_SHARE },
            bytes: (counter.memory_share() / 4).min(MAX_FINDING_BYTES),
        };
        let proven = self.prove(space, &mut turns, counter);
        if let Err(Halt::Memory(_) | Halt::Disk) = proven {
            // The proof's memory is free now, and the user should not be left with nothing.
            (turns.due, turns.bytes) = (0, counter.memory_share());
            _ = turns.offer(counter);
        }
        proven
    }
}

impl Proof<'_> {
    fn prove<B: Bitboard, const N: usize>(
        &mut self,
        space: &BlockSpace<B, N>,
        turns: &mut Turns<B, N>,
        counter: &mut Counter,
    ) -> Result<Vec<Step>, Halt> {
        let layered = LayeredSearch::new(space.puzzle, &space.layout, space.metric);
        let mut bound = match counter.checkpoint.as_ref().map(|checkpoint| &checkpoint.stage) {
            Some(Stage::Sweep(stage)) => stage.bound,
            _ if self.is_crowded && layered.is_some() => None,
            _ => match self.try_astar(space, layered.as_ref(), turns, counter)? {
                Trial::Solved(steps) => return Ok(steps),
                Trial::Narrow => None,
                Trial::Broad => Some(counter.lower_bound),
            },
        };
        let layered = layered.expect("else A* goes on to the end");
        if bound.is_none() {
            self.note_breadth_first();
        }
        let method =
            self.settings.heuristic.methods().blocks.expect("the heuristic was checked to fit");
        let heuristic = BlockHeuristic::new(method, space, space.layout.groups.clone());

        let estimate = |anchors: &[u8]| heuristic.value(heuristic.measure(&state::<B, N>(anchors)));
        let (bytes, mut last) = (counter.memory_share() / 8 * 7 - turns.bytes, None);
        loop {
            let (pruning, before) = (
                bound.map(|bound| Pruning { bound, estimate: &estimate }),
                counter.counts.expanded,
            );
            match layered.sweep(pruning, bytes, counter, &mut |counter| turns.offer(counter))? {
                Ending::Found(path) => return Ok(steps(space, &path)),
                Ending::Exhausted => return Err(Halt::Unsolvable),
                Ending::CutAt(least) => {
                    counter.prove(least)?;
                    let own = Swept {
                        bound: least - 1,
                        nodes: (counter.counts.expanded - before + 1) as f64,
                    };
                    let wanted = last.replace(own).map_or(least, |last| own.next_bound(last));
                    bound = Some(wanted.min(counter.last_bound).min(counter.max_length).max(least));
                }
            }
        }
    }

    fn note_breadth_first(&mut self) {
        if self.settings.algorithm != Algorithm::Anytime {
            (self.settings.algorithm, self.settings.heuristic) =
                (Algorithm::Bfs, Basic::None.into());
        }
    }

    /// It gives way to the sweeps, if there can be any, once they would do better.
    fn try_astar<B: Bitboard, const N: usize>(
        &mut self,
        space: &BlockSpace<B, N>,
        layered: Option<&LayeredSearch>,
        turns: &mut Turns<B, N>,
        counter: &mut Counter,
    ) -> Result<Trial, Halt> {
        let algorithm = if self.is_crowded { Algorithm::Bfs } else { Algorithm::AStar };
        let settings = Settings { algorithm, ..self.settings.clone() };
        let may_yield = layered.is_some();
        let endless =
            std::iter::successors(TRIES.last().copied(), |tries| tries.checked_mul(4)).skip(1);
        for tries in [GLANCE].into_iter().chain(TRIES).chain(endless.take_while(|_| !may_yield)) {
            let budget = (tries as f64 / counter.control.node_price).ceil();
            counter.budget = counter.counts.expanded + budget as u64;
            let found = WithHeuristic(Search(&settings), &settings).run(space, counter);
            counter.budget = u64::MAX;
            match found {
                Ok(steps) => return Ok(Trial::Solved(steps)),
                Err(Halt::Memory(_)) if may_yield => break,
                Err(Halt::Budget) => {}
                Err(halt) => return Err(halt),
            }
            if let Some(layered) = layered.filter(|_| tries == GLANCE)
                && let Some(path) = sweep_if_thin(layered, counter)?
            {
                self.note_breadth_first();
                return Ok(Trial::Solved(steps(space, &path)));
            }
            let rises = counter.lower_bound - counter.estimate;
            if may_yield
                && rises >= NARROW_RISES.max(counter.estimate)
                && budget < NARROW_GROWTH.powf(rises.into())
            {
                return Ok(Trial::Narrow);
            }
            turns.offer(counter)?;
        }
        Ok(Trial::Broad)
    }
}

/// `None` once a layer is too large.
fn sweep_if_thin(
    layered: &LayeredSearch,
    counter: &mut Counter,
) -> Result<Option<Vec<Vec<u8>>>, Halt> {
    let mut is_thin = |counter: &mut Counter| {
        let largest = counter.trace.depths[0].iter().max().copied().unwrap_or(0);
        if largest as f64 * counter.control.node_price > THIN_LAYER as f64 {
            Err(Halt::Budget)
        } else {
            Ok(())
        }
    };
    // It is brief, and a later sitting must not take it for the sweep that was chosen.
    let checkpoint = counter.checkpoint.take();
    let ending = layered.sweep(None, counter.memory_share(), counter, &mut is_thin);
    counter.checkpoint = checkpoint;
    match ending {
        Ok(Ending::Found(path)) => Ok(Some(path)),
        Ok(Ending::Exhausted | Ending::CutAt(_)) => Err(Halt::Unsolvable),
        Err(Halt::Budget | Halt::Memory(_)) => Ok(None),
        Err(halt) => Err(halt),
    }
}

fn state<B: Bitboard, const N: usize>(anchors: &[u8]) -> [B::Anchor; N] {
    std::array::from_fn(|slot| Anchor::of(anchors.get(slot).copied().unwrap_or(0).into()))
}

fn steps<B: Bitboard, const N: usize>(space: &BlockSpace<B, N>, path: &[Vec<u8>]) -> Vec<Step> {
    space.steps(&path.iter().map(|anchors| state::<B, N>(anchors)).collect::<Vec<_>>())
}

enum Trial {
    Solved(Vec<Step>),
    Narrow,
    Broad,
}

#[derive(Clone, Copy)]
struct Swept {
    bound: u32,
    nodes: f64,
}

impl Swept {
    /// A sweep finds a shortest solution under any bound that allows it, so the bound may leap.
    fn next_bound(self, last: Self) -> u32 {
        let gap = f64::from(self.bound - last.bound);
        let leap = gap * SWEEP_GROWTH.ln() / (self.nodes / last.nodes).max(1.01).ln();
        self.bound + leap.clamp(1.0, 2.0 * gap) as u32
    }
}
