//! All that a layout of blocks can reach, and the start within it that is farthest from the goal.

use super::{BlockTask, in_its_space};
use crate::puzzle::BlockPuzzle;
use crate::solver::counter::Counter;
use crate::solver::limiter::Halt;
use crate::solver::search::textbook::{Membership, NodeId, Store};
use crate::solver::state_space::{Anchor, Bitboard, BlockSpace, Packed, StateSpace};

pub(in crate::solver) struct Farthest {
    pub puzzle: BlockPuzzle,
    pub distance: u32,
    /// The position at the share of a shortest solution from there that was asked for.
    pub on_the_way: BlockPuzzle,
}

/// In the counter's metric. Ends with [`Halt::Budget`] past `most` positions.
pub(in crate::solver) fn farthest(
    layout: &BlockPuzzle,
    most: usize,
    share: f64,
    counter: &mut Counter,
) -> Result<Farthest, Halt> {
    in_its_space(Survey { most, share }, layout, counter)
}

struct Survey {
    most: usize,
    share: f64,
}

impl BlockTask for Survey {
    type Output = Farthest;

    fn run<B: Bitboard, const N: usize>(
        self,
        space: &BlockSpace<B, N>,
        counter: &mut Counter,
    ) -> Result<Farthest, Halt> {
        // The edges are kept, so that the sweep back from the goals makes no position again.
        let (mut store, mut edges, mut ends) = (Store::new(space.start()), Vec::new(), vec![0]);
        while ends.len() <= store.len() {
            counter.expand_aside()?;
            if store.len() > self.most {
                return Err(Halt::Budget);
            }
            store.make_room(
                space.max_children(),
                || size_of_val(&edges[..]) + 16 * ends.len(),
                counter,
            )?;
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
                    store.reopen(child, id, store.depth(id) + 1);
                    store.close(child);
                    queue.push(child);
                }
            }
            next += 1;
        }
        let distance = store.depth(*queue.last().ok_or(Halt::Unsolvable)?);
        // The least of them is the same from wherever the cluster was entered.
        let last_layer = queue.iter().rev().take_while(|&&id| store.depth(id) == distance);
        let hardest = *last_layer.min_by_key(|&&id| store.state(id)).expect("it has a member");
        let on_the_way = (0..(self.share * f64::from(distance + 1)) as u32)
            .take(distance as usize)
            .fold(hardest, |id, _| store.parent(id));
        let laid_out = |id: NodeId| {
            let mut pieces = space.layout.pieces.clone();
            pieces
                .iter_mut()
                .zip(store.state(id))
                .for_each(|(piece, anchor)| piece.anchor = anchor.cell());
            pieces.sort_by_key(|piece| piece.label);
            BlockPuzzle { pieces, ..space.puzzle.clone() }
        };
        Ok(Farthest { puzzle: laid_out(hardest), distance, on_the_way: laid_out(on_the_way) })
    }
}
