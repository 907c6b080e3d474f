//! Windows.

use windows_sys::Win32::System::Console::{FreeConsole, GetConsoleProcessList};

use crate::error::Result;

pub fn prepare(_: &mut eframe::NativeOptions) -> Result<()> {
    Ok(())
}

/// Closes the console that a double click has opened, and leaves a shell's alone.
///
/// The program stays a console program, since a shell would neither wait for another kind nor
/// show its output.
#[allow(unsafe_code)]
pub fn settle_in(_: &egui::Context) {
    let mut processes = [0; 2];
    // SAFETY: the list has room for as many as we say, and the standard library takes a missing
    // console for a closed stream.
    unsafe {
        if GetConsoleProcessList(processes.as_mut_ptr(), processes.len() as u32) == 1 {
            FreeConsole();
        }
    }
}
