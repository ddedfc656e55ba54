//! The planner driven by key strings: a state, the keys, and what the screen then says.

mod agenda;
mod classroom;
mod day;
mod driver;
mod editing;
mod files;
mod forecasts;
mod fortnight;
mod goals;
mod legibility;
mod links;
mod outside;
mod picture;
mod robustness;
mod typing;
mod week;
