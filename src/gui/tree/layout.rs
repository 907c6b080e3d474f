//! Where each node of a tree goes: subtrees as close as their outlines allow, and each parent above
//! the middle of its children (E. M. Reingold and J. S. Tilford, "Tidier Drawings of Trees", 1981).

use std::collections::HashSet;

use super::recording::{NodeId, Recording};

/// Between two trees, in columns.
const GAP: f64 = 2.0;

#[derive(Default)]
pub struct Layout {
    /// By node, its column; `None` if it is not shown.
    pub columns: Vec<Option<f64>>,
    /// By depth, the nodes from left to right.
    pub rows: Vec<Vec<NodeId>>,
    /// From the first column to the last.
    pub width: f64,
}

/// A subtree's leftmost and rightmost column at each depth, the deepest first.
#[derive(Default)]
struct Outline {
    edges: Vec<[f64; 2]>,
    /// Counts toward every edge, so that moving a subtree costs nothing.
    shift: f64,
}

impl Outline {
    /// Sets `other` to the right, with the tops level. Returns how far it was moved.
    fn join(&mut self, mut other: Self, gap: f64) -> f64 {
        let pairs = self.edges.iter().rev().zip(other.edges.iter().rev());
        let overlaps = pairs.map(|(own, next)| own[1] + self.shift - next[0] - other.shift + gap);
        let moved = overlaps.reduce(f64::max).unwrap_or(0.0);
        other.shift += moved;
        // The deeper one takes its other side from the shallower, so the cost is the lesser depth.
        let side = usize::from(other.edges.len() <= self.edges.len());
        if side == 0 {
            std::mem::swap(self, &mut other);
        }
        for (own, edge) in self.edges.iter_mut().rev().zip(other.edges.iter().rev()) {
            own[side] = edge[side] + other.shift - self.shift;
        }
        moved
    }
}

impl Layout {
    pub fn of(recording: &Recording, frame: usize, folded: &HashSet<NodeId>) -> Self {
        let nodes = &recording.nodes[..recording.frames[frame].nodes];
        let mut is_shown = vec![false; nodes.len()];
        for (id, node) in nodes.iter().enumerate() {
            let is_in_view =
                node.parent.is_none_or(|parent| is_shown[parent] && !folded.contains(&parent));
            is_shown[id] = is_in_view && node.state(frame).is_some();
        }
        // From left to right, siblings come in the order in which they are tried.
        let is_reversed = recording.settings.algorithm.takes_last_child_first();
        let shown = |ids: &[NodeId], is_reversed: bool| {
            let mut ids: smallvec::SmallVec<[NodeId; 4]> =
                ids.iter().copied().filter(|&id| is_shown.get(id) == Some(&true)).collect();
            if is_reversed {
                ids.reverse();
            }
            ids
        };
        let (mut outlines, mut offsets) = (Vec::new(), vec![0.0; nodes.len()]);
        outlines.resize_with(nodes.len(), Outline::default);
        for id in (0..nodes.len()).rev().filter(|&id| is_shown[id]) {
            let (children, mut outline) =
                (shown(&nodes[id].children, is_reversed), Outline::default());
            children.iter().for_each(|&child| {
                offsets[child] = outline.join(std::mem::take(&mut outlines[child]), 1.0)
            });
            let middle = children.last().map_or(0.0, |&last| offsets[last] / 2.0);
            children.iter().for_each(|&child| offsets[child] -= middle);
            outline.shift -= middle;
            outline.edges.push([-outline.shift; 2]);
            outlines[id] = outline;
        }
        let mut layout = Self { columns: vec![None; nodes.len()], rows: Vec::new(), width: -GAP };
        let mut row = shown(&recording.roots, false).to_vec();
        for &root in &row {
            let Outline { edges, shift } = &outlines[root];
            let [left, right] = edges
                .iter()
                .fold([f64::MAX, f64::MIN], |[a, b], edge| [a.min(edge[0]), b.max(edge[1])]);
            layout.columns[root] = Some(layout.width + GAP - left - shift);
            layout.width += GAP + right - left;
        }
        while !row.is_empty() {
            let below: Vec<_> =
                row.iter().flat_map(|&id| shown(&nodes[id].children, is_reversed)).collect();
            for &child in &below {
                layout.columns[child] = nodes[child]
                    .parent
                    .and_then(|parent| layout.columns[parent])
                    .map(|above| above + offsets[child]);
            }
            layout.rows.push(std::mem::replace(&mut row, below));
        }
        layout
    }

    pub fn column(&self, id: NodeId) -> Option<f64> {
        self.columns.get(id).copied().flatten()
    }
}
