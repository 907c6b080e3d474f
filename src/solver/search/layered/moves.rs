//! Makes the children of many positions at once, one piece at a time.
//!
//! For a given piece, finding where it can go takes the same few shifts and masks in every position.
//! So each step below is a plain loop over a column of positions, which the compiler turns into
//! vector instructions. What differs from one position to the next is only the length of a list:
//! lists are written past their ends, so that no branch depends on the data.

use super::graph::{Graph, Rules};
use super::kinds::{Kind, MAX_CELLS};
use super::lane::Lane;
use super::word::{Bits, Word};
use crate::puzzle::Metric;

/// A byte numbers them, so that no index needs a check.
pub(super) const PARENTS: usize = 256;

/// A value for each position.
type Column<T> = [T; PARENTS];

pub(super) struct Child<K> {
    pub parent: K,
    pub key: K,
    /// The lesser of its key and its mirror image's.
    pub canonical: K,
    /// For the piece that moved, in the canonical key.
    pub mark: K,
    /// Valid if its parent is no goal.
    pub is_goal: bool,
}

pub(super) struct Batch<'a, B, K> {
    graph: &'a Graph<'a, B, K>,
    /// Without their marks, and with them.
    parents: Column<K>,
    marked: Column<K>,
    count: usize,
    /// By slot.
    places: Vec<Column<u8>>,
    /// All covered cells; for cars, those in the lane of the one that is moving.
    taken: Column<B>,
    /// The mirror images, and by kind the images of its anchors.
    images: Column<K>,
    image_sets: Vec<Column<B>>,
    /// The anchors of the kind that is moving.
    set: Column<B>,
    /// For the piece that is moving: the positions in which it can, where it would fit in those,
    /// and where it gets to.
    movers: Column<u8>,
    fits: Column<B>,
    reach: Column<B>,
}

/// Changes each item by the one beside it in `others`.
#[inline(always)]
fn each<T: Copy, U: Copy>(items: &mut [T], others: &[U], change: impl Fn(T, U) -> T) {
    items.iter_mut().zip(others).for_each(|(item, &other)| *item = change(*item, other));
}

/// The places one step from any of `from`.
#[inline(always)]
fn stepped<B: Bits>(from: B, [up, left, right, down]: [B; 4], width: usize) -> B {
    (from & up) >> width | (from & left) >> 1 | (from & right) << 1 | (from & down) << width
}

impl<'a, B: Bits, K: Word> Batch<'a, B, K> {
    pub fn new(graph: &'a Graph<'a, B, K>) -> Box<Self> {
        let (keys, sets) = ([K::ZERO; PARENTS], [B::ZERO; PARENTS]);
        Box::new(Self {
            graph,
            parents: keys,
            marked: keys,
            count: 0,
            places: vec![[0; PARENTS]; graph.pieces()],
            taken: sets,
            images: keys,
            image_sets: vec![sets; graph.mirror.as_ref().map_or(0, Vec::len)],
            set: sets,
            movers: [0; PARENTS],
            fits: sets,
            reach: sets,
        })
    }

    /// Takes up to [`PARENTS`] keys. Returns how many positions they stand for.
    #[inline(always)]
    pub fn expand(&mut self, parents: &[K], mut visit: impl FnMut(Child<K>)) -> u64 {
        let graph = self.graph;
        self.count = parents.len();
        self.marked[..parents.len()].copy_from_slice(parents);
        let unmarked = !graph.all_marks;
        each(&mut self.parents, parents, |_, key| key & unmarked);
        self.lay_out();
        let mirrored = self.reflect();
        for (number, (kind, rules)) in graph
            .kinds
            .all
            .iter()
            .zip(&graph.rules)
            .enumerate()
            .filter(|(_, (kind, _))| kind.sets > 1)
        {
            if kind.slots.len() > 1 {
                let set = &mut self.set[..self.count];
                set.fill(B::ZERO);
                self.places[kind.slots.clone()].iter().for_each(
                    #[inline(always)]
                    |places| each(set, places, |set, at| set | B::ONE << at.into()),
                );
            }
            for slot in kind.slots.clone() {
                if let Some(lanes) = &graph.kinds.lanes {
                    self.look_along(slot, lanes);
                }
                let movers = self.find_movers(slot, rules);
                self.travel(movers, slot, rules);
                self.put_down(movers, slot, number, &mut visit);
            }
        }
        (parents.len() + mirrored) as u64
    }

