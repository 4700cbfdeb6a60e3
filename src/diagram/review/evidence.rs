//! What the faulty shader computes at the probe, beside what it should, and the verdict on a guess.

use tangent_lab::probe::trace_point;
use tangent_lab::settings::Mistake;

use super::puzzle;
use crate::prelude::*;

const ROWS: [&str; 8] = [
    "evidence.tangent",
    "evidence.bitangent",
    "evidence.frame-normal",
    "evidence.height",
    "evidence.light",
    "evidence.eye",
    "evidence.normal",
    "evidence.diffuse",
];

/// One list of numbers for each row.
fn values(subject: &Subject, mistake: Mistake) -> [Vec<f32>; 8] {
    let scene = subject.scene.with(Settings { mistake, ..*subject.settings() });
    let trace = trace_point(&scene, subject.trace.point);
    let texel = if scene.displacement_in_use().is_some() {
        scene.vertex_height(trace.uv)
    } else {
        scene.material.height(trace.uv)
    };
    let Mat3 { x_axis, y_axis, z_axis } = trace.shader_frame;
    let [t, b, n, light, eye, decoded] = [
        x_axis,
        y_axis,
        z_axis,
        trace.light,
        trace.unstretched_eye,
        trace.tangent_normal.unwrap_or_default(),
    ]
    .map(|vector| vector.to_array().into());
    [t, b, n, vec![scene.shading.height_from_texel(texel)], light, eye, decoded, vec![trace.diffuse]]
}

fn differ(faulty: &[f32], correct: &[f32]) -> bool {
    faulty.iter().zip(correct).any(|(a, b)| (a - b).abs() > 0.025)
}

pub struct Evidence;

impl Diagram for Evidence {
    fn natural_height(&self, _: &Subject, _: f32) -> f32 {
        410.0
    }

    fn stage(&self, settings: Settings) -> Settings {
        puzzle::staged(settings)
    }

    fn draw(&self, subject: &Subject, page: &mut Drawing) {
        const ENDS: [f32; 3] = [0.24, 0.62, 1.0];
        let Settings { mistake, guess, .. } = *subject.settings();
        let (table, foot) = page.bounds().split_y(page.size.y - 104.0);
        let rows: Vec<Rect> = table.inset(MARGIN, 10.0, MARGIN, 0.0).cells(1, 1 + ROWS.len()).collect();
        let headings = ["baked.at-probe", "view.mistaken", "view.correct"].map(text);
        page.row(rows[0], &ENDS, &headings.each_ref().map(|heading| (heading.as_str(), Ink::Muted)));
        let faulty = values(subject, mistake);
        let correct = values(subject, Mistake::None);
        for (index, key) in ROWS.into_iter().enumerate() {
            let differs = differ(&faulty[index], &correct[index]);
            let [faulty, correct] = [&faulty[index], &correct[index]]
                .map(|numbers| if let [number] = numbers[..] { fixed(number, 2) } else { tuple(numbers, 2) });
            if differs {
                page.plate(rows[index + 1].inset(-6.0, 1.0, -6.0, 1.0), Ink::Wrong, 0.1);
            }
            let (faulty, ink) = if differs { (faulty + " ≠", Ink::Wrong) } else { (faulty, Ink::Text) };
            page.row(
                rows[index + 1],
                &ENDS,
                &[(&text(key), Ink::Text), (&faulty, ink), (&correct, Ink::Text)],
            );
        }
        let (words, ink) = verdict(guess, mistake);
        page.node(foot.inset(MARGIN, 12.0, MARGIN, 12.0), &words, ink);
        page.description = ROWS
            .into_iter()
            .zip(faulty.iter().zip(&correct))
            .filter(|(_, (a, b))| differ(a, b))
            .fold(words, |words, (key, _)| {
                words + " " + &filled("evidence.differs", &[("name", &text(key))])
            });
    }

    fn readouts(&self, subject: &Subject) -> Vec<Readout> {
        let [faulty, correct] =
            [subject.settings().mistake, Mistake::None].map(|mistake| values(subject, mistake));
        let Settings { mistake, guess, .. } = *subject.settings();
        vec![
            ("differing", faulty.iter().zip(&correct).filter(|(a, b)| differ(a, b)).count().to_string()),
            // The page reads this one out.
            ("verdict", verdict(guess, mistake).0.replace('*', "")),
        ]
    }
}

fn verdict(guess: Mistake, mistake: Mistake) -> (String, Ink) {
    let about = |key: &str, part: &str| {
        filled(key, &[("words", &text(&format!("evidence.{part}.{}", guess.name())))])
    };
    match guess {
        Mistake::None => (text("evidence.prompt"), Ink::Text),
        _ if guess == mistake => (about("evidence.solved", "cause"), Ink::Right),
        _ => (about("evidence.missed", "sign"), Ink::Wrong),
    }
}
