//! Packed keys, in memory while there is room and on disk after that.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::PathBuf;
use std::sync::atomic::{AtomicI64, Ordering};
use std::sync::{Arc, Mutex, OnceLock};

use super::word::Word;
use crate::error::{Error, Result};
use crate::solver::limiter::lock;

/// A key is read and written as a whole word, which may pass the end of the last one.
const PADDING: usize = 16;

/// A file without a name, so that not even a killed process leaves it behind.
#[derive(Default)]
pub(super) struct Spill(Mutex<Option<File>>);

enum Home {
    Memory(Vec<u8>),
    Disk { spill: Arc<Spill>, offset: u64 },
}

/// Some keys. Dropping it gives its room back.
pub(super) struct Chunk {
    home: Home,
    bytes: usize,
    room: Arc<Room>,
}

/// The bytes that are left.
struct Room {
    memory: AtomicI64,
    /// Measured when it is first needed.
    disk: OnceLock<AtomicI64>,
}

impl Chunk {
    pub fn is_in_memory(&self) -> bool {
        matches!(self.home, Home::Memory(_))
    }
}

impl Drop for Chunk {
    fn drop(&mut self) {
        let left = if self.is_in_memory() { Some(&self.room.memory) } else { self.room.disk.get() };
        left.into_iter().for_each(|left| _ = left.fetch_add(self.bytes as i64, Ordering::Relaxed));
    }
}

pub(super) struct Storage {
    /// The bytes of a key with its marks, and its bits without them.
    width: usize,
    key_bits: usize,
    folder: PathBuf,
    room: Arc<Room>,
}

impl Storage {
    /// `folder` takes the temporary files, unless `TMPDIR` names another.
    pub fn new(key_bits: usize, stored_bits: usize, memory: u64, folder: PathBuf) -> Self {
        let folder =
            std::env::var_os("TMPDIR").filter(|dir| !dir.is_empty()).map_or(folder, PathBuf::from);
        let memory = AtomicI64::new(memory.min(1 << 62) as i64);
        Self {
            width: stored_bits.div_ceil(8),
            key_bits,
            folder,
            room: Arc::new(Room { memory, disk: OnceLock::new() }),
        }
    }

    pub fn memory_left(&self) -> i64 {
        self.room.memory.load(Ordering::Relaxed)
    }

    /// The bits of a key that are no marks.
    pub fn unmarked<K: Word>(&self) -> K {
        !K::ZERO >> (K::COUNT - self.key_bits)
    }

    pub fn keys_in(&self, chunk: &Chunk) -> usize {
        chunk.bytes / self.width
    }

    pub fn put<K: Word>(&self, keys: &[K], spill: &Arc<Spill>) -> Result<Chunk> {
        let mut packed = vec![0; keys.len() * self.width + PADDING];
        keys.iter().enumerate().for_each(|(at, key)| key.write(&mut packed[at * self.width..]));
        let (bytes, room) = (packed.len() - PADDING, Arc::clone(&self.room));
        let mut chunk = Chunk { home: Home::Memory(packed), bytes, room };
        if self.room.memory.fetch_sub(bytes as i64, Ordering::Relaxed) < bytes as i64 {
            self.move_to_disk(&mut chunk, spill)?;
        }
        Ok(chunk)
    }

    pub fn move_to_disk(&self, chunk: &mut Chunk, spill: &Arc<Spill>) -> Result<()> {
        let Home::Memory(packed) = &chunk.home else { return Ok(()) };
        let offset = self.write(&packed[..chunk.bytes], spill);
        let offset =
            offset.map_err(|cause| Error::file("keep positions in", &self.folder, cause))?;
        self.room.memory.fetch_add(chunk.bytes as i64, Ordering::Relaxed);
        chunk.home = Home::Disk { spill: Arc::clone(spill), offset };
        Ok(())
    }

    fn write(&self, bytes: &[u8], spill: &Spill) -> io::Result<u64> {
        let mut file = lock(&spill.0);
        let file = match &mut *file {
            Some(file) => file,
            none => {
                std::fs::create_dir_all(&self.folder)?;
                none.insert(tempfile::tempfile_in(&self.folder)?)
            }
        };
        // Other programs need the disk too.
        let share =
            || fs4::available_space(&self.folder).map_or(i64::MAX, |free| (free / 4 * 3) as i64);
        let left = self.room.disk.get_or_init(|| AtomicI64::new(share()));
        if left.fetch_sub(bytes.len() as i64, Ordering::Relaxed) < bytes.len() as i64 {
            let reason = "they would take over three quarters of the disk's free space";
            return Err(io::Error::new(io::ErrorKind::StorageFull, reason));
        }
        let offset = file.seek(SeekFrom::End(0))?;
        file.write_all(bytes).map(|()| offset)
    }

    /// Lends a chunk's bytes, and how many of them are keys; the rest is padding.
    pub fn with_bytes<T>(&self, chunk: &Chunk, read: impl FnOnce(&[u8], usize) -> T) -> Result<T> {
        match &chunk.home {
            Home::Memory(packed) => Ok(read(packed, chunk.bytes)),
            Home::Disk { spill, offset } => {
                let (mut packed, mut file) = (vec![0; chunk.bytes + PADDING], lock(&spill.0));
                let own = file.as_mut().expect("it was written");
                own.seek(SeekFrom::Start(*offset))
                    .and_then(|_| own.read_exact(&mut packed[..chunk.bytes]))
                    .map_err(|cause| Error::file("read positions in", &self.folder, cause))?;
                drop(file);
                Ok(read(&packed, chunk.bytes))
            }
        }
    }

    /// Appends the keys of some chunks.
    pub fn read<K: Word>(&self, chunks: &[Chunk], keys: &mut Vec<K>) -> Result<()> {
        self.read_bits(chunks, self.key_bits, keys)
    }

    /// The same with their marks.
    pub fn read_marked<K: Word>(&self, chunks: &[Chunk], keys: &mut Vec<K>) -> Result<()> {
        self.read_bits(chunks, 8 * self.width, keys)
    }

    fn read_bits<K: Word>(&self, chunks: &[Chunk], bits: usize, keys: &mut Vec<K>) -> Result<()> {
        let unpack =
            |chunk| self.with_bytes(chunk, |packed, bytes| self.unpack(packed, bytes, bits, keys));
        chunks.iter().try_for_each(unpack)
    }

    /// As [`Self::read`], from bytes as [`Self::with_bytes`] gave them, without the padding.
    pub fn read_packed<K: Word>(&self, mut packed: Vec<u8>, keys: &mut Vec<K>) {
        packed.extend([0; PADDING]);
        self.unpack(&packed, packed.len() - PADDING, self.key_bits, keys);
    }

    fn unpack<K: Word>(&self, packed: &[u8], bytes: usize, bits: usize, keys: &mut Vec<K>) {
        let (mask, width) = (!K::ZERO >> (K::COUNT - bits), self.width);
        keys.extend((0..bytes / width).map(move |at| K::read(&packed[at * width..]) & mask));
    }
}
