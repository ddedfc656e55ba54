//! The line that adds a job or a meeting, or changes a job, and shows how it is being read.

use crossterm::event::KeyCode;
use ratatui::layout::Rect;
use ratatui::style::{Modifier, Style};

use crate::model::entry::{self, Entry, Mark, Reading, Stated, Typing};
use crate::model::forecast::{Experience, Usual};
use crate::model::{Edit, Error, Job, Scenario};
use crate::report;
use crate::tui::app::{AfterInput, App, Canvas, Context, Dialog, DialogInput, split_top};
use crate::tui::dialog::Trial;
use crate::tui::dialog::field::TextField;
use crate::tui::files::import;
use crate::tui::theme;
use crate::tui::widgets::text::prose_height;

const DATED_HELP: &str = "As in: Report 2-3h !5 due friday · Lunch at 12 for 1h · Mail 20m daily";
/// For one reading, the help or an error.
const MOST_ROWS: u16 = 3;

pub(crate) struct EntryLine {
    field: TextField,
    /// The job that is being changed.
    job: Option<usize>,
    help: String,
    readings: Vec<Reading>,
    chosen: usize,
    /// What such jobs have really taken, if that is not what the line says.
    usual: Option<Usual>,
    is_adopted: bool,
    /// What stands under the line.
    remarks: Vec<(String, Style)>,
    trial: Trial,
}

impl EntryLine {
    pub fn open(app: &mut App) {
        Self::open_with(app, None, "");
    }

    /// Reopens the selected job as its line.
    pub fn retype(app: &mut App) {
        let job = app.table.cursor();
        let (line, _) = entry::line(app.scenario(), job);
        Self::open_with(app, Some(job), &line);
    }

    fn open_with(app: &mut App, job: Option<usize>, text: &str) {
        let mut line = Self {
            field: TextField::new(text),
            job,
            help: match app.scenario().is_forecast() {
                true => DATED_HELP.into(),
                false => (app.goal().entry_help)(app.scenario()),
            },
            readings: Vec::new(),
            chosen: 0,
            usual: None,
            is_adopted: false,
            remarks: Vec::new(),
            trial: Trial::begin(app),
        };
        line.show(app);
        app.open(line);
    }

    /// Reads the text afresh, and gives the edit that it stands for.
    fn read(&mut self, cx: &Context) -> Result<Edit, Error> {
        let scenario = cx.document.committed();
        let typing = Typing {
            now: Some(cx.now),
            retyping: self.job.is_some(),
            ..Typing::default()
        };
        self.readings.clear();
        self.usual = None;
        self.readings = entry::readings(scenario, self.field.text(), typing).map_err(Error::new)?;
        self.chosen %= self.readings.len();
        let entry = &mut self.readings[self.chosen].entry;
        if let Entry::Job { job, stated, .. } = entry
            && *stated != Stated::Not
            && scenario.is_forecast()
        {
            let usual = Experience::of(scenario).usual(job);
            self.usual = usual.filter(|usual| (usual.min, usual.max) != (job.min, job.max));
            if let Some(usual) = self.usual.as_ref().filter(|_| self.is_adopted) {
                usual.give_to(job);
            }
        }
        Ok(match self.job {
            Some(job) => Edit::Retype(job, entry.clone()),
            None => Edit::Enter(entry.clone()),
        })
    }

    fn show(&mut self, app: &mut App) {
        if self.field.text().trim().is_empty() {
            self.readings.clear();
            self.usual = None;
            self.is_adopted = false;
            self.remarks = vec![(self.help.clone(), theme::FAINT)];
            return self.trial.cancel(app);
        }
        // A line passes through `45-` on its way to `45-90`, and its job should not blink.
        let shown = self.read(app).and_then(|edit| self.trial.show(app, edit));
        self.remarks = match shown {
            Ok(()) => self.explain(app),
            Err(error) => vec![(error.to_string(), theme::BAD)],
        };
    }

    /// Says how the line is read, so that nothing is assumed in silence.
    fn explain(&self, cx: &Context) -> Vec<(String, Style)> {
        let mut scenario = Scenario::clone(cx.document.committed());
        // The line may have brought the plan its first working hours.
        scenario.day.clone_from(&cx.scenario().day);
        let explain = |(index, reading): (usize, &Reading)| {
            let entry = match self.job {
                None if index == self.chosen => as_placed(&reading.entry, cx.scenario()),
                _ => reading.entry.clone(),
            };
            let mut parts = report::entry::parts(&scenario, &entry);
            let is_past = self.job.is_none()
                && scenario.date() >= Some(cx.now.date)
                && entry.is_past(&scenario, cx.now);
            parts.extend(is_past.then(|| "that time has passed".into()));
            let text = parts.join(" · ");
            match self.readings.len() {
                1 => (text, theme::PLAIN),
                _ if index == self.chosen => (format!("▸ {text}"), theme::STRONG),
                _ => (format!("or {text}"), theme::FAINT),
            }
        };
        let usual = self.usual.iter();
        let usual = usual.map(|usual| (report::entry::usual(usual), theme::FAINT));
        let readings = self.readings.iter().enumerate().map(explain);
        readings.chain(usual).collect()
    }

