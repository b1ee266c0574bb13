//! Known values, and seeded properties of the arithmetic and of polynomials built from their roots.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use proptest::collection::{btree_map, vec};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::roots::by_bisection;
use super::*;

fn real(numer: i64, denom: i64) -> Real {
    Rat::new(numer, denom).into()
}

fn complex(re: Rat, im: Rat) -> Number {
    Number {
        re: re.into(),
        im: im.into(),
    }
}

fn holds(enclosure: &Real, value: &Rat) -> bool {
    enclosure.lower() <= *value && *value <= enclosure.upper()
}

fn small() -> impl Strategy<Value = Rat> {
    (-40_i64..40, 1_i64..8).prop_map(|(numer, denom)| Rat::new(numer, denom))
}

/// Values on both sides of the limit of a machine word.
fn any_size() -> impl Strategy<Value = Rat> {
    let word = || prop_oneof![-9_i64..9, any::<i64>(), Just(i64::MIN), Just(i64::MAX)];
    (word(), word(), 1_u32..4).prop_map(|(numer, denom, power)| Rat::new(numer, denom).pow(power))
}

fn polynomial() -> impl Strategy<Value = Poly> {
    vec(small(), 0..7).prop_map(Poly::new)
}

/// Roots `(re, |im|)` with their multiplicities.
fn known_roots() -> impl Strategy<Value = BTreeMap<(Rat, Rat), usize>> {
    let height = prop_oneof![Just(Rat::zero()), small().prop_map(|im| im.abs())];
    btree_map((small(), height), 1_usize..4, 1..5)
}

fn with_roots(known: &BTreeMap<(Rat, Rat), usize>) -> Poly {
    known
        .iter()
        .fold(Poly::from_integers(&[-3]), |poly, ((re, im), times)| {
            let linear = Poly::x() - Poly::constant(re.clone());
            let factor = if im.is_zero() {
                linear
            } else {
                linear.pow(2) + Poly::constant(im * im)
            };
            poly * factor.pow(*times as u32)
        })
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 128,
        rng_seed: RngSeed::Fixed(1799),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn rationals_agree_with_the_library(a in any_size(), b in any_size()) {
        let (x, y) = (a.big().into_owned(), b.big().into_owned());
        let pairs = [(&a + &b, &x + &y), (&a - &b, &x - &y), (&a * &b, &x * &y),
            (a.floor(), x.floor()), (a.trunc(), x.trunc()), (a.round(), x.round())];
        for (ours, theirs) in pairs {
            prop_assert_eq!(ours.to_string(), theirs.to_string());
        }
        prop_assert_eq!(a.cmp(&b), x.cmp(&y));
        prop_assert_eq!(&a + &b - &b, a.clone());
        prop_assert_eq!((&a * &b).over(&b), (!b.is_zero()).then_some(a));
    }

    #[test]
    fn enclosures_hold_the_exact_result(a in any_size(), b in any_size(), c in any_size(), n in 1_u32..6) {
        let (x, y) = (Real::between(a.clone(), c), Real::from(b.clone()).inexact());
        prop_assert!(holds(&(&x + &y), &(&a + &b)));
        prop_assert!(holds(&(&x * &y), &(&a * &b)));
        prop_assert!(holds(&(&x * &x), &(&a * &a)));
        prop_assert!(holds(&x.abs(), &a.abs()));
        prop_assert!(y.over(&x).is_none_or(|ratio| holds(&ratio, &b.over(&a).unwrap())));
        let root = Real::from(b.pow(n)).inexact().nth_root(n, BITS).unwrap();
        let expected = if n % 2 == 0 { b.abs() } else { b };
        prop_assert!(holds(&root, &expected));
    }

    #[test]
    fn a_complex_root_raised_again_is_the_number(re in small(), im in small(), n in 1_i32..7) {
        let z = complex(re, im);
        prop_assert!(z.nth_root(n as u32).unwrap().powi(n).unwrap().same(&z));
    }

    #[test]
    fn transformations_agree_with_evaluation(p in polynomial(), q in polynomial(), h in small(), x in small()) {
        prop_assert_eq!(p.shifted(&h).at(&x), p.at(&(&x + &h)));
        prop_assert_eq!(p.scaled(&h).at(&x), p.at(&(&x * &h)));
        prop_assert_eq!(p.root_squares().at(&(&x * &x)).abs(), (p.at(&x) * p.at(&-&x)).abs());
        if let Some(ratio) = x.over(&q.at(&x)) {
            prop_assert_eq!(p.substituted(&Poly::x(), &q).at(&x), p.at(&ratio) * q.at(&x).pow(p.degree() as u32));
        }
        if let Some((quotient, rest)) = p.div_rem(&q) {
            prop_assert!(rest.is_zero() || rest.degree() < q.degree());
            prop_assert_eq!(quotient * &q + rest, p.clone());
        }
        if let Some(series) = p.series_over(&q, 9) {
            prop_assert_eq!((Poly::new(series) * q).truncated(9), p);
        }
    }

    #[test]
    fn known_roots_are_found_exactly(known in known_roots(), low in small(), high in small()) {
        let poly = with_roots(&known);
        let (mut on_axis, mut off_axis) = (Vec::new(), Vec::new());
        for ((re, im), &multiplicity) in &known {
            let root = |im| Root { value: complex(re.clone(), im), multiplicity };
            if im.is_zero() {
                on_axis.push(root(Rat::zero()));
            } else {
                off_axis.extend([root(im.clone()), root(-im)]);
            }
        }
        let found = roots(&poly, 96).unwrap();
        prop_assert_eq!(found.len(), on_axis.len() + off_axis.len());
        prop_assert!(found.starts_with(&on_axis) && off_axis.iter().all(|root| found.contains(root)));
        prop_assert_eq!(by_bisection(&poly, 16), on_axis);
        let within = rational_roots(&poly).into_iter().filter(|x| low < *x && *x <= high).count();
        prop_assert_eq!(count_real(&poly, Some(&low), Some(&high)), within);
    }

    #[test]
    fn any_polynomial_is_the_product_of_its_roots(p in polynomial(), x in small()) {
        prop_assume!(!p.is_zero());
        let product = roots(&p, 128).unwrap().iter().fold(Number::from(p.leading()), |product, root| {
            product * (Number::from(x.clone()) - &root.value).powi(root.multiplicity as i32).unwrap()
        });
        prop_assert!(product.same(&p.at(&x).into()));
        prop_assert_eq!(real_roots(&p, 64).len(), count_real(&p, None, None));
    }
}

