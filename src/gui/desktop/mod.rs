//! What differs from one system's desktop to the next.

cfg_select! {
    windows => {
        mod windows;
        pub(super) use windows::{prepare, settle_in};
    }
    target_os = "macos" => {
        pub(super) fn prepare(_: &mut eframe::NativeOptions) -> crate::error::Result<()> {
            Ok(())
        }

        pub(super) fn settle_in(_: &egui::Context) {}
    }
    _ => {
        mod free;
        pub(super) use free::{prepare, settle_in};
    }
}
