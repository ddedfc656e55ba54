//! Vectors of times, and the choice of instruction set at run time.
//!
//! A vector has several *lanes*, each holding one time, and one instruction works on all of them. A
//! computation implements [`Task`], and is written once against the trait [`Lanes`], with its inner
//! loop wrapped in [`Lanes::enter`]. An [`Isa`] runs it with the narrowest lanes that hold its
//! times. [`NarrowTask`] and [`Narrow`] are the same for work that always fits 16 bits.
//!
//! The types that use AVX2 or AVX-512 are private, and reach a task only through an [`Isa`], which
//! exists only for instructions that the processor has. That is what makes the `unsafe` blocks here
//! sound.
#![allow(unsafe_code)]

use std::array::from_fn;
use std::ops::{Add, Mul, Sub};

use super::shop::Time;

pub(crate) trait Lanes: Copy + Send + Sync + 'static {
    /// One time, in the form that is quickest to copy into all lanes. Cells add and compare as times do.
    type Cell: Copy
        + Ord
        + Default
        + Send
        + Sync
        + Add<Output = Self::Cell>
        + Sub<Output = Self::Cell>;
    /// At most 32.
    const WIDTH: usize;
    /// The largest time that a lane holds.
    const MAX: Time;

    /// Runs a closure, which should be `#[inline(always)]`, compiled for these lanes' instructions.
    fn enter<R>(kernel: impl FnOnce() -> R) -> R;
    fn cell(time: Time) -> Self::Cell;
    fn time(cell: Self::Cell) -> Time;
    fn splat(cell: Self::Cell) -> Self;
    fn get(&self, lane: usize) -> Time;
    fn set(&mut self, lane: usize, time: Time);
    fn add(self, other: Self) -> Self;
    fn max(self, other: Self) -> Self;
    fn min(self, other: Self) -> Self;
    /// A bit for each lane that is at most the other's.
    fn at_most(self, other: Self) -> u32;

    #[inline(always)]
    fn all(time: Time) -> Self {
        Self::splat(Self::cell(time))
    }
}

/// What only lanes of 16 bits can do cheaply.
pub(crate) trait Narrow: Lanes<Cell = u32> {
    fn saturating_add(self, other: Self) -> Self;
    fn saturating_sub(self, other: Self) -> Self;
    /// The product over 2¹⁶.
    fn scale(self, other: Self) -> Self;
    /// The product, which must fit.
    fn times(self, other: Self) -> Self;
}

/// Work that can run on lanes of any width.
pub(crate) trait Task {
    type Output;
    fn run<L: Lanes>(self) -> Self::Output;
}

/// Work that runs on lanes of 16 bits.
pub(crate) trait NarrowTask {
    type Output;
    fn run<L: Narrow>(self) -> Self::Output;
}

/// An instruction set that this processor has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Isa(Level);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Level {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

impl Isa {
    /// From the narrowest to the widest.
    pub fn available() -> impl Iterator<Item = Self> {
        let levels = [
            (Level::Portable, true),
            #[cfg(target_arch = "x86_64")]
            (Level::Avx2, x86::has_avx2()),
            #[cfg(target_arch = "x86_64")]
            (
                Level::Avx512,
                x86::has_avx2() && is_x86_feature_detected!("avx512bw"),
            ),
        ];
        levels
            .into_iter()
            .filter_map(|(level, present)| present.then_some(Self(level)))
    }

    /// The widest that so many jobs can fill.
    pub fn for_jobs(jobs: usize) -> Self {
        Self::available()
            .take(if jobs <= 16 { 2 } else { 3 })
            .last()
            .unwrap_or(Self(Level::Portable))
    }

