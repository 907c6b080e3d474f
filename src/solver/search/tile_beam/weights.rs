//! The weights of the features, and the files that hold the learned ones.

use std::sync::LazyLock;

use super::features::Feature;
use super::turn::Turn;

/// What a set of weights is learned for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Skill {
    Steps,
    MultiTile,
    /// Goals that leave cells open, in either metric.
    Partial,
}

/// By a feature's number, the place of its weight, which its rotations and reflections share.
static PLACES: LazyLock<Vec<u16>> = LazyLock::new(|| {
    let (mut places, mut fresh) = (vec![None; Feature::COUNT], 0..);
    for feature in Feature::all() {
        if places[feature.number()].is_none() {
            let place = fresh.next();
            Turn::all().for_each(|turn| places[feature.turned(turn).number()] = place);
        }
    }
    places.into_iter().map(|place| place.expect("every feature is listed")).collect()
});

/// A position's measure is in nats: each 1 more makes it e times less likely to lie on a solution.
#[derive(Clone)]
pub(super) struct Weights(pub Vec<f32>);

impl Weights {
    /// Scores, and the weights in the files, are whole numbers: this many to a nat.
    pub const SCALE: f32 = 256.0;

    /// Those that `training` found.
    pub fn learned(skill: Skill) -> Self {
        let text = match skill {
            Skill::Steps => include_str!("../../../../assets/beam/steps.txt"),
            Skill::MultiTile => include_str!("../../../../assets/beam/multi-tile.txt"),
            Skill::Partial => include_str!("../../../../assets/beam/partial.txt"),
        };
        let words =
            text.lines().filter(|line| !line.starts_with('#')).flat_map(str::split_whitespace);
        let weight = |word: &str| f32::from(word.parse::<i16>().expect("a number")) / Self::SCALE;
        let weights: Vec<f32> = words.map(weight).collect();
        assert_eq!(weights.len(), Self::count());
        Self(weights)
    }

    pub fn count() -> usize {
        PLACES.iter().max().map_or(0, |&last| usize::from(last) + 1)
    }

    #[inline(always)]
    pub fn place(feature: Feature) -> usize {
        PLACES[feature.number()].into()
    }

    pub fn of(&self, feature: Feature) -> f32 {
        self.0[Self::place(feature)]
    }

    pub fn score(&self, feature: Feature) -> i16 {
        scaled(self.of(feature)) as i16
    }

    /// By the features' numbers.
    pub fn scores(&self) -> Vec<i16> {
        let scores = Vec::from_iter(self.0.iter().map(|&weight| scaled(weight) as i16));
        PLACES.iter().map(|&place| scores[usize::from(place)]).collect()
    }
}

pub(super) fn scaled(nats: f32) -> i32 {
    (Weights::SCALE * nats).round() as i32
}
