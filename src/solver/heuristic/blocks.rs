//! Blocks: Manhattan distance and linear conflict, each admissible in the chosen metric.

use smallvec::SmallVec;

use super::blockers::Blockers;
use crate::puzzle::{Axis, Metric, Offset};
use crate::solver::machine::Narrow;
use crate::solver::space::{Anchor, Bitboard, BlockSpace, Group, HeuristicFn};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum BlockMethod {
    Zero,
    Manhattan,
    LinearConflict,
    /// Linear conflict where the pieces are no cars.
    Blockers,
    /// For finding any solution: the same, but with distances in steps, which overestimates.
    Guide,
}

pub(crate) struct BlockHeuristic<'a, B: Bitboard, const N: usize> {
    space: &'a BlockSpace<'a, B, N>,
    groups: Vec<Group>,
    /// Each cell's column and row.
    points: Vec<Offset>,
    metric: Metric,
    conflicts: Option<Conflicts<B>>,
    blockers: Option<Blockers>,
}

/// What linear conflict needs beyond the distances.
struct Conflicts<B> {
    /// Pieces that are the only ones that can fill their goal.
    travellers: Vec<Traveller<B>>,
    /// The slots of pieces without a goal.
    bystanders: Vec<usize>,
    goal_cells: B,
}

struct Traveller<B> {
    slot: usize,
    goal: usize,
    /// For each anchor in line with the goal, the cells swept on the straight way there.
    corridors: Vec<B>,
    /// The least extra cost of leaving that line.
    detour: u16,
    /// The corners of its shape, from the anchor.
    least: Offset,
    most: Offset,
}

impl<'a, B: Bitboard, const N: usize> BlockHeuristic<'a, B, N> {
    pub fn new(
        method: BlockMethod,
        space: &'a BlockSpace<'a, B, N>,
        mut groups: Vec<Group>,
    ) -> Self {
        let size = space.puzzle.size;
        let (mut conflicts, mut blockers) = (None, None);
        match method {
            BlockMethod::Zero => groups.clear(),
            BlockMethod::Manhattan => {}
            BlockMethod::LinearConflict => conflicts = Some(Conflicts::new(space, &groups)),
            BlockMethod::Blockers | BlockMethod::Guide => {
                blockers = Blockers::new(space.puzzle, &space.layout, &groups);
                conflicts = blockers.is_none().then(|| Conflicts::new(space, &groups));
            }
        }
        let points = (0..size.cells()).map(|cell| size.offset(0, cell)).collect();
        let counts_steps = method == BlockMethod::Guide && blockers.is_none();
        let metric = if counts_steps { Metric::Steps } else { space.metric };
        Self { space, groups, points, metric, conflicts, blockers }
    }

    fn distance(&self, from: usize, to: usize) -> u16 {
        let (from, to) = (self.points[from], self.points[to]);
        let (across, down) = (from.x.abs_diff(to.x) as u16, from.y.abs_diff(to.y) as u16);
        match self.metric {
            Metric::Steps | Metric::MultiTile => across + down,
            Metric::Slides => across.min(1) + down.min(1),
            Metric::Moves => (across + down).min(1),
        }
    }

    /// Each goal takes a piece of its own, and at best the nearest.
    fn manhattan(&self, group: &Group, state: &[B::Anchor; N]) -> u16 {
        let pieces = state[group.slots.clone()].iter().map(|piece| piece.cell());
        let goals = group.anchors.iter().copied();
        let all_must_arrive = pieces.len() == goals.len() && pieces.len() > 1;
        let by_piece =
            if all_must_arrive { self.nearest_sum(pieces.clone(), goals.clone()) } else { 0 };
        self.nearest_sum(goals, pieces).max(by_piece)
    }

    fn nearest_sum(
        &self,
        from: impl Iterator<Item = usize>,
        to: impl Iterator<Item = usize> + Clone,
    ) -> u16 {
        from.filter_map(|a| to.clone().map(|b| self.distance(a, b)).min()).sum()
    }

