//! All that a layout of blocks can reach, and the start within it that is farthest from the goal.

use crate::puzzle::BlockPuzzle;
use crate::solver::machine::Packed;
use crate::solver::run::{Interrupt, Run};
use crate::solver::search::textbook::{Membership, NodeId, Store};
use crate::solver::space::{Anchor, Bitboard, BlockSpace, StateSpace};
use crate::solver::strategy::BlockTask;

pub(super) enum Surveyed {
    /// With the position at the share of a shortest solution from there that was asked for.
    Farthest {
        puzzle: Box<BlockPuzzle>,
        distance: u32,
        on_the_way: Box<BlockPuzzle>,
    },
    Unsolvable,
    TooLarge,
}

/// It gives up past `most` positions.
pub(super) struct Survey {
    pub most: usize,
    pub share: f64,
}

impl BlockTask for Survey {
    type Output = Surveyed;

    fn run<B: Bitboard, const N: usize>(
        self,
        space: &BlockSpace<B, N>,
        run: &mut Run,
    ) -> Result<Surveyed, Interrupt> {
        // The edges are kept, so that the pass back from the goals makes no position again.
        let (mut store, mut edges, mut ends) = (Store::new(space.start()), Vec::new(), vec![0]);
        while ends.len() <= store.len() {
            run.expand_aside()?;
            if store.len() > self.most {
                return Ok(Surveyed::TooLarge);
            }
            let beside = || size_of_val(&edges[..]) + 16 * ends.len();
            store.make_room(space.max_children(), beside, &run.meter)?;
            space.expand(&store.state(ends.len() as NodeId - 1), 0, |child, _, ()| {
                edges.push(match store.find(&child, child.hashed()) {
                    Membership::Known(id) => id,
                    Membership::New(vacancy) => store.add(vacancy, child, 0, 0),
                });
            });
            ends.push(edges.len());
        }
        let mut queue: Vec<_> =
            (0..store.len() as NodeId).filter(|&id| space.is_goal(&store.state(id))).collect();
        queue.iter().for_each(|&id| store.close(id));
        let mut next = 0;
        while let Some(&id) = queue.get(next) {
            for &child in &edges[ends[id as usize]..ends[id as usize + 1]] {
                if !store.is_closed(child) {
                    store.reopen(child, id, store.g(id) + 1);
                    store.close(child);
                    queue.push(child);
                }
            }
            next += 1;
        }
        let Some(distance) = queue.last().map(|&id| store.g(id)) else {
            return Ok(Surveyed::Unsolvable);
        };
        // The least of them is the same from wherever the cluster was entered.
        let last_layer = queue.iter().rev().take_while(|&&id| store.g(id) == distance);
        let hardest = *last_layer.min_by_key(|&&id| store.state(id)).expect("it has a member");
        let on_the_way = (0..(self.share * f64::from(distance + 1)) as u32)
            .take(distance as usize)
            .fold(hardest, |id, _| store.parent(id));
        let laid_out = |id: NodeId| {
            let mut pieces = space.layout.pieces.clone();
            for (piece, anchor) in pieces.iter_mut().zip(store.state(id)) {
                piece.anchor = anchor.cell();
            }
            pieces.sort_by_key(|piece| piece.label);
            BlockPuzzle { pieces, ..space.puzzle.clone() }
        };
        let [puzzle, on_the_way] = [hardest, on_the_way].map(|id| Box::new(laid_out(id)));
        Ok(Surveyed::Farthest { puzzle, distance, on_the_way })
    }
}
