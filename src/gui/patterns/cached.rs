//! What a design's tables cost, building them, and the tables on disk.

use std::collections::BTreeMap;

use egui::{Button, Label, RichText, Ui};

use super::design::Design;
use crate::error::{Result, error};
use crate::gui::board::Cells;
use crate::gui::job::Job;
use crate::gui::shared::Shared;
use crate::gui::theme::Palette;
use crate::gui::widgets::{self, Icon};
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

#[derive(Default)]
pub struct Cached {
    /// The design of the last survey, and when that began.
    surveyed: Option<(Design, f64)>,
    surveying: Job<Survey>,
    survey: Option<Survey>,
    /// Building, verifying or removing; it returns any verdicts.
    work: Job<Vec<(Contents, Verdict)>>,
    verdicts: BTreeMap<Contents, Verdict>,
}

impl Cached {
    pub fn update(&mut self, shared: &mut Shared) {
        self.survey = shared.finish(&mut self.surveying).or(self.survey.take());
        let was_working = self.work.is_running();
        self.verdicts.extend(shared.finish(&mut self.work).into_iter().flatten());
        self.surveyed.take_if(|_| was_working && !self.work.is_running());
    }

    pub fn show(&mut self, ui: &mut Ui, design: &Design, shared: &mut Shared) {
        let now = ui.input(|input| input.time);
        if self
            .surveyed
            .as_ref()
            .is_none_or(|(last, then)| last != design || now - then > REFRESH_SECONDS)
        {
            let (own, heuristics) = (design.clone(), shared.heuristics());
            self.surveying = shared.spawn(move |control| {
                Ok(Survey {
                    quote: quote(&own, control),
                    files: control.tables.files(),
                    users: users(&heuristics),
                })
            });
            self.surveyed = Some((design.clone(), now));
        }
        let Some(survey) = self.survey.take() else { return };
        widgets::section(ui, "Tables of this design");
        match &survey.quote {
            Ok(quote) => self.quote(ui, quote, shared),
            Err(error) => widgets::problem(ui, error),
        }
        self.work.control().into_iter().for_each(|control| widgets::progress(ui, control));
        ui.add_space(6.0);
        self.files(ui, &survey, shared);
        self.survey = Some(survey);
    }

    fn quote(&mut self, ui: &mut Ui, Quote { plan, cost, missing, room }: &Quote, shared: &Shared) {
        let seconds = missing.core_seconds / solver::all_cores() as f64;
        let time = match seconds {
            _ if missing.entries == 0 => "built already".to_owned(),
            ..1.0 => "under a second".to_owned(),
            _ => format!("about {}", units::seconds(seconds.round())),
        };
        let facts = [
            ("Tables", units::count(plan.specs().len())),
            ("Entries", units::count(cost.entries)),
            ("Memory", units::bytes(cost.bytes)),
            ("While building", units::bytes(cost.bytes.saturating_add(cost.scratch))),
            ("Disk", units::bytes(cost.bytes)),
            ("Build time", time),
        ];
        widgets::facts(ui, "quote", &facts);
        if !self.work.is_running()
            && missing.entries > 0
            && widgets::main_action(ui, "Build the tables", room.as_ref().err())
        {
            let plan = plan.clone();
            self.work = shared
                .spawn(move |control| solver::build(&plan, None, control).map(|()| Vec::new()));
        }
    }

    fn files(&mut self, ui: &mut Ui, Survey { files, users, .. }: &Survey, shared: &Shared) {
        let (all, is_idle): (Vec<_>, _) =
            (files.iter().map(|file| file.contents).collect(), !self.work.is_running());
        widgets::section(ui, "On disk");
        let total = units::bytes(files.iter().map(|file| file.bytes).sum());
        widgets::caption(
            ui,
            format!(
                "{}, {total}. A removed table is built again when needed.",
                units::counted(files.len(), "table")
            ),
        );
        let mut removed = Vec::new();
        ui.add_enabled_ui(is_idle && !files.is_empty(), |ui| {
            ui.horizontal(|ui| {
                if ui
                    .button("Verify all")
                    .on_hover_text("Check each checksum, and that each table is its own proof")
                    .clicked()
                {
                    let (all, verify) = (all.clone(), |contents: Contents, control: &Control| {
                        Ok((contents, solver::verify(&contents, control)?))
                    });
                    self.work = shared.spawn(move |control| {
                        all.into_iter().map(|one| verify(one, control)).collect()
                    });
                }
                if ui.add(Button::new("Remove all")).clicked() {
                    removed = all.clone();
                }
            });
            removed.extend(
                files
                    .iter()
                    .filter(|file| {
                        row(ui, file, users.get(&file.contents), self.verdicts.get(&file.contents))
                    })
                    .map(|file| file.contents),
            );
        });
        if !removed.is_empty() {
            self.verdicts.retain(|contents, _| !removed.contains(contents));
            self.work = shared.spawn(move |control| {
                removed.iter().try_for_each(|one| control.tables.remove(one)).map(|()| Vec::new())
            });
        }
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

/// The goal cells of a table's tiles, and the blank's.
fn paint_pattern(ui: &mut Ui, contents: &Contents) {
    let (area, _) = ui.allocate_exact_size(egui::Vec2::splat(30.0), egui::Sense::hover());
    let (Contents::Database(spec), palette) = (contents, Palette::of(ui)) else { return };
    let cells = Cells::fit(area, spec.size);
    for cell in (0..spec.size.cells()).filter(|&cell| cell != spec.blank) {
        ui.painter().rect_filled(
            cells.rect(cell).shrink(0.5),
            1,
            if spec.cells >> cell & 1 == 1 { palette.accent } else { palette.line },
        );
    }
}

/// Returns whether it is to be removed.
fn row(
    ui: &mut Ui,
    file: &CachedFile,
    users: Option<&Vec<String>>,
    verdict: Option<&Verdict>,
) -> bool {
    let text = match file.contents {
        Contents::Database(spec) => {
            format!("{} {}, {}", spec.size, spec.kind, units::counted(spec.tiles(), "tile"))
        }
        Contents::Order(spec) => format!("{} multi-tile moves", spec.size),
        Contents::Automaton(spec) => format!("{} automaton, depth {}", spec.size, spec.depth),
    };
    let sides = egui::Sides::new().shrink_left().truncate().height(32.0).show(
        ui,
        |ui| {
            paint_pattern(ui, &file.contents);
            ui.vertical(|ui| {
                ui.spacing_mut().item_spacing.y = 0.0;
                ui.add(Label::new(RichText::new(text).small()).truncate());
                users.iter().for_each(|users| {
                    drop(
                        ui.add(
                            Label::new(
                                RichText::new(format!("In {}", users.join(", "))).small().weak(),
                            )
                            .truncate(),
                        ),
                    )
                });
            });
        },
        |ui| {
            let is_removed =
                widgets::icon_button(ui, Icon::X, &format!("Remove {}", file.contents.name()))
                    .clicked();
            ui.label(RichText::new(units::bytes(file.bytes)).small().weak());
            if verdict == Some(&Verdict::Sound) {
                ui.label(RichText::new("sound").small().color(Palette::of(ui).good));
            }
            is_removed
        },
    );
    match verdict {
        Some(verdict) if verdict.is_damage() => widgets::problem(ui, verdict),
        Some(Verdict::Outdated) => widgets::caption(ui, widgets::sentence(Verdict::Outdated)),
        Some(_) | None => {}
    }
    sides.1
}
