//! The positions at one depth, in buckets by the top bits of their hashes.

use std::sync::Arc;

use super::storage::{Chunk, Link, Spill, Storage, Stored};
use super::word::Word;
use crate::error::Result;
use crate::solver::limits::Limiter;

pub(super) const MAX_BUCKET_BITS: u32 = 16;

#[inline(always)]
pub(super) fn bucket_of(key: impl Word, bits: u32) -> usize {
    (key.hashed() >> 32 >> (32 - bits)) as usize
}

#[derive(Default)]
struct Bucket {
    chunks: Vec<Chunk>,
    /// The newest of those on disk.
    spilled: Link,
    /// How many of the first a checkpoint has, and the newest of the second.
    saved: (usize, Link),
}

pub(super) struct Layer {
    pub depth: u32,
    pub bits: u32,
    pub len: usize,
    /// The bytes that it takes in memory, and on disk.
    pub memory: u64,
    pub disk: u64,
    buckets: Vec<Bucket>,
    spill: Arc<Spill>,
    storage: Arc<Storage>,
}

impl Layer {
    pub fn new(depth: u32, bits: u32, storage: &Arc<Storage>) -> Self {
        let buckets = std::iter::repeat_with(Bucket::default).take(1 << bits).collect();
        let memory = (size_of::<Bucket>() << bits) as u64;
        let (spill, storage) = (Arc::default(), Arc::clone(storage));
        Self { depth, bits, len: 0, memory, disk: 0, buckets, spill, storage }
    }

    pub fn buckets(&self) -> usize {
        self.buckets.len()
    }

    /// Stores keys for a bucket, which must be given them by [`Self::push`] before any others.
    pub fn store<K: Word>(&self, bucket: usize, keys: &[K]) -> Result<Stored> {
        self.storage.put(self.storage.pack(keys), &self.spill, self.buckets[bucket].spilled)
    }

    pub fn push(&mut self, bucket: usize, stored: Stored) {
        match stored {
            Stored::Memory(chunk) => {
                self.len += chunk.keys().len() / self.storage.width;
                self.memory += chunk.memory();
                self.buckets[bucket].chunks.push(chunk);
            }
            Stored::Disk(link @ [_, bytes]) => {
                self.len += bytes as usize / self.storage.width;
                self.disk += bytes;
                self.buckets[bucket].spilled = link;
            }
        }
    }

    /// Both at once. Out of line, to keep the expander's loop small.
    #[cold]
    pub fn insert<K: Word>(&mut self, bucket: usize, keys: &[K]) -> Result<()> {
        self.store(bucket, keys).map(|stored| self.push(bucket, stored))
    }

    /// Adds keys of any buckets. None of them may be there already, and saved ones come first.
    pub fn add<K: Word>(&mut self, keys: &[K], are_saved: bool) -> Result<()> {
        let (bits, unmarked) = (self.bits, self.storage.unmarked::<K>());
        let homes: Vec<_> = keys.iter().map(|&key| bucket_of(key & unmarked, bits)).collect();
        let (Some(&first), Some(&last)) = (homes.iter().min(), homes.iter().max()) else {
            return Ok(());
        };
        let mut parts = vec![Vec::new(); last - first + 1];
        if first < last {
            keys.iter().zip(homes).for_each(|(&key, home)| parts[home - first].push(key));
        }
        for (part, bucket) in parts.iter().zip(first..) {
            let part = if first < last { part } else { keys };
            if !part.is_empty() {
                self.insert(bucket, part)?;
                if are_saved {
                    self.note_saved(bucket);
                }
            }
        }
        Ok(())
    }

    fn note_saved(&mut self, bucket: usize) {
        let bucket = &mut self.buckets[bucket];
        bucket.saved = (bucket.chunks.len(), bucket.spilled);
    }

    /// Shows `visit` a bucket's chunks, each with whether it is saved; or only those that are not.
    pub fn each_chunk(
        &self,
        bucket: usize,
        skips_saved: bool,
        mut visit: impl FnMut(&Chunk, bool) -> Result<()>,
    ) -> Result<()> {
        let Bucket { ref chunks, spilled: mut link, saved } = self.buckets[bucket];
        for (number, chunk) in chunks.iter().enumerate().skip(if skips_saved { saved.0 } else { 0 })
        {
            visit(chunk, number < saved.0)?;
        }
        let mut is_saved = link == saved.1;
        while link != Link::default() && !(is_saved && skips_saved) {
            let (chunk, previous) = self.storage.read(link, &self.spill)?;
            visit(&chunk, is_saved)?;
            (link, is_saved) = (previous, is_saved || previous == saved.1);
        }
        Ok(())
    }

    /// Appends a bucket's keys, with their marks or without.
    pub fn read<K: Word>(&self, bucket: usize, is_marked: bool, keys: &mut Vec<K>) -> Result<()> {
        self.each_chunk(bucket, false, |chunk, _| {
            self.storage.unpack(chunk, is_marked, keys);
            Ok(())
        })
    }

    /// Gives `write` the keys that it has not been given before.
    pub fn save(&mut self, mut write: impl FnMut(&[u8]) -> Result<()>) -> Result<()> {
        for bucket in 0..self.buckets() {
            self.each_chunk(bucket, true, |chunk, _| write(chunk.keys()))?;
            self.note_saved(bucket);
        }
        Ok(())
    }

    /// Moves a bucket out of memory; into `archive`, unless the layer has a file already. One that
    /// is only partly saved is then saved again in part, which does no harm once it is expanded.
    pub fn move_to_disk(&mut self, bucket: usize, archive: &Arc<Spill>) -> Result<()> {
        if self.spill.is_unused() {
            self.spill = Arc::clone(archive);
        }
        let own = &mut self.buckets[bucket];
        let is_saved = own.saved == (own.chunks.len(), own.spilled);
        for chunk in std::mem::take(&mut own.chunks) {
            own.spilled = self.storage.write(&chunk, &self.spill, own.spilled)?;
            self.memory -= chunk.memory();
            self.disk += own.spilled[1];
        }
        own.saved = (0, if is_saved { own.spilled } else { own.saved.1 });
        Ok(())
    }

    /// Splits its buckets, so that there are 2 to the power of `bits`. If it fails, keys are lost.
    pub fn refine<K: Word>(&mut self, bits: u32, limiter: &Limiter) -> Result<()> {
        let mut coarse = std::mem::replace(self, Self::new(self.depth, bits, &self.storage));
        for bucket in 0..coarse.buckets() {
            limiter.check()?;
            let mut keys = [Vec::<K>::new(), Vec::new()];
            coarse.each_chunk(bucket, false, |chunk, is_saved| {
                self.storage.unpack(chunk, true, &mut keys[usize::from(is_saved)]);
                Ok(())
            })?;
            self.storage.release(std::mem::take(&mut coarse.buckets[bucket].chunks));
            self.add(&keys[1], true)?;
            self.add(&keys[0], false)?;
        }
        Ok(())
    }
}