    /// The same where speed does not matter, so that it is compiled only once more.
    #[inline(never)]
    pub fn children(&mut self, parents: &[K], visit: &mut dyn FnMut(Child<K>)) {
        parents.chunks(PARENTS).for_each(|parents| _ = self.expand(parents, &mut *visit));
    }

    #[inline(always)]
    fn lay_out(&mut self) {
        let (Graph { kinds, rules, .. }, count) = (self.graph, self.count);
        self.taken[..count].fill(B::ZERO);
        for (kind, rules) in kinds.all.iter().zip(rules) {
            // Copies, which the compiler knows that no store can change.
            let (rank, members, shape) = (kind.ranker(), kind.slots.len(), rules.shape);
            let columns = &mut self.places[kind.slots.clone()];
            if let Some(lanes) = &kinds.lanes {
                let first = lanes[kind.slots.start].positions.start;
                each(&mut columns[0][..count], &self.parents, |_, key| (first + rank(key)) as u8);
                continue;
            } else if rules.listed.is_empty() {
                unrank(kind, &self.parents[..count], columns);
            }
            for (nth, places) in columns.iter_mut().enumerate() {
                if let Some(listed) = rules.listed.get(nth..).filter(|_| !rules.listed.is_empty()) {
                    each(&mut places[..count], &self.parents, |_, key| listed[rank(key) * members]);
                }
                each(&mut self.taken[..count], places, |taken, at| taken | shape << at.into());
            }
        }
    }

    /// Returns how many of the positions differ from their images.
    #[inline(always)]
    fn reflect(&mut self) -> usize {
        let (Graph { kinds, mirror: Some(mirror), .. }, count) = (self.graph, self.count) else {
            return 0;
        };
        self.images[..count].fill(K::ZERO);
        for ((kind, image), sets) in kinds.all.iter().zip(mirror).zip(&mut self.image_sets) {
            sets[..count].fill(B::ZERO);
            for places in &self.places[kind.slots.clone()] {
                each(&mut sets[..count], places, |set, at| {
                    set | B::ONE << image.anchors[usize::from(at) % MAX_CELLS].into()
                });
            }
            each(
                &mut self.images[..count],
                sets,
                #[inline(always)]
                |key, set| key | kinds.all[image.kind].encode(set),
            );
        }
        self.images[..count].iter().zip(&self.parents).filter(|(image, own)| image != own).count()
    }

    /// Finds what is taken in one car's lane.
    #[inline(always)]
    fn look_along(&mut self, slot: usize, lanes: &[Lane]) {
        let (own, taken) = (&lanes[slot], &mut self.taken[..self.count]);
        taken.fill(B::ZERO);
        for ((other, rules), places) in lanes.iter().zip(&self.graph.rules).zip(&self.places) {
            if (other.is_row, other.line) == (own.is_row, own.line) {
                let shape = rules.shape;
                each(taken, places, |taken, at| taken | shape << at.into());
            } else if other.is_row != own.is_row
                && other.reaches(own.line)
                && own.reaches(other.line)
            {
                let (line, length, crossing) =
                    (own.line as u8, other.length as u8, B::ONE << other.line);
                each(taken, places, |taken, at| {
                    taken | if line.wrapping_sub(at) < length { crossing } else { B::ZERO }
                });
            }
        }
    }

    /// Lists the positions in which a piece can take a step, and returns their number.
    #[inline(always)]
    fn find_movers(&mut self, slot: usize, rules: &Rules<B, K>) -> usize {
        let (count, places, width) = (self.count, &self.places[slot], self.graph.width);
        let (fits, reach) = (&mut self.fits[..count], &mut self.reach[..count]);
        let (shape, steps) = (rules.shape, rules.steps);
        reach.copy_from_slice(&self.taken[..count]);
        each(reach, places, |taken, at| !(taken ^ shape << at.into()));
        fits.fill(rules.places);
        rules.offsets.iter().for_each(
            #[inline(always)]
            |&offset| each(fits, reach, |fits, free| fits & free >> offset),
        );
        each(reach, places, |_, at| stepped(B::ONE << at.into(), steps, width));
        each(reach, fits, |near, fits| near & fits);
        let mark = self.graph.marks[slot];
        each(reach, &self.marked, |near, key| if key & mark == K::ZERO { near } else { B::ZERO });
        let mut movers = 0;
        for (parent, &near) in reach.iter().enumerate() {
            self.movers[movers % PARENTS] = parent as u8;
            movers += usize::from(near != B::ZERO);
        }
        for (index, &parent) in self.movers[..movers].iter().enumerate() {
            let parent = usize::from(parent);
            (self.reach[index], self.fits[index]) =
                (self.reach[parent], self.fits[parent] ^ B::ONE << places[parent].into());
        }
        movers
    }

