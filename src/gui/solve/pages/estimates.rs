//! Every heuristic's value for the position on the board.

use egui::{Align2, Panel, Rect, Response, ScrollArea, Sense, StrokeKind, Ui, WidgetInfo, vec2};

use super::audit::Audit;
use crate::gui::document::Document;
use crate::gui::job::Job;
use crate::gui::page::Page;
use crate::gui::shared::Shared;
use crate::gui::theme::{GAP, PADDING, Palette, RADIUS, ROW, Text};
use crate::gui::{names, widgets};
use crate::puzzle::{Metric, Puzzle, TilePuzzle};
use crate::solver::{self, Basic, Control, Explanation, Heuristic};
use crate::units;

/// Tables that would take longer than this on one core are not built just to be shown.
const CHEAP_SECONDS: f64 = 0.3;
const LEAST_BAR_WIDTH: f32 = 228.0;

struct Estimate {
    heuristic: Heuristic,
    /// Or why there is none.
    value: Result<u32, &'static str>,
    explanation: Option<Explanation>,
}

fn subject(document: &Document) -> (Puzzle, Metric) {
    (document.position().clone(), document.metric())
}

#[derive(Default)]
pub struct EstimatesPage {
    /// The position's true distance from the goal, if a search has found it.
    pub distance: Option<u32>,
    job: Job<Vec<Estimate>, (Puzzle, Metric)>,
    /// The one that is drawn on the board.
    picked: Option<Heuristic>,
    audit: Audit,
}

impl Page for EstimatesPage {
    fn show(&mut self, ui: &mut Ui, document: &Document, shared: &mut Shared) {
        self.job.refresh(subject(document), |subject| {
            let ((position, metric), heuristics) = (subject.clone(), shared.heuristics());
            shared.spawn(move |control| Ok(measure(&position, metric, heuristics, control)))
        });
        if let Some(tiles) =
            document.position().tiles().filter(|_| document.metric() == Metric::Steps)
        {
            let margin = egui::Margin { left: PADDING as i8, ..egui::Margin::ZERO };
            let beside =
                Panel::right("explained").exact_size((0.4 * ui.available_width()).min(330.0));
            beside.resizable(false).frame(egui::Frame::NONE.inner_margin(margin)).show(ui, |ui| {
                ScrollArea::vertical()
                    .auto_shrink(false)
                    .show(ui, |ui| self.explain(ui, tiles, shared));
            });
        }
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| self.bars(ui, document));
    }
}

impl EstimatesPage {
    fn pick<'a>(&self, estimates: &'a [Estimate]) -> Option<&'a Explanation> {
        estimates
            .iter()
            .find(|own| Some(&own.heuristic) == self.picked.as_ref())?
            .explanation
            .as_ref()
    }

    pub fn explanation(&self, document: &Document) -> Option<&Explanation> {
        self.pick(self.job.value_for(&subject(document))?)
    }

    fn explain(&mut self, ui: &mut Ui, tiles: &TilePuzzle, shared: &mut Shared) {
        let explanation = self.job.latest().and_then(|estimates| self.pick(estimates));
        let Some((heuristic, explanation)) = self.picked.as_ref().zip(explanation) else {
            return widgets::caption(
                ui,
                "Click a heuristic to see its estimate on the board, and to audit it.",
            );
        };
        ui.label(Text::Strong.of(names::sum(explanation).unwrap_or_else(|| heuristic.title())));
        widgets::caption(ui, explanation.legend);
        self.audit.show(ui, heuristic, &tiles.goal, shared);
    }

    /// Faded values are those of the position before.
    fn bars(&mut self, ui: &mut Ui, document: &Document) {
        let fresh = self.job.value_for(&subject(document));
        let Some(estimates) = self.job.latest() else { return };
        let exact =
            fresh.into_iter().flatten().find(|own| own.heuristic.basic() == Some(Basic::Exact));
        let distance = self.distance.or(exact.and_then(|exact| exact.value.ok()));
        let most =
            estimates.iter().filter_map(|estimate| estimate.value.ok()).chain(distance).max();
        let room = ui.available_width() - 4.0;
        let width = (room + GAP) / (room / LEAST_BAR_WIDTH).floor().max(1.0) - GAP;
        let scale = Scale { width, most: most.unwrap_or(1).max(1) };
        ui.spacing_mut().item_spacing.y = 4.0;
        ui.spacing_mut().interact_size.y = ROW;
        ui.set_opacity(if fresh.is_some() { 1.0 } else { 0.6 });
        ui.horizontal_wrapped(|ui| {
            let palette = Palette::of(ui);
            scale
                .bar(
                    ui,
                    "True distance",
                    distance.ok_or("not known yet"),
                    palette.good,
                    Sense::hover(),
                )
                .on_hover_text(
                    "Known once Solve or Hint has found a shortest solution through here",
                );
            for Estimate { heuristic, value, explanation } in estimates {
                let sense = if explanation.is_some() { Sense::click() } else { Sense::hover() };
                let bar = scale.bar(ui, &heuristic.title(), *value, palette.accent, sense);
                let is_picked = self.picked.as_ref() == Some(heuristic);
                if is_picked || (bar.hovered() && explanation.is_some()) {
                    let stroke = (if is_picked { 2.0 } else { 1.0 }, palette.accent);
                    ui.painter().rect_stroke(bar.rect, RADIUS, stroke, StrokeKind::Inside);
                }
                if bar.on_hover_text(widgets::explain_heuristic(heuristic)).clicked() {
                    self.picked = (!is_picked).then(|| heuristic.clone());
                }
            }
        });
    }
}

