//! The slides of a lab, and the scene that each step starts from.

pub use protocol::lab::{SlideSetup as Slide, StepSetup as Step};
use tangent_lab::settings::{Settings, read_setting};

/// The slide with every control and no lesson.
pub const SANDBOX: &str = "sandbox";

/// The front page.
pub const START: &str = "start";

/// The slide for a student's own shaders.
pub const DEBUGGER: &str = "debugger";

/// The slide that checks the user's GPU.
pub const SELF_TEST: &str = "self-test";

pub fn starting_settings(slide: &Slide, step: usize, is_answered: bool) -> Settings {
    let step = &slide.steps[step];
    let revealed = step.reveal.as_deref().filter(|_| is_answered).unwrap_or_default();
    let mut settings = Settings::default();
    // Settled twice, so that a question can move the light after baking it.
    for assignments in [&[&slide.settings[..], &step.settings].concat()[..], revealed] {
        for (name, text) in assignments {
            let read = read_setting(&mut settings, name, text);
            debug_assert_eq!(read, Ok(()), "the build checks the settings of {}", slide.id);
        }
        settings.settle();
    }
    settings
}

pub fn is_set_by_a_step(slide: &Slide, name: &str) -> bool {
    slide.steps.iter().flat_map(|step| &step.settings).any(|assignment| assignment.0 == name)
}
