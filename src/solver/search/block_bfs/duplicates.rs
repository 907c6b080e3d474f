//! Finds the new positions among a bucket's children, with a hash set that fits the cache.

use super::expander::Expander;
use super::layer::Layer;
use super::storage::Stored;
use super::used_operators::UsedOperators;
use super::word::{Bits, Word};
use crate::error::Result;

/// One thread's.
#[derive(Default)]
pub(super) struct DuplicateDetector<K> {
    keys: Vec<K>,
    slots: Vec<K>,
    /// The slots of the new keys.
    filled: Vec<u32>,
    /// Each with its bucket.
    pub fresh: Vec<(usize, Stored)>,
}

impl<K: Word> DuplicateDetector<K> {
    pub fn bytes(&self) -> usize {
        K::BYTES * (self.keys.capacity() + self.slots.capacity()) + 4 * self.filled.capacity()
    }

    /// Every move can be undone, so a child that is not new lies in one of these three layers: the
    /// one before its parent's, its parent's, and the next as far as it is known.
    pub fn detect<B: Bits>(
        &mut self,
        bucket: usize,
        layers: [&Layer; 3],
        used: &UsedOperators<B, K>,
        expanders: &[Expander<B, K>],
    ) -> Result<()> {
        let Self { keys, slots, filled, fresh } = self;
        keys.clear();
        layers.iter().try_for_each(|layer| layer.read(bucket, false, keys))?;
        let known = keys.len();
        for expander in expanders {
            expander.overflow.read(bucket, true, keys)?;
        }
        let (known, packed) = keys.split_at(known);
        let children = || expanders.iter().map(|own| &own.children[bucket][..]).chain([packed]);
        let made: usize = children().map(<[K]>::len).sum();
        slots.clear();
        slots.resize((2 * (known.len() + made) + 2).next_power_of_two(), !K::ZERO);
        filled.resize(filled.len().max(made), 0);

        let mut set = Set { slots, used: used.all, bucket_bits: layers[2].bits };
        set.add_known(known);
        let mut count = 0;
        for children in children() {
            count += match used.are_numbers() {
                true => set.add(children, &mut filled[count..], K::min),
                false => set.add(children, &mut filled[count..], K::bitand),
            };
        }
        if count > 0 {
            keys.clear();
            keys.extend(filled[..count].iter().map(|&slot| slots[slot as usize] ^ used.all));
            fresh.push((bucket, layers[2].store(bucket, keys)?));
        }
        Ok(())
    }
}

/// A free slot is all ones, and marks are stored inverted. So one operation either fills a slot or
/// joins a duplicate's marks to it: AND takes their union, and the minimum takes the higher number.
struct Set<'a, K> {
    slots: &'a mut [K],
    used: K,
    bucket_bits: u32,
}

impl<K: Word> Set<'_, K> {
    #[inline(always)]
    fn home(&self, unmarked: K) -> usize {
        (unmarked.hashed() << self.bucket_bits >> (64 - self.slots.len().ilog2())) as usize
    }

    /// The keys all differ, and have no marks.
    #[inline(never)]
    fn add_known(&mut self, keys: &[K]) {
        for &key in keys {
            let mut slot = self.home(key);
            while self.slots[slot] != !K::ZERO {
                slot = (slot + 1) & (self.slots.len() - 1);
            }
            self.slots[slot] = key;
        }
    }

    /// Lists the slots of the keys that were not in the set, and returns their number.
    #[inline(never)]
    fn add(&mut self, keys: &[K], filled: &mut [u32], merge: impl Fn(K, K) -> K) -> usize {
        let mut count = 0;
        for &key in keys {
            let mut slot = self.home(key & !self.used);
            // Whether a key is new cannot be predicted, so only a collision takes a branch.
            while ((self.slots[slot] ^ key) & !self.used).min(!self.slots[slot]) != K::ZERO {
                slot = (slot + 1) & (self.slots.len() - 1);
            }
            filled[count] = slot as u32;
            count += usize::from(self.slots[slot] == !K::ZERO);
            self.slots[slot] = merge(self.slots[slot], key ^ self.used);
        }
        count
    }
}
