//! A batch as a folder for a paper: one page with everything, and each chart and table as files.

mod contents;
mod folder;
mod page;
#[cfg(test)]
mod tests;

use std::path::{Path, PathBuf};

use rayon::prelude::*;

use self::contents::{Exhibit, Section};
use self::folder::File;
use self::page::Page;
use super::{Filter, Results, Summary};
use crate::error::{Result, bail};
use crate::solver::Naming;

#[derive(Clone, Debug, Default)]
pub(crate) struct ReportOptions {
    /// The plan's name, unless set.
    pub title: Option<String>,
    pub filter: Filter,
    /// The solver that ratios are to, by its place in the plan. Else the first.
    pub baseline: Option<usize>,
}

/// What was written.
#[derive(Debug)]
pub(crate) struct Written {
    pub page: PathBuf,
    pub charts: usize,
    pub tables: usize,
    /// Results that cannot all be right.
    pub alarms: Vec<String>,
}

/// It replaces an earlier report in `folder`, and nothing else.
pub(crate) fn write_report(
    results: &Results,
    options: &ReportOptions,
    folder: &Path,
) -> Result<Written> {
    let summary = Summary::filtered(results, options.filter.clone(), Naming::Titles);
    if results.rows.is_empty() {
        bail!("there is nothing to report: the batch has no finished run");
    } else if summary.runs().next().is_none() {
        bail!("there is nothing to report: no run is of those solvers and lengths");
    }
    let title = options.title.as_ref().filter(|own| !own.trim().is_empty());
    let title = title.unwrap_or(&results.plan.name);
    let sections = contents::sections(&summary, options.baseline);
    let page = Page { title, results, summary: &summary, sections: &sections }.html();
    let files: Vec<_> = sections.par_iter().flat_map_iter(files).collect();
    Ok(Written {
        page: folder::write(folder, &page, &files)?,
        charts: sections.iter().map(|own| own.charts.len()).sum(),
        tables: sections.iter().map(|own| own.tables.len()).sum(),
        alarms: summary.alarms,
    })
}

fn files(section: &Section) -> Vec<File> {
    let mut files = Vec::new();
    let mut add = |stem: &str, ending: &str, bytes| {
        files.push(File { name: format!("{stem}.{ending}"), bytes })
    };
    for Exhibit { stem, content } in &section.charts {
        add(stem, "svg", content.svg().into_bytes());
        add(stem, "pdf", content.pdf());
    }
    for Exhibit { stem, content } in &section.tables {
        add(stem, "csv", content.csv().into_bytes());
        add(stem, "md", content.markdown().into_bytes());
        add(stem, "tex", content.latex().into_bytes());
    }
    files
}
