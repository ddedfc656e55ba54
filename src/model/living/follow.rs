//! Keeps a job that is tied to a meeting in step with it.

use jiff::civil::Date;

use crate::model::{Days, Meeting, Scenario, Side, Tie, When};

impl Scenario {
    /// Brings each tied job in step with its meeting. Whatever may have changed the meetings calls this.
    pub(crate) fn follow_meetings(&mut self) {
        for index in 0..self.jobs.len() {
            let job = &self.jobs[index];
            let Some(tie) = job.tie.as_deref().filter(|_| !job.progress.done) else {
                continue;
            };
            let time = match tie.side {
                Side::Before => job.due,
                Side::After => job.not_before,
            };
            if time != Some(When::At(tie.at)) || job.repeat.is_some() {
                self.job_mut(index).tie = None;
            } else if let Some(new) = Some(self.followed(tie)).filter(|new| new != tie) {
                self.job_mut(index).tie_to(new);
            }
        }
    }

    fn followed(&self, tie: &Tie) -> Tie {
        let today = self.first_date();
        let is_past = tie.at.date < today;
        let piece = |meeting: &Meeting| {
            let date = match (&meeting.source, meeting.days) {
                // The plan forgets past days, so what is left of a long event does not tell its start.
                _ if is_past && tie.side == Side::Before && meeting.from.minutes() == 0 => None,
                (Some(source), Days::On(date)) => {
                    Some(date).filter(|_| source.instance == tie.instance)
                }
                _ => Some(tie.at.date).filter(|&date| meeting.is_on(date, today)),
            };
            Some(Tie::new(tie.side, meeting, date?))
        };
        let own = self
            .meetings()
            .iter()
            .filter(|meeting| meeting.series() == tie.series);
        let mut pieces: Vec<Tie> = own.filter_map(piece).collect();
        pieces.sort_by_key(|piece| piece.at);
        // Two typed meetings may share a name and a day, while a calendar's event may take several days.
        let unmoved = pieces
            .iter()
            .find(|piece| *piece == tie && tie.series == tie.name);
        let outermost = match tie.side {
            Side::Before => pieces.first(),
            Side::After => pieces.last(),
        };
        unmoved.or(outermost).cloned().unwrap_or_else(|| Tie {
            gone: tie.gone || !is_past,
            ..tie.clone()
        })
    }

    /// Hands the ties and marks of a typed meeting on to what the user has changed it to.
    pub(in crate::model) fn hand_on(&mut self, old: &Meeting, new: &Meeting) {
        let today = self.first_date();
        let moved = |date: Date| {
            let mut later = new
                .dates(today)
                .skip_while(|&on| on < date && new.repeats());
            later.next().filter(|_| old.is_on(date, today))
        };
        for index in 0..self.jobs.len() {
            let tie = self.jobs[index].tie.as_deref();
            if let Some(tie) = tie.filter(|tie| **tie == Tie::new(tie.side, old, tie.at.date))
                && let Some(date) = moved(tie.at.date)
            {
                let tie = Tie::new(tie.side, new, date);
                self.job_mut(index).tie_to(tie);
            }
        }
        for mark in self
            .marks
            .iter_mut()
            .filter(|mark| mark.series == old.series())
        {
            if let Some(on) = mark.on.map_or(Some(None), |date| moved(date).map(Some)) {
                (mark.series, mark.on) = (new.series().into(), on);
            }
        }
    }
}
