//! What the lab needs to know of each slide. The words stay in the page.

use super::{Assignment, read_setting};
use crate::diagram::Diagram;
use crate::settings::Settings;

/// The slide with every control and no lesson.
pub const SANDBOX: &str = "sandbox";

pub struct Slide {
    pub id: String,
    pub diagram: Option<&'static dyn Diagram>,
    pub settings: Vec<Assignment>,
    /// The shader functions to show. With none, those that ran for the probed pixel.
    pub code: Vec<String>,
    pub steps: Vec<Step>,
}

pub struct Step {
    /// On top of the slide's.
    pub settings: Vec<Assignment>,
    /// The parts of the diagram to show.
    pub parts: Vec<String>,
}

impl Slide {
    pub fn starting_settings(&self, step: usize) -> Settings {
        let mut settings = Settings::default();
        for (name, text) in self.settings.iter().chain(&self.steps[step].settings) {
            let read = read_setting(&mut settings, name, text);
            debug_assert_eq!(read, Ok(()), "the build checks the settings of {}", self.id);
        }
        settings.settle();
        settings
    }

    /// Whether any step sets `name`.
    pub fn arranges(&self, name: &str) -> bool {
        self.steps.iter().flat_map(|step| &step.settings).any(|assignment| assignment.0 == name)
    }
}
