//! `idastar` against IDA* as the textbooks print it.

use crate::formats::Set;
use crate::puzzle::{Direction, Metric, Puzzle, Step, seeded};
use crate::solver::request::{Heuristic, Settings};
use crate::solver::study::estimate;
use crate::testing::{Lab, puzzle, set, settings};

/// Recursive, over the rules alone, with the heuristic measured afresh at each node.
struct Textbook<'a> {
    lab: &'a Lab,
    heuristic: Heuristic,
    expanded: u64,
    bounds: Vec<u32>,
}

impl Textbook<'_> {
    fn estimate(&self, position: &Puzzle) -> u32 {
        estimate(position, &self.heuristic, Metric::Steps, &self.lab.control()).unwrap()
    }

    fn solve(&mut self, start: &Puzzle) {
        let mut next = Some(self.estimate(start));
        while let Some(bound) = next {
            self.bounds.push(bound);
            next = self.visit(start, None, 0, bound);
        }
    }

    /// The least total past the bound, or `None` once the goal is found.
    fn visit(
        &mut self,
        position: &Puzzle,
        back: Option<Step>,
        depth: u32,
        bound: u32,
    ) -> Option<u32> {
        let total = depth + self.estimate(position);
        if total > bound {
            return Some(total);
        } else if position.is_solved() {
            return None;
        }
        self.expanded += 1;
        let mut least = u32::MAX;
        for step in Direction::ALL.map(|blanks_way| Step::Tile(blanks_way.opposite())) {
            if let Some(child) = position.after(&[step]).ok().filter(|_| Some(step) != back) {
                least = least.min(self.visit(&child, Some(step.reversed()), depth + 1, bound)?);
            }
        }
        Some(least)
    }
}

fn assert_textbook_counts(lab: &Lab, board: &Puzzle, heuristic: &str) -> u64 {
    let solver = Settings { automaton: Some(false), ..settings("idastar", heuristic) };
    let report = lab.solve(board, &solver);
    let mut textbook = Textbook { lab, heuristic: solver.heuristic, expanded: 0, bounds: vec![] };
    textbook.solve(board);
    let bounds: Vec<_> = report.trace.iterations.iter().map(|pass| pass.bound).collect();
    assert_eq!((bounds, report.expanded()), (textbook.bounds, textbook.expanded), "{heuristic}");
    report.expanded()
}

#[test]
fn bounds_and_counts_are_the_textbooks_even_where_an_estimate_of_0_is_no_goal() {
    let (lab, mut random) = (Lab::new(), seeded(1));
    let partial = ["patterns:b,3,6,7", "patterns:b,1,2|b,4,7", "patterns:c,1,2;c,3,6"];
    let computed = ["none", "misplaced", "row-column", "manhattan", "linear-conflict"];
    for heuristic in partial.into_iter().chain(computed) {
        for _ in 0..12 {
            let mut board = puzzle("1 2 3/4 5 6/7 8 0", "last");
            board.walk(9, &mut random);
            assert_textbook_counts(&lab, &board, heuristic);
        }
    }
}

#[test]
fn the_fringe_expands_99_nodes_on_taylors_second_board() {
    let board = &set(Set::Taylor15)[1].puzzle;
    assert_eq!(assert_textbook_counts(&Lab::new(), board, "fringe+no-mirror"), 99);
}
