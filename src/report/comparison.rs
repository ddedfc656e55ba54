//! The table of rules against objectives, as text and JSON.

use std::fmt::{self, Display, Formatter};

use super::syntax::json::{each, string};
use super::syntax::text::table;
use crate::model::text::printable;
use crate::model::{Decimal, Scenario};
use crate::solve::classic::{Comparison, Row};

/// A longer order is cut in text. JSON has it whole.
const MOST_NAMES: usize = 20;

/// A value, after `✓` if no order is better and `*` if no row is.
pub(crate) fn marked(table: &Comparison, row: &Row, column: usize) -> String {
    let mark = match table.is_best(row, column) {
        true if table.is_proven(row, column) => "✓",
        true => "*",
        false => "",
    };
    format!("{mark}{:.2}", row.values[column])
}

/// The table's last line, if it has one.
pub(crate) fn best_possible(table: &Comparison) -> Option<Vec<String>> {
    let values = table.best_possible.as_ref()?.iter();
    let values = values.map(|value| format!("{value:.2}"));
    Some(["Best possible".into()].into_iter().chain(values).collect())
}

/// Whether any value is proven.
pub(crate) fn is_claimed(table: &Comparison) -> bool {
    table.rows.iter().any(|row| row.proof.is_some())
}

/// What the row's rule does, and what it is sure to be optimal for.
pub(crate) fn verdict(row: &Row) -> String {
    let proof = row.proof.map(|proof| {
        format!(
            " It is optimal for {} ({}).",
            proof.measure.symbol(),
            proof.source
        )
    });
    format!("{} {}.{}", row.name, row.how, proof.unwrap_or_default())
}

pub(crate) fn text(scenario: &Scenario, compared: &Comparison) -> impl Display {
    fmt::from_fn(move |f| {
        if !scenario.title.is_empty() {
            writeln!(f, "{}\n", printable(&scenario.title))?;
        }
        let mut header = vec!["Rule"];
        header.extend(compared.measures.iter().map(|measure| measure.symbol()));
        let cells = |row: &Row| {
            let values = (0..row.values.len()).map(|column| marked(compared, row, column));
            [row.name.into()].into_iter().chain(values).collect()
        };
        let rows = compared.rows.iter().map(cells);
        table(f, &header, rows.chain(best_possible(compared)))?;
        writeln!(
            f,
            "\n* best of these orders   ✓ proven best of all orders\n"
        )?;
        for measure in &compared.measures {
            writeln!(f, "{:5} {}", measure.symbol(), measure.meaning())?;
        }
        for row in &compared.rows {
            let order = &row.plan.order;
            let names = order
                .iter()
                .take(MOST_NAMES)
                .map(|&job| printable(scenario.name(job)));
            let more = if order.len() > MOST_NAMES {
                ", …"
            } else {
                ""
            };
            write!(
                f,
                "\n{}\n    {}{more}",
                verdict(row),
                names.collect::<Vec<_>>().join(", ")
            )?;
        }
        writeln!(f)?;
        compared
            .notes
            .iter()
            .try_for_each(|note| writeln!(f, "\n{note}"))
    })
}

pub(crate) fn json(scenario: &Scenario, compared: &Comparison) -> impl Display {
    fmt::from_fn(move |f| {
        let keys = each(&compared.measures, |f, measure| {
            string(measure.key()).fmt(f)
        });
        let rows = each(&compared.rows, |f, row| {
            json_row(f, scenario, compared, row)
        });
        write!(f, "{{\"goal\":\"{}\"", scenario.goal().name())?;
        write!(f, ",\"objectives\":[{keys}],\"rows\":[{rows}]")?;
        match &compared.best_possible {
            Some(values) => writeln!(f, ",\"best_possible\":{}}}", by_key(compared, values)),
            None => writeln!(f, ",\"best_possible\":null}}"),
        }
    })
}

/// An object with a value for each objective.
fn by_key(compared: &Comparison, values: &[Decimal]) -> String {
    let pairs = each(
        compared.measures.iter().zip(values),
        |f, (measure, value)| write!(f, "{}:{value}", string(measure.key())),
    );
    format!("{{{pairs}}}")
}

fn json_row(
    f: &mut Formatter,
    scenario: &Scenario,
    compared: &Comparison,
    row: &Row,
) -> fmt::Result {
    let key = |column: usize| string(compared.measures[column].key());
    let keys = |has: fn(&Comparison, &Row, usize) -> bool| {
        let columns = (0..row.values.len()).filter(move |&column| has(compared, row, column));
        each(columns, move |f, column| key(column).fmt(f))
    };
    let order = each(&row.plan.order, |f, &job| string(scenario.name(job)).fmt(f));
    let values = by_key(compared, &row.values);
    write!(f, "{{\"rule\":{},\"order\":[{order}]", string(row.name))?;
    write!(
        f,
        ",\"values\":{values},\"best\":[{}]",
        keys(Comparison::is_best)
    )?;
    write!(f, ",\"optimal\":[{}]}}", keys(Comparison::is_proven))
}
