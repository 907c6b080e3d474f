//! Turns the moves of many positions into their children's keys.

use std::ops::Range;

use super::column::{Column, PARENTS, each};
use super::graph::Graph;
use super::kinds::{ANY, Image, MAX_CELLS};
use super::moves::{Move, Mover};
use super::word::{Bits, Word};

pub(super) struct Child<K> {
    pub parent: K,
    pub key: K,
    /// The lesser of its key and its mirror image's.
    pub canonical: K,
}

pub(super) struct Batch<'a, B, K> {
    pub graph: &'a Graph<'a, B, K>,
    mover: Mover<'a, B, K>,
    /// Without their marks.
    parents: Column<K>,
    /// Their mirror images, and by kind the images of its anchors.
    images: Column<K>,
    image_sets: Vec<Column<B>>,
    /// For each child: its move, its key, and with a mirror its canonical key; both with marks.
    moves: Vec<Move>,
    keys: Vec<K>,
    canonical: Vec<K>,
    made: usize,
    /// A child that is a goal, after its parent's hash. The least is the same on any threads.
    pub goal: Option<(u64, K)>,
}

impl<'a, B: Bits, K: Word> Batch<'a, B, K> {
    pub fn new(graph: &'a Graph<'a, B, K>) -> Box<Self> {
        Box::new(Self {
            graph,
            mover: Mover::new(graph),
            parents: [K::ZERO; PARENTS],
            images: [K::ZERO; PARENTS],
            image_sets: vec![[B::ZERO; PARENTS]; graph.mirror.as_ref().map_or(0, Vec::len)],
            moves: Vec::new(),
            keys: Vec::new(),
            canonical: Vec::new(),
            made: 0,
            goal: None,
        })
    }

    /// Takes up to [`PARENTS`] keys. Returns how many positions they stand for.
    #[inline(always)]
    pub fn expand(&mut self, parents: &[K]) -> u64 {
        let (graph, unmarked) = (self.graph, !self.graph.used.all);
        each(&mut self.parents, parents, |_, key| key & unmarked);
        self.mover.lay_out(parents);
        let mirrored = self.reflect(parents.len());
        (self.made, self.goal) = (0, None);
        for (number, kind) in graph.kinds.all.iter().enumerate().filter(|(_, kind)| kind.sets > 1) {
            for slot in kind.slots.clone() {
                let first = self.made;
                self.made = self.mover.list(slot, &graph.rules[number], &mut self.moves, first);
                if self.keys.len() < self.made {
                    self.keys.resize(self.moves.len(), K::ZERO);
                    self.canonical.resize(self.moves.len(), K::ZERO);
                }
                self.put_down(first..self.made, slot, number);
                if let Some(mirror) = &graph.mirror {
                    self.choose_images(first..self.made, slot, number, &mirror[number]);
                }
                self.look_for_goals(first..self.made, graph.rules[number].goals);
            }
        }
        (parents.len() + mirrored) as u64
    }

    /// The canonical keys that [`Self::expand`] last made, with their marks.
    #[inline(always)]
    pub fn marked_children(&self) -> &[K] {
        let all = if self.graph.mirror.is_some() { &self.canonical } else { &self.keys };
        &all[..self.made]
    }

    /// For where speed does not matter, so that `expand` is compiled only once more.
    #[inline(never)]
    pub fn children(&mut self, parents: &[K], visit: &mut dyn FnMut(Child<K>)) {
        for parents in parents.chunks(PARENTS) {
            self.expand(parents);
            (0..self.made).for_each(|number| visit(self.child(number)));
        }
    }

    fn child(&self, number: usize) -> Child<K> {
        let unmarked = !self.graph.used.all;
        Child {
            parent: self.parents[usize::from(self.moves[number].row)],
            key: self.keys[number] & unmarked,
            canonical: self.marked_children()[number] & unmarked,
        }
    }

