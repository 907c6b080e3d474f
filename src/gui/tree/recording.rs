//! What a search told its observer, kept so that any moment of it can be shown again.

use smallvec::{SmallVec, smallvec};

use crate::error::Result;
use crate::puzzle::{Puzzle, Snapshot};
use crate::solver::{
    self, Algorithm, ChildOutcome, Control, Event, Observer, Rank, Report, Settings, Side, Status,
    Ties, TreeNode,
};

const MAX_NODES: usize = 100_000;
const MAX_FRAMES: usize = 500_000;
/// Of the nodes' positions, which matters on the largest boards.
const MAX_BYTES: usize = 100_000_000;

pub type NodeId = usize;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum State {
    /// With the number of the event that put it on the frontier.
    Open(Rank, usize),
    Closed,
    Repeated,
    Pruned,
}

pub struct Node {
    pub parent: Option<NodeId>,
    pub children: SmallVec<[NodeId; 3]>,
    pub side: Side,
    pub depth: u32,
    pub estimate: u32,
    pub position: Snapshot,
    pub is_on_solution: bool,
    /// Each state, with the frame in which it began.
    states: SmallVec<[(usize, State); 2]>,
    /// The frame from which the search no longer has it.
    forgotten: usize,
}

impl Node {
    /// `None` before it is made, and once it is forgotten.
    pub fn state(&self, frame: usize) -> Option<State> {
        let latest = self.states.partition_point(|&(since, _)| since <= frame).checked_sub(1)?;
        (frame < self.forgotten).then_some(self.states[latest].1)
    }

    pub fn total(&self) -> u32 {
        self.depth + self.estimate
    }
}

/// What leads to a frame from the one before.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Happening {
    Start,
    Expansion(NodeId),
    Iteration,
    End,
}

#[derive(Clone, Copy)]
pub struct Frame {
    pub happening: Happening,
    pub bound: u32,
    /// How many expansions and nodes there have been.
    pub expanded: usize,
    pub nodes: usize,
}

pub struct Recording {
    pub puzzle: Puzzle,
    pub settings: Settings,
    /// A parent comes before its children.
    pub nodes: Vec<Node>,
    pub roots: Vec<NodeId>,
    pub frames: Vec<Frame>,
    pub report: Report,
    /// Whether the search was stopped because no more would be kept.
    pub is_cut_short: bool,
    events: usize,
    bytes: usize,
}

impl Recording {
    pub fn of(puzzle: Puzzle, settings: Settings, control: &Control) -> Result<Self> {
        let mut recording = Self {
            puzzle: puzzle.clone(),
            settings: settings.clone(),
            nodes: Vec::new(),
            roots: Vec::new(),
            frames: vec![Frame { happening: Happening::Start, bound: 0, expanded: 0, nodes: 0 }],
            report: Report::blank(Status::Cancelled, &settings),
            is_cut_short: false,
            events: 0,
            bytes: 0,
        };
        recording.report = solver::watch(&puzzle, &settings, control, &mut recording)?;
        recording.begin_frame(Happening::End, recording.frames[recording.last()].bound);
        Ok(recording)
    }

    pub fn last(&self) -> usize {
        self.frames.len() - 1
    }

    fn begin_frame(&mut self, happening: Happening, bound: u32) {
        let before = self.frames[self.last()];
        let expanded = before.expanded + usize::from(matches!(happening, Happening::Expansion(_)));
        self.frames.push(Frame { happening, bound, expanded, ..before });
    }

    /// The node that is expanded in the step from this frame.
    pub fn next(&self, frame: usize) -> Option<NodeId> {
        match self.frames.get(frame + 1)?.happening {
            Happening::Expansion(node) => Some(node),
            Happening::Start | Happening::Iteration | Happening::End => None,
        }
    }

    /// The node at which the solution ends, or at which two trees meet.
    pub fn goal(&self) -> Option<NodeId> {
        let on_solution =
            |&id: &NodeId| self.nodes[id].is_on_solution && self.nodes[id].side == Side::Forward;
        (0..self.nodes.len()).rfind(on_solution)
    }

    /// The first frame after this one that leads into another bound or iteration, or else the last.
    pub fn next_bound(&self, frame: usize) -> usize {
        let ahead = |frame: usize| self.frames.get(frame + 1).map(|next| next.bound);
        let is_turn = |&later: &usize| match self.frames[later].happening {
            Happening::Iteration => true,
            _ if self.roots.len() > 1 && !self.settings.algorithm.looks_back() => false,
            _ => ahead(later) != ahead(frame),
        };
        (frame + 1..self.last()).find(is_turn).unwrap_or(self.last())
    }

