//! Finds faults among the named values. It would rather miss one than name one that is not there.

mod frames;
mod lighting;
mod parallax;

use protocol::debugger::{Finding, Stage};

use crate::glsl::Record;
use crate::meaning::{Meaning, Slip};
use crate::say;
use crate::trial::{Named, Trial};

const STRETCHED_SPHERE: &str =
    "mesh=sphere&model=1.1,0.8,0,0,0.8,0,0,0,0.6&camera=0,10,4.6&light=-1.3,0.9,1.2&probe=-0.4,0.5,0.77";
const CUBE: &str = "mesh=cube&camera=48,24,5.8&light=2.6,1.6,0.6";
const LIT_FROM_ABOVE: &str = "mesh=plane&material=domes&camera=0,0,3.6&light=-0.4,1,0.5&probe=0.3,0.6,0";
const GRAZING: &str = "mesh=plane&technique=occlusion&camera=52,10,3&light=0.5,0.7,0.8&probe=0.2,0,0";

/// A fault's `id` or `id.kind`, the lesson that explains it, and a scene in which it shows.
const FAULTS: [(&str, &str, &str); 16] = [
    (
        "mixed-spaces",
        "lighting-space",
        "mesh=cube&model=0.6,0,0.8,0,1,0,-0.8,0,0.6&camera=48,24,5.8&light=2.6,1.6,0.6&probe=0.2,0.1,1",
    ),
    ("tbn-transposed", "tbn-layout", CUBE),
    ("tbn-unused", "object-vs-tangent", CUBE),
    ("model-matrix", "inverse-transpose", STRETCHED_SPHERE),
    ("tangent-by-normal-matrix", "normal-skew", STRETCHED_SPHERE),
    (
        "no-handedness",
        "tangent-from-uv",
        "mesh=plane&material=domes&uv-mirror=on&camera=0,0,3.6&light=-0.4,1,0.5&probe=0.3,0.6,0",
    ),
    ("direction-translated", "spaces", CUBE),
    ("position-as-direction", "blinn-phong", "mesh=plane&camera=0,0,3.6&light=0.6,0.5,0.5&probe=-0.4,0,0"),
    ("no-decode", "normal-encoding", LIT_FROM_ABOVE),
    ("green-flipped", "normal-encoding", LIT_FROM_ABOVE),
    (
        "red-flipped",
        "normal-encoding",
        "mesh=plane&material=domes&camera=0,0,3.6&light=-1,0.2,0.5&probe=0.3,0.6,0",
    ),
    (
        "no-renormalize",
        "interpolation",
        "mesh=sphere&material=flat&segments=6&camera=0,10,3.6&light=0.6,0.9,1.8&probe=0.2,0.3,0.85",
    ),
    (
        "no-renormalize.texel",
        "specular-aliasing",
        "mesh=sphere&material=grain&scale=0.1&camera=0,0,4&light=0.6,0.9,2.4&probe=0.1,0.2,1",
    ),
    ("offset-sign", "parallax-offset", GRAZING),
    ("unshifted-uv", "parallax-offset", GRAZING),
    ("output-not-written", "interpolation", CUBE),
];

/// The lab's own model matrices have no translation, so these need the scene off the origin.
const NEED_A_TRANSLATION: [&str; 3] = ["direction-translated", "position-as-direction", "mixed-spaces"];

struct Judge<'a> {
    trial: &'a Trial<'a>,
    findings: Vec<Finding>,
}

pub fn find(trial: &Trial) -> Vec<Finding> {
    let mut judge = Judge { trial, findings: Vec::new() };
    for (name, line) in &trial.pair.unwritten {
        judge.add("output-not-written", (Stage::Vertex, *line), &[("name", name)]);
    }
    judge.check_transforms();
    judge.check_spaces();
    judge.check_positions();
    judge.check_map_normals();
    judge.check_lengths();
    judge.check_stretches();
    judge.check_handedness();
    judge.check_parallax();
    judge.findings.sort_by_key(|finding| (finding.stage as usize, finding.line));
    judge.findings
}

