//! The open puzzle and its line of moves. Playing, undoing and watching a solution are all
//! journeys along that one line.

use std::ops::Range;

use crate::error::Result;
use crate::gui::names;
use crate::puzzle::{Metric, Puzzle, Step};

/// How many replaced boards undo can bring back.
const REMEMBERED_BOARDS: usize = 50;

/// Identifies a line's moves: it changes whenever they do, but not when they are stepped through.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Revision(u64);

#[derive(Clone)]
struct Line {
    name: String,
    position: Puzzle,
    steps: Vec<Step>,
    /// Where each move begins among the steps, and where the last one ends.
    bounds: Vec<usize>,
    /// How many moves are made.
    cursor: usize,
    /// Whether moves that the player did not make were ever laid on it.
    was_given_moves: bool,
    /// Whether it is still those moves, and no turning of the player's.
    is_given: bool,
    /// The move at which the player left the line before it.
    fork: Option<usize>,
    revision: Revision,
    /// Changes with each board that is opened.
    board: Revision,
}

impl Line {
    fn new(name: String, position: Puzzle, revision: Revision) -> Self {
        Self {
            name,
            position,
            steps: Vec::new(),
            bounds: vec![0],
            cursor: 0,
            was_given_moves: false,
            is_given: false,
            fork: None,
            revision,
            board: revision,
        }
    }
}

pub enum Change {
    /// Another puzzle takes the board.
    Open { name: String, puzzle: Puzzle },
    /// A node of the tree takes the board. One Undo leads back from any number of them.
    Visit(Puzzle),
}

pub struct Document {
    pub wanted_metric: Metric,
    visited: Option<Revision>,
    line: Line,
    earlier: Vec<Line>,
    later: Vec<Line>,
    newest: Revision,
    /// The steps of the last move, for the board to animate.
    fresh_steps: Option<Vec<Step>>,
}

impl Document {
    pub fn new(name: String, puzzle: Puzzle) -> Self {
        let (line, newest) = (Line::new(name, puzzle, Revision::default()), Revision::default());
        Self {
            wanted_metric: Metric::Steps,
            visited: None,
            line,
            earlier: Vec::new(),
            later: Vec::new(),
            newest,
            fresh_steps: None,
        }
    }

    pub fn apply(&mut self, change: Change) {
        match change {
            Change::Open { name, puzzle } => self.load(name, puzzle),
            Change::Visit(position) => {
                if self.is_visiting() {
                    self.undo();
                }
                self.edit(position);
                self.visited = Some(self.board());
            }
        }
    }

    /// Whether the board is still as a [`Change::Visit`] left it.
    pub fn is_visiting(&self) -> bool {
        self.visited == Some(self.board()) && self.cursor() == 0
    }

    /// What counts as one move.
    pub fn metric(&self) -> Metric {
        self.position().metric(self.wanted_metric)
    }

    pub fn name(&self) -> &str {
        &self.line.name
    }

    pub fn rename(&mut self, name: String) {
        self.line.name = name;
    }

    /// A name holds for the puzzle as it was opened, and not for where moves have led.
    pub fn position_name(&self) -> String {
        if self.cursor() == 0 { self.line.name.clone() } else { names::usual(self.position()) }
    }

    /// The same for any position.
    pub fn name_of(&self, position: &Puzzle) -> String {
        if *position == self.origin() { self.line.name.clone() } else { names::usual(position) }
    }

    /// `Klotski`, or `Moved from Klotski`.
    pub fn title(&self) -> String {
        let name = self.name();
        if self.position_name() == name { name.to_owned() } else { format!("Moved from {name}") }
    }

    pub fn position(&self) -> &Puzzle {
        &self.line.position
    }

    pub fn cursor(&self) -> usize {
        self.line.cursor
    }

    pub fn move_count(&self) -> usize {
        self.line.bounds.len() - 1
    }

    pub fn steps(&self, moves: Range<usize>) -> &[Step] {
        &self.line.steps[self.line.bounds[moves.start]..self.line.bounds[moves.end]]
    }

    /// The position before the first move.
    pub fn origin(&self) -> Puzzle {
        let back: Vec<_> =
            self.steps(0..self.cursor()).iter().rev().map(|step| step.reversed()).collect();
        self.position().after(&back).expect("a line's steps can be undone")
    }

    pub fn was_given_moves(&self) -> bool {
        self.line.was_given_moves
    }

    /// Whether the line is a solution, or pasted moves, that the player has not left.
    pub fn is_given(&self) -> bool {
        self.line.is_given
    }

    pub fn revision(&self) -> Revision {
        self.line.revision
    }

    pub fn board(&self) -> Revision {
        self.line.board
    }

    pub fn take_fresh_steps(&mut self) -> Option<Vec<Step>> {
        self.fresh_steps.take()
    }

    fn swap_line(&mut self, line: Line) -> Line {
        self.fresh_steps = Some(Vec::new());
        std::mem::replace(&mut self.line, line)
    }

    fn next_revision(&mut self) -> Revision {
        self.newest.0 += 1;
        self.newest
    }

    fn replace_line(&mut self, line: Line) {
        let old = self.swap_line(line);
        self.earlier.drain(..self.earlier.len().saturating_sub(REMEMBERED_BOARDS));
        self.earlier.push(old);
        self.later.clear();
    }

