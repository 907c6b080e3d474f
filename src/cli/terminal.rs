//! Output, progress and the exit status.

use std::collections::HashSet;
use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

use super::signals::{self, interruptible, is_interrupted};
use crate::error::{Result, error};
use crate::solver::Control;

/// The worst outcome so far decides.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Exit {
    Success = 0,
    NotSolved = 1,
    BadInput = 2,
    Interrupted = signals::EXIT_STATUS as isize,
}

static IS_PIPE_CLOSED: AtomicBool = AtomicBool::new(false);

pub(super) fn finish(outcome: Result<Exit>) -> ExitCode {
    let exit = match outcome {
        _ if is_interrupted() => Exit::Interrupted,
        Ok(exit) => exit,
        // The reader has seen all it wanted, as with `| head`.
        Err(_) if IS_PIPE_CLOSED.load(Ordering::Relaxed) => Exit::Success,
        Err(error) => {
            format!("error: {error}").lines().for_each(tell);
            Exit::BadInput
        }
    };
    ExitCode::from(exit as u8)
}

/// Names and other text from files must not steer the terminal, so control characters are spelled
/// out as in JSON. All but those in `kept`, which lay out our own text.
pub(super) fn printable(text: &str, kept: &[char]) -> String {
    let mut shown = String::with_capacity(text.len());
    for character in text.chars() {
        match character.is_control() && !kept.contains(&character) {
            true => shown += &format!("\\u{:04x}", u32::from(character)),
            false => shown.push(character),
        }
    }
    shown
}

const LAYOUT: &[char] = &['\n', '\t'];

/// A line of standard output.
pub(super) fn print(line: impl Display) -> Result<()> {
    writeln!(io::stdout(), "{}", printable(&line.to_string(), LAYOUT)).map_err(|cause| {
        IS_PIPE_CLOSED.store(cause.kind() == io::ErrorKind::BrokenPipe, Ordering::Relaxed);
        error!("cannot write the output: {cause}")
    })
}

pub(super) fn print_json(value: &impl serde::Serialize) -> Result<()> {
    print(serde_json::to_string(value).map_err(crate::Error::new)?)
}

/// A line of standard error. If that is closed there is nobody left to tell.
pub(super) fn tell(line: impl Display) {
    drop(writeln!(io::stderr(), "{}", printable(&line.to_string(), &[])));
}

/// Tells each message once, however many boards it applies to.
#[derive(Default)]
pub(super) struct Remarks(HashSet<String>);

impl Remarks {
    pub fn tell(&mut self, message: String) {
        if !self.0.contains(&message) {
            tell(&message);
            self.0.extend((self.0.len() < 1_000).then_some(message));
        }
    }
}

pub(super) struct Status {
    pub text: String,
    pub fraction: Option<f64>,
}

impl Status {
    pub fn of(control: &Control) -> Self {
        let progress = control.progress();
        let fraction = progress.build.as_ref().map(|build| build.fraction.into());
        Self { text: progress.to_string(), fraction }
    }
}

/// Runs `work`, with a progress bar if standard error is a terminal and it takes a while.
pub(super) fn with_progress<T>(status: impl Fn() -> Status + Send, work: impl FnOnce() -> T) -> T {
    if !io::stderr().is_terminal() {
        return work();
    }
    let (is_working, ended) = mpsc::channel::<()>();
    std::thread::scope(|scope| {
        scope.spawn(move || {
            let bar = ProgressBar::new(1_000);
            let style =
                |template| ProgressStyle::with_template(template).expect("a valid template");
            let styles =
                [style("{spinner} {wide_msg}"), style("{bar:30} {percent:>3}% {wide_msg}")];
            while ended.recv_timeout(Duration::from_millis(100))
                == Err(mpsc::RecvTimeoutError::Timeout)
            {
                let Status { text, fraction } = status();
                bar.set_style(styles[usize::from(fraction.is_some())].clone());
                bar.set_position((1_000.0 * fraction.unwrap_or(0.0)) as u64);
                bar.set_message(printable(&text, &[]));
                bar.tick();
            }
            bar.finish_and_clear();
        });
        let _is_working = is_working;
        work()
    })
}

/// Runs work that `control` governs, with progress and Ctrl-C.
pub(super) fn supervised<T>(control: &Control, work: impl FnOnce() -> T) -> T {
    let to_cancel = control.clone();
    interruptible(move || to_cancel.cancel(), || with_progress(|| Status::of(control), work))
}

/// Columns of text, the first to the left and the others to the right.
pub(super) fn table(rows: &[Vec<String>]) -> String {
    let width =
        |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
    let cell = |(column, text): (usize, &String)| match column {
        0 => format!("{text:<0$}", width(column)),
        _ => format!("{text:>0$}", width(column)),
    };
    let line = |row: &Vec<String>| row.iter().enumerate().map(cell).collect::<Vec<_>>().join("  ");
    rows.iter().map(line).collect::<Vec<_>>().join("\n")
}
