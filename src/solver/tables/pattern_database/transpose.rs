//! Turns a built table, a run of words for each cohort, into a run for each permutation.

use super::index::Layout;
use crate::solver::limits::{Halt, Limiter};
use crate::solver::machine::memory;

pub(super) fn by_permutation(
    by_cohort: &[u64],
    layout: &Layout,
    limiter: &Limiter,
) -> Result<Vec<u64>, Halt> {
    // Eight blocks side by side fill a cache line of each permutation.
    const BLOCKS: usize = 8;
    let (words, stride) = (layout.words, layout.stride() / 64);
    let length = layout.permutations * stride;
    let mut table = memory::zeroed(length).ok_or(Halt::Memory(8 * length as u64))?;
    for (cohorts, first) in by_cohort.chunks(64 * BLOCKS * words).zip((0..).step_by(BLOCKS)) {
        for word in 0..words {
            if word % 256 == 0 {
                limiter.check()?;
            }
            let mut blocks = [[0; 64]; BLOCKS];
            for (row, cohort) in blocks.as_flattened_mut().iter_mut().zip(cohorts.chunks(words)) {
                *row = cohort[word];
            }
            blocks.iter_mut().for_each(transpose);
            let permutations = table[64 * word * stride..].chunks_mut(stride).take(64);
            for (bit, permutation) in permutations.enumerate() {
                for (to, block) in permutation[first..].iter_mut().zip(&blocks) {
                    *to = block[bit];
                }
            }
        }
    }
    Ok(table)
}

/// Mirrors a 64×64 matrix of bits by swapping ever smaller corners.
fn transpose(rows: &mut [u64; 64]) {
    for width in [32, 16, 8, 4, 2, 1] {
        let low = u64::MAX / ((1 << width) + 1);
        for pair in rows.chunks_mut(2 * width) {
            let (upper, lower) = pair.split_at_mut(width);
            for (upper, lower) in upper.iter_mut().zip(lower) {
                let difference = (*upper >> width ^ *lower) & low;
                *upper ^= difference << width;
                *lower ^= difference;
            }
        }
    }
}