impl Judge<'_> {
    /// `key` is `id` or `id.kind`. Most ids are reported only once.
    fn add(&mut self, key: &'static str, (stage, line): (Stage, u32), values: &[(&str, &str)]) {
        let id = key.split('.').next().unwrap_or(key);
        let (_, slide, scene) =
            *FAULTS.iter().rfind(|fault| [id, key].contains(&fault.0)).expect("it is listed");
        let may_repeat = ["unshifted-uv", "output-not-written"].contains(&id);
        if self.findings.iter().all(|known| known.id != id || (may_repeat && known.line != line)) {
            self.findings.push(Finding {
                id,
                stage,
                line,
                message: say(&format!("fault.{key}"), values),
                slide,
                scene,
                is_moved: NEED_A_TRANSLATION.contains(&id),
            });
        }
    }

    /// The line to report for a wrong record. If other calls of its function are correct, that is the line of the call.
    fn place_to_blame(&self, id: usize, is_wrong: &dyn Fn(usize) -> bool) -> (Stage, u32) {
        let pair = self.trial.pair;
        let record = &pair.records[id];
        let mut depth = record.lines.len();
        while depth > 1 {
            let is_in_other_call = |other: &usize| {
                let other = &pair.records[*other];
                let is_same_code =
                    other.lines.ends_with(&record.lines[depth - 1..]) && other.label == record.label;
                other.stage == record.stage
                    && is_same_code
                    && other.ty == record.ty
                    && other.lines != record.lines
            };
            let mut others = pair.record_ids().filter(is_in_other_call).peekable();
            if others.peek().is_none() || others.all(is_wrong) {
                break;
            }
            depth -= 1;
        }
        (record.stage, record.lines.get(depth.wrapping_sub(1)).copied().unwrap_or(1))
    }

    /// The place of the first wrong record that has an effect.
    fn first_wrong_place(&self, is_wrong: &dyn Fn(usize) -> bool) -> Option<(Stage, u32)> {
        let first = self.trial.pair.record_ids().find(|id| self.trial.is_live(*id) && is_wrong(*id))?;
        Some(self.place_to_blame(first, is_wrong))
    }

    fn add_at_first_wrong(&mut self, key: &'static str, is_wrong: &dyn Fn(usize) -> bool) {
        if let Some(place) = self.first_wrong_place(is_wrong) {
            self.add(key, place, &[]);
        }
    }

    fn add_at_slip(&mut self, key: &'static str, slip: Slip) {
        let meanings = &self.trial.meanings;
        self.add_at_first_wrong(key, &|id| meanings[id].is_some_and(|meaning| meaning.slip == slip));
    }

    /// The line that combines the operands. If a function gets all of them from its caller, that is the line of the call.
    fn place_of_operation(&self, operands: &[Named]) -> (Stage, u32) {
        let pair = self.trial.pair;
        let record = &pair.records[operands[0].0];
        let depth_of = |&(id, meaning): &Named| {
            let is_same = |it: Meaning| {
                (it.quantity, it.space, it.slip) == (meaning.quantity, meaning.space, meaning.slip)
            };
            let is_first = |id: &usize| {
                pair.records[*id].stage == record.stage && self.trial.meanings[*id].is_some_and(is_same)
            };
            let first = &pair.records[(0..id).find(is_first).unwrap_or(id)];
            let calls = first.lines.split_last().map_or(&[][..], |(_, calls)| calls);
            calls.iter().zip(&record.lines).take_while(|(a, b)| a == b).count()
        };
        let depth = operands.iter().map(depth_of).max().unwrap_or(0);
        (record.stage, record.lines.get(depth).copied().unwrap_or(record.line()))
    }

    /// The line that last assigned the operand's value to a variable, or else the line that uses it.
    fn place_of_assignment(&self, (id, meaning): Named) -> (Stage, u32) {
        let pair = self.trial.pair;
        let operand = &pair.records[id];
        let stage = operand.stage;
        let holds_it = |record: &Record| {
            let is_in_a_caller =
                record.lines.split_last().is_some_and(|(_, calls)| operand.lines.starts_with(calls));
            let variables = &pair.shader(stage).variables;
            let is_input =
                variables.iter().any(|it| it.registers == record.sources && it.line == record.line());
            record.stage == stage && !record.label.is_empty() && is_in_a_caller && !is_input
        };
        match (0..id).rfind(|id| self.trial.meanings[*id] == Some(meaning) && holds_it(&pair.records[*id])) {
            Some(last) => (stage, pair.records[last].line()),
            None => self.place_of_operation(&[(id, meaning)]),
        }
    }
}
