//! A position of any family, with its goal.

use rand::seq::IndexedRandom;
use rand::{Rng, RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::{
    Axis, BlockPuzzle, Board, Costs, Direction, Face, HanoiPuzzle, Matching, Metric, PartialPuzzle,
    Piece, Step, Tile, TilePuzzle,
};
use crate::error::{ErrorKind, Result, bail, error};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Puzzle {
    Tiles(TilePuzzle),
    Partial(PartialPuzzle),
    Blocks(BlockPuzzle),
    Hanoi(HanoiPuzzle),
}

impl From<PartialPuzzle> for Puzzle {
    fn from(puzzle: PartialPuzzle) -> Self {
        puzzle.as_ordinary().map_or(Self::Partial(puzzle), Self::Tiles)
    }
}

/// A generator that gives the same boards for the same seed on every platform.
pub(crate) fn seeded(seed: u64) -> impl Rng + Send {
    ChaCha8Rng::seed_from_u64(seed)
}

/// A seed short enough to read out and type again.
pub(crate) fn fresh_seed() -> u64 {
    rand::random_range(0..1_000_000_000)
}

impl Puzzle {
    pub const LONGEST_WALK: u32 = 1_000_000;

    pub fn is_solved(&self) -> bool {
        match self {
            Self::Tiles(tiles) => tiles.board == tiles.goal,
            Self::Partial(partial) => partial.is_solved(),
            Self::Blocks(blocks) => blocks.is_solved(),
            Self::Hanoi(hanoi) => hanoi.discs == hanoi.goal,
        }
    }

    pub fn tiles(&self) -> Option<&TilePuzzle> {
        match self {
            Self::Tiles(tiles) => Some(tiles),
            Self::Partial(_) | Self::Blocks(_) | Self::Hanoi(_) => None,
        }
    }

    pub fn costs(&self) -> Option<&Costs> {
        self.tiles()?.costs.as_ref()
    }

    /// Of steps that are legal, if its tiles have costs.
    pub fn cost_of(&self, steps: &[Step]) -> Option<u32> {
        Some(self.costs()?.total(self.tile_board()?, steps))
    }

    /// What a search minimises: the cost of legal steps, or without costs their length.
    pub fn value_of(&self, steps: &[Step], metric: Metric) -> u32 {
        self.cost_of(steps).unwrap_or_else(|| metric.length(steps))
    }

    /// With the costs that a text gives.
    pub fn costing(self, costs: &str) -> Result<Self> {
        let Self::Tiles(tiles) = self else {
            bail!("tile costs are for numbered tiles with a whole goal, not {}", self.describe())
        };
        Ok(Self::Tiles(TilePuzzle { costs: Some(Costs::parse(costs, tiles.size())?), ..tiles }))
    }

    /// The same puzzle, to be solved in the fewest moves.
    pub fn without_costs(&self) -> Self {
        match self.clone() {
            Self::Tiles(tiles) => Self::Tiles(TilePuzzle { costs: None, ..tiles }),
            other => other,
        }
    }

    /// For both kinds of tiles.
    pub fn tile_board(&self) -> Option<&Board> {
        match self {
            Self::Tiles(TilePuzzle { board, .. }) | Self::Partial(PartialPuzzle { board, .. }) => {
                Some(board)
            }
            Self::Blocks(_) | Self::Hanoi(_) => None,
        }
    }

    /// What the tile with this number in [`Self::tile_board`] shows.
    pub fn face(&self, tile: Tile) -> Face {
        match self {
            Self::Partial(partial) => partial.faces[usize::from(tile)],
            Self::Tiles(_) | Self::Blocks(_) | Self::Hanoi(_) => Face::of(tile),
        }
    }

    /// The least length from `bound` on that a solution could have.
    pub fn least_length(&self, bound: u32, metric: Metric) -> u32 {
        let bound = bound.max(u32::from(!self.is_solved()));
        match self {
            Self::Tiles(tiles) if metric == Metric::Steps && tiles.costs.is_none() => {
                tiles.least_length(bound)
            }
            Self::Tiles(_) | Self::Partial(_) | Self::Blocks(_) | Self::Hanoi(_) => bound,
        }
    }

    /// How many positions it can reach, if a formula tells. It is exact up to 2^53, and infinite
    /// past 170 cells.
    pub fn known_position_count(&self) -> Option<f64> {
        match self {
            Self::Tiles(tiles) => Some((3..=tiles.size().cells()).map(|n| n as f64).product()),
            Self::Hanoi(hanoi) => Some(hanoi.discs.iter().map(|_| f64::from(hanoi.pegs)).product()),
            Self::Partial(_) | Self::Blocks(_) => None,
        }
    }

    /// Why the goal is out of reach, if that shows without a search.
    pub fn why_unsolvable(&self) -> Option<String> {
        match self {
            Self::Tiles(tiles) => tiles.why_unsolvable(),
            Self::Partial(partial) => (!partial.is_solvable()).then(|| {
                "No order of the tiles that meets the goal can be reached from this one.".to_owned()
            }),
            Self::Blocks(blocks) => blocks.why_unsolvable(),
            Self::Hanoi(_) => None,
        }
    }

    /// Makes a step, or changes nothing and says why it is illegal.
    pub fn apply(&mut self, step: Step) -> Result<()> {
        let made = match (self, step) {
            (
                Self::Tiles(TilePuzzle { board, .. }) | Self::Partial(PartialPuzzle { board, .. }),
                Step::Tile(direction),
            ) => board.slide(direction),
            (Self::Blocks(blocks), Step::Block { label, direction }) => {
                blocks.slide(label, direction)
            }
            (Self::Hanoi(hanoi), Step::Disc { from, to }) => hanoi.move_disc(from, to),
            (Self::Tiles(_) | Self::Partial(_) | Self::Blocks(_) | Self::Hanoi(_), _) => {
                Err(error!("that move belongs to another kind of puzzle"))
            }
        };
        made.map_err(|error| error.of_kind(ErrorKind::IllegalMove))
    }

    /// The position after `steps`.
    pub fn after(&self, steps: &[Step]) -> Result<Self> {
        let mut position = self.clone();
        for (index, &step) in steps.iter().enumerate() {
            position.apply(step).map_err(|error| error.about(format!("step {}", index + 1)))?;
        }
        Ok(position)
    }

    /// This position, with another one of the same puzzle for its goal.
    pub fn toward(&self, other: &Self) -> Self {
        let mut puzzle = self.clone();
        match (&mut puzzle, other) {
            (Self::Tiles(own), Self::Tiles(other)) => own.goal = other.board.clone(),
            (Self::Partial(own), Self::Partial(other)) => {
                own.goal = other.shown().map(Some).collect()
            }
            (Self::Blocks(own), Self::Blocks(other)) => {
                let figure = |piece: &Piece| Piece { axis: Axis::Free, ..piece.clone() };
                (own.targets, own.matching) =
                    (other.pieces.iter().map(figure).collect(), Matching::Piece);
            }
            (Self::Hanoi(own), Self::Hanoi(other)) => own.goal = other.discs.clone(),
            (Self::Tiles(_) | Self::Partial(_) | Self::Blocks(_) | Self::Hanoi(_), _) => {
                unreachable!("one family")
            }
        }
        puzzle
    }

    pub fn legal_steps(&self) -> Vec<Step> {
        match self {
            Self::Tiles(TilePuzzle { board, .. }) | Self::Partial(PartialPuzzle { board, .. }) => {
                let open = Direction::ALL.into_iter().filter(|&d| board.mover(d).is_some());
                open.map(Step::Tile).collect()
            }
            Self::Blocks(blocks) => (blocks.pieces.iter())
                .flat_map(|piece| {
                    let open = blocks.open_directions(piece).into_iter();
                    open.map(|direction| Step::Block { label: piece.label, direction })
                })
                .collect(),
            Self::Hanoi(hanoi) => (0..hanoi.pegs)
                .flat_map(|from| {
                    let open = (0..hanoi.pegs).filter(move |&to| hanoi.can_move(from, to));
                    open.map(move |to| Step::Disc { from, to })
                })
                .collect(),
        }
    }

    /// The metrics that differ for this family; the first is its usual one.
    pub fn metrics(&self) -> &'static [Metric] {
        match self {
            Self::Tiles(TilePuzzle { costs: Some(_), .. }) => &[Metric::Steps],
            Self::Tiles(_) | Self::Partial(_) => &[Metric::Steps, Metric::MultiTile],
            Self::Blocks(_) => &[Metric::Steps, Metric::Slides, Metric::Moves],
            Self::Hanoi(_) => &[Metric::Steps],
        }
    }

    /// The metric that applies when `wanted` is asked for.
    pub fn metric(&self, wanted: Metric) -> Metric {
        if self.metrics().contains(&wanted) { wanted } else { self.metrics()[0] }
    }

    /// Makes random steps, and undoes the last one only where there is no other.
    pub fn walk(&mut self, steps: u32, random: &mut impl Rng) {
        let mut back = None;
        for _ in 0..steps {
            let mut choices = self.legal_steps();
            choices.retain(|&step| Some(step) != back);
            let Some(step) = choices.choose(random).copied().or(back) else { return };
            self.apply(step).expect("a listed step is legal");
            back = Some(step.reversed());
        }
    }

    /// Draws a solvable position uniformly. Blocks have no such draw, and take a long walk.
    pub fn randomise(&mut self, random: &mut impl Rng) {
        match self {
            Self::Tiles(tiles) => tiles.randomise(random),
            Self::Partial(partial) => {
                // One that the present board can reach is as solvable as it is.
                let mut shuffled = TilePuzzle::solved(partial.board.clone());
                shuffled.randomise(random);
                partial.board = shuffled.board;
            }
            Self::Blocks(_) => self.walk(5_000, random),
            Self::Hanoi(hanoi) => hanoi.discs.fill_with(|| random.random_range(0..hanoi.pegs)),
        }
    }

    /// `4x4 tiles`, `Rush Hour`, `Hanoi, 4 pegs, 8 discs`.
    pub fn describe(&self) -> String {
        match self {
            Self::Tiles(tiles) => format!("{} tiles", tiles.size()),
            Self::Partial(partial) if partial.goal.contains(&None) => {
                format!("{} tiles, partial goal", partial.size())
            }
            Self::Partial(partial) => format!("{} tiles with faces", partial.size()),
            Self::Blocks(blocks) if blocks.has_cars() => "Rush Hour".to_owned(),
            Self::Blocks(blocks) => format!("{} blocks", blocks.size),
            Self::Hanoi(hanoi) => {
                let discs = crate::units::counted(hanoi.discs.len(), "disc");
                format!("Hanoi, {} pegs, {discs}", hanoi.pegs)
            }
        }
    }
}
