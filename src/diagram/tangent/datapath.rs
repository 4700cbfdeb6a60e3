//! Our reconstruction of a circuit for the polar transform: five multipliers, two multiplexers, four registers.

use tangent_lab::math::polar::tabulated_polar_factor;

use crate::prelude::*;

const REGISTERS: [&str; 4] = ["*z* = Σ + *m*", "*x* = *m*", "*y*′=*A*_{y}−*m*", "*y* = *m*"];
/// What the two multiplexers select in each cycle.
const SELECTED: [[&str; 2]; 4] =
    [["*N*_{y}", "*A*_{y}"], ["*R*", "*d*"], ["*N*_{y}", "*z*"], ["*R*", "*y*′"]];

/// Every value in the circuit. Cycle i writes register i.
struct Circuit {
    products: [f32; 4],
    sum: f32,
    difference: f32,
    /// The fifth multiplier's inputs in each cycle.
    inputs: [[f32; 2]; 4],
    registers: [f32; 4],
}

impl Circuit {
    fn new(subject: &Subject) -> Self {
        let a = subject.trace.world_light;
        let n = subject.model_normal();
        let products = [a.x * n.x, a.z * n.z, a.x * n.z, a.z * n.x];
        let r = tabulated_polar_factor(n.y);
        let sum = products[0] + products[1];
        let difference = products[2] - products[3];
        let z = sum + n.y * a.y;
        let t = a.y - n.y * z;
        Self {
            products,
            sum,
            difference,
            inputs: [[n.y, a.y], [r, difference], [n.y, z], [r, t]],
            registers: [z, r * difference, t, r * t],
        }
    }
}

fn ruler(size: Vec2) -> Ruler {
    Ruler::across(panel(size), size.y - 50.0, [1.0, 4.0])
}

pub struct Datapath;

impl Diagram for Datapath {
    fn natural_height(&self, _: &Subject, _: f32) -> f32 {
        400.0
    }

    fn draw(&self, subject: &Subject, page: &mut Drawing) {
        let circuit = Circuit::new(subject);
        let cycle = subject.settings().cycle as usize - 1;
        page.caption(page.bounds(), &text("datapath.caption"));
        let names =
            (1..=4).map(|cycle| filled("datapath.cycle", &[("number", &cycle.to_string())])).collect();
        page.stops(ruler(page.size), names, "cycle", cycle as f32 + 1.0);
        let area = page.bounds().inset(10.0, 62.0, 10.0, 74.0);
        let cell = area.size() / vec2(5.0, 4.0);
        let at = |column: f32, row: f32| {
            Rect::around(area.min + cell * (vec2(column, row) + 0.5), cell * vec2(0.8, 0.8))
        };
        for (column, key) in [
            (0.0, "datapath.multipliers"),
            (2.0, "datapath.multiplexers"),
            (3.0, "datapath.fifth"),
            (4.0, "datapath.registers"),
        ] {
            let above = at(column, 0.0).center().with_y(area.min.y - 10.0);
            page.fitted_text(above, Align::Middle, cell.x - 4.0, &text(key), Ink::Muted.small());
        }
        let wire = |page: &mut Drawing, from: Rect, to: Rect, is_live: bool| {
            let pen = if is_live { Ink::Offset.pen(2.0) } else { Ink::Rule.pen(1.2) };
            page.arrow(from.at(vec2(1.0, 0.5)), to.at(vec2(0.0, 0.5)), pen);
        };
        let part = |page: &mut Drawing, area: Rect, name: &str, value: Option<f32>, ink: Ink| {
            let (upper, lower) = area.inset(-6.0, 3.0, -6.0, 3.0).split_y(0.5 * area.size().y - 3.0);
            page.plate(area, ink, 0.12);
            page.remark(upper, name, ink);
            page.remark(lower, &value.map_or(NO_VALUE.to_owned(), |value| fixed(value, 3)), Ink::Text);
        };
        let lit = |is_live: bool| if is_live { Ink::Offset } else { Ink::Muted };

        let adders = [at(1.0, 0.0), at(1.0, 2.5)];
        let selectors = [at(2.0, 1.2), at(2.0, 2.5)];
        let fifth = at(3.0, 1.85);
        for (index, name) in
            ["*A*_{x}*N*_{x}", "*A*_{z}*N*_{z}", "*A*_{x}*N*_{z}", "*A*_{z}*N*_{x}"].into_iter().enumerate()
        {
            wire(page, at(0.0, index as f32), adders[index / 2], cycle == index / 2);
            part(page, at(0.0, index as f32), name, Some(circuit.products[index]), lit(cycle == index / 2));
        }
        part(page, adders[0], &text("datapath.sum"), Some(circuit.sum), lit(cycle == 0));
        part(page, adders[1], &text("datapath.difference"), Some(circuit.difference), lit(cycle == 1));
        wire(page, adders[0], at(4.0, 0.0), cycle == 0);
        wire(page, adders[1], selectors[1], cycle == 1);
        for (side, selector) in selectors.into_iter().enumerate() {
            wire(page, selector, fifth, true);
            let name = filled("datapath.selects", &[("name", SELECTED[cycle][side])]);
            part(page, selector, &name, Some(circuit.inputs[cycle][side]), Ink::Eye);
        }
        let [first, second] = circuit.inputs[cycle];
        part(page, fifth, &text("datapath.product"), Some(first * second), Ink::Offset);
        let above = selectors[0].at(vec2(0.5, 0.0)) - Vec2::Y * 10.0;
        page.text(above, Align::Middle, &text("datapath.first-inputs"), Ink::Muted.small());
        page.text_under(selectors[1], 12.0, &text("datapath.second-inputs"), Ink::Muted.small());
        for (index, name) in REGISTERS.into_iter().enumerate() {
            wire(page, fifth, at(4.0, index as f32), index == cycle);
            let ink = if index == cycle { Ink::Truth } else { Ink::Muted };
            let value = (index <= cycle).then_some(circuit.registers[index]);
            part(page, at(4.0, index as f32), name, value, ink);
        }
        page.description = filled(
            "datapath.description",
            &[("number", &(cycle + 1).to_string()), ("value", &fixed(circuit.registers[cycle], 3))],
        );
    }

    fn drag(&self, subject: &Subject, size: Vec2, _: &str, to: Vec2) -> Settings {
        Settings { cycle: ruler(size).value(to).round() as u32, ..*subject.settings() }
    }

    fn readouts(&self, subject: &Subject) -> Vec<Readout> {
        let [z, x, _, y] = Circuit::new(subject).registers;
        vec![("result", tuple(&[x, y, z], 3))]
    }
}
