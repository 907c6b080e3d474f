//! The sum of the tiles' straight-line distances from home.

use crate::puzzle::Offset;

/// Distances are whole numbers of this fraction of a cell. Rounding each down keeps the sum
/// admissible and consistent, and rounding the sum up does too, since lengths are whole.
const UNIT: u32 = 1 << 16;

pub(super) fn distance(Offset { x, y }: Offset) -> u32 {
    ((x * x + y * y) as u64 * u64::from(UNIT).pow(2)).isqrt() as u32
}

pub(super) fn value(sum: u32) -> u16 {
    sum.div_ceil(UNIT) as u16
}
