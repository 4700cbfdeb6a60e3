//! Every scene of the course draws.

use glam::uvec2;
use include_dir::{Dir, include_dir};
use libtest_mimic::Trial;
use slide_compiler::{contents, native, slide};

use crate::view::{View, assert_above};

static SLIDES: Dir = include_dir!("$CARGO_MANIFEST_DIR/../slides/en");

pub fn slides_file(name: &str) -> &'static str {
    SLIDES.get_file(name).and_then(|file| file.contents_utf8()).expect(name)
}

pub fn tests() -> Vec<Trial> {
    let chapters = contents::compile(slides_file("contents.toml")).unwrap();
    let test = |chapter: contents::Chapter| {
        let name = format!("every_step_and_answer_draws_in_{}", chapter.id);
        crate::test(module_path!(), &name, move || check_slides(&chapter.slides))
    };
    chapters.into_iter().map(test).collect()
}

fn compile(id: &String) -> slide::Slide {
    slide::compile(id, slides_file(&format!("{id}.md"))).unwrap()
}

pub fn every_slide() -> Vec<slide::Slide> {
    let chapters = contents::compile(slides_file("contents.toml")).unwrap();
    chapters.iter().flat_map(|chapter| &chapter.slides).map(compile).collect()
}

fn check_slides(ids: &[String]) {
    let slides: Vec<_> = ids.iter().map(compile).collect();
    let lab = native::open_lab(&slides);
    let mut view = View::of_lab(lab, uvec2(192, 120));
    for link in slides.iter().flat_map(native::links_to_scenes) {
        view.reopen(&format!("{link}&antialias=off"));
        // The least is a wire, which covers a fiftieth of the view.
        assert_above(view.picture().coverage(), 0.015, &link);
    }
}
