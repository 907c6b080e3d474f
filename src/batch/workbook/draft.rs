//! The workbook's rows, written by the jobs as they go, so that less is left for one thread at the end.

use std::collections::HashMap;
use std::sync::Mutex;

use super::Sheets;
use crate::batch::journal::Record;
use crate::solver::lock;

/// A record's *turn* is its pair's place among those that are run.
pub(in crate::batch) struct Draft {
    waiting: Mutex<HashMap<usize, Record>>,
    written: Mutex<Written>,
}

struct Written {
    /// `None` after a failure, which the export then meets again and reports.
    sheets: Option<Sheets>,
    turns: usize,
}

impl Draft {
    pub fn new(sheets: Sheets) -> Self {
        let written = Written { sheets: Some(sheets), turns: 0 };
        Self { waiting: Mutex::default(), written: Mutex::new(written) }
    }

    /// Writes all rows whose turn has come, unless another job is doing so.
    pub fn offer(&self, turn: usize, record: Record) {
        lock(&self.waiting).insert(turn, record);
        let Ok(mut written) = self.written.try_lock() else { return };
        let take = |turn: usize| lock(&self.waiting).remove(&turn);
        while let Some(record) = take(written.turns) {
            written.turns += 1;
            if let Record::Row(row) = record {
                written.sheets.take_if(|sheets| sheets.add(&row).is_err());
            }
        }
    }

    pub fn into_sheets(self) -> Option<Sheets> {
        self.written.into_inner().ok()?.sheets
    }
}