    /// Takes each first step on as far as the metric lets a move go.
    #[inline(always)]
    fn travel(&mut self, movers: usize, slot: usize, rules: &Rules<B, K>) {
        let (&Graph { metric, width, .. }, steps) = (self.graph, rules.steps);
        let (fits, reach) = (&mut self.fits[..movers], &mut self.reach[..movers]);
        match metric {
            Metric::Steps | Metric::MultiTile => return,
            Metric::Slides if width > 0 => each(fits, &self.movers, |fits, parent| {
                fits & self.graph.crosses[usize::from(self.places[slot][usize::from(parent)])]
            }),
            Metric::Slides | Metric::Moves => {}
        }
        let mut fresh = B::ONE;
        while fresh != B::ZERO {
            fresh = B::ZERO;
            for (reach, &fits) in reach.iter_mut().zip(&*fits) {
                let further = stepped(*reach, steps, width) & fits & !*reach;
                (*reach, fresh) = (*reach | further, fresh | further);
            }
        }
    }

    /// Each mover in turn gives one child, and stays on the list if it has more.
    #[inline(always)]
    fn put_down(
        &mut self,
        mut movers: usize,
        slot: usize,
        number: usize,
        visit: &mut impl FnMut(Child<K>),
    ) {
        let (graph, places) = (self.graph, &self.places[slot]);
        let (kind, rules) = (&graph.kinds.all[number], &graph.rules[number]);
        let mirror =
            graph.mirror.as_ref().map(|mirror| (&mirror[number], &self.image_sets[number]));
        let (is_lone, kept, goals) = (kind.slots.len() == 1, !rules.mask, rules.goals);
        while movers > 0 {
            for index in 0..std::mem::take(&mut movers) {
                let (row, mut reach) = (self.movers[index % PARENTS], self.reach[index % PARENTS]);
                let to = reach.pop_lowest() % MAX_CELLS;
                (self.movers[movers % PARENTS], self.reach[movers % PARENTS]) = (row, reach);
                movers += usize::from(reach != B::ZERO);

                let (row, parent) = (usize::from(row), self.parents[usize::from(row)]);
                let from = usize::from(places[row]) % MAX_CELLS;
                let (mut field, mut mark) = (rules.fields[to], graph.marks[slot % MAX_CELLS]);
                if !is_lone {
                    let set = self.set[row] ^ B::ONE << from | B::ONE << to;
                    (field, mark) = (
                        kind.encode(set),
                        graph.marks[(kind.slots.start + set.below(to)) % MAX_CELLS],
                    );
                }
                let key = parent & kept | field;
                let mut canonical = key;
                if let Some((image, sets)) = mirror {
                    let (kind, to) = (&graph.kinds.all[image.kind], usize::from(image.anchors[to]));
                    let set = sets[row] ^ B::ONE << image.anchors[from].into() | B::ONE << to;
                    let mirrored =
                        self.images[row] & !graph.rules[image.kind].mask | kind.encode(set);
                    let own_mark = graph.marks[(kind.slots.start + set.below(to)) % MAX_CELLS];
                    (canonical, mark) = std::hint::select_unpredictable(
                        mirrored < key,
                        (mirrored, own_mark),
                        (key, mark),
                    );
                }
                visit(Child {
                    parent,
                    key,
                    canonical,
                    mark,
                    is_goal: goals >> to & B::ONE != B::ZERO && graph.is_goal(key),
                });
            }
        }
    }
}

/// For a kind with too many sets to list.
#[inline(never)]
fn unrank<K: Word>(kind: &Kind, parents: &[K], columns: &mut [Column<u8>]) {
    let mut anchors = [0; MAX_CELLS];
    for (row, &key) in parents.iter().enumerate() {
        kind.unrank(kind.ranker()(key) as u64, &mut anchors[..columns.len()]);
        columns.iter_mut().zip(anchors).for_each(|(places, anchor)| places[row] = anchor);
    }
}
