//! Turns the user's files into maps and meshes, and says what it found.
//!
//! It keeps no state. Each job has every file that is still in use and every choice that the user
//! has made, so a worker can be stopped at any moment and nothing is lost.

mod archive;
pub mod diagnosis;
mod findings;
pub mod image;
mod job;
pub mod limits;
mod maps;
mod materials;
pub mod model;
mod pile;
mod references;
mod report;
pub mod roles;
mod selection;
mod sniff;
mod text;
mod words;

pub use job::{Choices, Job, Output, Source};
use pile::Pile;
pub use report::{FileReport, Finding, Green, Report, Role, Topic, White};

/// `contents` gives the bytes of each of the job's sources, unless it cannot be opened.
pub fn read(job: &Job, contents: &dyn Fn(usize) -> Option<Vec<u8>>, tell: &dyn Fn(Output)) -> Report {
    let mut pile = Pile::new(job, tell);
    let changed = build(&mut pile, contents).unwrap_or_default();
    pile.into_report(changed)
}

/// `None` as soon as it is clear that the latest drop has nothing to use.
fn build(pile: &mut Pile, contents: &dyn Fn(usize) -> Option<Vec<u8>>) -> Option<Report> {
    pile.gather(contents)?;
    let model = selection::choose_model(pile);
    pile.has_hope()?;
    let loose = selection::choose_loose_maps(pile, model.as_ref());
    pile.has_hope()?;

    let (mut report, mut looks) =
        (Report { is_changed: true, ..Report::default() }, vec![model::Look::default()]);
    let mut has_colors = false;
    if let Some(model) = &model {
        (looks, has_colors) = (model.looks.clone(), model.has_vertex_colors());
        report.triangles = Some(model.triangles);
    }
    selection::dress(pile, &mut looks, model.as_ref(), loose);
    let places = materials::make(pile, &looks, has_colors, &mut report);
    if let Some(model) = model.filter(|_| pile.job.png_scale.is_none()) {
        model::emit(pile, model, &places);
    }
    Some(report)
}
