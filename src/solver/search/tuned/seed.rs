//! A node at which a pass begins, measured from scratch, and the way to a node.

use super::root::Root;
use super::stack::Bounds;
use crate::puzzle::Tile;
use crate::solver::pattern_database::{PatternDatabase, PatternSet};
use crate::solver::state_space::Automaton;
use crate::solver::subtrees::Path;

/// For each move from the root, which of the automaton's edges it took.
#[derive(Clone)]
pub(super) struct Choices(Vec<u8>);

impl Choices {
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// At two bits each.
    pub fn packed<const BYTES: usize>(&self) -> [u8; BYTES] {
        let mut bytes = [0; BYTES];
        self.0.iter().enumerate().for_each(|(at, choice)| bytes[at / 4] |= choice << (at % 4 * 2));
        bytes
    }

    pub fn unpacked(bytes: &[u8], depth: u8) -> Self {
        Self((0..usize::from(depth)).map(|at| bytes[at / 4] >> (at % 4 * 2) & 3).collect())
    }

    /// The blank's cells, from the root's on.
    pub fn blanks(&self, root: &Root, automaton: &Automaton) -> Vec<usize> {
        let (mut state, mut blanks) = (root.blank as u32, vec![root.blank]);
        for &choice in &self.0 {
            let edge = automaton.row(state)[usize::from(choice)];
            blanks.push(edge.cell());
            state = edge.state();
        }
        blanks
    }
}

pub(super) struct SeedEntry {
    pub tiles: u64,
    pub permutation: usize,
    pub distance: u16,
}

pub(super) struct Seed {
    pub homes: Vec<Tile>,
    /// By lookup.
    pub entries: Vec<SeedEntry>,
    /// By partition.
    pub slack: Vec<u8>,
    pub state: u32,
    pub blank: u8,
    pub choices: Choices,
}

impl Seed {
    /// `None` if the automaton or the bound rules the path out.
    pub fn new(
        root: &Root,
        path: &Path,
        set: &PatternSet,
        automaton: &Automaton,
        bounds: Bounds,
    ) -> Option<Self> {
        let (mut homes, mut blank, mut state) = (root.homes.clone(), root.blank, root.blank as u32);
        let mut choices = Vec::new();
        for &direction in &path.0 {
            let from = root.size.neighbour(blank, direction.opposite())?;
            let (edge, choice) = automaton.edges(state).zip(0..).find(|(e, _)| e.cell() == from)?;
            homes.swap(blank, from);
            (blank, state) = (from, edge.state());
            choices.push(choice);
        }
        let places = PatternSet::places(&homes);
        let distances =
            if choices.is_empty() { root.distances.clone() } else { set.distances(&places) };
        let depth = choices.len() as u32;
        let has_reached = bounds.reach_from.is_some_and(|from| depth >= from.into());
        let allowed = u32::from(bounds.bound) + 2 * u32::from(has_reached);
        let slack = set.sums(&distances).map(|sum| Some(allowed.checked_sub(depth + sum)? as u8));
        let slack = slack.collect::<Option<_>>()?;
        let entries = set.lookups.iter().zip(distances).map(|(lookup, distance)| {
            let (tiles, permutation) = PatternDatabase::locate(&lookup.cells(&places));
            SeedEntry { tiles, permutation, distance }
        });
        let (entries, choices) = (entries.collect(), Choices(choices));
        Some(Self { homes, entries, slack, state, blank: blank as u8, choices })
    }

    pub fn is_goal(&self) -> bool {
        self.homes.iter().zip(0..).all(|(&home, cell)| home == cell)
    }
}
