//! CSV and TSV with a `board` column.

use csv_core::{ReadFieldResult, Reader, ReaderBuilder};

use super::cell::holds_position;
use super::row::{Row, column_name};
use crate::error::{Result, bail, error};
use crate::formats::claim::{Claim, Fit, Sample};
use crate::formats::decode::{Line, Lines};
use crate::formats::vocabulary::{self, Role, goal_directive};
use crate::formats::words::{is_one_word_grid, trimmed, whole_number, without_comment};
use crate::formats::{Entries, Entry, Note, ReadOptions, leftover};

/// How far down the header may be, under titles and comments.
const LATEST_HEADER: usize = 200;
/// A quoted cell may hold a board of this many lines.
const TALLEST_CELL: usize = 40;

const DELIMITERS: [u8; 4] = *b",;\t|";

pub fn claim(sample: Sample<'_>) -> Claim<'_> {
    let table = CsvTable::recognise(sample.lines);
    // Above a label for a goal, the lone word "board" is a label too.
    let has_goal_label = || {
        sample
            .lines
            .iter()
            .any(|line| vocabulary::split(&line.text).is_some_and(|(role, _)| role == Role::Goal))
    };
    let fit = Fit::Signed
        .only_if(table.as_ref().is_some_and(|table| table.columns.len() > 1 || !has_goal_label()));
    Claim::streaming(fit, "a table", move |lines| match table {
        Some(table) => table.entries(lines, sample.options.clone()),
        None => bail!("no row has a board column"),
    })
}

pub struct CsvTable {
    splitter: Reader,
    delimiter: u8,
    header_line: usize,
    columns: Vec<String>,
    /// From a `goal:` line above the header.
    goal: Option<String>,
    /// The column that holds the start.
    board: usize,
}

impl CsvTable {
    pub fn recognise(head: &[Line]) -> Option<Self> {
        let may_be_header = |(_, line): &(usize, &Line)| {
            // `#` alone heads a column of numbers.
            let comment = line.text.trim_start().strip_prefix('#');
            let mut cells =
                line.text.split(|c| DELIMITERS.map(char::from).contains(&c)).take(2_000);
            comment.is_none_or(|rest| rest.starts_with([',', ';', '\t', '|']))
                && cells.any(|cell| vocabulary::role(cell) == Some(Role::Start))
        };
        head.iter().enumerate().take(LATEST_HEADER).filter(may_be_header).find_map(
            |(index, line)| {
                DELIMITERS.into_iter().find_map(|delimiter| {
                    let mut splitter = ReaderBuilder::new().delimiter(delimiter).build();
                    let columns = column_names(&split(&mut splitter, delimiter, &line.text));
                    let mut table = Self {
                        splitter,
                        delimiter,
                        header_line: line.number,
                        columns,
                        goal: None,
                        board: 0,
                    };
                    table.board =
                        table.column("board").or_else(|| table.start_column(&head[index + 1..]))?;
                    Some(table)
                })
            },
        )
    }

    /// A column such as `start` stands for `board` if the rows under it bear that out.
    fn start_column(&mut self, rows: &[Line]) -> Option<usize> {
        let is_header =
            |name: &String| !name.contains([':', '=', '/', '[']) && !holds_position(name);
        if self.columns.len() < 2 || !self.columns.iter().all(is_header) {
            return None;
        }
        let has_goal = self.columns.iter().any(|name| vocabulary::role(name) == Some(Role::Goal));
        rows.iter().filter(|row| !row.is_empty()).take(3).find_map(|line| {
            let cells = split(&mut self.splitter, self.delimiter, &line.text);
            let row = Row(self.columns.iter().cloned().zip(cells).collect());
            let is_open_cell = has_goal && line.text.contains('"');
            let holds_board = |cell: &str| is_open_cell || (holds_position(cell) && cell.len() > 5);
            self.column(row.start_column().filter(|&name| holds_board(&row.0[name]))?)
        })
    }

    fn column(&self, name: &str) -> Option<usize> {
        self.columns.iter().position(|column| column == name)
    }

    fn entries(mut self, mut lines: Lines, options: ReadOptions) -> Result<Entries> {
        for name in ["board", "name", "goal", "length"] {
            if self.columns.iter().filter(|column| *column == name).count() > 1 {
                return Err(error!("there are two {name} columns").on_line(self.header_line));
            }
        }
        let mut notes = Vec::new();
        Ok(Box::new(std::iter::from_fn(move || {
            loop {
                let line = match lines.next()? {
                    Ok(line) => line,
                    Err(error) => return Some(Err(error)),
                };
                if line.number < self.header_line {
                    self.take_heading(&line, &mut notes);
                    continue;
                } else if line.number == self.header_line
                    || line.is_empty()
                    || self.is_comment(&line, &options, &mut notes)
                {
                    continue;
                }
                let record = whole_record(&line, &mut lines);
                let cells = split(&mut self.splitter, self.delimiter, &record);
                if cells.len() == self.columns.len()
                    && !line.text.contains('/')
                    && column_names(&cells) == self.columns
                {
                    // Joined files repeat their header.
                    continue;
                }
                let entry = self.entry(cells, &options).map_err(|e| e.on_line(line.number));
                let code_page = lines.guessed_code_page.then_some(Note::GuessedCodePage);
                return Some(entry.map(|entry| entry.noting(notes.drain(..)).noting(code_page)));
            }
        })))
    }

    fn take_heading(&mut self, line: &Line, notes: &mut Vec<Note>) {
        let text = without_comment(&line.text).trim_matches(['"', ' ', char::from(self.delimiter)]);
        match goal_directive(text).filter(|goal| !goal.is_empty() && self.goal.is_none()) {
            Some(goal) => self.goal = Some(goal.to_owned()),
            // Excel's word on the delimiter.
            None if text.starts_with("sep=") => {}
            None => notes.extend(leftover::skipping([line])),
        }
    }

    /// A name may begin with `#`, as in `#1`; a space after it makes a comment of the row.
    fn is_comment(&mut self, line: &Line, options: &ReadOptions, notes: &mut Vec<Note>) -> bool {
        let first = line.text.split(char::from(self.delimiter)).next().unwrap_or_default().trim();
        let is_grid = is_one_word_grid(first)
            || (self.board == 0 && !first.contains(' ') && holds_position(first));
        let Some(rest) = first.strip_prefix('#').filter(|_| !is_grid) else {
            return false;
        };
        let cells = split(&mut self.splitter, self.delimiter, &line.text);
        let has_board = (1..cells.len()).contains(&self.board);
        if !has_board || whole_number(rest).is_some() {
            return !has_board;
        }
        let reads = self.entry(cells, options).is_ok();
        if reads && rest.starts_with(char::is_whitespace) {
            notes.push(Note::BoardInComment { line: line.number });
            return true;
        }
        !reads
    }

    fn entry(&self, mut cells: Vec<String>, options: &ReadOptions) -> Result<Entry> {
        while cells.last().is_some_and(String::is_empty) {
            cells.pop();
        }
        let width = self.columns.iter().rposition(|name| !name.is_empty()).map_or(0, |i| i + 1);
        if cells.len() > width {
            if self.board + 1 != width {
                bail!("the row has {} cells under {width} headers; quote the board", cells.len());
            }
            // A last column may hold the delimiter without quotes.
            let board = cells.split_off(width - 1).join(&char::from(self.delimiter).to_string());
            cells.push(board);
        }
        cells.resize(self.columns.len(), String::new());
        // Of two columns of one name, the first counts.
        Row(self.columns.iter().cloned().zip(cells).rev().collect())
            .entry(self.goal.as_deref(), options)
    }
}

fn column_names(cells: &[String]) -> Vec<String> {
    cells.iter().map(|cell| column_name(cell)).collect()
}

/// The line, joined with the next ones if a quoted cell runs on and ends soon.
fn whole_record(first: &Line, lines: &mut Lines) -> String {
    let is_open = |text: &str| text.matches('"').count() % 2 == 1;
    let (mut record, mut taken) = (first.text.clone(), Vec::new());
    while is_open(&record) && taken.len() < TALLEST_CELL {
        let Some(Ok(line)) = lines.next() else { break };
        record = format!("{record}\n{}", line.text);
        taken.push(line);
    }
    // A cell ends at a delimiter; any other quote shows that the first was a stray one.
    let closing = taken.last().and_then(|line| {
        line.text
            .replace("\"\"", "")
            .split_once('"')
            .map(|(_, after)| after.is_empty() || after.starts_with([',', ';', '\t', '|']))
    });
    if !is_open(&record) && closing != Some(false) {
        return record;
    }
    taken.into_iter().rev().for_each(|line| lines.put_back(line));
    first.text.clone()
}

fn split<'a>(splitter: &mut Reader, delimiter: u8, record: &'a str) -> Vec<String> {
    // People type a space between a delimiter and a quote, which CSV does not allow.
    let delimiter = char::from(delimiter);
    let unspaced = |(index, part): (usize, &'a str)| match part.trim_end_matches(' ') {
        outside if index % 2 == 0 && outside.ends_with(delimiter) => outside,
        _ => part,
    };
    let record = record.split('"').enumerate().map(unspaced).collect::<Vec<_>>().join("\"");
    splitter.reset();
    let (mut input, mut cells) = (record.as_bytes(), Vec::new());
    let (mut output, mut filled) = (vec![0; input.len() + 1], 0);
    loop {
        let (result, read, written) = splitter.read_field(input, &mut output[filled..]);
        input = &input[read..];
        filled += written;
        match result {
            ReadFieldResult::InputEmpty => {}
            ReadFieldResult::Field { .. } => {
                let cell = &output[..std::mem::take(&mut filled)];
                cells.push(trimmed(&String::from_utf8_lossy(cell)).to_owned());
            }
            ReadFieldResult::OutputFull | ReadFieldResult::End => return cells,
        }
    }
}
