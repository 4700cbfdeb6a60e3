//! Takes out the code that a pipeline never runs. The driver would do so too, but the browser has to check and
//! translate all of it first, which takes most of the time that a new pipeline needs.

use super::definition::{Definition, definitions, with_dependencies};

/// The names and the values of the constants that hold a pipeline's options.
pub struct Options<'a>(Vec<(&'a str, &'a str)>);

impl<'a> Options<'a> {
    /// `declarations` has one `const NAME = value;` on each line.
    pub fn new(declarations: &'a str) -> Self {
        let parse = |line: &'a str| line.strip_prefix("const ")?.strip_suffix(';')?.split_once(" = ");
        Self(declarations.lines().filter_map(parse).collect())
    }

    /// `None` unless the condition is one switch, or compares two options.
    fn evaluate(&self, condition: &str) -> Option<bool> {
        let value = |name: &str| self.0.iter().find(|(known, _)| *known == name).map(|(_, value)| *value);
        match condition.split(' ').collect::<Vec<_>>()[..] {
            [left, "==", right] => Some(value(left)? == value(right)?),
            [left, "!=", right] => Some(value(left)? != value(right)?),
            [switch] => Some((value(switch.trim_start_matches('!'))? == "true") != switch.starts_with('!')),
            _ => None,
        }
    }

    /// Empties each `if` whose condition is false. Its body is the lines that are indented further than it is.
    pub fn without_dead_branches(&self, code: &str) -> String {
        let indent = |line: &str| line.len() - line.trim_start().len();
        let (mut kept, mut lines) = (String::new(), code.lines().peekable());
        while let Some(line) = lines.next() {
            kept.extend([line, "\n"]);
            let statement = line.trim_start().trim_start_matches("} else ");
            let condition = statement.strip_prefix("if ").and_then(|rest| rest.strip_suffix(" {"));
            if condition.and_then(|condition| self.evaluate(condition)) == Some(false) {
                while lines.next_if(|next| next.is_empty() || indent(next) > indent(line)).is_some() {}
            }
        }
        kept
    }
}

/// Keeps the entry points, the functions that they call, and all that is not a function.
pub fn without_unused_functions(source: &str, entry_points: &[&str]) -> String {
    let (functions, others): (Vec<_>, Vec<_>) =
        definitions(source).into_iter().partition(Definition::is_function);
    let used = with_dependencies(entry_points, &|name| functions.iter().find(|it| it.name == name).copied());
    others.iter().chain(&used).flat_map(|definition| [definition.code, "\n"]).collect()
}
