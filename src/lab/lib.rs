//! The state of one lab: where it is in the course, and its settings.

pub mod course;
pub mod dial;
mod files;
mod framing;
mod gestures;
pub mod inspection;
mod jobs;
mod motion;

use std::rc::Rc;

use diagram::kit::Drawing;
use diagram::{Diagram, Readout, Subject, Surroundings, overlay};
use glam::Vec2;
use protocol::lab::Figure;
use tangent_lab::scene::{Assets, StudentCode};
pub use tangent_lab::settings::{Assignment, read_setting};
use tangent_lab::settings::{FIELDS, Field, Mistake, PAGE_SETTINGS, Settings, notice};

use course::{SANDBOX, Slide, Step, is_set_by_a_step, starting_settings};

/// What is set like a setting, but only has meaning within a course.
pub const PLACE: [&str; 4] = ["slide", "step", "deck", "lang"];
const WHOLE_COURSE: &str = "all";
const BROWSER_LANGUAGE: &str = "auto";

/// A clone is cheap, and shares the meshes and maps that have been made.
#[derive(Clone)]
pub struct Lab {
    course: Rc<[Slide]>,
    /// Only the page reads and checks it. It is kept here so that it is in every link.
    deck: String,
    /// The codes of the languages that the course has.
    pub languages: Vec<String>,
    /// One of them, or `auto`. The page loads its words.
    language: String,
    slide: usize,
    step: usize,
    settings: Settings,
    /// While what is shown is still on its way to `settings`.
    path: Option<motion::Path>,
    /// Whether the latest press in the view was on its inset.
    is_inset_pressed: bool,
    assets: Assets,
    /// The slide that the student's code in `assets` is for.
    exercise: Option<usize>,
    pub surroundings: Surroundings,
}

impl Lab {
    /// Opens the first slide. `course` has at least one slide, and each slide at least one step.
    pub fn new(course: Vec<Slide>) -> Self {
        Self {
            settings: starting_settings(&course[0], 0, false),
            course: course.into(),
            path: None,
            is_inset_pressed: false,
            deck: WHOLE_COURSE.into(),
            languages: vec!["en".into()],
            language: BROWSER_LANGUAGE.into(),
            slide: 0,
            step: 0,
            assets: Assets::default(),
            exercise: None,
            surroundings: Surroundings::default(),
        }
    }

    /// Opens the first slide of another course, and keeps the user's files.
    pub fn replace_course(&mut self, course: Vec<Slide>) {
        self.course = course.into();
        self.exercise = None;
        self.open(&[]);
    }

    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    pub fn assets(&self) -> &Assets {
        &self.assets
    }

    /// The settings that are drawn. A puzzle adds what the address and the controls must not give away.
    pub fn staged(&self) -> Settings {
        let settings = Settings { uses_student_code: self.exercise == Some(self.slide), ..self.shown() };
        self.step_diagram().map_or(settings, |diagram| diagram.stage(settings))
    }

    /// Draws the present slide with `code` in place of the library's function.
    pub fn use_student_code(&mut self, code: StudentCode) {
        self.assets.student_code = Some(Rc::new(code));
        self.exercise = Some(self.slide);
    }

    pub fn slide(&self) -> &Slide {
        &self.course[self.slide]
    }

    pub fn step(&self) -> &Step {
        &self.slide().steps[self.step]
    }

