//! A byte for each estimate, which is a partition or a packing, in vectors.

use std::ops::{Add, Sub};

use wide::u8x16;

pub(super) const ESTIMATES_A_VECTOR: usize = 16;

#[derive(Clone, Copy)]
pub(super) struct Bytes<const VECTORS: usize>([u8x16; VECTORS]);

impl<const VECTORS: usize> Bytes<VECTORS> {
    pub const ZERO: Self = Self([u8x16::ZERO; VECTORS]);

    pub fn new(bytes: impl Iterator<Item = u8>, padding: u8) -> Self {
        let mut bytes = bytes.fuse();
        Self([(); _].map(|()| u8x16::from_array([(); _].map(|()| bytes.next().unwrap_or(padding)))))
    }

    #[inline(always)]
    pub fn covers(self, costs: Self) -> bool {
        let lacks = self.0.iter().zip(costs.0).map(|(&own, cost)| cost.saturating_sub(own));
        lacks.fold(u8x16::ZERO, |all, some| all | some).simd_eq(u8x16::ZERO).all()
    }

    /// The estimates whose slack does not cover a cost of 1, and of 2.
    #[inline(always)]
    pub fn tight(self) -> Marks<VECTORS> {
        let mut marks = [0; VECTORS];
        for (marks, own) in marks.iter_mut().zip(self.0) {
            let zeros = |bytes: u8x16| bytes.simd_eq(u8x16::ZERO).to_bitmask();
            *marks = zeros(own) | zeros(own & u8x16::splat(!1)) << ESTIMATES_A_VECTOR;
        }
        Marks(marks)
    }

    /// The estimates whose cost is 1, and 2.
    pub fn charged(self) -> Marks<VECTORS> {
        let equal = |own: u8x16, cost| own.simd_eq(u8x16::splat(cost)).to_bitmask();
        Marks(self.0.map(|own| equal(own, 1) | equal(own, 2) << ESTIMATES_A_VECTOR))
    }
}

impl<const VECTORS: usize> Add for Bytes<VECTORS> {
    type Output = Self;

    #[inline(always)]
    fn add(mut self, other: Self) -> Self {
        self.0.iter_mut().zip(other.0).for_each(|(own, other)| *own += other);
        self
    }
}

impl<const VECTORS: usize> Sub for Bytes<VECTORS> {
    type Output = Self;

    #[inline(always)]
    fn sub(mut self, other: Self) -> Self {
        self.0.iter_mut().zip(other.0).for_each(|(own, other)| *own -= other);
        self
    }
}

/// For each vector, a bit for each estimate that is marked for a cost of 1, and then for one of 2.
#[derive(Clone, Copy)]
pub(super) struct Marks<const VECTORS: usize>(pub [u32; VECTORS]);

impl<const VECTORS: usize> Marks<VECTORS> {
    /// Not 0 if they share a mark.
    #[inline(always)]
    pub fn shared(self, other: Self) -> u32 {
        self.0.iter().zip(other.0).fold(0, |all, (own, other)| all | own & other)
    }
}
