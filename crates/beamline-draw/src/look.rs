//! The monitor that a frame appears on.

use crate::Color;

/// The character of the imaginary monitor. Each effect is off at 0. It is set anew for each frame,
/// so it can be changed live. Low quality keeps only the halo and the phosphor.
///
/// ```
/// # use beamline_draw::Look;
/// const OLD_TELEVISION: Look = Look::GLOW.with_scanlines(0.4).with_curvature(0.3);
/// assert_eq!(OLD_TELEVISION.bloom, Look::GLOW.bloom);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Look {
    /// How much light spreads widely around what is drawn; 1 is a healthy glow.
    pub bloom: f32,
    /// How strong the close halo is around a stroke whose intensity is above 1.
    pub halo: f32,
    /// The seconds in which an afterimage fades to about a third, at any frame rate.
    pub persistence: f32,
    /// How dark the gaps between scan lines are, up to 1.
    pub scanlines: f32,
    /// How much the corners darken, up to 1.
    pub vignette: f32,
    /// How much the picture bulges, up to 1.
    pub curvature: f32,
    /// How much it is grained, up to 1.
    pub noise: f32,
    /// Shows everything in shades of this one colour.
    pub phosphor: Option<Color>,
    /// Ignores all of the above, and blends sRGB values as a browser does, so that art looks as it
    /// was drawn.
    pub plain: bool,
}

impl Look {
    /// No effects, and a browser's blending.
    pub const PLAIN: Self = Self {
        plain: true,
        ..Self::CLEAN
    };
    /// No effects, and blending in linear light.
    pub const CLEAN: Self = Self {
        bloom: 0.0,
        halo: 0.0,
        persistence: 0.0,
        scanlines: 0.0,
        vignette: 0.0,
        curvature: 0.0,
        noise: 0.0,
        phosphor: None,
        plain: false,
    };
    /// A sharp vector monitor. The default.
    pub const GLOW: Self = Self {
        bloom: 0.9,
        halo: 1.0,
        vignette: 0.35,
        ..Self::CLEAN
    };
    /// A well-used arcade cabinet.
    pub const ARCADE: Self = Self {
        bloom: 1.2,
        persistence: 0.06,
        scanlines: 0.35,
        vignette: 0.6,
        curvature: 0.5,
        noise: 0.3,
        ..Self::GLOW
    };
    /// An oscilloscope, with a long green afterglow.
    pub const SCOPE: Self = Self {
        persistence: 0.16,
        scanlines: 0.0,
        phosphor: Some(Color::hex(0x58ff8c)),
        ..Self::ARCADE
    };
    /// An amber terminal.
    pub const AMBER: Self = Self {
        curvature: 0.25,
        phosphor: Some(Color::hex(0xffb434)),
        ..Self::ARCADE
    };
    /// A cold blue radar screen.
    pub const ICE: Self = Self {
        persistence: 0.1,
        phosphor: Some(Color::hex(0x8cd0ff)),
        ..Self::GLOW
    };

    /// The presets, by name.
    pub const PRESETS: &[(&str, Self)] = &[
        ("glow", Self::GLOW),
        ("arcade", Self::ARCADE),
        ("scope", Self::SCOPE),
        ("amber", Self::AMBER),
        ("ice", Self::ICE),
        ("clean", Self::CLEAN),
        ("plain", Self::PLAIN),
    ];

    /// Sets [`bloom`](Self::bloom).
    #[must_use]
    pub const fn with_bloom(self, bloom: f32) -> Self {
        Self { bloom, ..self }
    }

    /// Sets [`halo`](Self::halo).
    #[must_use]
    pub const fn with_halo(self, halo: f32) -> Self {
        Self { halo, ..self }
    }

    /// Sets [`persistence`](Self::persistence).
    #[must_use]
    pub const fn with_persistence(self, persistence: f32) -> Self {
        Self {
            persistence,
            ..self
        }
    }

    /// Sets [`scanlines`](Self::scanlines).
    #[must_use]
    pub const fn with_scanlines(self, scanlines: f32) -> Self {
        Self { scanlines, ..self }
    }

    /// Sets [`vignette`](Self::vignette).
    #[must_use]
    pub const fn with_vignette(self, vignette: f32) -> Self {
        Self { vignette, ..self }
    }

    /// Sets [`curvature`](Self::curvature).
    #[must_use]
    pub const fn with_curvature(self, curvature: f32) -> Self {
        Self { curvature, ..self }
    }

    /// Sets [`noise`](Self::noise).
    #[must_use]
    pub const fn with_noise(self, noise: f32) -> Self {
        Self { noise, ..self }
    }

    /// Sets [`phosphor`](Self::phosphor).
    #[must_use]
    pub const fn with_phosphor(self, color: Color) -> Self {
        Self {
            phosphor: Some(color),
            ..self
        }
    }

    /// The preset of this name, in either case.
    pub fn named(name: &str) -> Option<Self> {
        let mut presets = Self::PRESETS.iter();
        presets
            .find(|(known, _)| known.eq_ignore_ascii_case(name))
            .map(|(_, look)| *look)
    }
}

impl Default for Look {
    fn default() -> Self {
        Self::GLOW
    }
}
