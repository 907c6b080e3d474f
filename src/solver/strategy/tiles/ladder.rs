//! The heuristics that `auto` climbs through, each only once the search would repay its tables.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::{LazyLock, Mutex};

use super::spaces::plan;
use crate::puzzle::{Board, Catalogue, Size};
use crate::solver::machine::lock;
use crate::solver::request::{Basic, Heuristic, PatternSource, Preset};
use crate::solver::run::Meter;
use crate::solver::tables::LookupPlan;

/// The megabytes of the tailored rungs. A search may begin on one of the first few.
const MEGABYTES: [u32; 6] = [4, 16, 64, 200, 500, PatternSource::USUAL_MEGABYTES];
const STARTING_RUNGS: usize = 4;
/// A search gets faster with about this power of its tables' bytes.
const SPEEDUP_POWER: f64 = 0.55;
/// Linear conflict is about as strong as tables of this many bytes.
const NO_TABLES: f64 = 2e3;
/// On one core.
const BYTES_LOADED_A_SECOND: f64 = 1.5e9;

/// Searches that would climb the same ladder: their cache's folder, size, goal's blank and rung.
type Climbers = (PathBuf, Size, usize, Heuristic);

/// The core seconds spent on each rung. A list of boards repays what none of them would alone.
static WORK: LazyLock<Mutex<HashMap<Climbers, f64>>> = LazyLock::new(Mutex::default);

/// From the weakest to the strongest, and how many of them a search may begin on.
fn heuristics(size: Size) -> (Vec<Heuristic>, usize) {
    let preset = |name| PatternSource::Preset(Preset::named(name)).into();
    let tailored = MEGABYTES.map(|megabytes| PatternSource::Tailored(megabytes).into());
    match (size.width(), size.height()) {
        _ if size.cells() <= 10 => (vec![Basic::Exact.into()], 1),
        _ if size.cells() > Catalogue::MAX_CELLS => (Vec::new(), 0),
        // More partitions of this size save no more nodes than their lookups cost.
        (4, 4) => (vec![preset("6-6-3"), preset("7-8")], 2),
        _ => (tailored.into(), STARTING_RUNGS),
    }
}

/// The top of the ladder: what `auto` ends up with on hard boards.
pub(crate) fn strongest_heuristic(goal: &Board) -> Heuristic {
    heuristics(goal.size()).0.pop().unwrap_or(Basic::LinearConflict.into())
}

fn fits_in_memory(plan: &LookupPlan, meter: &Meter) -> bool {
    let (bytes, scratch) = (plan.cost().bytes, plan.missing(&meter.control.tables).scratch);
    bytes + bytes / 8 + scratch <= meter.limiter.usable_memory()
}

/// The best small tables that are built already, else the first rung.
pub(crate) fn starting_heuristic(goal: &Board, looks_back: bool, meter: &Meter) -> Heuristic {
    let (mut rungs, starting) = heuristics(goal.size());
    // `nbs` would also need tables toward the start, which are rarely built.
    rungs.truncate(if looks_back { starting.min(1) } else { starting });
    let is_fit = |(index, heuristic): &(usize, Heuristic)| {
        plan(heuristic, goal).is_some_and(|plan| {
            (*index == 0 || plan.is_built(&meter.control.tables)) && fits_in_memory(&plan, meter)
        })
    };
    rungs.into_iter().enumerate().rfind(is_fit).map_or(Basic::LinearConflict.into(), |rung| rung.1)
}

/// The core seconds that it takes to build and load a heuristic's tables.
pub(super) fn price(heuristic: &Heuristic, goal: &Board, meter: &Meter) -> f64 {
    plan(heuristic, goal).map_or(0.0, |plan| price_of(&plan, meter))
}

fn price_of(plan: &LookupPlan, meter: &Meter) -> f64 {
    let cache = &meter.control.tables;
    let loading = plan.unloaded(cache).bytes as f64 / BYTES_LOADED_A_SECOND;
    plan.missing(cache).core_seconds + loading
}

pub(super) struct Rung {
    pub heuristic: Heuristic,
    pub price: f64,
    /// Over the rung that the search is on.
    pub speedup: f64,
}

pub(super) struct Ladder<'a> {
    goal: &'a Board,
    heuristics: Vec<Heuristic>,
}

impl<'a> Ladder<'a> {
    pub fn new(goal: &'a Board) -> Self {
        Self { goal, heuristics: heuristics(goal.size()).0 }
    }

    /// An easy board repays no table at all.
    pub fn put_off_building(&self, heuristic: &mut Heuristic, meter: &Meter) {
        let is_missing =
            |plan: LookupPlan| plan.is_zero_aware() && !plan.is_built(&meter.control.tables);
        if plan(heuristic, self.goal).is_some_and(is_missing) {
            *heuristic = Basic::LinearConflict.into();
        }
    }

    pub fn has(&self, heuristic: &Heuristic) -> bool {
        self.heuristics.contains(heuristic)
    }

    fn climbers(&self, rung: &Heuristic, meter: &Meter) -> Climbers {
        let folder = meter.control.tables.folder().to_owned();
        (folder, self.goal.size(), self.goal.blank(), rung.clone())
    }

    pub fn note_work(&self, rung: &Heuristic, core_seconds: f64, meter: &Meter) {
        *lock(&WORK).entry(self.climbers(rung, meter)).or_default() += core_seconds;
    }

    /// The rung above `current` that saves the most of `work`, if any saves more than it costs.
    /// Large tailored rungs are of use only to an iteration that `is_large` enough to tailor for.
    pub fn repaid(
        &self,
        current: &Heuristic,
        work: f64,
        is_large: bool,
        meter: &Meter,
    ) -> Option<Rung> {
        let above =
            self.heuristics.iter().position(|rung| rung == current).map_or(0, |index| index + 1);
        let highest = if is_large { self.heuristics.len() } else { heuristics(self.goal.size()).1 };
        let earlier = lock(&WORK).get(&self.climbers(current, meter)).copied().unwrap_or(0.0);
        let rungs = self.heuristics.get(above..highest);
        let rungs = rungs.filter(|rungs| !rungs.is_empty() && work + earlier > 0.01)?;
        let bytes = |plan: &LookupPlan| plan.cost().bytes as f64;
        let own = plan(current, self.goal).map_or(NO_TABLES, |plan| bytes(&plan));
        let core_seconds_left = meter.limiter.seconds_left() * meter.limiter.threads as f64;
        let mut best: Option<(f64, Rung)> = None;
        for heuristic in rungs {
            let plan = plan(heuristic, self.goal)?;
            let (price, speedup) =
                (price_of(&plan, meter), (bytes(&plan) / own).powf(SPEEDUP_POWER));
            let saving = (work + earlier) * (1.0 - 1.0 / speedup) - price;
            let is_possible = 2.0 * price < core_seconds_left && fits_in_memory(&plan, meter);
            if is_possible && saving > best.as_ref().map_or(0.0, |best| best.0) {
                best = Some((saving, Rung { heuristic: heuristic.clone(), price, speedup }));
            }
        }
        best.map(|(_, rung)| rung)
    }
}
