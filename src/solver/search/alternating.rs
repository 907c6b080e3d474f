//! IDA* in multi-tile moves, over the tables of each axis.
//!
//! The moves of a shortest solution take turns between the axes. So a bound and a first axis say
//! just how many moves each axis has left at every depth, and a move can fail only its own axis's
//! tables. All nodes of one depth share an axis, and are expanded together so that their cache
//! misses overlap.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

use rayon::prelude::*;

use crate::puzzle::{Step, TilePuzzle};
use crate::solver::heuristic::{AxisTables, TABLES};
use crate::solver::limits::{Halt, Limiter};
use crate::solver::run::{Interrupt, Run};
use crate::solver::tables::{ReadingOrder, vertical_moves};

/// Parents that are expanded together, and the width of a level at which threads take over.
const BATCH: usize = 128;
const SHARED_WIDTH: usize = 2_048;

/// Nodes keep only the way from their parent, and the levels above them hold the rest.
#[derive(Clone, Copy)]
struct Node {
    /// For each axis.
    orders: [[ReadingOrder; TABLES]; 2],
    /// The blank's row as each axis sees it.
    rows: [u8; 2],
    parent: u32,
}

/// One iteration with one first axis.
struct AxisPass<'a> {
    puzzle: &'a TilePuzzle,
    axes: &'a [AxisTables; 2],
    bound: usize,
    first_axis: usize,
    limiter: &'a Limiter,
    is_over: AtomicBool,
    expanded: AtomicU64,
    generated: AtomicU64,
}

/// The nodes of one depth that are being searched, under those that led to them.
struct Level<'a> {
    nodes: &'a [Node],
    depth: usize,
    above: Option<&'a Level<'a>>,
}

pub(crate) struct Alternating<'a> {
    puzzle: &'a TilePuzzle,
    axes: [AxisTables; 2],
    root: Node,
    /// The moves that each axis needs.
    least: [usize; 2],
}

impl<'a> Alternating<'a> {
    /// Gets so many tables for each axis, and tells `run` the board's estimate.
    pub fn load(puzzle: &'a TilePuzzle, tables: usize, run: &mut Run) -> Result<Self, Halt> {
        let axes = run.meter.tables(|loader| AxisTables::load(&puzzle.goal, tables, loader))?;
        let views =
            axes.each_ref().map(|axis| axis.orders(|cell| puzzle.board.tiles()[cell].into()));
        let least = [0, 1].map(|axis| axes[axis].least_moves(views[axis]) as usize);
        run.bounds.start_from((least[0] + least[1]) as u32);
        let (orders, rows) = (views.map(|view| view.0), views.map(|view| view.1 as u8));
        Ok(Self { puzzle, axes, root: Node { orders, rows, parent: 0 }, least })
    }

    /// One iteration: a solution of `bound` moves, if there is one. A budget is looked at only
    /// between its two passes.
    pub fn iterate(&self, bound: u32, run: &mut Run) -> Result<Option<Vec<Step>>, Interrupt> {
        let (Self { puzzle, axes, root, least }, bound) = (self, bound as usize);
        let (root, limiter) = (Level { nodes: &[*root], depth: 0, above: None }, run.meter.limiter);
        for first_axis in
            (0..2).filter(|&axis| least[axis] <= bound.div_ceil(2) && least[1 - axis] <= bound / 2)
        {
            run.poll(0)?;
            let (is_over, expanded, generated) = Default::default();
            let pass =
                AxisPass { puzzle, axes, bound, first_axis, limiter, is_over, expanded, generated };
            let found = pass.descend(&root, limiter.threads > 1);
            run.meter.add_in_bulk(pass.expanded.into_inner(), pass.generated.into_inner());
            run.meter.hold(BATCH * bound.max(1), size_of::<Node>());
            run.publish();
            if let Some(steps) = found? {
                return Ok(Some(steps));
            }
        }
        Ok(None)
    }
}

impl AxisPass<'_> {
    /// While it `may_share`, it keeps a level whole until that is wide enough for the threads.
    fn descend(&self, level: &Level, may_share: bool) -> Result<Option<Vec<Step>>, Halt> {
        if level.depth == self.bound {
            let mut ways = (0..level.nodes.len()).map(|index| self.steps(level, index));
            // Tiles of one class look alike to the tables, so a node that they pass may be no goal.
            let solution = ways.find(|steps| self.puzzle.board.after(steps) == self.puzzle.goal);
            self.is_over.fetch_or(solution.is_some(), Relaxed);
            return Ok(solution);
        }
        let below = |first: usize, count: usize, may_share: bool| {
            let nodes = &self.children(level, first, count);
            if nodes.is_empty() || self.is_over.load(Relaxed) {
                return None;
            }
            let below = Level { nodes, depth: level.depth + 1, above: Some(level) };
            self.limiter.check().and_then(|()| self.descend(&below, may_share)).transpose()
        };
        let batches = 0..level.nodes.len().div_ceil(BATCH);
        let batch = |number: usize| below(number * BATCH, BATCH, false);
        let found = match may_share {
            true if level.nodes.len() < SHARED_WIDTH => below(0, SHARED_WIDTH, true),
            true => self
                .limiter
                .on_threads(|| batches.into_par_iter().with_max_len(1).find_map_any(batch)),
            false => batches.into_iter().find_map(batch),
        };
        found.transpose()
    }

    /// The children of `count` nodes that no table prunes. Each table sees only what the last passed.
    fn children(&self, level: &Level, first: usize, count: usize) -> Vec<Node> {
        let axis = (self.first_axis + level.depth) % 2;
        let (AxisTables { size, tables, .. }, left) =
            (&self.axes[axis], (self.bound - level.depth - 1) / 2);
        let parents = &level.nodes[first..level.nodes.len().min(first + count)];
        let mut children = Vec::with_capacity(parents.len() * (size.height() - 1));
        for (node, parent) in parents.iter().zip(first as u32..) {
            let [row, column] = [axis, 1 - axis].map(|axis| usize::from(node.rows[axis]));
            vertical_moves(*size, node.orders[axis], row, column, |orders, row| {
                let mut child = Node { parent, ..*node };
                (child.orders[axis], child.rows[axis]) = (orders, row as u8);
                children.push(child);
            });
        }
        self.expanded.fetch_add(parents.len() as u64, Relaxed);
        self.generated.fetch_add(children.len() as u64, Relaxed);
        let mut entries = Vec::with_capacity(children.len());
        for (number, table) in tables.iter().enumerate() {
            entries.clear();
            let entry = |own: &Node| table.fetch(own.orders[axis][number], own.rows[axis].into());
            entries.extend(children.iter().map(entry));
            // Which children pass cannot be predicted, so only the count depends on it.
            let mut kept = 0;
            for (index, &entry) in entries.iter().enumerate() {
                children[kept] = children[index];
                kept += usize::from(usize::from(table.at(entry)) <= left);
            }
            children.truncate(kept);
        }
        children
    }

    fn steps(&self, level: &Level, mut index: usize) -> Vec<Step> {
        let size = self.puzzle.size();
        let blank = |level: &Level| {
            let Node { rows: [row, column], parent, .. } = level.nodes[index];
            index = parent as usize;
            size.cell(column.into(), row.into())
        };
        let mut blanks: Vec<_> =
            std::iter::successors(Some(level), |level| level.above).map(blank).collect();
        blanks.reverse();
        Step::along(size, &blanks)
    }
}