    /// Runs a task on the narrowest lanes that hold every time up to `ceiling`.
    pub fn run<T: Task>(self, ceiling: Time, task: T) -> T::Output {
        let (short, medium) = (
            ceiling < Time::from(u16::MAX),
            ceiling < Time::from(u32::MAX),
        );
        match self.0 {
            Level::Portable if short => task.run::<Plain16>(),
            Level::Portable if medium => task.run::<Plain32>(),
            #[cfg(target_arch = "x86_64")]
            Level::Avx512 if short => task.run::<x86::Avx512x16>(),
            #[cfg(target_arch = "x86_64")]
            Level::Avx2 if short => task.run::<x86::Avx2x16>(),
            #[cfg(target_arch = "x86_64")]
            Level::Avx2 | Level::Avx512 if medium => task.run::<x86::Avx2x32>(),
            _ => task.run::<Plain64>(),
        }
    }

    pub fn run_narrow<T: NarrowTask>(self, task: T) -> T::Output {
        match self.0 {
            Level::Portable => task.run::<Plain16>(),
            #[cfg(target_arch = "x86_64")]
            Level::Avx2 => task.run::<x86::Avx2x16>(),
            #[cfg(target_arch = "x86_64")]
            Level::Avx512 => task.run::<x86::Avx512x16>(),
        }
    }
}

/// The lanes whose bits are set, lowest first.
#[inline(always)]
pub(super) fn each_bit(mut bits: u32) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lane = (bits != 0).then_some(bits.trailing_zeros() as usize);
        bits &= bits.wrapping_sub(1);
        lane
    })
}

/// The part of `Lanes` that depends only on the layout. A 16-bit time fills both halves of its cell,
/// because processors broadcast 32 bits from memory for free but 16 bits only with a shuffle.
macro_rules! layout {
    ($lane:ty, $width:literal, $cell:ty, $copies:literal) => {
        type Cell = $cell;
        const WIDTH: usize = $width;
        const MAX: Time = if <$lane>::BITS < 64 {
            <$lane>::MAX as Time
        } else {
            Time::MAX
        };

        #[inline(always)]
        fn cell(time: Time) -> $cell {
            time as $cell * $copies
        }
        #[inline(always)]
        fn time(cell: $cell) -> Time {
            cell as $lane as Time
        }
        #[inline(always)]
        fn get(&self, lane: usize) -> Time {
            self.0[lane % $width] as Time
        }
        #[inline(always)]
        fn set(&mut self, lane: usize, time: Time) {
            self.0[lane % $width] = time as $lane;
        }
    };
}

macro_rules! lane_by_lane {
    ($($name:ident: $operation:expr;)*) => {$(
        #[inline(always)]
        fn $name(self, other: Self) -> Self {
            Self(from_fn(|lane| $operation(self.0[lane], other.0[lane])))
        }
    )*};
}

/// Plain arrays, which the compiler maps to whatever vectors the target always has.
macro_rules! plain {
    ($name:ident, $lane:ty, $width:literal, $cell:ty, $copies:literal) => {
        #[derive(Clone, Copy)]
        #[repr(align(16))]
        struct $name([$lane; $width]);

        impl Lanes for $name {
            layout!($lane, $width, $cell, $copies);
            lane_by_lane! {
                add: <$lane as Add>::add;
                max: <$lane as Ord>::max;
                min: <$lane as Ord>::min;
            }

            #[inline(always)]
            fn enter<R>(kernel: impl FnOnce() -> R) -> R {
                kernel()
            }
            #[inline(always)]
            fn splat(cell: $cell) -> Self {
                Self([cell as $lane; $width])
            }
            #[inline(always)]
            fn at_most(self, other: Self) -> u32 {
                (0..$width).fold(0, |bits, lane| {
                    bits | u32::from(self.0[lane] <= other.0[lane]) << lane
                })
            }
        }
    };
}

plain!(Plain16, u16, 16, u32, 0x1_0001);
plain!(Plain32, u32, 8, u32, 1);
plain!(Plain64, u64, 2, u64, 1);

impl Narrow for Plain16 {
    lane_by_lane! {
        saturating_add: u16::saturating_add;
        saturating_sub: u16::saturating_sub;
        scale: |a, b| ((u32::from(a) * u32::from(b)) >> 16) as u16;
        times: <u16 as Mul>::mul;
    }
}

#[cfg(target_arch = "x86_64")]
mod x86;
