//! Makes the children of many positions at once.
//!
//! Which pieces can move, and how far, would be mispredicted all the time. So the pieces that can are
//! first listed, for a whole batch. Then each in turn gives one child and stays on the list if it has
//! more. Lists are written past their ends, and only their lengths depend on the data.

use super::graph::{Anchors, Graph, KindTables};
use super::kinds::MAX_CELLS;
use super::word::Word;

/// A byte numbers them, so that no index needs a check.
const MOVERS: usize = 256;

/// A piece that is lifted off a position's board.
#[derive(Clone, Copy)]
struct Mover<'a, B, K> {
    tables: &'a KindTables<B, K>,
    /// The anchors that it is known to reach and has not been put down on, and those yet to be met.
    waiting: B,
    unseen: B,
    /// The cells of all other pieces, and the other anchors of its kind.
    others: B,
    fellows: B,
    parent: K,
}

/// The same in the mirror image.
#[derive(Clone, Copy)]
struct Reflection<'a, B, K> {
    tables: &'a KindTables<B, K>,
    anchors: &'a [u8; MAX_CELLS],
    fellows: B,
    parent: K,
}

pub(super) struct Child<K> {
    pub parent: K,
    pub key: K,
    /// The lesser of its key and its mirror image's.
    pub canonical: K,
    /// Valid if its parent is no goal.
    pub is_goal: bool,
}

pub(super) struct Batch<'a, B, K> {
    graph: &'a Graph<'a, B, K>,
    movers: [Mover<'a, B, K>; MOVERS],
    reflections: [Reflection<'a, B, K>; MOVERS],
    count: usize,
    /// Of the position that is being added: by slot, and then by kind.
    pub anchors: Anchors,
    sets: [B; MAX_CELLS],
    image_sets: [B; MAX_CELLS],
}

impl<'a, B: Word, K: Word> Batch<'a, B, K> {
    pub fn new(graph: &'a Graph<'a, B, K>) -> Box<Self> {
        let (tables, none, parent) = (&graph.tables[0], B::ZERO, K::ZERO);
        Box::new(Self {
            graph,
            movers: [Mover {
                tables,
                waiting: none,
                unseen: none,
                others: none,
                fellows: none,
                parent,
            }; MOVERS],
            reflections: [Reflection { tables, anchors: &[0; MAX_CELLS], fellows: none, parent };
                MOVERS],
            count: 0,
            anchors: [0; MAX_CELLS],
            sets: [none; MAX_CELLS],
            image_sets: [none; MAX_CELLS],
        })
    }

    /// Whether another position might not fit.
    #[inline(always)]
    pub fn is_full(&self) -> bool {
        self.count + self.graph.slots.len() >= MOVERS
    }

    /// Lists the pieces that can move in the position whose anchors are in place. Returns how many
    /// positions its key stands for.
    #[inline(always)]
    pub fn add(&mut self, parent: K) -> u64 {
        let (graph, mut taken) = (self.graph, B::ZERO);
        let pieces = || {
            graph
                .slots
                .iter()
                .zip(&self.anchors)
                .map(|(slot, &at)| (slot, usize::from(at) % MAX_CELLS))
        };
        pieces().for_each(|(slot, at)| taken = taken | slot.tables.places[at].covers);
        let (first, mut count) = (self.count, self.count);
        // Only the few that stay on the list get the rest of their fields.
        let mut slots = [0_u8; MAX_CELLS];
        let (mut kind, mut set) = (0, B::ZERO);
        for ((slot, at), number) in pieces().zip(0..) {
            let directions = slot.tables.places[at].open_directions(taken);
            self.movers[count % MOVERS].waiting = graph.neighbours(at, directions);
            slots[(count - first) % MAX_CELLS] = number;
            count += usize::from(directions != 0);
            if !graph.are_lone {
                set = if slot.kind == kind { set } else { B::ZERO } | B::ONE << at;
                (kind, self.sets[slot.kind % MAX_CELLS]) = (slot.kind, set);
            }
        }
        let image = graph
            .mirror
            .as_ref()
            .map_or(parent, |mirror| graph.reflect(mirror, &self.anchors, &mut self.image_sets));
        for (index, &slot) in (first..count).zip(&slots) {
            let (slot, at) = (
                &graph.slots[usize::from(slot)],
                usize::from(self.anchors[usize::from(slot) % MAX_CELLS]) % MAX_CELLS,
            );
            let (mover, place) = (&mut self.movers[index % MOVERS], &slot.tables.places[at]);
            *mover = Mover {
                tables: slot.tables,
                waiting: mover.waiting,
                unseen: place.range & !mover.waiting,
                others: taken ^ place.covers,
                fellows: self.sets[slot.kind % MAX_CELLS] ^ B::ONE << at,
                parent,
            };
            if let Some(mirror) = &graph.mirror {
                let (own, set) = (&mirror[slot.kind], self.image_sets[slot.kind % MAX_CELLS]);
                let (tables, fellows) =
                    (&graph.tables[own.kind], set ^ B::ONE << own.anchors[at].into());
                self.reflections[index % MOVERS] =
                    Reflection { tables, anchors: &own.anchors, fellows, parent: image };
            }
        }
        self.count = count;
        1 + u64::from(image != parent)
    }

    /// Visits the children of all that was added, and empties the batch.
    #[inline(always)]
    pub fn drain(&mut self, mut visit: impl FnMut(Child<K>)) {
        let (graph, mut living) =
            (self.graph, std::array::from_fn::<u8, MOVERS, _>(|number| number as u8));
        let mut count = std::mem::take(&mut self.count);
        while count > 0 {
            for index in 0..std::mem::take(&mut count) {
                let number = living[index % MOVERS];
                let mover = &mut self.movers[usize::from(number)];
                let (tables, parent, to) =
                    (mover.tables, mover.parent, mover.waiting.pop_lowest() % MAX_CELLS);
                let place = &tables.places[to];
                let onward = graph
                    .neighbours(to, place.open_directions(mover.others | place.covers))
                    & mover.unseen;
                (mover.waiting, mover.unseen) = (mover.waiting | onward, mover.unseen ^ onward);
                living[count % MOVERS] = number;
                count += usize::from(mover.waiting != B::ZERO);

                let field = match graph.are_lone {
                    true => K::from(place.rank.into()) << tables.field.shift,
                    false => tables.encode(mover.fellows | B::ONE << to),
                };
                let key = parent & !tables.field.mask | field;
                let mut canonical = key;
                if graph.mirror.is_some() {
                    let Reflection { tables, anchors, fellows, parent } =
                        self.reflections[usize::from(number)];
                    canonical = key.min(
                        parent & !tables.field.mask
                            | tables.encode(fellows | B::ONE << anchors[to].into()),
                    );
                }
                visit(Child {
                    parent,
                    key,
                    canonical,
                    is_goal: place.may_be_goal && graph.is_goal(key),
                });
            }
        }
    }

    /// For a single position, where speed does not matter.
    #[inline(never)]
    pub fn children(&mut self, key: K, visit: &mut dyn FnMut(Child<K>)) {
        self.graph.unpack(key, &mut self.anchors);
        self.add(key);
        self.drain(visit);
    }
}
