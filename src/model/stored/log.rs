//! The stretches worked on a job. Time spent, today's share, the review and forecasts all read them.

use jiff::civil::Date;

use crate::model::{Amount, Clock};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Stretch {
    /// `None` in a plan that has no date yet.
    pub date: Option<Date>,
    /// Known for a timer's stretch in a plan with a week.
    pub from: Option<Clock>,
    /// Above zero. Meetings do not count.
    pub minutes: Amount,
    /// Ordino suggested the length, so it is no measurement.
    pub guessed: bool,
}

impl Stretch {
    pub fn on(date: Option<Date>, minutes: Amount) -> Self {
        Self {
            date,
            from: None,
            minutes,
            guessed: false,
        }
    }
}

/// Oldest first.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Log(Vec<Stretch>);

impl Log {
    /// All of it on one date.
    pub fn of_total(date: Option<Date>, minutes: Amount) -> Self {
        Self::from_iter([Stretch::on(date, minutes)])
    }

    pub fn stretches(&self) -> &[Stretch] {
        &self.0
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn total(&self) -> Amount {
        Amount::from_milli(self.0.iter().map(|stretch| stretch.minutes.milli()).sum())
    }

    /// Stretches that differ in nothing but their length become one.
    pub fn add(&mut self, stretch: Stretch) {
        let kind = |stretch: &Stretch| (stretch.date, stretch.from, stretch.guessed);
        match self.0.last_mut() {
            _ if stretch.minutes == Amount::ZERO => {}
            Some(last) if kind(last) == kind(&stretch) => {
                last.minutes = Amount::from_milli(last.minutes.milli() + stretch.minutes.milli());
            }
            _ => self.0.push(stretch),
        }
    }

    /// Time is added on `date`, or taken off the latest stretches.
    pub fn correct(&mut self, total: Amount, date: Option<Date>) {
        let mut left = total.milli();
        for stretch in &mut self.0 {
            stretch.minutes = stretch.minutes.min(Amount::from_milli(left));
            left -= stretch.minutes.milli();
        }
        self.0.retain(|stretch| stretch.minutes > Amount::ZERO);
        self.add(Stretch::on(date, Amount::from_milli(left)));
    }

    /// The user has stated the total, so it is no longer a guess.
    pub(in crate::model) fn vouch_for(&mut self) {
        let measured = self.0.iter().map(|&stretch| Stretch {
            guessed: false,
            ..stretch
        });
        *self = measured.collect();
    }

    pub(in crate::model) fn date_undated(&mut self, date: Date) {
        let dated = self.0.iter().map(|&stretch| Stretch {
            date: stretch.date.or(Some(date)),
            ..stretch
        });
        *self = dated.collect();
    }
}

impl FromIterator<Stretch> for Log {
    fn from_iter<I: IntoIterator<Item = Stretch>>(stretches: I) -> Self {
        let mut log = Self::default();
        for stretch in stretches {
            log.add(stretch);
        }
        log
    }
}
