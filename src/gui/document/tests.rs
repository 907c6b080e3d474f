use rand::seq::IndexedRandom;
use rand::{Rng, RngExt};

use super::*;
use crate::formats::moves;
use crate::formats::stored::{from_ron, to_ron};
use crate::puzzle::{BlockDraft, Direction, HanoiPuzzle, Square, seeded};
use crate::solver::{Report, Settings, Status};
use crate::testing::{puzzle, random_blocks, random_partial, random_tiles, size};

fn opened(board: &str, goal: &str, metric: Metric) -> Document {
    Document::new(Sheet::new("Mine".to_owned(), puzzle(board, goal), metric))
}

fn steps(document: &Document, text: &str) -> Vec<Step> {
    moves::parse(document.position(), text, None).unwrap()
}

fn play(document: &mut Document, text: &str) {
    for step in steps(document, text) {
        document.apply(Change::Play(vec![step])).unwrap();
    }
}

fn found(start: &Puzzle, steps: &[Step], metric: Metric) -> Source {
    let mut report = Report::blank(Status::Solved, &Settings { metric, ..Settings::default() });
    (report.length, report.steps) = (Some(metric.length(steps)), steps.to_vec());
    report.write_moves(start, moves::Notation::Tile);
    Source::Search(Finding::of_report("Mine".to_owned(), start.clone(), &report).into())
}

fn solve(document: &mut Document, text: &str) {
    let steps = steps(document, text);
    let source = found(document.position(), &steps, document.metric());
    document
        .apply(Change::Lay { from: document.place(), steps, source, takes_board: true })
        .unwrap();
}

fn lengths(document: &Document) -> Vec<usize> {
    document.lines().iter().map(|line| line.steps.len()).collect()
}

#[test]
fn a_move_off_the_solution_starts_a_branch_and_a_move_along_it_does_not() {
    let mut document = opened("1 2 3/4 5 6/0 7 8", "last", Metric::Steps);
    solve(&mut document, "LL");
    let solution = document.line().stamp;
    play(&mut document, "L");
    assert_eq!((document.line().stamp, document.moves_made()), (solution, 1));
    play(&mut document, "DL");
    assert_eq!((lengths(&document), document.line().fork), (vec![2, 3], 1));
    assert!(document.finding().is_some());
    document.apply(Change::Follow(solution)).unwrap();
    assert_eq!(document.moves_made(), 1);
    play(&mut document, "D");
    assert_eq!((lengths(&document), document.move_count()), (vec![2, 3], 3));
}

#[test]
fn a_solution_replaces_the_last_from_its_place_unless_that_is_being_followed() {
    let mut document = opened("0 3/2 1", "last", Metric::Steps);
    let (from, other) = (document.place(), steps(&document, "ULDRUL"));
    solve(&mut document, "LURDLURLRL");
    solve(&mut document, "LURDLU");
    assert_eq!(lengths(&document), [6]);
    document.apply(Change::Seek(2)).unwrap();
    let position = document.position().clone();
    let lay = Change::Lay { from, steps: other, source: Source::BestSoFar, takes_board: false };
    document.apply(lay).unwrap();
    assert_eq!((lengths(&document), document.position()), (vec![6, 6], &position));
}

#[test]
fn a_longer_solution_leaves_a_shorter_one_in_the_list() {
    let mut document = opened("0 3/2 1", "last", Metric::Steps);
    solve(&mut document, "LURDLU");
    solve(&mut document, "LURDLURLRL");
    assert_eq!((lengths(&document), document.move_count()), (vec![6, 10], 10));
    solve(&mut document, "ULDRUL");
    assert_eq!(lengths(&document), [6]);
}

#[test]
fn a_drag_is_one_step_of_undo_and_going_back_leaves_no_trace() {
    let mut document = opened("a../...", "..a/...", Metric::Moves);
    let [right, left] =
        [Direction::Right, Direction::Left].map(|direction| Step::Block { label: 'a', direction });
    document.apply(Change::Play(vec![right])).unwrap();
    document.apply(Change::Drag(vec![right])).unwrap();
    assert!(document.position().is_solved() && document.move_count() == 1);
    document.apply(Change::Drag(vec![left, left])).unwrap();
    assert!(document.move_count() == 0 && !document.can_undo());
}

#[test]
fn a_position_within_a_move_has_the_rest_of_it_next() {
    let mut document = opened("1 2 3/4 5 6/0 7 8", "last", Metric::MultiTile);
    solve(&mut document, "LL");
    play(&mut document, "L");
    assert_eq!([document.moves_made(), document.moves_begun(), document.move_count()], [0, 1, 1]);
    assert_eq!(document.moves_ahead().collect::<Vec<_>>(), [[Step::Tile(Direction::Left)]]);
}

fn random_puzzle(random: &mut impl Rng) -> Puzzle {
    match random.random_range(0..4) {
        0 => random_tiles(size("3x3"), random),
        1 => random_partial(size("3x2"), random),
        2 => random_blocks(random),
        _ => Puzzle::Hanoi(HanoiPuzzle::standard(3, 3).unwrap()),
    }
}

