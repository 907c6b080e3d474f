//! Two ways to shorten a solution, after H. Nakhost and M. Müller, "Action Elimination and Plan
//! Neighborhood Graph Search" (ICAPS 2010).

use crate::solver::limits::Halt;
use crate::solver::machine::Packed;
use crate::solver::run::Run;
use crate::solver::search::textbook::{NodeId, Store};
use crate::solver::space::{Anchor, Bitboard, BlockSpace, StateSpace};

/// Leaves out each move that the others can do without, and joins two moves of a piece into one,
/// at the time of the first or of the second.
pub(super) fn without_needless_moves<B: Bitboard, const N: usize>(
    space: &BlockSpace<B, N>,
    mut path: Vec<[B::Anchor; N]>,
    run: &mut Run,
) -> Result<Vec<[B::Anchor; N]>, Halt> {
    // A move is the anchors between which a piece goes.
    let between = |pair: &[[B::Anchor; N]]| space.moved_between(&pair[0], &pair[1]);
    let moves_of = |path: &[_]| Vec::from_iter(path.windows(2).map(between));
    let mut moves = moves_of(&path);
    for first in (0..moves.len()).rev() {
        let Some((&[from, to], later)) = moves.get(first..).and_then(<[_]>::split_first) else {
            continue;
        };
        let mut trials = vec![later.to_vec()];
        if let Some(second) = later.iter().position(|&[start, _]| start == to) {
            let joined = [from, later[second][1]];
            trials[0][second] = joined;
            trials.push([&[joined], &later[..second], &later[second + 1..]].concat());
        }
        for trial in trials {
            if let Some(rest) = replayed(space, path[first], &trial, run)? {
                path.truncate(first + 1);
                path.extend(rest);
                moves = moves_of(&path);
                break;
            }
        }
    }
    Ok(path)
}

/// The positions after each move, up to the first goal; `None` if a move is blocked or there is none.
fn replayed<B: Bitboard, const N: usize>(
    space: &BlockSpace<B, N>,
    mut state: [B::Anchor; N],
    moves: &[[B::Anchor; 2]],
    run: &mut Run,
) -> Result<Option<Vec<[B::Anchor; N]>>, Halt> {
    let mut path = Vec::new();
    for &[from, to] in moves.iter().filter(|[from, to]| from != to) {
        run.expand_aside()?;
        let mut next = None;
        space.expand(&state, 0, |child, pruning, ()| {
            if BlockSpace::<B, N>::last_anchor(pruning) == to.cell()
                && space.moved_between(&state, &child)[0] == from
            {
                next = Some(child);
            }
        });
        let Some(next) = next else { break };
        state = next;
        path.push(state);
        if space.is_goal(&state) {
            return Ok(Some(path));
        }
    }
    Ok(None)
}

/// The shortest solution that keeps near this one: among the positions that a breadth-first search
/// from all of it reaches with `effort` generated ones.
pub(super) fn through_the_neighbourhood<B: Bitboard, const N: usize>(
    space: &BlockSpace<B, N>,
    path: &[[B::Anchor; N]],
    effort: u64,
    bytes: usize,
    run: &mut Run,
) -> Result<Vec<[B::Anchor; N]>, Halt> {
    let list_children = |store: &Store<_>, id, children: &mut Vec<_>, run: &mut Run| {
        children.clear();
        space.expand(&store.state(id), 0, |child, _, ()| {
            store.prefetch_slot(child.hashed());
            children.push(child);
        });
        run.meter.add_generated(children.len());
        run.expand_aside()
    };
    let mut store = Store::new(path[0]);
    store.make_room(path.len(), || 0, &run.meter)?;
    path.iter().for_each(|&state| _ = store.add_new(state, 0, 0));
    let (mut children, mut expanded, end) =
        (Vec::new(), 0, run.meter.counts().generated + effort / 4);
    while expanded < store.len()
        && run.meter.counts().generated < end
        && 2 * (store.bytes() + size_of_val(&children[..])) < bytes
    {
        list_children(&store, expanded as NodeId, &mut children, run)?;
        store.make_room(children.len(), || 0, &run.meter)?;
        children.iter().for_each(|&child| _ = store.add_new(child, 0, 0));
        expanded += 1;
    }
    let mut queue = std::collections::VecDeque::from([0]);
    store.close(0);
    while let Some(id) = queue.pop_front() {
        if space.is_goal(&store.state(id)) {
            return store.into_path(id, &run.meter);
        }
        list_children(&store, id, &mut children, run)?;
        for child in &children {
            if let Some(next) = store.id_of(child)
                && !store.is_closed(next)
            {
                store.reopen(next, id, store.g(id) + 1);
                store.close(next);
                queue.push_back(next);
            }
        }
    }
    unreachable!("the solution itself is within its neighbourhood")
}
