//! An experiment: which solvers to run on which puzzles.

use include_dir::{Dir, include_dir};
use serde::{Deserialize, Serialize};

use super::{Input, Thesis};
use crate::disk::Home;
use crate::error::{Result, bail};
use crate::formats::stored::{self, Version};
use crate::solver::{Algorithm, Basic, Heuristic, Limits, Settings};
use crate::store::{Collection, Document};

/// Version 2 only adds: a thesis, the generator's lengths, and settings, searches and heuristics.
const VERSION: u32 = 2;

static READY_MADE: Dir = include_dir!("$CARGO_MANIFEST_DIR/assets/plans");

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Plan {
    pub version: Version<VERSION>,
    pub name: String,
    pub inputs: Vec<Input>,
    pub solvers: Vec<Settings>,
    /// Timed runs of each puzzle and solver.
    pub runs: u32,
    /// How many run at once. More than one makes timings less honest.
    pub jobs: usize,
    /// For each run; the jobs share the memory.
    pub limits: Limits,
    /// The published results that it reproduces.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub thesis: Option<Thesis>,
}

impl Default for Plan {
    fn default() -> Self {
        Self {
            version: Version,
            name: "Batch".to_owned(),
            inputs: Vec::new(),
            solvers: Vec::new(),
            runs: 1,
            jobs: 1,
            limits: Limits::default(),
            thesis: None,
        }
    }
}

impl Plan {
    pub const MAX_JOBS: usize = 1024;

    /// The plans that reproduce published results, with their short names.
    pub fn ready_made() -> impl Iterator<Item = (String, Self)> {
        READY_MADE.files().map(|file| {
            let plan = stored::parse(&String::from_utf8_lossy(file.contents()));
            let short = file.path().file_stem().unwrap_or_default().to_string_lossy();
            (short.into_owned(), plan.expect("the ready-made plans are valid"))
        })
    }

    /// A different label for each solver.
    pub fn labels(&self) -> Vec<String> {
        self.names(Settings::label)
    }

    /// The same in the window's words.
    pub fn titles(&self) -> Vec<String> {
        self.names(Settings::title)
    }

    fn names(&self, name: fn(&Settings) -> String) -> Vec<String> {
        let mixes_metrics = self.solvers.windows(2).any(|pair| pair[0].metric != pair[1].metric);
        let mut labels: Vec<String> = Vec::new();
        for (solver, number) in self.solvers.iter().zip(1..) {
            let metric =
                if mixes_metrics { format!(" ({})", solver.metric) } else { String::new() };
            let label = name(solver) + &metric;
            labels.push(if labels.contains(&label) { format!("{label} #{number}") } else { label });
        }
        labels
    }
}

impl Document for Plan {
    const VERSION: u32 = VERSION;

    fn name(&self) -> &str {
        &self.name
    }

    fn renamed(self, name: &str) -> Self {
        Self { name: name.to_owned(), ..self }
    }

    fn check(&self) -> Result<()> {
        if self.inputs.is_empty() {
            bail!("the plan has no puzzles");
        } else if self.solvers.is_empty() {
            bail!("the plan has no solvers");
        } else if self.runs == 0 {
            bail!("the plan needs at least one run of each puzzle");
        } else if !(1..=Self::MAX_JOBS).contains(&self.jobs) {
            bail!("the number of jobs must be 1 to {}", Self::MAX_JOBS);
        } else if self.limits.seconds.is_some_and(|seconds| seconds.is_nan() || seconds <= 0.0) {
            bail!("the time limit must be above 0");
        }
        Ok(())
    }
}

pub(crate) fn plans(home: &Home) -> Collection<Plan> {
    Collection::new(home.data.join("plans"))
}

/// Each algorithm with each heuristic; one that takes no heuristic appears once.
pub(crate) fn cross_product(
    algorithms: &[Algorithm],
    heuristics: &[Heuristic],
    rest: &Settings,
) -> Vec<Settings> {
    let (mut solvers, none) = (Vec::new(), [Basic::None.into()]);
    for &algorithm in algorithms {
        for heuristic in if algorithm.is_informed() { heuristics } else { &none } {
            let solver = Settings { algorithm, heuristic: heuristic.clone(), ..rest.clone() };
            if !solvers.contains(&solver) {
                solvers.push(solver);
            }
        }
    }
    solvers
}
