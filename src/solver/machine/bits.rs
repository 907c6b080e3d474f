//! Small numbers, and words as sets of them.

/// The positions of the set bits, ascending.
#[inline(always)]
pub(crate) fn bits(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let bit = (word != 0).then(|| word.trailing_zeros() as usize);
        word &= word.wrapping_sub(1);
        bit
    })
}

/// A small number in a byte, or in two.
pub(crate) trait Narrow: bytemuck::Pod + Into<usize> + Send + Sync {
    /// Keeps the low bits, so that a negative stride still adds up.
    fn of(number: usize) -> Self;
}

impl Narrow for u8 {
    #[inline(always)]
    fn of(number: usize) -> Self {
        number as Self
    }
}

impl Narrow for u16 {
    #[inline(always)]
    fn of(number: usize) -> Self {
        number as Self
    }
}
