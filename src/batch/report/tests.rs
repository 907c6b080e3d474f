use std::collections::BTreeSet;
use std::fs;

use super::*;
use crate::batch::Source;
use crate::batch::tests::{plan, run_in};

fn results() -> Results {
    let boards =
        "name,board\n<script>&,1 2 3/4 5 6/0 7 8\n=1+1,4 1 3/7 2 6/5 8 0\nc,1 2 3/0 5 6/4 7 8";
    let mut plan = plan(Source::Text(boards.into()), &[("astar", "manhattan"), ("bfs", "none")]);
    plan.name = format!("</title><script> {}chart-mine.svg\"", page::LINK);
    run_in(tempfile::tempdir().unwrap().path(), &plan)
}

fn write(results: &Results, filter: Filter, folder: &Path) -> Result<PathBuf> {
    Ok(write_report(results, &ReportOptions { filter, ..ReportOptions::default() }, folder)?.page)
}

fn names_in(folder: &Path) -> BTreeSet<String> {
    fs::read_dir(folder)
        .unwrap()
        .map(|own| own.unwrap().file_name().into_string().unwrap())
        .collect()
}

#[test]
fn the_page_holds_every_chart_and_links_every_file_and_names_stay_text() {
    let folder = tempfile::tempdir().unwrap();
    let page =
        fs::read_to_string(write(&results(), Filter::default(), folder.path()).unwrap()).unwrap();
    assert!(!page.contains("<script") && page.contains("&lt;script&gt;&amp;"));
    let names = names_in(folder.path());
    let count = |ending: &str| names.iter().filter(|name| name.ends_with(ending)).count();
    assert!(count(".svg") > 12 && count(".csv") > 4);
    assert_eq!([count(".svg"), count(".pdf")], [page.matches("<svg").count(); 2]);
    assert_eq!([count(".csv"), count(".md"), count(".tex")], [page.matches("<table").count(); 3]);
    assert!(
        names.iter().all(|name| name == "index.html" || page.contains(&format!("href=\"{name}\"")))
    );
    let runs = fs::read_to_string(folder.path().join("table-every-run.csv")).unwrap();
    assert!(runs.contains("\n'=1+1,Breadth-first,8,yes,"), "{runs}");
}

#[test]
fn a_report_replaces_an_earlier_one_and_nothing_else() {
    let (folder, results) = (tempfile::tempdir().unwrap(), results());
    let path = |name: &str| folder.path().join(name);
    fs::write(path("chart-mine.svg"), "mine").unwrap();
    write(&results, Filter::default(), folder.path()).unwrap();
    let versus = path("chart-one-against-another-time.pdf");
    assert!(versus.exists());
    write(&results, Filter { left_out: [1].into(), lengths: None }, folder.path()).unwrap();
    assert!(!versus.exists() && path("chart-mine.svg").exists());

    for foreign in [versus, path("index.html")] {
        fs::write(&foreign, "mine").unwrap();
        let refusal = write(&results, Filter::default(), folder.path()).unwrap_err();
        assert!(refusal.to_string().contains("no part of a report"));
        assert_eq!(fs::read_to_string(foreign).unwrap(), "mine");
    }
    let nothing =
        write(&results, Filter { lengths: Some(90..=99), ..Filter::default() }, &path("new"));
    assert!(nothing.is_err() && !path("new").exists());
}
