//! A catalogue as it is being painted.

use crate::error::{Result, bail};
use crate::puzzle::{Board, Catalogue, DatabaseKind, NamedGoal, Size, TileSet};
use crate::solver::Heuristic;
use crate::units;

/// A partition: the set of each goal cell, and the kind of each set.
#[derive(Clone, Debug, PartialEq)]
pub struct Layer {
    pub sets: Vec<Option<usize>>,
    pub kinds: Vec<DatabaseKind>,
}

impl Layer {
    pub fn empty(size: Size) -> Self {
        Self { sets: vec![None; size.cells()], kinds: vec![DatabaseKind::ZeroAware; size.cells()] }
    }

    pub fn members(&self, set: usize) -> Vec<usize> {
        (0..self.sets.len()).filter(|&cell| self.sets[cell] == Some(set)).collect()
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Design {
    pub name: String,
    pub goal: Board,
    pub layers: Vec<Layer>,
    /// The heuristic that it was loaded from, and its layers then.
    origin: Option<(Heuristic, Vec<Layer>)>,
}

impl Design {
    pub fn empty(goal: Board) -> Self {
        Self {
            name: "My patterns".to_owned(),
            layers: vec![Layer::empty(goal.size())],
            goal,
            origin: None,
        }
    }

    /// What a new user finds.
    pub fn example() -> Self {
        let preset = "6-6-3".parse().ok().and_then(|preset| Self::of(&preset, NamedGoal::Last));
        preset.expect("the preset is built in")
    }

    /// The same patterns, as far as they can be carried over.
    pub fn with_goal(&self, goal: NamedGoal) -> Self {
        let carried = self.heuristic().ok().and_then(|heuristic| Self::of(&heuristic, goal));
        let design = carried.unwrap_or_else(|| Self::empty(goal.board(self.goal.size())));
        Self { name: self.name.clone(), ..design }
    }

    pub fn title(&self) -> String {
        self.heuristic().map_or(self.name.clone(), |heuristic| heuristic.title())
    }

    /// `4×4 · 2 partitions`
    pub fn describe(&self) -> String {
        let (size, partitions) = (self.goal.size(), units::counted(self.layers.len(), "partition"));
        format!("{}×{} · {partitions}", size.width(), size.height())
    }

    /// `None` unless it is a heuristic of pattern databases with a board size of its own.
    pub fn of(heuristic: &Heuristic, goal: NamedGoal) -> Option<Self> {
        let own = heuristic.own_catalogue()?;
        let goal = goal.board(own.size);
        let layer = |partition: &Vec<TileSet>| {
            let mut layer = Layer::empty(own.size);
            for (number, set) in partition.iter().enumerate() {
                layer.kinds[number] = set.kind;
                set.members.iter().for_each(|&cell| layer.sets[cell] = Some(number));
            }
            layer
        };
        let layers: Vec<_> = own.with_blank_at(goal.blank()).partitions.iter().map(layer).collect();
        Some(Self {
            name: heuristic.to_string(),
            goal,
            origin: Some((heuristic.clone(), layers.clone())),
            layers,
        })
    }

    pub fn named_goal(&self) -> NamedGoal {
        NamedGoal::of(&self.goal).unwrap_or(NamedGoal::Last)
    }

    pub fn catalogue(&self) -> Result<Catalogue> {
        let partition = |layer: &Layer| -> Vec<TileSet> {
            let sets = layer
                .kinds
                .iter()
                .enumerate()
                .map(|(set, &kind)| TileSet { kind, members: layer.members(set) });
            sets.filter(|set| !set.members.is_empty()).collect()
        };
        let partitions: Vec<_> =
            self.layers.iter().map(partition).filter(|sets| !sets.is_empty()).collect();
        if partitions.is_empty() {
            bail!("paint some tiles first");
        }
        Catalogue::new(self.goal.size(), self.goal.blank(), partitions)
    }

    /// The heuristic that it came from, until it is changed.
    pub fn heuristic(&self) -> Result<Heuristic> {
        match &self.origin {
            Some((heuristic, layers)) if *layers == self.layers => Ok(heuristic.clone()),
            Some(_) => Ok(Heuristic::saved(&format!("{}, changed", self.name), self.catalogue()?)),
            None => Ok(Heuristic::saved(&self.name, self.catalogue()?)),
        }
    }
}
