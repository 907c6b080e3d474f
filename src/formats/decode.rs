//! Bytes to lines of text, however they were saved.

use std::collections::VecDeque;
use std::io::{BufRead, BufReader, Cursor, Read};
use std::path::Path;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;

use crate::error::{Error, Result, bail, error, excerpt};

/// Also the most that a file may hold unless it is a list, which streams.
pub(super) const LONGEST_LINE: usize = 4_000_000;
/// The most that is held of a text that cannot stream. JSON may have all of it on one line.
pub(crate) const LARGEST_TEXT: usize = 64_000_000;
/// How many lines are read ahead to recognise a format.
pub(super) const HEAD_LINES: usize = 20_000;

pub(super) const TOO_LONG: &str =
    "one puzzle may take at most 4 MB and 20,000 lines; only lists may be longer";

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Line {
    pub number: usize,
    pub text: String,
}

impl Line {
    /// Spreadsheets save an empty row as its separators.
    pub fn is_empty(&self) -> bool {
        self.text.chars().all(|c| c.is_whitespace() || matches!(c, ',' | ';' | '"'))
    }

    pub fn with_text(&self, text: &str) -> Self {
        Self { number: self.number, text: text.to_owned() }
    }

    /// A row of two boards, cut in the middle.
    pub fn halves(&self) -> Option<[Self; 2]> {
        let is_arrow = |word: &&str| ["->", "-->", "=>", "→", "|"].contains(word);
        let words: Vec<&str> =
            self.text.split_whitespace().filter(|word| !is_arrow(word)).collect();
        let (left, right) = words.split_at(words.len() / 2);
        (left.len() == right.len())
            .then(|| [left, right].map(|half| self.with_text(&half.join(" "))))
    }

    /// The column at which `part`, a slice of this line's text, begins.
    pub fn column_of(&self, part: &str) -> usize {
        let offset = (part.as_ptr() as usize).saturating_sub(self.text.as_ptr() as usize);
        self.text.get(..offset).map_or(0, |before| before.chars().count()) + 1
    }
}

pub(super) fn lines_of(text: &str) -> Vec<Line> {
    text.lines().zip(1..).map(|(text, number)| Line { number, text: text.to_owned() }).collect()
}

pub(super) fn text_of(lines: &[Line]) -> String {
    lines.iter().flat_map(|line| [&line.text, "\n"]).collect()
}

/// A stream of lines that can be read ahead.
pub(super) struct Lines {
    source: Option<Box<dyn BufRead + Send>>,
    ahead: VecDeque<Line>,
    count: usize,
    after_return: bool,
    longest: usize,
    /// Whether some line was not UTF-8.
    pub guessed_code_page: bool,
}

impl Lines {
    /// `start` holds the first bytes, which were read to tell text from a workbook.
    pub fn decode(
        start: Vec<u8>,
        rest: impl Read + Send + 'static,
        label: Option<&str>,
    ) -> Result<Self> {
        let find = |label: &str| {
            let encoding = Encoding::for_label_no_replacement(label.as_bytes());
            encoding.ok_or_else(|| {
                error!("unknown encoding {}; try windows-1251, shift_jis or gbk", excerpt(label))
            })
        };
        if start.starts_with(b"\xFF\xFE\0\0") || start.starts_with(b"\0\0\xFE\xFF") {
            bail!("the text is UTF-32; save it as UTF-8 or UTF-16");
        }
        let decoder = DecodeReaderBytesBuilder::new()
            .encoding(label.map(find).transpose()?.or(unmarked_utf16(&start)))
            .utf8_passthru(true)
            .strip_bom(true)
            .bom_override(true)
            .build(Cursor::new(start).chain(rest));
        Ok(Self { source: Some(Box::new(BufReader::new(decoder))), ..Self::of(Vec::new()) })
    }

    pub fn of(lines: Vec<Line>) -> Self {
        let ahead = lines.into();
        Self {
            source: None,
            ahead,
            count: 0,
            after_return: false,
            longest: LONGEST_LINE,
            guessed_code_page: false,
        }
    }

    /// The first lines, left in the stream.
    pub fn head(&mut self) -> Result<Vec<Line>> {
        let mut bytes = 0;
        while self.ahead.len() < HEAD_LINES && bytes < LONGEST_LINE {
            let Some(line) = self.read_line()? else { break };
            bytes += line.text.len();
            self.ahead.push_back(line);
        }
        Ok(self.ahead.iter().take(HEAD_LINES).cloned().collect())
    }

    /// Whether [`Self::head`] was all of it.
    pub fn is_short(&self) -> bool {
        self.source.is_none() && self.ahead.len() <= HEAD_LINES
    }

