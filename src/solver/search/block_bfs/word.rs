//! The unsigned words that serve as sets of cells, and as keys.

use std::ops::{BitAnd, BitOr, BitXor, Not, Shl, Shr};

pub(super) trait Bits:
    Copy
    + Ord
    + Send
    + Sync
    + BitAnd<Output = Self>
    + BitOr<Output = Self>
    + BitXor<Output = Self>
    + Not<Output = Self>
    + Shl<usize, Output = Self>
    + Shr<usize, Output = Self>
{
    const ZERO: Self;
    const ONE: Self;
    /// How many bits it has.
    const COUNT: usize = 8 * size_of::<Self>();

    fn of(members: impl IntoIterator<Item = usize>) -> Self {
        members.into_iter().fold(Self::ZERO, |set, member| set | Self::ONE << member)
    }

    /// Clears the lowest set bit, and returns its position.
    fn pop_lowest(&mut self) -> usize;

    /// The position of the lowest set bit.
    #[inline(always)]
    fn least(mut self) -> usize {
        self.pop_lowest()
    }

    /// The set of its least member.
    fn lowest(self) -> Self;

    /// The set shifted by the one member of `place`. Unlike finding that member, it can be vectorised.
    fn placed(self, place: Self) -> Self;

    /// As many of the low bits as it holds.
    fn truncating(bits: u64) -> Self;

    /// How many members are less than this.
    fn below(self, position: usize) -> usize;
}

pub(super) trait Word: Bits + Default + std::hash::Hash + From<u64> {
    const BYTES: usize = size_of::<Self>();

    fn low_half(self) -> u64;

    /// Fibonacci hashing. Only its top bits are good: the first choose a bucket, and the next a slot.
    #[inline(always)]
    fn hashed(self) -> u64 {
        let high_half = (self >> 32 >> 32).low_half().wrapping_mul(0xd6e8_feb8_6659_fd93);
        (self.low_half() ^ high_half.rotate_left(32)).wrapping_mul(0x9e37_79b9_7f4a_7c15)
    }

    /// From and to the first bytes of a slice, least significant first.
    fn read(bytes: &[u8]) -> Self;
    fn write(self, bytes: &mut [u8]);
}

macro_rules! bits {
    ($($type:ty),+) => {$(
        impl Bits for $type {
            const ZERO: Self = 0;
            const ONE: Self = 1;

            #[inline(always)]
            fn pop_lowest(&mut self) -> usize {
                let position = self.trailing_zeros() as usize;
                *self &= self.wrapping_sub(1);
                position
            }

            #[inline(always)]
            fn lowest(self) -> Self {
                self & self.wrapping_neg()
            }

            #[inline(always)]
            fn placed(self, place: Self) -> Self {
                self.wrapping_mul(place)
            }

            #[inline(always)]
            fn truncating(bits: u64) -> Self {
                bits as Self
            }

            #[inline(always)]
            fn below(self, position: usize) -> usize {
                (self & !(Self::MAX << position)).count_ones() as usize
            }
        }
    )+};
}

macro_rules! word {
    ($($type:ty),+) => {$(
        impl Word for $type {
            #[inline(always)]
            fn low_half(self) -> u64 {
                self as u64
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
    )+};
}

bits!(u32, u64, u128);
word!(u64, u128);