    /// Returns how many of the positions differ from their images.
    #[inline(always)]
    fn reflect(&mut self, count: usize) -> usize {
        let Graph { kinds, mirror: Some(mirror), .. } = self.graph else { return 0 };
        self.images[..count].fill(K::ZERO);
        for ((kind, image), sets) in kinds.all.iter().zip(mirror).zip(&mut self.image_sets) {
            sets[..count].fill(B::ZERO);
            for places in &self.mover.places[kind.slots.clone()] {
                each(&mut sets[..count], places, |set, place| {
                    set | B::ONE << image.anchors[place.least() % MAX_CELLS].into()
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

    #[inline(always)]
    fn put_down(&mut self, children: Range<usize>, slot: usize, number: usize) {
        let (kind, rules) = (&self.graph.kinds.all[number], &self.graph.rules[number]);
        // The usual numbers of pieces each get a loop of their own.
        match kind.slots.len() {
            1 => {
                let (kept, mark, parents) =
                    (!rules.mask, self.graph.used.by_slot[slot], &self.parents);
                let (keys, moves) = (&mut self.keys[children.clone()], &self.moves[children]);
                each(keys, moves, |_, Move { row, to }| {
                    parents[usize::from(row)] & kept
                        | rules.fields[usize::from(to) % MAX_CELLS]
                        | mark
                });
            }
            2 => self.put_among::<2>(children, slot, number),
            3 => self.put_among::<3>(children, slot, number),
            4 => self.put_among::<4>(children, slot, number),
            _ => self.put_among::<ANY>(children, slot, number),
        }
    }

    /// For a piece that has others of its kind, and so may change its slot.
    #[inline(always)]
    fn put_among<const PIECES: usize>(
        &mut self,
        children: Range<usize>,
        slot: usize,
        number: usize,
    ) {
        let (graph, sets, places) =
            (self.graph, &self.mover.sets[number], &self.mover.places[slot]);
        let kind = &graph.kinds.all[number];
        let (kept, first) = (!graph.rules[number].mask, kind.slots.start);
        for (key, step) in self.keys[children.clone()].iter_mut().zip(&self.moves[children]) {
            let (row, to) = (usize::from(step.row), usize::from(step.to));
            let set = sets[row] ^ places[row] | B::ONE << to;
            let mark = graph.used.by_slot[(first + set.below(to)) % MAX_CELLS];
            *key = self.parents[row] & kept | kind.encode_just::<PIECES, B, K>(set) | mark;
        }
    }

    #[inline(always)]
    fn choose_images(&mut self, children: Range<usize>, slot: usize, number: usize, image: &Image) {
        let (graph, sets, places) =
            (self.graph, &self.image_sets[number], &self.mover.places[slot]);
        let (kind, kept, unmarked) =
            (&graph.kinds.all[image.kind], !graph.rules[image.kind].mask, !graph.used.all);
        let made = self.keys[children.clone()].iter().zip(&self.moves[children.clone()]);
        for (canonical, (&key, step)) in self.canonical[children].iter_mut().zip(made) {
            let row = usize::from(step.row);
            let from = image.anchors[places[row].least() % MAX_CELLS];
            let to = usize::from(image.anchors[usize::from(step.to) % MAX_CELLS]);
            let set = sets[row] ^ B::ONE << from.into() | B::ONE << to;
            let mirrored = self.images[row] & kept | kind.encode(set);
            let mark = graph.used.by_slot[(kind.slots.start + set.below(to)) % MAX_CELLS];
            *canonical =
                std::hint::select_unpredictable(mirrored < key & unmarked, mirrored | mark, key);
        }
    }

    /// A parent is no goal, so a child is one only if the piece has moved to one of `goals`.
    #[inline(always)]
    fn look_for_goals(&mut self, children: Range<usize>, goals: B) {
        for number in children.take_while(|_| goals != B::ZERO) {
            if goals >> self.moves[number].to.into() & B::ONE != B::ZERO {
                let Child { parent, key, canonical } = self.child(number);
                let own = self.graph.is_goal(key).then(|| (parent.hashed(), canonical));
                self.goal = self.goal.into_iter().chain(own).min();
            }
        }
    }
}
