//! A checkpoint's file: a signature, a seal, and records.
//!
//! The seal holds the length and the checksum of the records that count. Records are appended, made
//! durable, and only then sealed; so a process that is killed at any moment leaves a valid file.

use std::fs::{File, TryLockError};
use std::io::{self, BufReader, Read, Seek, SeekFrom, Write};
use std::path::Path;

use xxhash_rust::xxh3::Xxh3;

use crate::disk::{Overwrite, sync, write_atomically};
use crate::error::{Error, Result, bail, error};
use crate::formats::stored::check_version;

const NAME: &[u8; 28] = b"slidebench checkpoint\n\0\0\0\0\0\0";
const VERSION: u32 = 1;
const SEAL_AT: u64 = 32;
const RECORDS_AT: u64 = SEAL_AT + 24;
/// The seal's last word while records are being added, when there may be bytes past its length.
const GROWING: u64 = u64::from_le_bytes(*b"growing\n");

/// A record's kind is a number, then come its length and its bytes.
pub(super) type Kind = u32;

pub(super) struct RecordFile {
    file: File,
    /// Of all records, sealed or not.
    length: u64,
    checksum: Xxh3,
    /// The length and the checksum in the seal.
    sealed: [u64; 2],
    is_growing: bool,
}

fn record_head(kind: Kind, bytes: &[u8]) -> Vec<u8> {
    [&kind.to_le_bytes()[..], &(bytes.len() as u64).to_le_bytes()].concat()
}

fn seal_bytes([length, checksum]: [u64; 2], flag: u64) -> Vec<u8> {
    [length, checksum, flag].map(u64::to_le_bytes).concat()
}

fn take<const BYTES: usize>(reader: &mut impl Read) -> io::Result<[u8; BYTES]> {
    let mut bytes = [0; BYTES];
    reader.read_exact(&mut bytes).map(|()| bytes)
}

fn open_locked(path: &Path) -> Result<File> {
    let file = File::options().read(true).write(true).open(path).map_err(Error::caused_by)?;
    // Some network file systems have no locks; there we go on without one.
    if matches!(file.try_lock(), Err(TryLockError::WouldBlock)) {
        bail!("another search is using it");
    }
    Ok(file)
}

impl RecordFile {
    /// Replaces the file at once.
    pub fn create(path: &Path, records: &[(Kind, &[u8])]) -> Result<Self> {
        let whole = |&(kind, bytes): &(Kind, &[u8])| [&record_head(kind, bytes), bytes].concat();
        let (body, mut checksum) =
            (records.iter().flat_map(whole).collect::<Vec<_>>(), Xxh3::new());
        checksum.update(&body);
        let sealed = [body.len() as u64, checksum.digest()];
        write_atomically(path, Overwrite::Allowed, |file| {
            file.write_all(
                &[NAME, &VERSION.to_le_bytes()[..], &seal_bytes(sealed, 0), &body].concat(),
            )
        })?;
        let file = open_locked(path).map_err(|cause| Error::file("write", path, cause))?;
        Ok(Self { file, length: sealed[0], checksum, sealed, is_growing: false })
    }

    /// Checks the whole file, and changes nothing in it.
    pub fn open(path: &Path) -> Result<Self> {
        let mut file = open_locked(path)?;
        let bytes = file.metadata().map_err(Error::caused_by)?.len();
        if take(&mut file).ok().as_ref() != Some(NAME) {
            bail!("it is no checkpoint of Slidebench, or is damaged");
        }
        let damaged = || error!("it is damaged: the checksum or the length is wrong");
        let version = u32::from_le_bytes(take(&mut file).map_err(|_| damaged())?);
        check_version(version, VERSION)?;
        let mut word = || take(&mut file).map(u64::from_le_bytes).map_err(|_| damaged());
        let (sealed, flag) = ([word()?, word()?], word()?);
        let (length, mut checksum) = (sealed[0], Xxh3::new());
        let spare = (bytes - RECORDS_AT).checked_sub(length).ok_or_else(damaged)?;
        let (mut body, mut buffer) = ((&file).take(length), vec![0; 1 << 18]);
        while let count @ 1.. = body.read(&mut buffer).map_err(Error::caused_by)? {
            checksum.update(&buffer[..count]);
        }
        let is_whole = flag == GROWING || (flag == 0 && spare == 0);
        if version != VERSION || !is_whole || checksum.digest() != sealed[1] {
            return Err(damaged());
        }
        Ok(Self { file, length, checksum, sealed, is_growing: false })
    }

    /// The sealed records whose kind is `wanted`, in order. No other use of the file may come between.
    pub fn records<W: Fn(Kind) -> bool>(
        &self,
        wanted: W,
    ) -> io::Result<impl Iterator<Item = io::Result<(Kind, Vec<u8>)>> + use<W>> {
        let (mut reader, mut left) = (BufReader::new(self.file.try_clone()?), self.sealed[0]);
        reader.seek(SeekFrom::Start(RECORDS_AT))?;
        let mut next = move || {
            while left > 0 {
                let kind = Kind::from_le_bytes(take(&mut reader)?);
                let length = u64::from_le_bytes(take(&mut reader)?);
                left = left
                    .checked_sub(length.saturating_add(12))
                    .ok_or(io::ErrorKind::InvalidData)?;
                if wanted(kind) {
                    let mut bytes = vec![0; length as usize];
                    return reader.read_exact(&mut bytes).map(|()| Some((kind, bytes)));
                }
                reader.seek_relative(length as i64)?;
            }
            Ok(None)
        };
        Ok(std::iter::from_fn(move || next().transpose()))
    }

    /// The record counts once [`Self::seal`] has returned.
    pub fn append(&mut self, kind: Kind, bytes: &[u8]) -> io::Result<()> {
        if !std::mem::replace(&mut self.is_growing, true) {
            self.write_seal(GROWING)?;
            self.file.set_len(RECORDS_AT + self.length)?;
            self.file.seek(SeekFrom::End(0))?;
        }
        for part in [&record_head(kind, bytes), bytes] {
            self.file.write_all(part)?;
            self.checksum.update(part);
            self.length += part.len() as u64;
        }
        Ok(())
    }

    pub fn seal(&mut self) -> io::Result<()> {
        sync(&self.file)?;
        (self.sealed, self.is_growing) = ([self.length, self.checksum.digest()], false);
        self.write_seal(0)
    }

    /// It lies within one sector, which a disk writes whole or not at all.
    fn write_seal(&mut self, flag: u64) -> io::Result<()> {
        self.file.seek(SeekFrom::Start(SEAL_AT))?;
        self.file.write_all(&seal_bytes(self.sealed, flag))?;
        sync(&self.file)
    }
}
