//! Every heuristic's value for the position on the board.

use egui::{Align2, FontId, Rect, Sense, Ui, vec2};

use super::audit::Audit;
use super::overlay;
use crate::gui::document::Document;
use crate::gui::job::Job;
use crate::gui::shared::Shared;
use crate::gui::theme::Palette;
use crate::gui::widgets;
use crate::puzzle::{Metric, Puzzle};
use crate::solver::{self, Basic, Control, Explanation, Heuristic};

/// Tables that would take longer than this on one core are not built just to be shown.
const CHEAP_SECONDS: f64 = 0.3;

struct Estimate {
    heuristic: Heuristic,
    /// Or why there is none.
    value: Result<u32, &'static str>,
    explanation: Option<Explanation>,
}

#[derive(Default)]
pub struct Estimates {
    asked: Option<(Puzzle, Metric)>,
    job: Job<Vec<Estimate>>,
    values: Vec<Estimate>,
    /// The one that is drawn on the board.
    picked: Option<Heuristic>,
    audit: Audit,
}

impl Estimates {
    fn pick(&self) -> Option<&Estimate> {
        self.values.iter().find(|own| Some(&own.heuristic) == self.picked.as_ref())
    }

    pub fn explanation(&self, position: &Puzzle) -> Option<&Explanation> {
        let is_current =
            !self.job.is_running() && self.asked.as_ref().is_some_and(|asked| asked.0 == *position);
        self.pick().filter(|_| is_current)?.explanation.as_ref()
    }

    pub fn show(
        &mut self,
        ui: &mut Ui,
        open_puzzle: &mut Document,
        metric: Metric,
        distance: Option<u32>,
        shared: &mut Shared,
    ) {
        let position = &open_puzzle.position().clone();
        self.values = shared.finish(&mut self.job).unwrap_or(std::mem::take(&mut self.values));
        let wanted = Some((position.clone(), metric));
        // One job at a time, so that fast play cannot keep a table from ever being built.
        if self.asked != wanted && !self.job.is_running() {
            let (position, heuristics) = (position.clone(), shared.heuristics());
            self.job =
                shared.spawn(move |control| Ok(measure(&position, metric, heuristics, control)));
            self.asked = wanted;
        }
        // Faded values are those of the position before.
        let is_stale = self.job.is_running();
        let distance = distance.or(self
            .values
            .iter()
            .find(|e| e.heuristic.basic() == Some(Basic::Exact) && !is_stale)
            .and_then(|e| e.value.ok()));
        let most =
            self.values.iter().filter_map(|estimate| estimate.value.ok()).chain(distance).max();
        if let Some(tiles) = position.tiles().filter(|_| metric == Metric::Steps) {
            let beside = egui::Panel::right("explained")
                .exact_size((0.42 * ui.available_width()).min(330.0))
                .resizable(false);
            beside.frame(egui::Frame::NONE.inner_margin(egui::Margin { left: 10, ..egui::Margin::ZERO })).show(ui, |ui| {
 egui::ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
  let Some(Estimate { heuristic, explanation: Some(explanation), .. }) = self.pick() else {
   return widgets::caption(ui, "Click a heuristic to see its estimate on the board, and to audit it.");
  };
  let heuristic = heuristic.clone();
  ui.label(overlay::sum(explanation).unwrap_or_else(|| heuristic.title()));
  widgets::caption(ui, explanation.legend);
  self.audit.show(ui, &heuristic, &tiles.goal, open_puzzle, shared);
 });
});
        }
        let columns = (ui.available_width() / 215.0).floor().max(1.0);
        let width = (ui.available_width() - 10.0) / columns - 6.0;
        egui::ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 3.0;
            ui.set_opacity(if is_stale { 0.6 } else { 1.0 });
            ui.horizontal_wrapped(|ui| {
                let scale = most.unwrap_or(1).max(1) as f32;
                bar(ui, width, "True distance", distance.ok_or("not known yet"), scale, true)
                    .on_hover_text(
                        "Known once Solve or Hint has found a shortest solution through here",
                    );
                for Estimate { heuristic, value, explanation } in &self.values {
                    let (is_picked, shown) = (
                        self.picked.as_ref() == Some(heuristic),
                        bar(ui, width, &heuristic.title(), *value, scale, false),
                    );
                    let shown =
                        if explanation.is_some() { shown.interact(Sense::click()) } else { shown };
                    if is_picked || shown.has_focus() || (shown.hovered() && explanation.is_some())
                    {
                        ui.painter().rect_stroke(
                            shown.rect,
                            4,
                            (if is_picked { 2.0 } else { 1.0 }, Palette::of(ui).accent),
                            egui::StrokeKind::Inside,
                        );
                    }
                    if shown.on_hover_text(widgets::explain_heuristic(heuristic)).clicked() {
                        self.picked = (!is_picked).then(|| heuristic.clone());
                    }
                }
            });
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
            let plan = heuristic.plan(&tiles.goal).ok().flatten();
            plan.is_some_and(|plan| {
                plan.with_candidates(&[]).missing(&control.tables).core_seconds > CHEAP_SECONDS
            })
        }
        Puzzle::Partial(_) | Puzzle::Blocks(_) | Puzzle::Hanoi(_) => false,
    };
    let applies = |h: &Heuristic| {
        !matches!(h.basic(), Some(Basic::Auto | Basic::None))
            && h.check_in(position, metric).is_ok()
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

fn bar(
    ui: &mut Ui,
    width: f32,
    name: &str,
    value: Result<u32, &str>,
    scale: f32,
    is_truth: bool,
) -> egui::Response {
    let (palette, (rect, response)) =
        (Palette::of(ui), ui.allocate_exact_size(vec2(width, 22.0), Sense::hover()));
    let text = value.map_or_else(str::to_owned, crate::units::count);
    response.widget_info(|| {
        egui::WidgetInfo::labeled(egui::Role::Label, true, format!("{name}: {text}"))
    });
    let (painter, font) = (ui.painter_at(rect), FontId::proportional(13.0));
    let filled = Rect::from_min_size(
        rect.min,
        vec2(width * value.unwrap_or(0) as f32 / scale, rect.height()),
    );
    painter.rect_filled(rect, 4, palette.canvas);
    painter.rect_filled(
        filled,
        4,
        palette.canvas.lerp_to_gamma(if is_truth { palette.good } else { palette.accent }, 0.3),
    );
    let colour = if value.is_ok() { palette.text } else { palette.weak };
    painter.text(
        rect.left_center() + vec2(7.0, 0.0),
        Align2::LEFT_CENTER,
        name,
        font.clone(),
        colour,
    );
    painter.text(rect.right_center() - vec2(7.0, 0.0), Align2::RIGHT_CENTER, text, font, colour);
    response
}
