//! The page that judges the line of moves: mistakes, the distance left, and better lines.

use egui::{Sides, Ui};

use super::invitation::Invitation;
use crate::gui::action::Topic;
use crate::gui::chart;
use crate::gui::document::{Change, Document, Source, Stamp};
use crate::gui::job::Job;
use crate::gui::page::Page;
use crate::gui::shared::Shared;
use crate::gui::theme::{CONTROL, Text};
use crate::gui::widgets::Button;
use crate::puzzle::{Metric, Step};
use crate::render::chart::{Axis, Chart, Marks, Series, Style};
use crate::solver::{self, Review, Settings};
use crate::units::{Unit, count, counted};

struct Judgement {
    review: Review,
    /// The numbers of the moves to mark, from 1 and in order.
    marks: Vec<usize>,
}

/// A review is of one line, parted into moves in one way. It holds again whenever that is back.
fn subject(document: &Document) -> (Stamp, Metric) {
    (document.line().stamp, document.line_metric())
}

#[derive(Default)]
pub struct ReviewPage {
    job: Job<Judgement, (Stamp, Metric)>,
}

impl ReviewPage {
    pub fn mistakes(&self, document: &Document) -> &[usize] {
        self.job.value_for(&subject(document)).map_or(&[], |judgement| &judgement.marks)
    }

    pub fn begin(&mut self, document: &Document, shared: &Shared) {
        let (start, steps) = (document.start().clone(), document.line().steps.clone());
        let settings = Settings { metric: document.line_metric(), ..Settings::default() };
        let job = shared.spawn_within(shared.preferences.solver.limits, move |control| {
            let review = solver::review(&start, &steps, &settings, control)?;
            let in_shortcuts = review.shortcuts.iter().flat_map(|shortcut| shortcut.moves.clone());
            let marks = in_shortcuts.map(|index| index + 1).chain(review.mistakes()).collect();
            Ok(Judgement { review, marks })
        });
        self.job = job.about(subject(document));
    }
}

impl Page for ReviewPage {
    fn update(&mut self, document: &Document, _: &mut Shared) {
        if self.job.value().is_none() {
            self.job.keep_only(&subject(document));
        }
    }

    fn show(&mut self, ui: &mut Ui, document: &Document, shared: &mut Shared) {
        if let Some(judgement) = self.job.value_for(&subject(document)) {
            let summary = |ui: &mut Ui| ui.label(Text::Strong.of(verdict(&judgement.review)));
            let buttons = |ui: &mut Ui| judgement.buttons(ui, document, shared);
            Sides::new().height(CONTROL).shrink_left().wrap().show(ui, summary, buttons);
            return distances(&judgement.review)
                .iter()
                .for_each(|own| chart::show(ui, own, "review"));
        }
        let has_moves = document.move_count() > 0;
        let text = match has_moves {
            true => {
                "Mark each move that brought the goal no nearer, and see a better line from there."
            }
            false => {
                "Make some moves, or paste them with Check moves, and they can be judged here."
            }
        };
        let button = Button::outlined("Review these moves").enabled(has_moves);
        let invitation =
            Invitation { topic: Topic::Review, title: "Find the mistakes", text, button };
        if invitation.show(ui, &self.job) {
            self.begin(document, shared);
        }
    }
}

impl Judgement {
    /// From right to left.
    fn buttons(&self, ui: &mut Ui, document: &Document, shared: &mut Shared) {
        let made = document.moves_made();
        let is_between_moves = made == document.moves_begun();
        let can_improve = self.shortcut_at(made).is_some()
            || self.review.distances.get(made).copied().flatten().is_some_and(|left| left > 0);
        let better =
            Button::outlined("Best line from here").tip("It becomes a branch beside these moves");
        if better.enabled(can_improve && is_between_moves).clicked(ui) {
            let (from, steps) = (document.place(), self.better_line(made, document));
            shared.send(Change::Lay { from, steps, source: Source::Review, takes_board: true });
        }
        let next = self.next_mistake(made);
        let button = Button::outlined("Next mistake").tip("Go to the position before it");
        if button.enabled(next.is_some()).clicked(ui) {
            shared.send(Change::Seek(next.unwrap_or(made)));
        }
    }

    fn shortcut_at(&self, made: usize) -> Option<usize> {
        self.review.shortcuts.iter().position(|shortcut| shortcut.moves.start == made)
    }

    /// A shortest line, or else the present one with a shortcut spliced in.
    fn better_line(&self, made: usize, document: &Document) -> Vec<Step> {
        let spliced = self.shortcut_at(made).map(|index| {
            let shortcut = &self.review.shortcuts[index];
            [&shortcut.steps[..], document.steps(shortcut.moves.end..document.move_count())]
                .concat()
        });
        self.review.best_line(made).or(spliced).unwrap_or_default()
    }

    /// The number of moves before it. After the last comes the first.
    fn next_mistake(&self, made: usize) -> Option<usize> {
        let unjudged = self.review.unjudged();
        let judged = self.marks.iter().map(|number| number - 1).filter(|&index| index >= unjudged);
        let mut places =
            self.review.shortcuts.iter().map(|shortcut| shortcut.moves.start).chain(judged);
        places.clone().find(|&index| index > made).or(places.next())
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
    let shortest = count(shortest);
    match review.distances.last() {
        Some(Some(0)) => format!("Your {length}, the shortest {shortest}: {mistakes}."),
        _ => format!("Your {length} so far: {mistakes}. The shortest solution has {shortest}."),
    }
}

fn distances(review: &Review) -> Option<Chart> {
    let point = |made: usize| Some([made as f64, f64::from(review.distances[made]?)]);
    let line: Vec<_> = (0..=review.length()).filter_map(point).collect();
    let mistakes = review.mistakes().into_iter().filter_map(point).collect();
    let axes = (
        Axis::new(format!("{}s made", review.metric.noun()), Unit::Whole),
        Axis::new("distance left", Unit::Whole),
    );
    (line.len() > 1).then(|| {
        let series = vec![
            Series::new("distance left", Style::solid(0), Marks::Line(line)),
            Series::new("mistakes", Style::solid(5), Marks::Dots(mistakes)),
        ];
        Chart::new(axes.0, axes.1, series).based_on(counted(review.length(), review.metric.noun()))
    })
}
