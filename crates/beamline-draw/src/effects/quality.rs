//! The tiers of quality.

/// A level of cost for the effects. Strokes, fills and text are the same in all.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Quality {
    /// One pass, with a coarse backdrop and no effect but the halo around bright strokes.
    Low,
    /// Every effect, with a slightly coarser glow. A game may thin out its scenery here.
    Medium,
    /// Every effect, with the smoothest glow.
    #[default]
    High,
}
