//! The ways in which a search returns.

use crate::error::Error;
use crate::solver::limits::Halt;

/// What a search that ran to its end has found.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Ending<T> {
    Solved(T),
    /// A shortest solution of this length, which is too long to list.
    Unlisted(u32),
    Unsolvable,
    /// It promises no solution, and found none within the maximum length.
    Inconclusive,
}

impl<T> Ending<T> {
    pub fn map<U>(self, convert: impl FnOnce(T) -> U) -> Ending<U> {
        match self {
            Self::Solved(solution) => Ending::Solved(convert(solution)),
            Self::Unlisted(length) => Ending::Unlisted(length),
            Self::Unsolvable => Ending::Unsolvable,
            Self::Inconclusive => Ending::Inconclusive,
        }
    }

    pub fn solution(self) -> Option<T> {
        if let Self::Solved(solution) = self { Some(solution) } else { None }
    }
}

/// What one search under a bound has found.
pub(crate) enum Iteration<T> {
    Found(T),
    /// The least f that the bound cut off.
    CutAt(u32),
    Exhausted,
}

impl<T> Iteration<T> {
    /// Without a solution. `u32::MAX` means that nothing was cut.
    pub fn ended(least_cut: u32) -> Self {
        if least_cut == u32::MAX { Self::Exhausted } else { Self::CutAt(least_cut) }
    }
}

/// What unwinds a search: a halt, or the end of a scope of its run. Only that scope raises and
/// catches each of the others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Interrupt {
    Halt(Halt),
    BudgetSpent,
    SaveDue,
    BoundsMet,
}

pub(crate) type Searched<T> = Result<Ending<T>, Interrupt>;

impl Interrupt {
    /// Outside every scope, it can only be one.
    pub fn halt(self) -> Halt {
        let Self::Halt(halt) = self else { unreachable!("{self:?} has left its scope") };
        halt
    }
}

impl From<Halt> for Interrupt {
    fn from(halt: Halt) -> Self {
        Self::Halt(halt)
    }
}

impl From<Interrupt> for Error {
    fn from(interrupt: Interrupt) -> Self {
        interrupt.halt().into()
    }
}