    /// A bystander on a goal cell must move. Beyond that a traveller either leaves its line or
    /// has it cleared, and of two that must pass in one line, one leaves it. One detour may settle
    /// several of these, so only the largest such cost counts.
    fn conflict(&self, conflicts: &Conflicts<B>, state: &[B::Anchor; N]) -> u16 {
        let covers = conflicts.bystanders.iter().map(|&slot| self.space.covers(slot, state[slot]));
        let others: SmallVec<[B; 16]> = covers.filter(|c| !c.meets(conflicts.goal_cells)).collect();
        let squatters = (conflicts.bystanders.len() - others.len()) as u16;
        let clearing = |traveller: &Traveller<B>| {
            let corridor = traveller.corridors[state[traveller.slot].cell()];
            traveller.detour.min(others.iter().filter(|cells| cells.meets(corridor)).count() as u16)
        };
        let clearing = conflicts.travellers.iter().map(clearing).max().unwrap_or(0);

        let mut passing = 0;
        if self.space.metric != Metric::Moves {
            let mut unpaired: SmallVec<[_; 16]> = conflicts.travellers.iter().collect();
            while let Some(one) = unpaired.pop() {
                if let Some(other) = unpaired.iter().position(|b| self.must_pass(one, b, state)) {
                    unpaired.swap_remove(other);
                    passing += 2;
                }
            }
        }
        squatters + clearing.max(passing)
    }

    /// Whether both are in line with their goals, in a shared lane, and in the wrong order.
    fn must_pass(&self, a: &Traveller<B>, b: &Traveller<B>, state: &[B::Anchor; N]) -> bool {
        let now = |t: &Traveller<B>| self.points[state[t.slot].cell()];
        let goal = |t: &Traveller<B>| self.points[t.goal];
        let [x, y]: [fn(Offset) -> isize; 2] = [|at| at.x, |at| at.y];
        [(x, y), (y, x)].into_iter().any(|(along, across)| {
            let before = |axis: fn(Offset) -> isize, at: &dyn Fn(&Traveller<B>) -> Offset, p, q| {
                let (p, q): (&Traveller<B>, &Traveller<B>) = (p, q);
                axis(at(p)) + axis(p.most) < axis(at(q)) + axis(q.least)
            };
            let swap = |p, q| before(along, &now, p, q) && before(along, &goal, q, p);
            [a, b].iter().all(|t| across(now(t)) == across(goal(t)))
                && !before(across, &now, a, b)
                && !before(across, &now, b, a)
                && (swap(a, b) || swap(b, a))
        })
    }
}

impl<B: Bitboard> Conflicts<B> {
    fn new<const N: usize>(space: &BlockSpace<B, N>, groups: &[Group]) -> Self {
        let has_goal = |slot: &usize| groups.iter().any(|group| group.slots.contains(slot));
        let cells = |group: &Group| {
            let covers = |&anchor: &usize| space.covers(group.slots.start, Narrow::of(anchor));
            group.anchors.iter().map(covers).fold(B::NONE, B::or)
        };
        let alone = groups.iter().filter(|group| group.slots.len() == 1);
        Self {
            travellers: alone.map(|g| Traveller::new(space, g.slots.start, g.anchors[0])).collect(),
            bystanders: (0..space.layout.pieces.len()).filter(|slot| !has_goal(slot)).collect(),
            goal_cells: groups.iter().map(cells).fold(B::NONE, B::or),
        }
    }
}

impl<B: Bitboard> Traveller<B> {
    fn new<const N: usize>(space: &BlockSpace<B, N>, slot: usize, goal: usize) -> Self {
        let (size, piece) = (space.puzzle.size, &space.layout.pieces[slot]);
        let corridor = |anchor: usize| {
            let onward = |&at: &usize| size.neighbour(at, size.direction(at, goal)?);
            let path = std::iter::successors(Some(anchor), onward);
            path.map(|at| space.covers(slot, Narrow::of(at))).fold(B::NONE, B::or)
        };
        let corner = |pick: fn(isize, isize) -> isize| {
            let wider = |a: Offset, b: &Offset| Offset { x: pick(a.x, b.x), y: pick(a.y, b.y) };
            piece.shape.iter().fold(Offset { x: 0, y: 0 }, wider)
        };
        Self {
            slot,
            goal,
            corridors: (0..size.cells()).map(corridor).collect(),
            detour: match (piece.axis, space.metric) {
                (Axis::Free, Metric::Moves) => 0,
                (Axis::Free, Metric::Steps | Metric::Slides | Metric::MultiTile) => 2,
                (Axis::Horizontal | Axis::Vertical, _) => u16::MAX,
            },
            least: corner(isize::min),
            most: corner(isize::max),
        }
    }
}

impl<B: Bitboard, const N: usize> HeuristicFn<BlockSpace<'_, B, N>> for BlockHeuristic<'_, B, N> {
    type Memo = u16;

    #[inline]
    fn measure(&self, state: &[B::Anchor; N]) -> u16 {
        let distances: u16 = self.groups.iter().map(|group| self.manhattan(group, state)).sum();
        let blockers =
            self.blockers.as_ref().map_or(0, |own| own.count(state.iter().map(|at| at.cell())));
        let conflicts = self.conflicts.as_ref().map_or(0, |own| self.conflict(own, state));
        distances + blockers + conflicts
    }
}