#[test]
fn hard_polynomials_are_certified() {
    let linear = |root: Rat| Poly::x() - Poly::constant(root);
    let wilkinson = (1..=20).fold(Poly::from_integers(&[1]), |p, k| p * linear(Rat::from(k)));
    let mignotte = Poly::x().pow(20) - Poly::from_integers(&[-1, 1000]).pow(2).times(&Rat::from(2));
    let barely_complex = linear(Rat::one()).pow(2) + Poly::constant(Rat::pow10(-120));
    let beyond_floats =
        linear(Rat::pow10(400)) * linear(Rat::pow10(-400)) * Poly::from_integers(&[2, 0, 1]);
    let surd = Poly::from_integers(&[-2, 0, 1]);
    let close_factors = surd.pow(2) * (surd + Poly::constant(Rat::pow10(-60)));
    let unity = Poly::x().pow(40) - Poly::from_integers(&[1]);
    for (poly, distinct, on_axis) in [
        (wilkinson, 20, 20),
        (mignotte, 20, 4),
        (barely_complex, 2, 0),
        (beyond_floats, 4, 2),
        (close_factors, 4, 4),
        (unity, 40, 2),
    ] {
        assert_eq!(
            roots(&poly, 96).map(|all| all.len()),
            Some(distinct),
            "{poly:?}"
        );
        assert_eq!(real_roots(&poly, 96).len(), on_axis, "{poly:?}");
    }
    assert_eq!(roots(&Poly::default(), 96), None);
}

#[test]
fn functions_match_the_tables() {
    let wallis = real_roots(&Poly::from_integers(&[-5, -2, 0, 1]), 96)
        .remove(0)
        .value
        .re;
    for (value, expected) in [
        (Some(Real::pi()), "3.14159265358979323846"),
        (Real::from(2).nth_root(2, BITS), "1.41421356237309504880"),
        (Real::from(20).sin(), "0.34202014332566873304"),
        (Real::from(-200).cos(), "-0.93969262078590838405"),
        (Real::from(285).tan(), "-3.73205080756887729353"),
        (Real::from(2).atan(), "63.43494882292201064843"),
        (real(3, 5).asin(), "36.86989764584402129686"),
        (Real::from(10).ln(), "2.30258509299404568402"),
        (Real::from(2).log10(), "0.30102999566398119521"),
        (Some(wallis), "2.09455148154232659148"),
    ] {
        let value = value.unwrap();
        assert_eq!(value.rounded(20), expected);
        assert!(value.upper() - value.lower() < Rat::pow10(-27));
    }
}

#[test]
fn obvious_values_are_exact_and_impossible_ones_are_refused() {
    assert_eq!(Real::from(150).sin(), Some(real(1, 2)));
    assert_eq!(Real::from(180).cos(), Some(Real::from(-1)));
    assert_eq!(real(-1, 2).acos(), Some(Real::from(120)));
    assert_eq!(real(1, 1000).log10(), Some(Real::from(-3)));
    assert_eq!(real(-8, 27).nth_root(3, BITS), Some(real(-2, 3)));
    assert_eq!(Real::from(270).tan(), None);
    assert_eq!(Real::from(2).asin(), None);
    assert_eq!(Real::from(0).ln(), None);
    assert_eq!(Real::from(-2).nth_root(2, BITS), None);
    assert_eq!(Number::from(Rat::from(9)).powi(i32::MAX), None);
}

#[test]
fn values_are_written_as_a_reader_expects() {
    assert_eq!(Rat::new(-2, 3).rounded(3), "-0.667");
    assert_eq!(Rat::new(-2, 3).cut(3), "-0.666");
    assert_eq!(Rat::new(-1, 300).rounded(2), "0.00");
    assert_eq!(Rat::new(1, 80).exact_decimal().unwrap(), "0.0125");
    assert_eq!(
        Rat::from_digits("00100000000000000000000"),
        Some(Rat::from(BigInt::from(10).pow(20)))
    );
    assert_eq!(["", "-1", "1_0"].map(Rat::from_digits), [None, None, None]);
    assert_eq!(
        complex(Rat::from(-3), Rat::from(-4))
            .nth_root(2)
            .unwrap()
            .to_string(),
        "1 - 2√-1"
    );
    assert_eq!(
        Number::from(Rat::from(-2)).nth_root(2).unwrap().to_string(),
        "1.414213562√-1"
    );
    let poly = Poly::new(vec![
        Rat::new(-5, 2),
        Rat::new(1, 3),
        Rat::zero(),
        Rat::from(-1),
    ]);
    assert_eq!(poly.show("y"), "-y^3 + (1/3)y - 2.5");
    assert_eq!(poly.latex("y"), r"-y^{3} + \frac{1}{3}y - 2.5");
}