fn measure(
    position: &Puzzle,
    metric: Metric,
    heuristics: Vec<Heuristic>,
    control: &Control,
) -> Vec<Estimate> {
    let is_slow = |heuristic: &Heuristic| match position {
        Puzzle::Tiles(tiles) => {
            heuristic.seconds_to_build(&tiles.goal, &control.tables) > CHEAP_SECONDS
        }
        Puzzle::Partial(_) | Puzzle::Blocks(_) | Puzzle::Hanoi(_) => false,
    };
    let applies = |h: &Heuristic| {
        !matches!(h.basic(), Some(Basic::Auto | Basic::None))
            && widgets::serves(h, position, metric)
    };
    let estimate = |heuristic: Heuristic| {
        let measured =
            || solver::estimate(position, &heuristic, metric, control).map_err(|_| "no value");
        let value = if is_slow(&heuristic) { Err("not built") } else { measured() };
        let tiles = position.tiles().filter(|_| value.is_ok() && metric == Metric::Steps);
        Estimate {
            explanation: tiles.and_then(|tiles| solver::explain(tiles, &heuristic, control).ok()),
            value,
            heuristic,
        }
    };
    let mut estimates: Vec<_> = heuristics.into_iter().filter(applies).map(estimate).collect();
    estimates.sort_by_key(|estimate| estimate.value.is_err());
    estimates
}

/// A bar of the whole width stands for `most`.
struct Scale {
    width: f32,
    most: u32,
}

impl Scale {
    fn bar(
        &self,
        ui: &mut Ui,
        name: &str,
        value: Result<u32, &str>,
        colour: egui::Color32,
        sense: Sense,
    ) -> Response {
        let (rect, response) = ui.allocate_exact_size(vec2(self.width, ROW), sense);
        let text = value.map_or_else(str::to_owned, units::count);
        let role = if sense.senses_click() { egui::Role::Button } else { egui::Role::Label };
        response.widget_info(|| WidgetInfo::labeled(role, true, format!("{name}: {text}")));
        let (palette, painter) = (Palette::of(ui), ui.painter());
        let filled = vec2(self.width * value.unwrap_or(0) as f32 / self.most as f32, ROW);
        painter.rect_filled(rect, RADIUS, palette.control);
        painter.rect_filled(
            Rect::from_min_size(rect.min, filled),
            RADIUS,
            palette.control.lerp_to_gamma(colour, 0.25),
        );
        let (ink, style) = if value.is_ok() {
            (palette.text, Text::StrongDigits)
        } else {
            (palette.weak, Text::Small)
        };
        let figure = painter.text(
            rect.right_center() - vec2(GAP, 0.0),
            Align2::RIGHT_CENTER,
            text,
            style.font(),
            ink,
        );
        let name = widgets::one_line(ui, name, Text::Body, figure.left() - rect.left() - 2.0 * GAP);
        painter.galley(rect.left_center() + vec2(GAP, -name.size().y / 2.0), name, ink);
        widgets::focus_ring(ui, &response);
        response
    }
}
