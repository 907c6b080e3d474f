//! The list of searches, from which menus and help are drawn.

use super::heuristic::Basic;
use crate::named::named_enum;

named_enum! {
    /// A search. Its text form is the name on the command line.
    ///
    /// ```
    /// use slidebench::Algorithm;
    ///
    /// assert_eq!("idastar".parse(), Ok(Algorithm::IdaStar));
    /// assert_eq!(Algorithm::WeightedAStar.to_string(), "weighted-astar");
    /// ```
    #[derive(Default)]
    #[non_exhaustive]
    pub enum Algorithm as "algorithm" {
        /// The fastest way to a shortest solution for the puzzle at hand.
        #[default]
        Auto = "auto",
        /// Breadth-first search.
        Bfs = "bfs",
        /// Depth-first search.
        Dfs = "dfs",
        /// Depth-limited search.
        Dls = "dls",
        /// Iterative deepening.
        Iddfs = "iddfs",
        /// Greedy best-first search.
        Greedy = "greedy",
        /// Weighted A*.
        WeightedAStar = "weighted-astar",
        /// A*.
        AStar = "astar",
        /// Iterative-deepening A*.
        IdaStar = "idastar",
        /// Near-optimal bidirectional search.
        Nbs = "nbs",
        /// A short solution for a tile board of any size.
        Quick = "quick",
        /// The shortest solution of a tile or block puzzle that the time limit allows.
        Anytime = "anytime",
    }
}

/// What the length of a solution is worth.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Guarantee {
    Shortest,
    /// Shortest only if it meets a lower bound.
    None,
}

/// Whether the choice of a heuristic matters.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Guidance {
    Chosen,
    Uninformed,
    /// It has a measure of its own, and takes its lower bound from linear conflict.
    BuiltIn,
}

/// The puzzles that a search applies to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Scope {
    All,
    SingleGoal,
    Tiles,
    TilesAndBlocks,
}

struct Definition(Guarantee, Guidance, Scope, &'static str);

impl Algorithm {
    #[rustfmt::skip]
    fn definition(self) -> Definition {
        use {Guarantee::*, Guidance::*, Scope::*};
        match self {
            Self::Auto => Definition(Shortest, Chosen, All,
                "The fastest way to a shortest solution for this puzzle"),
            Self::Bfs => Definition(Shortest, Uninformed, All,
                "Breadth-first: every position, nearest first; holds them all"),
            Self::Dfs => Definition(None, Uninformed, All,
                "Depth-first with a visited set; finds very long solutions"),
            Self::Dls => Definition(None, Uninformed, All,
                "Depth-first down to the maximum length, and no further"),
            Self::Iddfs => Definition(Shortest, Uninformed, All,
                "Depth-first with a limit that grows by one; little memory"),
            Self::Greedy => Definition(None, Chosen, All,
                "Always follows the smallest estimate; fast, rarely shortest"),
            Self::WeightedAStar => Definition(None, Chosen, All,
                "A* that trusts the estimate more; at most weight × shortest"),
            Self::AStar => Definition(Shortest, Chosen, All,
                "Best-first by length plus estimate; holds every node"),
            Self::IdaStar => Definition(Shortest, Chosen, All,
                "Depth-first under a growing bound on length plus estimate"),
            Self::Nbs => Definition(Shortest, Chosen, SingleGoal,
                "Near-optimal bidirectional search: A* from both ends at once"),
            Self::Quick => Definition(None, BuiltIn, Tiles,
                "A beam search for a short solution, of any size at once"),
            Self::Anytime => Definition(None, Chosen, TilesAndBlocks,
                "Shortens a solution until the time limit (10 s unless set) or a proof"),
        }
    }

    /// Whether its solution is always a shortest one.
    pub(crate) fn is_optimal(self) -> bool {
        self.definition().0 == Guarantee::Shortest
    }

    /// Whether the choice of a heuristic matters to it.
    pub(crate) fn is_informed(self) -> bool {
        self.fixed_heuristic().is_none()
    }

    /// The heuristic that it runs with, whichever was asked for.
    pub(crate) fn fixed_heuristic(self) -> Option<Basic> {
        match self.definition().1 {
            Guidance::Chosen => None,
            Guidance::Uninformed => Some(Basic::None),
            Guidance::BuiltIn => Some(Basic::LinearConflict),
        }
    }

    /// For a search that would otherwise never end.
    pub(crate) fn usual_time_limit(self) -> Option<std::time::Duration> {
        (self == Self::Anytime).then_some(std::time::Duration::from_secs(10))
    }

    /// Whether, on tiles, it proves by IDA*, and so can use the move automaton.
    pub(crate) fn deepens(self) -> bool {
        matches!(self, Self::Auto | Self::IdaStar | Self::Anytime)
    }

    /// Whether it also searches from the goal.
    pub(crate) fn looks_back(self) -> bool {
        self.scope() == Scope::SingleGoal
    }

    pub(crate) fn scope(self) -> Scope {
        self.definition().2
    }

    pub(crate) fn description(self) -> &'static str {
        self.definition().3
    }

    pub(crate) fn fits(self) -> &'static str {
        match self.scope() {
            Scope::All => "all puzzles",
            Scope::SingleGoal => "any puzzle whose goal fixes every piece",
            Scope::Tiles => "tiles",
            Scope::TilesAndBlocks => "tiles and blocks",
        }
    }
}
