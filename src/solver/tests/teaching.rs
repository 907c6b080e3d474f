//! The observer, the orders that a class may set, and estimates taken apart.

use std::collections::HashMap;

use crate::puzzle::{Metric, NamedGoal, Puzzle, Snapshot, seeded};
use crate::solver::heuristic::TileMethod;
use crate::solver::limits::Side;
use crate::solver::request::{Algorithm, Heuristic, Model, Settings};
use crate::solver::run::{Control, Report};
use crate::solver::solve::watch;
use crate::solver::space::{Event, Observer, TreeNode};
use crate::solver::study::{Share, audit, estimate, explain};
use crate::testing::{Lab, fits, puzzle, random_tiles, settings, size};

#[derive(Default)]
struct Log(Vec<(Event, TreeNode)>);

impl Observer for Log {
    fn observe(&mut self, event: Event, node: &TreeNode) -> bool {
        self.0.push((event, node.clone()));
        true
    }
}

impl Log {
    fn of(puzzle: &Puzzle, solver: &Settings, control: &Control) -> (Self, Report) {
        let mut log = Self::default();
        let report = watch(puzzle, solver, control, &mut log).unwrap();
        (log, report)
    }

    fn expanded(&self) -> impl Iterator<Item = &TreeNode> {
        self.0
            .iter()
            .filter(|(event, _)| matches!(event, Event::Expand { .. }))
            .map(|(_, node)| node)
    }
}

#[test]
fn a_watched_search_is_the_same_search_and_tells_of_every_expansion() {
    let (lab, metric, mut refused) = (Lab::new(), Metric::Steps, Vec::new());
    let cases = [
        ("7 2 4/5 0 6/8 3 1", "last", 20),
        ("1 2 3/4 5 6/0 7 8", "4 ? ?/? ? ?/? ? ?", 8),
        ("ab./c..", ".ba/..c", 9),
        ("hanoi:4:4", "DDDD", 9),
    ];
    for (start, most) in cases.map(|(board, goal, most)| (puzzle(board, goal), most)) {
        let control = lab.control().with_max_length(most);
        for &algorithm in
            Algorithm::ALL.iter().filter(|own| own.can_be_watched() && **own != Algorithm::Auto)
        {
            let heuristic =
                if matches!(start, Puzzle::Hanoi(_)) { "misplaced" } else { "manhattan" };
            let solver = Settings { metric, ..Settings::of(algorithm, heuristic.parse().unwrap()) };
            if !fits(&start, &solver) {
                refused.push((matches!(start, Puzzle::Partial(_)), algorithm.name()));
                continue;
            }
            let plain = crate::solver::solve(&start, &solver, &control).unwrap();
            let (log, watched) = Log::of(&start, &solver, &control);
            assert_eq!(
                (watched.expanded(), watched.generated(), &watched.moves),
                (plain.expanded(), plain.generated(), &plain.moves),
                "{algorithm}"
            );
            assert_eq!(log.expanded().count() as u64, plain.expanded(), "{algorithm}");
            let mut positions = HashMap::<u64, &Snapshot>::new();
            for (_, node) in log.0.iter().take(3_000) {
                let position = start.restored(positions.entry(node.id).or_insert(&node.position));
                assert!(node.id < positions.len() as u64);
                let is_a_step = |parent: Puzzle| {
                    parent
                        .legal_steps()
                        .into_iter()
                        .any(|step| parent.after(&[step]).unwrap() == position)
                };
                assert!(
                    node.parent.is_none_or(|parent| is_a_step(start.restored(positions[&parent]))),
                    "{algorithm}"
                );
                if node.side == Side::Forward {
                    assert_eq!(
                        Ok(node.estimate),
                        estimate(&position, &plain.heuristic, metric, &control)
                    );
                }
            }
            let on_solution = log.0.iter().filter(|(event, _)| *event == Event::OnSolution).count();
            assert!(plain.length.is_none_or(|length| on_solution > length as usize), "{algorithm}");
        }
    }
    // Only the partial goal has no single state to search back from.
    assert_eq!(refused, ["nbs", "bidirectional", "mm", "bae"].map(|name| (true, name)));
}

