use std::sync::Arc;

use super::measure::effective_branching;
use super::sample::students_t;
use super::*;
use crate::batch::tests::{plan, run_in};
use crate::batch::{Results, Row, Source};
use crate::formats::Set;
use crate::render::chart::{Chart, Marks};
use crate::render::table::Cell;
use crate::solver::{Naming, Status};

/// Taylor's thirteen 8-puzzles have the lengths 5, 8, 10, 10, 16, 18, 20, 20, 22, 26, 26, 28 and 31.
fn on_taylor_8(solvers: &[(&str, &str)]) -> Results {
    run_in(tempfile::tempdir().unwrap().path(), &plan(Source::Set(Set::Taylor8), solvers))
}

fn row_mut<'a>(results: &'a mut Results, name: &str, solver: usize) -> &'a mut Row {
    let is_it = |row: &&mut Arc<Row>| row.name == name && row.pair.solver == solver;
    Arc::make_mut(results.rows.iter_mut().find(is_it).unwrap())
}

fn stop(results: &mut Results, name: &str, solver: usize) {
    let row = row_mut(results, name, solver);
    (row.status, row.length, row.optimal) = (Status::TimeLimit, None, false);
}

fn chart(kind: ChartKind, summary: &Summary) -> Chart {
    ChartChoice { kind, ..ChartChoice::default() }.chart(summary)
}

fn is_close(one: f64, other: f64) -> bool {
    (one - other).abs() <= 1e-4 * other.abs()
}

#[test]
fn students_t_is_as_in_the_printed_tables() {
    let printed = [(1, 12.706), (5, 2.571), (6, 2.447), (10, 2.228), (30, 2.042), (1_000, 1.962)];
    for (degrees, point) in printed {
        assert!((students_t(degrees) - point).abs() < 6e-4, "{degrees}");
    }
}

#[test]
fn the_effective_branching_factor_fills_a_tree_of_that_depth() {
    // Russell and Norvig's example.
    assert_eq!(format!("{:.2}", effective_branching(52, 5).unwrap()), "1.92");
    for (nodes, depth) in
        [(7, 1), (14, 3), (32, 31), (1_000_001, 1_000_000), (1 << 50, 80), (9_999, 2)]
    {
        let factor = effective_branching(nodes, depth).unwrap();
        let tree: f64 = (1..=depth).map(|level| factor.powf(level.into())).sum();
        assert!(is_close(tree, nodes as f64), "{nodes} nodes to depth {depth}: {factor}");
    }
    assert_eq!(
        [(5, 5), (3, 5), (0, 0)].map(|(n, d)| effective_branching(n, d)),
        [Some(1.0), None, None]
    );
}

#[test]
fn the_time_per_node_is_that_of_all_nodes_and_a_mean_has_its_interval() {
    let mut results = on_taylor_8(&[("astar", "manhattan")]);
    results.rows.truncate(3);
    for (name, nodes, seconds) in [("TC1", 2, 2.0), ("TC2", 4, 1.0), ("TC3", 994, 7.0)] {
        let row = row_mut(&mut results, name, 0);
        (row.counts.expanded, row.search_seconds) = (nodes, seconds);
    }
    let sample = &Summary::of(&results).solvers[0].common;
    assert!(is_close(sample.mean(Measure::TimePerNode).unwrap().value, 10.0 / 1_000.0));
    // By hand: the variance of 2, 1 and 7 is 31/3.
    let time = sample.mean(Measure::Time).unwrap();
    assert!(is_close(time.margin().unwrap(), 4.3027 * (31.0_f64 / 9.0).sqrt()) && time.size == 3);
}

