//! Solutions of Hanoi that take no search, and are shortest in two cases.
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
//!
//! **Otherwise** the same plan serves, with the smaller discs parked on a peg that the larger ones
//! have no need of. Nothing says that the result is shortest, not even from tower to tower.

use crate::puzzle::{HanoiPuzzle, Peg, Step};
use crate::solver::machine::bits;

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

/// The pegs that may be used, a bit each.
#[derive(Clone, Copy)]
struct Pegs(u8);

impl Pegs {
    fn without(self, peg: Peg) -> Self {
        Self(self.0 & !(1 << peg))
    }

    fn count(self) -> usize {
        self.0.count_ones() as usize
    }

    /// Of three.
    fn third(self, one: Peg, other: Peg) -> Peg {
        self.without(one).without(other).0.trailing_zeros() as Peg
    }
}

impl Transfer {
    /// On three pegs.
    fn new(height: usize, from: Peg, to: Peg, pegs: Pegs) -> Self {
        Self { height, from, to, spare: pegs.third(from, to) }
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
    /// It is shortest if the puzzle [has a known solution](HanoiPuzzle::has_known_solution).
    pub fn new(puzzle: &HanoiPuzzle) -> Self {
        Self(join(&puzzle.discs, &puzzle.goal, Pegs(u8::MAX >> (8 - puzzle.pegs))))
    }

    /// On three pegs, every shortest solution: there is one, or two if the detour ties.
    pub fn all_shortest(puzzle: &HanoiPuzzle) -> Option<Vec<Self>> {
        let (HanoiPuzzle { discs, goal, .. }, shortest) = (puzzle, Self::new(puzzle).length());
        let largest = puzzle.largest_astray().filter(|_| puzzle.pegs == 3)?;
        let routes = on_three_pegs(&discs[..=largest], &goal[..=largest], Pegs(0b111));
        Some(routes.into_iter().filter(|route| route.length() == shortest).collect())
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

/// From one position to another. Any discs that they leave out are larger, or on other pegs.
fn join(start: &[Peg], goal: &[Peg], pegs: Pegs) -> Vec<Transfer> {
    let Some(largest) = start.iter().zip(goal).rposition(|(peg, home)| peg != home) else {
        return Vec::new();
    };
    let (start, goal) = (&start[..=largest], &goal[..=largest]);
    if pegs.count() == 3 {
        let [once, twice] = on_three_pegs(start, goal, pegs);
        return std::cmp::min_by_key(once, twice, Route::length).0;
    }
    // To leave a peg to the parked discs, all must be parked that begin or end there.
    let needing = |&peg: &Peg| {
        (0..=largest)
            .rfind(|&disc| start[disc] == peg || goal[disc] == peg)
            .map_or(0, |disc| disc + 1)
    };
    let parking = bits(pegs.0.into()).map(|peg| peg as Peg).min_by_key(needing);
    let parking = parking.expect("there are pegs");
    let parked = needing(&parking).max(stewart_split(start.len(), pegs.count()));
    let tower = vec![parking; parked];
    [
        join(&start[..parked], &tower, pegs),
        join(&start[parked..], &goal[parked..], pegs.without(parking)),
        join(&tower, &goal[..parked], pegs),
    ]
    .concat()
}

/// The best routes on which the largest disc, which is out of place, moves once and twice.
fn on_three_pegs(start: &[Peg], goal: &[Peg], pegs: Pegs) -> [Route; 2] {
    let ([start @ .., from], [goal @ .., to]) = (start, goal) else { unreachable!("no disc") };
    let (from, to) = (*from, *to);
    let (aside, largest) = (pegs.third(from, to), |from, to| Transfer::new(1, from, to, pegs));
    let scatter = |peg| gather(goal, peg, pegs).into_iter().rev().map(Transfer::reversed).collect();
    let once = [gather(start, aside, pegs), vec![largest(from, to)], scatter(aside)];
    let detour =
        vec![largest(from, aside), Transfer::new(start.len(), to, from, pegs), largest(aside, to)];
    let twice = [gather(start, to, pegs), detour, scatter(from)];
    [Route(once.concat()), Route(twice.concat())]
}

/// The shortest way on three pegs from any position to a tower on `peg`.
fn gather(discs: &[Peg], peg: Peg, pegs: Pegs) -> Vec<Transfer> {
    let Some(largest) = discs.iter().rposition(|&own| own != peg) else { return Vec::new() };
    let aside = pegs.third(discs[largest], peg);
    let mut transfers = gather(&discs[..largest], aside, pegs);
    transfers.push(Transfer::new(1, discs[largest], peg, pegs));
    transfers.push(Transfer::new(largest, aside, peg, pegs));
    transfers
}

/// How many discs of a tower it is best to park, on four pegs or more.
///
/// With p pegs, C(p − 3 + t, t) discs move 2^t times each: those that need a peg less to do so, and
/// the parked ones that move half as often, twice. The cheapest places are filled first.
fn stewart_split(height: usize, pegs: usize) -> usize {
    let places = |pegs: usize, t: usize| (1..=t).fold(1, |ways, i| ways * (pegs - 3 + i) / i);
    let (mut left, mut parked) = (height, 0);
    for t in 0..height {
        let own = left.min(places(pegs, t));
        parked += own.saturating_sub(places(pegs - 1, t));
        left -= own;
    }
    parked
}
