//! The result of a search: one large figure, three small ones, and the rest folded.

use egui::{Align, Label, Layout, Rect, Sides, Ui, UiBuilder, vec2};

use super::bars;
use crate::formats::write::{self, Style};
use crate::gui::document::{Document, Finding};
use crate::gui::names;
use crate::gui::theme::{self, Text};
use crate::gui::widgets::{self, Button, Icon, Tone};
use crate::puzzle::Measure;
use crate::solver::{Algorithm, Status};
use crate::units;

/// In a lower window, the moves need the room more than the bars do.
const HEIGHT_FOR_BARS: f32 = 780.0;
const FOLD_WIDTH: f32 = 96.0;

/// Returns whether the user asked for a quick solution instead.
pub fn show(ui: &mut Ui, finding: &Finding, document: &Document) -> bool {
    verdict(ui, finding);
    if finding.start != *document.start() {
        widgets::caption(ui, "From a later position, not from the start.");
    } else if finding.is_unlisted() && finding.start != *document.position() {
        widgets::caption(ui, "From the start, not from this position.");
    }
    let Finding { run, details, .. } = finding;
    details.iter().flat_map(|details| &details.note).for_each(|note| widgets::caption(ui, note));
    if finding.status() == Status::TimeLimit && run.table_seconds > 0.1 * run.search_seconds {
        let time = units::seconds(run.table_seconds);
        widgets::caption(ui, format!("Getting the tables took {time} of the time limit."));
    }
    if has_searched(finding) && theme::is_tall(ui) {
        let expanded = match run.expanded {
            ..10_000_000 => units::count(run.expanded),
            _ => units::rounded(run.expanded as f64),
        };
        let held = match details {
            Some(details) => ("memory", units::bytes(details.peak_bytes)),
            None => ("nodes held", units::count(run.peak_nodes)),
        };
        widgets::figures(
            ui,
            &[("expanded", expanded), ("search time", units::seconds(run.search_seconds)), held],
        );
    }
    if let Some(details) =
        details.as_ref().filter(|_| ui.ctx().content_rect().height() >= HEIGHT_FOR_BARS)
    {
        bars::show(ui, &details.plots.by_bound);
    }
    let quick = Button::outlined("Find a quick solution").icon(Icon::Zap).wide();
    let wants_quick = offers_quick(finding, document)
        && quick.tip("At once, but not proven shortest").clicked(ui);
    let row = Rect::from_min_size(ui.cursor().min, vec2(ui.available_width(), 20.0));
    widgets::fold(ui, "All figures", |ui| all_figures(ui, finding));
    if has_searched(finding) {
        // The menus above may have changed since it ran.
        let beside = UiBuilder::new()
            .max_rect(row.with_min_x(row.left() + FOLD_WIDTH))
            .layout(Layout::right_to_left(Align::Center));
        ui.new_child(beside)
            .add(Label::new(Text::Small.of(finding.solver_title()).weak()).truncate());
    }
    wants_quick
}

/// The large figure, with a few words on it at its right.
pub fn headline(ui: &mut Ui, figure: &str, tone: Tone, icon: Icon, remark: &str) {
    let large = |ui: &mut Ui| widgets::large_figure(ui, figure);
    Sides::new()
        .height(36.0)
        .shrink_left()
        .show(ui, large, |ui| widgets::badge(ui, tone, icon, remark));
}

