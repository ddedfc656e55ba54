//! How warm the annealing is, and what it takes lateness to cost.
//!
//! No one setting suits all plans, so coolings take turns with firm and with yielding prices, and
//! differ in heat. Each is twice as long as the last, up to a limit. A yielding price lets the walk
//! cross orders that miss a deadline: it rises while the walk is later than the best order known,
//! and falls while it is not.

use fastrand::Rng;

/// Lateness as planned, lateness at worst, and cost. Floats only guide the walk.
pub(super) type Parts = [f64; 3];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Aim {
    /// Arranges just the pressing jobs, which is far quicker.
    Lateness,
    Score,
}

/// Lengths are in moves for each job. Temperatures are in what an ordinary job adds to the cost of
/// another by going before it.
struct Recipe {
    /// A shorter cooling could not recover from this heat, and starts cooler.
    heat: f64,
    full_length: f64,
    longest: usize,
    /// The last temperature over the first.
    fall: f64,
    firm: Parts,
    yielding: Parts,
    least_price: f64,
}

impl Aim {
    fn recipe(self) -> &'static Recipe {
        match self {
            Self::Lateness => &Recipe {
                heat: 3.0,
                full_length: 100.0,
                longest: 1000,
                fall: 0.05,
                firm: [1.0, 0.03, 0.0003],
                yielding: [100.0, 1.0, 0.01],
                least_price: 1.0,
            },
            Self::Score => &Recipe {
                heat: 3.0,
                full_length: 200.0,
                longest: 2000,
                fall: 0.01,
                firm: [1e8, 1e4, 1.0],
                yielding: [100.0, 10.0, 1.0],
                least_price: 0.1,
            },
        }
    }
}

pub(super) struct Cooling {
    aim: Aim,
    pub prices: Parts,
    is_firm: bool,
    heat: f64,
    /// In moves for each job.
    pub length: usize,
}

impl Cooling {
    /// Little more than a descent.
    pub fn first(aim: Aim) -> Self {
        Self::new(aim, 16, true, 1.0)
    }

    /// Once no order can be less late as planned, a walk for lateness is after that at worst, which
    /// its firm prices all but ignore.
    pub fn next(&self, may_be_less_late: bool, rng: &mut Rng) -> Self {
        let length = self.aim.recipe().longest.min(2 * self.length);
        let is_firm = !self.is_firm && (self.aim == Aim::Score || may_be_less_late);
        Self::new(self.aim, length, is_firm, (4.0 * rng.f64() - 2.0).exp())
    }

    fn new(aim: Aim, length: usize, is_firm: bool, luck: f64) -> Self {
        let recipe = aim.recipe();
        let fullness = (length as f64 / recipe.full_length).min(1.0);
        Self {
            aim,
            prices: if is_firm {
                recipe.firm
            } else {
                recipe.yielding
            },
            is_firm,
            heat: recipe.heat * luck * fullness * fullness,
            length,
        }
    }

    /// `progress` goes from 0 to 1.
    pub fn temperature(&self, progress: f64) -> f64 {
        self.heat * self.aim.recipe().fall.powf(progress)
    }

    pub fn adjust_prices(&mut self, score: Parts, record: Parts) {
        const STEP: f64 = 1.1;
        // The part that the walk is after sets the scale, and keeps its price.
        let yielding = match self.aim {
            _ if self.is_firm => 0,
            Aim::Lateness => 1,
            Aim::Score => 2,
        };
        for part in 0..yielding {
            let factor = if score[part] > record[part] {
                STEP
            } else {
                1.0 / STEP
            };
            let least = self.aim.recipe().least_price;
            self.prices[part] = (self.prices[part] * factor).clamp(least, 1e9);
        }
    }
}
