//! What a design's tables cost, building them, and the tables on disk.

use std::collections::BTreeMap;

use egui::Ui;

use super::design::Design;
use super::files;
use crate::error::{Result, error};
use crate::gui::job::Job;
use crate::gui::shared::Shared;
use crate::gui::widgets::{self, Button, Icon, Tone};
use crate::puzzle::NamedGoal;
use crate::solver::{self, CachedFile, Contents, Control, Cost, Heuristic, LookupPlan, Verdict};
use crate::units;

/// How often the folder is looked at again while the user is active; searches add tables too.
const REFRESH_SECONDS: f64 = 3.0;

struct Quote {
    plan: LookupPlan,
    cost: Cost,
    missing: Cost,
    room: Result<()>,
}

struct Survey {
    quote: Result<Quote>,
    files: Vec<CachedFile>,
    /// The heuristics that use each table.
    users: BTreeMap<Contents, Vec<String>>,
}

/// When any of this changes, the folder is looked at again.
#[derive(PartialEq)]
struct Occasion {
    design: Design,
    period: u64,
    works_ended: u64,
}

#[derive(Default)]
pub struct Cached {
    survey: Job<Survey, Occasion>,
    /// Building, verifying or removing; it returns any verdicts.
    work: Job<Vec<(Contents, Verdict)>>,
    works_ended: u64,
    verdicts: BTreeMap<Contents, Verdict>,
}

impl Cached {
    pub fn update(&mut self, shared: &mut Shared) {
        let was_working = self.work.is_running();
        self.verdicts.extend(shared.finish(&mut self.work).into_iter().flatten());
        self.works_ended += u64::from(was_working && !self.work.is_running());
    }

    fn refresh(&mut self, now: f64, design: &Design, shared: &Shared) {
        let period = (now / REFRESH_SECONDS) as u64;
        let occasion = Occasion { design: design.clone(), period, works_ended: self.works_ended };
        self.survey.refresh(occasion, |_| {
            let (own, heuristics) = (design.clone(), shared.heuristics());
            shared.spawn(move |control| {
                Ok(Survey {
                    quote: quote(&own, control),
                    files: control.tables.files(),
                    users: users(&heuristics),
                })
            })
        });
    }

    pub fn show_cost(&mut self, ui: &mut Ui, design: &Design, shared: &Shared) {
        self.refresh(ui.input(|input| input.time), design, shared);
        match self.survey.latest().map(|survey| &survey.quote) {
            Some(Ok(quote)) => {
                let is_asked = quote.show(ui, self.work.is_running());
                if let Some(plan) = is_asked.then(|| quote.plan.clone()) {
                    self.work = shared.spawn(move |control| {
                        solver::build(&plan, None, control).map(|()| Vec::new())
                    });
                }
            }
            Some(Err(error)) => widgets::problem(ui, error),
            None => {}
        }
        self.work.control().into_iter().for_each(|control| widgets::progress(ui, control));
    }

    pub fn show_files(&mut self, ui: &mut Ui, shared: &Shared) {
        let Some(Survey { files, users, .. }) = self.survey.latest() else { return };
        let all: Vec<_> = files.iter().map(|file| file.contents).collect();
        let (is_idle, mut removed) = (!self.work.is_running(), Vec::new());
        widgets::section_with(ui, "On disk", |ui| {
            ui.spacing_mut().item_spacing.x = 0.0;
            let button = |text| Button::plain(text).weak().enabled(is_idle && !all.is_empty());
            if button("Remove all").tip("A removed table is built again when needed").clicked(ui) {
                removed.clone_from(&all);
            }
            if button("Verify all")
                .tip("Check each checksum, and that each table is its own proof")
                .clicked(ui)
            {
                let all = all.clone();
                self.work = shared.spawn(move |control| {
                    all.into_iter().map(|one| Ok((one, solver::verify(&one, control)?))).collect()
                });
            }
        });
        let total = units::bytes(files.iter().map(|file| file.bytes).sum());
        widgets::caption(ui, format!("{} · {total}", units::counted(files.len(), "table")));
        ui.add_enabled_ui(is_idle, |ui| {
            for file in files {
                let users = users.get(&file.contents).map(Vec::as_slice).unwrap_or_default();
                if files::row(ui, file, users, self.verdicts.get(&file.contents)) {
                    removed.push(file.contents);
                }
            }
        });
        if !removed.is_empty() {
            self.verdicts.retain(|contents, _| !removed.contains(contents));
            self.work = shared.spawn(move |control| {
                removed.iter().try_for_each(|one| control.tables.remove(one)).map(|()| Vec::new())
            });
        }
    }
}

impl Quote {
    /// Returns whether the tables are to be built.
    fn show(&self, ui: &mut Ui, is_busy: bool) -> bool {
        let Self { plan, cost, missing, room } = self;
        let is_built = missing.entries == 0;
        egui::Sides::new().height(36.0).shrink_left().show(
            ui,
            |ui| {
                widgets::large_figure(ui, &units::bytes(cost.bytes))
                    .on_hover_text("In memory, and on disk")
            },
            |ui| match is_built {
                true => widgets::badge(ui, Tone::Good, Icon::BadgeCheck, "Built already"),
                false => widgets::badge(ui, Tone::Neutral, Icon::CircleDashed, "Not built yet"),
            },
        );
        let seconds =
            if is_built { cost } else { missing }.core_seconds / solver::all_cores() as f64;
        let time = if seconds < 1.0 { "< 1 s".to_owned() } else { units::seconds(seconds.round()) };
        let peak = units::bytes(cost.bytes.saturating_add(cost.scratch));
        let tables = plan.specs().len();
        widgets::figures(
            ui,
            &[
                (if tables == 1 { "table" } else { "tables" }, units::count(tables)),
                ("to build", time),
                ("while building", peak),
            ],
        );
        widgets::caption(ui, format!("{} entries in all", units::count(cost.entries)));
        !is_built && !is_busy && widgets::main_action(ui, "Build the tables", room.as_ref().err())
    }
}

fn quote(design: &Design, control: &Control) -> Result<Quote> {
    let plan =
        design.heuristic()?.plan(&design.goal)?.ok_or_else(|| error!("it takes no tables"))?;
    Ok(Quote {
        cost: plan.cost(),
        missing: plan.missing(&control.tables),
        room: solver::check_room(&plan, control),
        plan,
    })
}

/// Mirror images share a table, so the usual goal finds them all.
fn users(heuristics: &[Heuristic]) -> BTreeMap<Contents, Vec<String>> {
    let mut users = BTreeMap::<Contents, Vec<String>>::new();
    for heuristic in heuristics {
        let plan = heuristic
            .own_catalogue()
            .and_then(|own| heuristic.plan(&NamedGoal::Last.board(own.size)).ok()?);
        for spec in plan.iter().flat_map(LookupPlan::specs) {
            users.entry(Contents::Database(spec)).or_default().push(heuristic.to_string());
        }
    }
    users
}
