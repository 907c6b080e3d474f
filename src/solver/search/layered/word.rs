//! The unsigned words that serve as keys and as sets of cells.

use std::ops::{BitAnd, BitOr, BitXor, Not, Shl, Shr};

use crate::solver::state_space::Packed;

pub(super) trait Word:
    Packed
    + Ord
    + std::hash::Hash
    + Send
    + Sync
    + From<u64>
    + BitAnd<Output = Self>
    + BitOr<Output = Self>
    + BitXor<Output = Self>
    + Not<Output = Self>
    + Shl<usize, Output = Self>
    + Shr<usize, Output = Self>
{
    const BITS: usize;
    const BYTES: usize = Self::BITS / 8;
    const ZERO: Self;
    const ONE: Self;

    fn low_half(self) -> u64;

    fn rotated(self, by: usize) -> Self;

    /// Clears the lowest set bit, and returns its position.
    fn pop_lowest(&mut self) -> usize;

    /// From and to the first bytes of a slice, least significant first.
    fn read(bytes: &[u8]) -> Self;
    fn write(self, bytes: &mut [u8]);
}

macro_rules! word {
    ($type:ty) => {
        impl Word for $type {
            const BITS: usize = <$type>::BITS as usize;
            const ZERO: Self = 0;
            const ONE: Self = 1;

            #[inline(always)]
            fn low_half(self) -> u64 {
                self as u64
            }

            #[inline(always)]
            fn rotated(self, by: usize) -> Self {
                self.rotate_left(by as u32)
            }

            #[inline(always)]
            fn pop_lowest(&mut self) -> usize {
                let position = self.trailing_zeros() as usize;
                *self &= self.wrapping_sub(1);
                position
            }

            #[inline(always)]
            fn read(bytes: &[u8]) -> Self {
                Self::from_le_bytes(*bytes.first_chunk().expect("the bytes are padded"))
            }

            #[inline(always)]
            fn write(self, bytes: &mut [u8]) {
                *bytes.first_chunk_mut().expect("the bytes are padded") = self.to_le_bytes();
            }
        }
    };
}

word!(u64);
word!(u128);
