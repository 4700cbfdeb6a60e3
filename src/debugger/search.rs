//! Picks the guesses for the inputs under which the shaders make most sense, so that a wrong guess is not reported as
//! the student's fault.

use protocol::debugger::Refusal;
use software_gpu::MapKind;
use tangent_lab::choice::Choice;

use crate::Correction;
use crate::guess::{guesses, is_named_height};
use crate::meaning::{Candidate, Meaning, Quantity, Slip};
use crate::pair::{Input, Pair};
use crate::poses::Pose;
use crate::role::{Assignment, Matrix, Role, Space};
use crate::trial::Trial;

/// The limit on registers plus instructions, summed over all trials. It keeps an inspection to about a second.
const MOST_WORK: usize = 2_500_000;

fn corrected(input: &Input, guess: &Assignment, corrections: &[Correction]) -> Option<Assignment> {
    let correction = corrections.iter().find(|correction| correction.name == input.name)?;
    let role = Role::all_for(input).into_iter().find(|role| role.id() == correction.role)?;
    let numbers: Vec<f32> =
        correction.numbers.split_whitespace().filter_map(|number| number.parse().ok()).collect();
    Some(Assignment { role, numbers: if numbers.is_empty() { guess.numbers.clone() } else { numbers } })
}

fn lighting_points(normal: Meaning, other: Meaning) -> i32 {
    let is_consistent =
        normal.space == other.space && ![normal.slip, other.slip].contains(&Slip::ForeignFrame);
    30 + 60 * i32::from(is_consistent)
        + 8 * i32::from(is_consistent && normal.is_reversed == other.is_reversed)
}

/// How much sense the shaders make.
/// Faults that no choice of inputs could cause cost nothing, or the search would hide them.
fn score(trial: &Trial) -> i32 {
    // Each kind counts once, so that a long shader does not outweigh the rest.
    let mut known = Vec::new();
    for (_, meaning) in trial.named() {
        if !known.contains(&(meaning.quantity, meaning.slip)) {
            known.push((meaning.quantity, meaning.slip));
        }
    }
    let names = known.iter().map(|(quantity, slip)| match slip {
        Slip::None if quantity.is_position() => 10,
        Slip::None => 40,
        Slip::Transposed | Slip::GreenFlipped | Slip::RedFlipped | Slip::Unframed
            if !quantity.is_position() =>
        {
            20
        }
        Slip::ForeignFrame | Slip::Translated if !quantity.is_position() => 15,
        _ => 0,
    });
    // For each of L, e and H, only its best dot product with a normal counts.
    let lightings = trial.lightings();
    let best_with = |direction: Quantity| {
        let with_it = lightings.iter().filter(|it| it.other.1.quantity == direction);
        with_it.map(|it| lighting_points(it.normal.1, it.other.1)).max().unwrap_or(0)
    };
    let lit = best_with(Quantity::ToLight) + best_with(Quantity::ToEye) + best_with(Quantity::Halfway);
    let sums = trial.named_sums();
    let mixed_sums = sums.iter().filter(|([a, b], _)| a.1.space != b.1.space).count().min(2) as i32;
    let has_parallax =
        trial.reads().iter().any(|read| trial.parallax_sign(read.uv).is_some_and(|sign| sign != 0));
    2000 * i32::from(trial.is_placed) + names.sum::<i32>() + lit + 50 * i32::from(has_parallax)
        - 10 * mixed_sums
}

/// An offset that is reversed for a height map is correct for a depth map. So the offset's sign decides which the map is,
/// unless its name is clear and the rest of the code does not contradict the name.
fn choose_height_or_depth(trial: &mut Trial, corrections: &[Correction]) {
    let reads = trial.reads();
    let Some((shifted, sign)) = reads
        .iter()
        .rev()
        .find_map(|read| Some((read.uv, trial.parallax_sign(read.uv).filter(|it| *it != 0)?)))
    else {
        return;
    };
    let is_shifted_from_eye = trial.is_shifted_from_eye(shifted);
    for read in reads.iter().filter(|read| matches!(read.kind, MapKind::Height | MapKind::Depth)) {
        let input = &trial.pair.inputs[read.input];
        let is_marched = reads.iter().any(|other| other.input == read.input && other.is_in_loop);
        let code_decides = match read.kind {
            MapKind::Depth => is_shifted_from_eye,
            _ => !is_named_height(input) || (is_shifted_from_eye && is_marched),
        };
        if code_decides && corrections.iter().all(|correction| correction.name != input.name) {
            trial.assignments[read.input].role =
                Role::Map(if sign > 0 { MapKind::Height } else { MapKind::Depth });
        }
    }
}

