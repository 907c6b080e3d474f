//! Puzzles made to order, by simulated annealing on the length of the shortest solution.
//!
//! No choice depends on the clock or on the number of threads, so a seed repeats for as long as the
//! time limit lets it run.

mod blocks;
mod layout;
mod tiles;

use std::collections::HashSet;
use std::sync::Mutex;

use rand::RngExt;
use rand_chacha::ChaCha8Rng;

use self::layout::Supply;
use super::control::Control;
use super::limiter::{Halt, Limiter, lock};
use crate::error::{Result, bail};
use crate::puzzle::{BlockPuzzle, Board, Metric, Puzzle, Size};

/// What a puzzle is made from.
#[derive(Clone, Debug)]
pub(crate) enum Material {
    /// Toward this goal.
    Tiles(Board),
    RushHour(Size),
    /// Klotski's shapes, with the large square's goal in the middle of the bottom.
    Blocks(Size),
    /// This puzzle's pieces, walls and goal.
    Pieces(BlockPuzzle),
}

impl Material {
    /// The one in which such puzzles are usually rated.
    pub fn usual_metric(&self) -> Metric {
        match self {
            Self::Tiles(_) => Metric::Steps,
            Self::RushHour(_) => Metric::Slides,
            Self::Pieces(puzzle) if puzzle.has_cars() => Metric::Slides,
            Self::Blocks(_) | Self::Pieces(_) => Metric::Moves,
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Order {
    pub material: Material,
    /// Of the shortest solution: exact for tiles, and the least for blocks. With none, the hardest
    /// within the time limit is wanted.
    pub length: Option<u32>,
    pub metric: Metric,
    pub seed: u64,
}

#[derive(Clone, Debug)]
pub(crate) struct Made {
    pub puzzle: Puzzle,
    /// Of its shortest solution, proven.
    pub length: u32,
    pub metric: Metric,
}

impl Made {
    /// `35 slides`
    pub fn describe(&self) -> String {
        crate::units::counted(self.length, self.metric.noun())
    }
}

/// Draws puzzles without end, each near the hardest so far.
trait Climb: Send {
    fn advance(&mut self, control: &Control, limiter: &Limiter) -> Result<Vec<Made>, Halt>;
}

/// Makes one puzzle after another, and none twice.
pub(crate) struct Maker {
    order: Order,
    supply: Option<Supply>,
    random: ChaCha8Rng,
    given: HashSet<Identity>,
}

/// A puzzle without its letters.
#[derive(PartialEq, Eq, Hash)]
enum Identity {
    Tiles(Puzzle),
    Blocks(Vec<layout::Figure>),
}

impl Identity {
    fn of(puzzle: &Puzzle) -> Self {
        match puzzle {
            Puzzle::Blocks(blocks) => Self::Blocks(layout::without_letters(blocks)),
            Puzzle::Tiles(_) | Puzzle::Partial(_) | Puzzle::Hanoi(_) => Self::Tiles(puzzle.clone()),
        }
    }
}

impl Maker {
    pub fn new(order: Order) -> Result<Self> {
        let supply = match &order.material {
            Material::Tiles(_) if order.length > Some(Puzzle::LONGEST_WALK) => {
                bail!("a length may be at most 1,000,000")
            }
            Material::Tiles(_) => None,
            Material::RushHour(size) => Some(Supply::cars(*size)?),
            Material::Blocks(size) => Some(Supply::blocks(*size)?),
            Material::Pieces(puzzle) => Some(Supply::given(puzzle)),
        };
        let random = rand::SeedableRng::seed_from_u64(order.seed);
        Ok(Self { order, supply, random, given: HashSet::new() })
    }

    /// Keeps `hardest` up to date, and returns whether that is what was ordered. It is not if a
    /// limit or a cancel came first.
    pub fn make(&mut self, control: &Control, hardest: &Mutex<Option<Made>>) -> bool {
        let (Order { material, length, metric, .. }, limiter) = (&self.order, control.start(None));
        let seed = self.random.random();
        let mut climb: Box<dyn Climb> = match (material, &self.supply) {
            (Material::Tiles(goal), _) => {
                Box::new(tiles::Walker::new(goal, *length, *metric, seed))
            }
            (_, supply) => Box::new(blocks::Chains::new(
                supply.as_ref().expect("blocks have one"),
                *metric,
                seed,
            )),
        };
        *lock(hardest) = None;
        let reached = || lock(hardest).as_ref().map(|made| made.length);
        while length.is_none() || reached() < *length {
            let Ok(drawn) = limiter.check().and_then(|()| climb.advance(control, &limiter)) else {
                break;
            };
            for made in drawn {
                if Some(made.length) > reached()
                    && !self.given.contains(&Identity::of(&made.puzzle))
                {
                    *lock(hardest) = Some(made);
                }
            }
        }
        self.given.extend(lock(hardest).as_ref().map(|made| Identity::of(&made.puzzle)));
        reached().is_some() && reached() >= *length
    }
}

/// Metropolis's rule: a loss is accepted with a chance that falls with its size.
fn accepts(new: u32, old: u32, temperature: f64, random: &mut ChaCha8Rng) -> bool {
    random.random::<f64>() < ((f64::from(new) - f64::from(old)) / temperature).exp()
}
