//! How wide each level of a beam may be.

use std::time::Instant;

/// In the endgame a level stays this wide, if the beam is.
const LEAST_TAPERED: usize = 256;
/// And this wide when time runs out.
const LEAST_HURRIED: usize = 8;
/// How much of its measurements the pace remembers from one level to the next.
const MEMORY: f64 = 0.8;

/// Near the goal the measure is seldom wrong, so the last levels need few positions. Their share
/// of the width falls with the cube of the levels left.
#[derive(Clone, Copy)]
pub(super) struct Taper {
    /// The levels over which it falls.
    pub endgame: usize,
}

impl Taper {
    fn share(self, levels_left: usize) -> f64 {
        if levels_left >= self.endgame {
            return 1.0;
        }
        let part = levels_left as f64 / self.endgame as f64;
        part * part * part
    }

    /// The sum of the shares of so many last levels.
    fn full_levels(self, levels_left: usize) -> f64 {
        let tapered = levels_left.min(self.endgame);
        (levels_left - tapered) as f64 + (1..=tapered).map(|own| self.share(own)).sum::<f64>()
    }
}

pub(super) struct Pace {
    max_width: usize,
    taper: Taper,
    levels_left: usize,
    /// If set, the beam narrows as far as it must to end by then.
    deadline: Option<Instant>,
    level_start: Instant,
    /// Of the last few levels.
    seconds: f64,
    nodes: f64,
}

impl Pace {
    pub fn new(max_width: usize, taper: Taper, levels: usize, deadline: Option<Instant>) -> Self {
        let (levels_left, level_start) = (levels, Instant::now());
        Self { max_width, taper, levels_left, deadline, level_start, seconds: 0.0, nodes: 0.0 }
    }

    /// The width of the next level, after one that `held` so many positions.
    pub fn next_width(&mut self, held: usize) -> usize {
        let in_time = self.deadline.map_or(usize::MAX, |end| self.width_to_end_by(end, held));
        let full = in_time.max(LEAST_HURRIED).min(self.max_width);
        let tapered = (full as f64 * self.taper.share(self.levels_left)) as usize;
        self.levels_left -= 1;
        tapered.max(LEAST_TAPERED.min(full))
    }

    fn width_to_end_by(&mut self, deadline: Instant, held: usize) -> usize {
        let now = Instant::now();
        self.seconds = MEMORY * self.seconds + (now - self.level_start).as_secs_f64();
        (self.nodes, self.level_start) = (MEMORY * self.nodes + held as f64, now);
        let seconds_left = deadline.saturating_duration_since(now).as_secs_f64();
        let nodes_left = seconds_left * self.nodes / self.seconds;
        (nodes_left / self.taper.full_levels(self.levels_left)) as usize
    }
}