#[test]
fn a_curve_runs_wherever_its_solver_solved_every_puzzle_of_the_length() {
    let mut results = on_taylor_8(&[("astar", "manhattan"), ("astar", "linear-conflict")]);
    ["TC8", "TC12", "TC13"].into_iter().for_each(|name| stop(&mut results, name, 0));
    let summary = Summary::of(&results);
    let lengths = |solver: usize| Vec::from_iter(summary.solvers[solver].by_length.keys().copied());
    assert_eq!(lengths(0), [5, 8, 10, 16, 18, 22, 26]);
    assert_eq!(lengths(1), [5, 8, 10, 16, 18, 20, 22, 26, 28, 31]);
    assert_eq!((summary.common, summary.solvers[1].common.size()), (10, 10));

    let means = chart(ChartKind::Means, &summary);
    let stretches: Vec<_> = means.series.iter().map(|own| own.marks.points().len()).collect();
    assert_eq!((stretches, means.legend().len()), (vec![5, 2, 10], 2));
    let Marks::Means(whole) = &means.series[2].marks else { panic!("no means") };
    assert!(whole.iter().all(|at| at.margin.is_some() == (at.size == 2)) && whole[2].size == 2);
}

#[test]
fn a_puzzle_of_unknown_length_is_owned_up_to_and_one_under_way_waits() {
    let mut results = on_taylor_8(&[("astar", "manhattan"), ("bfs", "none")]);
    for solver in [0, 1] {
        stop(&mut results, "TC3", solver);
        row_mut(&mut results, "TC3", solver).expected = None;
    }
    results.rows.retain(|row| row.name != "TC8" || row.pair.solver == 0);
    let summary = Summary::of(&results);
    assert!(summary.basis_by_length().ends_with("Left out: 1 puzzle of unknown length."));
    assert!(summary.solvers.iter().all(|solver| solver.by_length[&20].size() == 1));
}

#[test]
fn a_filter_widens_the_common_set_and_hides_no_alarm() {
    let mut results =
        on_taylor_8(&[("greedy", "manhattan"), ("astar", "manhattan"), ("bfs", "none")]);
    stop(&mut results, "TC7", 2);
    row_mut(&mut results, "TC1", 2).lower_bound = 7;
    let filter = |left_out: &[usize]| Filter {
        left_out: left_out.iter().copied().collect(),
        lengths: Some(16..=20),
    };
    let [all, fewer] =
        [filter(&[]), filter(&[1, 2])].map(|own| Summary::filtered(&results, own, Naming::Titles));
    assert_eq!((all.common, fewer.common, fewer.alarms.len()), (3, 4, 1));
    // The lengths are the proven ones, though only the greedy search is in view.
    assert_eq!(Vec::from_iter(fewer.lengths.clone()), [(16, 1), (18, 1), (20, 2)]);
    assert!(
        tables::by_solver(&fewer, tables::Part::All)
            .basis
            .starts_with("Only lengths 16 to 20, and without 2 solvers.")
    );
}

#[test]
fn the_grid_has_ratios_to_the_chosen_solver() {
    let mut results = on_taylor_8(&[("astar", "manhattan"), ("bfs", "none")]);
    stop(&mut results, "TC2", 1);
    let nodes =
        |results: &mut Results, name, solver| row_mut(results, name, solver).counts.expanded as f64;
    let grid = tables::grid(&Summary::of(&results), Measure::Expanded, Some(1));
    let [own, base] = [0, 1].map(|solver| nodes(&mut results, "TC1", solver));
    assert_eq!(grid.rows[0][2..], [Cell::Number(own, Some(own / base)), Cell::Number(base, None)]);
    assert_eq!(
        grid.rows[1][2..],
        [Cell::Number(nodes(&mut results, "TC2", 0), None), Cell::Absent("out of time")]
    );

    let total = |solver| {
        let common =
            results.rows.iter().filter(|row| row.pair.solver == solver && row.name != "TC2");
        common.map(|row| row.counts.expanded as f64).sum::<f64>()
    };
    let Cell::Number(mean, Some(ratio)) = grid.rows[13][2] else { panic!("no mean") };
    assert!(is_close(mean, total(0) / 12.0) && is_close(ratio, total(0) / total(1)));
}

#[test]
fn a_colour_is_a_heuristic_and_a_dash_a_search() {
    let solvers = [
        ("astar", "manhattan"),
        ("astar", "misplaced"),
        ("idastar", "manhattan"),
        ("bfs", "manhattan"),
        ("astar", "manhattan"),
    ];
    let styles = solver_styles(&plan(Source::Set(Set::Taylor8), &solvers).solvers);
    let styles: Vec<_> = styles.iter().map(|own| (own.colour, own.dash)).collect();
    assert_eq!(styles, [(0, 0), (1, 0), (0, 1), (2, 2), (0, 3)]);
}

