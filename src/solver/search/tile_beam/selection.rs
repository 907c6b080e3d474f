//! Which children of a level go on: the best, if they are new and not too much alike.
//!
//! Positions are told apart by hashes alone. That is safe here, unlike in a proof: a collision can
//! only cost the beam a position.

use super::rating::Hash;
use super::weights::Weights;
use crate::solver::machine::{memory, prefetch};

const SCORE_BUCKETS: usize = 1024;
/// How many children ahead the table of seen positions is prefetched.
const LOOKAHEAD: usize = 12;

#[derive(Clone, Copy)]
pub(super) struct Child {
    pub hash: Hash,
    pub score: i32,
    /// The number of its move among those of the level.
    pub origin: u32,
}

/// For each child in a crowd with the blank on one cell. A beam would else crowd into one region of a
/// long or large board, and stall there.
fn handicap(crowd: i32, nats_a_doubling: f32) -> i32 {
    // A float's bits are close to its logarithm, and the same on every machine.
    let doublings = ((crowd as f32).to_bits() - 1_f32.to_bits()) as f32 / (1 << 23) as f32;
    (nats_a_doubling * Weights::SCALE * doublings) as i32
}

pub(super) struct Selection {
    /// Half of a recent position's hash, at the slot that the other half chooses.
    seen: Vec<u32>,
    handicap_a_doubling: f32,
    /// By the blank's cell.
    handicaps: Vec<i32>,
    /// By child.
    buckets: Vec<u16>,
    /// How many children it took, at the last level, to get one that was new.
    children_a_survivor: f64,
}

impl Selection {
    /// The table of seen positions is a power of two.
    pub const BYTES_A_WIDTH: usize = size_of::<[u32; 8]>() + size_of::<[u16; 4]>();

    pub fn new(max_width: usize, cell_limit: usize, handicap_a_doubling: f32) -> Self {
        let seen = vec![0; (4 * max_width).next_power_of_two().max(1 << 10)];
        memory::prefer_huge_pages(&seen);
        Self {
            seen,
            handicap_a_doubling,
            handicaps: vec![0; cell_limit],
            buckets: Vec::new(),
            children_a_survivor: 1.0,
        }
    }

    /// How many are new is only foreseen, so a level may hold a few more than was asked.
    pub fn most_kept(width: usize) -> usize {
        width + width / 8
    }

    /// Leaves about `width` children, in their order.
    pub fn narrow(&mut self, children: &mut Vec<Child>, width: usize) {
        self.keep_best(children, (width as f64 * self.children_a_survivor) as usize);
        self.keep_new(children);
        self.keep_best(children, Self::most_kept(width));
    }

    /// By a histogram of their scores and handicaps.
    fn keep_best(&mut self, children: &mut Vec<Child>, wanted: usize) {
        if children.len() <= wanted {
            return;
        }
        self.handicaps.fill(1);
        let (mut least, mut most) = (i32::MAX, i32::MIN);
        for child in children.iter() {
            self.handicaps[child.hash.blank()] += 1;
            (least, most) = (least.min(child.score), most.max(child.score));
        }
        self.handicaps.iter_mut().for_each(|own| *own = handicap(*own, self.handicap_a_doubling));
        most += handicap(children.len() as i32 + 1, self.handicap_a_doubling);
        let shift = (((most - least) as usize / SCORE_BUCKETS) + 1).next_power_of_two().ilog2();
        let bucket = |child: &Child| {
            ((child.score + self.handicaps[child.hash.blank()] - least) >> shift) as u16
        };
        self.buckets.clear();
        self.buckets.extend(children.iter().map(bucket));
        let mut histogram = [0_u32; SCORE_BUCKETS];
        self.buckets.iter().for_each(|&own| histogram[usize::from(own) % SCORE_BUCKETS] += 1);
        let (mut last, mut ties) = (0, wanted as u32);
        while ties > histogram[usize::from(last)] {
            ties -= histogram[usize::from(last)];
            last += 1;
        }
        let (all, mut kept) = (&mut children[..], 0);
        for (index, &own) in self.buckets.iter().enumerate() {
            let is_tie = (own == last) & (ties > 0);
            all[kept] = all[index];
            kept += usize::from((own < last) | is_tie);
            ties -= u32::from(is_tie);
        }
        children.truncate(kept);
    }

    /// Drops those that were seen lately.
    fn keep_new(&mut self, children: &mut Vec<Child>) {
        let (all, seen, mut new) = (&mut children[..], &mut self.seen[..], 0);
        let (count, slot_bits) = (all.len(), seen.len().ilog2());
        for index in 0..count {
            let slot = |child: &Child| (child.hash.mixed() >> (64 - slot_bits)) as usize;
            prefetch(seen, slot(&all[(index + LOOKAHEAD).min(count - 1)]));
            let child = all[index];
            all[new] = child;
            let check = child.hash.mixed().rotate_left(slot_bits + 32) as u32;
            new += usize::from(std::mem::replace(&mut seen[slot(&child)], check) != check);
        }
        self.children_a_survivor = (count as f64 / new.max(1) as f64).min(2.0);
        children.truncate(new);
    }
}
