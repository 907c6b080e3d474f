//! Packed keys, in memory while there is room and on disk after that.
//!
//! A chunk on disk begins with the place of its bucket's previous one. So however many there are,
//! memory holds one place for each bucket.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Mutex, OnceLock};

use super::word::Word;
use crate::error::{Error, Result};
use crate::solver::machine::{lock, memory};

/// A key is read and written as a whole word, which may pass the end of the last one.
const PADDING: usize = 16;
/// What a chunk in memory takes besides its keys: the padding, the allocator's share and its listing.
const CHUNK_OVERHEAD: usize = 96;

/// A file without a name, so that not even a killed process leaves it behind.
#[derive(Default)]
pub(super) struct Spill(Mutex<Option<File>>);

impl Spill {
    pub fn is_unused(&self) -> bool {
        lock(&self.0).is_none()
    }
}

/// The offset and the bytes of a chunk in a spill. The default is no chunk.
pub(super) type Link = [u64; 2];

/// Some keys, and the padding after them.
pub(super) struct Chunk(Box<[u8]>);

impl Chunk {
    pub fn new(keys: &[u8]) -> Self {
        Self([keys, &[0; PADDING]].concat().into())
    }

    pub fn keys(&self) -> &[u8] {
        &self.0[..self.0.len() - PADDING]
    }

    pub fn memory(&self) -> u64 {
        (self.keys().len() + CHUNK_OVERHEAD) as u64
    }
}

pub(super) enum Stored {
    Memory(Chunk),
    Disk(Link),
}

pub(super) struct Storage {
    /// The bytes of a key with its marks, and its bits without them.
    pub width: usize,
    key_bits: usize,
    /// What keys may take of the memory, and what is taken of that and of the disk.
    memory: u64,
    in_memory: AtomicU64,
    on_disk: AtomicU64,
    cache_folder: PathBuf,
    /// The folder for spills and the bytes that they may take, once one is needed.
    disk: OnceLock<Option<(PathBuf, u64)>>,
}

impl Storage {
    pub fn new(key_bits: usize, stored_bits: usize, memory: u64, cache_folder: PathBuf) -> Self {
        let (width, (in_memory, on_disk, disk)) = (stored_bits.div_ceil(8), Default::default());
        Self { width, key_bits, memory, in_memory, on_disk, cache_folder, disk }
    }

    pub fn memory_left(&self) -> u64 {
        self.memory.saturating_sub(self.in_memory.load(Relaxed))
    }

    /// It counts what it stores, but must be told what is left of that.
    pub fn recount(&self, in_memory: u64, on_disk: u64) {
        self.in_memory.store(in_memory, Relaxed);
        self.on_disk.store(on_disk, Relaxed);
    }

    pub fn release(&self, chunks: Vec<Chunk>) {
        self.in_memory.fetch_sub(chunks.iter().map(Chunk::memory).sum(), Relaxed);
    }

    /// The bits of a key that are no marks.
    pub fn unmarked<K: Word>(&self) -> K {
        !K::ZERO >> (K::COUNT - self.key_bits)
    }

    pub fn pack<K: Word>(&self, keys: &[K]) -> Chunk {
        let mut packed = vec![0; keys.len() * self.width + PADDING];
        keys.iter().enumerate().for_each(|(at, key)| key.write(&mut packed[at * self.width..]));
        Chunk(packed.into())
    }

    /// Appends a chunk's keys, with their marks or without.
    pub fn unpack<K: Word>(&self, chunk: &Chunk, is_marked: bool, keys: &mut Vec<K>) {
        let (width, packed) = (self.width, &chunk.0[..]);
        let mask = if is_marked { !K::ZERO >> (K::COUNT - 8 * width) } else { self.unmarked() };
        keys.extend(
            (0..chunk.keys().len() / width).map(move |at| K::read(&packed[at * width..]) & mask),
        );
    }

    /// `previous` is the newest chunk that its bucket has in the spill.
    pub fn put(&self, chunk: Chunk, spill: &Spill, previous: Link) -> Result<Stored> {
        let with_it = |held: u64| Some(held + chunk.memory()).filter(|&held| held <= self.memory);
        match self.in_memory.fetch_update(Relaxed, Relaxed, with_it) {
            Ok(_) => Ok(Stored::Memory(chunk)),
            Err(_) => self.write(&chunk, spill, previous).map(Stored::Disk),
        }
    }

    pub fn write(&self, chunk: &Chunk, spill: &Spill, previous: Link) -> Result<Link> {
        let full = |reason| io::Error::new(io::ErrorKind::StorageFull, reason);
        let Some((folder, room)) = self.disk.get_or_init(|| disk_for_spills(&self.cache_folder))
        else {
            let cause = full("it lies in memory; set TMPDIR to a folder on a disk");
            return Err(Error::file("keep positions in", &self.cache_folder, cause));
        };
        let (bytes, mut file) = (chunk.keys().len() as u64, lock(&spill.0));
        let mut write = || {
            let file = match &mut *file {
                Some(file) => file,
                none => none.insert(
                    std::fs::create_dir_all(folder).and_then(|()| tempfile::tempfile_in(folder))?,
                ),
            };
            if self.on_disk.fetch_add(bytes, Relaxed) + bytes > *room {
                return Err(full("they would take over three quarters of the disk's free space"));
            }
            let offset = file.seek(SeekFrom::End(0))?;
            file.write_all(&[bytemuck::bytes_of(&previous), chunk.keys()].concat())?;
            Ok([offset, bytes])
        };
        write().map_err(|cause| Error::file("keep positions in", folder, cause))
    }

    /// A chunk, and the place of its bucket's previous one.
    pub fn read(&self, [offset, bytes]: Link, spill: &Spill) -> Result<(Chunk, Link)> {
        let (mut record, mut file) = (vec![0; size_of::<Link>() + bytes as usize], lock(&spill.0));
        let file = file.as_mut().expect("it was written");
        let read = file.seek(SeekFrom::Start(offset)).and_then(|_| file.read_exact(&mut record));
        read.map_err(|cause| Error::caused_by(cause).about("cannot read positions back"))?;
        let (previous, keys) = record.split_at(size_of::<Link>());
        Ok((Chunk::new(keys), bytemuck::pod_read_unaligned(previous)))
    }
}

/// Files in a tmpfs are memory, and Slurm for one sets `TMPDIR` to a `/tmp` that often is one.
fn disk_for_spills(cache_folder: &Path) -> Option<(PathBuf, u64)> {
    let named = std::env::var_os("TMPDIR").filter(|folder| !folder.is_empty()).map(PathBuf::from);
    let mut folders = named.into_iter().chain([cache_folder.to_owned(), "/var/tmp".into()]);
    let folder = folders.find(|folder| !memory::is_in_memory(folder))?;
    // Other programs need the disk too.
    let free = folder.ancestors().find_map(|folder| fs4::available_space(folder).ok());
    Some((folder, free.map_or(u64::MAX, |free| free / 4 * 3)))
}
