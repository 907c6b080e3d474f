//! Partial goals and like tiles. The cross-check has the smallest boards.

use crate::puzzle::{Metric, Puzzle, seeded};
use crate::solver::request::Settings;
use crate::testing::{Lab, puzzle, random_partial, shortest, size};

#[test]
fn a_first_row_and_like_tiles_have_the_lengths_that_the_rules_give() {
    let lab = Lab::new();
    for (board, goal, length) in [
        ("4 1 3/7 2 6/5 8 0", "1 2 3/? ? ?/? ? ?", 6),
        ("1 1 1/2 2 2/3 3 0", "3 3 2/2 2 1/1 1 0", 24),
    ] {
        let start = puzzle(board, goal);
        let report = lab.solve(&start, &Settings::default());
        assert_eq!([report.length, shortest(&start, Metric::Steps)], [Some(length); 2]);
        assert!(report.optimal);
    }
}

#[test]
fn solvability_is_known_without_a_search() {
    let (mut random, mut unsolvable) = (seeded(31), 0);
    for shape in ["2x2", "3x2", "2x3"].repeat(300) {
        let start = random_partial(size(shape), &mut random);
        let is_unsolvable = shortest(&start, Metric::Steps).is_none();
        assert_eq!(start.why_unsolvable().is_some(), is_unsolvable, "{start:?}");
        unsolvable += usize::from(is_unsolvable);
    }
    assert!(unsolvable > 100, "{unsolvable}");
}

#[test]
fn groups_of_tiles_agree_with_breadth_first_search_on_larger_boards() {
    let (lab, mut random) = (Lab::new(), seeded(32));
    for (board, goal) in [
        ("1 2 3 4/5 6 7 8/9 10 11 0", "1 2 3 4/5 ? ? ?/? ? ? ?"),
        ("1 2 3/4 5 6/7 8 0", "? 7 ?/1 0 2/3 8 4"),
        ("a b c d/x x x x/x y y 0", "? y y ?/a b c d/? ? ? ?"),
    ] {
        let mut start: Puzzle = puzzle(board, goal);
        for _ in 0..5 {
            start.randomise(&mut random);
            let [guided, plain] = ["auto", "bfs"].map(|name| lab.solve_by(&start, name, "auto"));
            assert!(
                guided.length == plain.length && guided.expanded() <= plain.expanded(),
                "{start:?}"
            );
        }
    }
}
