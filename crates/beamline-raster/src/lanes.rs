//! Eight pixels of a row at a time, with whichever instructions the processor has.
//!
//! A function that takes [`Lanes`] gets those instructions only if it is inlined into
//! [`with_simd`] or [`apart`], and so is `#[inline(always)]`. A closure may not be, so loops here
//! are written out.

use crate::error::{Result, filled};
use bytemuck::{Pod, Zeroable};
use fearless_simd::prelude::*;
use fearless_simd::{f32x8, i32x8, u32x8};
use glam::{Vec3, Vec4};
use std::ops::{Add, Mul};

pub(crate) const LANES: usize = 8;

pub(crate) type Lanes<S> = f32x8<S>;
pub(crate) type Words<S> = u32x8<S>;

#[cfg(target_arch = "x86_64")]
type Baseline = fearless_simd::Sse2;
#[cfg(target_arch = "aarch64")]
type Baseline = fearless_simd::Neon;
#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
type Baseline = fearless_simd::Fallback;

/// An instruction set that the processor is known to have. Each is another copy of all the code, so
/// there are no more than pay.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Isa {
    #[cfg(target_arch = "x86_64")]
    Avx2(fearless_simd::Avx2),
    Baseline(Baseline),
}

impl Isa {
    pub(crate) fn best() -> Self {
        #[cfg(target_arch = "x86_64")]
        if let Some(avx2) = fearless_simd::Level::new().as_avx2() {
            return Self::Avx2(avx2);
        }
        Self::baseline()
    }

    pub(crate) fn baseline() -> Self {
        #[cfg(target_arch = "x86_64")]
        let token = fearless_simd::Level::new().as_sse2();
        #[cfg(target_arch = "aarch64")]
        let token = fearless_simd::Level::new().as_neon();
        #[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
        let token = Some(Baseline::new());
        match token {
            Some(token) => Self::Baseline(token),
            None => unreachable!("every processor of this architecture has them"),
        }
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(_) => "AVX2",
            Self::Baseline(_) if cfg!(target_arch = "x86_64") => "SSE2",
            Self::Baseline(_) if cfg!(target_arch = "aarch64") => "NEON",
            Self::Baseline(_) => "no SIMD",
        }
    }
}

/// Compiles `$body` for each [`Isa`], with `$simd` as its token, and runs the one for `$isa`.
macro_rules! with_simd {
    ($isa:expr, $simd:ident => $body:expr) => {
        match $isa {
            #[cfg(target_arch = "x86_64")]
            $crate::lanes::Isa::Avx2($simd) => $crate::lanes::apart!($simd, $body),
            $crate::lanes::Isa::Baseline($simd) => $crate::lanes::apart!($simd, $body),
        }
    };
}
pub(crate) use with_simd;

/// Compiles `$body` as a function of its own, which keeps a hot loop's registers to itself.
macro_rules! apart {
    ($simd:expr, $body:expr) => {
        $crate::lanes::call_apart(
            $simd,
            #[inline(always)]
            || $body,
        )
    };
}
pub(crate) use apart;

#[inline(never)]
pub(crate) fn call_apart<S: Simd, T>(simd: S, body: impl FnOnce() -> T) -> T {
    simd.vectorize(body)
}

#[inline(always)]
pub(crate) fn splat<S: Simd>(simd: S, value: f32) -> Lanes<S> {
    Lanes::splat(simd, value)
}

/// `first` and the numbers that follow it at steps of 1.
#[inline(always)]
pub(crate) fn counting<S: Simd>(simd: S, first: f32) -> Lanes<S> {
    Lanes::load_array(simd, [0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0]) + first
}

/// The middles of the pixels from `first` on.
#[inline(always)]
pub(crate) fn middles<S: Simd>(simd: S, first: usize) -> Lanes<S> {
    counting(simd, first as i32 as f32 + 0.5)
}

#[inline(always)]
pub(crate) fn load<S: Simd>(simd: S, values: &[f32], at: usize) -> Lanes<S> {
    Lanes::from_slice(simd, &values[at..][..LANES])
}

#[inline(always)]
pub(crate) fn store<S: Simd>(lanes: Lanes<S>, values: &mut [f32], at: usize) {
    lanes.store_slice(&mut values[at..][..LANES]);
}

/// Starts bringing memory into the cache, so that it is there when it is wanted.
#[inline(always)]
pub(crate) fn prefetch<S: Simd, T>(simd: S, items: &[T]) {
    #[cfg(target_arch = "x86_64")]
    if let Some(sse2) = simd.level().as_sse2() {
        fearless_simd::kernel!(
            #[inline(always)]
            fn line(_sse2: Sse2, place: *const i8) {
                std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T1 }>(place);
            }
        );
        let mut offset = 0;
        while offset < size_of_val(items) {
            line(sse2, items.as_ptr().cast::<i8>().wrapping_add(offset));
            offset += size_of::<CacheLine>();
        }
    }
    // Stable Rust has no such hint elsewhere.
    let _ = (simd, items);
}

/// From 0 to 1.
#[inline(always)]
pub(crate) fn saturate<S: Simd>(value: Lanes<S>) -> Lanes<S> {
    value.max(0.0).min(1.0)
}

