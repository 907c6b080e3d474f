//! The window: four tabs, a file and a state struct for each panel.

mod app;
mod batch;
mod board;
mod chart;
mod command;
mod document;
mod folds;
mod job;
mod keys;
mod names;
mod naming;
mod notices;
mod page;
mod patterns;
mod preferences;
mod reading;
mod shared;
mod solve;
mod svg;
mod symbol_picker;
#[cfg(test)]
mod tests;
mod theme;
mod tree;
mod widgets;

use std::path::PathBuf;

use crate::disk::Home;
use crate::error::{Error, Result, bail, contain_panic};

/// Opens the window, with `file` in it if there is one, and returns when it closes.
pub(crate) fn run(file: Option<PathBuf>) -> Result<()> {
    let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    let needs_server = cfg!(all(unix, not(target_os = "macos")));
    if needs_server && !["DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET"].into_iter().any(is_set) {
        bail!("there is no display");
    }
    let icon = svg::render(include_str!("../../assets/icon.svg"), 128)?;
    let viewport = egui::ViewportBuilder::default()
        .with_title("Slidebench")
        .with_app_id("slidebench")
        .with_inner_size([1440.0, 900.0])
        .with_min_inner_size([1024.0, 640.0])
        .with_icon(egui::IconData {
            width: icon.width(),
            height: icon.height(),
            rgba: icon.into_raw(),
        });
    let options = eframe::NativeOptions { viewport, ..Default::default() };
    let create = |creation: &eframe::CreationContext| -> Result<Box<dyn eframe::App>, _> {
        Ok(Box::new(app::App::new(&creation.egui_ctx, Home::of_user(), file)))
    };
    // A missing system library makes the window's toolkit panic.
    contain_panic(|| {
        eframe::run_native("Slidebench", options, Box::new(create)).map_err(Error::new)
    })?
}
