//! The document at one moment. Undo keeps whole sheets, which share their lines.

use std::sync::Arc;

use super::finding::Finding;
use super::line::{Line, Place, Source, Stamp};
use crate::error::{Result, bail, error};
use crate::gui::names;
use crate::puzzle::{BlockDraft, BlockPuzzle, Costs, Direction, Metric, Puzzle, Step, TilePuzzle};

/// A block puzzle in the making, which need not make sense yet.
#[derive(Clone, Debug, PartialEq)]
pub struct Drawing {
    pub draft: BlockDraft,
    /// Set if it began as Rush Hour, and so takes only cars.
    pub exit: Option<Direction>,
}

impl Drawing {
    pub fn of(draft: BlockDraft) -> Self {
        Self { exit: BlockPuzzle::new(&draft).ok().and_then(|puzzle| puzzle.exit()), draft }
    }
}

/// `position` is always `start` after the first `made` steps of the current line.
#[derive(Clone, Debug, PartialEq)]
pub struct Sheet {
    pub(super) name: String,
    pub(super) start: Arc<Puzzle>,
    pub(super) board: Stamp,
    pub(super) opening: Stamp,
    /// As the user chose it, whether or not this puzzle has it.
    pub(super) metric: Metric,
    pub(super) lines: Vec<Line>,
    pub(super) current: usize,
    pub(super) made: usize,
    pub(super) position: Puzzle,
    pub(super) finding: Option<Arc<Finding>>,
    pub(super) drawing: Option<Drawing>,
}

impl Sheet {
    pub fn new(name: String, puzzle: Puzzle, metric: Metric) -> Self {
        let board = Stamp::fresh();
        Self {
            name,
            start: Arc::new(puzzle.clone()),
            board,
            opening: board,
            metric,
            lines: vec![Line::empty()],
            current: 0,
            made: 0,
            position: puzzle,
            finding: None,
            drawing: None,
        }
    }

    /// The tiles keep their costs.
    pub(super) fn edited(self, mut puzzle: Puzzle) -> Self {
        if let (Puzzle::Tiles(new), Some(old)) = (&mut puzzle, self.start.tiles())
            && new.size() == old.size()
        {
            new.costs.clone_from(&old.costs);
        }
        self.with(puzzle)
    }

    pub(super) fn priced(self, costs: Option<Costs>) -> Result<Self> {
        let tiles =
            self.position.tiles().ok_or_else(|| error!("only numbered tiles have costs"))?;
        let puzzle = Puzzle::Tiles(TilePuzzle { costs, ..tiles.clone() });
        Ok(self.with(puzzle))
    }

    /// What changes nothing keeps the lines.
    fn with(self, puzzle: Puzzle) -> Self {
        if puzzle == self.position {
            return self;
        }
        Self { opening: self.opening, ..Self::new(self.name_of(&puzzle), puzzle, self.metric) }
    }

    pub(super) fn name_of(&self, position: &Puzzle) -> String {
        if *position == *self.start { self.name.clone() } else { names::usual(position) }
    }

    pub(super) fn line(&self) -> &Line {
        &self.lines[self.current]
    }

    pub(super) fn line_metric(&self) -> Metric {
        self.start.metric(self.line().metric(self.metric))
    }

    pub(super) fn place(&self) -> Place {
        Place { board: self.board, steps: self.line().steps[..self.made].into() }
    }

    pub(super) fn take_drawing(&mut self) -> Result<Drawing> {
        self.drawing.take().ok_or_else(|| error!("nothing is being drawn"))
    }

    /// Goes to the position after so many steps of the line, and returns the steps that took.
    pub(super) fn go_to(&mut self, made: usize) -> Vec<Step> {
        let line = &self.line().steps;
        let steps = match self.made <= made {
            true => line[self.made..made].to_vec(),
            false => Step::undoing(&line[made..self.made]),
        };
        self.position = self.position.after(&steps).expect("a line's steps are legal both ways");
        self.made = made;
        steps
    }

    /// Follows a line that has these steps next, or else adds them to the user's own.
    pub(super) fn play(&mut self, steps: &[Step]) -> Result<()> {
        if steps.is_empty() {
            bail!("a move has at least one step");
        }
        self.position = self.position.after(steps)?;
        let line = self.line();
        let own = Line::new(&line.steps[..self.made], steps, Source::Own);
        let mut candidates = std::iter::once(self.current).chain(0..self.lines.len());
        match candidates.find(|&index| self.lines[index].steps.starts_with(&own.steps)) {
            Some(index) => self.current = index,
            None if line.is_own() && line.steps.len() == self.made => {
                self.lines[self.current] = Line { fork: line.fork, ..own };
            }
            None => {
                self.current = self.lines.len();
                self.lines.push(own);
            }
        }
        self.made += steps.len();
        Ok(())
    }

    pub(super) fn lay(
        &mut self,
        from: &Place,
        steps: &[Step],
        source: Source,
        takes_board: bool,
    ) -> Result<()> {
        if from.board != self.board {
            bail!("those moves are for another board");
        }
        let fork = self.start.after(&from.steps)?;
        fork.after(steps)?;
        self.finding = source.finding().cloned().or(self.finding.take());
        if steps.is_empty() {
            return Ok(());
        }
        let (laid, followed) = (Line::new(&from.steps, steps, source), self.line().clone());
        let stays = !takes_board && !laid.steps.starts_with(&followed.steps);
        let metric = self.start.metric(laid.metric(self.metric));
        // A search's solution replaces the last one from that place, unless that is better or is being followed.
        let is_replaced = |old: &Line| {
            let is_better = |own: &Arc<Finding>| own.run.metric == metric && own.beats(steps);
            let is_rival =
                laid.source.replaces(&old.source) && !old.source.finding().is_some_and(is_better);
            is_rival && old.steps[..old.fork] == *from.steps && !(stays && *old == followed)
        };
        self.lines.retain(|old| !old.steps.is_empty() && !is_replaced(old));
        self.lines.push(laid);
        let kept = self.index_of(followed.stamp).ok().filter(|_| !takes_board);
        self.current = kept.unwrap_or(self.lines.len() - 1);
        if takes_board {
            (self.position, self.made) = (fork, from.steps.len());
        }
        Ok(())
    }

    pub(super) fn follow(&mut self, line: Stamp) -> Result<()> {
        let index = self.index_of(line)?;
        self.go_to(self.made.min(self.line().agreement(&self.lines[index])));
        self.current = index;
        self.finding = self.line().source.finding().cloned().or(self.finding.take());
        Ok(())
    }

    pub(super) fn remove(&mut self, line: Stamp) -> Result<()> {
        let index = self.index_of(line)?;
        if index == self.current {
            if self.lines.len() == 1 {
                self.lines.push(Line::empty());
            }
            let others = self.lines.iter().filter(|other| other.stamp != line);
            let nearest = others.max_by_key(|other| other.agreement(self.line()));
            self.follow(nearest.map_or(line, |nearest| nearest.stamp))?;
        }
        self.lines.remove(index);
        self.current -= usize::from(index < self.current);
        Ok(())
    }

    fn index_of(&self, line: Stamp) -> Result<usize> {
        let index = self.lines.iter().position(|own| own.stamp == line);
        index.ok_or_else(|| error!("that line of moves is gone"))
    }
}
