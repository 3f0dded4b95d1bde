use proptest::prelude::*;
use tm_model::{Error, Rational};
use tm_series::{Latitude, Series, SeriesName, Table, Term, derive};

use crate::{exact, seeded};

fn rows(table: &Table) -> Vec<String> {
    let row = |row: &[Term]| row.iter().map(|term| term.value.to_string()).collect::<Vec<_>>().join(" ");
    table.rows().map(row).collect()
}

fn series(table: &Table, sign: i32) -> Series {
    let signed = |term: &Term| Term { value: &term.value * exact(&sign.to_string()), ..term.clone() };
    Series::from_terms(table.order(), &table.terms().iter().map(signed).collect::<Vec<_>>()).unwrap()
}

/// Equations (14), (35) and (36) of Karney (2011).
#[test]
fn order_8_has_the_fractions_of_the_paper() {
    let tables = derive(&SeriesName::KRUEGER, 8).unwrap();
    assert_eq!(rows(&tables[0]), ["1 1/4 1/64 1/256 25/16384"]);
    let alpha = [
        "1/2 -2/3 5/16 41/180 -127/288 7891/37800 72161/387072 -18975107/50803200",
        "13/48 -3/5 557/1440 281/630 -1983433/1935360 13769/28800 148003883/174182400",
        "61/240 -103/140 15061/26880 167603/181440 -67102379/29030400 79682431/79833600",
        "49561/161280 -179/168 6601661/7257600 97445/49896 -40176129013/7664025600",
        "34729/80640 -3418889/1995840 14644087/9123840 2605413599/622702080",
        "212378941/319334400 -30705481/10378368 175214326799/58118860800",
        "1522256789/1383782400 -16759934899/3113510400",
        "1424729850961/743921418240",
    ];
    let beta = [
        "1/2 -2/3 37/96 -1/360 -81/512 96199/604800 -5406467/38707200 7944359/67737600",
        "1/48 1/15 -437/1440 46/105 -1118711/3870720 51841/1209600 24749483/348364800",
        "17/480 -37/840 -209/4480 5569/90720 9261899/58060800 -6457463/17740800",
        "4397/161280 -11/504 -830251/7257600 466511/2494800 324154477/7664025600",
        "4583/161280 -108847/3991680 -8005831/63866880 22894433/124540416",
        "20648693/638668800 -16363163/518918400 -2204645983/12915302400",
        "219941297/5535129600 -497323811/12454041600",
        "191773887257/3719607091200",
    ];
    assert_eq!(rows(&tables[1]), alpha);
    assert_eq!(rows(&tables[2]), beta);
}

#[test]
fn orders_outside_the_range_are_refused() {
    for order in [0, 101, usize::MAX] {
        let error = derive(&SeriesName::KRUEGER, order).unwrap_err();
        assert!(
            matches!(error, tm_series::Error::Value(Error::Order(_)))
                && error.to_string().contains("1 to 100"),
            "{error}"
        );
    }
}

#[test]
fn a_lower_order_is_a_truncation() {
    let high = derive(&SeriesName::KRUEGER, 12).unwrap();
    for order in 1..12 {
        for (low, high) in derive(&SeriesName::KRUEGER, order).unwrap().iter().zip(&high) {
            assert!(low.terms().iter().eq(high.terms().iter().filter(|term| term.power <= order)));
        }
    }
}

/// Sums `weight(j)` times the coefficient of harmonic j, by power of n.
fn weighted(table: &Table, weight: impl Fn(i64) -> i64) -> Vec<Rational> {
    let mut sum = vec![Rational::default(); table.order() + 1];
    table
        .terms()
        .iter()
        .for_each(|term| sum[term.power] += &term.value * exact(&weight(term.harmonic as i64).to_string()));
    sum
}

fn product(one: &[Rational], other: &[Rational]) -> Vec<Rational> {
    (0..one.len()).map(|power| (0..=power).map(|k| &one[k] * &other[power - k]).sum()).collect()
}