/// Legal from `start`, but for one in ten.
fn random_steps(start: &Puzzle, random: &mut impl Rng) -> Vec<Step> {
    let mut position = if random.random_bool(0.1) { random_puzzle(random) } else { start.clone() };
    let count = random.random_range(0..5);
    let step = |_| {
        let step = *position.legal_steps().choose(random)?;
        position.apply(step).ok().map(|()| step)
    };
    (0..count).filter_map(step).collect()
}

/// `places` are from earlier moments, as those of slow work are.
fn random_change(document: &Document, places: &[Place], random: &mut impl Rng) -> Change {
    let line = document.lines().choose(random).unwrap().stamp;
    let metric = *Metric::ALL.choose(random).unwrap();
    let steps = random_steps(document.position(), random);
    match random.random_range(0..40) {
        0 => Change::Open { name: "Other".to_owned(), puzzle: random_puzzle(random) },
        1 => {
            let puzzle = random_puzzle(random);
            let steps = random_steps(&puzzle, random);
            Change::OpenWith {
                name: "Past".to_owned(),
                puzzle,
                metric,
                steps,
                source: Source::Batch,
            }
        }
        2 => Change::Edit(random_puzzle(random)),
        3 => Change::Type { puzzle: random_puzzle(random), begins: random.random() },
        4 => Change::Rename("日本 \"x\"".to_owned()),
        5 | 6 => Change::Count(metric),
        7..=13 => Change::Play(steps),
        14..=17 => Change::Drag(steps),
        18..=21 => Change::Seek(random.random_range(0..12)),
        22..=27 => {
            let from = places.iter().rev().nth(random.random_range(0..4));
            let from = from.cloned().unwrap_or(document.place());
            let start = document.start().after(&from.steps).unwrap_or(document.start().clone());
            let steps = random_steps(&start, random);
            let source = match random.random_range(0..3) {
                0 if start.after(&steps).is_ok() => found(&start, &steps, start.metric(metric)),
                1 => Source::BestSoFar,
                _ => Source::Pasted,
            };
            Change::Lay { from, steps, source, takes_board: random.random() }
        }
        28 | 29 => Change::Follow(line),
        30 => Change::Remove(line),
        31 => {
            let mut draft = BlockDraft::empty(3, 2).unwrap();
            draft.squares[random.random_range(0..3)] = Square::Wall;
            draft.squares[3] = Square::Piece('é');
            draft.goal[5] = random.random_bool(0.5).then_some('é');
            Change::Draw(Drawing::of(draft))
        }
        32 | 33 => Change::FinishDrawing,
        34 | 35 => Change::DiscardDrawing,
        36..=38 => Change::Undo,
        _ => Change::Redo,
    }
}

fn check(document: &Document) {
    let Sheet { start, lines, made, position, .. } = &document.sheet;
    assert!(lines.iter().all(|line| start.after(&line.steps).is_ok()));
    assert_eq!(start.after(&document.line().steps[..*made]).as_ref(), Ok(position));
    assert_eq!(document.bounds, document.line().bounds(document.line_metric()));
}

#[test]
fn random_changes_keep_it_sound_are_stored_whole_and_can_all_be_undone() {
    for seed in 0..150 {
        let (mut random, mut places) = (seeded(seed), Vec::new());
        let first = Sheet::new("First".to_owned(), random_puzzle(&mut random), Metric::Steps);
        let mut document = Document::new(first.clone());
        for _ in 0..150 {
            let before = document.sheet.clone();
            if document.apply(random_change(&document, &places, &mut random)).is_err() {
                assert_eq!(document.sheet, before, "seed {seed}: a refusal changed it");
            }
            check(&document);
            places.push(document.place());
        }

        let desk = document.sheet.to_desk();
        let read = Sheet::of_desk(from_ron(&to_ron(&desk).unwrap()).unwrap()).unwrap();
        assert_eq!(read.to_desk(), desk, "seed {seed}");
        assert_eq!(read.drawing, document.sheet.drawing);

        let (last, mut undone) = (document.sheet.clone(), 0);
        while document.apply(Change::Undo).is_ok() {
            undone += 1;
        }
        assert_eq!(document.sheet, first, "seed {seed}");
        (0..undone).for_each(|_| document.apply(Change::Redo).unwrap());
        assert_eq!(document.sheet, last, "seed {seed}");
    }
}

#[test]
fn a_file_that_contradicts_itself_is_refused() {
    let mut document = opened("1 2 3/4 5 6/0 7 8", "last", Metric::Steps);
    solve(&mut document, "LL");
    let faults: [fn(&mut crate::store::Desk); 5] = [
        |desk| desk.steps_made = 3,
        |desk| desk.current_line = 1,
        |desk| desk.lines[0].fork = 3,
        |desk| desk.lines[0].moves = "LLL".to_owned(),
        |desk| desk.results.clear(),
    ];
    for fault in faults {
        let mut desk = document.sheet.to_desk();
        fault(&mut desk);
        assert!(Sheet::of_desk(desk).is_err());
    }
}
