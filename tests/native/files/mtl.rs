//! Each statement and option of an MTL file is either honoured or named.

use glam::{Vec3, vec2};
use tangent_lab::scene::material::map::Wrap;

use super::fixtures::*;
use super::{Loaded, file, load};

fn with(statements: &str) -> Loaded {
    let images = [
        file("c.png", color_map()),
        file("n.png", normal_map(1.0)),
        file("h.png", height_map(hills)),
        file("m.png", height_map(|uv| uv.x)),
    ];
    let mut files = vec![file("quad.obj", QUAD_OBJ), file("quad.mtl", format!("newmtl stone\n{statements}"))];
    files.extend(images.into_iter().filter(|image| statements.contains(&image.0)));
    load(&files)
}

#[test]
fn a_height_map_keeps_its_scale_and_offset_or_gets_a_warning() {
    for statements in ["bump -s 2 3 -o 1 0 h.png", "disp -s 2 3 -o 1 0 h.png\nnorm -o 1 -s 2 3 1 n.png"] {
        let loaded = with(statements);
        assert!(loaded.triangles().as_flattened().iter().any(|vertex| vertex.uv == vec2(3.0, 3.0)));
        assert!(!loaded.says("-s or -o"));
    }
    for option in ["-s 2 2", "-o 0.5 0"] {
        with(&format!("norm n.png\nbump {option} h.png")).assert_says("heights may be misplaced");
    }
}

#[test]
fn a_mask_keeps_its_scale_and_offset_or_gets_a_warning() {
    let material = with("norm n.png\nmap_d -o 0.5 0 m.png").material();
    assert_eq!([0.25, 0.75].map(|u| material.is_cut_out(vec2(u, 0.5))), [false, true]);
    with("map_Kd c.png\nmap_d -s 2 2 m.png").assert_says("holes may be misplaced");
    assert!(!with("map_Kd -s 2 2 c.png\nmap_d -s 2 2 m.png").says("misplaced"));
}

#[test]
fn the_relief_decides_the_wrap_mode_and_another_one_is_named() {
    for (statements, wrap, is_named) in [
        ("map_Kd -clamp on c.png", Wrap::Clamp, false),
        ("map_d -clamp on m.png", Wrap::Clamp, false),
        ("map_Kd -clamp on c.png\nnorm -s 8 8 n.png", Wrap::Repeat, true),
        ("norm n.png\ndisp -clamp on h.png", Wrap::Clamp, true),
    ] {
        let loaded = with(statements);
        let found = (loaded.material().normal.wrap, loaded.says("wrap modes"));
        assert_eq!(found, ([wrap; 2], is_named), "{statements}");
    }
}

#[test]
fn an_ignored_option_is_named_unless_it_restates_the_default() {
    for option in ["-t 0.1 0.1", "-mm 0 2", "-imfchan r", "-boost 2", "-blendu off", "-cc on", "-texres 64"] {
        with(&format!("map_Kd {option} c.png")).assert_says(option);
        with(&format!("map_d {option} m.png")).assert_says(option);
    }
    let defaults = "map_Kd -t 0 0 0 -mm 0 1 -imfchan l -boost 0 -blendu on -cc off -bm 1 c.png\n\
        map_d -imfchan m m.png\nKs 0 0 0\nKe 0 0 0\nPm 0";
    assert!(!with(defaults).says("does not show"));
}

#[test]
fn an_ignored_statement_is_named_and_one_number_is_a_grey() {
    for (statement, words) in [
        ("Ks 1 1 1", "specular"),
        ("Ke 1 0 0", "emission"),
        ("Pm 1", "metalness"),
        ("Pc 0.5", "clearcoat"),
        ("decal c.png", "decal"),
        ("d -halo 0.5", "transparent"),
        ("Kd spectral a.rfl", "Kd spectral"),
    ] {
        with(statement).assert_says(words);
    }
    assert_eq!(with("Kd 1\nnorm n.png").material().tint, Vec3::ONE);
    load(&[file("quad.obj", QUAD_OBJ), file("quad.mtl", "newmtl wood")]).assert_says("does not define");
    assert!(!with("").says("does not define"));
}

#[test]
fn a_map_is_found_with_a_no_break_space_in_its_name() {
    let name = "old\u{a0}wall.png";
    let mtl = file("quad.mtl", format!("newmtl stone\nmap_Kd {name}"));
    assert!(load(&[file("quad.obj", QUAD_OBJ), mtl, file(name, color_map())]).file(name).is_claimed);
}
