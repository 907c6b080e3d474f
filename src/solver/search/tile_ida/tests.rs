use super::seed::Seed;
use super::*;
use crate::formats::Set;
use crate::puzzle::{Direction, Metric, NamedGoal, Puzzle, seeded};
use crate::solver::request::Heuristic;
use crate::solver::run::Bounds;
use crate::testing::{Lab, set, settings, size};

/// The nodes within the bound below a path, each measured from scratch.
fn nodes_below(path: Path, setup: &PassSetup) -> u64 {
    let child = |way: Direction| nodes_below(Path([&path.0[..], &[way]].concat()), setup);
    Seed::new(&path, setup).map_or(0, |_| 1 + Direction::ALL.map(child).iter().sum::<u64>())
}

/// Checks an iteration's count against [`nodes_below`]. Returns it, and the count without packings.
fn checked_counts(lab: &Lab, puzzle: &TilePuzzle, bound: u32) -> [u64; 2] {
    let control = lab.control();
    let limiter = control.start(Some(1));
    let loader = control.tables.loader(&limiter);
    let plan = "tailored:4".parse::<Heuristic>().unwrap().plan(&puzzle.goal).unwrap().unwrap();
    let tables = PatternSet::load(&plan, loader).unwrap();
    let automaton = Automaton::load(puzzle.size(), 8, loader).unwrap();
    let mut run = Run::new(&control, &limiter, Bounds::unlimited(Metric::Steps));
    let mut search = TileIda::new(puzzle, tables, automaton, true, &mut run);
    search.tailor(bound + 4, 100, &limiter).unwrap();
    assert_eq!(search.iterate(bound, false, &mut None, &mut run).unwrap(), None);

    let TileIda { set, automaton, root, packings, .. } = &search;
    let thresholds = Thresholds { bound: bound as u8, look_ahead_from: None };
    let counts = [&packings[..], &[]].map(|packings| {
        let setup =
            PassSetup { set, packings, automaton, root, paths: &[], thresholds, max_nodes: 0 };
        nodes_below(Path::default(), &setup)
    });
    assert_eq!(run.meter.counts().expanded, counts[0], "{puzzle:?}");
    counts
}

#[test]
fn the_shortcuts_and_the_packings_prune_just_the_nodes_that_pass_the_bound() {
    let (lab, mut totals) = (Lab::new(), [0; 2]);
    for entry in &set(Set::Korf100)[..8] {
        let bound = entry.expected.get(Metric::Steps).unwrap() - 4;
        let counts = checked_counts(&lab, entry.puzzle.tiles().unwrap(), bound);
        totals = [totals[0] + counts[0], totals[1] + counts[1]];
    }
    assert!(1_000 < totals[0] && totals[0] < totals[1], "{totals:?}");
}

#[test]
fn so_they_do_on_either_side_of_32_cells() {
    let (lab, mut random) = (Lab::new(), seeded(1));
    for shape in ["8x4", "11x3", "8x5"] {
        let mut nodes = 0;
        for _ in 0..6 {
            let mut board = Puzzle::Tiles(TilePuzzle::solved(NamedGoal::Last.board(size(shape))));
            board.walk(50, &mut random);
            let length = lab.solve(&board, &settings("idastar", "linear-conflict")).length.unwrap();
            nodes += checked_counts(&lab, board.tiles().unwrap(), length - 2)[0];
        }
        assert!(nodes > 200, "{nodes} on {shape}");
    }
}
