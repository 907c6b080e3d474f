//! The colours of a board, on the screen and in every file.

use std::fmt;

/// `0xrrggbb`. It is written as in CSS.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Colour(pub u32);

impl Colour {
    pub const BLACK: Self = Self(0x000000);
    pub const WHITE: Self = Self(0xffffff);

    pub const fn channels(self) -> [u8; 3] {
        let [_, red, green, blue] = self.0.to_be_bytes();
        [red, green, blue]
    }

    pub fn of_channels([red, green, blue]: [u8; 3]) -> Self {
        Self(u32::from_be_bytes([0, red, green, blue]))
    }

    /// With `share` of `other` stirred in.
    pub fn mix(self, other: Self, share: f32) -> Self {
        let [own, other] = [self, other].map(|colour| colour.channels().map(f32::from));
        Self::of_channels(
            [0, 1, 2].map(|at| (own[at] + share * (other[at] - own[at])).round() as u8),
        )
    }
}

impl fmt::Display for Colour {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "#{:06x}", self.0)
    }
}

pub(crate) struct Colours {
    pub paper: Colour,
    pub ink: Colour,
    pub weak_ink: Colour,
    pub tray: Colour,
    /// Also a tile that the goal does not ask for.
    pub wall: Colour,
    pub tile: Colour,
    pub at_home: Colour,
    /// The one piece that must get somewhere.
    pub hero: Colour,
    pub on_piece: Colour,
    /// Marks what happens next.
    pub next: Colour,
}

impl Colours {
    /// Files are always drawn in these.
    pub const LIGHT: Self = Self {
        paper: Colour::WHITE,
        ink: Colour(0x141929),
        weak_ink: Colour(0x565d73),
        tray: Colour(0xd8dce8),
        wall: Colour(0x69718a),
        tile: Colour(0x4d68e0),
        at_home: Colour(0x158474),
        hero: Colour(0xd33c4a),
        on_piece: Colour::WHITE,
        next: Colour(0xd87c00),
    };

    pub const DARK: Self = Self {
        paper: Colour(0x181c28),
        ink: Colour(0xe8ebf5),
        weak_ink: Colour(0x9fa7bc),
        tray: Colour(0x222838),
        wall: Colour(0x565f7a),
        next: Colour(0xffc15d),
        ..Self::LIGHT
    };

    /// None is near [`Self::next`] or [`Self::hero`].
    pub const PIECES: [Colour; 8] = [
        Colour(0x4d68e0),
        Colour(0x158474),
        Colour(0x8a5cd6),
        Colour(0x207bae),
        Colour(0xb0509a),
        Colour(0x52812c),
        Colour(0x8c6b4f),
        Colour(0x6a7694),
    ];

    pub fn piece(index: usize) -> Colour {
        Self::PIECES[index % Self::PIECES.len()]
    }
}
