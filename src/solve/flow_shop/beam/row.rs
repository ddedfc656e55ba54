//! Eight machines' worth of floating-point numbers, which the compiler keeps in one register.

use std::array::from_fn;
use std::ops::{Add, Mul, Sub};

pub(super) const GROUP: usize = 8;

#[derive(Clone, Copy)]
pub(super) struct Group([f32; GROUP]);

/// `f32::max` without its care for NaN, which costs several instructions.
#[inline(always)]
pub(super) fn larger(a: f32, b: f32) -> f32 {
    if a > b { a } else { b }
}

impl Group {
    #[inline(always)]
    pub fn all(value: f32) -> Self {
        Self([value; GROUP])
    }

    #[inline(always)]
    pub fn at(row: &[f32], start: usize) -> Self {
        let mut values = [0.0; GROUP];
        values.copy_from_slice(&row[start..start + GROUP]);
        Self(values)
    }

    #[inline(always)]
    pub fn store(self, row: &mut [f32], start: usize) {
        row[start..start + GROUP].copy_from_slice(&self.0);
    }

    /// Rounds and clamps to 16 bits, and stores each as a cell of narrow lanes.
    #[inline(always)]
    pub fn store_cells(self, row: &mut [u32], start: usize) {
        // Adding 2²³ leaves the rounded value in the low bits; `as` would not vectorise.
        let cells: [u32; GROUP] = from_fn(|at| {
            let value = larger(self.0[at], 0.0);
            let bits = (if value < 65_535.0 { value } else { 65_535.0 } + 8_388_608.0).to_bits();
            bits << 16 | bits & 0xffff
        });
        row[start..start + GROUP].copy_from_slice(&cells);
    }

    #[inline(always)]
    pub fn max(self, other: Self) -> Self {
        Self(from_fn(|at| larger(self.0[at], other.0[at])))
    }

    #[inline(always)]
    pub fn abs(self) -> Self {
        Self(from_fn(|at| self.0[at].abs()))
    }

    #[inline(always)]
    pub fn squared(self) -> Self {
        self * self
    }

    #[inline(always)]
    pub fn sum(self) -> f32 {
        let half: [f32; 4] = from_fn(|at| self.0[at] + self.0[at + 4]);
        (half[0] + half[2]) + (half[1] + half[3])
    }

    #[inline(always)]
    pub fn largest(self) -> f32 {
        let half: [f32; 4] = from_fn(|at| larger(self.0[at], self.0[at + 4]));
        larger(larger(half[0], half[2]), larger(half[1], half[3]))
    }
}

macro_rules! operator {
    ($($name:ident $method:ident),*) => {$(
        impl $name for Group {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self(from_fn(|at| self.0[at].$method(other.0[at])))
            }
        }
    )*};
}

operator!(Add add, Sub sub, Mul mul);
