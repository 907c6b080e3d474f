//! The positions at one depth, in buckets by the top bits of their hashes.

use std::sync::Arc;

use super::storage::{Chunk, Spill, Storage};
use super::word::Word;
use crate::error::Result;

pub(super) const MAX_BUCKET_BITS: u32 = 16;

#[inline(always)]
pub(super) fn bucket_of(key: impl Word, bits: u32) -> usize {
    (key.hashed() >> 32 >> (32 - bits)) as usize
}

#[derive(Default)]
pub(super) struct Bucket {
    pub chunks: Vec<Chunk>,
    /// How many of them a checkpoint has.
    pub saved: usize,
}

pub(super) struct Layer {
    pub depth: u32,
    pub bits: u32,
    pub buckets: Vec<Bucket>,
    pub len: usize,
    pub spill: Arc<Spill>,
}

impl Layer {
    pub fn new(depth: u32, bits: u32) -> Self {
        let buckets = std::iter::repeat_with(Bucket::default).take(1 << bits).collect();
        Self { depth, bits, buckets, len: 0, spill: Arc::default() }
    }

    pub fn push(&mut self, bucket: usize, chunk: Chunk, storage: &Storage) {
        self.len += storage.keys_in(&chunk);
        self.buckets[bucket].chunks.push(chunk);
    }

    /// Adds keys of any buckets. None of them may be there already.
    pub fn add<K: Word>(
        &mut self,
        keys: &mut [K],
        are_saved: bool,
        storage: &Storage,
    ) -> Result<()> {
        let (bits, unmarked) = (self.bits, storage.unmarked::<K>());
        let bucket = |key: K| bucket_of(key & unmarked, bits);
        keys.sort_unstable_by_key(|&key| bucket(key));
        for keys in keys.chunk_by(|&a, &b| bucket(a) == bucket(b)) {
            let bucket = bucket(keys[0]);
            self.push(bucket, storage.put(keys, &self.spill)?, storage);
            self.buckets[bucket].saved += usize::from(are_saved);
        }
        Ok(())
    }

    /// Splits its buckets, so that there are 2 to the power of `bits`.
    pub fn refine<K: Word>(&mut self, bits: u32, storage: &Storage) -> Result<()> {
        let coarse = std::mem::replace(self, Self::new(self.depth, bits));
        for Bucket { chunks, saved } in coarse.buckets {
            for (chunks, are_saved) in [(&chunks[..saved], true), (&chunks[saved..], false)] {
                let mut keys = Vec::<K>::new();
                storage.read_marked(chunks, &mut keys)?;
                self.add(&mut keys, are_saved, storage)?;
            }
        }
        Ok(())
    }
}
