//! A block puzzle as a graph of keys: the tables from which [`super::moves`] works.

use super::kinds::{Image, MAX_CELLS, PieceKind, PieceKinds};
use super::used_operators::UsedOperators;
use super::word::{Bits, Word};
use crate::puzzle::{BlockPuzzle, Direction, Metric};
use crate::solver::space::BlockLayout;

/// A kind with more sets than this has its anchors worked out, not looked up.
const MAX_LISTED_SETS: u64 = 1 << 16;

/// How a kind of piece moves. Its *places* are its anchors, or for a car the positions in its lane.
pub(super) struct Rules<B, K> {
    /// Its cells, from its place; and the same as a set.
    pub offsets: Vec<usize>,
    pub shape: B,
    /// Where it may stand, and where it may fill a goal.
    pub places: B,
    pub goals: B,
    /// For each direction, the places from which it may step that way.
    pub steps: [B; 4],
    /// Its field in a key.
    pub mask: K,
    /// By place, the field of a piece that is alone of its kind.
    pub fields: [K; MAX_CELLS],
    /// The sets of places, in the order of their ranks. Empty if there are too many.
    pub listed: Vec<B>,
}

/// `B` is a set of places, and `K` a key.
pub(super) struct Graph<'a, B, K> {
    layout: &'a BlockLayout,
    pub kinds: &'a PieceKinds,
    /// By kind.
    pub rules: Vec<Rules<B, K>>,
    pub mirror: Option<Vec<Image>>,
    pub metric: Metric,
    pub used: UsedOperators<B, K>,
    /// From a place to the one below it. A lane has none.
    pub width: usize,
    /// By cell, its row and its column, within which a slide stays.
    pub crosses: Vec<B>,
}

impl<'a, B: Bits, K: Word> Graph<'a, B, K> {
    pub fn new(
        puzzle: &BlockPuzzle,
        layout: &'a BlockLayout,
        kinds: &'a PieceKinds,
        metric: Metric,
    ) -> Self {
        let rules = |kind: &PieceKind| {
            let (piece, lane) = (
                &layout.pieces[kind.slots.start],
                kinds.lanes.as_ref().map(|all| &all[kind.slots.start]),
            );
            // Each place with its anchor.
            let all = || {
                kind.places.iter().enumerate().map(|(rank, &anchor)| {
                    (
                        lane.map_or(anchor.into(), |lane| lane.positions.start + rank),
                        usize::from(anchor),
                    )
                })
            };
            let places_where = |holds: &dyn Fn(usize) -> bool| {
                B::of(all().filter(|&(_, anchor)| holds(anchor)).map(|(place, _)| place))
            };
            let may_step = |way: Direction| match lane {
                Some(_) => places_where(&|_| way.is_horizontal()),
                None => places_where(&|anchor| {
                    piece.axis.allows(way) && puzzle.size.neighbour(anchor, way).is_some()
                }),
            };
            let groups =
                || layout.groups.iter().filter(|group| group.slots.contains(&kind.slots.start));
            let offsets: Vec<_> = lane.map_or(
                piece.cells(puzzle.size).map(|cell| cell - piece.anchor).collect(),
                |lane| (0..lane.length).collect(),
            );
            let mut fields = [K::ZERO; MAX_CELLS];
            all()
                .zip(0..)
                .for_each(|((place, _), rank)| fields[place] = K::from(rank) << kind.shift);
            Rules {
                shape: B::of(offsets.iter().copied()),
                offsets,
                places: places_where(&|_| true),
                goals: places_where(&|anchor| {
                    groups().any(|group| group.anchors.contains(&anchor))
                }),
                steps: Direction::ALL.map(may_step),
                mask: K::from((1 << kind.bits) - 1) << kind.shift,
                fields,
                listed: if kind.sets <= MAX_LISTED_SETS {
                    kind.all_sets(&all().map(|(place, _)| place).collect::<Vec<_>>())
                } else {
                    Vec::new()
                },
            }
        };
        let width = if kinds.lanes.is_some() || puzzle.size.height() == 1 {
            0
        } else {
            puzzle.size.width()
        };
        let size = puzzle.size;
        let cross = |cell: usize| {
            B::of((0..size.cells()).filter(|&other| {
                size.row(other) == size.row(cell) || size.column(other) == size.column(cell)
            }))
        };
        let crosses = (0..size.cells())
            .take_while(|_| width > 0 && metric == Metric::Slides)
            .map(cross)
            .collect();
        Self {
            layout,
            kinds,
            rules: kinds.all.iter().map(rules).collect(),
            mirror: kinds.mirror(puzzle, layout),
            metric,
            used: UsedOperators::new(kinds, layout.pieces.len(), metric),
            width,
            crosses,
        }
    }

    /// Of a key with its marks.
    pub fn stored_bits(&self) -> usize {
        self.kinds.key_bits + self.used.reader()(self.used.all).count_ones() as usize
    }

    pub fn pieces(&self) -> usize {
        self.layout.pieces.len()
    }

    /// The start's own key, which need not be the lesser of it and its image.
    pub fn start(&self) -> K {
        let anchors = self.layout.start();
        let field = |kind: &PieceKind| {
            kind.encode::<u128, K>(Bits::of(anchors[kind.slots.clone()].iter().copied()))
        };
        self.kinds.all.iter().fold(K::ZERO, |key, kind| key | field(kind))
    }

    /// The anchors by slot.
    pub fn unpack<'b>(&self, key: K, anchors: &'b mut [u8; MAX_CELLS]) -> &'b [u8] {
        for (kind, rules) in self.kinds.all.iter().zip(&self.rules) {
            let (rank, own) = (kind.ranker()(key), &mut anchors[kind.slots.clone()]);
            match rules.listed.get(rank).copied() {
                Some(_) if own.len() == 1 => own[0] = kind.places[rank],
                Some(mut set) => own.fill_with(|| set.pop_lowest() as u8),
                None => kind.unrank(rank as u64, own),
            }
        }
        &anchors[..self.pieces()]
    }

    /// The key that stands for a position and its mirror image.
    pub fn canonical(&self, key: K) -> K {
        let anchors = self.unpack(key, &mut [0; MAX_CELLS]).to_vec();
        let field = |(kind, image): (&PieceKind, &Image)| {
            let mirrored = anchors[kind.slots.clone()]
                .iter()
                .map(|&anchor| image.anchors[usize::from(anchor)].into());
            self.kinds.all[image.kind].encode::<u128, K>(Bits::of(mirrored))
        };
        self.mirror.as_ref().map_or(key, |mirror| {
            key.min(
                self.kinds
                    .all
                    .iter()
                    .zip(mirror)
                    .map(field)
                    .fold(K::ZERO, |key, field| key | field),
            )
        })
    }

    #[cold]
    pub fn is_goal(&self, key: K) -> bool {
        self.layout.is_goal(self.unpack(key, &mut [0; MAX_CELLS]))
    }
}
