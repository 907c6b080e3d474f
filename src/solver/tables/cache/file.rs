//! The cache's files: a signature with the format version, the words, and a checksum.

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use xxhash_rust::xxh3::Xxh3;

use crate::disk::{Overwrite, remove_partial_files, sync, write_atomically};
use crate::error::Result;
use crate::solver::limits::{Halt, Limiter};
use crate::solver::machine::memory;

type Signature = [u8; 24];

const OVERHEAD: u64 = size_of::<Signature>() as u64 + 8;
/// Small enough to be checksummed while it is still in the processor's cache.
const CHUNK: usize = 256 << 10;

pub(crate) struct CacheFile {
    /// Without the extension.
    pub name: String,
    /// One digit. Raising it for a kind of table has its files built again.
    pub version: u8,
}

/// What came of reading a file.
pub(crate) enum Stored {
    Intact(Vec<u64>),
    Damaged,
    /// It is missing, or the disk or the memory failed. It may be sound.
    Unread,
}

impl Stored {
    pub fn words(self) -> Option<Vec<u64>> {
        if let Self::Intact(words) = self { Some(words) } else { None }
    }
}

fn signature_of(version: u8) -> Vec<u8> {
    format!("slidebench table v{version}\n\0\0\0\0").into_bytes()
}

impl CacheFile {
    pub fn path(&self, folder: &Path) -> PathBuf {
        folder.join(format!("{}.table", self.name))
    }

    pub fn is_outdated(&self, folder: &Path) -> bool {
        let mut signature = Signature::default();
        let read = File::open(self.path(folder)).and_then(|mut f| f.read_exact(&mut signature));
        read.is_ok() && (1..self.version).any(|earlier| signature_of(earlier) == signature)
    }

    /// How many words the file has room for, if it is there.
    pub fn stored_words(&self, folder: &Path) -> Option<usize> {
        let bytes = self.path(folder).metadata().ok()?.len().checked_sub(OVERHEAD)?;
        Some(bytes as usize / 8)
    }

    /// The name and the byte order go into the checksum, so a foreign file counts as damaged.
    fn checksum(&self) -> Xxh3 {
        let mut checksum = Xxh3::new();
        checksum.update(self.name.as_bytes());
        checksum.update(&1_u64.to_ne_bytes());
        checksum
    }

    /// A file that is not of `expected` words counts as damaged.
    pub fn load(
        &self,
        folder: &Path,
        expected: Option<usize>,
        limiter: &Limiter,
    ) -> Result<Stored, Halt> {
        let read = || -> io::Result<Stored> {
            let mut file = File::open(self.path(folder))?;
            let Some(bytes) = file.metadata()?.len().checked_sub(OVERHEAD) else {
                return Ok(Stored::Damaged);
            };
            let count = bytes as usize / 8;
            let (mut signature, mut stored) = (Signature::default(), [0; 8]);
            file.read_exact(&mut signature)?;
            let is_plausible = expected.map_or(count < 1 << 24, |expected| count == expected);
            if signature_of(self.version) != signature || bytes % 8 != 0 || !is_plausible {
                return Ok(Stored::Damaged);
            }
            let mut words = memory::zeroed::<u64>(count).ok_or(io::ErrorKind::OutOfMemory)?;
            let mut checksum = self.checksum();
            for chunk in bytemuck::cast_slice_mut::<_, u8>(&mut words).chunks_mut(CHUNK) {
                limiter.check().map_err(|_| io::Error::other("stopped"))?;
                file.read_exact(chunk)?;
                checksum.update(chunk);
            }
            file.read_exact(&mut stored)?;
            let is_intact = stored == checksum.digest().to_le_bytes();
            Ok(if is_intact { Stored::Intact(words) } else { Stored::Damaged })
        };
        let stored = read().unwrap_or(Stored::Unread);
        limiter.check().map(|()| stored)
    }

    pub fn save(&self, folder: &Path, words: &[u64], limiter: &Limiter) -> Result<()> {
        remove_partial_files(folder);
        write_atomically(&self.path(folder), Overwrite::Allowed, |file| {
            let mut checksum = self.checksum();
            file.write_all(&signature_of(self.version))?;
            for (chunk, number) in bytemuck::cast_slice::<_, u8>(words).chunks(CHUNK).zip(1..) {
                limiter.check().map_err(|_| io::Error::other("stopped"))?;
                checksum.update(chunk);
                file.write_all(chunk)?;
                // One flush at the end could outlast the time that a cancel may take.
                if number % 64 == 0 {
                    sync(file.get_ref())?;
                }
            }
            file.write_all(&checksum.digest().to_le_bytes())
        })
    }
}

/// The name and the bytes of each file in the folder.
pub(crate) fn file_names(folder: &Path) -> impl Iterator<Item = (String, u64)> {
    std::fs::read_dir(folder).into_iter().flatten().flatten().filter_map(|entry| {
        let name = entry.file_name().to_str()?.strip_suffix(".table")?.to_owned();
        Some((name, entry.metadata().ok()?.len()))
    })
}
