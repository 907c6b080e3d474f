//! The whole window under seeded random clicks, keys, drags and text.

use egui::accesskit;
use rand::seq::IndexedRandom;
use rand::{Rng, RngExt};

use super::*;
use crate::gui::action::{Action, Definition};
use crate::puzzle::seeded;
use crate::solver::Limits;

const PUZZLES: [&str; 5] = [
    "0 1 3/4 2 5/7 8 6",
    "a#./.#b/...\n\n..a/.../...",
    "hanoi:3:3",
    "goal: 1 2 3/? ? ?\n3 0 1/5 4 2",
    "....../....B./.AA.B./....../....../CCC...",
];
const TEXTS: [&str; 8] = ["1", "12 ", "0", "a", "C", "LURD", "-1e99", "éж/\\"];
const KEYS: [Key; 9] = {
    use Key::*;
    [ArrowLeft, ArrowRight, ArrowUp, ArrowDown, Enter, Tab, Escape, Backspace, Space]
};
/// These would reach beyond the test's folder, or start work that knows no time limit.
const SHUNNED: [&str; 8] =
    ["Browse", "the file", "Run the batch", "Build", "Find", "Rate", "Audit", "length"];

fn is_shunned(node: &egui_kittest::Node) -> bool {
    let label = node.accesskit_node().label().unwrap_or_default();
    SHUNNED.iter().any(|shunned| label.contains(shunned))
}

impl Window {
    fn click_anything(&mut self, random: &mut impl Rng) {
        let is_control = |node: &egui_kittest::Node| {
            node.accesskit_node().data().supports_action(accesskit::Action::Click)
                && !is_shunned(node)
        };
        let controls: Vec<_> =
            self.harness.root().children_recursive().filter(is_control).collect();
        controls.choose(random).into_iter().for_each(|control| control.click_accesskit());
    }

    fn drag_on_a_board(&mut self, random: &mut impl Rng) {
        let board =
            self.harness.query_all_by_role(egui::Role::Grid).last().map(|board| board.rect());
        if let Some(board) =
            board.filter(|_| self.harness.ctx.memory(|own| own.top_modal_layer().is_none()))
        {
            let [from, to] =
                [(); 2].map(|()| board.lerp_inside(egui::vec2(random.random(), random.random())));
            self.harness.drag_at(from);
            self.harness.hover_at(to);
            self.harness.drop_at(to);
        }
    }

    fn do_anything(&mut self, random: &mut impl Rng) {
        let is_on_shunned = self
            .harness
            .root()
            .children_recursive()
            .any(|own| own.is_focused() && is_shunned(&own));
        if is_on_shunned || self.harness.query_by_label("Save to").is_some() {
            return self.harness.key_press(Key::Escape);
        }
        match random.random_range(0..20) {
            0..=6 => self.click_anything(random),
            7..=9 => self.drag_on_a_board(random),
            10..=13 => self.harness.key_press(*KEYS.choose(random).unwrap()),
            14 => {
                self.harness.event(egui::Event::Text((*TEXTS.choose(random).unwrap()).to_owned()))
            }
            15 => self
                .harness
                .event(egui::Event::Paste((*PUZZLES.choose(random).unwrap()).to_owned())),
            _ => {
                let Definition { action, keys, .. } = Action::all().choose(random).unwrap();
                match keys.first() {
                    Some(keys) => {
                        self.harness.key_press_modifiers(keys.modifiers, keys.logical_key)
                    }
                    None => self.app_mut().shared.send(*action),
                }
            }
        }
    }
}

fn run(seeds: std::ops::Range<u64>, inputs: usize) {
    for seed in seeds {
        let (mut window, mut random) = (Window::new(), seeded(seed));
        window.open(PUZZLES[seed as usize % PUZZLES.len()]);
        for input in 0..inputs {
            let limits = Limits { seconds: Some(0.05), megabytes: Some(100), max_length: None };
            window.app_mut().shared.preferences.solver.limits = limits;
            if input % 40 == 39 {
                let (width, height) =
                    (random.random_range(500.0..1_500.0), random.random_range(300.0..900.0));
                window.harness.set_size(egui::vec2(width, height));
                window.app_mut().shared.send(crate::gui::action::SolveAction::Cancel);
            }
            window.do_anything(&mut random);
            window.harness.step();
            assert!(!window.shows("please report it"), "seed {seed}, input {input}");
        }
        window.app_mut().close();
        let desk = window.document().sheet().to_desk();
        assert_eq!(Window::within(window.folder).document().sheet().to_desk(), desk, "seed {seed}");
    }
}

#[test]
fn random_input_breaks_nothing_and_what_it_leaves_is_kept() {
    run(0..5, 100);
}

#[test]
#[ignore = "takes minutes"]
fn much_more_random_input() {
    run(5..45, 400);
}