    /// The open nodes, in the order of the search's own queue; of two queues, first the one whose
    /// turn it is.
    pub fn frontier(&self, frame: usize) -> Vec<NodeId> {
        let (algorithm, is_fifo, next) =
            (self.settings.algorithm, self.settings.ties() == Ties::Oldest, self.next(frame));
        let side = next.map_or(Side::Forward, |next| self.nodes[next].side);
        let bound = self.frames[(frame + 1).min(self.last())].bound;
        let keyed = |(id, node): (NodeId, &Node)| {
            let State::Open(rank, event) = node.state(frame)? else { return None };
            let stage = match algorithm {
                Algorithm::Beam => (node.depth, rank.priority),
                // Within the bound, NBS takes its nodes by depth.
                Algorithm::Nbs => (rank.priority.max(bound), node.depth),
                _ => (rank.priority, rank.tie.into()),
            };
            Some((
                (Some(id) != next, node.side != side, stage, if is_fifo { event } else { !event }),
                id,
            ))
        };
        let mut open: Vec<_> =
            self.nodes[..self.frames[frame].nodes].iter().enumerate().filter_map(keyed).collect();
        open.sort_unstable();
        open.into_iter().map(|(_, id)| id).collect()
    }

    fn forget(&mut self, mut subtrees: Vec<NodeId>) {
        while let Some(id) = subtrees.pop() {
            let node = &mut self.nodes[id];
            if node.forgotten == usize::MAX {
                node.forgotten = self.frames.len() - 1;
                subtrees.extend(&node.children);
            }
        }
    }

    fn add(&mut self, seen: &TreeNode, state: State) {
        let (id, parent, frame) =
            (self.nodes.len(), seen.parent.map(|parent| parent as NodeId), self.last());
        match parent {
            Some(parent) => self.nodes[parent].children.push(id),
            None => self.roots.push(id),
        }
        self.nodes.push(Node {
            parent,
            children: SmallVec::new(),
            side: seen.side,
            depth: seen.depth,
            estimate: seen.estimate,
            position: seen.position.clone(),
            is_on_solution: false,
            states: smallvec![(frame, state)],
            forgotten: usize::MAX,
        });
        (self.frames[frame].nodes, self.bytes) = (id + 1, self.bytes + seen.position.bytes());
    }

    fn change(&mut self, id: NodeId, state: State) {
        self.nodes[id].states.push((self.frames.len() - 1, state));
    }
}

impl Observer for Recording {
    fn observe(&mut self, act: Event, seen: &TreeNode) -> bool {
        let id = seen.id as NodeId;
        self.events += 1;
        match act {
            Event::Root { bound, rank } => {
                if let Some(&old) =
                    self.roots.iter().rfind(|&&root| self.nodes[root].side == seen.side)
                {
                    self.begin_frame(Happening::Iteration, bound);
                    self.forget(vec![old]);
                }
                self.frames.last_mut().into_iter().for_each(|frame| frame.bound = bound);
                self.add(seen, State::Open(rank, self.events));
            }
            Event::Child(ChildOutcome::Open(rank)) => {
                self.add(seen, State::Open(rank, self.events))
            }
            Event::Child(ChildOutcome::Repeated) => self.add(seen, State::Repeated),
            Event::Child(ChildOutcome::Pruned) => self.add(seen, State::Pruned),
            Event::Expand { .. }
                if self.nodes.len() >= MAX_NODES
                    || self.frames.len() >= MAX_FRAMES
                    || self.bytes >= MAX_BYTES =>
            {
                self.is_cut_short = true;
            }
            Event::Expand { bound } => {
                self.begin_frame(Happening::Expansion(id), bound);
                self.change(id, State::Closed);
                if self.settings.algorithm.holds_only_a_path() {
                    self.forget(self.nodes[id].children.to_vec());
                }
            }
            Event::Requeue(rank) => self.change(id, State::Open(rank, self.events)),
            Event::Drop if matches!(self.nodes[id].state(self.last()), Some(State::Open(..))) => {
                self.change(id, State::Pruned)
            }
            Event::Drop => {}
            Event::OnSolution => self.nodes[id].is_on_solution = true,
        }
        !self.is_cut_short
    }
}
