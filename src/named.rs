//! Enums whose variants have fixed names on the command line and in files.

use crate::error::{Result, bail, excerpt};

/// Declares an enum with `ALL`, `name`, `Display`, `FromStr` and serde, all from one list.
macro_rules! named_enum {
    (
        $(#[$meta:meta])*
        $visibility:vis enum $type:ident as $noun:literal {
            $($(#[$variant_meta:meta])* $variant:ident = $name:literal,)+
        }
    ) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        #[derive(serde::Serialize, serde::Deserialize)]
        #[serde(into = "String", try_from = "String")]
        $visibility enum $type {
            $($(#[$variant_meta])* $variant,)+
        }

        impl $type {
            pub(crate) const ALL: &[Self] = &[$(Self::$variant),+];

            pub(crate) fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)+
                }
            }
        }

        impl std::fmt::Display for $type {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(self.name())
            }
        }

        impl std::str::FromStr for $type {
            type Err = $crate::error::Error;

            fn from_str(text: &str) -> Result<Self, Self::Err> {
                $crate::named::find($noun, text, Self::ALL, Self::name)
            }
        }

        $crate::named::stored_as_text!($type);
    };
}

/// The conversions behind `#[serde(into = "String", try_from = "String")]`.
macro_rules! stored_as_text {
    ($type:ty) => {
        impl From<$type> for String {
            fn from(value: $type) -> Self {
                // The alternate form is the one that reads back without any other file.
                format!("{value:#}")
            }
        }

        impl TryFrom<String> for $type {
            type Error = $crate::error::Error;

            fn try_from(text: String) -> Result<Self, Self::Error> {
                text.parse()
            }
        }
    };
}

pub(crate) use {named_enum, stored_as_text};

/// The choice that `text` names, in any letter case.
pub(crate) fn find<T: Copy>(
    noun: &str,
    text: &str,
    choices: &[T],
    name: impl Fn(T) -> &'static str,
) -> Result<T> {
    if let Some(&found) = choices.iter().find(|&&c| name(c).eq_ignore_ascii_case(text.trim())) {
        return Ok(found);
    }
    let names: Vec<_> = choices.iter().map(|&choice| name(choice)).collect();
    bail!("unknown {noun} {}; choose from {}", excerpt(text), names.join(", "))
}