    pub fn step_diagram(&self) -> Option<&'static dyn Diagram> {
        diagram::find(self.step().diagram.as_ref()?)
    }

    /// Starts afresh, and returns a notice for each bad setting. The page decides which step a link opens, and
    /// names that slide and step in `assignments`.
    pub fn open(&mut self, assignments: &[Assignment]) -> Vec<String> {
        (self.slide, self.step) = (0, 0);
        self.deck = WHOLE_COURSE.into();
        self.language = BROWSER_LANGUAGE.into();
        self.settings = starting_settings(self.slide(), 0, false);
        self.set(assignments)
    }

    /// Goes to the slide and step first, so the order of the assignments does not matter. Returns a
    /// notice for each bad one; the rest still apply.
    pub fn set(&mut self, assignments: &[Assignment]) -> Vec<String> {
        self.path = None;
        if let Some(deck) = last_value(assignments, "deck") {
            self.deck = deck.into();
        }
        let mut notices = Vec::new();
        notices.extend(last_value(assignments, "lang").and_then(|tag| self.set_language(tag).err()));
        notices.extend(last_value(assignments, "slide").and_then(|id| self.set_slide(id).err()));
        notices.extend(last_value(assignments, "step").and_then(|number| self.set_step(number).err()));
        if let Some(text) = last_value(assignments, "answer") {
            self.set_answer(text);
        }
        let Settings { seed, mesh, .. } = self.settings;
        for (name, text) in assignments.iter().filter(|(name, _)| !PLACE.iter().any(|place| is(name, place)))
        {
            notices.extend(read_setting(&mut self.settings, name, text).err());
        }
        if self.settings.seed != seed && last_value(assignments, "guess").is_none() {
            self.settings.guess = Mistake::None;
        }
        if last_value(assignments, "frame").is_none() {
            self.follow_mesh_with_frame(mesh);
        }
        self.settings.settle();
        if self.settings.lacks_files(&self.assets) && assignments.iter().any(|(_, value)| is(value, "own")) {
            notices.push(tangent_lab::strings::text("notice.no-files"));
        }
        notices
    }

    /// Restores the current step's starting scene.
    pub fn reset(&mut self) {
        self.restart(false);
    }

    fn restart(&mut self, is_answered: bool) {
        let mut fresh = starting_settings(self.slide(), self.step, is_answered);
        for field in FIELDS.iter().filter(|field| PAGE_SETTINGS.contains(&field.name)) {
            field.copy(&self.settings, &mut fresh);
        }
        self.settings = fresh;
        self.path = None;
        if self.slide().id == SANDBOX {
            self.show_files();
        }
    }

    /// Every setting.
    pub fn get(&self) -> Vec<Assignment> {
        self.place().into_iter().chain(FIELDS.iter().map(|field| self.assignment(field))).collect()
    }

    fn assignment(&self, field: &Field) -> Assignment {
        (field.name.to_owned(), field.write(&self.settings))
    }

    /// The slide, the step, the deck and the language.
    pub fn place(&self) -> Vec<Assignment> {
        let place = PLACE.into_iter().zip([
            self.slide().id.clone(),
            (self.step + 1).to_string(),
            self.deck.clone(),
            self.language.clone(),
        ]);
        place.map(|(name, value)| (name.to_owned(), value)).collect()
    }

    /// What a link needs to restore this state: the slide, and what differs from its start.
    pub fn differences(&self) -> Vec<Assignment> {
        let start = Settings { frame: self.default_frame(self.settings.mesh), ..self.starting_settings() };
        let mut assignments = self.changes_from(&start);
        // A deck that names steps may open a slide at any of them, so then the link must name even the first.
        let usual_step = if self.deck.contains(':') { "" } else { "1" };
        let defaults = [("step", usual_step), ("deck", WHOLE_COURSE), ("lang", BROWSER_LANGUAGE)];
        assignments.retain(|(name, value)| !defaults.contains(&(name, value)));
        assignments
    }

    /// The slide, the step, the deck and the language, then each setting that is not as in `before`.
    pub fn changes_from(&self, before: &Settings) -> Vec<Assignment> {
        let changed = FIELDS.iter().filter(|field| !field.is_same(before, &self.settings));
        self.place().into_iter().chain(changed.map(|field| self.assignment(field))).collect()
    }

    pub fn subject(&self) -> Subject<'_> {
        let mut subject = Subject::new(self.staged(), &self.assets, &self.step().parts);
        subject.surroundings = self.surroundings;
        subject
    }

    pub fn diagram(&self, size: Vec2) -> Drawing {
        let mut drawing = Drawing::new(size);
        if let Some(diagram) = self.step_diagram() {
            diagram.draw(&self.subject(), &mut drawing);
        }
        drawing
    }

    pub fn overlay(&self, size: Vec2) -> Drawing {
        overlay::draw(&self.subject(), self.step_diagram(), size, self.next_job().is_some())
    }

    pub fn readouts(&self) -> Vec<Readout> {
        self.step_diagram().map_or_else(Vec::new, |diagram| diagram.readouts(&self.subject()))
    }

    fn starting_settings(&self) -> Settings {
        starting_settings(self.slide(), self.step, self.settings.answer > 0)
    }

    /// Answering a question sets up the scene that settles it. A bad value is reported with the rest.
    fn set_answer(&mut self, text: &str) {
        let mut after = self.settings;
        _ = read_setting(&mut after, "answer", text);
        if self.step().reveal.is_some() && (after.answer > 0) != (self.settings.answer > 0) {
            self.restart(after.answer > 0);
        }
    }

    /// A tag with a region, such as `cs-CZ`, stands for its language.
    fn set_language(&mut self, tag: &str) -> Result<(), String> {
        let codes: Vec<&str> =
            [BROWSER_LANGUAGE].into_iter().chain(self.languages.iter().map(String::as_str)).collect();
        let find = |tag: &str| codes.iter().find(|code| is(tag, code));
        let code = find(tag).or_else(|| find(tag.split('-').next()?));
        self.language = code.ok_or_else(|| notice::not_one_of("lang", tag, &codes))?.to_string();
        Ok(())
    }

    fn set_slide(&mut self, id: &str) -> Result<(), String> {
        let ids = || self.course.iter().map(|slide| slide.id.as_str()).collect::<Vec<_>>();
        let slide = self.course.iter().position(|slide| is(id, &slide.id));
        let slide = slide.ok_or_else(|| notice::not_one_of("slide", id, &ids()))?;
        if slide != self.slide {
            (self.slide, self.step) = (slide, 0);
            self.reset();
        }
        Ok(())
    }

    /// The settings that the slide's steps arrange are restored, and those that this step relies on. The user's
    /// other changes carry over, except into or out of a question.
    fn set_step(&mut self, text: &str) -> Result<(), String> {
        let count = self.slide().steps.len();
        let asked = text.trim().parse().ok().filter(|number: &f64| number.fract() == 0.0);
        let asked = asked.ok_or_else(|| notice::not_a_step(text, count))?;
        let number = (asked as usize).clamp(1, count);
        if number != self.step + 1 {
            let left_question = self.step().reveal.is_some();
            self.step = number - 1;
            if left_question || self.step().reveal.is_some() {
                self.reset();
            }
            let start = self.starting_settings();
            let mesh = self.settings.mesh;
            let slide = &self.course[self.slide];
            let restored = &slide.steps[self.step].restored;
            let is_restored =
                |name: &str| is_set_by_a_step(slide, name) || restored.iter().any(|it| it == name);
            for field in FIELDS.iter().filter(|field| is_restored(field.name)) {
                field.copy(&start, &mut self.settings);
            }
            self.follow_mesh_with_frame(mesh);
            if is_set_by_a_step(self.slide(), "bake") {
                (self.settings.baked_light, self.settings.baked_camera) =
                    (start.baked_light, start.baked_camera);
            }
        }
        if number as f64 == asked { Ok(()) } else { Err(notice::clamped("step", text, &number.to_string())) }
    }
}

/// As the page takes it.
pub fn figure(drawing: Drawing) -> Figure {
    Figure { size: drawing.size.into(), description: drawing.spoken(), svg: drawing.into_svg() }
}

fn is(typed: &str, name: &str) -> bool {
    typed.trim().eq_ignore_ascii_case(name)
}

fn last_value<'a>(assignments: &'a [Assignment], name: &str) -> Option<&'a str> {
    assignments.iter().rfind(|assignment| is(&assignment.0, name)).map(|assignment| assignment.1.as_str())
}
