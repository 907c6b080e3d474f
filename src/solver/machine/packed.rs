//! States as a few machine words, and their hashes.

/// A whole state; sets compare these, never hashes alone.
pub(crate) trait Packed: Copy + Eq {
    fn hashed(&self) -> u64;
}

/// One wide multiplication, folded; every input bit reaches both ends of the result.
#[inline(always)]
fn fold(a: u64, b: u64) -> u64 {
    let product = u128::from(a ^ 0x243f_6a88_85a3_08d3) * u128::from(b ^ 0x9e37_79b9_7f4a_7c15);
    product as u64 ^ (product >> 64) as u64
}

impl Packed for u64 {
    #[inline(always)]
    fn hashed(&self) -> u64 {
        fold(*self, 0).wrapping_mul(0xd6e8_feb8_6659_fd93)
    }
}

impl Packed for u128 {
    #[inline(always)]
    fn hashed(&self) -> u64 {
        fold(*self as u64, (*self >> 64) as u64).wrapping_mul(0xd6e8_feb8_6659_fd93)
    }
}

impl<T: bytemuck::Pod + Eq, const N: usize> Packed for [T; N] {
    #[inline(always)]
    fn hashed(&self) -> u64 {
        let bytes: &[u8] = bytemuck::cast_slice(self);
        match bytes.try_into() {
            Ok(bytes) => u128::from_le_bytes(bytes).hashed(),
            Err(_) => xxhash_rust::xxh3::xxh3_64(bytes),
        }
    }
}
