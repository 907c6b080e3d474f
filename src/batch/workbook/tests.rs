use std::io::Read;
use std::sync::Arc;

use calamine::{Data, Reader, Xlsx, open_workbook};

use super::*;
use crate::batch::Source;
use crate::batch::tests::{plan, run_in};

const BOARDS: &str = "1 2/0 3\n0 2/1 3\n0 1/3 2";

#[test]
fn a_text_too_long_for_a_cell_is_whole_on_another_sheet() {
    let folder = tempfile::tempdir().unwrap();
    let mut results = run_in(folder.path(), &plan(Source::Text(BOARDS.into()), &[("bfs", "none")]));
    // Each of these letters takes two of a cell's 32,767 places.
    let (fits, is_long) = ("U".repeat(32_767), "𝔘".repeat(40_000));
    Arc::make_mut(&mut results.rows[0]).best_moves = Some(fits.clone());
    Arc::make_mut(&mut results.rows[1]).best_moves = Some(is_long.clone());
    let path = folder.path().join("long.xlsx");
    Sheets::new(&path, 10).unwrap().finish(&path, &results).unwrap();

    let mut workbook: Xlsx<_> = open_workbook(path).unwrap();
    let column = Row::COLUMNS.iter().position(|&title| title == "best_moves").unwrap();
    let rows = workbook.worksheet_range("Results").unwrap();
    assert_eq!(rows[(1, column)], Data::String(fits));
    assert!(rows[(2, column)].to_string().ends_with("join row 1 of the sheet Long texts"));
    let pieces = workbook.worksheet_range("Long texts").unwrap();
    assert_eq!(
        pieces.rows().next().unwrap().iter().map(Data::to_string).collect::<String>(),
        is_long
    );
}

#[test]
fn every_solver_is_charted_and_no_chart_has_more_series_than_excel_takes() {
    let folder = tempfile::tempdir().unwrap();
    run_in(folder.path(), &plan(Source::Text(BOARDS.into()), &[("bfs", "none"); 300]));
    let file = std::fs::File::open(folder.path().join("results.xlsx")).unwrap();
    let (mut archive, mut counts) = (zip::ZipArchive::new(file).unwrap(), Vec::new());
    for index in 0..archive.len() {
        let mut text = String::new();
        archive.by_index(index).unwrap().read_to_string(&mut text).unwrap();
        counts.extend(text.contains("<c:scatterChart>").then(|| text.matches("<c:ser>").count()));
    }
    assert!(counts.iter().all(|&series| series <= 255), "{counts:?}");
    assert_eq!(counts.iter().sum::<usize>(), 2 * 300);
}

#[test]
fn published_counts_stand_beside_ours_with_their_ratio() {
    let folder = tempfile::tempdir().unwrap();
    let mut results = run_in(folder.path(), &plan(Source::Text(BOARDS.into()), &[("bfs", "none")]));
    let row = Arc::make_mut(&mut results.rows[2]);
    (row.published, row.as_published) = (Some(8.0), Some(2.0));
    let path = folder.path().join("published.xlsx");
    Sheets::new(&path, 10).unwrap().finish(&path, &results).unwrap();
    let sheet = open_workbook::<Xlsx<_>, _>(path).unwrap().worksheet_range("Published").unwrap();
    let rows: Vec<_> =
        sheet.rows().skip(2).map(|row| Vec::from_iter(row.iter().map(Data::to_string))).collect();
    assert_eq!(
        rows,
        [
            ["Puzzle", "Solver", "Published", "As published", "Ratio"],
            ["3", "bfs", "8", "2", "0.25"]
        ]
    );
}
