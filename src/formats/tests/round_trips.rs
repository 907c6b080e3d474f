use proptest::prelude::*;
use rand::RngExt;
use rand::seq::IndexedRandom;

use super::*;
use crate::formats::catalogue;
use crate::formats::decode::HEAD_LINES;
use crate::formats::moves::{self, Notation};
use crate::formats::write::{ListWriter, Style};
use crate::puzzle::{
    BlockDraft, BlockPuzzle, Catalogue, DatabaseKind, HanoiPuzzle, Metric, NamedGoal, Puzzle, Size,
    Square, TilePuzzle, seeded,
};
use crate::testing::{
    Lab, puzzle, random_blocks, random_partial, random_tiles, seeded_cases, settings,
};

fn any_puzzle() -> impl Strategy<Value = Puzzle> {
    let side = || prop_oneof![4 => 2..=6_usize, 1 => 2..=Size::LONGEST_SIDE];
    let tiles = (any::<u64>(), side(), side())
        .prop_map(|(seed, w, h)| random_tiles(Size::new(w, h).unwrap(), &mut seeded(seed)));
    let blocks = any::<u64>().prop_map(|seed| random_blocks(&mut seeded(seed)));
    let hanoi =
        (3..=4_usize, 1..=HanoiPuzzle::MAX_DISCS, any::<u64>()).prop_map(|(pegs, discs, seed)| {
            let (mut start, random) =
                (Puzzle::Hanoi(HanoiPuzzle::standard(pegs, discs).unwrap()), &mut seeded(seed));
            start.randomise(random);
            let mut end = start.clone();
            end.randomise(random);
            if seed % 3 == 0 { start } else { start.toward(&end) }
        });
    let usual = (any::<u64>(), side(), side()).prop_map(|(seed, w, h)| {
        let mut tiles = TilePuzzle::solved(NamedGoal::Last.board(Size::new(w, h).unwrap()));
        tiles.randomise(&mut seeded(seed));
        Puzzle::Tiles(tiles)
    });
    let trays =
        (any::<u64>(), 1..=BlockDraft::LONGEST_SIDE, 2..=BlockDraft::LONGEST_SIDE, any::<bool>())
            .prop_map(
                |(seed, a, b, is_wide)| {
                    if is_wide { scattered(b, a, seed) } else { scattered(a, b, seed) }
                },
            );
    let cars = any::<u64>().prop_map(|seed| {
        let mut cars = puzzle("BB.C../...C../AA.C../.#..../..DD.E/.....E", "exit");
        cars.walk(20, &mut seeded(seed));
        cars
    });
    let partial = (any::<u64>(), 2..=5_usize, 2..=5_usize)
        .prop_map(|(seed, w, h)| random_partial(Size::new(w, h).unwrap(), &mut seeded(seed)));
    prop_oneof![tiles, usual, partial, blocks, trays, cars, hanoi]
}

/// A tray of any size with walls, and pieces whose cells lie anywhere.
fn scattered(width: usize, height: usize, seed: u64) -> Puzzle {
    let (mut draft, random) = (BlockDraft::empty(width, height).unwrap(), &mut seeded(seed));
    let labels: Vec<char> = BlockDraft::spare_labels().take(random.random_range(1..100)).collect();
    for square in &mut draft.squares {
        *square = *[Square::Empty, Square::Wall, Square::Piece(*labels.choose(random).unwrap())]
            .choose(random)
            .unwrap();
    }
    let cell = random.random_range(0..draft.size.cells());
    draft.squares[cell] = Square::Piece('a');
    draft.toggle_goal('a', draft.cells_of('a')[0]);
    Puzzle::Blocks(BlockPuzzle::new(&draft).unwrap())
}

/// The puzzles that the style can hold, and their text.
fn written(
    puzzles: impl IntoIterator<Item = Puzzle>,
    style: Style,
) -> (Vec<Result<Puzzle>>, String) {
    let (mut writer, mut held, mut lines) = (ListWriter::new(style), Vec::new(), Vec::new());
    for puzzle in puzzles {
        if let Ok(new) = writer.add("a \"name\"", &puzzle) {
            lines.extend(new);
            held.push(Ok(puzzle));
        }
    }
    lines.extend(writer.finish().unwrap());
    (held, lines.join("\n"))
}

fn read_back(text: &str) -> Vec<Result<Puzzle>> {
    read_bytes(text, &ReadOptions::default()).into_iter().map(|entry| Ok(entry?.puzzle)).collect()
}