    /// Opens another board. Undo brings the old one back.
    pub fn load(&mut self, name: String, puzzle: Puzzle) {
        let line = Line::new(name, puzzle, self.next_revision());
        self.replace_line(line);
    }

    /// Like [`Self::load`], for a board that is no longer the puzzle that had the name.
    pub fn edit(&mut self, puzzle: Puzzle) {
        self.load(self.name_of(&puzzle), puzzle);
    }

    fn cut_ahead(&mut self) {
        let line = &mut self.line;
        line.steps.truncate(line.bounds[line.cursor]);
        line.bounds.truncate(line.cursor + 1);
        self.later.clear();
        self.line.revision = self.next_revision();
    }

    /// Lays legal steps ahead of the position, in place of what was there, without making them.
    pub fn queue(&mut self, steps: &[Step], metric: Metric) {
        self.cut_ahead();
        self.line.is_given = !steps.is_empty();
        self.line.was_given_moves |= self.line.is_given;
        for steps in metric.moves(steps) {
            self.line.steps.extend(steps);
            self.line.bounds.push(self.line.steps.len());
        }
    }

    /// Parts the line into the moves that `metric` counts. A position within one goes to its start.
    pub fn regroup(&mut self, metric: Metric) {
        let (steps, made) = (self.line.steps.clone(), self.line.bounds[self.cursor()]);
        if !metric.moves(&steps).map(<[Step]>::len).eq(self
            .line
            .bounds
            .windows(2)
            .map(|two| two[1] - two[0]))
        {
            let flags = (self.line.is_given, self.line.was_given_moves);
            self.seek(0);
            self.queue(&steps, metric);
            (self.line.is_given, self.line.was_given_moves) = flags;
            self.seek(self.line.bounds.partition_point(|&bound| bound <= made) - 1);
        }
    }

    /// Makes the player's move. If the line goes on with just that move, the line stays.
    pub fn play(&mut self, steps: &[Step]) -> Result<()> {
        self.position().after(steps)?;
        let line = &self.line;
        let start = line.bounds[line.cursor];
        let along = line
            .bounds
            .binary_search(&(start + steps.len()))
            .ok()
            .filter(|_| line.steps[start..].starts_with(steps));
        let end = along.unwrap_or_else(|| {
            if self.line.is_given {
                self.replace_line(Line {
                    is_given: false,
                    fork: Some(self.cursor()),
                    ..self.line.clone()
                });
            }
            self.cut_ahead();
            self.line.steps.extend(steps);
            self.line.bounds.push(self.line.steps.len());
            self.line.cursor + 1
        });
        self.seek(end);
        self.fresh_steps = Some(steps.to_vec());
        Ok(())
    }

    /// Adds legal steps to the move just made, as a drag does. Going back takes steps off.
    pub fn continue_move(&mut self, steps: &[Step]) -> Result<()> {
        let mover =
            |step: &Step| if let Step::Block { label, .. } = step { Some(*label) } else { None };
        let before = self.cursor().saturating_sub(1);
        let mut whole = self.steps(before..self.cursor()).to_vec();
        if whole.first().map(mover) != steps.first().map(mover) {
            return self.play(steps);
        }
        for &step in steps {
            if whole.pop_if(|last| *last == step.reversed()).is_none() {
                whole.push(step);
            }
        }
        self.seek(before);
        if whole.is_empty() {
            self.cut_ahead();
            return Ok(());
        }
        self.play(&whole)
    }

    /// Goes to the position after this many moves.
    pub fn seek(&mut self, cursor: usize) {
        let (from, to) = (self.cursor(), cursor.min(self.move_count()));
        let steps: Vec<Step> = match from <= to {
            true => self.steps(from..to).to_vec(),
            false => self.steps(to..from).iter().rev().map(|step| step.reversed()).collect(),
        };
        self.line.position = self.position().after(&steps).expect("a line's steps are legal");
        self.line.cursor = to;
        if from != to {
            self.fresh_steps = Some(if from.abs_diff(to) == 1 { steps } else { Vec::new() });
        }
    }

    pub fn can_undo(&self) -> bool {
        self.cursor() > 0 || !self.earlier.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        self.cursor() < self.move_count() || !self.later.is_empty()
    }

    /// Undoing the move that left a solution brings that solution back.
    pub fn undo(&mut self) {
        let before = self.cursor().checked_sub(1);
        self.seek(before.unwrap_or(0));
        let is_at_fork = self.line.fork.is_some() && before <= self.line.fork;
        if let Some(line) = self.earlier.pop_if(|_| before.is_none() || is_at_fork) {
            let newer = self.swap_line(line);
            self.later.push(newer);
        }
    }

    pub fn redo(&mut self) {
        let (cursor, is_at_end) = (self.cursor(), self.cursor() == self.move_count());
        let replaced_here =
            self.later.pop_if(|line| line.fork.map_or(is_at_end, |fork| fork == cursor));
        let is_a_move = replaced_here.as_ref().is_none_or(|line| line.fork.is_some());
        if let Some(line) = replaced_here {
            let older = self.swap_line(line);
            self.earlier.push(older);
        }
        self.seek(self.cursor() + usize::from(is_a_move));
    }
}
