//! Decimal text for floats. The standard library's is exact for every double, at a price of about
//! 25 KB of the first download. These agree with it on the numbers that the lab handles, and a test holds them to it.

fn power_of_ten(exponent: u32) -> f64 {
    (0..exponent.min(400)).fold(1.0, |power, _| power * 10.0)
}

fn shifted(value: f64, places: i32) -> f64 {
    let power = power_of_ten(places.unsigned_abs());
    if places < 0 || value == 0.0 { value / power } else { value * power }
}

/// A sign, digits with or without a point, and an exponent. `None` unless the result is finite.
pub fn parse(text: &str) -> Option<f64> {
    let (number, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let unsigned = number.strip_prefix(['-', '+']).unwrap_or(number);
    let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
    let fraction_in_reach = fraction.len().min(60);
    let mut digits = None;
    for (place, byte) in whole.bytes().chain(fraction.bytes()).enumerate() {
        let digit = char::from(byte).to_digit(10)?;
        if place < whole.len() + fraction_in_reach {
            digits = Some(digits.unwrap_or(0.0) * 10.0 + f64::from(digit));
        }
    }
    let size = shifted(digits?, exponent.parse::<i32>().ok()?.saturating_sub(fraction_in_reach as i32));
    size.is_finite().then_some(if number.starts_with('-') { -size } else { size })
}

/// `size` is finite and not negative.
pub fn with_decimals(size: f64, decimals: usize) -> String {
    let (mut rest, mut zeros) = (shifted(size, decimals as i32).round_ties_even(), 0);
    while rest > 1e18 {
        (rest, zeros) = (rest / 10.0, zeros + 1);
    }
    let mut digits = format!("{:01$}", rest as u64, decimals + 1) + &"0".repeat(zeros);
    if decimals > 0 {
        digits.insert(digits.len() - decimals, '.');
    }
    digits
}

/// The fewest decimals that [`parse`] turns back into the same value.
pub fn shortest(value: f32) -> String {
    let size = f64::from(value.abs());
    let is_enough =
        |decimals: &i32| shifted(shifted(size, *decimals).round_ties_even(), -decimals) as f32 == value.abs();
    let digits = with_decimals(size, (0..60).find(is_enough).unwrap_or(0) as usize);
    if value < 0.0 { format!("-{digits}") } else { digits }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    #[test]
    fn text_is_read_as_the_standard_library_reads_it() {
        for text in [
            "", "-", ".", "1.", "-.5", "+2", "--2", "1e3", "1E-3", "1e", "e1", "1e999", "0e999", "1e-999",
            "1.2.3", "1 ", "inf", "NaN", "0x1", "١",
        ] {
            assert_eq!(parse(text), text.parse().ok().filter(|value: &f64| value.is_finite()), "{text}");
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 20_000, rng_seed: prop::test_runner::RngSeed::Fixed(1978), ..ProptestConfig::default() })]

        #[test]
        fn values_are_written_as_the_standard_library_writes_them(
            value in prop_oneof![-1e3_f32..1e3, (-99_999..99_999).prop_map(|steps| steps as f32 / 1000.0), any::<f32>().prop_map(|value| value % 1e6)],
            decimals in 0_usize..6,
        ) {
            prop_assert_eq!(with_decimals(value.abs().into(), decimals), format!("{:.decimals$}", value.abs()));
            // Two texts of the same length may both stand for the value.
            prop_assert_eq!(shortest(value).len(), (value + 0.0).to_string().len());
            for text in [shortest(value), value.to_string(), format!("{value:e}")] {
                prop_assert_eq!(parse(&text).map(|read| read as f32), Some(value));
            }
        }
    }
}
