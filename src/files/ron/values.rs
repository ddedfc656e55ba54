//! The leaves of a scenario file. Each is checked as it is read, so that an error has its line and column.

use std::fmt;
use std::marker::PhantomData;

use jiff::civil;

use ron::value::RawValue;
use serde::de::{
    Deserialize, Deserializer, Error, IntoDeserializer, MapAccess, SeqAccess, Visitor,
};

use super::VERSION;
use crate::model::moment::{parse_date, parse_weekday};
use crate::model::text::{nearest, quoted};
use crate::model::{Amount, Clock, Goal, Hours, Weekdays, When, limits};

impl<'de> Deserialize<'de> for Amount {
    /// An amount has at most 13 digits, so it survives the trip through a double exactly.
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        let number = f64::deserialize(input)?;
        let amount = Self::from_milli((number * 1000.0).round() as i64);
        if amount.to_f64() == number {
            Ok(amount)
        } else {
            number.to_string().parse().map_err(D::Error::custom)
        }
    }
}

impl<'de> Deserialize<'de> for Clock {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        String::deserialize(input)?
            .parse()
            .map_err(D::Error::custom)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Date(pub civil::Date);

impl<'de> Deserialize<'de> for Date {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        let date = parse_date(&String::deserialize(input)?);
        date.map(Self).map_err(D::Error::custom)
    }
}

impl<'de> Deserialize<'de> for When {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        struct TextOrNumber;

        impl Visitor<'_> for TextOrNumber {
            type Value = When;

            fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
                f.write_str("a time such as \"15:00\", a date such as \"2027-01-15\", or a number")
            }

            fn visit_str<E: Error>(self, text: &str) -> Result<When, E> {
                text.parse().map_err(E::custom)
            }

            fn visit_f64<E: Error>(self, number: f64) -> Result<When, E> {
                Amount::deserialize(number.into_deserializer()).map(When::Number)
            }

            /// Offered only where it is exact.
            fn visit_f32<E: Error>(self, number: f32) -> Result<When, E> {
                self.visit_f64(number.into())
            }

            fn visit_u64<E: Error>(self, number: u64) -> Result<When, E> {
                self.visit_f64(number as f64)
            }

            fn visit_i64<E: Error>(self, number: i64) -> Result<When, E> {
                self.visit_f64(number as f64)
            }
        }

        input.deserialize_any(TextOrNumber)
    }
}

impl<'de> Deserialize<'de> for Hours {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        let hours = crate::model::entry::hours(&String::deserialize(input)?);
        let (start, end) = hours.map_err(D::Error::custom)?;
        Ok(Self::new(start, end))
    }
}

#[derive(PartialEq, Eq)]
pub(super) struct Weekday(pub civil::Weekday);

impl<'de> Deserialize<'de> for Weekday {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        let day = parse_weekday(&String::deserialize(input)?);
        day.map(Self).map_err(D::Error::custom)
    }
}

impl<'de> Deserialize<'de> for Weekdays {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        let days = Vec::<Weekday>::deserialize(input)?;
        Ok(days.into_iter().map(|day| day.0).collect())
    }
}

/// A goal under the name of its variant.
pub(super) struct GoalName(pub Goal);

impl<'de> Deserialize<'de> for GoalName {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        let raw = Box::<RawValue>::deserialize(input)?;
        let name = raw.trim().get_ron();
        let names = Goal::ALL.map(|goal| format!("{goal:?}"));
        if let Some(index) = names.iter().position(|known| known == name) {
            return Ok(Self(Goal::ALL[index]));
        }
        let near = nearest(name, names.iter().map(String::as_str))
            .unwrap_or_default()
            .0;
        Err(D::Error::custom(format!(
            "unknown value {}; did you mean `{near}`?",
            quoted(name)
        )))
    }
}

/// A map that refuses a key that is given twice.
pub(super) struct Pairs<K, V>(pub Vec<(K, V)>);

impl<K, V> Default for Pairs<K, V> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<'de, K: Deserialize<'de> + Eq, V: Deserialize<'de>> Deserialize<'de> for Pairs<K, V> {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        input.deserialize_map(Self::default())
    }
}

