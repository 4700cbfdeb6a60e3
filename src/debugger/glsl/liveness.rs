//! Which registers can have an effect. A fault in a value that nothing uses is no fault.

use software_gpu::{Op, Reg};

pub fn each_op<'a>(ops: &'a [Op], visit: &mut dyn FnMut(&'a Op)) {
    for op in ops {
        visit(op);
        match op {
            Op::If(_, first, second) | Op::Loop { body: first, step: second, .. } => {
                each_op(first, visit);
                each_op(second, visit);
            }
            Op::Switch(body) | Op::Call(body) => each_op(body, visit),
            _ => {}
        }
    }
}

/// Marks `results`, and every register that they or the condition of any branch depend on.
pub fn spread_liveness<'a>(ops: &[Op], results: impl Iterator<Item = &'a Reg>, is_live: &mut [bool]) {
    results.for_each(|result| is_live[*result] = true);
    let mut all = Vec::new();
    each_op(ops, &mut |op| all.push(op));
    loop {
        let mut has_changed = false;
        for op in all.iter().rev() {
            let any_live = |first: Reg, count: usize| is_live[first..first + count].contains(&true);
            let sources: Vec<Reg> = match **op {
                Op::Unary(_, result, x) | Op::Store(result, x) if is_live[result] => vec![x],
                Op::Binary(_, result, operands) if is_live[result] => operands.into(),
                Op::Select(result, operands) if is_live[result] => operands.into(),
                Op::Gather { result, base, offset, max_offset } if is_live[result] => {
                    (base..=base + max_offset).chain([offset]).collect()
                }
                Op::Scatter { value, base, offset, max_offset } if any_live(base, max_offset + 1) => {
                    vec![value, offset]
                }
                Op::Read(ref read) if any_live(read.result, 4) => {
                    [&[read.sampler], &read.uv[..], &read.level].concat()
                }
                Op::If(condition, ..) => vec![condition],
                _ => continue,
            };
            for source in sources {
                has_changed |= !std::mem::replace(&mut is_live[source], true);
            }
        }
        if !has_changed {
            return;
        }
    }
}
