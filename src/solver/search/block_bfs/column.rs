//! A value for each position of a batch, and loops over those that the compiler can vectorise.

use super::word::Bits;

/// A byte numbers them, so that no index needs a check.
pub(super) const PARENTS: usize = 256;

pub(super) type Column<T> = [T; PARENTS];

/// Changes each item by the one beside it in `others`.
#[inline(always)]
pub(super) fn each<T: Copy, U: Copy>(items: &mut [T], others: &[U], change: impl Fn(T, U) -> T) {
    items.iter_mut().zip(others).for_each(|(item, &other)| *item = change(*item, other));
}

/// For each byte, the positions of its set bits, a byte each.
static POSITIONS: [u64; 256] = {
    let (mut all, mut byte) = ([0; 256], 1);
    while byte < 256 {
        all[byte] = all[byte & (byte - 1)] << 8 | byte.trailing_zeros() as u64;
        byte += 1;
    }
    all
};

/// Lists the rows whose sets are not empty, eight at a time, and returns their number.
#[inline(always)]
pub(super) fn list_occupied<B: Bits>(sets: &[B], rows: &mut Column<u8>) -> usize {
    const ONES: u64 = 0x0101_0101_0101_0101;
    /// A product with this has the low bit of each byte in its top byte.
    const GATHER: u64 = 0x0102_0408_1020_4080;
    let (mut flags, mut count) = ([0; PARENTS], 0);
    each(&mut flags, sets, |_, set| u8::from(set != B::ZERO));
    for (group, &flags) in flags.as_chunks().0[..sets.len().div_ceil(8)].iter().enumerate() {
        let occupied = (u64::from_le_bytes(flags).wrapping_mul(GATHER) >> 56) as usize;
        let own = POSITIONS[occupied] + 8 * group as u64 * ONES;
        rows[count..][..8].copy_from_slice(&own.to_le_bytes());
        count += occupied.count_ones() as usize;
    }
    count
}
