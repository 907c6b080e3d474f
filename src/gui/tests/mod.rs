//! The window, driven through its accessibility tree as a user would drive it.

mod batch;
mod blocks;
mod export;
mod games;
mod losses;
mod making;
mod own_work;
mod patterns;
mod pictures;
mod random;
mod solve;
mod stepping;
mod storing;
mod teaching;
mod tree;

use std::time::Duration;

use egui::{Key, Modifiers};
use egui_kittest::Harness;
use egui_kittest::kittest::{NodeT, Queryable};

use super::app::App;
use super::document::Document;
use crate::disk::Home;
use crate::formats::PuzzleText;

/// Far more frames than any wait needs; it only keeps a broken test from hanging.
const MAX_FRAMES: usize = 1_500;

/// Too hard to prove, and so a search that runs until it is stopped.
const HARD: &str = "goal: first\n23 14 0 24 17/9 20 21 2 18/10 13 22 1 3/11 4 16 6 5/7 12 8 15 19";

/// Stands in for eframe.
struct Host {
    home: Home,
    /// It is made in the first frame, whose fonts are there in the second.
    app: Option<App>,
    is_covered: bool,
}

impl Host {
    fn frame(ui: &mut egui::Ui, host: &mut Self) {
        let Some(app) = &mut host.app else {
            host.app = Some(App::new(ui.ctx(), host.home.clone(), None));
            return;
        };
        app.update();
        if !host.is_covered {
            app.show(ui);
        }
    }
}

struct Window {
    harness: Harness<'static, Host>,
    folder: std::rc::Rc<tempfile::TempDir>,
}

impl Window {
    fn new() -> Self {
        Self::within(tempfile::tempdir().unwrap().into())
    }

    fn within(folder: std::rc::Rc<tempfile::TempDir>) -> Self {
        let host = Host { home: Home::within(folder.path()), app: None, is_covered: false };
        let builder = Harness::builder().with_size([1440.0, 900.0]).with_step_dt(0.05);
        let mut window = Self { harness: builder.build_ui_state(Host::frame, host), folder };
        window.settle();
        window
    }

    fn restart(mut self) -> Self {
        self.app_mut().close();
        Self::within(self.folder)
    }

    fn app(&self) -> &App {
        self.harness.state().app.as_ref().unwrap()
    }

    fn app_mut(&mut self) -> &mut App {
        self.harness.state_mut().app.as_mut().unwrap()
    }

    fn document(&self) -> &Document {
        &self.app().document
    }

    fn home(&self) -> Home {
        Home::within(self.folder.path())
    }

    /// Also checks that every control in view has a name.
    fn settle(&mut self) {
        self.harness.run_steps(4);
        self.harness.check_accessibility();
    }

    fn wait_until(&mut self, what: &str, is_so: impl Fn(&Self) -> bool) {
        for _ in 0..MAX_FRAMES {
            if is_so(self) {
                return self.settle();
            }
            std::thread::sleep(Duration::from_millis(15));
            self.harness.step();
        }
        let labels = self.harness.root().children_recursive().filter_map(|node| {
            let node = node.accesskit_node();
            node.label().or(node.value())
        });
        panic!("never saw {what} among {:?}", labels.collect::<Vec<_>>());
    }

    fn shows(&self, text: &str) -> bool {
        self.harness.query_all_by_label_contains(text).next().is_some()
    }

    fn wait_for(&mut self, text: &str) {
        self.wait_until(text, |window| window.shows(text));
    }

    /// The last control of that name, which in a dialog is the dialog's.
    fn click(&mut self, label: &str) {
        self.wait_until(label, |window| {
            let last = window.harness.query_all_by_label(label).last();
            last.is_some_and(|control| !control.accesskit_node().is_disabled())
        });
        self.harness.get_all_by_label(label).last().unwrap().click_accesskit();
        self.settle();
    }

    fn choose(&mut self, list: &str, entry: &str) {
        self.harness.get_all_by_role_and_label(egui::Role::ComboBox, list).last().unwrap().click();
        self.settle();
        self.click(entry);
    }

    fn press(&mut self, key: Key) {
        self.harness.key_press(key);
        self.settle();
    }

    fn press_with(&mut self, modifiers: Modifiers, key: Key) {
        self.harness.key_press_modifiers(modifiers, key);
        self.settle();
    }

    fn type_text(&mut self, text: &str) {
        text.chars().for_each(|letter| self.harness.event(egui::Event::Text(letter.into())));
        self.settle();
    }

    fn type_into(&mut self, label: &str, text: &str) {
        // A dialog that is still closing keeps the focus to itself.
        self.wait_until("the focus", |window| {
            let field = window.harness.get_all_by_label(label).last().unwrap();
            field.focus();
            field.is_focused()
        });
        self.harness.key_press_modifiers(Modifiers::COMMAND, Key::A);
        self.harness.event(egui::Event::Paste(text.to_owned()));
        self.settle();
    }

    fn open(&mut self, text: &str) {
        self.harness.event(egui::Event::Paste(text.to_owned()));
        self.click("Open this puzzle");
    }

    fn board(&self) -> PuzzleText {
        PuzzleText::of(self.document().position())
    }

    /// The centre of a cell, on the surface named `label`.
    fn cell(&self, label: &str, size: crate::puzzle::Size, cell: usize) -> egui::Pos2 {
        super::board::Cells::fit(
            self.harness.get_by_role_and_label(egui::Role::Grid, label).rect(),
            size,
        )
        .rect(cell)
        .center()
    }

    /// Presses at the first point, and releases at the last.
    fn stroke(&mut self, points: &[egui::Pos2]) {
        self.harness.hover_at(points[0]);
        self.harness.drag_at(points[0]);
        points.iter().for_each(|&point| self.harness.hover_at(point));
        self.harness.drop_at(points[points.len() - 1]);
        self.settle();
    }
}
