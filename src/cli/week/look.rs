//! The flags that the commands of a lived plan share: which plan, and whether to answer in JSON.

use anyhow::Result;
use clap::Args;
use serde_json::Value;

use super::open::Which;
use crate::cli::output::print;
use crate::report::json_line;

#[derive(Args)]
pub(in crate::cli) struct Look {
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    pub which: Which,
}

impl Look {
    pub fn answer(
        &self,
        json: impl FnOnce() -> Value,
        text: impl FnOnce() -> String,
    ) -> Result<()> {
        print(if self.json {
            json_line(&json())
        } else {
            text()
        })
    }
}
