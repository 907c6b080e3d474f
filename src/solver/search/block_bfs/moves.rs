//! Finds the moves of many positions at once, one piece at a time.
//!
//! For a given piece, finding where it can go takes the same few shifts and masks in every position.
//! So each step below is a plain loop over a column of positions, which the compiler turns into
//! vector instructions. What differs from one position to the next is only the length of a list:
//! lists are written past their ends, so that no branch depends on the data.

use super::column::{Column, PARENTS, each, list_occupied};
use super::graph::{Graph, Rules};
use super::kinds::{MAX_CELLS, PieceKind};
use super::lane::Lane;
use super::word::{Bits, Word};
use crate::puzzle::Metric;

/// So many pieces travel together, until the last has arrived.
const CONVOY: usize = 16;

#[derive(Clone, Copy, Default)]
pub(super) struct Move {
    /// Of its position in the batch.
    pub row: u8,
    pub to: u8,
}

pub(super) struct Mover<'a, B, K> {
    graph: &'a Graph<'a, B, K>,
    count: usize,
    /// The marks of cars, and the slots that rest.
    used: Column<u8>,
    resting: Column<B>,
    /// By kind, its places; by slot, its one place as a set, and the cells that it covers.
    pub sets: Vec<Column<B>>,
    pub places: Vec<Column<B>>,
    covers: Vec<Column<B>>,
    /// All covered cells; for cars, those in the lane of the one that is moving.
    taken: Column<B>,
    /// For the piece that is moving: the positions in which it can, where it would fit in those,
    /// and where it gets to.
    rows: Column<u8>,
    fits: Column<B>,
    reach: Column<B>,
}

/// The places one step from any of `from`.
#[inline(always)]
fn stepped<B: Bits>(from: B, [up, left, right, down]: [B; 4], width: usize) -> B {
    (from & up) >> width | (from & left) >> 1 | (from & right) << 1 | (from & down) << width
}

impl<'a, B: Bits, K: Word> Mover<'a, B, K> {
    pub fn new(graph: &'a Graph<'a, B, K>) -> Self {
        let sets = [B::ZERO; PARENTS];
        Self {
            graph,
            count: 0,
            used: [0; PARENTS],
            resting: sets,
            sets: vec![sets; graph.rules.len()],
            places: vec![sets; graph.pieces()],
            covers: vec![sets; graph.pieces()],
            taken: sets,
            rows: [0; PARENTS],
            fits: sets,
            reach: sets,
        }
    }

    /// Takes up to [`PARENTS`] keys with their marks.
    #[inline(always)]
    pub fn lay_out(&mut self, parents: &[K]) {
        let (Graph { kinds, rules, used, .. }, count) = (self.graph, parents.len());
        self.count = count;
        let read = used.reader();
        if used.are_numbers() {
            each(&mut self.used, parents, |_, key| read(key) as u8);
            each(&mut self.resting[..count], &self.used, |_, mark| used.resting[usize::from(mark)]);
        } else {
            each(&mut self.resting, parents, |_, key| B::truncating(read(key)));
        }
        self.taken[..count].fill(B::ZERO);
        for ((kind, rules), sets) in kinds.all.iter().zip(rules).zip(&mut self.sets) {
            // Copies, which the compiler knows that no store can change.
            let (rank, listed, shape) = (kind.ranker(), &rules.listed[..], rules.shape);
            if kinds.lanes.is_some() {
                let first = listed[0];
                each(sets, parents, |_, key| first << (rank(key) % B::COUNT));
            } else if listed.is_empty() {
                unrank(kind, parents, sets);
            } else {
                each(sets, parents, |_, key| listed[rank(key)]);
            }
            let rest = &mut self.fits[..count];
            rest.copy_from_slice(&sets[..count]);
            for slot in kind.slots.clone() {
                let columns = self.places[slot].iter_mut().zip(&mut self.covers[slot]);
                for ((rest, taken), (place, cover)) in
                    rest.iter_mut().zip(&mut self.taken).zip(columns)
                {
                    let own = rest.lowest();
                    let cells = shape.placed(own);
                    (*place, *cover, *rest, *taken) = (own, cells, *rest ^ own, *taken | cells);
                }
            }
        }
    }

    /// Writes a piece's moves from `first` on, and returns where they end.
    #[inline(always)]
    pub fn list(
        &mut self,
        slot: usize,
        rules: &Rules<B, K>,
        moves: &mut Vec<Move>,
        first: usize,
    ) -> usize {
        if let Some(lanes) = &self.graph.kinds.lanes {
            self.look_along(slot, lanes);
        }
        let mut movers = self.find_movers(slot, rules);
        self.travel(movers, slot, rules);
        if self.graph.used.are_numbers() {
            movers = self.give_way(movers, slot);
        }
        // Each mover in turn gives one move, and stays on the list if it has more.
        let mut end = first;
        while movers > 0 {
            if moves.len() < end + movers {
                moves.resize(end + PARENTS, Move::default());
            }
            let round = &mut moves[end..end + movers];
            end += movers;
            for ((own, reach), &row) in round.iter_mut().zip(&mut self.reach).zip(&self.rows) {
                *own = Move { row, to: reach.pop_lowest() as u8 };
            }
            movers = self.keep_moving(movers);
        }
        end
    }