    fn accept(&mut self, app: &mut App) -> AfterInput {
        if self.field.text().trim().is_empty() {
            self.trial.cancel(app);
            return AfterInput::Close;
        }
        match self.read(app).and_then(|edit| self.trial.accept(app, edit)) {
            Ok(()) => AfterInput::Close,
            Err(error) => {
                self.remarks = vec![(error.to_string(), theme::BAD)];
                AfterInput::Stay
            }
        }
    }
}

/// The entry as it stands last in the preview, where the day that is open may have dated it.
fn as_placed(entry: &Entry, preview: &Scenario) -> Entry {
    let mut entry = entry.clone();
    let last_meeting = preview.day.as_ref().and_then(|day| day.busy.last());
    match (&mut entry, preview.jobs.last(), last_meeting) {
        (Entry::Job { job, .. }, Some(placed), _) => **job = Job::clone(placed),
        (Entry::Meeting(meeting), _, Some(placed)) => meeting.clone_from(placed),
        _ => {}
    }
    entry
}

fn style(mark: Mark) -> Style {
    theme::job(mark as usize).add_modifier(Modifier::UNDERLINED)
}

impl Dialog for EntryLine {
    fn has_field(&self) -> bool {
        true
    }

    fn handle(&mut self, app: &mut App, input: DialogInput) -> AfterInput {
        let is_list = |text: &str| text.trim().contains(['\n', '\r', '\t']);
        let is_adding = self.job.is_none();
        match input {
            DialogInput::Cancel => self.trial.cancel(app),
            DialogInput::Key(key) if key.code == KeyCode::Enter => return self.accept(app),
            DialogInput::Key(key) if key.code == KeyCode::Tab && is_adding => {
                let outcome = self.accept(app);
                if outcome == AfterInput::Close {
                    Self::open(app);
                }
                return outcome;
            }
            DialogInput::Key(key) if matches!(key.code, KeyCode::Up | KeyCode::Down) => {
                let back = self.readings.len().saturating_sub(1);
                self.chosen += if key.code == KeyCode::Up { back } else { 1 };
                self.show(app);
            }
            DialogInput::Key(key) if key.ctrl && key.latin().code == KeyCode::Char('r') => {
                self.is_adopted = !self.is_adopted && self.usual.is_some();
                self.show(app);
            }
            DialogInput::Paste(text)
                if is_adding && self.field.text().is_empty() && is_list(text) =>
            {
                self.trial.cancel(app);
                import::paste(app, text);
                return AfterInput::Close;
            }
            _ => {
                let changed = self.field.take(input);
                if changed {
                    self.show(app);
                }
            }
        }
        AfterInput::Stay
    }

    fn foot_rows(&self, width: u16) -> Option<u16> {
        let rows = |remark: &(String, Style)| prose_height(&remark.0, width).clamp(1, MOST_ROWS);
        Some(1 + self.remarks.iter().map(rows).sum::<u16>())
    }

    fn draw(&self, c: &mut Canvas, area: Rect) {
        let (line, mut below) = split_top(area, 1);
        let label = if self.job.is_some() {
            " Change: "
        } else {
            " Add: "
        };
        let rest = c.put(line, label, theme::ACCENT);
        let marks = self
            .readings
            .get(self.chosen)
            .into_iter()
            .flat_map(|reading| &reading.marks);
        let marks: Vec<_> = marks
            .map(|(bytes, mark)| (bytes.clone(), style(*mark)))
            .collect();
        self.field.draw_marked(c, rest, &marks);
        for (text, style) in &self.remarks {
            let (rows, rest) = split_top(below, prose_height(text, area.width).clamp(1, MOST_ROWS));
            c.say(rows, &[text], *style);
            below = rest;
        }
    }

    fn hints(&self) -> Vec<(&'static str, &'static str)> {
        let adopt = if self.is_adopted {
            "your own range"
        } else {
            "use that range"
        };
        let hints = [
            (true, ("enter", "accept")),
            (self.readings.len() > 1, ("↓", "other reading")),
            (self.usual.is_some(), ("ctrl+r", adopt)),
            (self.job.is_none(), ("tab", "add another")),
            (true, ("esc", "cancel")),
        ];
        hints
            .into_iter()
            .filter_map(|(applies, hint)| applies.then_some(hint))
            .collect()
    }
}