#[inline(always)]
pub(crate) fn mix<S: Simd>(from: Lanes<S>, to: Lanes<S>, share: Lanes<S>) -> Lanes<S> {
    (to - from).mul_add(share, from)
}

/// Rounded toward 0, where that fits in 31 bits.
#[inline(always)]
pub(crate) fn to_words<S: Simd>(value: Lanes<S>) -> Words<S> {
    value.to_int::<i32x8<S>>().bitcast()
}

/// For words of up to 31 bits.
#[inline(always)]
pub(crate) fn from_words<S: Simd>(words: Words<S>) -> Lanes<S> {
    words.bitcast::<i32x8<S>>().to_float()
}

/// The colours of eight pixels.
#[derive(Clone, Copy)]
pub(crate) struct Rgb<S: Simd> {
    pub(crate) red: Lanes<S>,
    pub(crate) green: Lanes<S>,
    pub(crate) blue: Lanes<S>,
}

/// The same, premultiplied, with their alphas.
#[derive(Clone, Copy)]
pub(crate) struct Rgba<S: Simd> {
    pub(crate) rgb: Rgb<S>,
    pub(crate) alpha: Lanes<S>,
}

/// An [`Rgb`] whose channels are `$body`, where each name stands for that channel of its colour.
macro_rules! channels {
    (|$($name:ident),+| $body:expr) => {
        $crate::lanes::Rgb {
            red: { $(let $name = $name.red;)+ $body },
            green: { $(let $name = $name.green;)+ $body },
            blue: { $(let $name = $name.blue;)+ $body },
        }
    };
}
pub(crate) use channels;

impl<S: Simd> Rgb<S> {
    #[inline(always)]
    pub(crate) fn splat(simd: S, color: Vec3) -> Self {
        Self {
            red: splat(simd, color.x),
            green: splat(simd, color.y),
            blue: splat(simd, color.z),
        }
    }

    /// This times `factor`, plus `other`.
    #[inline(always)]
    pub(crate) fn mul_add(self, factor: Lanes<S>, other: Self) -> Self {
        let own = self;
        channels!(|own, other| own.mul_add(factor, other))
    }

    #[inline(always)]
    pub(crate) fn brightest(self) -> Lanes<S> {
        self.red.max(self.green).max(self.blue)
    }

    #[inline(always)]
    pub(crate) fn with_alpha(self, alpha: Lanes<S>) -> Rgba<S> {
        Rgba { rgb: self, alpha }
    }
}

impl<S: Simd> Rgba<S> {
    #[inline(always)]
    pub(crate) fn splat(simd: S, color: Vec4) -> Self {
        Rgb::splat(simd, color.truncate()).with_alpha(splat(simd, color.w))
    }

    /// The colour of the first pixel.
    #[inline(always)]
    pub(crate) fn first(self) -> Vec4 {
        Vec4::new(
            self.rgb.red[0],
            self.rgb.green[0],
            self.rgb.blue[0],
            self.alpha[0],
        )
    }

    /// This times `factor`, plus `other`.
    #[inline(always)]
    pub(crate) fn mul_add(self, factor: Lanes<S>, other: Self) -> Self {
        let alpha = self.alpha.mul_add(factor, other.alpha);
        self.rgb.mul_add(factor, other.rgb).with_alpha(alpha)
    }

    /// This colour tinted by the other.
    #[inline(always)]
    pub(crate) fn tinted(self, tint: Self) -> Self {
        let own = self.rgb;
        let other = tint.rgb;
        channels!(|own, other| own * other).with_alpha(self.alpha * tint.alpha)
    }
}

impl<S: Simd> Add for Rgb<S> {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        let own = self;
        channels!(|own, other| own + other)
    }
}

impl<S: Simd> Mul<Lanes<S>> for Rgb<S> {
    type Output = Self;

    #[inline(always)]
    fn mul(self, factor: Lanes<S>) -> Self {
        let own = self;
        channels!(|own| own * factor)
    }
}

impl<S: Simd> Mul<Lanes<S>> for Rgba<S> {
    type Output = Self;

    #[inline(always)]
    fn mul(self, factor: Lanes<S>) -> Self {
        (self.rgb * factor).with_alpha(self.alpha * factor)
    }
}

/// Numbers that start at a cache line, so that no load of eight from a multiple of eight crosses
/// one.
#[derive(Default)]
pub(crate) struct Aligned(Vec<CacheLine>);

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C, align(64))]
struct CacheLine([u8; 64]);

impl Aligned {
    /// Room for at least this many 32-bit numbers, all 0.
    pub(crate) fn new(count: usize) -> Result<Self> {
        let lines = (count * size_of::<f32>()).div_ceil(size_of::<CacheLine>());
        filled(CacheLine::zeroed(), lines).map(Self)
    }

    #[inline(always)]
    pub(crate) fn get<T: Pod>(&self) -> &[T] {
        bytemuck::cast_slice(&self.0)
    }

    #[inline(always)]
    pub(crate) fn get_mut<T: Pod>(&mut self) -> &mut [T] {
        bytemuck::cast_slice_mut(&mut self.0)
    }
}