#[test]
fn a_block_or_a_run_of_tiles_also_goes_first_in_the_first_direction() {
    let lab = Lab::new();
    let blocks = (puzzle(".../.a./...", "a../.../..."), Metric::Slides);
    let tiles = (puzzle("1 2 3/4 0 5/7 8 6", "last"), Metric::MultiTile);
    for (start, metric) in [blocks, tiles] {
        for (order, cell) in [("UDLR", 1), ("DLRU", 7), ("LRUD", 3), ("RUDL", 5)] {
            for algorithm in ["bfs", "dls"] {
                let solver = Settings {
                    move_order: order.parse().ok(),
                    metric,
                    ..settings(algorithm, "none")
                };
                let (log, _) = Log::of(&start, &solver, &lab.control().with_max_length(3));
                let moved = match start.restored(&log.expanded().nth(1).unwrap().position) {
                    Puzzle::Blocks(blocks) => blocks.pieces[0].anchor,
                    tiles => tiles.tile_board().unwrap().blank(),
                };
                assert_eq!(moved, cell, "{algorithm} with {order} in {metric}");
            }
        }
    }
}

#[test]
fn the_first_move_of_an_order_is_tried_first() {
    let start = puzzle("1 2 3/4 0 5/7 8 6", "last");
    for (order, blank) in [("UDLR", 1), ("DLRU", 7), ("LRUD", 3), ("RUDL", 5)] {
        for (algorithm, ties) in
            [("bfs", None), ("dfs", None), ("dls", None), ("astar", "oldest".parse().ok())]
        {
            let solver =
                Settings { move_order: order.parse().ok(), ties, ..settings(algorithm, "none") };
            let (log, _) = Log::of(&start, &solver, &Lab::new().control().with_max_length(3));
            let second = start.restored(&log.expanded().nth(1).unwrap().position);
            assert_eq!(second.tile_board().unwrap().blank(), blank, "{algorithm} with {order}");
        }
    }
}

#[test]
fn mm_expands_no_node_past_the_middle_and_epea_makes_none_past_the_optimum() {
    let (lab, mut random) = (Lab::new(), seeded(1));
    for _ in 0..10 {
        let start = random_tiles(size("3x3"), &mut random);
        let log = |algorithm| Log::of(&start, &settings(algorithm, "manhattan"), &lab.control());
        let [(mm, report), (epea, _)] = ["mm", "epea"].map(log);
        let length = report.length.unwrap();
        assert!(mm.expanded().all(|node| 2 * node.depth < length));
        assert!(epea.0.iter().all(|(_, node)| node.depth + node.estimate <= length));
    }
}

#[test]
fn the_shares_of_an_estimate_add_up_to_it() {
    let (lab, mut random, mut explained) = (Lab::new(), seeded(2), 0);
    let own = ["patterns:1,2,3;4,5|1,4;2,5", "patterns:b,1,2"].map(|name| name.parse().unwrap());
    for heuristic in
        Heuristic::built_in().filter(|own| own.basic().is_some() && !own.is_auto()).chain(own)
    {
        for board in ["3x3", "5x2", "4x4"]
            .repeat(10)
            .into_iter()
            .map(|shape| random_tiles(size(shape), &mut random))
        {
            let has_shares = !matches!(
                heuristic.methods().tiles,
                Some(TileMethod::WalkingDistance | TileMethod::Tail)
            ) && heuristic.to_string() != "exact";
            let Some(tiles) = board
                .tiles()
                .filter(|_| has_shares && Model::new(&board, Metric::Steps, &heuristic).is_ok())
            else {
                continue;
            };
            let sum: f64 = explain(tiles, &heuristic, &lab.control())
                .unwrap()
                .shares
                .iter()
                .map(Share::cost)
                .sum();
            assert_eq!(
                Ok((sum - 1e-9).ceil() as u32),
                estimate(&board, &heuristic, Metric::Steps, &lab.control()),
                "{heuristic}"
            );
            explained += 1;
        }
    }
    assert!(explained > 300);
}

#[test]
fn an_audit_finds_what_is_known_of_the_heuristics() {
    let (lab, snail) = (Lab::new(), NamedGoal::Snail.board(size("3x3")));
    let of = |name: &str| audit(&snail, &name.parse().unwrap(), 1_000_000, &lab.control()).unwrap();
    let euclidean = of("euclidean");
    assert!(
        euclidean.states == 181_440
            && euclidean.is_whole
            && euclidean.overestimate.is_none()
            && euclidean.inconsistency.is_none()
    );
    assert_eq!(of("nilsson").overestimate.unwrap().1, 1);
    let classic = of("patterns:1,2,3,4;5,6,7,8+classic");
    assert!(classic.overestimate.is_none() && classic.inconsistency.is_some());
    // By hand: 12 for the distances, and 2 for each of eight tiles on the rim, three times over.
    assert_eq!(lab.estimate(&puzzle("2 1 6/4 0 8/7 5 3", "snail"), "nilsson", Metric::Steps), 60);
    assert_eq!(lab.estimate(&puzzle("0 2 3/4 1 6/7 8 5", "last"), "euclidean", Metric::Steps), 3);
}