fn verdict(ui: &mut Ui, finding: &Finding) {
    let (run, status) = (&finding.run, finding.status());
    let (measure, proven) = (finding.measure(), format!("Proven {}", finding.measure().best()));
    let (bound, better) = match measure {
        Measure::Cost => {
            (format!("It costs at least {}.", units::count(run.lower_bound)), "cheaper")
        }
        Measure::Length(_) => {
            (format!("It takes at least {}.", measure.of(run.lower_bound)), "shorter")
        }
    };
    match (finding.value().map(|value| names::plain(measure.of(value))), status) {
        // So many digits leave no room beside them.
        (Some(length), _) if run.optimal && finding.is_unlisted() => {
            widgets::large_figure(ui, &length);
            widgets::badge(ui, Tone::Good, Icon::BadgeCheck, &proven);
        }
        (Some(length), _) if run.optimal => {
            headline(ui, &length, Tone::Good, Icon::BadgeCheck, &proven)
        }
        (Some(length), _) => {
            let remark =
                if status == Status::Solved { "Not proven" } else { names::status(status) };
            headline(ui, &length, Tone::Warning, Icon::CircleAlert, remark);
            widgets::caption(ui, format!("A {better} one may exist. {bound}"));
        }
        (None, Status::Unsolvable) => {
            widgets::large_figure(ui, "Unsolvable");
            widgets::badge(ui, Tone::Bad, Icon::CircleAlert, "There is no way to the goal");
        }
        (None, _) => {
            widgets::large_figure(ui, names::status(status));
            widgets::badge(ui, Tone::Warning, Icon::CircleAlert, &bound);
        }
    }
}

/// Otherwise the rules decided it.
fn has_searched(finding: &Finding) -> bool {
    finding.status() != Status::Unsolvable || finding.run.expanded > 0
}

fn offers_quick(finding: &Finding, document: &Document) -> bool {
    matches!(finding.status(), Status::TimeLimit | Status::MemoryLimit | Status::Cancelled)
        && finding.length().is_none()
        && finding.start == *document.position()
        && widgets::fits(Algorithm::Quick, &finding.start)
        && finding.settings().is_none_or(|own| own.algorithm != Algorithm::Quick)
}

fn all_figures(ui: &mut Ui, finding: &Finding) {
    let facts = facts(finding);
    widgets::facts(ui, "result", &facts);
    ui.horizontal(|ui| {
        widgets::copy_button(ui, "Copy start", || {
            write::with_goal("", &finding.start, Style::Line).unwrap_or_default()
        });
        widgets::copy_button(ui, "Copy all", || {
            let lines: String =
                facts.iter().map(|(name, value)| format!("{name}: {value}\n")).collect();
            format!("{lines}Moves: {}\n", finding.run.moves.as_deref().unwrap_or("none"))
        });
    });
}

fn facts(finding: &Finding) -> Vec<(&'static str, String)> {
    let (run, details) = (&finding.run, finding.details.as_ref());
    let mut facts =
        vec![("Start", run.puzzle.board.clone()), ("Goal", names::goal_of(&finding.start))];
    if !has_searched(finding) {
        return facts;
    }
    let nodes = |count: u64| Some(units::counted(count, "node"));
    let length = |length: u32| units::counted(length, run.metric.noun());
    let figures = [
        ("Solver", Some(finding.solver_title())),
        ("Length", finding.length().map(length)),
        ("Cost", finding.start.costs().and(finding.value()).map(units::count)),
        ("Proven bound", Some(finding.measure().of(run.lower_bound))),
        ("Estimate", details.and_then(|own| own.estimate).map(units::count)),
        ("Expanded", nodes(run.expanded)),
        ("Generated", nodes(run.generated)),
        ("Peak held", nodes(run.peak_nodes)),
        ("Search time", Some(units::seconds(run.search_seconds))),
        (
            "Per node",
            (run.expanded > 0).then(|| units::seconds(run.search_seconds / run.expanded as f64)),
        ),
        ("Table time", Some(units::seconds(run.table_seconds))),
        (
            "Proof needs",
            details
                .and_then(|own| own.seconds_left)
                .map(|left| format!("{} more", units::roughly(left))),
        ),
        (
            "At most",
            details
                .and_then(|own| own.within_factor)
                .map(|factor| format!("{factor} × the {}", finding.measure().best())),
        ),
    ];
    facts.extend(figures.into_iter().filter_map(|(name, value)| Some((name, value?))));
    facts
}
