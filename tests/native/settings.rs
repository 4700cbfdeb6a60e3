use lab::Lab;
use lab::course::Slide;
use proptest::prelude::*;
use tangent_lab::settings::FIELDS;

use crate::support::*;

fn lab() -> Lab {
    let slide = |id: &str, settings: &str, steps| Slide { id: id.into(), settings: pairs(settings), steps };
    Lab::new(vec![
        slide("first", "mesh=cube&scale=0.1", vec![step("", &[]), step("technique=parallax", &[])]),
        slide("second", "mesh=torus", vec![step("", &[])]),
        slide("sandbox", "", vec![step("", &[])]),
    ])
}

fn value(lab: &Lab, name: &str) -> String {
    lab.get().into_iter().find(|pair| pair.0 == name).unwrap().1
}

#[test]
fn values_are_read_as_people_type_them() {
    for (typed, name, read) in [
        (" Technique = Parallax-Limited ", "technique", "parallax-limited"),
        ("scale=0,05", "scale", "0.05"),
        ("scale=+5E-2", "scale", "0.05"),
        ("bias=−0.1", "bias", "-0.1"),
        ("bias=-0", "bias", "0"),
        ("light= 1, 2.5 ,-3", "light", "1,2.5,-3"),
        ("compare=NONE", "compare", "none"),
        ("SLIDE= Second ", "slide", "second"),
        ("step= 2 ", "step", "2"),
    ] {
        let mut lab = lab();
        assert_eq!(lab.set(&pairs(typed)), [""; 0], "{typed}");
        assert_eq!(value(&lab, name), read);
    }
}

#[test]
fn the_model_matrix_is_written_row_by_row() {
    let mut lab = lab();
    lab.set(&pairs("model=1,2,0,0,1,0,0,0,1"));
    assert_eq!(lab.settings().model * glam::Vec3::Y, glam::vec3(2.0, 1.0, 0.0));
}

#[test]
fn a_bad_value_is_named_and_the_rest_still_apply() {
    for (name, bad, kept) in [
        ("scale", "big", "0.1"),
        ("scale", "", "0.1"),
        ("scale", "NaN", "0.1"),
        ("scale", "inf", "0.1"),
        ("scale", "7", "0.2"),
        ("scale", "1e300", "0.2"),
        ("bias", "-1", "-0.2"),
        ("mesh", "teapot", "cube"),
        ("camera", "1,2", "25,20,4.2"),
        ("camera", "10,x,3", "25,20,4.2"),
        ("camera", "10,200,3", "10,90,3"),
        ("slide", "third", "first"),
        ("step", "9", "2"),
        ("step", "-1", "1"),
        ("step", "1.5", "1"),
    ] {
        let mut lab = lab();
        let notices = lab.set(&pairs(&format!("{name}={bad}&material=bricks")));
        assert!(notices.len() == 1 && notices[0].contains(&format!("{name}={bad}")), "{notices:?}");
        assert_eq!((value(&lab, name).as_str(), value(&lab, "material").as_str()), (kept, "bricks"));
    }
    assert!(lab().set(&pairs("sclae=1"))[0].contains("sclae"));
    assert!(lab().set(&pairs(&format!("mesh={}", "é".repeat(5000))))[0].len() < 300);
}

#[test]
fn explicit_settings_override_the_slide_in_any_order() {
    let mut lab = lab();
    lab.set(&pairs("mesh=sphere&slide=second"));
    assert_eq!(value(&lab, "mesh"), "sphere");
    lab.set(&pairs("technique=phong&step=2&slide=first"));
    assert_eq!([value(&lab, "technique"), value(&lab, "mesh")], ["phong", "cube"]);
}

#[test]
fn a_step_resets_only_what_steps_arrange_and_a_slide_all_but_the_page() {
    let mut lab = lab();
    lab.set(&pairs("technique=phong&scale=0.15&theme=dark"));
    lab.set(&pairs("step=2"));
    assert_eq!([value(&lab, "technique"), value(&lab, "scale")], ["parallax", "0.15"]);
    lab.set(&pairs("step=1"));
    assert_eq!(value(&lab, "technique"), "normal");
    lab.set(&pairs("slide=second"));
    assert_eq!(lab.differences(), pairs("slide=second&theme=dark"));
}

#[test]
fn opening_forgets_the_slide_the_deck_and_the_settings() {
    let mut lab = lab();
    lab.set(&pairs("deck=second,first&slide=first&step=2"));
    lab.reset();
    assert_eq!(lab.differences(), pairs("slide=first&step=2&deck=second,first"));
    lab.set(&pairs("slide=second&scale=0.15"));
    lab.open(&[]);
    assert_eq!(lab.differences(), pairs("slide=first"));
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn whatever_is_typed_the_link_restores_the_result(
        typed in prop::collection::vec((0..FIELDS.len(), "(-?[0-9]{1,2}(\\.[0-9]{1,9})?(e-?[0-9]{1,2})?,?){1,9}|swap|rows|\\PC{0,6}"), 0..12),
        step in 1..3,
    ) {
        let (mut original, mut restored) = (lab(), lab());
        original.set(&pairs(&format!("step={step}")));
        original.set(&typed.into_iter().map(|(field, text)| (FIELDS[field].name.to_owned(), text)).collect::<Vec<_>>());
        prop_assert_eq!(restored.open(&original.differences()), [""; 0]);
        prop_assert_eq!(restored.settings(), original.settings());
        prop_assert_eq!(restored.get(), original.get());
    }
}