proptest! {
    #![proptest_config(seeded_cases(600))]

    #[test]
    fn every_style_reads_back(puzzles in prop::collection::vec(any_puzzle(), 1..5)) {
        prop_assert_eq!(&PuzzleText::of(&puzzles[0]).parse()?, &puzzles[0]);
        for &style in Style::ALL {
            let (held, text) = written(puzzles.clone(), style);
            prop_assert!(held.is_empty() || read_back(&text) == held, "{text}\nreads as {:#?}", plain(&text));
        }
    }

    #[test]
    fn every_notation_reads_back(puzzle in any_puzzle(), seed: u64) {
        let (mut position, mut steps, mut random) = (puzzle.clone(), Vec::new(), seeded(seed));
        while let Some(&step) = position.legal_steps().choose(&mut random).filter(|_| steps.len() < 20) {
            position.apply(step)?;
            steps.push(step);
        }
        for (&notation, &metric) in Notation::ALL.iter().zip(Metric::ALL) {
            // Like tiles cannot be told by their faces.
            let notation = if matches!(puzzle, Puzzle::Partial(_)) { Notation::Blank } else { notation };
            let text = moves::write(&puzzle, &steps, metric, notation);
            prop_assert_eq!(&moves::parse(&puzzle, &text, Some(notation))?, &steps);
        }
    }
}

#[test]
fn every_style_reads_back_past_the_head() {
    let random = &mut seeded(1);
    let usual = |size| {
        let mut tiles = TilePuzzle::solved(NamedGoal::Last.board(size));
        tiles.randomise(&mut seeded(2));
        Puzzle::Tiles(tiles)
    };
    let (square, oblong) = (Size::square(4), Size::new(2, 8).unwrap());
    let cars = puzzle("BB.C../...C../AA.C../....../....../......", "exit");
    let kinds = [usual(square), usual(oblong), random_tiles(square, random), cars];
    for &style in Style::ALL {
        let lines = |rounds| {
            written(kinds.iter().cycle().take(kinds.len() * rounds).cloned(), style)
                .1
                .lines()
                .count()
        };
        let run = HEAD_LINES / (lines(2) - lines(1)) + 50;
        let mut puzzles: Vec<Puzzle> =
            kinds.iter().cycle().take(kinds.len() * run).cloned().collect();
        puzzles.extend(kinds.iter().rev().cloned());
        let (held, text) = written(puzzles, style);
        assert!(text.lines().count() > HEAD_LINES, "{style}");
        assert!(read_back(&text) == held, "{style}");
    }
}

#[test]
fn the_notations_name_the_tile_the_blank_or_the_number() {
    let start = puzzle("1 2 3/4 5 6/7 8 0", "last");
    let steps = moves::parse(&start, "R2 down", None).unwrap();
    let written =
        Notation::ALL.iter().map(|&notation| moves::write(&start, &steps, Metric::Steps, notation));
    assert_eq!(written.collect::<Vec<_>>(), ["RRD", "LLU", "8 7 4"]);
    for (text, message) in [
        ("RRR", "move 3, \"R\": no tile can slide right"),
        ("8 7 2", "move 3, \"2\": it is not next to the blank"),
    ] {
        assert!(moves::parse(&start, text, None).unwrap_err().to_string().starts_with(message));
    }
}

#[test]
fn a_catalogue_file_gives_its_partitions_and_kinds() {
    let read =
        catalogue::parse_file("# two\n0,1,2\n# between\n3,4,24\n\n\n0,5,6 # last\n", None).unwrap();
    assert_eq!(catalogue::write_cells(&read), "5x5:0:1,2;c,3,4,24|5,6");
    assert_eq!(read.partitions[0][1].kind, DatabaseKind::Classic);
    assert_eq!(catalogue::parse_cells(&catalogue::write_cells(&read)), Ok(read));
}

#[test]
fn a_catalogue_of_the_most_partitions_gives_shortest_solutions() {
    let tiles: Vec<usize> = (1..9).collect();
    let (lab, random) = (Lab::new(), &mut seeded(3));
    let pairs = tiles.iter().flat_map(|a| tiles.iter().filter(move |b| a < b).map(move |b| [a, b]));
    let sets: Vec<String> = pairs.map(|[a, b]| format!("{a},{b}")).collect();
    // The strongest comes last, in the widest node's last lanes.
    let partitions = sets
        .iter()
        .cycle()
        .take(Catalogue::MAX_PARTITIONS - 1)
        .cloned()
        .chain(["1,2,3,4;5,6,7,8".to_owned()]);
    let heuristic = format!("patterns:{}", partitions.collect::<Vec<_>>().join("|"));
    for _ in 0..5 {
        let mut start = puzzle("0 1 2/3 4 5/6 7 8", "first");
        start.randomise(random);
        let length = |algorithm, heuristic| {
            lab.solve(&start, &settings(algorithm, heuristic)).length.unwrap()
        };
        assert_eq!(length("idastar", &heuristic), length("astar", "manhattan"));
    }
}

#[test]
fn a_wall_in_a_lone_row_or_beside_a_lone_star_is_no_comment() {
    for (board, goal) in [
        ("#Ba##c.oo", "......c.."),
        ("aB###*.oo", "......*.."),
        (".c..# only=c@1.1", "..c.."),
        (".*..# only=*@1.1", "..*.."),
        (".*#/... only=*@1.1", ".../..*"),
    ] {
        let stored = puzzle(board, goal);
        let text = PuzzleText::of(&stored);
        let options = ReadOptions { goal: Some(text.goal), ..ReadOptions::default() };
        let read = read_bytes(text.board, &options).into_iter().map(|entry| entry.unwrap().puzzle);
        assert_eq!(read.collect::<Vec<_>>(), [stored], "{board}");
    }
}
