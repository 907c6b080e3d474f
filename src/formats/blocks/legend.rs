//! What a grid's symbols stand for: which are empty cells, and which cells make a piece.

use super::drawing::{Drawing, is_label, spare_labels};
use super::klotski::Kinds;
use super::symbols::Symbols;
use crate::error::{Result, bail};
use crate::formats::{Note, ReadOptions, Remedy};
use crate::puzzle::{BlockDraft, Matching, Square};

/// No one draws a piece with these.
const DASHES: [char; 4] = ['-', '_', '·', '□'];

pub(super) struct Legend {
    empty: Vec<char>,
    kinds: Option<Kinds>,
}

impl Legend {
    /// Reads a board. One that `is_ours`, with rules of our own after it, is taken to the letter.
    pub fn draw(grid: &Symbols, is_ours: bool, options: &ReadOptions) -> Result<(Self, Drawing)> {
        let mut drawing = Drawing::from(BlockDraft::empty(grid.size.width(), grid.size.height())?);
        let empty = match &options.empty {
            Some(empty) => empty.chars().collect(),
            None if is_ours => Vec::new(),
            None => guess_empty(grid, options, &mut drawing.notes)?.into_iter().collect(),
        };
        let mut legend = Self { empty, kinds: None };
        let dotted = legend.dotted(grid);
        if !is_ours {
            legend.kinds = Kinds::of(&dotted, grid.cells.iter().all(char::is_ascii_digit))?;
        }
        if !dotted.cells.contains(&'.') && !is_ours {
            drawing.notes.push(Note::NoEmptyCell);
        }
        let labels = match legend.cut(&dotted, &mut drawing.notes) {
            Some(labels) => labels,
            None => by_name(&dotted, &mut drawing)?,
        };
        let square = |label: char| match label {
            '.' => Square::Empty,
            '#' => Square::Wall,
            label => Square::Piece(label),
        };
        drawing.draft.squares = labels.into_iter().map(square).collect();
        Ok((legend, drawing))
    }

    /// For a format that gives its board in some other way.
    pub fn plain() -> Self {
        Self { empty: Vec::new(), kinds: None }
    }

    fn dotted(&self, grid: &Symbols) -> Symbols {
        let dot = |symbol: &char| if self.empty.contains(symbol) { '.' } else { *symbol };
        Symbols { size: grid.size, cells: grid.cells.iter().map(dot).collect() }
    }

    /// Labels for pieces that are drawn by kind. One that has its symbol to itself keeps it.
    fn cut(&self, grid: &Symbols, notes: &mut Vec<Note>) -> Option<Vec<char>> {
        let (pieces, mut labels) = (self.kinds.as_ref()?.cut(grid)?, grid.cells.clone());
        let mut spare = spare_labels().filter(|label| !grid.cells.contains(label));
        for piece in &pieces {
            let is_alone = pieces.iter().filter(|other| other.symbol == piece.symbol).count() == 1;
            let label =
                if is_alone && is_label(piece.symbol) { piece.symbol } else { spare.next()? };
            piece.cells.iter().for_each(|&cell| labels[cell] = label);
        }
        if labels != grid.cells {
            notes.push(Note::SymbolsAreKinds);
        }
        Some(labels)
    }

    /// Sets the goal that a second grid draws.
    pub fn aim(&self, goal: &Symbols, drawing: &mut Drawing) -> Result<()> {
        let draft = &mut drawing.draft;
        if goal.size != draft.size {
            bail!("the grid is {}, but the board is {}", goal.size, draft.size);
        }
        let mut goal = self.dotted(goal);
        let is_anything = |symbol: char| {
            let is_spare = DASHES.contains(&symbol) || symbol == '*';
            symbol == '?'
                || (is_spare
                    && draft.cells_of(symbol).is_empty()
                    && !drawing.aliases.contains_key(&symbol.to_string()))
        };
        goal.cells
            .iter_mut()
            .filter(|symbol| is_anything(**symbol))
            .for_each(|symbol| *symbol = '.');
        if let Some(labels) = self.cut(&goal, &mut Vec::new()) {
            // Pieces of one kind cannot be told apart in the goal.
            (goal.cells, draft.matching) = (labels, Matching::Shape);
        }
        for (cell, &symbol) in
            goal.cells.iter().enumerate().filter(|(_, s)| !matches!(s, '.' | '#'))
        {
            let name = Symbols::name(symbol);
            let Some(label) =
                drawing.aliases.get(&name).copied().or(Some(symbol).filter(|&s| is_label(s)))
            else {
                bail!("{name} at {} is no piece of the board", draft.size.describe(cell));
            };
            draft.goal[cell] = Some(label);
        }
        Ok(())
    }
}

fn by_name(grid: &Symbols, drawing: &mut Drawing) -> Result<Vec<char>> {
    let mut symbols = grid.by_symbol();
    symbols.retain(|symbol, _| !matches!(symbol, '.' | '#'));
    let names: Vec<_> = symbols.keys().map(|&symbol| Symbols::name(symbol)).collect();
    let mut labels = grid.cells.clone();
    for (cells, label) in symbols.values().zip(drawing.label(&names)?) {
        cells.iter().for_each(|&cell| labels[cell] = label);
    }
    Ok(labels)
}

/// The symbol for an empty cell, in a grid that has no dot.
fn guess_empty(
    grid: &Symbols,
    options: &ReadOptions,
    notes: &mut Vec<Note>,
) -> Result<Option<char>> {
    let mut symbols = grid.by_symbol();
    symbols.retain(|&symbol, _| options.target.as_deref() != Some(&Symbols::name(symbol)));
    let dashes: Vec<char> = DASHES.into_iter().filter(|dash| symbols.contains_key(dash)).collect();
    if symbols.contains_key(&'.') {
        if let Some(dash) = dashes.first() {
            bail!("the grid has both . and {dash}: walls are drawn as #, but both could be empty cells"; Remedy::UseEmpty(format!(".{dash}")));
        }
        return Ok(None);
    }
    let could_be_empty = |symbol: &char| {
        matches!(symbol, '0' | 'o')
            || (Symbols::name(*symbol).chars().all(|c| !c.is_alphanumeric())
                && !"#<>^".contains(*symbol))
    };
    let mut candidates = if dashes.is_empty() {
        symbols.keys().copied().filter(could_be_empty).collect()
    } else {
        dashes
    };
    // A piece is all of a piece.
    let is_scattered = |symbol: &char| grid.size.is_split(&symbols[symbol]);
    if candidates.iter().any(is_scattered) {
        candidates.retain(is_scattered);
    }
    match candidates[..] {
        [] => Ok(None),
        // Rush Hour's usual sign needs no note.
        ['o'] if grid.size.cells() == 36 => Ok(Some('o')),
        [only] => {
            notes.push(Note::TakenForEmpty(only));
            Ok(Some(only))
        }
        _ => {
            let symbols = String::from_iter(candidates);
            bail!("any of {symbols} could be the empty cells"; Remedy::ChooseEmpty)
        }
    }
}
