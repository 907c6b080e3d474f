//! The page that judges the line of moves: mistakes, the distance left, and better lines.

use egui::{Button, Ui};

use crate::gui::chart::{Axis, Chart, Marks, Series, Unit};
use crate::gui::document::{Document, Revision};
use crate::gui::job::Job;
use crate::gui::shared::Shared;
use crate::gui::widgets;
use crate::puzzle::{Metric, Puzzle, Step};
use crate::solver::{self, Limits, Review, Settings};
use crate::units::counted;

#[derive(PartialEq)]
struct Subject {
    origin: Puzzle,
    steps: Vec<Step>,
    metric: Metric,
}

impl Subject {
    fn of(open_puzzle: &Document, metric: Metric) -> Self {
        let steps = open_puzzle.steps(0..open_puzzle.move_count()).to_vec();
        Self { origin: open_puzzle.origin(), steps, metric }
    }
}

#[derive(Default)]
pub struct ReviewPage {
    job: Job<Review>,
    subject: Option<Subject>,
    review: Option<Review>,
    /// Whether the line was the subject at this revision. It is again after an undo.
    checked: Option<((Revision, Metric), bool)>,
    /// The numbers of the moves to mark, from 1.
    marks: Vec<usize>,
}

impl ReviewPage {
    pub fn update(&mut self, open_puzzle: &Document, metric: Metric, shared: &mut Shared) {
        if let Some(review) = shared.finish(&mut self.job) {
            let in_shortcuts = review.shortcuts.iter().flat_map(|shortcut| shortcut.moves.clone());
            self.marks = in_shortcuts.map(|index| index + 1).chain(review.mistakes()).collect();
            self.review = Some(review);
        }
        let now = (open_puzzle.revision(), metric);
        if self.subject.is_some() && self.checked.is_none_or(|(then, _)| then != now) {
            self.checked = Some((now, self.subject == Some(Subject::of(open_puzzle, metric))));
        }
    }

    fn is_current(&self) -> bool {
        self.checked.is_some_and(|(_, is_subject)| is_subject)
    }

    pub fn marks(&self) -> &[usize] {
        if self.is_current() { &self.marks } else { &[] }
    }

    pub fn begin(
        &mut self,
        open_puzzle: &mut Document,
        metric: Metric,
        limits: Limits,
        shared: &Shared,
    ) {
        // The bar must count moves as the review does.
        open_puzzle.regroup(metric);
        let Subject { origin, steps, .. } = Subject::of(open_puzzle, metric);
        let settings = Settings { metric, ..Settings::default() };
        let job = Job::spawn(&shared.context, shared.control(limits), move |control| {
            solver::review(&origin, &steps, &settings, control)
        });
        *self = Self { job, subject: Some(Subject::of(open_puzzle, metric)), ..Self::default() };
    }

    pub fn show(
        &mut self,
        ui: &mut Ui,
        open_puzzle: &mut Document,
        metric: Metric,
        limits: Limits,
        shared: &Shared,
    ) {
        if let Some(control) = self.job.control() {
            return widgets::progress(ui, control);
        }
        if let Some(review) = self.review.as_ref().filter(|_| self.is_current()) {
            ui.horizontal_wrapped(|ui| {
                actions(ui, review, &self.marks, open_puzzle);
                ui.label(verdict(review));
            });
            return chart(review).into_iter().for_each(|chart| chart.show(ui, "review"));
        }
        let has_moves = open_puzzle.move_count() > 0;
        if ui.add_enabled(has_moves, widgets::primary(ui, "Review these moves")).clicked() {
            self.begin(open_puzzle, metric, limits, shared);
        }
        widgets::caption(
            ui,
            match has_moves {
                true => {
                    "Marks each move that brought the goal no nearer, and shows a better line from there."
                }
                false => {
                    "Play some moves, or paste them with Check moves, and they can be judged here."
                }
            },
        );
    }
}

fn actions(ui: &mut Ui, review: &Review, marks: &[usize], open_puzzle: &mut Document) {
    let made = open_puzzle.cursor();
    let starts = review.shortcuts.iter().map(|shortcut| shortcut.moves.start);
    let mut places = starts
        .chain(marks.iter().map(|number| number - 1).filter(|&index| index >= review.unjudged()));
    let next = places.clone().find(|&index| index > made).or(places.next());
    if ui
        .add_enabled(next.is_some(), Button::new("Next mistake"))
        .on_hover_text("Go to the position before it")
        .clicked()
    {
        open_puzzle.seek(next.unwrap_or(made));
    }
    let shortcut = review.shortcuts.iter().find(|shortcut| shortcut.moves.start == made);
    let can_improve = shortcut.is_some() || review.distances[made].is_some_and(|left| left > 0);
    let button = ui.add_enabled(can_improve, Button::new("Best line from here"));
    if button.on_hover_text("Lays it under the board; Undo brings your moves back").clicked() {
        let spliced = shortcut.map(|shortcut| {
            [&shortcut.steps[..], open_puzzle.steps(shortcut.moves.end..review.length())].concat()
        });
        let steps = review.best_line(made).or(spliced).unwrap_or_default();
        open_puzzle.edit(open_puzzle.position().clone());
        open_puzzle.queue(&steps, review.metric);
    }
}

fn verdict(review: &Review) -> String {
    let (noun, mistakes) = (review.metric.noun(), counted(review.mistakes().len(), "mistake"));
    let length = counted(review.length(), noun);
    let Some(shortest) = review.shortest() else {
        let saved: usize = review
            .shortcuts
            .iter()
            .map(|s| s.moves.len() - review.metric.length(&s.steps) as usize)
            .sum();
        return format!(
            "Your {length}. There was no time to judge the first {}: shortcuts save {saved} of them, and that is all that is known. The rest hold {mistakes}.",
            review.unjudged()
        );
    };
    format!("Your {length}, the shortest {shortest}: {mistakes}.")
}

fn chart(review: &Review) -> Option<Chart> {
    let point = |made: usize| Some([made as f64, f64::from(review.distances[made]?)]);
    let line: Vec<_> = (0..=review.length()).filter_map(point).collect();
    let mistakes = review.mistakes().into_iter().filter_map(point).collect();
    let axes = (
        Axis::new(format!("{}s made", review.metric.noun()), Unit::Whole),
        Axis::new("distance left", Unit::Whole),
    );
    (line.len() > 1).then(|| {
        let series = vec![
            Series::new("distance left", 0, Marks::Line(line)),
            Series::new("mistakes", 5, Marks::Dots(mistakes)),
        ];
        Chart::new(axes.0, axes.1, series)
            .converging()
            .based_on(counted(review.length(), review.metric.noun()))
    })
}
