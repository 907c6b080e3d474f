//! What the cross-check leaves out: the largest states, notes and refusals.

use super::solved;
use crate::puzzle::{BlockDraft, BlockPuzzle, Puzzle, Size, Square, seeded};
use crate::solver::request::Settings;
use crate::solver::run::Status;
use crate::testing::{BLOCK_METRICS, Lab, puzzle, random_board, random_tiles, settings, size};

#[test]
fn every_size_of_state_solves() {
    let (lab, mut random) = (Lab::new(), seeded(4));
    for shape in ["5x5", "6x6", "3x7", "8x8", "10x10", "17x16", "32x32"] {
        let mut walked = solved(random_board(size(shape), &mut random));
        walked.walk(9, &mut random);
        let by_breadth = lab.solve_by(&walked, "bfs", "none").length;
        for (algorithm, heuristic) in
            [("auto", "auto"), ("nbs", "manhattan"), ("astar", "linear-conflict")]
        {
            assert_eq!(
                lab.solve_by(&walked, algorithm, heuristic).length,
                by_breadth,
                "{shape} {algorithm}"
            );
        }
    }
    // Wide bitboards and many pieces: `a` crosses a free row above rows full of single blocks.
    for (side, pieces) in [(8, 24), (16, 8), (16, 30), (16, 200), (17, 3), (24, 128)] {
        let mut draft = BlockDraft::empty(side, side).unwrap();
        for (label, cell) in
            BlockDraft::spare_labels().zip([0].into_iter().chain(side..).take(pieces))
        {
            draft.place(label, cell).unwrap();
        }
        draft.aim('a', side - 1).unwrap();
        let blocks = Puzzle::Blocks(BlockPuzzle::new(&draft).unwrap());
        assert_eq!(lab.solve(&blocks, &Settings::default()).length, Some(side as u32 - 1));
    }
}

#[test]
fn blocks_on_the_largest_board_agree_with_breadth_first_search() {
    // Each small puzzle is walled into the far corner, where cell numbers pass a byte.
    let (lab, mut random) = (Lab::new(), seeded(8));
    for _ in 0..40 {
        let Puzzle::Blocks(small) = crate::testing::random_blocks(&mut random) else { continue };
        let (from, mut draft) = (small.draft(), BlockDraft::empty(24, 24).unwrap());
        let (size, last) = (draft.size, from.size.cells() - 1);
        let moved = |cell| size.shifted(size.cells() - 1, from.size.offset(last, cell)).unwrap();
        draft.squares.fill(Square::Wall);
        for cell in 0..=last {
            (draft.squares[moved(cell)], draft.goal[moved(cell)]) =
                (from.squares[cell], from.goal[cell]);
        }
        draft.reserved = from.reserved.iter().map(|(&cell, &owner)| (moved(cell), owner)).collect();
        let draft = BlockDraft { axes: from.axes.clone(), matching: from.matching, ..draft };
        let large = Puzzle::Blocks(BlockPuzzle::new(&draft).unwrap());
        for &metric in &BLOCK_METRICS {
            let shortest = crate::testing::shortest(&Puzzle::Blocks(small.clone()), metric);
            for algorithm in ["bfs", "astar"] {
                let report = lab.solve_in(&large, algorithm, metric);
                assert_eq!(report.length, shortest, "{small:?} in {metric} by {algorithm}");
            }
        }
    }
}

#[test]
fn quick_solves_any_size_and_goal() {
    let (lab, mut random) = (Lab::new(), seeded(5));
    let sides = [(2, 2), (2, 32), (32, 2), (3, 17), (32, 32)].into_iter();
    for (width, height) in sides.chain((0..40).map(|index| (2 + index % 8, 2 + index / 5))) {
        let board = random_tiles(Size::new(width, height).unwrap(), &mut random);
        let report = lab.solve_by(&board, "quick", "auto");
        assert!(board.after(&report.steps).unwrap().is_solved(), "{width}x{height}");
        let manhattan = board.tiles().unwrap().manhattan() as u32;
        assert!((manhattan..=report.length.unwrap()).contains(&report.lower_bound));
        if width * height <= 9 {
            let shortest = lab.solve_by(&board, "bfs", "none").length;
            assert!(
                Some(report.lower_bound) <= shortest
                    && (!report.optimal || report.length == shortest)
            );
        }
    }
}

#[test]
fn an_exhausted_search_says_how_many_positions_it_saw() {
    let report = Lab::new().solve(&puzzle("ab..", "...a"), &Settings::default());
    assert_eq!(report.status, Status::Unsolvable);
    assert!(report.note.unwrap().contains("6 positions"));
}

#[test]
fn boards_whose_solutions_pass_merged_states_of_the_automaton() {
    let lab = Lab::new();
    for (board, goal, heuristic, length) in [
        ("1 6 2 4/5 3 7 8/9 10 11 12/13 14 15 0", "last", "manhattan", 10),
        ("1 0 2 3/4 5 6 11/8 9 7 10/12 13 14 15", "first", "6-6-3+classic", 9),
        ("0 1/2 3", "3 2/0 1", "manhattan", 5),
    ] {
        let solver = Settings { automaton: Some(true), ..settings("idastar", heuristic) };
        assert_eq!(lab.solve(&puzzle(board, goal), &solver).length, Some(length), "{board}");
    }
}

#[test]
fn a_goal_on_another_pieces_private_cell_is_unsolvable() {
    let blocks = puzzle("a..b only=a@1.2 only=b@1.3", ".ba.");
    let report = Lab::new().solve_by(&blocks, "nbs", "auto");
    assert_eq!(report.status, Status::Unsolvable);
    assert!(report.note.unwrap().contains("only another piece may enter"));
}