#[test]
fn each_heuristic_has_one_line_of_errors_and_each_box_its_name() {
    let mut results = on_taylor_8(&[
        ("astar", "manhattan"),
        ("idastar", "manhattan"),
        ("astar", "exact"),
        ("bfs", "none"),
    ]);
    stop(&mut results, "TC13", 0);
    stop(&mut results, "TC13", 1);
    let summary = Summary::filtered(&results, Filter::default(), Naming::Titles);
    let errors = chart(ChartKind::EstimateError, &summary);
    let [manhattan, exact] = &errors.series[..] else { panic!("two heuristics") };
    // 8 0 6/5 4 7/2 3 1 has a Manhattan distance of 21.
    assert_eq!(manhattan.marks.points().last(), Some(&[31.0, 10.0]));
    assert!(exact.marks.points().iter().all(|&[_, error]| error == 0.0));
    assert_eq!(chart(ChartKind::Boxes, &summary).y.names(), summary.labels);

    let versus = ChartChoice {
        kind: ChartKind::Versus,
        baseline: Some(3),
        rival: Some(0),
        ..ChartChoice::default()
    };
    let points: Vec<_> =
        versus.chart(&summary).series.iter().map(|own| own.marks.points()).collect();
    assert_eq!(points.iter().map(Vec::len).collect::<Vec<_>>(), [12, 1, 2]);
    assert!(points[0].iter().all(|[breadth_first, astar]| astar < breadth_first));
}

#[test]
fn published_figures_are_compared_only_where_the_run_ended() {
    let mut results = on_taylor_8(&[("astar", "manhattan")]);
    for (name, theirs, ours) in
        [("TC1", 10.0, Some(10.0)), ("TC2", 30.0, Some(50.0)), ("TC3", 900.0, None)]
    {
        let row = row_mut(&mut results, name, 0);
        (row.published, row.as_published) = (Some(theirs), ours);
    }
    let summary = Summary::of(&results);
    let Agreement { figures, compared, exact, sums } =
        Agreement::of(Reference::Published, summary.runs());
    assert_eq!((figures, compared, exact, sums), (3, 2, 1, [40.0, 60.0]));
    let table = tables::comparisons(&summary, Reference::Published);
    assert_eq!(table.show(&table.rows[1])[2..], ["30", "50", "1.67×"]);
    assert_eq!(table.show(&table.rows[2])[2..], ["900", "–", "–"]);
}

#[test]
fn a_solver_that_solved_nothing_is_named_and_empties_no_mean() {
    let mut results = on_taylor_8(&[("astar", "manhattan"), ("idastar", "manhattan")]);
    (1..=13).for_each(|number| stop(&mut results, &format!("TC{number}"), 1));
    let summary = Summary::of(&results);
    assert!(
        summary
            .basis()
            .ends_with("13 puzzles that every solver solved, but for 1 that solved none.")
    );
    assert!(
        chart(ChartKind::Means, &summary)
            .basis
            .starts_with("Nothing was solved by idastar + manhattan.")
    );
    let flat = chart(ChartKind::Solved, &summary).series[1].marks.points();
    assert!(flat.len() == 2 && flat.iter().all(|&[_, solved]| solved == 0.0));
}

#[test]
fn a_published_mean_is_held_against_our_mean() {
    let (_, garrigan) =
        crate::batch::Plan::ready_made().find(|(name, _)| name == "garrigan-8-random").unwrap();
    let mut results = on_taylor_8(&[("bfs", "none")]);
    results.plan.thesis = garrigan.thesis;
    for (name, ours) in [("TC1", 10.0), ("TC2", 50.0)] {
        let row = row_mut(&mut results, name, 0);
        (row.published, row.as_published) = (Some(20.0), Some(ours));
    }
    let table = tables::comparisons(&Summary::of(&results), Reference::Published);
    let rows: Vec<_> = table.rows.iter().map(|row| table.show(row)).collect();
    assert_eq!(rows, [["Mean of 2 puzzles", "bfs", "20", "30", "1.50×"]]);
}