    /// Finds what is taken in one car's lane.
    #[inline(always)]
    fn look_along(&mut self, slot: usize, lanes: &[Lane]) {
        let (own, taken) = (&lanes[slot], &mut self.taken[..self.count]);
        taken.fill(B::ZERO);
        for &other in &own.in_line {
            each(taken, &self.covers[other], |taken, cover| taken | cover);
        }
        for &other in &own.crossing {
            let (line, crossing) = (own.line, lanes[other].line);
            each(taken, &self.covers[other], |taken, cover| {
                taken | (cover >> line & B::ONE) << crossing
            });
        }
    }

    /// Lists the positions in which a piece can take a step, and returns their number.
    #[inline(always)]
    fn find_movers(&mut self, slot: usize, rules: &Rules<B, K>) -> usize {
        let (count, places, width) = (self.count, &self.places[slot], self.graph.width);
        let (fits, reach) = (&mut self.fits[..count], &mut self.reach[..count]);
        for ((free, &taken), &cover) in reach.iter_mut().zip(&self.taken).zip(&self.covers[slot]) {
            *free = !(taken ^ cover);
        }
        let (allowed, steps) = (rules.places, rules.steps);
        each(fits, places, |_, place| allowed ^ place);
        for &offset in &rules.offsets {
            each(fits, reach, |fits, free| fits & free >> offset);
        }
        let own = if slot < B::COUNT { B::ONE << slot } else { B::ZERO };
        let positions = places.iter().zip(&*fits).zip(&self.resting);
        for (reach, ((&place, &fits), &resting)) in reach.iter_mut().zip(positions) {
            let near = stepped(place, steps, width) & fits;
            *reach = if resting & own == B::ZERO { near } else { B::ZERO };
        }
        let movers = list_occupied(reach, &mut self.rows);
        for (index, &row) in self.rows[..movers].iter().enumerate() {
            let row = usize::from(row);
            (self.reach[index], self.fits[index]) = (self.reach[row], self.fits[row]);
        }
        movers
    }

    /// Takes each first step on as far as the metric lets a move go.
    #[inline(always)]
    fn travel(&mut self, movers: usize, slot: usize, rules: &Rules<B, K>) {
        let (&Graph { metric, width, .. }, steps) = (self.graph, rules.steps);
        match metric {
            Metric::Steps | Metric::MultiTile => return,
            Metric::Slides if width > 0 => {
                each(&mut self.fits[..movers], &self.rows, |fits, row| {
                    fits & self.graph.crosses[self.places[slot][usize::from(row)].least()]
                })
            }
            Metric::Slides | Metric::Moves => {}
        }
        let reach = &mut self.reach[..movers.next_multiple_of(CONVOY)];
        reach[movers..].fill(B::ZERO);
        for (reach, fits) in
            reach.as_chunks_mut::<CONVOY>().0.iter_mut().zip(self.fits.as_chunks::<CONVOY>().0)
        {
            let mut fresh = B::ONE;
            while fresh != B::ZERO {
                fresh = B::ZERO;
                for (reach, &fits) in reach.iter_mut().zip(fits) {
                    let further = stepped(*reach, steps, width) & fits & !*reach;
                    (*reach, fresh) = (*reach | further, fresh | further);
                }
            }
        }
    }

    /// Leaves a car the moves that the marks allow, and returns how many movers have any.
    #[inline(always)]
    fn give_way(&mut self, movers: usize, slot: usize) -> usize {
        let (leeway, places) = (self.graph.used.leeway(slot), &self.places[slot]);
        each(&mut self.reach[..movers], &self.rows, |reach, row| {
            reach & leeway(self.used[usize::from(row)].into(), places[usize::from(row)].least())
        });
        self.keep_moving(movers)
    }

    /// Drops the movers that have nowhere left to go, and returns the number of the others.
    #[inline(always)]
    fn keep_moving(&mut self, movers: usize) -> usize {
        let mut kept = [0; PARENTS];
        let count = list_occupied(&self.reach[..movers], &mut kept);
        for (index, &own) in kept[..count].iter().enumerate() {
            (self.rows[index], self.reach[index]) =
                (self.rows[usize::from(own)], self.reach[usize::from(own)]);
        }
        count
    }
}

/// For a kind with too many sets to list.
#[inline(never)]
fn unrank<B: Bits, K: Word>(kind: &PieceKind, parents: &[K], sets: &mut [B]) {
    let anchors = &mut [0; MAX_CELLS][..kind.slots.len()];
    for (set, &key) in sets.iter_mut().zip(parents) {
        kind.unrank(kind.ranker()(key) as u64, anchors);
        *set = B::of(anchors.iter().map(|&anchor| anchor.into()));
    }
}
