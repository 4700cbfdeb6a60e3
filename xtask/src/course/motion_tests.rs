//! The lessons' demonstrations, played in the real lab.

use glam::{Vec2, vec2};
use lab::Lab;
use slide_compiler::native::{false_claims, open_lab};

use super::content_tests::{PANEL, open};
use super::test_support::{compile_slide, english};

#[test]
fn every_claim_of_every_demonstration_is_true() {
    let slides = english().slides;
    let errors = slides.iter().flat_map(|slide| false_claims(slide).into_iter().map(|error| error.message));
    assert_eq!(errors.collect::<Vec<_>>(), [""; 0]);
    assert!(slides.iter().flat_map(|slide| &slide.steps).flat_map(|step| &step.claims).count() > 100);
}

#[test]
fn a_false_claim_is_found() {
    let lesson = |claim: &str| {
        let step = format!("demo = [{{ scale = 0.1, claims = {{ s = '{claim}' }} }}]");
        compile_slide(
            "a",
            &format!("+++\ntitle = 'A'\ndiagram = 'parallax-section'\n+++\n## A\n```toml\n{step}\n```\nB"),
        )
    };
    let claims = ["0.100", "> 0.09", "< 0.11", "0.200", "> 0.1", "< 0.1", "same", "= h", "< much"];
    let false_ones = claims.map(|claim| false_claims(&lesson(claim).unwrap()).len());
    assert_eq!(false_ones, [0, 0, 0, 1, 1, 1, 1, 1, 1]);
}

#[test]
fn most_lesson_steps_have_a_demonstration_and_each_target_changes_the_scene() {
    let slides = english().slides;
    let mut lab = open_lab(&slides);
    let mut steps = 0;
    let mut demonstrated = 0;
    for slide in slides.iter().filter(|slide| !slide.reading.is_empty()) {
        for (number, step) in (1..).zip(&slide.steps).filter(|(_, step)| step.question.is_none()) {
            steps += 1;
            demonstrated += usize::from(!step.demo.is_empty());
            lab.open(&[("slide".into(), slide.id.clone()), ("step".into(), number.to_string())]);
            let after = |count: usize| {
                lab.play(&step.demo[..count]);
                *lab.settings()
            };
            let states: Vec<_> = (0..=step.demo.len()).map(after).collect();
            assert!(
                states.array_windows().all(|[before, after]| before != after),
                "{} step {number}",
                slide.id
            );
        }
    }
    assert!(4 * demonstrated >= 3 * steps, "{demonstrated} of {steps}");
}

/// Plays the motion that is under way to its end, and returns the pairs of texts that overlap at any moment.
fn overlaps_on_the_way(lab: &mut Lab, sizes: &[Vec2]) -> Vec<String> {
    let mut found = Vec::new();
    for frame in 0.. {
        lab.advance(0.1 * f64::from(frame));
        for drawing in sizes.iter().flat_map(|size| [lab.overlay(*size), lab.diagram(*size)]) {
            let texts = drawing.text_areas();
            for (index, (text, area)) in texts.iter().enumerate() {
                // A text's box is a little taller than its letters.
                let covered = texts[..index]
                    .iter()
                    .filter(|other| other.1.grown(-2.0).within(area.grown(-2.0)).is_some());
                found.extend(covered.map(|other| format!("{:?}: {text} | {}", lab.place()[1], other.0)));
            }
        }
        if lab.motion_time().is_none() {
            break;
        }
    }
    found
}

#[test]
fn no_label_covers_another_while_a_headline_lesson_is_given_by_clicker() {
    let sizes = [PANEL, vec2(560.0, 430.0)];
    let slides = english().slides;
    let mut lab = open_lab(&slides);
    for slide in
        slides.iter().filter(|slide| ["parallax-offset", "tbn-layout", "mirror"].contains(&&*slide.id))
    {
        open(&mut lab, &slide.id);
        let mut found = Vec::new();
        for (number, step) in (1..).zip(&slide.steps) {
            lab.change(&[("step".into(), number.to_string())]);
            found.extend(overlaps_on_the_way(&mut lab, &sizes));
            assert!(!step.demo.is_empty(), "{} step {number}", slide.id);
            lab.play(&step.demo);
            found.extend(overlaps_on_the_way(&mut lab, &sizes));
        }
        found.dedup();
        assert_eq!(found, [""; 0], "{}", slide.id);
    }
}
