//! The controls by keyboard alone.

use egui::{Key, Modifiers, Ui};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;

use super::field::parse_duration;
use super::*;
use crate::gui::theme;

fn harness<S: 'static>(state: S, show: fn(&mut Ui, &mut S)) -> Harness<'static, S> {
    // Fonts that are installed in one frame are there in the next.
    let mut is_themed = false;
    let frame = move |ui: &mut Ui, state: &mut S| match std::mem::replace(&mut is_themed, true) {
        true => show(ui, state),
        false => theme::install(ui.ctx()),
    };
    let mut harness = Harness::new_ui_state(frame, state);
    harness.run_steps(3);
    harness
}

fn press<S>(harness: &mut Harness<S>, keys: &[Key]) {
    for &key in keys {
        harness.key_press(key);
        harness.run_steps(3);
    }
}

fn numbers(ui: &mut Ui, (count, value): &mut (u32, u32)) {
    let entries = || (0..*count).map(|own| Entry::new(own, format!("Number {own}"))).collect();
    let menu = Menu::new("Numbers", format!("Number {value}"), 200.0);
    *value = menu.show(ui, entries).unwrap_or(*value);
}

#[test]
fn the_arrows_walk_a_menu_from_its_value() {
    for count in [5, 30] {
        let mut harness = harness((count, 2), numbers);
        press(&mut harness, &[Key::Tab, Key::Enter, Key::ArrowDown, Key::ArrowDown, Key::Enter]);
        assert_eq!(harness.state().1, 4);
        assert!(harness.query_by_label("Number 0").is_none());
        press(&mut harness, &[Key::Enter, Key::ArrowUp, Key::Escape]);
        assert_eq!(harness.state().1, 4);
    }
}

#[test]
fn typing_narrows_a_long_menu() {
    let mut harness = harness((30, 2), numbers);
    press(&mut harness, &[Key::Tab, Key::Enter]);
    harness.event(egui::Event::Text("27 num".to_owned()));
    harness.run_steps(2);
    assert!(harness.query_by_label("Number 3").is_none());
    press(&mut harness, &[Key::Enter]);
    assert_eq!(harness.state().1, 27);
}

#[test]
fn ctrl_enter_confirms_a_dialog_and_escape_closes_it() {
    for (modifiers, key, answer) in [
        (Modifiers::COMMAND, Key::Enter, Some(true)),
        (Modifiers::NONE, Key::Escape, Some(false)),
        (Modifiers::NONE, Key::Enter, None),
    ] {
        let mut harness = harness(None, |ui, answer| {
            *answer = answer.or_else(|| confirm(ui, "Delete", "Really?", "Yes"));
        });
        harness.key_press_modifiers(modifiers, key);
        harness.run_steps(2);
        assert_eq!(*harness.state(), answer);
    }
}

#[test]
fn escape_closes_what_has_dropped_down_before_its_dialog() {
    let mut harness = harness(false, |ui, is_closed| {
        *is_closed |= dialog(ui, "Options", 300.0, |ui| {
            popover(&Button::plain("More").show(ui), |ui| ui.label("Inside"));
            false
        });
    });
    harness.get_by_label("More").click();
    harness.run_steps(3);
    assert!(harness.query_by_label("Inside").is_some());
    press(&mut harness, &[Key::Escape]);
    assert!(harness.query_by_label("Inside").is_none() && !harness.state());
    press(&mut harness, &[Key::Escape]);
    assert!(harness.state());
}

#[test]
fn a_time_limit_is_read_with_its_unit() {
    for (text, seconds) in [
        ("10", 10.0),
        (" 1.5 min", 90.0),
        ("2H", 7_200.0),
        ("500 ms", 0.5),
        ("1 h 30 min", 5_400.0),
    ] {
        assert_eq!(parse_duration(text), Some(seconds));
    }
    for text in ["", "0", "-3", "NaN", "inf", "1e99", "1 h 30", "3 parsecs", "五秒"] {
        assert_eq!(parse_duration(text), None, "{text}");
    }
}
