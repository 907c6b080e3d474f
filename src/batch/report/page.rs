//! A report's page. It has no script, and loads nothing.

use super::contents::{Exhibit, Section};
use crate::batch::{Agreement, Reference, Results, SolverSummary, Summary};
use crate::render::chart::Drawing;
use crate::render::escaped;
use crate::render::table::Table;
use crate::units;

const STYLE: &str = include_str!("../../../assets/report.css");
pub(super) const SIGNATURE: &str = r#"<meta name="generator" content="Slidebench report">"#;
/// Comes before the name of each file.
pub(super) const LINK: &str = r#"<a class="file" href=""#;
/// Of a table, or of a list of remarks. A table's files have all.
const MOST_ROWS: usize = 1_000;

pub(super) struct Page<'a> {
    pub title: &'a str,
    pub results: &'a Results,
    pub summary: &'a Summary,
    pub sections: &'a [Section],
}

impl Page<'_> {
    pub fn html(&self) -> String {
        let (title, results) = (escaped(self.title), self.results);
        let link = |(title, number)| format!(r##"<a href="#part-{number}">{title}</a>"##);
        let titles = self.sections.iter().map(|own| own.title).chain(["About"]);
        let contents: String = titles.zip(1..).map(link).collect();
        let sections: String = self.sections.iter().zip(1..).map(section).collect();

        let mut warnings = Vec::new();
        if results.done() < results.total() {
            warnings
                .push(format!("The batch is unfinished: {} pairs are done.", results.progress()));
        }
        let alarms = self.summary.alarms.iter().map(|alarm| format!("Results disagree. {alarm}"));
        warnings.extend(alarms.take(MOST_ROWS));
        format!(
            r#"<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
{SIGNATURE}
<title>{title}</title>
<style>
{STYLE}</style>
</head>
<body>
<h1>{title}</h1>
{filter}{warnings}{figures}<nav>{contents}</nav>
{sections}<h2 id="part-{last}">About</h2>
{about}</body>
</html>
"#,
            filter = paragraphs("note", self.summary.filter.describe().as_slice()),
            warnings = paragraphs("warning", &warnings),
            figures = figures(self.summary),
            last = self.sections.len() + 1,
            about = about(results, self.summary),
        )
    }
}

fn paragraphs(class: &str, texts: &[String]) -> String {
    texts.iter().map(|text| format!("<p class=\"{class}\">{}</p>\n", escaped(text))).collect()
}

fn figures(summary: &Summary) -> String {
    let solved = summary.solvers.iter().map(|own| own.solved).sum();
    let seconds = summary.runs().map(|row| row.search_seconds).sum();
    let mut figures = vec![
        (units::out_of(solved, summary.runs().count()), "runs solved their puzzle"),
        (units::count(summary.common), "puzzles solved by all"),
        (units::seconds(seconds), "of search in all"),
    ];
    let Agreement { compared, exact, .. } = Agreement::of(Reference::Published, summary.runs());
    figures.extend(
        (exact > 0).then(|| (units::out_of(exact, compared), "counts are exactly as published")),
    );
    let figure = |(value, caption): &(String, &str)| format!("<p><b>{value}</b> {caption}</p>");
    format!("<div class=\"figures\">{}</div>\n", figures.iter().map(figure).collect::<String>())
}

fn files(stem: &str, kinds: &[[&str; 2]]) -> String {
    let link = |[ending, name]: &[&str; 2]| format!(r#"{LINK}{stem}.{ending}">{name}</a>"#);
    format!("<p class=\"files\">{}</p>", kinds.iter().map(link).collect::<String>())
}

fn section((section, number): (&Section, usize)) -> String {
    let (title, remarks) = (section.title, paragraphs("remark", &section.remarks));
    let charts: String = section.charts.iter().map(chart).collect();
    let tables: String = section.tables.iter().map(table).collect();
    format!(
        "<h2 id=\"part-{number}\">{title}</h2>\n{remarks}{tables}<div class=\"charts\">\n{charts}</div>\n"
    )
}

fn chart(Exhibit { stem, content }: &Exhibit<Drawing>) -> String {
    format!(
        "<figure>\n{}{}</figure>\n",
        content.svg(),
        files(stem, &[["svg", "SVG"], ["pdf", "PDF"]])
    )
}

fn table(Exhibit { stem, content }: &Exhibit<Table>) -> String {
    let mut notes = vec![content.basis.clone()];
    if content.rows.len() > MOST_ROWS {
        let [shown, all] = [MOST_ROWS, content.rows.len()].map(units::count);
        notes.push(format!("These are the first {shown} of {all} rows. The files have all."));
    }
    format!(
        "<figure>\n<figcaption>{}</figcaption>\n{}<div class=\"scroll\" tabindex=\"0\">{}</div>{}</figure>\n",
        escaped(&content.title),
        paragraphs("note", &notes),
        content.html(MOST_ROWS),
        files(stem, &[["csv", "CSV"], ["md", "Markdown"], ["tex", "LaTeX"]])
    )
}

fn about(results: &Results, summary: &Summary) -> String {
    let mut facts = results.origin();
    let in_full =
        |own: &SolverSummary| format!("{}: {}", own.label, results.header.solvers[own.index]);
    facts.extend(summary.solvers.iter().map(|own| ("solver", in_full(own))));
    facts.extend(summary.solvers.iter().flat_map(SolverSummary::skips).map(|why| ("skipped", why)));
    facts.extend(summary.errors.iter().take(MOST_ROWS).map(|error| ("error", error.clone())));
    let fact =
        |(name, value): &(&str, String)| format!("<dt>{name}</dt><dd>{}</dd>\n", escaped(value));
    format!("<dl>\n{}</dl>\n", facts.iter().map(fact).collect::<String>())
}
