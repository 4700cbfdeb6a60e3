//! Exercises: compiling a student's function, the inputs to run it on, and the verdict on its results.
//! Their text is in `slides/en/exercises`.

mod cases;
mod catalogue;
mod causes;
mod compile;
mod diagnosis;
mod glsl;
mod height_map;
mod judge;
mod limits;
mod messages;
mod mistakes;
mod program;

use std::sync::OnceLock;

use tangent_lab::shader::call::{ROW_LENGTH, Signature};
use tangent_lab::shader::random::Random;
use tangent_lab::shader::reference::evaluate;
use tangent_lab::strings::Catalogue;

pub use catalogue::EXERCISES;
pub use compile::compile;
use height_map::TestMap;
pub use judge::judge;
use mistakes::{Compared, Mistakes, RIGHT, id_of};
pub use protocol::exercise::{Compiled, Example, Refusal, Verdict};

const CASE_COUNT: usize = 128;

pub struct Exercise {
    pub id: &'static str,
    pub function: &'static str,
    /// The mip level of the test map that the function reads, if it reads one.
    map_level: Option<usize>,
    case: MakeCase,
    /// The error that is allowed, computed from a test case's arguments.
    tolerance: fn(&[f32]) -> f32,
    mistakes: &'static Mistakes,
    /// Made on first use.
    cases: OnceLock<Vec<Case>>,
}

/// Makes the case with this index. `None` turns down inputs on which sound methods could disagree.
type MakeCase = fn(&mut Random, usize, &TestMap) -> Option<Case>;

struct Case {
    arguments: Vec<f32>,
    /// Settings that give the function these inputs at the probe, or the nearest that a scene can.
    settings: Vec<(&'static str, String)>,
}

pub fn find(id: &str) -> Option<&'static Exercise> {
    EXERCISES.iter().find(|exercise| exercise.id == id)
}

impl Exercise {
    const fn new(
        id: &'static str,
        function: &'static str,
        case: MakeCase,
        mistakes: &'static Mistakes,
    ) -> Self {
        Self { id, function, map_level: None, case, tolerance: |_| 2e-3, mistakes, cases: OnceLock::new() }
    }

    const fn reading_mip_level(mut self, level: usize) -> Self {
        self.map_level = Some(level);
        self
    }

    const fn with_tolerance(mut self, tolerance: fn(&[f32]) -> f32) -> Self {
        self.tolerance = tolerance;
        self
    }

    fn signature(&self) -> Signature {
        Signature::of(self.function).expect("each exercise is a function of the library")
    }

    fn map(&self) -> TestMap {
        TestMap::new(self.map_level.unwrap_or(0))
    }

    fn cases(&self) -> &[Case] {
        self.cases.get_or_init(|| {
            let mut random = Random(1978);
            let map = self.map();
            let case =
                |index| std::iter::repeat_with(|| (self.case)(&mut random, index, &map)).flatten().next();
            (0..CASE_COUNT).filter_map(case).collect()
        })
    }

    /// The arguments of every case, each padded to a whole row.
    pub fn rows(&self) -> Vec<f32> {
        let row = |case: &Case| {
            case.arguments.iter().copied().chain([0.0; ROW_LENGTH]).take(ROW_LENGTH).collect::<Vec<_>>()
        };
        self.cases().iter().flat_map(row).collect()
    }

    /// The square map that `height_at` and `height_texel` read.
    pub fn heights(&self) -> Vec<f32> {
        if self.map_level.is_some() { self.map().texels() } else { vec![0.5] }
    }

    /// The right result for one row.
    pub fn expected(&self, arguments: &[f32]) -> Vec<f32> {
        // Any sound march may pass, so a march is held to the true hit and not to the library's.
        let function = if self.function == "parallax_occlusion" { "true_hit" } else { self.function };
        evaluate(function, arguments, &self.map()).expect("the reference has each exercise's function")
    }

    pub fn mistake_ids(&self) -> impl Iterator<Item = &'static str> {
        let wrong_length = if let Compared::Direction(id) = self.mistakes.compared { id } else { None };
        self.mistakes.forms.iter().copied().map(id_of).filter(|id| *id != RIGHT).chain(wrong_length)
    }
}

fn say(key: &str, values: &[(&str, &str)]) -> String {
    static CATALOGUE: Catalogue =
        Catalogue::new("checker/", &[include_str!("../../slides/en/exercises/checker.txt")]);
    CATALOGUE.filled(key, values)
}
