//! A checkpoint's file: a signature, a seal, and records.
//!
//! The seal holds the length and the checksum of the records that count. Records are appended, made
//! durable, and only then sealed; so a process that is killed at any moment leaves a valid file.

use std::fs::File;
use std::io::{self, BufReader, Read, Seek, SeekFrom, Write};
use std::path::Path;

use xxhash_rust::xxh3::Xxh3;

use crate::disk::{Overwrite, open_locked, sync, write_locked};
use crate::error::{Error, Result, bail, error};
use crate::formats::stored::check_version;

const NAME: &[u8; 28] = b"slidebench checkpoint\n\0\0\0\0\0\0";
const VERSION: u32 = 1;
const SEAL_AT: u64 = 32;
const RECORDS_AT: u64 = SEAL_AT + 24;
/// The seal's last word while records are being added, when there may be bytes past its length.
const GROWING: u64 = u64::from_le_bytes(*b"growing\n");

/// A record's kind is a number, then come its length and its bytes.
pub(super) type RecordKind = u32;

pub(super) struct RecordFile {
    file: File,
    /// Of all records, sealed or not.
    length: u64,
    checksum: Xxh3,
    /// The length and the checksum in the seal.
    sealed: [u64; 2],
    is_growing: bool,
}

fn record_head(kind: RecordKind, bytes: &[u8]) -> Vec<u8> {
    [&kind.to_le_bytes()[..], &(bytes.len() as u64).to_le_bytes()].concat()
}

fn seal_bytes([length, checksum]: [u64; 2], flag: u64) -> Vec<u8> {
    [length, checksum, flag].map(u64::to_le_bytes).concat()
}

fn take<const BYTES: usize>(reader: &mut impl Read) -> io::Result<[u8; BYTES]> {
    let mut bytes = [0; BYTES];
    reader.read_exact(&mut bytes).map(|()| bytes)
}

fn damaged() -> Error {
    error!("it is damaged: the checksum or the length is wrong")
}

impl RecordFile {
    /// Replaces the file at once, and holds it against other searches from before it is there.
    pub fn create(
        path: &Path,
        overwrite: Overwrite,
        records: &[(RecordKind, &[u8])],
    ) -> Result<Self> {
        let whole =
            |&(kind, bytes): &(RecordKind, &[u8])| [&record_head(kind, bytes), bytes].concat();
        let (body, mut checksum) =
            (records.iter().flat_map(whole).collect::<Vec<_>>(), Xxh3::new());
        checksum.update(&body);
        let sealed = [body.len() as u64, checksum.digest()];
        let bytes = [NAME, &VERSION.to_le_bytes()[..], &seal_bytes(sealed, 0), &body].concat();
        let file = write_locked(path, overwrite, &bytes)?;
        Ok(Self { file, length: sealed[0], checksum, sealed, is_growing: false })
    }

    /// Checks the whole file, and changes nothing in it. `visit` sees each record on the way, but
    /// must not trust it until this has returned.
    pub fn open(
        path: &Path,
        mut visit: impl FnMut(RecordKind, &[u8]) -> Result<()>,
    ) -> Result<Self> {
        let mut file = open_locked(path).map_err(Error::caused_by)?;
        let bytes = file.metadata().map_err(Error::caused_by)?.len();
        if take(&mut file).ok().as_ref() != Some(NAME) {
            bail!("it is no checkpoint of Slidebench, or is damaged");
        }

        let version = u32::from_le_bytes(take(&mut file).map_err(|_| damaged())?);
        check_version(version, VERSION)?;
        let mut word = || take(&mut file).map(u64::from_le_bytes).map_err(|_| damaged());
        let (sealed, flag) = ([word()?, word()?], word()?);
        let (length, mut checksum) = (sealed[0], Xxh3::new());
        let spare = (bytes - RECORDS_AT).checked_sub(length).ok_or_else(damaged)?;
        let mut opened = Self { file, length, checksum: Xxh3::new(), sealed, is_growing: false };
        opened.read(|kind, bytes| {
            [&record_head(kind, bytes), bytes].into_iter().for_each(|part| checksum.update(part));
            visit(kind, bytes)
        })?;
        let is_whole = flag == GROWING || (flag == 0 && spare == 0);
        if version != VERSION || !is_whole || checksum.digest() != sealed[1] {
            return Err(damaged());
        }
        opened.checksum = checksum;
        Ok(opened)
    }

    /// Shows `visit` the sealed records, in order.
    pub fn read(&self, mut visit: impl FnMut(RecordKind, &[u8]) -> Result<()>) -> Result<()> {
        let (mut reader, mut left) =
            (BufReader::with_capacity(1 << 18, &self.file), self.sealed[0]);
        reader.seek(SeekFrom::Start(RECORDS_AT)).map_err(Error::caused_by)?;
        let mut bytes = Vec::new();
        while left > 0 {
            let kind = RecordKind::from_le_bytes(take(&mut reader).map_err(|_| damaged())?);
            let length = u64::from_le_bytes(take(&mut reader).map_err(|_| damaged())?);
            left = left.checked_sub(length.saturating_add(12)).ok_or_else(damaged)?;
            bytes.resize(length as usize, 0);
            reader.read_exact(&mut bytes).map_err(Error::caused_by)?;
            visit(kind, &bytes)?;
        }
        Ok(())
    }

    /// The record counts once [`Self::seal`] has returned.
    pub fn append(&mut self, kind: RecordKind, bytes: &[u8]) -> io::Result<()> {
        if !std::mem::replace(&mut self.is_growing, true) {
            self.write_seal(GROWING)?;
            self.file.set_len(RECORDS_AT + self.length)?;
            self.file.seek(SeekFrom::End(0))?;
        }
        let record = [&record_head(kind, bytes), bytes].concat();
        self.file.write_all(&record)?;
        self.checksum.update(&record);
        self.length += record.len() as u64;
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
