//! Work off the window's thread.

use std::sync::mpsc::{Receiver, TryRecvError, channel};

use crate::error::{Result, contain_panic, error};
use crate::solver::Control;

/// At most one piece of background work. Replacing or dropping it cancels the work, and its
/// result is never seen. A panic in it arrives as an error.
pub(super) struct Job<T>(Option<Running<T>>);

struct Running<T> {
    result: Receiver<Result<T>>,
    control: Control,
}

impl<T> Drop for Running<T> {
    fn drop(&mut self) {
        self.control.cancel();
    }
}

impl<T> Default for Job<T> {
    fn default() -> Self {
        Self(None)
    }
}

impl<T: Send + 'static> Job<T> {
    pub fn spawn(
        context: &egui::Context,
        control: Control,
        work: impl FnOnce(&Control) -> Result<T> + Send + 'static,
    ) -> Self {
        let (sender, result) = channel();
        let (context, own) = (context.clone(), control.clone());
        // If no thread starts, the sender is dropped and `poll` says so.
        drop(std::thread::Builder::new().spawn(move || {
            if sender.send(contain_panic(|| work(&own)).flatten()).is_ok() {
                context.request_repaint();
            }
        }));
        Self(Some(Running { result, control }))
    }

    /// The result, once.
    pub fn poll(&mut self) -> Option<Result<T>> {
        let result = match self.0.as_ref()?.result.try_recv() {
            Ok(result) => result,
            Err(TryRecvError::Empty) => return None,
            Err(TryRecvError::Disconnected) => Err(error!("the system has no thread to spare")),
        };
        self.0 = None;
        Some(result)
    }

    pub fn is_running(&self) -> bool {
        self.0.is_some()
    }

    pub fn control(&self) -> Option<&Control> {
        self.0.as_ref().map(|running| &running.control)
    }

    pub fn abandon(&mut self) {
        self.0 = None;
    }
}
