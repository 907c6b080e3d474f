//! The move automaton: a finite-state machine that prunes duplicate paths without storing any.
//!
//! Many strings of moves have the same effect: `RDLURD` and `DRULDR` both turn a 2×2 square half
//! way round. Of each such family only the first need be searched, the shortest and then the
//! earliest in the order of [`crate::puzzle::Direction`], for a shortest solution that is first in
//! this order holds no other. The automaton reads the blank's moves, and has no edge where a string
//! would come to end in a duplicate. At depth 2 it only forbids undoing a move.
//!
//! It suits depth-first search alone. A visited set keeps one path to each state, and the
//! automaton might forbid the way on from just that one.
//!
//! The idea is from L. A. Taylor and R. E. Korf, "Pruning Duplicate Nodes in Depth-First Search",
//! AAAI 1993. Our states also know the blank's cell, so strings near an edge are judged exactly.

mod build;
mod edge;

use std::sync::Arc;

pub(crate) use self::edge::Edge;

use self::edge::NONE;
use super::cache::{CacheFile, Loader, TableKey};
use crate::puzzle::{Direction, Size};
use crate::solver::limits::Halt;
use crate::solver::machine::prefetch;

/// State `c`, for each cell `c`, is the start with the blank there.
pub(crate) struct Automaton {
    /// Each state's edges, last direction first unless they are put in order, then [`NONE`].
    rows: Vec<[u32; 4]>,
    blanks: Vec<u16>,
}

impl Automaton {
    /// No string of one move is a duplicate.
    pub const ALL_MOVES: u32 = 1;
    pub const NO_UNDO: u32 = 2;

    /// A depth that takes only a moment to build.
    pub fn modest_depth(size: Size) -> u32 {
        match size.cells() {
            ..=25 => 12,
            26..=144 => 8,
            145.. => 6,
        }
    }

    #[inline(always)]
    pub fn edges(&self, state: u32) -> impl Iterator<Item = Edge> {
        self.rows[state as usize].iter().take_while(|&&edge| edge != NONE).map(|&edge| Edge(edge))
    }

    /// The edges, and after them ones that do not [exist](Edge::exists).
    #[inline(always)]
    pub fn row(&self, state: u32) -> [Edge; 4] {
        self.rows[state as usize].map(Edge)
    }

    #[inline(always)]
    pub fn prefetch(&self, state: u32) {
        prefetch(&self.rows, state as usize);
    }

    #[inline(always)]
    pub fn blank(&self, state: u32) -> usize {
        self.blanks[state as usize].into()
    }

    pub fn states(&self) -> u32 {
        self.rows.len() as u32
    }

    /// Roughly, the factor by which the strings that are no duplicates multiply with each move.
    fn growth(size: Size) -> f64 {
        let short = size.width().min(size.height());
        let open = 3.0 - 1.8 / size.width() as f64 - 1.8 / size.height() as f64;
        open.min(match short {
            ..=2 => 1.62,
            3 => 1.98,
            4.. => open,
        })
    }

    /// The even depth at which the strings number about `strings`.
    pub fn depth_for(size: Size, strings: f64) -> u32 {
        let depth = (strings / (3.0 * size.cells() as f64)).ln() / Self::growth(size).ln();
        (depth as u32 & !1).clamp(Self::NO_UNDO, 32)
    }

    /// Each string takes some 60 bytes.
    pub fn bytes_to_build(size: Size, depth: u32) -> u64 {
        (size.cells() as f64 * 180.0 * Self::growth(size).powi(depth as i32)) as u64
    }

    /// `None` if an edge leads nowhere.
    pub(super) fn from_words(size: Size, words: &[u64]) -> Option<Self> {
        let rows: Vec<[u32; 4]> = bytemuck::try_cast_slice(words).ok()?.to_vec();
        let mut blanks: Vec<u16> =
            (0..rows.len()).map(|state| (state % size.cells()) as u16).collect();
        for edge in rows.iter().flatten().filter(|&&edge| edge != NONE).map(|&edge| Edge(edge)) {
            *blanks.get_mut(edge.state() as usize)? = edge.cell() as u16;
        }
        Some(Self { rows, blanks })
    }

    /// A shallower one serves if there is no room to build this one; it only prunes less.
    pub(crate) fn load(size: Size, depth: u32, loader: Loader) -> Result<Arc<Self>, Halt> {
        let spec = AutomatonSpec { size, depth };
        let loaded = loader.obtain(spec, || {
            let compute = || {
                loader.afford(Self::bytes_to_build(size, depth))?;
                loader.limiter.begin_build("Building the move automaton".to_owned());
                Ok(bytemuck::pod_collect_to_vec(&build::rows(size, depth, loader.limiter)?))
            };
            let words = match depth {
                ..=Self::NO_UNDO => compute()?,
                _ => loader.load_or(&spec.file(), None, compute)?,
            };
            Ok(Self::from_words(size, &words).expect("the checksum held"))
        });
        match loaded {
            Err(Halt::Memory(_)) if depth > Self::NO_UNDO => Self::load(size, depth - 2, loader),
            loaded => loaded,
        }
    }

    /// The same with each state's edges in this order, which so costs a search nothing.
    pub(crate) fn load_in_order(
        size: Size,
        depth: u32,
        order: [Direction; 4],
        loader: Loader,
    ) -> Result<Arc<Self>, Halt> {
        loader.obtain(InOrder(AutomatonSpec { size, depth }, order), || {
            let usual = Self::load(size, depth, loader)?;
            loader.afford(AutomatonSpec::bytes(&usual))?;
            let mut rows = usual.rows.clone();
            for (row, &blank) in rows.iter_mut().zip(&usual.blanks) {
                let cells = order.map(|way| size.neighbour(blank.into(), way));
                let place = |edge: Edge| cells.iter().position(|&cell| cell == Some(edge.cell()));
                row.sort_by_key(|&edge| (edge == NONE, place(Edge(edge))));
            }
            Ok(Self { rows, blanks: usual.blanks.clone() })
        })
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
struct InOrder(AutomatonSpec, [Direction; 4]);

impl TableKey for InOrder {
    type Table = Automaton;

    fn bytes(automaton: &Automaton) -> u64 {
        AutomatonSpec::bytes(automaton)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct AutomatonSpec {
    pub size: Size,
    /// The longest strings that it knows.
    pub depth: u32,
}

impl AutomatonSpec {
    pub(crate) fn file(&self) -> CacheFile {
        // Version 1 merged states whose blanks differ, and gave wrong proofs.
        CacheFile { name: format!("{}_automaton_{}", self.size, self.depth), version: 2 }
    }

    pub fn from_name(name: &str) -> Option<Self> {
        let (size, depth) = name.split_once("_automaton_")?;
        Some(Self { size: size.parse().ok()?, depth: depth.parse().ok()? })
    }
}

impl TableKey for AutomatonSpec {
    type Table = Automaton;

    fn bytes(automaton: &Automaton) -> u64 {
        (size_of_val(&automaton.rows[..]) + size_of_val(&automaton.blanks[..])) as u64
    }
}
