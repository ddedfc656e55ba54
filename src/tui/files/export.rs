//! Exporting what is on show.

use std::path::{Path, PathBuf};

use super::reading::import_options;
use super::save::write_or_ask;
use crate::files::save;
use crate::model::Error;
use crate::report::Target;
use crate::tui::app::when::challenged;
use crate::tui::app::{App, Command, Scene, command};
use crate::tui::dialog::{Item, Menu, Prompt, expand_home};

#[rustfmt::skip]
pub(crate) static COMMANDS: &[Command] = &[
    command("export", "E", "Export an agenda, calendar, table or picture", |cx| !challenged(cx), pick),
];

fn pick(app: &mut App) {
    let stem = Path::new(&app.document.name()).with_extension("");
    let item = |(target, label, ending): (Target, &'static str, &str)| {
        let name = format!("{}{ending}", stem.display());
        Item::new(label, name.clone(), move |app| {
            Prompt::path("Export to", "Tab completes", move |app, text| {
                export(app, target, expand_home(text))
            })
            .holding(&name, true)
            .open(app);
        })
    };
    let has_front = (app.goal().chosen_point)(app).is_some();
    let has_links = app.scenario().jobs.iter().any(|job| !job.after.is_empty());
    let targets = Target::ALL.into_iter().filter(|entry| match entry.0 {
        Target::FrontSvg | Target::OverlapSvg => has_front,
        Target::RangesSvg => app.goal().weighs_ranges(),
        Target::DependenciesSvg => app.goal().weighs_ranges() && has_links,
        _ => true,
    });
    app.open(Menu::new("Export", targets.map(item).collect()));
}

fn export(app: &mut App, target: Target, path: PathBuf) -> Result<(), Error> {
    let scene = Scene::of(app).ok_or_else(|| Error::new("there is no plan to export"))?;
    let own = app.document.path();
    if own.is_some_and(|own| save::is_same_file(own, &path)) {
        return Err(Error::new(
            "that is the plan's own file; choose another name",
        ));
    }
    let plan = (scene.goal.exported)(&scene, target);
    let edition = app.home.edition(app.scenario(), own);
    let text = target.render(scene.scenario, &plan, &import_options(app), &edition)?;
    write_or_ask(app, path, move |app, path| {
        save::write(path, text.as_bytes())?;
        app.say(format!("Exported {}.", path.display()));
        Ok(())
    })
}