/// The points that a guess costs for not being the likeliest, which is `options[0]`.
fn penalty(options: &[Assignment], pick: usize) -> i32 {
    let base = match (options[0].role, options[pick].role) {
        _ if pick == 0 => 0,
        (Role::Matrix(Matrix::NormalWorld | Matrix::NormalView), _) => 0,
        // Only a correct `gl_Position` earns enough to overrule a matrix's clear name.
        // A "projection" costs less, since it often includes the view matrix.
        (Role::Matrix(Matrix::Projection), _) => 2500,
        (Role::Matrix(_), _) if options.len() < Matrix::ALL.len() => 3000,
        (Role::Numbers, role) if role != Role::Numbers => 100,
        (Role::Map(_), _) => 100,
        _ => 0,
    };
    base + pick.min(6) as i32
}

/// The `(input, pick)` changes that move all inputs to `space` together. Moving only one would mix spaces.
fn changes_to_space(space: Space, options: &[Vec<Assignment>], picks: &[usize]) -> Vec<(usize, usize)> {
    let moved = |(input, options): (usize, &Vec<Assignment>)| {
        let wanted = options[picks[input]].role.moved_to(space);
        let pick = options.iter().position(|option| option.role == wanted)?;
        (wanted != Role::Numbers).then_some((input, pick))
    };
    options.iter().enumerate().filter_map(moved).collect()
}

/// Hill climbing: changes the space of all inputs, then one input at a time and then two, while the score rises.
pub fn best_trial<'a>(
    pair: &'a Pair,
    poses: &'a [Pose],
    candidates: &[Candidate],
    corrections: &[Correction],
) -> Result<Trial<'a>, Refusal> {
    let options_of = |input| {
        let guessed = guesses(input, pair);
        corrected(input, &guessed[0], corrections).map_or(guessed, |assignment| vec![assignment])
    };
    let options: Vec<Vec<Assignment>> = pair.inputs.iter().map(options_of).collect();
    let run = |picks: &[usize]| {
        let assignments = options.iter().zip(picks).map(|(options, pick)| options[*pick].clone()).collect();
        Trial::run(pair, poses, candidates, assignments)
    };
    let points = |trial: &Trial, picks: &[usize]| {
        4 * score(trial)
            - options.iter().zip(picks).map(|(options, pick)| penalty(options, *pick)).sum::<i32>()
    };

    let mut picks = vec![0; options.len()];
    let mut best = run(&picks)?;
    let mut best_points = points(&best, &picks);
    let singles: Vec<(usize, usize)> = options
        .iter()
        .enumerate()
        .flat_map(|(input, it)| (0..it.len()).map(move |pick| (input, pick)))
        .collect();
    // Some guesses help only in pairs: a light and a camera in one space, or two matrices.
    let is_geometric =
        |(input, pick): &&(usize, usize)| *pick < 6 && options[*input][0].role != Role::Numbers;
    let geometric = || singles.iter().filter(is_geometric).filter(|(input, _)| options[*input].len() > 1);
    let doubles = || geometric().flat_map(|a| geometric().filter(|b| a.0 < b.0).map(|b| vec![*a, *b]));
    let mut work = 0;
    let mut tries_doubles = false;
    loop {
        let spaces = Space::GLOBAL.map(|space| changes_to_space(space, &options, &picks));
        let changes: Vec<Vec<(usize, usize)>> = if tries_doubles {
            doubles().collect()
        } else {
            spaces.into_iter().chain(singles.iter().map(|it| vec![*it])).collect()
        };
        let before = best_points;
        for change in changes {
            if work > MOST_WORK || change.iter().all(|(input, pick)| picks[*input] == *pick) {
                continue;
            }
            let mut tried = picks.clone();
            change.iter().for_each(|(input, pick)| tried[*input] = *pick);
            let Ok(trial) = run(&tried) else {
                work += MOST_WORK / 5;
                continue;
            };
            work += trial.work;
            let tried_points = points(&trial, &tried);
            if tried_points > best_points {
                (best, best_points, picks) = (trial, tried_points, tried);
            }
        }
        if best_points == before && tries_doubles {
            break;
        }
        tries_doubles = best_points == before;
    }
    choose_height_or_depth(&mut best, corrections);
    Ok(best)
}
