//! Shortest solutions of Hanoi that take no search.
//!
//! Only the largest disc that is out of place and the smaller ones need ever move.
//!
//! **Three pegs, any start and goal.** That disc moves once, or twice by way of the third peg (A. M.
//! Hinz, "Shortest Paths between Regular States of the Tower of Hanoi", 1992). Before and after
//! each such move the smaller discs are one tower, and there is one shortest way to gather them.
//!
//! **Four pegs, tower to tower.** Frame and Stewart (1941) park some top discs with all four pegs,
//! move the rest with three, and fetch the parked ones. T. Bousch proved that the best such split is
//! shortest ("La quatrième tour de Hanoï", 2014).

use crate::puzzle::{HanoiPuzzle, Peg, Step};

/// The top `height` discs of one peg go to another, using only `spare` besides.
#[derive(Clone, Copy)]
struct Transfer {
    height: usize,
    from: Peg,
    to: Peg,
    spare: Peg,
}

/// A solution in a few parts, however many steps it has.
pub(crate) struct Route(Vec<Transfer>);

impl Transfer {
    /// On three pegs.
    fn new(height: usize, from: Peg, to: Peg) -> Self {
        Self { height, from, to, spare: third(from, to) }
    }

    fn reversed(self) -> Self {
        Self { from: self.to, to: self.from, ..self }
    }

    fn spell_out(self, steps: &mut Vec<Step>) {
        let Self { height, from, to, spare } = self;
        if let Some(height) = height.checked_sub(1) {
            Self { height, from, to: spare, spare: to }.spell_out(steps);
            steps.push(Step::Disc { from, to });
            Self { height, from: spare, to, spare: from }.spell_out(steps);
        }
    }
}

impl Route {
    /// `None` where only a search can tell.
    pub fn shortest(puzzle: &HanoiPuzzle) -> Option<Self> {
        let Some(largest) = puzzle.largest_astray() else { return Some(Self(Vec::new())) };
        let (from, to) = (puzzle.discs[largest], puzzle.goal[largest]);
        puzzle.has_known_solution().then(|| match puzzle.pegs {
            3 => on_three_pegs(&puzzle.discs[..largest], &puzzle.goal[..largest], from, to),
            _ => Self(frame_stewart(largest + 1, from, to)),
        })
    }

    /// A solution for 32 discs just fits a `u32`, but a detour need not.
    pub fn length(&self) -> u64 {
        self.0.iter().map(|transfer| (1 << transfer.height) - 1).sum()
    }

    pub fn steps(&self) -> Vec<Step> {
        let mut steps = Vec::with_capacity(self.length() as usize);
        self.0.iter().for_each(|transfer| transfer.spell_out(&mut steps));
        steps
    }

    /// Replays it a transfer at a time, for one that is too long to replay by steps.
    pub fn solves(&self, puzzle: &HanoiPuzzle) -> bool {
        let mut discs = puzzle.discs.clone();
        let is_legal = |&Transfer { height, from, to, spare }: &Transfer| {
            let moved: Vec<_> =
                (0..discs.len()).filter(|&own| discs[own] == from).take(height).collect();
            // A lone disc has no need of the spare peg.
            let is_in_the_way = |&peg: &Peg| peg == to || (peg == spare && height > 1);
            let is_blocked =
                moved.last().is_some_and(|&largest| discs[..largest].iter().any(is_in_the_way));
            moved.iter().for_each(|&disc| discs[disc] = to);
            moved.len() == height && !is_blocked
        };
        self.0.iter().all(is_legal) && discs == puzzle.goal
    }
}

fn third(one: Peg, other: Peg) -> Peg {
    3 - one - other
}

/// The largest disc goes `from` one peg `to` another, while the others go from `start` to `goal`.
fn on_three_pegs(start: &[Peg], goal: &[Peg], from: Peg, to: Peg) -> Route {
    let (aside, largest) = (third(from, to), |from, to| Transfer::new(1, from, to));
    let scatter = |peg| gather(goal, peg).into_iter().rev().map(Transfer::reversed).collect();
    let once = [gather(start, aside), vec![largest(from, to)], scatter(aside)];
    let detour =
        vec![largest(from, aside), Transfer::new(start.len(), to, from), largest(aside, to)];
    let twice = [gather(start, to), detour, scatter(from)];
    std::cmp::min_by_key(Route(once.concat()), Route(twice.concat()), Route::length)
}

/// The shortest way from any position to a tower on `peg`.
fn gather(discs: &[Peg], peg: Peg) -> Vec<Transfer> {
    let Some(largest) = discs.iter().rposition(|&own| own != peg) else { return Vec::new() };
    let aside = third(discs[largest], peg);
    let mut transfers = gather(&discs[..largest], aside);
    transfers.extend([Transfer::new(1, discs[largest], peg), Transfer::new(largest, aside, peg)]);
    transfers
}

/// The k largest discs go by three pegs. It is best to take the greatest k for which
/// k(k + 1)/2 is at most the tower's height.
fn frame_stewart(height: usize, from: Peg, to: Peg) -> Vec<Transfer> {
    if height == 0 {
        return Vec::new();
    }
    let mut others = (0..4).filter(|&peg| peg != from && peg != to);
    let [parking, spare] = [(); 2].map(|()| others.next().expect("there are four pegs"));
    let lower = ((8 * height + 1).isqrt() - 1) / 2;
    let (upper, base) = (height - lower, Transfer { height: lower, from, to, spare });
    [frame_stewart(upper, from, parking), vec![base], frame_stewart(upper, parking, to)].concat()
}
