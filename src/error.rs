//! The one error type: a kind, a sentence for the user and, for text, where it applies.

use std::any::Any;
use std::fmt;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
use std::sync::Arc;

/// What went wrong, for a program to tell apart.
///
/// ```
/// use slidebench::{ErrorKind, Puzzle};
///
/// let error = Puzzle::read("no such file".as_ref(), None).unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::Io);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The text is no valid puzzle, move or name.
    InvalidInput,
    /// The rules do not allow the move.
    IllegalMove,
    /// The settings do not apply to the puzzle.
    Unsupported,
    /// A file could not be read or written; the source is the [`std::io::Error`].
    Io,
    /// A limit or a cancel stopped work that has no partial result.
    Stopped,
    /// A fault in Slidebench, or a panic in the caller's own heuristic.
    Internal,
}

/// Why an input or a request was refused. Its text is written for the user, and is complete
/// without its [source](std::error::Error::source).
///
/// ```
/// let error = "1 2 3\n4 4 0".parse::<slidebench::Puzzle>().unwrap_err();
/// assert_eq!((error.line(), error.column()), (Some(2), Some(3)));
/// assert!(error.to_string().contains("tile 4 appears twice"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    /// What was being done to which file; it comes before the position.
    operation: Box<str>,
    message: String,
    line: Option<usize>,
    column: Option<usize>,
    advice: Box<[Opaque<dyn Advice>]>,
    cause: Option<Opaque<dyn std::error::Error + Send + Sync>>,
}

/// A way out of an error. It prints as the command line words it, and the window has its own words.
pub(crate) trait Advice: Any + fmt::Debug + fmt::Display + Send + Sync {}

/// Keeps [`Error`] comparable and unwind-safe, whatever it holds.
#[derive(Debug)]
struct Opaque<T: ?Sized>(AssertUnwindSafe<Arc<T>>);

impl<T: ?Sized> Opaque<T> {
    fn new(value: Arc<T>) -> Self {
        Self(AssertUnwindSafe(value))
    }

    fn get(&self) -> &T {
        &self.0
    }
}

impl<T: ?Sized> Clone for Opaque<T> {
    fn clone(&self) -> Self {
        Self::new(Arc::clone(&self.0))
    }
}

impl<T: ?Sized + fmt::Display> PartialEq for Opaque<T> {
    fn eq(&self, other: &Self) -> bool {
        self.get().to_string() == other.get().to_string()
    }
}

impl<T: ?Sized + fmt::Display> Eq for Opaque<T> {}

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

impl Error {
    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The line of the input at fault, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.line
    }

    /// The character in that line, counted from 1.
    pub fn column(&self) -> Option<usize> {
        self.column
    }

    pub(crate) fn new(message: impl fmt::Display) -> Self {
        let (kind, message) = (ErrorKind::InvalidInput, message.to_string());
        Self {
            kind,
            operation: Box::default(),
            message,
            line: None,
            column: None,
            advice: Box::default(),
            cause: None,
        }
    }

    pub(crate) fn caused_by(cause: impl std::error::Error + Send + Sync + 'static) -> Self {
        let is_io = (&cause as &dyn Any).is::<std::io::Error>();
        let plain = Self::new(&cause);
        let kind = if is_io { ErrorKind::Io } else { plain.kind };
        Self { kind, cause: Some(Opaque::new(Arc::new(cause))), ..plain }
    }

    /// A failed file operation, such as `file("write", path, cause)`.
    pub(crate) fn file(
        verb: &str,
        path: &Path,
        cause: impl std::error::Error + Send + Sync + 'static,
    ) -> Self {
        let own = (&cause as &dyn Any).downcast_ref::<Self>().cloned();
        let error = own.unwrap_or_else(|| Self::caused_by(cause));
        Self {
            operation: format!("cannot {verb} {}: {}", path.display(), error.operation).into(),
            ..error
        }
    }

    pub(crate) fn of_kind(self, kind: ErrorKind) -> Self {
        Self { kind, ..self }
    }

    /// Names the line, unless a more exact one is known already.
    pub(crate) fn on_line(mut self, line: usize) -> Self {
        self.line.get_or_insert(line);
        self
    }

    /// Names the line and the column, both counted from 1.
    pub(crate) fn at(mut self, line: usize, column: usize) -> Self {
        self.column.get_or_insert(column);
        self.on_line(line)
    }

    /// Says which part of the input is meant, and keeps the position.
    pub(crate) fn about(self, subject: impl fmt::Display) -> Self {
        match self.operation.is_empty() {
            true => Self { message: format!("{subject}: {}", self.message), ..self },
            false => Self { operation: format!("{subject}: {}", self.operation).into(), ..self },
        }
    }

    /// Puts a further sentence after the message.
    pub(crate) fn adding(self, sentence: impl fmt::Display) -> Self {
        Self { message: format!("{}. {sentence}", self.message.trim_end_matches('.')), ..self }
    }

    /// Says, after the message, what would settle it.
    pub(crate) fn advising(self, advice: impl Advice) -> Self {
        let new = Opaque::<dyn Advice>::new(Arc::new(advice));
        Self { advice: self.advice.into_iter().chain([new]).collect(), ..self }
    }

    /// The error without its advice of one type, and that advice.
    pub(crate) fn split_advice<T: Advice + Clone>(&self) -> (Self, Vec<T>) {
        let own = |advice: &Opaque<dyn Advice>| (advice.get() as &dyn Any).downcast_ref().cloned();
        let advice = self.advice.iter().filter(|advice| own(advice).is_none()).cloned().collect();
        (Self { advice, ..self.clone() }, self.advice.iter().filter_map(own).collect())
    }

    /// Drops a position that was counted within one field of a larger text.
    pub(crate) fn without_position(self) -> Self {
        Self { line: None, column: None, ..self }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.operation)?;
        match (self.line, self.column) {
            (Some(line), Some(column)) => write!(f, "line {line}, column {column}: ")?,
            (Some(line), None) => write!(f, "line {line}: ")?,
            _ => {}
        }
        f.write_str(&self.message)?;
        self.advice.iter().try_for_each(|advice| write!(f, "; {}", advice.get()))
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        self.cause.as_ref().map(|cause| cause.get() as _)
    }
}

/// Builds an [`Error`] from a format string.
macro_rules! error {
    ($($text:tt)*) => { $crate::error::Error::new(format!($($text)*)) };
}

/// Returns early with an [`Error`] built from a format string, and any advice after a semicolon.
macro_rules! bail {
    ($text:literal $(, $value:expr)*; $advice:expr) => {
        return Err($crate::error::error!($text $(, $value)*).advising($advice))
    };
    ($($text:tt)*) => { return Err($crate::error::error!($($text)*)) };
}

pub(crate) use {bail, error};

/// The start of a user's text, short and printable enough to quote in a message.
pub(crate) fn excerpt(text: &str) -> String {
    const LONGEST: usize = 40;
    let printable = |c: char| if c.is_control() { ' ' } else { c };
    let start: String = text.chars().take(LONGEST).map(printable).collect();
    let more = if text.chars().nth(LONGEST).is_some() { "…" } else { "" };
    format!("\"{start}{more}\"")
}

/// Runs `work` and turns a panic into an error, so that a bug costs one result and no more.
pub(crate) fn contain_panic<T>(work: impl FnOnce() -> T) -> Result<T> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|panic| {
        let owned = panic.downcast_ref::<String>().map(String::as_str);
        let cause = owned.or(panic.downcast_ref::<&str>().copied()).unwrap_or("no details");
        error!("internal error, please report it: {cause}").of_kind(ErrorKind::Internal)
    })
}
