//! Berkeley's tray files: `ROWS COLUMNS`, then two corners a block; the goal is a second file.

use super::goal::finish;
use super::numbers::{NumberRow, number_rows, split_size, titles};
use crate::error::{Result, bail, error};
use crate::formats::Remedy;
use crate::formats::claim::{Claim, Fit, Sample};
use crate::formats::decode::{Line, lines_of};
use crate::formats::{Entry, ReadOptions};
use crate::puzzle::{BlockDraft, Matching, Size};

pub fn claim(Sample { lines, options, .. }: Sample<'_>) -> Claim<'_> {
    Claim::one(
        Fit::Strong.only_if(recognise(lines)),
        "a tray file, with its size above the corners of blocks",
        || Ok(parse(lines, options)?.noting(titles(lines))),
    )
}

/// Corners are small numbers in order, which the rows of a tile board are not.
fn recognise(lines: &[Line]) -> bool {
    number_rows(lines).is_ok_and(|rows| {
        split_size(&rows).is_ok_and(|([height, width], blocks)| {
            let is_block = |row: &&NumberRow| match row.numbers[..] {
                [top, left, bottom, right] => {
                    top <= bottom && left <= right && bottom.max(right) <= height.max(width) as i64
                }
                _ => false,
            };
            blocks.iter().filter(is_block).count() * 2 > blocks.len()
        })
    })
}

fn parse(lines: &[Line], options: &ReadOptions) -> Result<Entry> {
    let rows = number_rows(lines)?;
    let ([height, width], blocks) = split_size(&rows)?;
    let mut draft = BlockDraft { matching: Matching::Shape, ..BlockDraft::empty(width, height)? };
    lay(blocks, &mut draft, BlockDraft::place)?;
    let Some(goal) = options.goal.as_deref().map(lines_of) else {
        bail!("a tray file keeps its goal in a second file"; Remedy::GoalFile);
    };
    match number_rows(&goal) {
        Ok(targets) if !targets.is_empty() => {
            lay(&targets, &mut draft, BlockDraft::aim).map_err(|e| e.about("in the goal file"))?;
            finish(draft, &[], options)
        }
        _ => finish(draft, &goal, options),
    }
}

fn lay(
    blocks: &[NumberRow],
    draft: &mut BlockDraft,
    put: fn(&mut BlockDraft, char, usize) -> Result<()>,
) -> Result<()> {
    for (block, label) in blocks.iter().zip(BlockDraft::spare_labels()) {
        let cells = rectangle(&block.numbers, draft.size).ok_or_else(|| {
            block.blame(error!(
                "a block is its top row, left column, bottom row and right column, counted from \
                 0 and within the tray"
            ))
        })?;
        cells
            .into_iter()
            .try_for_each(|cell| put(draft, label, cell))
            .map_err(|e| block.blame(e))?;
    }
    Ok(())
}

fn rectangle(corners: &[i64], size: Size) -> Option<Vec<usize>> {
    let corners: Option<Vec<_>> = corners.iter().map(|&n| usize::try_from(n).ok()).collect();
    let [top, left, bottom, right] = corners?[..] else { return None };
    let fits = top <= bottom && left <= right && bottom < size.height() && right < size.width();
    let cells = (top..=bottom).flat_map(|row| (left..=right).map(move |x| size.cell(x, row)));
    fits.then(|| cells.collect())
}
