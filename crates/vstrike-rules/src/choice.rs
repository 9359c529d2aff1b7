//! Enums whose variants have names in files and on the command line.

/// Declares an enum from `Variant = "name"` lines, with `NAMED`, `name` and `FromStr`.
macro_rules! choice {
    (
        $(#[$doc:meta])*
        $type:ident { $($(#[$meta:meta])* $variant:ident = $name:literal,)* }
    ) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, serde::Serialize)]
        pub enum $type {
            $($(#[$meta])* $variant,)*
        }

        impl $type {
            /// Each one with its name in files and on the command line.
            pub const NAMED: &[(&str, Self)] = &[$(($name, Self::$variant)),*];

            /// Its name.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }
        }

        impl std::str::FromStr for $type {
            type Err = String;

            fn from_str(text: &str) -> Result<Self, String> {
                for &(name, choice) in Self::NAMED {
                    if name.eq_ignore_ascii_case(text) {
                        return Ok(choice);
                    }
                }
                Err(crate::format::nearest(text, [$($name),*].into_iter()))
            }
        }
    };
}
pub(crate) use choice;