/// The scale is 1 all along the central meridian, so A dμ = a cos β dχ / cos χ. The derivation uses
/// neither that, nor the differential equation of the radius.
fn check_beyond_the_published(order: usize) {
    let tables = derive(&SeriesName::KRUEGER, order).unwrap();
    let (alpha, beta) = (series(&tables[1], 1), series(&tables[2], -1));
    assert!(alpha.compose(&beta).is_identity() && !alpha.is_identity());

    // The radius is ₂F₁(−½, −½; 1; n²).
    let radius = weighted(&tables[0], |_| 1);
    for k in 0..order / 2 {
        assert_eq!(
            &radius[2 * k + 2] / &radius[2 * k],
            exact(&format!("{}/{}", 2 * k as i64 - 1, 2 * k + 2)).pow(2)
        );
    }

    // On the equator dμ/dχ = a/A, which is R·(1 + Σ 2jαⱼ) = 1 + n.
    let mut slope = weighted(&tables[1], |j| 2 * j);
    slope[0] = exact("1");
    let mut expected = vec![Rational::default(); order + 1];
    expected[..2].fill(exact("1"));
    assert_eq!(product(&radius, &slope), expected);

    // There also d³μ/dχ³ = (a/A)·(1 − 1/(1 − e²)), which is R·(1 − n)²·Σ (2j)³αⱼ = 4n(1 + n).
    let mut square = vec![Rational::default(); order + 1];
    square[..3].clone_from_slice(&["1", "-2", "1"].map(exact));
    expected[..3].clone_from_slice(&["0", "4", "4"].map(exact));
    assert_eq!(product(&product(&radius, &square), &weighted(&tables[1], |j| 8 * j * j * j)), expected);
}

#[test]
fn order_40_satisfies_identities_that_the_derivation_did_not_use() {
    check_beyond_the_published(40);
}

#[test]
#[ignore = "derives and composes order 100, which takes a minute"]
fn order_100_satisfies_them_too() {
    check_beyond_the_published(100);
}

#[test]
fn every_conversion_inverts_and_composes_at_order_30() {
    let tables = derive(&SeriesName::latitudes(), 30).unwrap();
    let conversion = |from, to| {
        series(tables.iter().find(|table| table.name() == SeriesName::Conversion { from, to }).unwrap(), 1)
    };
    for (index, &from) in Latitude::ALL.iter().enumerate() {
        for &to in &Latitude::ALL[index + 1..] {
            assert!(conversion(to, from).compose(&conversion(from, to)).is_identity(), "{from} {to}");
            let via = *Latitude::ALL.iter().rev().find(|via| ![from, to].contains(via)).unwrap();
            assert_eq!(conversion(via, to).compose(&conversion(from, via)), conversion(from, to));
        }
    }
}

#[test]
fn inversion_gives_the_bessel_series_of_keplers_equation() {
    // 2M = 2E − 2n sin 2E has the inverse E = M + Σ Jⱼ(2jn)/j · sin 2jM.
    let kepler = Series::from_terms(12, &[Term::new(1, 1, exact("-1"))]).unwrap();
    let factorial = |k: usize| (1..=k).map(|k| exact(&k.to_string())).product::<Rational>();
    let terms = kepler.inverse().terms();
    assert_eq!(terms.len(), 42);
    for Term { harmonic: j, power, value, .. } in terms {
        let m = (power - j) / 2;
        assert_eq!(
            value,
            exact("-1").pow(m as i32) * exact(&j.to_string()).pow(power as i32 - 1)
                / factorial(m)
                / factorial(m + j)
        );
    }
}

fn any_series() -> impl Strategy<Value = Series> {
    let term =
        (1..=7_usize, 0..7_usize, -50..50_i32, 1..30_i32).prop_map(|(power, harmonic, above, below)| Term {
            n_power: 0,
            harmonic: harmonic % power + 1,
            power,
            value: Rational::new(above.into(), below.into()),
        });
    proptest::collection::vec(term, 0..8).prop_map(|terms| Series::from_terms(7, &terms).unwrap())
}

proptest! {
    #![proptest_config(seeded(64))]
    #[test]
    fn series_form_a_group(f in any_series(), g in any_series(), h in any_series()) {
        prop_assert!(f.compose(&f.inverse()).is_identity());
        prop_assert_eq!(f.compose(&g).compose(&h), f.compose(&g.compose(&h)));
        prop_assert_eq!(f.compose_inverse(&g), f.compose(&g.inverse()));
    }
}
