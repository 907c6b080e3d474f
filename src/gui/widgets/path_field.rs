//! A path, typed or picked in the system's dialog.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use egui::Ui;

use super::{Button, Icon, caption, confirm_button, footer, is_submitted, line};
use crate::error::{Result, bail};
use crate::gui::job::Job;
use crate::gui::shared::Shared;
use crate::gui::theme::{CONTROL, GAP};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    Open,
    Save,
    Folder,
}

#[derive(Default)]
pub struct PathField {
    text: String,
    /// Kept beside the text, which cannot spell every path.
    picked: Option<PathBuf>,
    dialog: Job<Option<PathBuf>>,
}

impl PathField {
    pub fn set(&mut self, path: &Path) {
        (self.text, self.picked) = (path.display().to_string(), Some(path.to_owned()));
    }

    /// Understands `~` and the quotes of a copied path.
    pub fn path(&self) -> Option<PathBuf> {
        let text = self.text.trim().trim_matches('"');
        let in_home =
            text.strip_prefix("~/").zip(std::env::home_dir()).map(|(rest, home)| home.join(rest));
        self.picked.clone().or(in_home).or((!text.is_empty()).then(|| text.into()))
    }

    /// Returns whether the user settled on a path, by Enter or in the dialog.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        label: &str,
        purpose: Purpose,
        shared: &mut Shared,
    ) -> bool {
        let hint = if purpose == Purpose::Folder { "A folder's path" } else { "A file's path" };
        let field = ui.horizontal(|ui| {
            let field = line(ui, label, &mut self.text, hint, ui.available_width() - CONTROL - GAP);
            let button = Button::outlined("Browse…").icon(Icon::FolderOpen).compact(true);
            if button.enabled(!self.dialog.is_running()).clicked(ui) {
                let current = self.path();
                self.dialog = shared.spawn(move |_| browse(purpose, current.as_deref()));
            }
            field
        });
        if field.inner.changed() {
            self.picked = None;
        }
        let picked = shared.finish(&mut self.dialog).flatten();
        picked.iter().for_each(|path| self.set(path));
        picked.is_some() || is_submitted(ui, &field.inner)
    }

    /// The field with a button. Returns the path once the user has settled on it.
    pub fn ask(
        &mut self,
        ui: &mut Ui,
        label: &str,
        action: &str,
        purpose: Purpose,
        shared: &mut Shared,
    ) -> Option<PathBuf> {
        let is_settled = self.show(ui, label, purpose, shared);
        let is_clicked = footer(ui, |ui| confirm_button(ui, action, self.path().is_some()));
        self.path().filter(|_| is_settled || is_clicked)
    }
}

fn browse(purpose: Purpose, current: Option<&Path>) -> Result<Option<PathBuf>> {
    let (start, mut dialog) = (Instant::now(), rfd::FileDialog::new());
    if let Some(folder) = current.and_then(Path::parent).filter(|folder| folder.is_dir()) {
        dialog = dialog.set_directory(folder);
    }
    let name = current.and_then(Path::file_name).unwrap_or_default().to_string_lossy();
    let picked = match purpose {
        Purpose::Open => dialog.pick_file(),
        Purpose::Save => dialog.set_file_name(name).save_file(),
        Purpose::Folder => dialog.pick_folder(),
    };
    // With no dialog to show, the answer is the same as for Cancel, only sooner.
    if picked.is_none() && start.elapsed() < Duration::from_millis(400) {
        bail!("this system shows no file dialog; type the path, or drop the file on the window");
    }
    Ok(picked)
}

/// A path with a button that writes there, and asks first if that would replace a file.
#[derive(Default)]
pub struct SaveField {
    field: PathField,
    /// Whether the suggested name has yet to be put in the folder of the last export.
    is_fresh: bool,
    /// The existing file that the user was asked about.
    asked: Option<PathBuf>,
    writing: Job<PathBuf>,
}

impl SaveField {
    /// Suggests `name` in the folder of the last export, or else in the user's home folder.
    pub fn named(name: &str) -> Self {
        let mut save = Self { is_fresh: true, ..Self::default() };
        save.field.set(&std::env::home_dir().unwrap_or_default().join(name));
        save
    }

    pub fn path(&self) -> Option<PathBuf> {
        self.field.path()
    }

    pub fn set_ending(&mut self, ending: &str) {
        self.path().into_iter().for_each(|path| self.field.set(&path.with_extension(ending)));
    }

    /// `writer` makes the work that writes to a path. Returns whether a file was written.
    pub fn show<W>(&mut self, ui: &mut Ui, shared: &mut Shared, writer: impl FnOnce() -> W) -> bool
    where
        W: FnOnce(&Path) -> Result<()> + Send + 'static,
    {
        if std::mem::take(&mut self.is_fresh)
            && let (Some(folder), Some(path)) = (&shared.preferences.export_folder, self.path())
        {
            self.field.set(&folder.join(path.file_name().unwrap_or_default()));
        }
        let is_settled = self.field.show(ui, "Save to", Purpose::Save, shared);
        let path = self.field.path();
        self.asked.take_if(|asked| Some(&*asked) != path.as_ref());
        let text = if self.asked.is_some() { "Replace the file" } else { "Save the file" };
        let is_clicked = footer(ui, |ui| {
            let is_clicked = confirm_button(ui, text, path.is_some() && !self.writing.is_running());
            if self.writing.is_running() {
                caption(ui, "Writing the file…");
            } else if self.asked.is_some() {
                caption(ui, "A file of that name exists.");
            }
            is_clicked
        });
        match path.filter(|_| is_clicked || (is_settled && self.asked.is_none())) {
            Some(path) if path.exists() && self.asked.is_none() => self.asked = Some(path),
            Some(path) => {
                let write = writer();
                self.writing = shared.spawn(move |_| write(&path).map(|()| path));
            }
            None => {}
        }
        let Some(written) = shared.finish(&mut self.writing) else { return false };
        shared.notices.tell(format!("Saved {}", written.display()));
        let folder =
            std::path::absolute(&written).ok().and_then(|own| Some(own.parent()?.to_owned()));
        // The settings are text, and cannot hold a path that is none.
        shared.preferences.export_folder = folder.filter(|folder| folder.to_str().is_some());
        true
    }
}