    pub fn put_back(&mut self, line: Line) {
        self.ahead.push_front(line);
    }

    fn read_line(&mut self) -> Result<Option<Line>> {
        // The source stays taken after an error or the end, which stops the stream.
        let Some(mut source) = self.source.take() else { return Ok(None) };
        self.count += 1;
        let mut bytes = Vec::new();
        loop {
            let buffer = source.fill_buf().map_err(Error::caused_by)?;
            if std::mem::take(&mut self.after_return) && buffer.first() == Some(&b'\n') {
                source.consume(1);
                continue;
            }
            if buffer.is_empty() {
                return if bytes.is_empty() { Ok(None) } else { self.line(bytes).map(Some) };
            }
            let end = buffer.iter().position(|byte| matches!(byte, b'\n' | b'\r'));
            bytes.extend_from_slice(&buffer[..end.unwrap_or(buffer.len())]);
            self.after_return = end.is_some_and(|end| buffer[end] == b'\r');
            let used = end.map_or(buffer.len(), |end| end + 1);
            source.consume(used);
            if end.is_some() || bytes.len() > self.limit(&bytes) {
                let line = self.line(bytes)?;
                self.source = Some(source);
                return Ok(Some(line));
            }
        }
    }

    fn limit(&self, line: &[u8]) -> usize {
        let is_json =
            matches!(line[..line.len().min(80)].trim_ascii_start().first(), Some(b'[' | b'{'));
        self.longest.max(if is_json { LARGEST_TEXT } else { 0 })
    }

    fn line(&mut self, bytes: Vec<u8>) -> Result<Line> {
        if bytes.contains(&0) {
            return Err(error!("this is binary data, not text").on_line(self.count));
        } else if bytes.len() > self.limit(&bytes) {
            let megabytes = self.limit(&bytes) / 1_000_000;
            return Err(
                error!("longer than the limit of {megabytes} MB a line").on_line(self.count)
            );
        }
        let mut text = String::from_utf8(bytes).unwrap_or_else(|invalid| {
            self.guessed_code_page = true;
            WINDOWS_1252.decode_without_bom_handling(invalid.as_bytes()).0.into_owned()
        });
        // Marks of joined files, zero-width spaces, and the end-of-file byte of DOS.
        text.retain(|c| !matches!(c, '\u{feff}' | '\u{200b}' | '\u{1a}'));
        if text.starts_with("```") {
            // A Markdown fence, copied with what it held.
            text.clear();
        }
        Ok(Line { number: self.count, text })
    }
}

impl Iterator for Lines {
    type Item = Result<Line>;

    fn next(&mut self) -> Option<Self::Item> {
        self.ahead.pop_front().map(Ok).or_else(|| self.read_line().transpose())
    }
}

/// Puzzle text is mostly ASCII, so in UTF-16 every other byte is zero.
fn unmarked_utf16(start: &[u8]) -> Option<&'static Encoding> {
    let zeros = |first| start.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    match [zeros(0), zeros(1)].map(|count| count * 3 > start.len()) {
        [false, true] => Some(UTF_16LE),
        [true, false] => Some(UTF_16BE),
        _ => None,
    }
}

pub(super) fn first_bytes(source: &mut impl Read) -> Result<Vec<u8>> {
    let mut start = Vec::new();
    source.take(256).read_to_end(&mut start).map_err(Error::caused_by)?;
    Ok(start)
}

/// The whole text of a goal, catalogue or other input that does not stream.
pub(crate) fn read_small(
    mut source: impl Read + Send + 'static,
    encoding: Option<&str>,
) -> Result<String> {
    let mut text = String::new();
    for line in Lines::decode(first_bytes(&mut source)?, source, encoding)? {
        text += &line?.text;
        text.push('\n');
        if text.len() > LARGEST_TEXT {
            bail!("the text is larger than the limit of 64 MB");
        }
    }
    Ok(text)
}

pub(crate) fn read_small_file(path: &Path) -> Result<String> {
    let text =
        std::fs::File::open(path).map_err(Error::caused_by).and_then(|file| read_small(file, None));
    text.map_err(|cause| Error::file("read", path, cause))
}

/// The whole text of a stored file. We write those ourselves, so they have no limit.
pub(super) fn read_whole_file(path: &Path) -> Result<String> {
    let mut file = std::fs::File::open(path).map_err(Error::caused_by)?;
    if !file.metadata().map_err(Error::caused_by)?.is_file() {
        return read_small(file, None);
    }
    let lines =
        Lines { longest: usize::MAX, ..Lines::decode(first_bytes(&mut file)?, file, None)? };
    lines.map(|line| Ok(line?.text + "\n")).collect()
}
