//! The list of searches, from which menus and help are drawn.

use crate::named::named_enum;

named_enum! {
    /// A search. Its text form is the name on the command line.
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
    }
}

impl Algorithm {
    pub(crate) fn description(self) -> &'static str {
        match self {
            Self::Auto => "The fastest way to a shortest solution for this puzzle",
            Self::Bfs => "Breadth-first: every position, nearest first; holds them all",
            Self::Dfs => "Depth-first with a visited set; finds very long solutions",
            Self::Dls => "Depth-first down to the maximum length, and no further",
            Self::Iddfs => "Depth-first with a limit that grows by one; little memory",
            Self::Greedy => "Always follows the smallest estimate; fast, rarely shortest",
            Self::WeightedAStar => "A* that trusts the estimate more; at most weight × shortest",
            Self::AStar => "Best-first by length plus estimate; holds every node",
            Self::IdaStar => "Depth-first under a growing bound on length plus estimate",
            Self::Nbs => "Near-optimal bidirectional search: A* from both ends at once",
            Self::Quick => "Places rows and columns, then a beam search; any size at once",
        }
    }

    /// Whether its solution is always a shortest one.
    pub(crate) fn is_optimal(self) -> bool {
        !matches!(self, Self::Dfs | Self::Dls | Self::Greedy | Self::WeightedAStar | Self::Quick)
    }

    /// Whether the choice of a heuristic matters to it.
    pub(crate) fn is_informed(self) -> bool {
        !matches!(self, Self::Bfs | Self::Dfs | Self::Dls | Self::Iddfs | Self::Quick)
    }

    pub(crate) fn fits(self) -> &'static str {
        match self {
            Self::Quick => "tiles",
            Self::Nbs => "any puzzle whose goal fixes every piece",
            _ => "all puzzles",
        }
    }
}
