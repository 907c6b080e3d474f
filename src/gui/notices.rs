//! Messages for the user. Errors stay until they are dismissed, or the user turns to another tab.

use super::names;

const MOST: usize = 4;

pub(super) struct Notice {
    pub text: String,
    pub is_error: bool,
    /// When it was first shown, by egui's clock.
    pub since: Option<f64>,
}

#[derive(Default)]
pub(super) struct Notices(Vec<Notice>);

impl Notices {
    pub fn tell(&mut self, text: impl ToString) {
        self.add(text.to_string(), false);
    }

    pub fn error(&mut self, error: impl ToString) {
        self.add(names::sentence(error), true);
    }

    fn add(&mut self, text: String, is_error: bool) {
        self.0.retain(|notice| notice.text != text && notice.is_error);
        self.0.drain(..self.0.len().saturating_sub(MOST - 1));
        self.0.push(Notice { text, is_error, since: None });
    }

    pub fn errors(&self) -> impl Iterator<Item = &str> {
        self.0.iter().filter(|notice| notice.is_error).map(|notice| notice.text.as_str())
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn retain(&mut self, keeps: impl FnMut(&mut Notice) -> bool) {
        self.0.retain_mut(keeps);
    }

    pub fn clear(&mut self) {
        self.0.clear();
    }
}