impl<'de, K: Deserialize<'de> + Eq, V: Deserialize<'de>> Visitor<'de> for Pairs<K, V> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("hours by day, as in {\"Mon\": \"09:00-17:30\"}")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut entries: A) -> Result<Self, A::Error> {
        const MOST: usize = 10_000;
        while let Some(key) = entries.next_key()? {
            if self.0.len() == MOST {
                return Err(over_limit(MOST));
            } else if self.0.iter().any(|(known, _)| *known == key) {
                return Err(A::Error::custom("this day is given twice"));
            }
            self.0.push((key, entries.next_value()?));
        }
        Ok(self)
    }
}

/// Ends the complaint about a newer version, which serde can pass on only as text.
pub(super) const UPGRADE: &str = "upgrade Ordino to open it";

#[derive(Default)]
pub(super) struct Version;

impl<'de> Deserialize<'de> for Version {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        match u64::deserialize(input)? {
            0 => Err(D::Error::custom("format versions start at 1")),
            1..=VERSION => Ok(Self),
            newer => Err(D::Error::custom(format!(
                "this file has format version {newer}, newer than the version {VERSION} that this Ordino reads; {UPGRADE}"
            ))),
        }
    }
}

/// A list that refuses its entry number `MOST + 1` before it can fill the memory.
pub(super) struct List<T, const MOST: usize>(pub Vec<T>);

impl<T, const MOST: usize> Default for List<T, MOST> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<'de, T: Deserialize<'de>, const MOST: usize> Deserialize<'de> for List<T, MOST> {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        let mut items = Vec::new();
        input.deserialize_seq(Each::new(MOST, |item| items.push(item)))?;
        items.shrink_to_fit();
        Ok(Self(items))
    }
}

/// A list of job names, packed so that it takes little more memory than its text.
#[derive(Default)]
pub(super) struct Names {
    text: String,
    lengths: Vec<u32>,
}

impl Names {
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &str> {
        let mut rest = self.text.as_str();
        self.lengths.iter().map(move |&length| {
            let (name, tail) = rest.split_at(length as usize);
            rest = tail;
            name
        })
    }
}

impl<'de> Deserialize<'de> for Names {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        let mut names = Self::default();
        input.deserialize_seq(Each::new(limits::JOBS, |name: String| {
            names.text.push_str(&name);
            names.lengths.push(name.len() as u32);
        }))?;
        Ok(names)
    }
}

/// Amounts by resource name, with repeats kept so that they can be refused.
#[derive(Default)]
pub(super) struct Needs {
    pub names: Names,
    pub amounts: Vec<Amount>,
}

impl<'de> Deserialize<'de> for Needs {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        input.deserialize_map(Self::default())
    }
}

impl<'de> Visitor<'de> for Needs {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("amounts by resource, as in {\"Staff\": 2}")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut entries: A) -> Result<Self, A::Error> {
        while let Some((name, amount)) = entries.next_entry::<String, _>()? {
            if self.amounts.len() == limits::RESOURCES {
                return Err(over_limit(limits::RESOURCES));
            }
            self.names.text.push_str(&name);
            self.names.lengths.push(name.len() as u32);
            self.amounts.push(amount);
        }
        Ok(self)
    }
}

struct Each<T, F> {
    most: usize,
    take: F,
    item: PhantomData<T>,
}

impl<T, F: FnMut(T)> Each<T, F> {
    fn new(most: usize, take: F) -> Self {
        Self {
            most,
            take,
            item: PhantomData,
        }
    }
}

impl<'de, T: Deserialize<'de>, F: FnMut(T)> Visitor<'de> for Each<T, F> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a list in [ ]")
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut items: A) -> Result<(), A::Error> {
        for _ in 0..=self.most {
            match items.next_element()? {
                Some(item) => (self.take)(item),
                None => return Ok(()),
            }
        }
        Err(over_limit(self.most))
    }
}

fn over_limit<E: Error>(most: usize) -> E {
    E::custom(format!("this list is over its limit of {most} entries"))
}
