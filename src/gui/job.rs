//! Work off the window's thread, what it is about, and what came of it.

use std::cell::OnceCell;
use std::sync::mpsc::{Receiver, TryRecvError, channel};
use std::time::Duration;

use crate::error::{Result, contain_panic, error};
use crate::solver::Control;

/// How long a closing window waits for work that stores something.
pub(super) const PATIENCE: Duration = Duration::from_secs(5);

/// At most one piece of background work, with its result and the key `K` that it is about.
///
/// A panel asks for the result by the key that it has now, and so never shows a stale one.
/// Replacing or dropping a job cancels its work. A panic in the work arrives as an error.
pub(super) struct Job<T, K = ()> {
    work: Option<(K, Work<T>)>,
    /// What [`Self::refresh`] has kept of the work before.
    earlier: Option<T>,
}

struct Work<T> {
    control: Control,
    channel: Receiver<Result<T>>,
    result: OnceCell<Result<T>>,
}

impl<T> Work<T> {
    fn result(&self) -> Option<&Result<T>> {
        if self.result.get().is_some() {
            return self.result.get();
        }
        let result = match self.channel.try_recv() {
            Ok(result) => result,
            Err(TryRecvError::Empty) => return None,
            Err(TryRecvError::Disconnected) => Err(error!("the system has no thread to spare")),
        };
        Some(self.result.get_or_init(|| result))
    }
}

impl<T> Drop for Work<T> {
    fn drop(&mut self) {
        self.control.cancel();
    }
}

impl<T, K> Default for Job<T, K> {
    fn default() -> Self {
        Self { work: None, earlier: None }
    }
}

impl<T: Send + 'static> Job<T> {
    /// The window is woken when the work ends, even while it is hidden.
    pub fn spawn(
        context: &egui::Context,
        control: Control,
        work: impl FnOnce(&Control) -> Result<T> + Send + 'static,
    ) -> Self {
        let (sender, channel) = channel();
        let (context, own) = (context.clone(), control.clone());
        // If no thread starts, the sender is dropped and the result says so.
        drop(std::thread::Builder::new().spawn(move || {
            if sender.send(contain_panic(|| work(&own)).flatten()).is_ok() {
                context.request_repaint();
            }
        }));
        Self { work: Some(((), Work { control, channel, result: OnceCell::new() })), earlier: None }
    }

    pub fn about<K>(self, key: K) -> Job<T, K> {
        Job { work: self.work.map(|((), work)| (key, work)), earlier: None }
    }
}

impl<T, K> Job<T, K> {
    pub fn key(&self) -> Option<&K> {
        self.work.as_ref().map(|(key, _)| key)
    }

    /// Set until the result has been seen, so that a caller who looks here first never misses it.
    pub fn control(&self) -> Option<&Control> {
        let (_, work) = self.work.as_ref()?;
        work.result.get().is_none().then_some(&work.control)
    }

    pub fn is_running(&self) -> bool {
        self.control().is_some()
    }

    pub fn was_cancelled(&self) -> bool {
        self.work.as_ref().is_some_and(|(_, work)| work.control.is_cancelled())
    }

    /// The result, for as long as the job is kept.
    pub fn result(&self) -> Option<&Result<T>> {
        self.work.as_ref()?.1.result()
    }

    /// The result, if the work has ended well.
    pub fn value(&self) -> Option<&T> {
        self.result()?.as_ref().ok()
    }

    /// The value, or while a [`Self::refresh`] runs, the one before.
    pub fn latest(&self) -> Option<&T> {
        self.value().or(self.earlier.as_ref())
    }

    /// Hands over the key and the result, once.
    pub fn take(&mut self) -> Option<(K, Result<T>)> {
        let (key, mut work) = self.work.take_if(|(_, work)| work.result().is_some())?;
        Some((key, work.result.take()?))
    }

    /// [`Self::take`] without the key.
    pub fn poll(&mut self) -> Option<Result<T>> {
        self.take().map(|(_, result)| result)
    }

    /// Blocks until the work ends or `patience` runs out. Only a closing window may do that.
    pub fn wait(&self, patience: Duration) {
        if let Some((_, work)) = self.work.as_ref().filter(|_| self.is_running())
            && let Ok(result) = work.channel.recv_timeout(patience)
        {
            work.result.get_or_init(|| result);
        }
    }

    pub fn abandon(&mut self) {
        *self = Self::default();
    }
}

impl<T: Send + 'static, K: PartialEq> Job<T, K> {
    /// Starts anew unless the job is about `key` already. Returns whether it did.
    pub fn keep_up(&mut self, key: K, start: impl FnOnce(&K) -> Job<T>) -> bool {
        let is_stale = self.key() != Some(&key);
        if is_stale {
            *self = start(&key).about(key);
        }
        is_stale
    }

    /// Like [`Self::keep_up`], but running work may end first, and its value stays as
    /// [`Self::latest`]. So a view does not flicker, and a key that changes fast starves nothing.
    pub fn refresh(&mut self, key: K, start: impl FnOnce(&K) -> Job<T>) {
        if self.key() != Some(&key) && (self.work.is_none() || self.result().is_some()) {
            let earlier = self.poll().and_then(Result::ok).or(self.earlier.take());
            *self = Self { earlier, ..start(&key).about(key) };
        }
    }

    /// Drops the work and its result unless they are about `key`.
    pub fn keep_only(&mut self, key: &K) {
        self.work.take_if(|(own, _)| own != key);
    }

    /// The value, if it is about `key`.
    pub fn value_for(&self, key: &K) -> Option<&T> {
        self.value().filter(|_| self.key() == Some(key))
    }
}
