//! Estimates toward a partial goal.

use std::sync::Arc;

use smallvec::SmallVec;

use crate::puzzle::{Metric, Offset, Size};
use crate::solver::limits::Halt;
use crate::solver::space::{Classes, HeuristicFn, LineSpace, PackedTiles};
use crate::solver::tables::{GroupSpec, GroupTable, Loader};

/// A table takes longer to build than most searches, so groups overlap only a little.
const TILES_A_GROUP: usize = 3;
const MAX_GROUPS: usize = 6;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum PartialMethod {
    Zero,
    /// Each goal cell takes a tile of its own, and at best the nearest.
    Manhattan,
    /// The most of that and of the true distances for a few groups of tiles.
    Groups,
}

struct Group {
    classes: Vec<usize>,
    table: Arc<GroupTable>,
}

pub(crate) struct PartialEstimate {
    points: Vec<Offset>,
    /// By class; empty for the blank, whose moves are the tiles'.
    wanted: Vec<Vec<usize>>,
    /// The most tiles that one move takes along.
    longest_run: usize,
    groups: Vec<Group>,
}

impl PartialEstimate {
    pub(crate) fn new(
        method: PartialMethod,
        size: Size,
        classes: &Classes,
        metric: Metric,
        loader: Loader,
    ) -> Result<Self, Halt> {
        let mut wanted =
            if method == PartialMethod::Zero { Vec::new() } else { classes.wanted.clone() };
        wanted.first_mut().into_iter().for_each(Vec::clear);
        let mut groups = Vec::new();
        let room = if method == PartialMethod::Groups { GroupTable::room(size) } else { 0 };
        for members in grouped(classes, room) {
            let homes = std::array::from_fn(|index| Some(classes.wanted[*members.get(index)?][0]));
            let spec = GroupSpec { size, homes, blank: classes.wanted[0].first().copied() };
            groups.push(Group { classes: members, table: GroupTable::load(spec, loader)? });
        }
        let longest_run =
            if metric == Metric::MultiTile { size.width().max(size.height()) - 1 } else { 1 };
        let points = (0..size.cells()).map(|cell| size.offset(0, cell)).collect();
        Ok(Self { points, wanted, longest_run, groups })
    }
}

/// Groups of the classes that have one tile: neighbours in the goal, going round to the first again.
fn grouped(classes: &Classes, room: usize) -> Vec<Vec<usize>> {
    let is_single = |&class: &usize| {
        classes.start.iter().filter(|&&other| usize::from(other) == class).count() == 1
    };
    let singles: Vec<usize> = (1..classes.wanted.len()).filter(is_single).collect();
    let overlapping = singles.len().div_ceil(TILES_A_GROUP).min(MAX_GROUPS);
    let count = if singles.len() <= room { 1 } else { overlapping };
    let group = |number: usize| {
        let onward = singles.iter().copied().cycle().skip(number * singles.len() / count);
        onward.take(room.min(singles.len())).collect()
    };
    (0..count).map(group).filter(|group: &Vec<usize>| !group.is_empty()).collect()
}

impl<P: PackedTiles> HeuristicFn<LineSpace<P>> for PartialEstimate {
    type Memo = u16;

    fn measure(&self, state: &P) -> u16 {
        // By class, the cell of one of its tiles; by goal cell, the distance to the nearest.
        let mut places: SmallVec<[u16; 64]> = SmallVec::from_elem(0, self.wanted.len());
        let mut nearest: SmallVec<[u8; 64]> = SmallVec::from_elem(u8::MAX, self.points.len());
        for (cell, at) in self.points.iter().enumerate() {
            let class = state.tile(cell);
            let Some(homes) = self.wanted.get(class) else { continue };
            places[class] = cell as u16;
            for &home in homes {
                let distance =
                    at.x.abs_diff(self.points[home].x) + at.y.abs_diff(self.points[home].y);
                nearest[home] = nearest[home].min(distance as u8);
            }
        }
        let manhattan: usize =
            self.wanted.iter().flatten().map(|&home| usize::from(nearest[home])).sum();
        let exact = |group: &Group| {
            let tiles = group.classes.iter().map(|&class| places[class].into());
            group.table.distance(tiles, places[0].into()).into()
        };
        self.groups.iter().map(exact).fold(manhattan.div_ceil(self.longest_run) as u16, u16::max)
    }
}
