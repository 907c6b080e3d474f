//! The sheets before and after the present one.

use std::collections::VecDeque;

use super::sheet::Sheet;
use crate::error::{Result, error};

/// The oldest sheets go once there are more than this, or their lines hold more steps than this.
const MAX_SHEETS: usize = 5_000;
const MAX_STEPS: usize = 16_000_000;

struct Earlier {
    sheet: Sheet,
    /// In the lines that the next sheet does not share.
    own_steps: usize,
}

#[derive(Default)]
pub struct UndoStack {
    earlier: VecDeque<Earlier>,
    later: Vec<Sheet>,
}

impl UndoStack {
    /// `sheet` has just given way to `next`.
    pub fn push(&mut self, sheet: Sheet, next: &Sheet) {
        self.later.clear();
        self.keep(sheet, next);
    }

    fn keep(&mut self, sheet: Sheet, next: &Sheet) {
        let is_shared = |stamp| next.lines.iter().any(|line| line.stamp == stamp);
        let own = sheet.lines.iter().filter(|line| !is_shared(line.stamp));
        let own_steps = own.map(|line| line.steps.len()).sum();
        let mut held: usize = self.earlier.iter().map(|earlier| earlier.own_steps).sum();
        while self.earlier.len() >= MAX_SHEETS || held > MAX_STEPS {
            held -= self.earlier.pop_front().map_or(0, |oldest| oldest.own_steps);
        }
        self.earlier.push_back(Earlier { sheet, own_steps });
    }

    pub fn last(&self) -> Option<&Sheet> {
        self.earlier.back().map(|earlier| &earlier.sheet)
    }

    pub fn forget_last(&mut self) {
        self.earlier.pop_back();
    }

    pub fn can_go_forward(&self) -> bool {
        !self.later.is_empty()
    }

    pub fn back(&mut self, present: &mut Sheet) -> Result<()> {
        let earlier = self.earlier.pop_back().ok_or_else(|| error!("there is nothing to undo"))?;
        self.later.push(std::mem::replace(present, earlier.sheet));
        Ok(())
    }

    pub fn forward(&mut self, present: &mut Sheet) -> Result<()> {
        let later = self.later.pop().ok_or_else(|| error!("there is nothing to redo"))?;
        self.keep(std::mem::replace(present, later), present);
        Ok(())
    }
}
