use std::collections::HashSet;

use super::layout::Layout;
use super::moment::Moment;
use super::recording::{Recording, State};
use crate::solver::{Algorithm, Settings, Ties};
use crate::testing::{Lab, puzzle};

fn recordings() -> Vec<Recording> {
    let (lab, mut all) = (Lab::new(), Vec::new());
    for (board, goal, heuristic) in [
        ("4 1 3/7 2 6/5 8 0", "last", "misplaced"),
        ("ab./c..", ".ba/..c", "manhattan"),
        ("hanoi:3:3", "CCC", "misplaced"),
    ] {
        for &algorithm in
            Algorithm::ALL.iter().filter(|own| own.can_be_watched() && **own != Algorithm::Auto)
        {
            for ties in [None, Some(Ties::Oldest), Some(Ties::HighEstimate)] {
                let settings =
                    Settings { ties, ..Settings::of(algorithm, heuristic.parse().unwrap()) };
                all.push(
                    Recording::of(puzzle(board, goal), settings, &lab.control().with_max_length(9))
                        .unwrap(),
                );
            }
        }
    }
    all
}

#[test]
fn the_node_that_is_expanded_is_open_and_ranks_first() {
    for recording in recordings() {
        let (algorithm, label) = (recording.settings.algorithm, recording.settings.label());
        assert_eq!(
            recording.frames[recording.last()].expanded as u64,
            recording.report.expanded(),
            "{label}"
        );
        for frame in 0..recording.last() {
            let (Some(next), moment) =
                (recording.next(frame), Moment::of(&recording, frame, &HashSet::new()))
            else {
                continue;
            };
            assert!(moment.frontier[0] == next && moment.reason.ends_with('.'), "{label}");
            let key = |id: usize| match recording.nodes[id].state(frame) {
                Some(State::Open(rank, event)) => {
                    (rank, if recording.settings.ties() == Ties::Oldest { event } else { !event })
                }
                state => panic!("{state:?} on the frontier"),
            };
            let rivals = || {
                moment
                    .frontier
                    .iter()
                    .copied()
                    .filter(|&id| recording.nodes[id].side == recording.nodes[next].side)
            };
            match algorithm {
                Algorithm::Nbs => {}
                Algorithm::Rbfs => assert!(rivals().all(|id| key(id).0 >= key(next).0), "{label}"),
                Algorithm::Beam => assert!(
                    rivals().is_sorted_by_key(|id| (recording.nodes[id].depth, key(id))),
                    "{label}"
                ),
                _ => assert!(rivals().is_sorted_by_key(key), "{label} at {frame}"),
            }
        }
    }
}

#[test]
fn no_two_nodes_overlap_and_folding_hides_a_subtree() {
    for recording in recordings() {
        for frame in [recording.last() / 2, recording.last()] {
            let layout = Layout::of(&recording, frame, &HashSet::new());
            for row in &layout.rows {
                let columns: Vec<_> = row.iter().map(|&id| layout.column(id).unwrap()).collect();
                assert!(columns.windows(2).all(|pair| pair[1] - pair[0] > 0.999));
                assert!(columns[0] > -1e-9 && columns[columns.len() - 1] < layout.width + 1e-9);
            }
            assert_eq!(
                Layout::of(&recording, frame, &recording.roots.iter().copied().collect())
                    .rows
                    .len(),
                1
            );
        }
    }
}

#[test]
fn recording_stops_at_its_limit() {
    let far = puzzle("8 6 7/2 5 4/3 0 1", "last");
    let recording =
        Recording::of(far, crate::testing::settings("bfs", "none"), &Lab::new().control()).unwrap();
    assert!(recording.is_cut_short && (100_000..100_004).contains(&recording.nodes.len()));
    assert!(
        Moment::of(&recording, recording.last(), &HashSet::new())
            .reason
            .starts_with("Recording stopped at 100,00")
    );
}
